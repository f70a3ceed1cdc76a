"""What the form of a notice offers: the inputs that its findings ask for, and its buttons."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from exdate.deciding.case import Case
from exdate.deciding.instruction import Action
from exdate.report.remedies import corrections, undo_purpose
from exdate.review.inputs import Input, RecordInputs
from normalise.acceptance import acceptable
from normalise.display import shown
from normalise.linking.rulings import is_rejected
from normalise.published import recompute_lot, recompute_strike
from normalise.record import Record


class Choice(NamedTuple):
    """A button."""

    label: str
    actions: tuple[Action, ...]
    #: What it sets besides the values that were typed.
    changes: Mapping[str, str | None] = {}

    @property
    def takes_values(self) -> bool:
        return self.actions[0] in ("amend", "accept")


def choices(case: Case, inputs: RecordInputs) -> dict[str, Choice]:
    """By name, the likeliest first."""
    found = {"acknowledge": Choice("Acknowledge", ("acknowledge",))} if case.alerts else {}
    if not (notice := case.notice):
        return found
    if not is_rejected(notice.record):
        found |= {} if notice.superseded_by else _on_values(notice.record, inputs)
        found["reject"] = Choice("Reject the notice", ("reject",))
    if label := undo_purpose(notice):
        found["undo"] = Choice(label, ("undo",))
    return found


def asked_for(record: Record, inputs: RecordInputs) -> list[Input]:
    """The inputs that could answer the findings."""
    paths = [path for correction in corrections(record) for path, wanted in correction.settings.items() if wanted]
    paths += ["ratio.old", "ratio.new"] if "ratio" in paths else []
    return [inputs.by_path[path] for path in dict.fromkeys(paths) if path in inputs.by_path]


def _on_values(record: Record, inputs: RecordInputs) -> dict[str, Choice]:
    found = {}
    if mended := _mended(record):
        figures = ", ".join(inputs.as_entered(path, value) for path, value in mended.items())
        found["mend"] = Choice(f"Correct to {figures}", ("amend",), mended)
    if _factor_awaits_confirming(record):
        factor = shown(record.factor)
        found["confirm"] = Choice(f"Confirm the factor {factor}", ("amend",), {"factor": factor})
    if record.condition:
        found["condition"] = Choice("The condition is met", ("amend",), {"condition": None})
    accept = {"accept": Choice("Accept as read", ("accept",))} if acceptable(record) else {}
    amend = {"amend": Choice("Use my values", ("amend",))}
    return found | (amend | accept if asked_for(record, inputs) else accept | amend)


def _factor_awaits_confirming(record: Record) -> bool:
    """A derived factor needs a button: its input holds it already, so typing it would count as no change."""
    return bool(record.factor) and any(it.field == "factor" and it.severity == "open" for it in record.findings)


def _mended(record: Record) -> dict[str, str]:
    """A few lots or strikes as the factor gives them, where nothing casts doubt on the factor itself."""
    asked = {path for correction in corrections(record) for path in correction.settings}
    if asked & {"factor", "ratio"}:
        return {}
    return {path: value for path, value in _misprints(record) if path in asked}


def _misprints(record: Record) -> Iterator[tuple[str, str]]:
    lots = {f"contracts.{n}.lot_after": recompute_lot(record, row) for n, row in enumerate(record.contracts)}
    strikes = {f"series.{n}.strike_after": recompute_strike(record, row) for n, row in enumerate(record.series)}
    for path, result in (lots | strikes).items():
        if result and not result.agrees:
            yield path, shown(result.expected)
