"""Checks that the notice was read whole and right."""

from collections import Counter
from collections.abc import Iterator

from stdnum import isin

from normalise.checks.verdict import Verdict
from normalise.paths import top_field
from normalise.published import recompute_factor, recompute_lot
from normalise.record import Record

_LANGUAGES = {"it": "Italian", "de": "German", "en": "English"}


def isin_check_digit(record: Record) -> Iterator[Verdict]:
    """The last digit of an ISIN follows from the others."""
    codes = [("isin", record.isin), ("new_isin", record.new_isin), *(("terms", c.isin) for c in record.terms.basket)]
    for field, code in codes:
        if code:
            valid = isin.is_valid(code)
            yield Verdict(field, valid, f"{code} {'has a valid' if valid else 'fails its'} check digit")


def languages_agree(record: Record) -> Iterator[Verdict]:
    """The halves of a bilingual notice say the same. This only warns: an unsettled difference is already an error."""
    for field in ("event_type", "ratio", "factor", "cum_date", "ex_date", "contracts"):
        stated = [item for item in record.evidence_for(field) if item.language]
        languages = [name for code, name in _LANGUAGES.items() if any(item.language == code for item in stated)]
        is_overridden = any(item.kind == "operator" for item in record.evidence_for(field))
        if len(languages) > 1 and not is_overridden:
            agreeing = sum(item.agrees for item in stated)
            message = f"{agreeing} of {len(stated)} statements in {' and '.join(languages)} agree"
            yield Verdict(field, agreeing == len(stated), message, "warning")


def scanned_values_are_confirmed(record: Record) -> Iterator[Verdict]:
    """A value recognised from an image counts only if the notice repeats it or arithmetic bears it out."""
    given = [item for item in record.evidence if item.agrees and item.kind != "derived"]
    scanned = {item.field for item in given if item.ocr} - {item.field for item in given if not item.ocr}
    if not scanned:
        return
    counts = Counter(item.field for item in given)
    counts["cum_date"] = counts["ex_date"] = counts["cum_date"] + counts["ex_date"]
    alone = sorted(path for path in scanned & _unproved(record) if counts[path] < 2)
    for path in alone:
        yield Verdict(top_field(path), False, f"{path} was recognised from an image and nothing confirms it")
    if not alone:
        yield Verdict("evidence", True, "every scanned value that the engine uses is repeated or recomputed")


def _unproved(record: Record) -> set[str]:
    """The values that change a position and that no arithmetic tests. The factor has a check of its own."""
    paths = {"company", "cum_date", "ex_date"}
    if not recompute_factor(record):
        paths |= {"ratio", "terms.subscription_price", "terms.special_dividend", "terms.regular_dividend", "terms.cash"}
    if not record.ratio:
        paths.add("terms.basket")
    for index, contract in enumerate(record.contracts):
        if not recompute_lot(record, contract):
            paths |= {f"contracts.{index}.lot_before", f"contracts.{index}.lot_after"}
    return paths
