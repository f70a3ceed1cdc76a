"""Values of a record by their path, such as `factor` or `contracts.0.lot_after`."""

from typing import Any, TypeVar

from normalise.record import Value

V = TypeVar("V", bound=Value)

#: Each of the two dates follows from the other.
DATES = {"cum_date", "ex_date"}


def top_field(path: str) -> str:
    return path.partition(".")[0]


def value_at(value: Any, path: str) -> Any:
    for step in path.split("."):
        value = value[int(step)] if isinstance(value, tuple) else getattr(value, step)
    return value


def with_value(owner: V, path: str, new: object) -> V:
    """A copy with one value replaced. The new value is not validated."""
    name, _, rest = path.partition(".")
    old = getattr(owner, name)
    if rest and isinstance(old, tuple):
        position, _, rest = rest.partition(".")
        items = list(old)
        items[int(position)] = with_value(items[int(position)], rest, new) if rest else new
        new = tuple(items)
    elif rest:
        new = with_value(old, rest, new)
    return owner.model_copy(update={name: new})
