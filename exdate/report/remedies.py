"""The `exdate resolve` commands that settle a notice. Words in capitals are for the operator to fill in."""

import shlex
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from adjust.completion import missing_prices
from exdate.labels import phrase
from exdate.overview import Notice
from normalise.published import recompute_strike
from normalise.record import Record

#: How `--set` takes the fields that a finding can question.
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
_PRICE_FLAGS = {
    "cum_price": "--cum-price PRICE",
    "ex_price": "--ex-price PRICE",
    "offered_price": "--set terms.offered_share_price=PRICE",
}


class Remedy(NamedTuple):
    purpose: str
    command: str


def remedies(notice: Notice, workspace: Path) -> list[Remedy]:
    record = notice.record
    if notice.superseded_by or record.status not in ("pending", "review"):
        return []
    fields = dict.fromkeys(finding.field for finding in record.findings if finding.severity != "warning")
    options = [option for field in fields for option in _corrections(record, field)]
    if record.status == "review":
        options.append(("Accept as read", "--accept"))
    if record.status == "review" or notice.attention or not options:
        options.append(("Reject the notice", "--reject"))
    return [Remedy(purpose, _command(record, flags, workspace)) for purpose, flags in dict.fromkeys(options)]


def undoing(notice: Notice, workspace: Path) -> list[Remedy]:
    if not any(decision.state == "active" for decision in notice.decisions):
        return []
    return [Remedy("Undo the decision", _command(notice.record, "--undo", workspace))]


def _corrections(record: Record, field: str) -> Iterator[tuple[str, str]]:
    if field == "factor":
        yield "Set the factor", "--factor K"
        if record.factor is None:
            yield "Or give the prices", " ".join(_PRICE_FLAGS[name] for name in missing_prices(record))
    elif field == "terms" and record.method == "basket":
        yield "Set the basket", "--set 'terms.basket=QUANTITY NAME; QUANTITY NAME'"
    elif field == "condition":
        yield "The condition is met", "--set condition="
    elif field == "contracts":
        yield "Correct a lot", f"--set contracts.{'N' if len(record.contracts) > 1 else 0}.lot_after=LOT"
    elif field == "series":
        strikes = enumerate(recompute_strike(record, row) for row in record.series)
        wrong = [f"--set series.{n}.strike_after=STRIKE" for n, strike in strikes if strike and not strike.agrees]
        # Where more are wrong, the fault is rather in the factor.
        if 0 < len(wrong) <= 4:
            yield "Correct the strikes", " ".join(wrong)
    elif field in _SETTINGS:
        yield (
            f"Set the {phrase(field) if 'isin' in field else phrase(field).lower()}",
            f"--set {field}={_SETTINGS[field]}",
        )


def _command(record: Record, flags: str, workspace: Path) -> str:
    id, folder = shlex.quote(record.id), shlex.quote(str(workspace))
    return f"exdate resolve {id} {flags} --why REASON --workspace {folder}"
