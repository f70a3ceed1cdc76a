"""The circulars and the sections of the Contract Specifications that a notice cites."""

from normalise.claims import Claims
from normalise.reconcile.identity import notice_id
from parsers.eurex.masthead import CIRCULAR
from parsers.text.notice import NoticeText
from parsers.text.patterns import Pattern

_CITED = Pattern(CIRCULAR.replace("e ?u ?r ?e ?x[ -]?", r"(?<!clearing[ -])\b"))
_RULE = Pattern(
    r"""(?<![\d.]) (?P<section> [1-4] (?:\.[1-9]\d?){2,3} ) (?!\.?\d)
        (?: (?:\ ?|,\ |\ and\ |\ und\ ) \((?P<clause>\d{1,2})\)
          | ,?\ (?:abs\.|absatz|paragraph|para\.)\ ?\(?(?P<clause>\d{1,2})\)? )*""",
    verbose=True,
)


def read_citations(notice: NoticeText, claims: Claims) -> None:
    for match in notice.find(_CITED):
        if cited := notice_id("eurex", match["number"].replace(" ", ""), None):
            claims.related_notices.append(notice.claim(cited, match.span()))
    for match in notice.find(_RULE):
        for clause in match.captures("clause") or [""]:
            rule = match["section"] + (f"({clause})" if clause else "")
            claims.rule_references.append(notice.figure_claim(rule, match.span()))
