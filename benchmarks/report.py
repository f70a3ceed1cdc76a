"""How long the report takes to write and to use, with many records and ten times as many ignored files.

python benchmarks/report.py [RECORDS]
"""

import shutil
import sys
import tempfile
import time
from datetime import date
from pathlib import Path

from playwright.sync_api import sync_playwright

from exdate.overview import Notice, Overview, Unparsed
from exdate.reading import read_notice
from exdate.report import write_report

SAMPLE = Path(__file__).parents[1] / "samples" / "notices" / "avviso-11601-pirelli.txt"
OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
#: Statements of report.js, each timed up to the end of the layout that it causes.
ACTIONS = {
    "search the records": "records.form.elements.words.value = 'holding 49'; records.filter()",
    "search the files": "files.form.elements.words.value = '4999'; await loadAllFiles()",
    "open a record": "await openRecord('borsa_italiana:2010:1')",
}


def workspace_of(count: int) -> Overview:
    [record] = read_notice(SAMPLE.name, SAMPLE.read_bytes()).records
    records = (
        record.model_copy(update={"id": f"borsa_italiana:2010:{number}", "company": f"Holding {number}"})
        for number in range(count)
    )
    ignored = tuple(Unparsed(f"2010/{number}.pdf", "not about an adjustment") for number in range(10 * count))
    return Overview(date.today(), tuple(Notice(record, (), record.id) for record in records), ignored=ignored)


def main(count: int) -> None:
    overview = workspace_of(count)
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        for what in ("write all", "write with no record changed"):
            start = time.process_time()
            report = write_report(Path(folder), overview)
            print(f"{what:30}{time.process_time() - start:8.2f} s of CPU")
        page = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=OFFLINE).new_page()
        page.goto(report.as_uri())
        loaded = page.evaluate("performance.getEntriesByType('navigation')[0].loadEventStart")
        print(f"{'load the page':30}{loaded:8.0f} ms")
        for what, action in ACTIONS.items():
            timed = f"const start = performance.now(); {action}; document.body.offsetHeight;"
            print(f"{what:30}{page.evaluate(f'async () => {{ {timed} return performance.now() - start }}'):8.0f} ms")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 5000)
