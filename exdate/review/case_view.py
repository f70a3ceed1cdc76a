"""A record's view as the report has it, made afresh from the store and with a form in it."""

from datetime import date
from pathlib import Path

from markupsafe import Markup

from exdate.deciding.case import Case
from exdate.nightly.adjusting import last_book_summary
from exdate.report.agenda import urgency
from exdate.report.record_view import record_view, relations, surroundings
from exdate.report.templates import Templates
from exdate.review.facsimile import facsimile
from exdate.store import notices
from exdate.store.alerts import open_alerts
from exdate.store.database import Store, open_store, transaction
from exdate.store.runs import desk_day
from exdate.workspace.attention import attention


def case_view(templates: Templates, workspace: Path, case: Case, forms: str) -> str:
    if not (notice := case.notice):
        return templates.render("gone.html", case=case, forms=Markup(forms))
    with open_store(workspace) as store, transaction(store, "DEFERRED"):
        related = relations(notice).keys() & {brief.id for brief in notices.briefs(store)}
        records = {id: notices.abridged_record(store, id) for id in related}
        book = last_book_summary(store)
    around = surroundings(notice, records, book.affected.get(case.id) if book else None, case.alerts)
    cited = frozenset(item.page for item in notice.record.evidence if item.page and item.box)
    pictures, text = facsimile(workspace, notice.sources[0].digest, cited)
    return record_view(templates, notice, around, dict.fromkeys(sorted(cited)) | pictures, text, forms)


def next_open_item(store: Store, id: str) -> str | None:
    """The id that follows this one among those that need a person, in the overview's order, wrapping round."""
    today, day = date.today(), desk_day(store)
    needy = [brief for brief in notices.briefs(store) if attention(brief, today, day)]
    needy.sort(key=lambda brief: urgency(brief.ex_date, today))
    ids = list(dict.fromkeys([*(alert.notice for alert in open_alerts(store)), *(brief.id for brief in needy)]))
    place = ids.index(id) if id in ids else -1
    return next((other for other in ids[place + 1 :] + ids if other != id), None)
