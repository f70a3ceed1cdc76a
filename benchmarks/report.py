"""How long the report takes to write and to use, with many records and ten times as many ignored files."""

import json
import shutil
from collections.abc import Iterator
from pathlib import Path

from benchmarks import notices
from benchmarks.measuring import Figure, exdate, expect

OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
#: Statements of the report's script, each timed up to the end of the layout that it causes.
ACTIONS = {
    "search the records": "records.form.elements.words.value = 'bacedi'; records.filter()",
    "search the files": "files.form.elements.words.value = '4999'; await loadAllFiles()",
    "open a record": "await openRecord('borsa_italiana:2010:1001')",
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
