import shutil
from datetime import date

import pytest

from exdate.nightly.job import Request, run
from exdate.report import view_files
from exdate.report.site import write_report
from exdate.store import notices
from exdate.store.database import open_store
from exdate.workspace.views import overview_in


@pytest.fixture(scope="module")
def workspace(tmp_path_factory, pytestconfig):
    home = tmp_path_factory.mktemp("abridging")
    samples = pytestconfig.rootpath / "samples" / "notices"
    shutil.copytree(samples, home / "in", ignore=shutil.ignore_patterns("*.pdf", "*.html"))
    run(Request(home / "in", home / "out", workers=1))
    return home / "out"


def test_an_abridged_notice_can_be_made_whole(workspace):
    with open_store(workspace) as store:
        whole, abridged = (overview_in(store, workspace, date.today(), None, abridged=flag) for flag in (False, True))
        assert {notice.record.evidence for notice in abridged.notices} == {()}
        assert tuple(notice.whole() for notice in abridged.notices) == whole.notices


def test_the_engine_gets_every_value(workspace):
    with open_store(workspace) as store:
        records = [notices.record_of(store, brief.id) for brief in notices.briefs(store)]
        abridged = [record.model_copy(update={"checks": (), "evidence": ()}) for record in records]
        assert [notice.record for notice in notices.placed_notices(store)] == abridged != []


def test_workers_render_the_same_views_from_abridged_notices(workspace, tmp_path, monkeypatch):
    def views(home, abridged):
        with open_store(workspace) as store:
            write_report(home, overview_in(store, workspace, date.today(), None, abridged=abridged))
        return sorted(path.read_text().replace(str(home), "") for path in home.glob("report-files/record-*"))

    expected = views(tmp_path / "plain", abridged=False)
    monkeypatch.setattr(view_files, "_WORTH_WORKERS", 0)
    assert len(expected) == 5
    assert views(tmp_path / "quick", abridged=True) == expected
