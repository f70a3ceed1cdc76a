import sqlite3
from contextlib import closing
from decimal import Decimal
from hashlib import sha256
from pathlib import Path

import pytest

from exdate.nightly import intake, job
from exdate.reading.batch import attempt_member
from exdate.store.database import STORE_NAME
from exdate.workspace.views import load_overview
from tests.exdate.nightly.desk import desk

__all__ = ["desk"]

BANCO = "borsa_italiana:2010:2481"


@pytest.fixture
def old(desk):
    desk.workspace.mkdir()
    with closing(sqlite3.connect(desk.workspace / STORE_NAME)) as store:
        store.executescript(Path(__file__).with_name("format-1.sql").read_text("utf-8"))
    return desk


def test_it_opens_whole(old):
    overview = load_overview(old.workspace)
    tiscali, banco = overview.notices
    assert (tiscali.record.factor, tiscali.record.status, tiscali.revision) == (10, "ready", 3)
    assert (banco.record.factor, banco.record.contracts[0].lot_after, banco.revision) == (Decimal("0.963548"), 519, 2)
    assert [(it.action, it.by, it.state) for it in (*tiscali.decisions, *banco.decisions)] == [
        ("reject", "ada", "undone"),
        ("amend", "ada", "active"),
    ]
    for source in (*tiscali.sources, *banco.sources):
        assert sha256(source.read()).hexdigest() == source.digest
    assert [file.name for file in (*overview.failed, *overview.ignored)] == ["empty.pdf", "canteen.txt"]
    assert list(overview.last_run.changed) == [BANCO]


def test_todays_parser_reads_its_notices_again_and_keeps_decisions_and_prices(old, monkeypatch):
    monkeypatch.setattr(intake, "attempt_member", attempt_member)
    monkeypatch.setattr(job, "PARSER_VERSION", "any later one")
    summary = old.run()
    assert (summary.files["read"], summary.new, old.statuses) == (2, (), ["ready", "ready"])
    assert old.records[BANCO]["factor"] == "0.963548"
    old.exdate("resolve", BANCO, "--undo")
    assert old.records[BANCO]["factor"] == "0.95"
