"""The venues check each other on the ratio and the dates. Each keeps its own factor and lots."""

from collections.abc import Iterator
from datetime import date, timedelta

from normalise.findings import doubted, error, marked, warning
from normalise.linking.comparing import same_value
from normalise.linking.same_event import Grade
from normalise.record import Check, Record
from normalise.venues.calendars import next_trading_day


def cross_checked(record: Record, other: Record, grade: Grade) -> Record:
    """`record` after comparing it with the other venue's notice."""
    if record.status == "cancelled":
        return record
    if other.status == "cancelled":
        return marked(record, [warning("venues_disagree", "status", f"{other.id} calls its venue's adjustment off")])
    checks = list(_checks(record, other))
    findings = [
        (error if grade == Grade.SURE and check.field not in doubted(other) else warning)(
            "venues_disagree", check.field, f"the venues disagree: {check.arithmetic}"
        )
        for check in checks
        if not check.passed
    ]
    if grade == Grade.SURE:
        record = record.model_copy(update={"checks": (*record.checks, *checks)})
    return marked(record, findings)


def _checks(record: Record, other: Record) -> Iterator[Check]:
    if record.ratio and other.ratio:
        arithmetic = f"ratio {record.ratio} here, {other.ratio} in {other.id}"
        yield Check(
            code="venues_agree", field="ratio", passed=same_value(record.ratio, other.ratio), arithmetic=arithmetic
        )
    if record.ex_date and other.ex_date:
        passed = _first_session(record, min(record.ex_date, other.ex_date)) == record.ex_date
        passed &= _first_session(other, min(record.ex_date, other.ex_date)) == other.ex_date
        passed |= record.ex_date == other.ex_date
        arithmetic = f"ex date {record.ex_date} here, {other.ex_date} in {other.id}"
        if passed and record.ex_date != other.ex_date:
            arithmetic += ", with a holiday between"
        yield Check(code="venues_agree", field="ex_date", passed=passed, arithmetic=arithmetic)


def _first_session(record: Record, day: date) -> date:
    """A venue that is closed on the ex date adjusts on its next trading day."""
    return next_trading_day(record.venue, day - timedelta(days=1))
