"""A follow-up inherits whatever it does not restate, so a change that is missed leaves an old value in force."""

from datetime import date

from normalise.claims import Claims, Unread
from normalise.reconcile.identity import cites_another
from parsers.common.statements import DATE, date_of, unread
from parsers.text.notice import NoticeText
from parsers.vocabulary import statement

_HEAD = 600


def report_missed_changes(notice: NoticeText, claims: Claims) -> None:
    """Call it last. A follow-up that is complete in itself has the ordinary checks."""
    corrects = any(claim.value == "correction" for claim in claims.stage)
    follows_up = corrects or (cites_another(claims) and notice.has(statement("follow_up"), (0, _HEAD)))
    if not follows_up or any(claim.value == "called_off" for claim in claims.outlook):
        return
    has_dates = any(claim.value.explicit for claim in claims.days)
    figures = (claims.factor, claims.ratio, claims.lots, claims.amounts, claims.basket, claims.series)
    identity = (claims.new_isin, claims.isins_of_new_shares, claims.new_company)
    if corrects and not (has_dates or any(figures) or any(identity)):
        claims.unread.append(Unread("stage", "what the notice corrects could not be read"))
    if not (has_dates and any(figures)):
        _report_other_dates(notice, claims)


def _report_other_dates(notice: NoticeText, claims: Claims) -> None:
    issued = claims.published[0].value if claims.published else date.min
    known = {claim.value.day for claim in claims.days}
    for match in notice.find(DATE):
        if (day := date_of(notice, match)) and day > issued and day not in known:
            claims.unread.append(unread(notice, "ex_date", match, "the notice gives a date whose role is not clear"))
            return
