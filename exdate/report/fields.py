"""A record as a list of fields, each with its evidence, in the order in which an operator checks them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, get_args

from exdate.labels import change, contract_changes, contract_name, phrase, printable
from exdate.report.tables import row_in_words
from normalise.display import shown
from normalise.findings import NOT_UNDERSTOOD, TEXT
from normalise.paths import top_field
from normalise.record import Evidence, Finding, Record, Severity
from normalise.tables import PUBLISHED
from normalise.venues import PROFILES

#: An excerpt keeps about 40 characters before a value and 24 after it, if that saves 8 or more.
_FAR_BEFORE = re.compile(r"^.{8,}(?= .{40,}$)")
_FAR_AFTER = re.compile(r"^(.{24,}?) .{8,}$")


class Quote(NamedTuple):
    """One passage of a notice, and every statement that was read from it."""

    statements: tuple[Evidence, ...]

    @property
    def first(self) -> Evidence:
        return self.statements[0]

    @property
    def pieces(self) -> list[tuple[str, bool]]:
        """The passage in order, each piece with whether it gives a value."""
        text, done = printable(self.first.quote or ""), 0
        pieces = []
        for start, end in sorted(statement.mark for statement in self.statements if statement.mark):
            start = max(start, done)
            pieces += [(text[done:start], False), (text[start:end], True)]
            done = max(start, end)
        return [piece for piece in [*pieces, (text[done:], False)] if piece[0]]

    @property
    def excerpt(self) -> list[tuple[str, bool]]:
        """The pieces with only a few words at either end. Dissent is given whole."""
        pieces = self.pieces
        if self.first.agrees and len(pieces) > 1:
            if not pieces[0][1]:
                pieces[0] = _FAR_BEFORE.sub("…", pieces[0][0]), False
            if not pieces[-1][1]:
                pieces[-1] = _FAR_AFTER.sub(r"\1 …", pieces[-1][0]), False
        return pieces


@dataclass(frozen=True)
class ShownField:
    path: str
    label: str
    #: Empty where the value is unknown.
    value: str
    evidence: tuple[Evidence, ...]

    @cached_property
    def quotes(self) -> list[Quote]:
        """What the notice says, a dissenting statement last."""
        passages: defaultdict[tuple[object, ...], list[Evidence]] = defaultdict(list)
        for item in sorted(self.evidence, key=lambda item: not item.agrees):
            if item.kind == "stated":
                passages[item.quote, item.language, item.page, item.agrees].append(item)
        return [Quote(tuple(statements)) for statements in passages.values()]

    @property
    def reasons(self) -> list[Evidence]:
        """The derivations and the operators' decisions."""
        return [item for item in self.evidence if item.kind != "stated"]

    @property
    def is_row(self) -> bool:
        """A row of a published table."""
        return "." in self.path and top_field(self.path) in PUBLISHED

    @property
    def not_understood(self) -> bool:
        """A passage of the notice, and no value of the record."""
        return top_field(self.path) == TEXT


def fields_of(record: Record) -> list[ShownField]:
    """Every field that has a value, evidence or a finding. No evidence is left out."""
    values = {path: (label, value) for path, label, value in _values(record)}
    evidence: defaultdict[str, list[Evidence]] = defaultdict(list)
    passages: list[ShownField] = []
    for item in record.evidence:
        if item.field == TEXT and item.quote:
            passages.append(ShownField(f"{TEXT}.{len(passages)}", "Not understood", "", (item,)))
            continue
        path = next((path for path in _parents(item.field) if path in values), item.field)
        values.setdefault(path, (phrase(path.replace(".", " ")), item.value if item.agrees else ""))
        evidence[path].append(item)
    questioned = {finding.field for finding in record.findings}
    return passages + [
        ShownField(path, label, value, tuple(evidence[path]))
        for path, (label, value) in values.items()
        if value or evidence[path] or path in questioned
    ]


def findings_of(record: Record) -> list[Finding]:
    """The gravest first. What was not understood is left out where `fields_of` gives its passages."""
    quoted = any(item.field == TEXT and item.quote for item in record.evidence)
    findings = dict.fromkeys(item for item in record.findings if not (quoted and item.code == NOT_UNDERSTOOD))
    return sorted(findings, key=lambda item: get_args(Severity).index(item.severity))


def _parents(path: str) -> Iterator[str]:
    """The fields that could hold the evidence of a path, the nearest first. A contract's two lots share one."""
    yield re.sub(r"\.lot_(before|after)$", ".lot", path)
    while path:
        yield path
        path = path.rpartition(".")[0]


def _values(record: Record) -> Iterator[tuple[str, str, str]]:
    yield "factor", f"Factor {PROFILES[record.venue].factor_letter}", shown(record.factor)
    yield from _plain(record, "ratio", "ex_date", "cum_date", "condition")
    for index, contract in enumerate(record.contracts):
        lot = change(contract.lot_before, contract.lot_after)
        yield f"contracts.{index}.lot", f"Lot · {contract_name(contract)}", lot
    yield from _terms(record)
    for index, contract in enumerate(record.contracts):
        besides = contract_changes(contract.model_copy(update={"lot_before": None, "lot_after": None}))
        named = "affected" if contract.kind or contract.code else ""
        yield f"contracts.{index}", contract_name(contract), ", ".join(besides) or named
    yield "event_type", "Event", _phrases([record.event_type])
    yield "other_events", "Other events", _phrases(record.other_events)
    yield "method", "Method", _phrases([record.method])
    yield from _plain(record, "company", "share_class", "isin", "new_company", "new_isin", "notice_number", "published")
    yield "stage", "Stage", "" if record.stage == "announcement" else phrase(record.stage)
    for name, decimals in record.rounding:
        yield f"rounding.{name}", f"Decimals of the {name}", shown(decimals)
    yield from _plain(record, "rule_references", "related_notices")
    yield "status", "Status", record.status if any(item.field == "status" for item in record.evidence) else ""
    for table in PUBLISHED:
        for index, row in enumerate(getattr(record, table)):
            yield f"{table}.{index}", f"{phrase(table)}, row {index + 1}", row_in_words(row)


def _plain(record: Record, *names: str) -> Iterator[tuple[str, str, str]]:
    return ((name, phrase(name), shown(getattr(record, name))) for name in names)


def _phrases(names: Iterable[str | None]) -> str:
    return ", ".join(phrase(name) for name in names if name)


def _terms(record: Record) -> Iterator[tuple[str, str, str]]:
    for name, value in record.terms:
        if name == "basket":
            value = " + ".join(f"{shown(part.quantity)} {part.name}" for part in record.terms.basket)
        elif isinstance(value, bool):
            value = "yes" if value else None
        yield f"terms.{name}", phrase(name), shown(value)
