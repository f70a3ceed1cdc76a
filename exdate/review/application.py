"""The pages. A GET reads the store and nothing else; a POST previews a decision or saves it."""

import json
from datetime import date
from pathlib import Path

from flask import Flask, Response, redirect, request, url_for
from jinja2 import ChoiceLoader, PackageLoader
from markupsafe import Markup
from werkzeug.exceptions import HTTPException, NotFound
from werkzeug.wrappers import Response as Answer

from exdate.deciding.case import case_of
from exdate.deciding.hand_entry import files_to_enter
from exdate.errors import ExdateError
from exdate.labels import company_name
from exdate.report.marked_text import marked_lines
from exdate.report.site import file_rows, overview_page
from exdate.report.templates import ASSETS, STYLES, Templates
from exdate.review.case_view import case_view, next_open_item
from exdate.review.decision_form import DecisionForm
from exdate.review.entry_form import EntryForm
from exdate.review.facsimile import facsimile
from exdate.review.forms import Filling, PreviewedForm, Saved, Unsaved
from exdate.review.inputs import RecordInputs
from exdate.store.database import open_store, transaction
from exdate.store.folder import failed_files, ignored_files
from exdate.store.runs import last_summary
from exdate.workspace.views import overview_in

_ALLOWED = "'self'; img-src data:; form-action 'self'; frame-ancestors 'none'"
_HEADERS = {
    "Cache-Control": "no-store",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    # Addresses hold the secret. With no referrer at all, a browser would send its forms without their origin.
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


def application_for(workspace: Path, by: str) -> Flask:
    pages = _Pages(workspace, by)
    application = Flask(__name__, static_folder=None)
    application.add_url_rule("/", view_func=pages.overview)
    application.add_url_rule("/files.js", view_func=pages.files)
    application.add_url_rule("/record/<path:id>", view_func=pages.record, methods=["GET", "POST"])
    application.add_url_rule("/enter/<digest>", view_func=pages.entry, methods=["GET", "POST"])
    application.register_error_handler(ExdateError, pages.trouble)
    application.register_error_handler(HTTPException, pages.trouble)
    application.after_request(_with_headers)
    return application


class _Pages:
    def __init__(self, workspace: Path, by: str) -> None:
        self._workspace, self._by = workspace, by
        #: The saved decisions. The page that follows one has its key in the address, and reports it.
        self._saved: dict[str, Saved] = {}
        self._for_overview, self._for_forms = _templates("overview.js"), _templates("record.js", "forms.js")

    def overview(self) -> Response:
        with open_store(self._workspace) as store, transaction(store, "DEFERRED"):
            summary = last_summary(store)
            run = summary.as_run() if summary else None
            overview = overview_in(store, self._workspace, date.today(), run, abridged=True)
        data = {
            "folder": request.script_root,
            "allFiles": "files.js",
            "recordAddress": f"{request.script_root}/record/",
        }
        page = overview_page(self._for_overview, "served.html", overview, data, **self._frame())
        return _html(self._for_overview, page)

    def files(self) -> Response:
        with open_store(self._workspace) as store, transaction(store, "DEFERRED"):
            rows = file_rows(failed_files(store), ignored_files(store).load())
        return Response(f"deliver({json.dumps(rows)});", mimetype="text/javascript")

    def record(self, id: str) -> Answer:
        with open_store(self._workspace) as store, transaction(store, "DEFERRED"):
            try:
                case = case_of(store, self._workspace, id)
            except ExdateError as error:
                raise NotFound(str(error)) from None
            following = next_open_item(store, id)
        record = case.notice.record if case.notice else None
        answer = self._answer(DecisionForm(self._workspace, self._for_forms, self._by, RecordInputs(record), case))
        if isinstance(answer, Saved):
            return self._after_saving(answer)
        view = case_view(self._for_forms, self._workspace, case, answer.markup)
        return self._page(company_name(record) if record else id, view, answer.status, following)

    def entry(self, digest: str) -> Answer:
        with open_store(self._workspace) as store, transaction(store, "DEFERRED"):
            file = next((it for it in files_to_enter(store, self._workspace) if it.digest == digest), None)
            reason = next((it.reason for it in failed_files(store) if it.digest == digest), "")
        if not file:
            raise NotFound("No such file is waiting to be entered. A later run may have read it.")
        answer = self._answer(EntryForm(self._workspace, self._for_forms, self._by, RecordInputs(None), file))
        if isinstance(answer, Saved):
            return self._after_saving(answer)
        pictures, text = facsimile(self._workspace, digest)
        view = self._for_forms.render(
            "entry.html",
            file=file,
            reason=reason,
            forms=Markup(answer.markup),
            pictures=pictures,
            lines=list(marked_lines(text, ())),
        )
        return self._page(file.name, view, answer.status)

    def trouble(self, error: ExdateError | HTTPException) -> Response:
        message, status = (error.description, error.code) if isinstance(error, HTTPException) else (str(error), 500)
        page = self._for_forms.render("trouble.html", message=message, **self._frame())
        return _html(self._for_forms, page, status or 500)

    def _answer(self, form: PreviewedForm) -> Saved | Unsaved:
        return form.answer(request.form) if request.method == "POST" else Unsaved(form.filled(Filling()))

    def _after_saving(self, saved: Saved) -> Answer:
        """To the overview, unless there is more to do on the same record."""
        key = str(len(self._saved) + 1)
        self._saved[key] = saved
        case = saved.resolution.after
        address = url_for("record", id=case.id, saved=key) if case.needs_a_person else url_for("overview", saved=key)
        return redirect(address, 303)

    def _page(self, title: str, view: str, status: int, following: str | None = None) -> Response:
        page = self._for_forms.render(
            "notice.html", title=title, view=Markup(view), following=following, **self._frame()
        )
        return _html(self._for_forms, page, status)

    def _frame(self) -> dict[str, object]:
        return {"home": url_for("overview"), "saved": self._saved.get(request.args.get("saved", ""))}


def _templates(*scripts: str) -> Templates:
    return Templates(
        ChoiceLoader([PackageLoader("exdate.review", "assets"), ASSETS]),
        (*STYLES, "forms.css"),
        ("frame.js", *scripts),
        _ALLOWED,
        record_address=lambda id: url_for("record", id=id),
        entry_address=lambda digest: url_for("entry", digest=digest),
        # Without the query, which would report a saved decision again.
        own_address=lambda: url_for(str(request.endpoint), **request.view_args or {}),
    )


def _html(templates: Templates, page: str, status: int = 200) -> Response:
    return Response(page, status, {"Content-Security-Policy": templates.policy}, "text/html")


def _with_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    return response
