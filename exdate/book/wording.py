"""The engine's remarks, in words."""

from collections.abc import Iterable

from adjust.completion import missing_prices
from adjust.position import Remark
from normalise.record import Record

_WORDS = {
    # Why an event was not applied.
    "pending": "the notice is pending: {detail}",
    "review": "the notice is in review: {detail}",
    "conditional": "the notice is pending, with no date yet: {detail}",
    "cancelled": "the adjustment is cancelled",
    "not_due": "not due until its ex date, {detail} (--through {detail} applies it)",
    "waiting": "waits for {detail}",
    "other_kind": "the notice is not about this kind of product",
    "no_notice_for_kind": "the notice is on this stock but not on its {detail} contracts, whose notice is missing",
    "no_factor": "the notice gives no factor",
    "no_basket": "the notice does not say what the basket holds",
    "lepo_needs_price": "the lot of a LEPO needs the share's close on the cum date, above one cent ex (--cum-price)",
    "no_stock": "the row names no stock; give its code, isin or company",
    "not_comparable": "the row and the notice name their stock in no common way; give the company ({detail})",
    "similar_name": "the company is like {detail!r} but not the same; give that name, the code or the isin",
    "other_isin": "the code or the company matches, but the isin is another",
    "has_new_isin": "the row has the isin that the event brings, so it may be adjusted already; correct isin or as_of",
    "other_company": "the code matches, but the company is not {detail!r}",
    "other_code": "the company matches, but the notice does not list the code; give the isin",
    "both_venues": "both venues have a notice on this stock; give the row's venue",
    "factors_conflict": "{detail} publishes another factor for the same event",
    "factor_needs_code": "the notice gives its products different factors; give the row's code",
    "other_lot": "the notice gives this product a new lot of {detail}, which does not follow from the row's lot",
    "lot_vanishes": "a lot of {detail} would round to nothing",
    "strike_vanishes": "the strike would round to nothing; give strike_decimals",
    "finer_strike": "the strike has more than the {detail} decimals taken for this product; give strike_decimals",
    "no_suffix_left": "no suffix is known to follow {detail}",
    "on_a_basket": "the contract is on a basket, whose further adjustment follows no general rule",
    "no_as_of": "the ex date was {detail}, and the row may or may not be adjusted already; give as_of or --as-of",
    "second_of_the_day": "the row is adjusted for another event of {detail}; run both notices on the earlier book",
    "revised": "the adjustment that the row has is since changed or cancelled; start again from the earlier book",
    "postponed": "the row had the same factor on {detail}, and this may be that event, postponed; correct as_of",
    # Why an event was not needed.
    "applied_before": "the event is applied already",
    "before_as_of": "the event is not after the row's as_of date, so the row has it already",
    "assumed_included": "the row has no as_of, so it is assumed to hold this past event (--as-of can say otherwise)",
    # What was assumed.
    "assumed": "{detail}",
    "assumed_lepo": "a strike of 0.01 is assumed to be a LEPO",
    "assumed_strike_decimals": "{detail} strike decimals are assumed",
    "assumed_version": "version 0 is assumed",
    "assumed_suffix": "the suffix {detail} is assumed",
    "assumed_product": "the notice does not list this product, which is assumed to follow the others on the stock",
    "assumed_venue": "the venue is assumed to be {detail}",
    "assumed_disadvantage": "the dividend disadvantage is assumed to add to the subscription price",
    # What else the event brings.
    "no_open_interest": "the venue leaves this product alone, as it had no open interest",
    "published_differs": "where the notice prints other figures than its factor gives, they are followed: {detail}",
    "equalisation": "the lot is rounded to whole shares, and the venue publishes an equalisation payment",
    "close_out": "close out on {detail} at the fair value that the venue publishes",
    "standard_contract": "new positions at the standard size go to {detail}",
    "new_underlying": "the underlying becomes {detail}",
    "unnamed_underlying": "the underlying is replaced, and the record does not name the new one",
    # What became of the user's figures.
    "input_overruled": "your {name} was not used, as the notice publishes its factor",
    "input_needless": "your {name} was not used, as the adjustment does not depend on it or the notice states it",
    "input_for_lepos": "your {name} does not change the factor, and serves only for LEPO lots",
}


def words(remark: Remark) -> str:
    text = _WORDS[remark.code].format(detail=remark.detail, name=remark.detail.replace("_", " "))
    return f"{remark.notice}: {text}" if remark.notice else text


class Wording:
    """Words that can also say what a record lacks."""

    def __init__(self, records: Iterable[Record]) -> None:
        self._records = {record.id: record for record in records}

    def __call__(self, remark: Remark) -> str:
        if remark.code in ("pending", "review", "conditional"):
            remark = remark._replace(detail=_what_is_missing(self._records[remark.notice]))
        return words(remark)


def _what_is_missing(record: Record) -> str:
    if record.status == "review":
        errors = [finding.message.rstrip(".") for finding in record.findings if finding.severity == "error"]
        return f"{', and '.join(errors[:3]) or 'a check stands against it'} (see exdate explain)"
    missing = []
    if record.factor is None and record.method in ("ratio", None):
        flags = " and ".join(f"--{name.replace('_', '-')}" for name in missing_prices(record))
        missing.append(f"the factor is missing (exdate adjust takes --factor, or {flags})")
    if record.ex_date is None:
        missing.append("the ex date is missing (exdate resolve sets it)")
    if record.condition:
        missing.append("a condition is still open (exdate resolve lifts it)")
    open_points = [finding.message.rstrip(".") for finding in record.findings if finding.severity == "open"]
    return ", and ".join(missing or open_points) or "a point is still open"
