"""A record's values as the inputs of a form, and a filled form as changes to the record.

An input is named after the path of its value. Two differ from the record: a ratio has an input for each side, and a
strike is in currency, whatever units the notice prints.
"""

import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Literal, NamedTuple, get_args, get_origin

from adjust.strikes import strike_shift
from exdate.deciding.instruction import FieldError
from exdate.labels import contract_name, phrase, printable
from exdate.report.tables import objection
from normalise.arithmetic import plain
from normalise.display import shown
from normalise.figures import read_figure
from normalise.linking.comparing import AMOUNTS, Change, values
from normalise.record import Contract, Record, Terms
from normalise.tables import PUBLISHED_TABLES, RecordTable
from normalise.venues import PROFILES

_STRIKE = re.compile(r"series\.\d+\.strike_(before|after)")
_RATIO = ("ratio.old", "ratio.new")
#: The fields of the record, its terms and its contracts, by name.
_FIELDS = Record.model_fields | Terms.model_fields | Contract.model_fields
_LABELS = {
    "event_type": "Event",
    "ratio.old": "Old shares",
    "ratio.new": "New shares",
    "terms.closing_price": "Close on the cum date",
    "terms.ex_price": "Theoretical ex price",
    "terms.cash_per": "Cash is paid on each",
    "published": "Published on",
}
_EXAMPLES = {
    **dict.fromkeys(("ex_date", "cum_date", "published"), "YYYY-MM-DD"),
    "ratio.old": "held",
    "ratio.new": "received",
    "terms.basket": "1 Alfa; 0.25 Beta",
}
_CONTRACT = ("kind", "code", "lot_before", "lot_after", "series_suffix", "new_code")
#: Of a longer published table, only the rows that do not follow from the factor can be changed in the form.
_ROWS = 100
_CONTRACTS_OF_AN_ENTRY = 3
#: An entry's venue is asked for by itself, and no input depends on it.
_BLANK = Record(id="", venue=next(iter(PROFILES)))


class Input(NamedTuple):
    path: str
    label: str
    value: str
    #: The words to choose from, by value; empty for free text.
    choices: Mapping[str, str] = {}
    example: str = ""


class InputGroup(NamedTuple):
    title: str
    #: Each row has a title of its own, which may be empty.
    rows: list[tuple[str, list[Input]]]
    #: It is long or seldom needed.
    is_folded: bool = False

    @property
    def paths(self) -> list[str]:
        return [each.path for _, row in self.rows for each in row]


class RecordInputs:
    """Every input for one record."""

    def __init__(self, record: Record | None) -> None:
        """Without a record, the empty inputs of an entry."""
        spare_contracts = 1 if record else _CONTRACTS_OF_AN_ENTRY
        self._record = record = record or _BLANK
        self._shift = strike_shift(record)
        self._values = values(record) | {"terms.basket": "; ".join(map(str, record.terms.basket))}
        if record.ratio:
            self._values |= {"ratio.old": shown(record.ratio.old), "ratio.new": shown(record.ratio.new)}
        self.groups = [group for group in self._groups(spare_contracts) if group.rows]
        #: Each with a label that also names its row.
        self.by_path = {
            each.path: each._replace(label=f"{title}: {each.label[0].lower()}{each.label[1:]}") if title else each
            for group in self.groups
            for title, row in group.rows
            for each in row
        }

    def label(self, path: str) -> str:
        """Also of a path that has no input."""
        return self.by_path[path].label if path in self.by_path else phrase(path.replace(".", " "))

    def as_entered(self, path: str, text: str | None) -> str:
        """A value of the record as an operator would type it."""
        return shown(Decimal(text).scaleb(-self._shift)) if text and _STRIKE.fullmatch(path) else text or ""

    def in_words(self, change: Change) -> Change:
        """With the label of its input, and the values as the form shows them."""
        words = self.by_path[change.field].choices if change.field in self.by_path else {}
        before, after = (self.as_entered(change.field, value) for value in (change.before, change.after))
        return Change(self.label(change.field), words.get(before, before), words.get(after, after))

    def changes(self, form: Mapping[str, str]) -> dict[str, str | None]:
        """The values of a form that differ from the record's, as `--set` takes them."""
        typed = {path: form.get(path, each.value).strip() for path, each in self.by_path.items()}
        changed = {path: text for path, text in typed.items() if text != self.by_path[path].value}
        if changed.keys() & _RATIO:
            changed = {path: text for path, text in changed.items() if path not in _RATIO}
            changed["ratio"] = _ratio(typed["ratio.old"], typed["ratio.new"])
        changed = self._without_gaps(changed)
        return {path: self._as_recorded(path, text) if text else None for path, text in changed.items()}

    def _without_gaps(self, changed: dict[str, str]) -> dict[str, str]:
        """New contracts are numbered on from the record's, whichever of the spare rows were filled."""
        count = len(self._record.contracts)
        rows = {path: int(path.split(".")[1]) for path in changed if path.startswith("contracts.")}
        new_rows = sorted({row for row in rows.values() if row >= count})
        moved = {
            path: path.replace(str(row), str(count + new_rows.index(row)), 1)
            for path, row in rows.items()
            if row >= count
        }
        return {moved.get(path, path): text for path, text in changed.items()}

    def _as_recorded(self, path: str, text: str) -> str:
        if not (_STRIKE.fullmatch(path) and self._shift):
            return text
        if not (readings := read_figure(text)):
            raise FieldError(path, f"cannot be {text!r}: write a price, such as 29.97")
        printed = readings[0].scaleb(self._shift)
        if printed % 1:
            raise FieldError(path, f"cannot be {text!r}: this product's strikes have {self._shift} decimals")
        return shown(plain(printed))

    def _groups(self, spare_contracts: int) -> Iterator[InputGroup]:
        record = self._record
        yield InputGroup("Stock", [self._row("", "company", "isin", "share_class")])
        event = ("event_type", "method", "cum_date", "ex_date", *_RATIO, "factor")
        yield InputGroup("Event", [self._row("", *event)])
        names = [contract_name(contract) for contract in record.contracts]
        names += [f"Contract {len(names) + spare}" for spare in range(1, spare_contracts + 1)]
        contracts = [self._row(name, *(f"contracts.{n}.{it}" for it in _CONTRACT)) for n, name in enumerate(names)]
        yield InputGroup("Contracts", contracts)
        yield InputGroup("Terms, for one share", [self._row("", *AMOUNTS, "terms.basket")])
        notice = ("notice_number", "published", "stage", "new_company", "new_isin", "condition")
        yield InputGroup("Notice", [self._row("", *notice)])
        yield from (self._published(table) for table in PUBLISHED_TABLES)

    def _published(self, table: RecordTable) -> InputGroup:
        """A row is titled by its words, and has an input for each figure."""
        rows = list(enumerate(getattr(self._record, table.name)))
        if len(rows) > _ROWS:
            rows = [(number, row) for number, row in rows if objection(self._record, table, row)][:_ROWS]
        inputs = []
        for number, row in rows:
            title = " ".join([f"Row {number + 1}", *(value for _, value in row if isinstance(value, str))])
            figures = (f"{table.name}.{number}.{name}" for name, value in row if isinstance(value, Decimal))
            inputs.append(self._row(title, *figures))
        return InputGroup(phrase(table.name), inputs, is_folded=True)

    def _row(self, title: str, *paths: str) -> tuple[str, list[Input]]:
        return title, [self._input(path) for path in paths]

    def _input(self, path: str) -> Input:
        name = path.rpartition(".")[2]
        choices = {value: phrase(value) for value in _literals(_FIELDS[name].annotation)} if name in _FIELDS else {}
        value = self.as_entered(path, self._values.get(path))
        unit = f", in {self._record.terms.currency or 'currency'}" if _STRIKE.fullmatch(path) else ""
        label = _LABELS.get(path) or phrase(name) + unit
        return Input(path, label, printable(value).strip(), choices, _EXAMPLES.get(path, ""))


def _literals(annotation: object) -> list[str]:
    """The words that a field of this type can hold; none if it is free."""
    parts = get_args(annotation)
    return list(parts) if get_origin(annotation) is Literal else [word for part in parts for word in _literals(part)]


def _ratio(old: str, new: str) -> str:
    if bool(old) != bool(new):
        raise FieldError("ratio.new" if old else "ratio.old", "is missing: a ratio has two sides")
    return old and f"{old}:{new}"
