"""Whether two notices are about the same corporate action."""

from dataclasses import dataclass
from datetime import date
from enum import IntEnum

from normalise.linking.comparing import codes, same_kind_of_event, same_value
from normalise.names import same_company, similar_company
from normalise.paths import value_at
from normalise.record import Record

# All in calendar days.
#: Two actions of one kind on one stock are never this close, so dates within it are one date, misstated or moved.
NEAR = 10
#: A result is published on the eve of the ex date, give or take a holiday weekend.
EVE = 5
#: An ex date may be put off by this much. A quarter would reach the next quarterly dividend.
POSTPONED = 60
#: From an announcement without a date to its outcome, as a rule and at the most.
USUAL_WAIT, LONGEST_WAIT = 120, 550

_DEFINING_TERMS = ("ratio", "terms.subscription_price", "terms.special_dividend", "terms.cash")


class Grade(IntEnum):
    NONE = 0
    #: Nothing is taken over such a link. It is reported, and may send a record to review.
    DOUBTFUL = 1
    SURE = 2


@dataclass(frozen=True, order=True)
class Match:
    """The greater match is the better one."""

    grade: Grade
    cited: bool = False
    #: Minus the days between the two.
    closeness: int = 0


def day_of(record: Record) -> date | None:
    """The day that places a notice in time."""
    return record.ex_date or record.cum_date or record.published


def match(record: Record, earlier: Record) -> Match:
    """How well a notice fits one of its own venue."""
    cited = earlier.id in record.related_notices or record.id in earlier.related_notices
    kind_unknown = None in (record.event_type, earlier.event_type)
    if not (kind_unknown or same_kind_of_event(record, earlier)):
        return Match(Grade.NONE)
    follows_up = record.stage != "announcement"
    stock = Grade.SURE if cited and follows_up and _names_fit(record, earlier) else same_stock(record, earlier)
    grade = min(stock, _timing(record, earlier, cited=cited))
    if kind_unknown and not cited and not (record.ex_date and record.ex_date == earlier.ex_date):
        grade = min(grade, Grade.DOUBTFUL)
    gap = _days(day_of(earlier), day_of(record))
    return Match(grade, cited, -abs(LONGEST_WAIT if gap is None else gap))


def match_across(record: Record, other: Record) -> Match:
    """How well a notice fits one of another venue."""
    gap = _days(day_of(record), day_of(other))
    if gap is None or not same_kind_of_event(record, other):
        return Match(Grade.NONE)
    if record.ex_date and other.ex_date:
        timing = Grade.SURE if abs(gap) <= NEAR else Grade.NONE
    else:
        timing = Grade.DOUBTFUL if abs(gap) <= POSTPONED else Grade.NONE
    return Match(min(timing, same_stock(record, other)), closeness=-abs(gap))


def same_stock(one: Record, other: Record) -> Grade:
    if one.isin and other.isin:
        linked = one.isin in (other.isin, other.new_isin) or other.isin == one.new_isin
        return Grade.SURE if linked else Grade.NONE
    if not (one.company and other.company and similar_company(one.company, other.company)):
        return Grade.NONE
    if one.venue == other.venue:
        if codes(one) & codes(other):
            return Grade.SURE
        if _coded_kinds(one) & _coded_kinds(other):  # Two options with two codes are on two classes of share.
            return Grade.NONE
    return Grade.SURE if same_company(one.company, other.company) else Grade.DOUBTFUL


def _coded_kinds(record: Record) -> set[str]:
    return {contract.kind for contract in record.contracts if contract.kind and contract.code}


def _names_fit(one: Record, other: Record) -> bool:
    return not (one.company and other.company) or similar_company(one.company, other.company)


def _days(start: date | None, end: date | None) -> int | None:
    return (end - start).days if start and end else None


def _terms_agree(one: Record, other: Record) -> bool | None:
    """None if they have no term in common."""
    pairs = [(value_at(one, path), value_at(other, path)) for path in _DEFINING_TERMS]
    verdicts = [same_value(mine, theirs) for mine, theirs in pairs if mine is not None and theirs is not None]
    return all(verdicts) if verdicts else None


def _grade(sure: object, doubtful: object = False) -> Grade:
    return Grade.SURE if sure else Grade.DOUBTFUL if doubtful else Grade.NONE


def _timing(record: Record, earlier: Record, *, cited: bool) -> Grade:
    if record.ex_date and earlier.ex_date:
        return _between_ex_dates(record, earlier, abs(record.ex_date - earlier.ex_date).days, cited=cited)
    agree = _terms_agree(record, earlier)
    if record.stage == "announcement" and not (earlier.ex_date or record.ex_date):
        gap = _days(earlier.published, record.published)
        return _grade(cited or (agree if gap is None else abs(gap) <= (USUAL_WAIT if agree else NEAR)))
    if cited and record.stage != "announcement":
        return Grade.SURE
    if earlier.ex_date and record.stage != "announcement":
        return _before_ex_date(record, earlier)
    undated, dated = (record, earlier) if earlier.ex_date else (earlier, record)
    wait = _days(undated.published, day_of(dated))
    if record.stage == "announcement" and agree is False:
        return Grade.NONE
    if wait is None:
        return _grade(agree, doubtful=True)
    return _grade(0 <= wait <= (LONGEST_WAIT if agree else USUAL_WAIT), 0 <= wait <= LONGEST_WAIT)


def _between_ex_dates(record: Record, earlier: Record, gap: int, *, cited: bool) -> Grade:
    if gap <= NEAR:
        return Grade.SURE
    # A notice also cites the one that last adjusted the same contracts, so a citation alone proves nothing.
    if record.stage in ("announcement", "result"):
        agree, waiting = _terms_agree(record, earlier), earlier.status == "pending"
        moved = cited or (record.stage == "result" and agree and waiting)
        return _grade(moved, agree or waiting) if gap <= POSTPONED else Grade.NONE
    lead = _days(record.published, earlier.ex_date)
    in_time = gap <= POSTPONED and (lead is None or lead >= -EVE)
    return _grade(cited or (in_time and lead is not None and _terms_agree(record, earlier)), in_time)


def _before_ex_date(record: Record, earlier: Record) -> Grade:
    """A follow-up without an ex date would take the earlier notice's, so its day of issue must bear that out."""
    lead = _days(record.published, earlier.ex_date)
    if lead is None:
        return Grade.DOUBTFUL
    if record.stage == "result":
        return _grade(abs(lead) <= EVE, abs(lead) <= POSTPONED)
    if earlier.published and record.published and record.published < earlier.published:
        return Grade.NONE
    return _grade(-EVE <= lead <= USUAL_WAIT, -POSTPONED <= lead <= LONGEST_WAIT)
