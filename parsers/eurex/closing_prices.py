"""The prices that a result rests on: the close of each share, and an exchange rate."""

from collections.abc import Iterator

from normalise.claims import Amount, Claim, Claims, Day, Readings
from normalise.figures import read_figure
from parsers.common.prose.money import CURRENCY, currency_code
from parsers.common.statements import date_of
from parsers.eurex.factor import FACTOR_NAME, R_FACTOR
from parsers.eurex.headings import CODES, SIZE
from parsers.patterns import DATE, Match, Pattern
from parsers.text.notice import NoticeText, trim_name
from parsers.vocabulary import wordings

# Closing auction price
_CALLED_THE_CLOSE = (
    r"clos(?:ing|e)[ -]?(?:auction )?price|(?:closing|last price|cum price)(?= ?:)|schluss(?:auktions)?(?:kurs|preis)"
)
# `Underlying price`, where the factor follows its figure
_JUST_ABOVE_THE_FACTOR = (
    r"(?:close|(?:underlying|reference|last|share|stock|settlement) price)"
    rf"(?=[^:\d]{{0,40}}:[ :]*(?:{CURRENCY} ?)?<number>(?: ?{CURRENCY})? {FACTOR_NAME})"
)
_LABEL = rf"\b(?:{_CALLED_THE_CLOSE}|{_JUST_ABOVE_THE_FACTOR})(?: (?:of|der|von|for)\b)?"
#: The share's name stops at the factor, at the next sentence, at a deduction and at the next step of a formula.
_ENDS_THE_NAME = rf"{FACTOR_NAME}|\. (?-i:The|Die)|\b{wordings('words', 'LESS')}\b|\bS\d ?="
_SHARE_NAME = rf"(?P<name>(?:(?!{_ENDS_THE_NAME})[^:]){{0,55}}?)"
_UNIT, _PRICE = f"(?P<unit>{CURRENCY})", "(?P<value><number>)"
# (in EUR): 50.00, or : GBp: 240.60
_AFTER_A_COLON = rf"(?: \(?(?:in )?{_UNIT}\)? ?)?[:|][ :|]*(?:{_UNIT} ?:? ?)?{_PRICE}(?: ?{_UNIT}|(?P<unit>p)\b)?"
# EUR 50.00
_WITH_A_CURRENCY = rf" {_UNIT} ?{_PRICE}| {_PRICE} ?{_UNIT}"
# 50.00 R-Factor
_BEFORE_THE_FACTOR = rf" {_PRICE}(?<!<date>)(?= {FACTOR_NAME})"
CLOSE = Pattern(f"{_LABEL}{_SHARE_NAME}(?:{_AFTER_A_COLON}|{_WITH_A_CURRENCY}|{_BEFORE_THE_FACTOR})")

_AFTER_THE_NAME = Pattern(r"(?:^| )(?:(?:on|as of|am|vom|is|was|of|at|beträgt|betrug)\b|<date>|=).*")
_CODES_ALONE = Pattern(r"\(?<codes>\)?$")
_SIZE_OF = Pattern(f"{SIZE}:? ?{CODES}")
_FACTOR_REACH = 160


def read_closing_prices(notice: NoticeText, claims: Claims) -> None:
    closes = list(notice.find(CLOSE))
    for match in closes:
        words = notice.text[max(notice.line_start(match.start()), match.start() - 20) : match.end()]
        if notice.is_example(match.end()):
            continue
        if "basket" in words.lower():
            notice.mark_read(match.span())
        else:
            currency = match["unit"] and currency_code(match["unit"])
            share = share_named(match) or _other_ticker(notice, match, closes)
            close = Amount("closing_price", _readings(notice, match), currency, share)
            claims.amounts.append(notice.claim(close, match.span(), cut=notice.is_cut(match.end("value"))))
            claims.days += _day_of(notice, match)
    for match in notice.statements("exchange_rate"):
        claims.amounts.append(notice.figure_claim(Amount("exchange_rate", read_figure(match["rate"])), match.span()))


def _day_of(notice: NoticeText, close: Match) -> Iterator[Claim[Day]]:
    """The close that a factor rests on is the cum date's."""
    day = DATE.search(notice.text, *close.span("name"))
    if day and R_FACTOR.search(notice.text, close.end(), close.end() + _FACTOR_REACH):
        yield notice.claim(Day("cum_date", date_of(notice, day)), day.span())


def share_named(close: Match) -> str | None:
    """The share whose price it is, unless the label gives only a product code or a day."""
    rest = _AFTER_THE_NAME.search(close["name"])
    name = trim_name(close["name"][: rest.start() if rest else None])
    return name if name and not _CODES_ALONE.match(name) else None


def _other_ticker(notice: NoticeText, close: Match, closes: list[Match]) -> str | None:
    """The ticker in `Closing price GRD`, if it is another share's: there are several prices, and it has no lot."""
    ticker = _CODES_ALONE.match(trim_name(close["name"]))
    if not ticker or len({trim_name(each["name"]) for each in closes}) < 2:
        return None
    products = {code for size in notice.find(_SIZE_OF) for code in size.captures("code")}
    return ticker["code"] if products and ticker["code"] not in products else None


def _readings(notice: NoticeText, close: Match) -> Readings:
    """An English result may be typed with decimal commas. The factor below the price shows which mark it uses."""
    factor = R_FACTOR.search(notice.text, close.end(), close.end() + _FACTOR_REACH)
    if factor and "," in factor["value"] and "," in close["value"]:
        return read_figure(close["value"], "de")
    return notice.figure(close, "value")
