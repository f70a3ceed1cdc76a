"""The nightly job with the real reader, on notices in the venues' layouts."""

import csv
import json
import shutil
import subprocess
import sys
from datetime import date, datetime, time, timedelta
from pathlib import Path

import pytest

from exdate.errors import ExdateError
from exdate.nightly import intake
from exdate.nightly.adjusting import BookPlan
from exdate.reading.batch import attempt_member
from exdate.workspace.finding import find_notice
from normalise.venues.calendars import next_trading_day, previous_trading_day
from tests.sites import Eurex, write_config

ROOT = Path(__file__).parents[3]
SAMPLES = ROOT / "samples" / "notices"
CORPUS = ROOT.parent / "shared" / "corpus"
BANCO = "borsa_italiana:2010:2481"


@pytest.fixture(autouse=True)
def real_reader(desk, monkeypatch):
    monkeypatch.setattr(intake, "attempt_member", attempt_member)


def test_parse_prints_a_line_for_each_file_in_the_order_given(tmp_path):
    shutil.copy(SAMPLES / "avviso-99001-bond-listing.pdf", tmp_path / "inbox" / "b.pdf")
    shutil.copy(SAMPLES / "avviso-11601-pirelli.pdf", tmp_path / "z.pdf")
    (tmp_path / "inbox" / "a.pdf").touch()
    command = [sys.executable, "-m", "exdate", "parse", "./z.pdf", "inbox", "absent.txt"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    lines = [json.loads(line) for line in done.stdout.splitlines()]
    assert [(line["source"], line["outcome"], len(line["records"])) for line in lines] == [
        ("./z.pdf", "parsed", 1),
        ("inbox/a.pdf", "failed", 0),
        ("inbox/b.pdf", "ignored", 0),
        ("absent.txt", "failed", 0),
    ]
    assert (done.returncode, done.stderr) == (1, "")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["inbox", "z.pdf"]


def test_banco_popolare_goes_from_pending_to_ready_and_stays_so(desk):
    for path in SAMPLES.glob("*banco-popolare.[th]*"):
        shutil.copy(path, desk.inbox)
    desk.run()
    assert desk.statuses == ["pending"]
    assert desk.resolve(BANCO, "--factor", "0.963548").exit_code == 0
    decided = desk.records[BANCO]
    assert (decided["status"], decided["factor"], decided["contracts"][0]["lot_after"]) == ("ready", "0.963548", "519")
    shutil.copy(SAMPLES / "avviso-11601-pirelli.txt", desk.inbox)
    desk.run()
    assert desk.records[BANCO] == decided
    assert find_notice(BANCO, desk.workspace).notices[0].decisions[0].by == "ada"
    with pytest.raises(ExdateError, match="has no notice"):
        find_notice("eurex:1999:1", desk.workspace)


def test_three_nights_of_one_page(desk, server):
    ex = next_trading_day("eurex", date.today() + timedelta(days=7))
    cum = previous_trading_day("eurex", ex)
    announcement = (
        "<p>Alfa AG will pay a special dividend of EUR 2.00 per share. The option contracts on Alfa AG (ALF) "
        "will be adjusted by the R-factor method. The R-factor will be published on the last cum day.</p>"
    )

    def outcome(heading, close, factor, lot):
        return (
            f"<p>{heading}</p><p>Closing price Alfa AG: EUR {close}</p><p>R-Factor: {factor}</p><p>Options:</p>"
            f"<p>Current Version 0 contract size 100 --&gt; adjusted Version 1 contract size {lot}</p>"
        )

    result = outcome("Adjustment result:", "10.00", "0.80000000", "125")
    correction = outcome("Correction of the adjustment result:", "4.00", "0.50000000", "200")
    site = Eurex(server, tokens=True)
    book = desk.put("book.csv", f"venue,code,kind,strike,lot,quantity,as_of\neurex,ALF,option,10.00,100,1,{cum}\n")
    request = {"fetch": ("eurex_corporate_actions",), "config": write_config(desk.workspace / "sites.toml", server)}

    def night(body, hour):
        site.publish(1001, ex, body, title="Alfa AG: Special Dividend")
        summary = desk.run(datetime.combine(cum, time(hour)).astimezone(), book=BookPlan(book), **request)
        (notice,) = desk.notices.values()
        with (desk.workspace / "adjusted-positions.csv").open(encoding="utf-8") as adjusted:
            (row,) = csv.DictReader(adjusted)
        news = len(summary.new), len(summary.changed), summary.exit_status
        return notice.revision, notice.record.status, row["new_strike"], news

    assert night(announcement, 1) == (1, "pending", "10.00", (1, 0, 1))
    assert night(announcement + result, 2) == (2, "ready", "8.00", (0, 1, 0))
    # The result has been booked, so its correction is an alert.
    assert night(announcement + correction, 3) == (3, "ready", "5.00", (0, 1, 1))
    assert night(announcement + correction, 4) == (3, "ready", "5.00", (0, 0, 1))
    assert desk.codes == ["corrected"]


def test_a_source_that_is_down_needs_a_person_and_stops_nothing(desk, server):
    shutil.copy(SAMPLES / "avviso-11601-pirelli.txt", desk.inbox)
    summary = desk.run(fetch=("borsa_italiana",), config=write_config(desk.workspace / "sites.toml", server))
    assert {(need.kind, need.subject) for need in summary.needs_a_person} == {("source", "borsa_italiana")}
    assert (summary.exit_status, desk.statuses) == (1, ["ready"])


@pytest.mark.skipif(not CORPUS.is_dir(), reason="the corpus is not here")
@pytest.mark.parametrize(
    ("pattern", "relations"),
    [
        ("reference/*pirelli.txt", ["other_venue", "other_venue"]),
        ("public/*-mfe-*", ["other_venue", "other_venue"]),
        ("public/*alcatel*", ["result", "announcement"]),
    ],
)
def test_real_notices_link_alike_in_either_order(desk, pattern, relations):
    outcomes = []
    for reverse in (False, True):
        for path in sorted(CORPUS.glob(pattern), reverse=reverse):
            shutil.copy(path, desk.inbox)
            desk.run()
        outcomes.append(desk.records)
        assert [link.relation for notice in desk.notices.values() for link in notice.links] == relations
        assert desk.statuses == ["ready", "ready"]
        shutil.rmtree(desk.workspace)
        shutil.rmtree(desk.inbox)
        desk.inbox.mkdir()
    assert outcomes[0] == outcomes[1]
