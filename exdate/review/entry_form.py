"""The form for an event that is entered by hand."""

from collections.abc import Mapping
from dataclasses import dataclass

from exdate.deciding.instruction import Instruction
from exdate.overview import SourceFile
from exdate.review.forms import Filling, PreviewedForm, signature
from exdate.review.inputs import Input
from normalise.venues import PROFILES

_VENUE = Input("venue", "Venue", "", {venue: profile.name for venue, profile in PROFILES.items()})


@dataclass(frozen=True)
class EntryForm(PreviewedForm):
    file: SourceFile

    def filled(self, filling: Filling) -> str:
        return self.templates.render(
            "entry_form.html",
            form=filling,
            touched=self.touched(filling),
            venue=_VENUE,
            inputs=self.inputs,
            signing=self.signing,
        )

    def read(self, sent: Mapping[str, str]) -> tuple[Instruction, str]:
        values = {"venue": sent.get("venue") or None, **self.inputs.changes(sent)}
        by, why = signature(sent)
        return Instruction(subject=self.file, actions=("enter",), changes=values, by=by, why=why), "Enter by hand"
