"""A value as people read it."""

from datetime import date
from decimal import Decimal


def shown(value: object) -> str:
    """A value as text. A figure keeps every printed digit, and an unknown one is empty."""
    match value:
        case None:
            return ""
        case Decimal():
            return format(value, "f")
        case date():
            return value.isoformat()
        case tuple():
            return ", ".join(map(shown, value))
    return str(value)


def value_text(value: object) -> str:
    """The same for evidence and messages, where an unknown value is spelt out."""
    return "null" if value is None else shown(value)
