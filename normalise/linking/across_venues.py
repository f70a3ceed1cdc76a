"""The venues check each other on the ratio and the dates. Each keeps its own factor and lots."""

from collections.abc import Iterator
from datetime import date, timedelta

from normalise.findings import doubted, error, marked, warning
from normalise.linking.comparing import comparable, same_value
from normalise.record import Check, Finding, Record
from normalise.stocks import Grade
from normalise.venues.calendars import next_trading_day


def cross_checked(record: Record, other: Record, grade: Grade) -> Record:
    """`record` after comparing it with the other venue's notice."""
    if record.status == "cancelled":
        return record
    if other.status == "cancelled":
        return marked(record, [warning("venues_disagree", "status", f"{other.id} calls its venue's adjustment off")])
    checks = list(_checks(record, other))
    findings = [_disagreement(check, record, other, grade) for check in checks if not check.passed]
    if grade == Grade.SURE:
        record = record.model_copy(update={"checks": tuple(dict.fromkeys((*record.checks, *checks)))})
    return marked(record, findings)


def _disagreement(check: Check, record: Record, other: Record, grade: Grade) -> Finding:
    field, message = check.field, f"the venues disagree: {check.arithmetic}"
    if grade != Grade.SURE or field in doubted(other):
        return warning("venues_disagree", field, message)
    return error("venues_disagree", field, message, getattr(record, field), getattr(other, field), other.id)


def _checks(record: Record, other: Record) -> Iterator[Check]:
    if record.ratio and other.ratio and comparable(record, other, ["ratio"]):
        arithmetic = f"ratio {record.ratio} here, {other.ratio} in {other.id}"
        yield Check(
            code="venues_agree", field="ratio", passed=same_value(record.ratio, other.ratio), arithmetic=arithmetic
        )
    if record.ex_date and other.ex_date:
        earlier = min(record.ex_date, other.ex_date)
        first_sessions = _first_session(record, earlier), _first_session(other, earlier)
        passed = record.ex_date == other.ex_date or first_sessions == (record.ex_date, other.ex_date)
        arithmetic = f"ex date {record.ex_date} here, {other.ex_date} in {other.id}"
        if passed and record.ex_date != other.ex_date:
            arithmetic += ", with a holiday between"
        yield Check(code="venues_agree", field="ex_date", passed=passed, arithmetic=arithmetic)


def _first_session(record: Record, day: date) -> date:
    """A venue that is closed on the ex date adjusts on its next trading day."""
    return next_trading_day(record.venue, day - timedelta(days=1))
