"""The circulars and the sections of the Contract Specifications that a notice cites."""

from normalise.claims import Claims
from normalise.reconcile.identity import notice_id
from parsers.patterns import Pattern
from parsers.text.notice import NoticeText

_NUMBER = r"(?P<number>\d{1,3} ?/ ?(?:20)?\d\d)\b"
# Circulars: 098/07, 101/07 and 112/07. Eurex Clearing numbers its own.
_CITED = Pattern(
    rf"(?<!clearing[ -])\b(?:rundschreiben|circulars?):? (?:N[or]\.? )?{_NUMBER}(?:(?:, | and | und ){_NUMBER})*"
)
# 2.6.10.1 (4), or 1.6.7 Abs. 2
_RULE = Pattern(
    r"""(?<![\d.]) (?P<section> [1-4] (?:\.[1-9]\d?){2,3} ) (?!\.?\d)
        (?: (?:\ ?|,\ |\ and\ |\ und\ ) \((?P<clause>\d{1,2})\)
          | ,?\ (?:abs\.|absatz|paragraph|para\.)\ ?\(?(?P<clause>\d{1,2})\)? )*""",
    verbose=True,
)


def read_citations(notice: NoticeText, claims: Claims) -> None:
    for match in notice.find(_CITED):
        cited = (notice_id("eurex", number.replace(" ", ""), None) for number in match.captures("number"))
        claims.related_notices += (notice.claim(each, match.span()) for each in cited if each)
    for match in notice.find(_RULE):
        for clause in match.captures("clause") or [""]:
            rule = match["section"] + (f"({clause})" if clause else "")
            claims.rule_references.append(notice.figure_claim(rule, match.span()))
