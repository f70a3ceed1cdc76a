"""The cron line against a site on loopback, while one page goes from announcement to result to correction."""

import csv
import json
import sys
from datetime import date
from decimal import Decimal

import pytest

from exdate.cli import main
from exdate.nightly import job
from ingest.fetch.mirror import SourceReport
from tests.sites import ACTIONS, CIRCULARS, Answer, Eurex, write_config

EX_DATE = date(2024, 6, 20)
ISIN = "DE000NWK0013"
PAGE = "eurex_corporate_actions/4100200.html"

ANNOUNCEMENT = f"""
<p>Nordwind Kabel AG intends to pay its shareholders a special dividend of EUR 2.00 per share.</p>
<p>Eurex will therefore adjust the option (NWK) by the R-factor method. The factor follows after the last cum day.</p>
<div class="tableWrapper"><table class="dataTable">
<tr><th>Product</th><th>Underlying</th><th>Underlying ISIN</th></tr>
<tr><td>NWK</td><td>Nordwind Kabel AG</td><td>{ISIN}</td></tr></table></div>
"""
RESULT = """
<p>Adjustment result:</p>
<p>Closing price: EUR 40.00<br>R-Factor: 0.95000000</p>
<p>Adjusted contract size NWK Version 0: 100.0000 -&gt; Version 1: 105.2632</p>
<p>Adjusted series:</p>
<p>3600 0 -&gt; 3420 1<br>4000 0 -&gt; 3800 1</p>
"""
CORRECTION = """
<p>Corrected adjustment result:</p>
<p>Closing price: EUR 50.00<br>R-Factor: 0.96000000</p>
<p>Adjusted contract size NWK Version 0: 100.0000 -&gt; Version 1: 104.1667</p>
<p>Adjusted series:</p>
<p>3600 0 -&gt; 3456 1<br>4000 0 -&gt; 3840 1</p>
"""
BOOK = f"""kind,strike,price,lot,quantity,venue,code,isin,expiry,version,strike_decimals,as_of
option,40.00,,100,10,eurex,NWK,{ISIN},2024-09-20,0,2,2024-06-18
"""


@pytest.fixture
def publish(server):
    """Edits the event's page. Its date is long past, so only what exdate remembers can bring it back."""
    Eurex(server, CIRCULARS).publish(
        1, date(2024, 6, 3), "<p>The help desk has a new number.</p>", title="Help desk", heading="Find"
    )
    actions = Eurex(server, tokens=True)
    return lambda body: actions.publish(4100200, EX_DATE, body, title="Nordwind Kabel AG: Special Dividend")


@pytest.fixture
def exdate(tmp_path, server, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "book.csv").write_text(BOOK)
    config = write_config(tmp_path / "loopback.toml", server)

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["exdate", *arguments, "--config", str(config), "--json"])
        with pytest.raises(SystemExit) as stop:
            main()
        output, messages = capsys.readouterr()
        assert stop.value.code in (0, 1), messages
        return stop.value.code, json.loads(output)

    return run


@pytest.fixture
def night(exdate, tmp_path):
    """Runs the cron line, and gives its summary, the one record and the one position."""

    def run(*more):
        status, summary = exdate("run", "inbox", "--fetch", "eurex", "--positions", "book.csv", "--workers", "1", *more)
        assert status == summary["exit_status"]
        (record,) = map(json.loads, (tmp_path / "exdate-out/records.jsonl").read_text().splitlines())
        (position,) = csv.DictReader((tmp_path / "exdate-out/adjusted-positions.csv").read_text().splitlines())
        return summary, record, position

    return run


def figures(record, position):
    return record["status"], *map(Decimal, (record["factor"], position["new_strike"], position["new_lot"]))


def test_announcement_result_and_correction(publish, night, server, tmp_path):
    publish(ANNOUNCEMENT)
    summary, record, position = night("--since", "2024-06-01")
    notice = record["id"]
    assert summary["new"] == [notice]
    assert (record["status"], record["factor"], record["ex_date"]) == ("pending", None, "2024-06-20")
    assert position["new_lot"] in ("", "100")

    publish(ANNOUNCEMENT + RESULT)
    summary, record, position = night()
    assert (summary["new"], list(summary["changed"]), summary["exit_status"]) == ([], [notice], 0)
    assert figures(record, position) == ("ready", Decimal("0.95"), Decimal("38.00"), Decimal("105.2632"))

    publish(ANNOUNCEMENT + CORRECTION)
    summary, record, position = night()
    (factor,) = [change for change in summary["changed"][notice] if change["field"] == "factor"]
    assert (Decimal(factor["before"]), Decimal(factor["after"])) == (Decimal("0.95"), Decimal("0.96"))
    assert figures(record, position) == ("ready", Decimal("0.96"), Decimal("38.40"), Decimal("104.1667"))
    assert [path.name for path in (tmp_path / "inbox" / PAGE).parent.iterdir()] == ["4100200.html"]

    server.pages[ACTIONS] = Answer(status=500)
    summary, *outputs = night()
    assert outputs == [record, position]
    assert (summary["changed"], summary["exit_status"]) == ({}, 1)
    assert [(need["kind"], need["subject"]) for need in summary["needs_a_person"]] == [
        ("source", "eurex_corporate_actions"),
        ("alert", notice),
    ]


def test_a_correction_written_above_the_old_result_never_leaves_the_old_factor_ready(publish, night):
    publish(ANNOUNCEMENT + RESULT)
    night("--since", "2024-06-01")
    publish("<p>Update on 21 June 2024</p>" + CORRECTION + ANNOUNCEMENT + RESULT)
    summary, record, _ = night("--since", "2024-06-01")
    assert list(summary["changed"]) == [record["id"]]
    assert record["status"] == "review" or Decimal(record["factor"]) == Decimal("0.96")


def test_exdate_fetch_asks_again_for_what_a_run_left_pending(publish, night, exdate):
    publish(ANNOUNCEMENT)
    night("--since", "2024-06-01")
    publish(ANNOUNCEMENT + RESULT)
    assert exdate("fetch", "eurex_corporate_actions")[1]["changed"] == [f"inbox/{PAGE}"]


def test_a_run_tells_the_fetchers_notes(tmp_path, monkeypatch):
    report = SourceReport("eurex_circulars", notes=["/page-7: status 500 (since 2024-06-01)"])
    monkeypatch.setattr("exdate.fetching.fetch_sources", lambda *_, **__: [report])
    told = []
    night = job.run(job.Request(tmp_path / "inbox", tmp_path / "out", fetch=("eurex",)), tell=told.append)
    assert (told, night.summary.exit_status) == (["eurex_circulars: /page-7: status 500 (since 2024-06-01)"], 0)
    assert json.loads((tmp_path / "out/summary.json").read_text())["source_notes"] == told
