"""Whether two notices are about the same corporate action: the same stock, the same kind of event, the same time."""

from dataclasses import replace
from datetime import date, timedelta
from typing import NamedTuple

from normalise.linking.comparing import (
    has_same_name,
    is_further_post,
    same_factor,
    same_kind_of_event,
    terms_agree,
)
from normalise.record import Record
from normalise.stocks import Grade, Stock, StockDirectory, compare_stocks, stock_of

#: Two actions of one kind on one stock are never this close, so dates within it are one date, misstated or moved.
NEAR = timedelta(days=10)
#: A result is published on the eve of the ex date, give or take a holiday weekend.
EVE = timedelta(days=5)
#: An ex date may be put off by this much. A quarter would reach the next quarterly dividend.
POSTPONEMENT = timedelta(days=60)
#: From an announcement without a date to its outcome, as a rule and at the most.
USUAL_WAIT, LONGEST_WAIT = timedelta(days=120), timedelta(days=550)
#: The stages at which a notice may take back what an earlier one said.
REVISIONS = ("correction", "cancellation")


class Fit(NamedTuple):
    """How well two notices go together. The greater fit is the better one."""

    grade: Grade
    cited: bool = False
    #: Minus the time between the two.
    closeness: timedelta = timedelta(0)


def day_of(record: Record) -> date | None:
    """The day that places a notice in time."""
    return record.ex_date or record.cum_date or record.published


def fit(record: Record, earlier: Record, directory: StockDirectory) -> Fit:
    """How well a notice fits one of its own venue."""
    cited = _cites(record, earlier) or _cites(earlier, record)
    kind = _by_kind(record, earlier, cited=cited)
    if kind == Grade.NONE or _are_parts_of_one_notice(record, earlier):
        return Fit(Grade.NONE)
    stock = Grade.SURE if _follows_up(record, earlier) else same_underlying(record, earlier, directory)
    gap = _between(day_of(earlier), day_of(record))
    grade = min(kind, stock, _by_time(record, earlier, cited=cited))
    return Fit(grade, cited, -abs(LONGEST_WAIT if gap is None else gap))


def fit_across_venues(record: Record, other: Record, directory: StockDirectory) -> Grade:
    """How well a notice fits one of another venue."""
    gap = _between(day_of(record), day_of(other))
    is_dated = bool(record.ex_date and other.ex_date)
    if gap is None or abs(gap) > (NEAR if is_dated else POSTPONEMENT) or not same_kind_of_event(record, other):
        return Grade.NONE
    return min(same_underlying(record, other, directory), Grade.SURE if is_dated else Grade.DOUBTFUL)


def may_repeat(record: Record, applied: Record) -> bool:
    """Whether two notices that were not linked, and that one position matches, may be one event after all."""
    if not (record.ex_date and applied.ex_date and same_kind_of_event(record, applied)):
        return False
    gap = abs(record.ex_date - applied.ex_date)
    return gap <= NEAR or (gap <= POSTPONEMENT and terms_agree(record, applied) is True)


def underlying(record: Record, directory: StockDirectory) -> Stock:
    """A notice's stock. Its list of products counts as complete, so that other codes point to another class."""
    is_whole = all(each.kind for each in record.contracts if each.code) and not is_further_post(record)
    return directory.completed(replace(stock_of(record), lists_every_product=is_whole))


def same_underlying(one: Record, other: Record, directory: StockDirectory) -> Grade:
    if (one.isin and one.isin == other.new_isin) or (other.isin and other.isin == one.new_isin):
        return Grade.SURE
    likeness = compare_stocks(underlying(one, directory), underlying(other, directory))
    # A book may be out of date about an ISIN or a code, but the venue is not.
    return Grade.NONE if likeness.reason in ("other_isin", "other_code") else likeness.grade


def may_be_named_alike(one: Record, other: Record) -> bool:
    """For notices that something else ties together: whether their names and classes of share allow it."""
    mine, theirs = (replace(Stock.described(each.company), share_class=each.share_class) for each in (one, other))
    likeness = compare_stocks(mine, theirs)
    return likeness.grade != Grade.NONE or likeness.reason == "nothing_in_common"


def _cites(record: Record, other: Record) -> bool:
    """Where a notice gives several records, their ids begin with its own."""
    return any(f"{other.id}:".startswith(f"{cited}:") for cited in record.related_notices)


def _are_parts_of_one_notice(one: Record, other: Record) -> bool:
    """A notice gives several records only for several stocks."""
    same_number = one.notice_number is not None and one.notice_number == other.notice_number
    return same_number and one.published == other.published


def _follows_up(record: Record, earlier: Record) -> bool:
    """A follow-up that cites a record is on that record's stock, even if it corrects the ISIN or names no company."""
    cited = earlier.id in record.related_notices or record.id in earlier.related_notices
    return cited and record.stage != "announcement" and may_be_named_alike(record, earlier)


def _by_kind(record: Record, earlier: Record, *, cited: bool) -> Grade:
    if not (record.event_type and earlier.event_type):
        same_day = record.ex_date is not None and record.ex_date == earlier.ex_date
        return Grade.SURE if cited or same_day else Grade.DOUBTFUL
    if not same_kind_of_event(record, earlier):
        return Grade.NONE
    if has_same_name(record, earlier) or record.stage in REVISIONS:
        return Grade.SURE
    # A split and a bonus issue may be one event under two names, but not if they adjust differently.
    factors_differ = record.factor and earlier.factor and not same_factor(record, earlier)
    methods_differ = record.method and earlier.method and record.method != earlier.method
    return Grade.DOUBTFUL if factors_differ or methods_differ else Grade.SURE


def _by_time(record: Record, earlier: Record, *, cited: bool) -> Grade:
    if record.ex_date and earlier.ex_date:
        gap = abs(record.ex_date - earlier.ex_date)
        if gap <= NEAR:
            return Grade.SURE
        moved = _moved_by_revision if record.stage in REVISIONS else _moved_without_a_word
        return moved(record, earlier, gap, cited=cited)
    if record.stage != "announcement":
        if cited:
            return Grade.SURE
        return _undated_follow_up(record, earlier) if earlier.ex_date else _awaited(earlier, record)
    if not (record.ex_date or earlier.ex_date):
        return Grade.SURE if cited else _announced_again(record, earlier)
    if terms_agree(record, earlier) is False:
        return Grade.NONE
    return _awaited(record, earlier) if earlier.ex_date else _awaited(earlier, record)


def _moved_without_a_word(record: Record, earlier: Record, gap: timedelta, *, cited: bool) -> Grade:
    """An announcement or a result gives another ex date than the earlier notice."""
    # A notice also cites the one that last adjusted the same contracts, so a distant citation proves nothing.
    if gap > POSTPONEMENT:
        return Grade.NONE
    same_terms, is_waiting = terms_agree(record, earlier), earlier.status == "pending"
    if cited or (record.stage == "result" and same_terms and is_waiting):
        return Grade.SURE
    return Grade.DOUBTFUL if same_terms or is_waiting else Grade.NONE


def _moved_by_revision(record: Record, earlier: Record, gap: timedelta, *, cited: bool) -> Grade:
    """A correction or a cancellation gives another ex date than the earlier notice."""
    if cited:
        return Grade.SURE
    lead = _between(record.published, earlier.ex_date)
    if gap > POSTPONEMENT or (lead is not None and lead < -EVE):
        return Grade.NONE
    return Grade.SURE if lead is not None and terms_agree(record, earlier) else Grade.DOUBTFUL


def _undated_follow_up(record: Record, earlier: Record) -> Grade:
    """A follow-up without an ex date would inherit the earlier notice's, so its day of issue must suit that date."""
    lead = _between(record.published, earlier.ex_date)
    if lead is None:
        return Grade.DOUBTFUL
    if record.stage == "result":
        return _within(lead, sure=(-EVE, EVE), possible=(-POSTPONEMENT, POSTPONEMENT))
    if earlier.published and record.published and record.published < earlier.published:
        return Grade.NONE
    return _within(lead, sure=(-EVE, USUAL_WAIT), possible=(-POSTPONEMENT, LONGEST_WAIT))


def _announced_again(record: Record, earlier: Record) -> Grade:
    """Neither has an ex date."""
    same_terms, gap = terms_agree(record, earlier), _between(earlier.published, record.published)
    if gap is None:
        return Grade.SURE if same_terms else Grade.NONE
    return Grade.SURE if abs(gap) <= (USUAL_WAIT if same_terms else NEAR) else Grade.NONE


def _awaited(undated: Record, outcome: Record) -> Grade:
    """Whether `outcome` can be what a notice without an ex date was waiting for."""
    same_terms, wait = terms_agree(undated, outcome), _between(undated.published, day_of(outcome))
    if wait is None:
        return Grade.SURE if same_terms else Grade.DOUBTFUL
    at_once = timedelta(0)
    return _within(wait, sure=(at_once, LONGEST_WAIT if same_terms else USUAL_WAIT), possible=(at_once, LONGEST_WAIT))


def _within(time: timedelta, *, sure: tuple[timedelta, timedelta], possible: tuple[timedelta, timedelta]) -> Grade:
    if sure[0] <= time <= sure[1]:
        return Grade.SURE
    return Grade.DOUBTFUL if possible[0] <= time <= possible[1] else Grade.NONE


def _between(start: date | None, end: date | None) -> timedelta | None:
    return end - start if start and end else None
