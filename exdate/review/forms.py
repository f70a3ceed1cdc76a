"""The steps that the decision form and the entry form share: fill in, preview, save."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from exdate.deciding.applying import Resolution
from exdate.deciding.case import StaleError
from exdate.deciding.instruction import FieldError, Instruction
from exdate.deciding.previewing import preview
from exdate.deciding.resolving import UnconfirmedError, resolve
from exdate.errors import ExdateError
from exdate.report.templates import Templates
from exdate.review.inputs import Input, RecordInputs
from exdate.workspace.lock import WorkspaceBusyError

#: A person is waiting, so a run that holds the lock for longer is reported and not waited for.
_PATIENCE_SECONDS = 3
_BUSY = "A run is using the workspace, so nothing is saved yet. Save again when it has finished."


class Filling(NamedTuple):
    """What was typed into a form, and what was wrong with it."""

    typed: Mapping[str, str] = {}
    problem: str | None = None
    wrong_path: str | None = None


class Saved(NamedTuple):
    resolution: Resolution
    notes: list[str]


class Unsaved(NamedTuple):
    """The markup of a form or a preview, and the HTTP status that goes with it."""

    markup: str
    status: int = 200


@dataclass(frozen=True)
class PreviewedForm(ABC):
    workspace: Path
    templates: Templates
    #: The name that it proposes as the one who decides.
    by: str
    inputs: RecordInputs

    @abstractmethod
    def filled(self, filling: Filling) -> str:
        """Its markup."""

    @abstractmethod
    def read(self, sent: Mapping[str, str]) -> tuple[Instruction, str]:
        """The instruction in a filled form, and a title for its preview."""

    @property
    def signing(self) -> list[Input]:
        return [Input("why", "Reason", ""), Input("by", "Your name", self.by)]

    def touched(self, filling: Filling) -> set[str]:
        """The paths of the inputs that were changed, or that are wrong."""
        return {
            path
            for path, each in self.inputs.by_path.items()
            if path == filling.wrong_path or filling.typed.get(path, each.value).strip() != each.value
        }

    def answer(self, sent: Mapping[str, str]) -> Saved | Unsaved:
        """Only the step `save` changes anything."""
        try:
            return self._take_step(sent)
        except StaleError as error:
            # The other inputs hold the values of before, which would now count as corrections.
            kept = {name: sent[name] for name in ("why", "by") if name in sent}
            return Unsaved(self.filled(Filling(kept, f"{error}.")), 409)
        except FieldError as error:
            label = next((it.label for it in self.signing if it.path == error.path), self.inputs.label(error.path))
            path = "ratio.old" if error.path == "ratio" else error.path
            return Unsaved(self.filled(Filling(sent, f"{label} {error.complaint}.", path)), 422)
        except ExdateError as error:
            return Unsaved(self.filled(Filling(sent, f"{error}.")), 422)

    def _take_step(self, sent: Mapping[str, str]) -> Saved | Unsaved:
        instruction, title = self.read(sent)
        if sent.get("step") == "edit":
            return Unsaved(self.filled(Filling(sent)))
        if sent.get("step") != "save":
            return Unsaved(self._preview(instruction, title, Filling(sent)))
        notes: list[str] = []
        try:
            confirmed = replace(instruction, confirmed="confirmed" in sent)
            return Saved(resolve(self.workspace, confirmed, notes.append, _PATIENCE_SECONDS), notes)
        except WorkspaceBusyError:
            return Unsaved(self._preview(instruction, title, Filling(sent, _BUSY)), 503)
        except UnconfirmedError:
            return Unsaved(self._preview(instruction, title, Filling(sent, "Confirm the factor, or go back.")), 422)

    def _preview(self, instruction: Instruction, title: str, filling: Filling) -> str:
        tried = preview(self.workspace, instruction)
        after = tried.resolution.records[1]
        inputs = RecordInputs(after) if after else self.inputs
        return self.templates.render(
            "preview.html",
            form=filling,
            title=title,
            preview=tried,
            changes=[inputs.in_words(it) for it in tried.resolution.changes if it.field != "status"],
            carried={name: value for name, value in filling.typed.items() if name not in ("step", "confirmed")},
        )


def signature(sent: Mapping[str, str]) -> tuple[str, str]:
    """Who and why."""
    return sent.get("by", "").strip(), sent.get("why", "").strip()
