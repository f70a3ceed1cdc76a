import os
import re
import time

import pytest

from exdate.overview import Unparsed
from exdate.report import pictures
from exdate.report.site import write_report
from tests.exdate.report.views import only_view, with_rider
from tests.exdate.specimens import notice, overview, pdf, pending, record

#: Pictures are drawn in worker processes.
pytestmark = pytest.mark.slow


def files(workspace, pattern="*"):
    return {path.name: path.stat().st_ino for path in (workspace / "report-files").glob(pattern)}


def test_only_what_changed_is_written_and_what_is_stale_goes(tmp_path):
    write_report(tmp_path, overview(notice(record(), pdf()), pending()))
    (tmp_path / "report-files/notes.txt").write_text("mine")
    before = files(tmp_path)
    assert len(files(tmp_path, "*.png")) == 2
    write_report(tmp_path, overview(notice(record(), pdf()), pending()))
    assert files(tmp_path) == before
    write_report(tmp_path, overview(notice(record(), pdf()), pending(company="Gamma")))
    after = files(tmp_path)
    assert len(after) == len(before)
    assert len(after.items() - before.items()) == 1


def test_a_misprinted_row_is_marked_in_the_table_of_series(tmp_path):
    rows = [{"strike_before": "20", "strike_after": "200"}, {"strike_before": "30", "strike_after": "310"}]
    write_report(tmp_path, overview(record(series=rows, evidence=[])))
    assert only_view(tmp_path).xpath("//tr[.//*[@class='failed']]/@data-field") == ["series.1"]


def test_what_was_not_understood_is_quoted_and_boxed_on_its_page(tmp_path):
    write_report(tmp_path, overview(notice(with_rider(page=2, box=(72, 90, 120, 103)), pdf())))
    view = only_view(tmp_path)
    assert view.xpath("//*[@aria-label='Findings']//*[@data-field='text.0']//mark/text()") == ["put off"]
    assert view.xpath("//figure[@data-page=2]//rect[@class='dissent']/@data-box") == ["text.0"]


def test_in_a_notice_without_pages_it_is_marked_in_the_text(tmp_path):
    text = b"Nothing is put off here.\n\nThe split is put off until further word.\n\n<b>Regards</b> & thanks.\n"
    write_report(tmp_path, overview(notice(with_rider(offset=39), text)))
    [mark] = only_view(tmp_path).xpath("//aside//mark[@class='dissent']")
    assert (mark.getparent().text, mark.text) == ("The split is ", "put off")


def test_the_share_class_and_equalisation_payments_are_shown(tmp_path):
    payment = {"code": "ALF", "expiry": "2024-09", "strike": "0.50", "put_call": "put", "amount": "-1.25"}
    write_report(tmp_path, overview(record(share_class="savings", equalisation_payments=[payment])))
    view = only_view(tmp_path)
    assert view.xpath("//*[@data-field='share_class']//b/text()") == ["savings"]
    cells = view.xpath("//tr[@data-field='equalisation_payments.0']/td")
    assert [cell.text_content() for cell in cells[:5]] == list(payment.values())


def test_no_file_is_named_after_anything_that_windows_forbids(tmp_path):
    ignored = tuple(Unparsed(f"aux:{n}?.pdf", "not an adjustment") for n in range(300))
    write_report(tmp_path, overview(notice(record(id='eurex:con:*"<|>'), pdf()), ignored=ignored))
    assert len(files(tmp_path)) == 4
    assert all(re.fullmatch(r"[a-z]+-[0-9a-f-]+\.(js|png)", name) for name in files(tmp_path))


def test_a_file_that_cannot_be_drawn_is_tried_once(tmp_path):
    broken = overview(notice(record(), b"%PDF-1.4 and no more"))
    write_report(tmp_path, broken)
    before = files(tmp_path)
    write_report(tmp_path, broken)
    assert files(tmp_path) == before
    assert "no picture of page 1, 2" in next((tmp_path / "report-files").glob("record-*")).read_text()


def crash_or_hang(job):
    return os.abort() if job[1] == 1 else time.sleep(60)


def test_a_renderer_that_crashes_or_hangs_costs_only_the_picture(tmp_path, monkeypatch):
    monkeypatch.setattr(pictures, "page_png", crash_or_hang)
    monkeypatch.setattr(pictures, "_SECONDS_FOR_A_PAGE", 0.3)
    assert "Alfa" in write_report(tmp_path, overview(notice(record(), pdf()))).read_text()
    assert [path.read_bytes() for path in (tmp_path / "report-files").glob("*.png")] == [b"", b""]


def test_pages_that_a_run_has_no_time_for_come_with_the_next(tmp_path):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(pictures, "_SECONDS_FOR_A_RUN", 0)
        write_report(tmp_path, overview(notice(record(), pdf())))
    assert not files(tmp_path, "*.png")
    write_report(tmp_path, overview(notice(record(), pdf())))
    assert next((tmp_path / "report-files").glob("record-*")).read_text().count("<image") == 2


def test_the_page_does_not_grow_with_ignored_files(tmp_path):
    def size(count):
        ignored = tuple(Unparsed(f"{n}\udcff.pdf", "not an adjustment") for n in range(count))
        return write_report(tmp_path, overview(ignored=ignored)).stat().st_size

    assert size(20_000) < size(300) + 100
