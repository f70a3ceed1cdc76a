"""The R-factor and the figures beside it: share counts and closing prices."""

from normalise.claims import Amount, Claims, Product, StatedRatio
from normalise.figures import read_figure
from parsers.prose.tokens import currency_code
from parsers.text.notice import NoticeText, trim_name
from parsers.text.patterns import Match, Pattern

R_FACTOR = Pattern(
    r"""(?<!(?:alt|old|size)\ ?/\ ?)  # a divisor
        (?: \bR[\ -]{0,3}fa[ck]tors?\)? | (?-i:\bR)(?=\ ?=) | adjustment\ factor | anpassungsfaktor ) (?:\ \(R\))?
        (?: (?:\ (?:for|für))? \ \(?<codes>\)? (?=\ ?:) )?
        (?: \ ?[:=|]+\ ? | \ | [^.:\d]{0,60}?\ (?:is|of|be|amounts\ to|von|beträgt|lautet)\ )
        (?: <number>\ ?/\ ?<number>\ ?=\ ? )?
        (?P<value><number>)
        (?! \.\ (?-i:[A-Z])\w+\ (?:de[rs]|of)\b (?<=\ \d\.\ .{4,30})  # the number of the next heading
          | \ ?(?:decimal|dezimal|nachkomma)
          | (?<=R\ ?=\ ?[\d.,]+) \ ?[-+*×/:]\ ?[\d(]                  # the start of a formula
        )""",
    verbose=True,
)
_OLD_SHARES = r"(?:anzahl (?:der )?(?:alte|bestehende)[nr]? aktien|number of (?:old|existing) shares|old number of \w+)"
_NEW_SHARES = r"(?:anzahl (?:der )?neue[nr]? aktien|number of new shares|new number of shares)"
#: Row by row, or all the labels before all the values.
_SHARE_COUNTS = Pattern(
    rf"{_OLD_SHARES}[ :=|]+(?:(?P<old><number>)[ |]+{_NEW_SHARES}[ :=|]+(?P<new><number>)"
    rf"|{_NEW_SHARES}[ :=|]+(?:R-fa[ck]tor )?(?P<old><number>) (?P<new><number>))"
)
_CLOSE = Pattern(
    r"""\b (?: closing\ (?:auction\ )?price | schluss(?:auktions)?(?:kurs|preis) ) (?:\ (?:of|der|von|for)\b)?
        (?P<name> (?: (?! R[\ -]{0,3}fa[ck]tor | \.\ (?-i:The|Die)
                        | \b (?: less | minus | net\ of | excluding | abzüglich | ohne | nach\ abzug ) \b
                        | \b S\d\ ?= ) [^:] ){0,55}? )
        (?: [:|][\ |]* (?:(?P<unit><currency>)\ ?)? (?P<value><number>) (?:\ ?(?P<unit><currency>))?
          | \ (?P<unit><currency>)\ ?(?P<value><number>) | \ (?P<value><number>)\ (?P<unit><currency>)
          | (?<=price|kurs|preis) \ (?P<value><number>) (?=\ R) )""",
    verbose=True,
)
_NO_NAME = Pattern(r"^(<code>|(on|am|vom|is|was|of|beträgt|betrug)\b.*|)$")


def read_factor(notice: NoticeText, claims: Claims) -> None:
    stated = [m for m in notice.find(R_FACTOR) if not (notice.is_example(m.end()) or notice.recalls(m.start()))]
    main_codes = set(stated[0].captures("code")) if stated else set()
    for match in stated:
        readings, codes = read_figure(match["value"]), match.captures("code")
        cut = notice.is_cut(match.end())
        if codes and match is not stated[0] and main_codes.isdisjoint(codes) and readings:
            claims.products += (
                notice.claim(Product(code=code, factor=readings[0]), match.span(), cut=cut) for code in codes
            )
        else:
            claims.factor.append(notice.claim(readings, match.span(), cut=cut))
            claims.method.append(notice.claim("ratio", match.span()))
            claims.products += (notice.claim(Product(code=code), match.span()) for code in codes)
    for match in notice.find(_SHARE_COUNTS):
        ratio = StatedRatio(notice.figure(match, "old"), notice.figure(match, "new"), counts=True)
        claims.ratio.append(notice.figure_claim(ratio, match.span()))
    for match in notice.find(_CLOSE):
        if "basket" not in match["name"].lower() and not notice.is_example(match.end()):
            claims.amounts.append(
                notice.claim(_close(notice, match), match.span(), cut=notice.is_cut(match.end("value")))
            )


def _close(notice: NoticeText, match: Match) -> Amount:
    name = trim_name(match["name"])
    currency = match["unit"] and currency_code(match["unit"])
    return Amount("closing_price", notice.figure(match, "value"), currency, None if _NO_NAME.match(name) else name)
