"""Completing a record from another form of its notice, or from an earlier notice of its event."""

from collections import defaultdict
from collections.abc import Iterator

from normalise.assess import assess
from normalise.findings import TEXT, errors, is_unread_text, marked
from normalise.linking.comparing import BOOKED, clashes, comparable, counterparts
from normalise.paths import DATES, value_at, with_value
from normalise.record import Evidence, Record, Value
from normalise.tables import PUBLISHED, TABLES

_SINGLE = (
    *("company", "share_class", "new_company", "event_type", "other_events"),
    *("terms.basket", "terms.offers_other_securities"),
    *("rounding.factor", "rounding.price", "rounding.lot", "rule_references", *BOOKED),
)
#: These follow from the terms and the dates, so they are out of date once any of those has changed.
_CONSEQUENCES = {
    *("factor", "terms.closing_price", "terms.ex_price", "terms.offered_share_price", "terms.reference_price"),
    *("lot_after", *PUBLISHED),
}


def borrowed(item: Evidence, origin: str, field: str | None = None) -> Evidence:
    """Evidence for use in another record. Its place is dropped, since it points into another file."""
    update = {"field": field or item.field, "page": None, "box": None, "offset": None}
    return item.model_copy(update=update | {"rule": item.rule or f"stated in {origin}"})


def with_unread_text(record: Record, donor: Record, origin: str) -> Record:
    """`record` with the findings on words in `donor` that were not understood. Those may bear on any value."""
    known = {(finding.code, finding.facts) for finding in record.findings}
    unread = [each for each in donor.findings if is_unread_text(each) and (each.code, each.facts) not in known]
    if not unread:
        return record
    quotes = {finding.facts for finding in unread}
    places = [borrowed(item, origin) for item in donor.evidence_for(TEXT) if item.quote in quotes]
    findings = (each.model_copy(update={"message": f"{each.message} (in {origin})"}) for each in unread)
    return marked(record.model_copy(update={"evidence": (*record.evidence, *places)}), findings)


def completed(record: Record, donor: Record, origin: str, *, also: tuple[str, ...] = ()) -> Record:
    """`record` with what only `donor` gives, checked again. The donor's doubts about those values come along.

    `also` names further fields to take. What the donor merely derived is left to be derived again.
    """
    loan = _Loan(donor, origin, stale=any(clash.field != "isin" for clash in clashes(record, donor, BOOKED)))
    settled = {item.field for item in record.evidence if item.kind == "operator"}
    settled |= DATES if record.cum_date or record.ex_date else set()
    filled = record
    for path in comparable(record, donor, (*_SINGLE, *also)):
        if path not in settled and _is_blank(value_at(record, path)) and loan.take(path, value_at(donor, path)):
            filled = with_value(filled, path, value_at(donor, path))
    update = {name: value for name, value in filled if value is not getattr(record, name)}
    for table in TABLES:
        if (rows := tuple(_rows(table, getattr(record, table), loan))) != getattr(record, table):
            update[table] = rows
    doubts = [
        finding
        for finding in errors(donor)
        if finding not in record.findings and (finding.field in update or getattr(record, finding.field, "") is None)
    ]
    if not update and not doubts:
        return record
    update |= {"evidence": (*record.evidence, *loan.evidence), "findings": (*record.findings, *doubts)}
    return assess(record.model_copy(update=update))


def _is_blank(value: object) -> bool:
    return value is None or value is False or value == ()


class _Loan:
    """Decides which of a donor's values may be taken, and gathers their evidence."""

    def __init__(self, donor: Record, origin: str, *, stale: bool) -> None:
        self.donor, self.origin, self.stale = donor, origin, stale
        self.evidence: list[Evidence] = []
        self._under: defaultdict[str, list[Evidence]] = defaultdict(list)
        for item in donor.evidence:
            steps = item.field.split(".")
            for count in range(1, len(steps) + 1):
                self._under[".".join(steps[:count])].append(item)

    def take(self, path: str, value: object, to: str | None = None) -> bool:
        evidence = self._under[path]
        derived = bool(evidence) and all(item.kind == "derived" for item in evidence)
        outdated = self.stale and bool({path, *path.split(".")} & _CONSEQUENCES)
        if _is_blank(value) or outdated or (derived and path.rpartition(".")[2] in {*_CONSEQUENCES, *DATES}):
            return False
        self.evidence += (borrowed(item, self.origin, item.field.replace(path, to or path, 1)) for item in evidence)
        return True


def _rows(table: str, own: tuple[Value, ...], loan: _Loan) -> Iterator[Value]:
    """The record's rows, each filled from its one counterpart, then the donor's rows that have none."""
    offered: tuple[Value, ...] = getattr(loan.donor, table)
    matches = list(counterparts(table, own, offered))
    for place, (row, found) in enumerate(zip(own, matches, strict=True)):
        fits = table == "contracts" and len(found) == 1
        yield _filled(row, place, found[0], loan, alone=matches.count(found) == 1) if fits else row
    matched = {place for found in matches for place in found}
    for place, source in enumerate((n for n in range(len(offered)) if n not in matched), len(own)):
        if table == "contracts":
            blank = offered[source].model_copy(update={"lot_after": None, "factor": None})
            yield _filled(blank, place, source, loan, alone=True, whole=True)
        elif loan.take(f"{table}.{source}", offered[source], f"{table}.{place}"):
            yield offered[source]


def _filled(contract: Value, place: int, source: int, loan: _Loan, *, alone: bool, whole: bool = False) -> Value:
    """The contract at `place`, with its blanks filled from the donor's contract at `source`.

    Lots and versions are taken only if it is `alone` in matching that one. `whole` takes even what is not blank.
    """
    update = {
        name: value
        for name, value in loan.donor.contracts[source]
        if (whole or _is_blank(getattr(contract, name)))
        and (alone or not name.startswith(("lot_", "version")))
        and loan.take(f"contracts.{source}.{name}", value, f"contracts.{place}.{name}")
    }
    if not loan.donor.contracts[source].adjusted and getattr(contract, "lot_after", None) is None:
        update["adjusted"] = False
    return contract.model_copy(update=update)
