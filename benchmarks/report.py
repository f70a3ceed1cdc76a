"""How long the report takes to write and to use, with many records and ten times as many ignored files."""

import json
import shutil
import time
from collections.abc import Iterator
from pathlib import Path

from lxml import html

from benchmarks import notices
from benchmarks.measuring import Figure, exdate, expect
from exdate.review.application import application_for

RECORD = "borsa_italiana:2010:1001"
OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
#: Statements of the report's script, each timed up to the end of the layout that it causes.
ACTIONS = {
    "search the records": "records.form.elements.words.value = 'bacedi'; records.filter()",
    "search the files": "files.form.elements.words.value = '4999'; await loadAllFiles()",
    "open a record": f"await openRecord('{RECORD}')",
}


def report(scratch: Path, count: int = 5000, one_in: int = 11) -> Iterator[Figure]:
    folder = notices.write_folder(scratch / "in", count * one_in, one_in=one_in, form="txt")
    workspace = scratch / "out"
    run = ("run", folder, "--workspace", workspace, "--json")
    expect("ready records", json.loads(exdate(scratch, *run).output)["records"]["ready"], count)
    for work, removed in (("with all its views", "report-files"), ("with no view changed", None)):
        (workspace / "report.html").unlink()
        if removed:
            shutil.rmtree(workspace / removed)
        timing = exdate(scratch, *run)
        expect("views", len(list(workspace.glob("report-files/record-*"))), count)
        yield Figure(
            f"A run that writes the report of {count:,} records {work}",
            f"{timing.seconds:.1f} s, {timing.peak_mb:.0f} MB",
        )
    yield from _in_a_browser(workspace / "report.html")
    yield from _in_review(workspace)


def _in_review(workspace: Path) -> Iterator[Figure]:
    """The server's own time for each step of a decision."""
    client = application_for(workspace, "benchmark").test_client()
    record = f"/record/{RECORD}"
    [seen] = html.fromstring(client.get(record).text).xpath("//input[@name='seen']/@value")
    rejection = {"seen": seen, "choice": "reject", "by": "benchmark", "why": "to time it"}
    steps = {
        "the overview": ("/", None, 200),
        "a record, once its pages are drawn": (record, None, 200),
        "preview a decision": (record, rejection, 200),
        "save it": (record, rejection | {"step": "save"}, 303),
    }
    for what, (path, form, status) in steps.items():
        start = time.perf_counter()
        expect(what, client.open(path, method="POST" if form else "GET", data=form).status_code, status)
        yield Figure(f"That workspace in exdate review: {what}", f"{time.perf_counter() - start:.2f} s")


def _in_a_browser(path: Path) -> Iterator[Figure]:
    if not (chromium := shutil.which("chromium")):
        yield Figure("That report in a browser", "not measured: chromium is not installed")
        return
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium, args=OFFLINE).new_page()
        page.goto(path.as_uri())
        loaded = page.evaluate("performance.getEntriesByType('navigation')[0].loadEventStart")
        yield Figure("That report in Chromium: load the page", f"{loaded:.0f} ms")
        for what, action in ACTIONS.items():
            timed = f"const start = performance.now(); {action}; document.body.offsetHeight;"
            milliseconds = page.evaluate(f"async () => {{ {timed} return performance.now() - start }}")
            yield Figure(f"That report in Chromium: {what}", f"{milliseconds:.0f} ms")
