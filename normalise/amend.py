"""An operator's changes to a record."""

import re
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any

from pydantic import ValidationError

from normalise.acceptance import acceptable
from normalise.assess import assess
from normalise.display import value_text
from normalise.figures import read_figure
from normalise.paths import top_field, value_at
from normalise.record import Contract, Evidence, Record

_NOT_FOR_OPERATORS = {"schema_version", "id", "venue", "status", "findings", "checks", "evidence"}
_SIGNED = ("amount",)
_MAY_BE_ZERO = ("regular_dividend", "subscription_price", "price_before", "price_after", *_SIGNED)
_DECIMAL_COMMA = re.compile(r"(-?)(\d+,\d+)")
_LARGEST_FIGURE = Decimal(10) ** 12


class AmendmentError(ValueError):
    """A path or a value that a record cannot have."""

    def __init__(self, path: str, complaint: str) -> None:
        super().__init__(f"{path} {complaint}")
        self.path, self.complaint = path, complaint


def amend(record: Record, changes: Mapping[str, str | None], note: str) -> Record:
    """Set values by their path, with `note` as their evidence, and check the record again.

    A path one past the last contract adds a contract. Raises `AmendmentError`.
    """
    for path, text in changes.items():
        if path.startswith(f"contracts.{len(record.contracts)}."):
            record = record.model_copy(update={"contracts": (*record.contracts, Contract())})
        record = _with_evidence(_with_text(record, path, text), path, note)
    return assess(record)


def accept(record: Record, note: str, keys: Iterable[str] | None = None) -> Record:
    """Vouch for the errors with these keys, or else for all that now stand. They become warnings."""
    keys = acceptable(record) if keys is None else keys
    vouched = [Evidence(field="status", kind="operator", value=key, rule=note) for key in keys]
    return assess(record.model_copy(update={"evidence": (*record.evidence, *vouched)}))


def _with_text(record: Record, path: str, text: str | None) -> Record:
    fields = record.model_dump()
    *parents, last = path.split(".")
    try:
        old = value_at(record, path)
        owner: Any = fields
        for step in parents:
            owner = owner[int(step) if step.isdigit() else step]
        if top_field(path) in _NOT_FOR_OPERATORS or last not in owner:
            raise KeyError(path)
    except IndexError:
        raise AmendmentError(path, _no_such_row(record, path)) from None
    except (AttributeError, KeyError, TypeError, ValueError):
        raise AmendmentError(
            path, "is not a field that can be set; try factor, ex_date or terms.closing_price"
        ) from None
    owner[last] = _structured(path, text, is_list=isinstance(old, tuple))
    try:
        amended = Record.model_validate(fields)
    except ValidationError as error:
        first = error.errors()[0]
        remedy = "write a real day as YYYY-MM-DD" if first["type"].startswith("date_") else first["msg"]
        raise AmendmentError(path, f"cannot be {text!r}: {remedy}") from None
    _refuse_impossible(path, value_at(amended, path))
    return amended


def _no_such_row(record: Record, path: str) -> str:
    table = re.split(r"\.-?\d", path)[0]
    count = len(value_at(record, table))
    return f"names no row: {table} has {f'rows 0 to {count - 1}' if count else 'none'}"


def _structured(path: str, text: str | None, *, is_list: bool) -> object:
    """The few values that are more than one word: `ratio=OLD:NEW` and `terms.basket=1 Name; 0.2 Other`."""
    if text is None:
        return () if is_list else None
    if path == "ratio":
        sides = [read_figure(side.strip()) for side in text.split(":")]
        if len(sides) != 2 or not all(readings and readings[0] for readings in sides):
            raise AmendmentError(path, f"cannot be {text!r}: write it as OLD:NEW, such as 10:1")
        return {"old": sides[0][0], "new": sides[1][0]}
    if (found := _DECIMAL_COMMA.fullmatch(text)) and len(readings := read_figure(found[2])) == 1:
        return f"{found[1]}{readings[0]:f}"
    items = [item.strip() for item in text.split(";")]
    if path == "terms.basket":
        return [dict(zip(("quantity", "name"), item.split(maxsplit=1), strict=False)) for item in items]
    return items if is_list else text


def _refuse_impossible(path: str, value: object) -> None:
    if isinstance(value, Decimal):
        size = abs(value) if path.endswith(_SIGNED) else value
        possible = 1 / _LARGEST_FIGURE < size < _LARGEST_FIGURE or (value == 0 and path.endswith(_MAY_BE_ZERO))
        if not possible:
            raise AmendmentError(path, f"cannot be {value}: it must be above 0 and below {_LARGEST_FIGURE:,f}")
    elif not 1900 < getattr(value, "year", 2000) < 2200:
        raise AmendmentError(path, f"cannot be {value}: check the year")


def _with_evidence(record: Record, path: str, note: str) -> Record:
    """The operator's value replaces what was derived or decided before, and settles the notice's conflict on it."""
    value = value_at(record, path)
    text = "; ".join(map(value_text, value)) if isinstance(value, tuple) else value_text(value)
    evidence = [
        item.model_copy(update={"agrees": _same(item.value, text)}) if item.field == path else item
        for item in record.evidence
        if item.field != path or item.kind == "stated"
    ]
    evidence.append(Evidence(field=path, kind="operator", value=text, rule=note))
    field = top_field(path)
    decided = {item.field for item in evidence if item.kind == "operator"}
    disputed = {top_field(item.field) for item in evidence if not item.agrees and item.field not in decided}
    findings = [
        finding
        for finding in record.findings
        if finding.field != field or field in disputed or (finding.code == "unread" and path != field)
    ]
    return record.model_copy(update={"evidence": tuple(evidence), "findings": tuple(findings)})


def _same(one: str, other: str) -> bool:
    return one == other or (bool(read_figure(one)) and read_figure(one)[:1] == read_figure(other)[:1])
