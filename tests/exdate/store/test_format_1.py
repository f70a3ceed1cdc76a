import sqlite3
from contextlib import closing
from decimal import Decimal
from hashlib import sha256
from pathlib import Path

import pytest

from exdate.nightly import intake, job
from exdate.reading.batch import attempt_member
from exdate.store.database import STORE_NAME, open_store
from exdate.store.decisions import rulings
from exdate.workspace.views import load_overview
from tests.exdate.nightly.desk import desk

__all__ = ["desk"]

BANCO, PIRELLI = "borsa_italiana:2010:2481", "borsa_italiana:2010:11601"


def restored(desk, name):
    desk.workspace.mkdir()
    with closing(sqlite3.connect(desk.workspace / STORE_NAME)) as store:
        store.executescript(Path(__file__).with_name(name).read_text("utf-8"))
    return desk


@pytest.fixture
def old(desk):
    return restored(desk, "format-1.sql")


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
    assert [file.name for file in (*overview.failed, *overview.ignored.first)] == ["empty.pdf", "canteen.txt"]
    assert list(overview.last_run.changed) == [BANCO]


def test_todays_parser_reads_its_notices_again_and_keeps_decisions_and_prices(old, monkeypatch):
    monkeypatch.setattr(intake, "attempt_member", attempt_member)
    monkeypatch.setattr(job, "PARSER_VERSION", "any later one")
    summary = old.run()
    assert (summary.files["read"], summary.new, old.statuses) == (2, (), ["ready", "ready"])
    assert old.records[BANCO]["factor"] == "0.963548"
    old.exdate("resolve", BANCO, "--undo")
    assert old.records[BANCO]["factor"] == "0.95"


@pytest.mark.parametrize("reworded", [False, True])
def test_an_acceptance_survives_the_upgrade_and_a_later_rewording(desk, monkeypatch, reworded):
    def later_parser(member):
        result, final = attempt_member(member)
        (record,) = result.records
        findings = tuple(each.model_copy(update={"message": f"Now: {each.message}"}) for each in record.findings)
        record = record.model_copy(update={"findings": findings}) if reworded else record
        return result.model_copy(update={"records": (record,)}), final

    restored(desk, "format-1-accepted.sql")
    with open_store(desk.workspace) as store:
        ((key,),) = (ruling.accepted for ruling in rulings(store))
    assert key.startswith("lot_follows_from_factor:")
    monkeypatch.setattr(intake, "attempt_member", later_parser)
    monkeypatch.setattr(job, "PARSER_VERSION", "any later one")
    assert (desk.run().exit_status, desk.statuses) == (0, ["ready"])
    assert desk.records[PIRELLI]["contracts"][0]["lot_after"] == "454"
    desk.resolve(PIRELLI, "--undo")
    assert desk.statuses == ["review"]


def test_a_decision_adjusts_the_book_of_the_last_run_before_the_upgrade(desk):
    restored(desk, "format-1-accepted.sql")
    (desk.workspace / "book.csv").write_text(
        "company,kind,price,lot,as_of\nPirelli & C.,future,0.485,5000,2010-07-23\n"
    )
    desk.resolve(PIRELLI, "--undo")
    assert ",review," in (desk.workspace / "adjusted-positions.csv").read_text()


def test_decisions_on_top_of_one_another_keep_their_states_and_are_undone_in_turn(desk, monkeypatch):
    """Prices were supplied, the notice was edited, a factor was set, and then the notice was rejected."""
    restored(desk, "format-1-layered.sql")
    monkeypatch.setattr(intake, "attempt_member", attempt_member)
    assert (desk.run().exit_status, desk.statuses) == (0, ["cancelled"])
    assert [(it.action, it.why, it.state) for it in desk.notices[BANCO].decisions] == [
        ("amend", "the closes of the cum day", "reopened"),
        ("amend", "K from the clearing house", "active"),
        ("reject", "booked by the clearer", "active"),
    ]
    desk.resolve(BANCO, "--undo")
    assert (desk.statuses, desk.records[BANCO]["contracts"][0]["lot_after"]) == (["ready"], "1038")
    desk.resolve(BANCO, "--undo")
    assert (desk.statuses, desk.records[BANCO]["factor"]) == (["review"], None)
