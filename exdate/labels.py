"""A record's parts in the words that people read, the same in the report, the exports and the terminal."""

import re

from normalise.display import shown
from normalise.record import Check, Contract, Record, Value
from normalise.venues import PROFILES

VENUES = {venue: profile.name for venue, profile in PROFILES.items()}
FACTOR_SIGNS = {venue: profile.factor_letter for venue, profile in PROFILES.items()}
LANGUAGES = {"it": "Italian", "de": "German", "en": "English"}

_PHRASES = {"spin_off": "Spin-off", "new_company": "New name"}
# Controls, marks that reorder text, what XML forbids, and the surrogates of a file name that is not UTF-8.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """`text` on one line and at the same length, so that a span of it still holds."""
    return _UNPRINTABLE.sub(lambda found: " " if found[0].isspace() else "\ufffd", text)


def phrase(name: str) -> str:
    """`reverse_split` as `Reverse split`."""
    return _PHRASES.get(name) or re.sub(r"(?i)\bisin\b", "ISIN", name.replace("_", " ").capitalize())


def change(before: object, after: object) -> str:
    """`5000 → 455`, with a question mark for the side that is unknown."""
    if before is None and after is None:
        return ""
    return f"{shown(before) or '?'} → {shown(after) or '?'}"


def company_name(record: Record) -> str:
    return record.company or record.isin or "Unknown company"


def event_name(record: Record) -> str:
    return phrase(record.event_type or "unknown_event")


def notice_name(record: Record) -> str:
    """`Eurex 140/10`, or the venue and the stage where the notice has no number."""
    return f"{VENUES[record.venue]} {record.notice_number or record.stage}"


def check_name(check: Check) -> str:
    """`Lot follows from factor`. A check that compares statements can be about any field, so it names which."""
    name = phrase(check.code)
    return f"{name} on {check.field.replace('_', ' ')}" if check.code.endswith("_agree") else name


def contract_name(contract: Contract) -> str:
    """`Option ABC version 1`."""
    kind = "LEPO" if contract.lepo else phrase(contract.kind or "contract")
    version = f"version {contract.version}" if contract.version else None
    return " ".join(filter(None, (kind, contract.code, version)))


def contract_changes(contract: Contract) -> list[str]:
    """What becomes of a contract, the lot first."""
    changes = {
        "lot": change(contract.lot_before, contract.lot_after),
        "factor": contract.factor,
        "new version": contract.version_after,
        "renamed" if contract.renamed else "new code": contract.new_code,
        "series suffix": contract.series_suffix,
        "new standard lot": contract.new_standard_lot,
    }
    said = [f"{name} {shown(value)}" for name, value in changes.items() if shown(value)]
    return said if contract.adjusted else ["not adjusted", *said]


def row_text(row: Value) -> str:
    """A row of any table, as `strike 0.50 → 5.00, code ABC`."""
    said = {}
    for name, value in row:
        if name.endswith("_before"):
            stem = name.removesuffix("_before")
            said[stem] = change(value, getattr(row, f"{stem}_after"))
        elif not name.endswith("_after"):
            said[name] = shown(value)
    return ", ".join(text if name == "put_call" else f"{name} {text}" for name, text in said.items() if text)


def counted(number: int, noun: str) -> str:
    """`1 record`, `5,000 records`."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
