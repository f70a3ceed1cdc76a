"""The R-factor, and the share counts beside it."""

from normalise.claims import Claims, Product, StatedRatio
from normalise.figures import read_figure
from parsers.patterns import Match, Pattern
from parsers.text.notice import NoticeText

FACTOR_NAME = r"R[ -]{0,3}fa[ck]tors?"

# R-Factor (R), but not the divisor in `old size / R-factor`
_FACTOR_LABEL = (
    rf"(?<!(?:alt|old|size) ?/ ?)(?:\b{FACTOR_NAME}\)?|(?-i:\bR)(?= ?=)|adjustment factor|anpassungsfaktor)(?: \(R\))?"
)
# for (ABC/ABCF):
_OF_PRODUCTS = r"(?:(?: (?:for|für))? \(?<codes>\)?(?= ?:))?"
# Example AG preference shares: 0.98
_OF_A_SHARE = r"(?: [^:|=\d]{2,45}?(?= ?: ?\d+[.,]\d{4}))??"
# `:`, or `that follows from this is`
_IS = r"(?:(?: ?[:;=|])+ ?| |[^.:\d]{0,60}? (?:is|of|be|amounts to|von|beträgt|lautet) )"
# 40 / 50 =
_WORKING = r"(?:<number> ?/ ?<number> ?= ?)?"
# 1. Anpassung der
_NUMBERS_A_HEADING = r"\. (?-i:[A-Z])\w+ (?:de[rs]|of)\b(?<= \d\. .{4,30})"
# 8 decimals
_COUNTS_DECIMALS = r" ?(?:decimal|dezimal|nachkomma)"
# R = 1 - 2 / 50
_OPENS_A_FORMULA = r"(?<=R ?= ?[\d.,]+) ?[-+*×/:] ?[\d(S]"
R_FACTOR = Pattern(
    rf"{_FACTOR_LABEL}{_OF_PRODUCTS}{_OF_A_SHARE}{_IS}{_WORKING}(?P<value><number>)"
    rf"(?!{_NUMBERS_A_HEADING}|{_COUNTS_DECIMALS}|{_OPENS_A_FORMULA})"
)

_OLD_SHARES = r"(?:anzahl (?:der )?(?:alte|bestehende)[nr]? aktien|number of (?:old|existing) shares|old number of \w+)"
_NEW_SHARES = r"(?:anzahl (?:der )?neue[nr]? aktien|number of new shares|new number of shares)"
# Number of old shares: 1 | Number of new shares: 4
_ROW_BY_ROW = rf"{_OLD_SHARES}[ :=|]+(?P<old><number>)[ |]+{_NEW_SHARES}[ :=|]+(?P<new><number>)"
# Number of old shares Number of new shares R-factor 1 4
_LABELS_FIRST = rf"{_OLD_SHARES}[ :=|]+{_NEW_SHARES}[ :=|]+(?:R-fa[ck]tor )?(?P<old><number>) (?P<new><number>)"
_SHARE_COUNTS = Pattern(f"{_ROW_BY_ROW}|{_LABELS_FIRST}")


def stated_factors(notice: NoticeText) -> list[Match]:
    return [m for m in notice.find(R_FACTOR) if not (notice.is_example(m.end()) or notice.recalls(m.start()))]


def read_factor(notice: NoticeText, claims: Claims) -> None:
    stated = stated_factors(notice)
    main_codes = set(stated[0].captures("code")) if stated else set()
    for match in stated:
        readings, codes = read_figure(match["value"]), match.captures("code")
        if codes and match is not stated[0] and main_codes.isdisjoint(codes) and readings:
            products = (Product(code=code, factor=readings[0]) for code in codes)
            claims.products += (notice.figure_claim(product, match.span()) for product in products)
        else:
            claims.factor.append(notice.figure_claim(readings, match.span()))
            claims.method.append(notice.claim("ratio", match.span()))
            claims.products += (notice.claim(Product(code=code), match.span()) for code in codes)
    for match in notice.find(_SHARE_COUNTS):
        ratio = StatedRatio(notice.figure(match, "old"), notice.figure(match, "new"), counts=True)
        claims.ratio.append(notice.figure_claim(ratio, match.span()))
