"""Where two records contradict each other, and what changed from one to the other."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from normalise.display import shown
from normalise.event_types import EXCHANGES, akin, event_types_of
from normalise.paths import top_field, value_at
from normalise.record import EventType, Ratio, Record, Terms, Value
from normalise.tables import PUBLISHED, TABLES

AMOUNTS = tuple(f"terms.{name}" for name in Terms.model_fields if name not in {"basket", "offers_other_securities"})
#: The single values on which a booking rests.
BOOKED = ("isin", "new_isin", "method", "ratio", "factor", "cum_date", "ex_date", *AMOUNTS)
#: An announcement may print a factor that is cut off where the result rounds it.
LAST_DIGIT = Decimal("0.000001")
_DEFINING_TERMS = ("ratio", "terms.subscription_price", "terms.special_dividend", "terms.cash")
_WORKINGS = {"schema_version", "id", "findings", "checks", "evidence"}


@dataclass(frozen=True)
class Change:
    """A value of a record before and after, as text."""

    field: str
    before: str | None
    after: str | None


class Clash(NamedTuple):
    """A value that two records both give, differently."""

    path: str
    one: str
    other: str

    @property
    def field(self) -> str:
        return top_field(self.path)


def same_value(one: object, other: object) -> bool:
    if isinstance(one, Ratio) and isinstance(other, Ratio):
        return Fraction(one.old) * Fraction(other.new) == Fraction(one.new) * Fraction(other.old)
    return one == other


def same_factor(one: Record, other: Record) -> bool:
    return one.factor is not None and other.factor is not None and abs(one.factor - other.factor) <= LAST_DIGIT


def terms_agree(one: Record, other: Record) -> bool | None:
    """None if they have no term in common. Different factors prove nothing, since one may correct the other."""
    if same_factor(one, other):
        return True
    pairs = [(value_at(one, path), value_at(other, path)) for path in comparable(one, other, _DEFINING_TERMS)]
    verdicts = [same_value(mine, theirs) for mine, theirs in pairs if mine is not None and theirs is not None]
    return all(verdicts) if verdicts else None


def comparable(one: Record, other: Record, paths: Iterable[str]) -> list[str]:
    """Those of the paths that mean the same in both. A bonus issue of 1 for 1 is a split of 2 for 1."""
    ratios_differ = {one.event_type, other.event_type} == {"split", "bonus_issue"}
    return [path for path in paths if not (path == "ratio" and ratios_differ)]


def is_one_of(record: Record, event_types: Iterable[EventType]) -> bool:
    """Whether the notice is about one of these events, under any name that notices give it."""
    own = event_types_of(record)
    return any(akin(mine, theirs) for theirs in event_types for mine in own)


def same_kind_of_event(one: Record, other: Record) -> bool:
    """The same factor on the same day is one event, whatever the two notices call it."""
    if one.ex_date and one.ex_date == other.ex_date and same_factor(one, other):
        return True
    if not (one.event_type and other.event_type):
        return one.event_type == other.event_type
    return is_one_of(one, [other.event_type]) or is_one_of(other, [one.event_type])


def has_same_name(one: Record, other: Record) -> bool:
    """Whether the two call their event alike. Merger, takeover and conversion count as one name."""
    return (
        one.event_type == other.event_type
        or {one.event_type, other.event_type} <= EXCHANGES
        or (one.event_type in other.other_events and other.event_type in one.other_events)
    )


def is_further_post(record: Record) -> bool:
    """A long result comes in several posts, and the later ones give rows or lots without repeating the factor."""
    has_results = any(getattr(record, name) for name in PUBLISHED) or any(each.lot_after for each in record.contracts)
    return record.stage == "result" and record.factor is None and record.method != "basket" and has_results


def codes(record: Record) -> set[str]:
    return {contract.code for contract in record.contracts if contract.code}


def kinds(record: Record) -> set[str | None]:
    return {contract.kind for contract in record.contracts}


def share_products(one: Record, other: Record) -> bool:
    """False only where one notice is, say, for options and the other for futures."""
    mine, theirs = kinds(one), kinds(other)
    is_unsaid = not mine or not theirs or None in mine | theirs
    return is_unsaid or bool(mine & theirs) or is_further_post(one) or is_further_post(other)


def clashes(one: Record, other: Record, paths: Sequence[str] = (*BOOKED, *TABLES)) -> Iterator[Clash]:
    """The values that differ. A null, or a row that one of them lacks, contradicts nothing."""
    if one.event_type and other.event_type and not same_kind_of_event(one, other):
        yield Clash("event_type", one.event_type, other.event_type)
    ex_dates_differ = one.ex_date and other.ex_date and one.ex_date != other.ex_date
    for path in comparable(one, other, paths):
        if path == "cum_date" and ex_dates_differ:  # It is one disagreement, and one decision settles it.
            continue
        mine, theirs = value_at(one, path), value_at(other, path)
        if path in TABLES:
            yield from _row_clashes(path, mine, theirs)
        elif mine is not None and theirs is not None and not same_value(mine, theirs):
            yield Clash(path, shown(mine), shown(theirs))
    parts = [sorted(part.quantity for part in record.terms.basket) for record in (one, other)]
    if len(parts[0]) == len(parts[1]) and parts[0] != parts[1]:
        yield Clash("terms.basket", shown(tuple(parts[0])), shown(tuple(parts[1])))


def counterparts(table: str, rows: Sequence[Value], others: Sequence[Value]) -> Iterator[list[int]]:
    """For each row, the places in `others` of the rows that may be the same one."""
    first, *rest = TABLES[table].keys
    index = defaultdict(list)
    for place, row in enumerate(others):
        index[getattr(row, first)].append(place)
    for row in rows:
        yield [place for place in index[getattr(row, first)] if not _differing(row, others[place], rest)]


def _differing(one: Value, other: Value, names: Sequence[str]) -> list[str]:
    pairs = ((name, getattr(one, name), getattr(other, name)) for name in names)
    return [name for name, mine, theirs in pairs if mine is not None and theirs is not None and mine != theirs]


def _row_clashes(table: str, rows: Sequence[Value], others: Sequence[Value]) -> Iterator[Clash]:
    for number, (row, places) in enumerate(zip(rows, counterparts(table, rows, others), strict=True)):
        # A flag is false where the notice is silent, so it contradicts nothing either.
        names = [name for name, value in row if not isinstance(value, bool)]
        differences = [_differing(row, others[place], names) for place in places]
        if differences and all(differences):
            name = differences[0][0]
            yield Clash(f"{table}.{number}.{name}", shown(getattr(row, name)), shown(getattr(others[places[0]], name)))


def values(record: Record) -> dict[str, str]:
    """Every value that the record gives, as text by path."""
    return dict(_flatten("", record.model_dump(mode="json", exclude=_WORKINGS) | {"ratio": shown(record.ratio)}))


def _flatten(path: str, value: object) -> Iterator[tuple[str, str]]:
    if isinstance(value, list) and all(isinstance(item, str) for item in value):
        value = ", ".join(value)
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _flatten(f"{path}.{key}" if path else str(key), item)
    elif value is not None and value != "":
        yield path, str(value).lower() if isinstance(value, bool) else str(value)


def changes(before: Record, after: Record) -> tuple[Change, ...]:
    old, new = values(before), values(after)
    return tuple(Change(path, old.get(path), new.get(path)) for path in new | old if old.get(path) != new.get(path))
