"""From a specimen with one sentence added, through the real readers, to the report and the terminal."""

import pytest

from exdate.cli.explanation import explanation
from exdate.reading.pipeline import attempt_notice
from exdate.report.site import write_report
from samples import avviso, forms
from samples.events import PIRELLI
from tests.exdate.report.views import only_view
from tests.exdate.specimens import notice, overview

SENTENCE = "A court has suspended the reverse split."


def read(write):
    data = write([*avviso.notice(PIRELLI), SENTENCE])
    [record] = attempt_notice("notice", data).result.records
    return notice(record, data)


@pytest.mark.parametrize("write", [forms.pdf, forms.html, forms.text])
def test_explain_quotes_it_first(write):
    lines = [line.plain for line in explanation(read(write), marked=True)]
    assert (lines[4], SENTENCE in lines[5]) == ("Not understood", True)


@pytest.mark.parametrize("write", [forms.html, forms.text])
def test_the_report_marks_it_in_the_text(tmp_path, write):
    write_report(tmp_path, overview(read(write)))
    [line] = only_view(tmp_path).xpath("//aside//p[mark[@class='dissent']]")
    assert line.text_content() == SENTENCE


@pytest.mark.slow
def test_the_report_boxes_it_on_its_page(tmp_path):
    write_report(tmp_path, overview(read(forms.pdf)))
    assert only_view(tmp_path).xpath("//figure[.//rect[@class='dissent']]/@data-page") == ["3"]
