"""The engine's remarks, in words."""

from collections.abc import Callable, Iterable, Sequence

from adjust.completion import missing_prices
from adjust.position import Remark
from exdate.labels import counted
from normalise.record import Record
from normalise.stocks import Grade, Stock, compare_stocks, stock_of

_LISTED_EVENTS = 20
_WORDS = {
    # Why an event was not applied.
    "pending": "the notice is pending: {detail}",
    "review": "the notice is in review: {detail}",
    "conditional": "the notice is pending, with no date yet: {detail}",
    "cancelled": "the adjustment is cancelled",
    "not_due": "not due until its ex date, {detail} (--through {detail} applies it)",
    "waiting": "waits for {detail}",
    "other_kind": "the notice is not about this kind of product",
    "no_notice_for_kind": "the notice is on this stock but not on this kind of contract, whose notice is missing",
    "no_factor": "the notice gives no factor",
    "no_basket": "the notice does not say what the basket holds",
    "lepo_needs_price": "the lot of a LEPO needs the share's close on the cum date, above one cent ex; "
    "exdate adjust and exdate resolve take it as --cum-price",
    "no_stock": "the row names no stock; give its code, isin or company",
    "unread_stock": "the row names no stock in a column that exdate reads, and {detail} may name another; "
    "say which column does, as in --column company=HEADER",
    "not_comparable": "the row and the notice name their stock in no common way; {remedy}",
    "uncompared": "due, but not compared with the row, as they name their stock in no common way{detail}; {remedy}",
    "bad_isin": "column isin: {detail!r} is not an ISIN, as its form or its check digit is wrong",
    "price_as_strike": "column strike: a future has none; put its price in the column price",
    "similar_name": "the company is like {detail!r} but not the same; {remedy}",
    "other_isin": "the code or the company matches, but the isin is another",
    "has_new_isin": "the row has the isin that the event brings, so it may be adjusted already; correct isin or as_of",
    "has_new_code": "the row has the code that the event brings, so it may be adjusted already; correct code or as_of",
    "other_class": "the isin or the code matches, but the class of share is another",
    "class_unknown": "the company has several classes of share, and only one of row and notice names its class; "
    "give the row's isin, code or share_class",
    "other_company": "the code matches, but the company is not {detail!r}",
    "other_code": "the company matches, but the notice does not list the code; if the row is on this stock, {by_isin}",
    "sibling_code": "the company matches, but the notice's options have a slightly different code, so the row may be "
    "on another class of share; give a product list with --products, or clear the code",
    "both_venues": "both venues have a notice on this stock; give the row's venue",
    "factors_conflict": "{detail} publishes another factor for the same event",
    "factor_needs_code": "the notice gives its products different factors; give the row's code",
    "may_repeat": "{detail} may be the same event; reject one of the two with exdate resolve",
    "fits_neither": "the row's terms ({terms}) fit what the notice prints neither before the event nor after it",
    "fits_both": "the row's terms ({terms}) fit both before the event and after it; "
    "give an as_of before the cum date, or the ex date if the row is adjusted",
    "result_too_soon": "the row's terms ({terms}) are this event's result, though exdate has not applied it; "
    "check whether two notices tell of one event",
    "outdated_terms": "the row is dated after the ex date, {detail}, and still has the old terms; "
    "if it is not adjusted, set as_of to an earlier day",
    "still_open": "the row is dated after the contracts were settled at fair value on {detail}; close it out",
    "unrounded_lot": "the row is dated after option lots became whole shares on {detail}, and its lot has a fraction; "
    "correct the lot, or set as_of to an earlier day",
    "expired": "the contract expired before the ex date, {detail}",
    "not_yet_listed": "the contract expires too late to have been listed on the ex date, {detail}",
    "no_rule_for_kind": "the venue's rule for this kind of future is not known, and the notice prints no terms for it",
    "disputed_decimals": "the share's close suggests {detail} strike decimals, and the row's strike the usual two; "
    "give strike_decimals",
    "strike_beyond_close": "the strike is too far above the share's close of {detail} to be a listed one; "
    "give it in currency, as 44.00 and not as Eurex's 4400",
    "lot_vanishes": "a lot of {detail} would round to nothing",
    "strike_vanishes": "the strike would round to nothing; give strike_decimals",
    "finer_strike": "the strike has more than the {detail} decimals taken for this product; give strike_decimals",
    "no_suffix_left": "no suffix is known to follow {detail}",
    "on_a_basket": "the contract is on a basket, whose further adjustment follows no general rule",
    "no_as_of": "the ex date was {detail}, and the row may or may not be adjusted already; give as_of or --as-of",
    "second_of_the_day": "the row is adjusted for another event of {detail}; run both notices on the earlier book",
    "revised": "the adjustment that the row has is since changed or cancelled; start again from the earlier book",
    "postponed": "the row had the same factor on {detail}, and this may be that event, postponed; correct as_of",
    "withdrawn": "the row is adjusted by this notice, which is now {detail}; settle it or start from the earlier book",
    "moved": "the ex date was {detail} and is now later, so the row may be adjusted already; "
    "if it is, set as_of to the new ex date, and if not, to a day before {detail}",
    "corrected": "the factor was {detail} and is since corrected, and the row's lot is not one that the notice gives; "
    "start again from the earlier book, or move as_of on by a day if the row is right",
    # Why an event was not needed.
    "applied_before": "the event is applied already",
    "before_as_of": "the event is not after the row's as_of date, so the row has it already",
    "assumed_included": "the row has no as_of, so it is assumed to hold this past event (--as-of can say otherwise)",
    "already_adjusted": "already adjusted, as the row's terms ({terms}) are the result of the event",
    "before_a_shown_event": "the row has this event already, as it shows the result of the later {detail}",
    "expires_first": "the contract expires before the ex date",
    # How the stock was matched.
    "by_isin": "isin",
    "by_code": "product code",
    "by_name": "company name",
    "by_ticker": "ticker",
    "by_list": "product list, alias or another notice",
    "by_default": "the book names no stock",
    "by_venue": "every option of the venue",
    # What bears the row's terms out.
    "printed_terms": "{terms} as printed before the event",
    "date_alone": "as_of alone, as the notice prints no terms that tell",
    "nothing_printed": "nothing: the row has no as_of, and the notice prints no terms that tell",
    "fractional_lot": "the lot has a fraction",
    # What was assumed.
    "assumed": "{detail}",
    "assumed_lepo": "a strike of 0.01 is assumed to be a LEPO",
    "decimals_from_usual": "{detail} strike decimals are assumed",
    "decimals_from_lepo": "{detail} strike decimals are inferred from the LEPO's lot",
    "decimals_from_close": "{detail} strike decimals are inferred from the share's close",
    "decimals_from_strike": "{detail} strike decimals are inferred from the row's strike among those printed",
    "assumed_price_decimals": "{detail} price decimals are assumed",
    "assumed_price_rule": "the price is assumed to follow the factor like that of a stock future",
    "assumed_version": "version 0 is assumed",
    "assumed_suffix": "the suffix {detail} is assumed",
    "assumed_product": "the notice does not list this product, which is assumed to follow the others on the stock",
    "assumed_venue": "the venue is assumed to be {detail}",
    "assumed_disadvantage": "the dividend disadvantage is assumed to add to the subscription price",
    # What else the event brings.
    "no_open_interest": "the venue leaves this product alone, as it had no open interest",
    "published_differs": "where the notice prints other figures than its factor gives, they are followed: {detail}",
    "equalisation": "the lot is rounded to whole shares, and the venue publishes an equalisation payment",
    "payment_needs_series": "the notice prints equalisation payments; give the row's expiry and put_call",
    "payment_not_printed": "the notice prints equalisation payments, but no single one for this series",
    "close_out": "close out on {detail} at the fair value that the venue publishes",
    "standard_contract": "new positions at the standard size go to {detail}",
    "new_underlying": "the underlying becomes {detail}",
    "unnamed_underlying": "the underlying is replaced, and the record does not name the new one",
    # What became of the user's figures.
    "input_overruled": "your {name} was not used, as the notice publishes its factor",
    "input_needless": "your {name} was not used, as the adjustment does not depend on it or the notice states it",
    "input_for_lepos": "your {name} does not change the factor, and serves only for LEPO lots",
}


def words(remark: Remark, **more: str) -> str:
    name, terms = remark.detail.replace("_", " "), remark.detail.replace(",", ", ")
    text = _WORDS[remark.code].format(detail=remark.detail, name=name, terms=terms, **more)
    return f"{remark.notice}: {text}" if remark.notice else text


def unmatched_events(records: Sequence[Record]) -> list[str]:
    lines = [
        f"{each.id}: due, and matches no row ({each.company or each.isin or 'no name'}, ex date {each.ex_date})"
        for each in records[-_LISTED_EVENTS:]
    ]
    unlisted = len(records) - len(lines)
    return lines + ([f"No row matches {counted(unlisted, 'earlier due event')} either"] if unlisted else [])


class Wording:
    """Words a remark. Unlike `words`, it has the records, so it can say what one lacks and how to supply it."""

    def __init__(
        self, records: Iterable[Record], *, nightly: bool = False, unread: Callable[[], Sequence[str]] = tuple
    ) -> None:
        """`unread` gives the headers of the book's unread columns that could name a stock."""
        self._nightly, self._unread = nightly, unread
        self._records = {record.id: record for record in records}

    def __call__(self, remark: Remark) -> str:
        if remark.code in ("pending", "review", "conditional"):
            remark = remark._replace(detail=_what_is_missing(self._records[remark.notice], nightly=self._nightly))
        if remark.code == "no_stock" and (headers := self._unread()):
            remark = Remark("unread_stock", "", " or ".join(map(repr, headers)))
        if remark.code == "uncompared":
            others = int(remark.detail)
            remark = remark._replace(detail=f" (likewise {counted(others, 'more notice')})" if others else "")
        if remark.code in ("not_comparable", "uncompared", "similar_name", "other_code"):
            record = self._records[remark.notice]
            by_isin = "give the isin" if record.isin else "correct or clear its code"
            return words(remark, remedy=_how_to_name(record, nightly=self._nightly), by_isin=by_isin)
        return words(remark)


def _how_to_name(record: Record, *, nightly: bool) -> str:
    """How a row could name its stock so as to match. Only what the notice prints is suggested."""
    ways = [f"a company column ({_name_with_class(record)})"] if record.company else []
    ways += [f"the isin ({record.isin})"] if record.isin else []
    ways += ["a code that the notice lists"] if any(each.code and each.adjusted for each in record.contracts) else []
    remedies = [f"name the stock by {' or '.join(ways)}"] if ways else []
    if record.company:
        remedies.append("give a product list with --products")
    if not record.isin and (nightly or not ways):
        remedies.append(f"run exdate resolve {record.id} --set isin=ISIN for rows that have one")
    return ", or ".join(remedies)


def _name_with_class(record: Record) -> str:
    """The name by which a row matches. Without its class, that of a lettered or a savings share does not."""
    is_enough = compare_stocks(Stock.described(record.company), stock_of(record)).grade == Grade.SURE
    return " ".join(filter(None, [record.company, None if is_enough else record.share_class]))


def _what_is_missing(record: Record, *, nightly: bool) -> str:
    if record.status == "review":
        errors = [finding.message.rstrip(".") for finding in record.findings if finding.severity == "error"]
        return f"{', and '.join(errors[:3]) or 'a check stands against it'} (see exdate explain)"
    missing = []
    if record.factor is None and record.method in ("ratio", None):
        flags = " and ".join(f"--{name.replace('_', '-')}" for name in missing_prices(record))
        hint = "give it, or the prices, with --prices or exdate resolve"
        missing.append(f"the factor is missing ({hint if nightly else f'exdate adjust takes --factor, or {flags}'})")
    if record.ex_date is None:
        missing.append("the ex date is missing (exdate resolve sets it)")
    if record.condition:
        missing.append("a condition is still open (exdate resolve lifts it)")
    open_points = [finding.message.rstrip(".") for finding in record.findings if finding.severity == "open"]
    return ", and ".join(missing or open_points) or "a point is still open"
