"""The evidence and findings that gather while statements are weighed."""

import operator
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeVar

from normalise.claims import Claim, newest, whole
from normalise.display import value_text
from normalise.paths import top_field
from normalise.record import Evidence, Finding, Severity

T = TypeVar("T")


@dataclass
class Ledger:
    evidence: list[Evidence] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)

    def cite(self, path: str, claim: Claim[object], value: object, *, agrees: bool = True) -> None:
        item = Evidence(field=path, kind="stated", value=value_text(value), agrees=agrees, **claim.source._asdict())
        self.evidence.append(item)

    def note(self, code: str, severity: Severity, path: str, message: str) -> None:
        finding = Finding(code=code, severity=severity, field=top_field(path), message=message)
        if finding not in self.findings:
            self.findings.append(finding)

    def dissent(self, path: str, claim: Claim[object], value: object, chosen: object, *, proved: bool = False) -> None:
        """Record a statement that the record does not follow. Only arithmetic may outvote one."""
        self.cite(path, claim, value, agrees=False)
        says = f"“{claim.source.quote}” gives {value_text(value)}"
        if proved:
            self.note("outvoted", "warning", path, f"{says}, but the other figures prove {value_text(chosen)}")
        else:
            self.note("conflict", "error", path, f"{says}, but the notice also gives {value_text(chosen)}")

    def superseded(self, path: str, claim: Claim[object], value: object, chosen: object) -> None:
        """Record a statement that a later part of the notice replaces. One that was only a fallback is passed over."""
        if claim.rank >= 0:
            self.cite(path, claim, value, agrees=False)
            message = f"a later statement replaces {value_text(value)} with {value_text(chosen)}"
            self.note("superseded", "warning", path, message)

    def settle(self, path: str, claims: list[Claim[T]], same: Callable[[T, T], bool] = operator.eq) -> T | None:
        """The value that most of the newest statements give, for a field that no arithmetic can prove."""
        if not (claims := whole(claims)):
            return None
        current = newest(claims)
        chosen = max(current, key=lambda claim: sum(same(claim.value, other.value) for other in current))
        for claim in claims:
            if same(claim.value, chosen.value):
                self.cite(path, claim, claim.value)
            elif claim.rank == chosen.rank:
                self.dissent(path, claim, claim.value, chosen.value)
            else:
                self.superseded(path, claim, claim.value, chosen.value)
        return chosen.value

    def gather(self, path: str, claims: list[Claim[T]]) -> tuple[T, ...]:
        """Every distinct value of a field that holds several."""
        values = list(dict.fromkeys(claim.value for claim in whole(claims)))
        for claim in whole(claims):
            self.cite(f"{path}.{values.index(claim.value)}", claim, claim.value)
        return tuple(values)
