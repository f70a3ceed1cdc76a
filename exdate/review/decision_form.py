"""The form below a record's findings."""

from collections.abc import Mapping
from dataclasses import dataclass

from exdate.deciding.case import Case, StaleError
from exdate.deciding.instruction import Action, Instruction
from exdate.errors import ExdateError
from exdate.review.choices import asked_for, choices
from exdate.review.forms import Filling, PreviewedForm, signature


@dataclass(frozen=True)
class DecisionForm(PreviewedForm):
    case: Case

    def filled(self, filling: Filling) -> str:
        notice, inputs = self.case.notice, self.inputs
        asked = asked_for(notice.record, inputs) if notice else []
        is_open = notice and not notice.superseded_by and notice.record.status in ("pending", "review")
        return self.templates.render(
            "decision.html",
            form=filling,
            seen=self.case.state,
            inputs=inputs,
            signing=self.signing,
            asked=asked,
            choices=choices(self.case, inputs),
            is_folded=not (is_open or self.case.alerts or filling.typed),
            touched=self.touched(filling) - {each.path for each in asked},
        )

    def read(self, sent: Mapping[str, str]) -> tuple[Instruction, str]:
        choice = choices(self.case, self.inputs).get(sent.get("choice", ""))
        if sent.get("seen") != self.case.state or not choice:
            raise StaleError
        # What was typed wins over what the button proposes.
        changes = {**choice.changes, **self.inputs.changes(sent)} if choice.takes_values else {}
        if choice.actions == ("amend",) and not changes:
            raise ExdateError("no value was changed. Type the right one over it first")
        actions: tuple[Action, ...] = choice.actions
        title = choice.label if changes == choice.changes else "Use my values"
        if changes and actions == ("accept",):
            actions, title = ("amend", "accept"), "Use my values, and accept the rest"
        by, why = signature(sent)
        instruction = Instruction(
            subject=self.case.id, actions=actions, changes=changes, by=by, why=why, seen=self.case.state
        )
        return instruction, title
