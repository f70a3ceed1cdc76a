"""The commands that settle what needs a person. Words in capitals are for the operator to fill in."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from adjust.completion import PRICE_TERMS, missing_prices
from exdate.labels import phrase
from exdate.overview import Notice
from exdate.report.commands import command
from normalise.acceptance import acceptable
from normalise.published import recompute_lot, recompute_strike
from normalise.record import Record

#: The fields that a finding can question as a whole, and how `--set` takes each.
_SETTINGS = {
    "ex_date": "YYYY-MM-DD",
    "cum_date": "YYYY-MM-DD",
    "ratio": "OLD:NEW",
    "company": "NAME",
    "isin": "ISIN",
    "new_isin": "ISIN",
    "event_type": "EVENT",
    "method": "METHOD",
}
#: The fields that have a flag of their own.
_FLAGS = {"factor": "--factor", "terms.closing_price": "--cum-price", "terms.ex_price": "--ex-price"}
#: Where more figures than this are wrong, the fault is rather in the factor.
_MISPRINTS = 4


class Correction(NamedTuple):
    """One way to answer a finding."""

    purpose: str
    #: The paths to set, each with its placeholder. An empty one clears the field.
    settings: dict[str, str]


class Remedy(NamedTuple):
    purpose: str
    command: str


def corrections(record: Record) -> list[Correction]:
    """What an operator could set to answer the findings that keep a record from being ready."""
    fields = dict.fromkeys(finding.field for finding in record.findings if finding.severity != "warning")
    return [correction for field in fields for correction in _corrections(record, field)]


def remedies(notice: Notice, workspace: Path) -> list[Remedy]:
    record = notice.record
    if notice.superseded_by or record.status not in ("pending", "review"):
        return []
    options = {correction.purpose: list(_flags(correction)) for correction in corrections(record)}
    if acceptable(record):
        options["Book it, errors and all"] = ["--accept"]
    if record.status == "review" or notice.attention or not options:
        options["Reject the notice"] = ["--reject"]
    return [_resolving(purpose, record.id, flags, workspace) for purpose, flags in options.items()]


def undoing(notice: Notice, workspace: Path) -> list[Remedy]:
    purpose = undo_purpose(notice)
    return [_resolving(purpose, notice.record.id, ["--undo"], workspace)] if purpose else []


def undo_purpose(notice: Notice) -> str | None:
    """What `--undo` would do; None if there is nothing to undo."""
    if notice.acknowledgements or any(decision.state != "undone" for decision in notice.decisions):
        return "Undo the last decision"
    return "Withdraw the entry" if notice.entered_by_hand else None


def acknowledging(id: str, workspace: Path) -> Remedy:
    return _resolving("Acknowledge", id, ["--acknowledge"], workspace)


def entering(file: str, workspace: Path) -> Remedy:
    flags = "--venue VENUE --company NAME --event EVENT --ex-date YYYY-MM-DD --factor K --why REASON"
    # A name that begins with a hyphen would be taken for a flag.
    return Remedy(
        "Enter it by hand", command(workspace, "enter", f"./{file}" if file[:1] == "-" else file, *flags.split())
    )


def reviewing(workspace: Path) -> Remedy:
    return Remedy("Decide in a browser", command(workspace, "review"))


def _corrections(record: Record, field: str) -> Iterator[Correction]:
    if field == "factor":
        yield Correction("Set the factor", {"factor": "K"})
        if record.factor is None:
            paths = [f"terms.{PRICE_TERMS[name]}" for name in missing_prices(record)]
            yield Correction("Or give the prices", dict.fromkeys(paths, "PRICE"))
    elif field == "terms" and record.method == "basket":
        yield Correction("Set the basket", {"terms.basket": "QUANTITY NAME; QUANTITY NAME"})
    elif field == "condition":
        yield Correction("The condition is met", {"condition": ""})
    elif field == "contracts":
        lots = enumerate(recompute_lot(record, contract) for contract in record.contracts)
        doubtful = [n for n, lot in lots if lot and not lot.agrees] or range(len(record.contracts))
        if 0 < len(doubtful) <= _MISPRINTS:
            yield Correction("Correct the lot", {f"contracts.{n}.lot_after": "LOT" for n in doubtful})
    elif field == "series":
        strikes = enumerate(recompute_strike(record, row) for row in record.series)
        wrong = [n for n, strike in strikes if strike and not strike.agrees]
        if 0 < len(wrong) <= _MISPRINTS:
            yield Correction(
                "Correct the strikes, in the printed units", {f"series.{n}.strike_after": "STRIKE" for n in wrong}
            )
    elif field in _SETTINGS:
        name = phrase(field) if "isin" in field else phrase(field).lower()
        yield Correction(f"Set the {name}", {field: _SETTINGS[field]})


def _flags(correction: Correction) -> Iterator[str]:
    for path, placeholder in correction.settings.items():
        yield from (_FLAGS[path], placeholder) if path in _FLAGS else ("--set", f"{path}={placeholder}")


def _resolving(purpose: str, id: str, flags: list[str], workspace: Path) -> Remedy:
    return Remedy(purpose, command(workspace, "resolve", id, *flags, "--why", "REASON"))
