"""Two weeks of `exdate run` at 05:30, with the real parsers, a site, a mail server and a webhook on loopback."""

import csv
import sys
from datetime import UTC, date, datetime
from decimal import Decimal
from pathlib import Path

import pytest

from exdate.cli import main
from exdate.nightly import job
from tests.exdate.notify.receivers import mailbox, tls, webhook
from tests.exdate.test_three_nights import ANNOUNCEMENT, CORRECTION, ISIN, RESULT
from tests.sites import ACTIONS, Answer, Eurex, write_config

__all__ = ["mailbox", "tls", "webhook"]

NORDWIND = "eurex:page:2024-06-13:nordwind-kabel:special_dividend"
HEADER = "Account,Exchange,Company,Product Code,ISIN,Kind,Expiry,Put/Call,Strike,Price,Version,Contract Size,Qty\n"
OPTION = f"HOUSE,XEUR,Nordwind Kabel AG,NWK,{ISIN},option,2024-09-20,call,{{}},,{{}},{{}},{{}}\n"
FUTURE = "CLIENT,XDMI,Vela Marina,,,future,2024-09-20,,,{},,{},-4\n"


class Office:
    def __init__(self, monkeypatch, *receivers):
        self._monkeypatch, self._receivers = monkeypatch, receivers
        self.option, self.future = ["40.00", 0, "100", 10], ["6.00", "500"]

    def exdate(self, *arguments):
        self._monkeypatch.setattr(sys, "argv", ["exdate", *arguments])
        with pytest.raises(SystemExit) as stop:
            main()
        return stop.value.code

    def export(self):
        Path("book.csv").write_text(HEADER + OPTION.format(*self.option) + FUTURE.format(*self.future))

    def night(self, day, status, *, booked=(), told=None):
        """Checks the night's exit status, its bookings and the title of its message. Gives the message."""
        self._monkeypatch.setattr(job, "clock", lambda: datetime(2024, 6, day, 5, 30, tzinfo=UTC))
        self.export()
        assert self.exdate("run", "--workers", "1") == status
        assert bookings("bookings.csv") == bookings(f"nights/2024-06-{day}/bookings.csv") == list(booked)
        mailed, posted = ([text.strip() for text in receiver.take()] for receiver in self._receivers)
        assert mailed == posted
        assert [text.splitlines()[0] for text in posted] == ([f"exdate 2024-06-{day}: {told}"] if told else [])
        return "".join(posted)


def bookings(name):
    with Path("exdate-out", name).open(encoding="utf-8", newline="") as file:
        return [
            (line["action"], int(line["quantity"]), *(f"{Decimal(line[key]).normalize():f}" for key in (level, "lot")))
            for line in csv.DictReader(file)
            for level in ["strike" if line["strike"] else "price"]
        ]


@pytest.mark.slow
def test_a_fortnight(tmp_path, monkeypatch, server, mailbox, webhook):
    monkeypatch.chdir(tmp_path)
    office, site = Office(monkeypatch, mailbox, webhook), Eurex(server, tokens=True)
    office.export()
    assert office.exdate("init", "inbox", "--positions", "book.csv", "--fetch", "eurex_corporate_actions") == 0
    write_config(tmp_path / "exdate-out/sources.toml", server)
    settings = Path("exdate-out/exdate.toml")
    own = f'watch = "book"\nnotify = ["{mailbox.address}", "{webhook.address}"]\n'
    settings.write_text(own + settings.read_text("utf-8"), "utf-8")

    def publish(body):
        site.publish(4100200, date(2024, 6, 13), body, title="Nordwind Kabel AG: Special Dividend")

    # The announcement, the cum day, and the result.
    publish(ANNOUNCEMENT)
    office.night(10, 0)
    office.night(11, 0)
    assert "1 row, ex 2024-06-13, not yet complete" in office.night(12, 0, told="1 event going ex")
    publish(ANNOUNCEMENT + RESULT)
    office.option[3] = 12  # Two more were bought on the cum day.
    office.night(13, 0, booked=[("close", -12, "40", "100"), ("open", 12, "38", "105.2632")])
    office.option = ["38.00", 1, "105.2632", 12]
    office.night(14, 0)

    # The factor is corrected two trading days after the ex date.
    publish(ANNOUNCEMENT + CORRECTION)
    told = office.night(17, 1, told="1 new item for a person")
    assert all(text in told for text in ("from 0.95", "to 0.96", "lot 105.2632", "lot 104.1667", f"{NORDWIND} --ack"))
    assert bookings("alerts/1-mending.csv") == [("close", -12, "38", "105.2632"), ("open", 12, "38.4", "104.1667")]
    office.option = ["38.40", 1, "104.1667", 12]

    # The site is down. The alert still stands, and is not told again.
    server.pages[ACTIONS] = Answer(status=503)
    told = office.night(18, 1, told="1 new item for a person")
    assert ("eurex_corporate_actions" in told, "Nordwind" in told) == (True, False)
    server.pages[ACTIONS] = site.results
    assert office.exdate("resolve", NORDWIND, "--acknowledge", "--why", "posted the mending") == 0

    # A notice from Milan cannot be read, and is entered by hand.
    Path("inbox/milan.pdf").write_bytes(b"%PDF-1.4\nnot what a reader can open")
    assert "milan.pdf" in office.night(19, 1, told="1 new item for a person")
    event = "--venue", "borsa_italiana", "--company", "Vela Marina", "--event", "split", "--ratio", "1:2"
    contract = "--set", "contracts.0.kind=future", "--set", "contracts.0.lot_before=500"
    assert office.exdate("enter", "milan.pdf", *event, *contract, "--ex-date", "2024-06-21", "--why", "typed") == 0
    assert "CLIENT: open -4 Vela Marina future" in office.night(20, 0, told="1 event going ex")
    office.night(21, 0, booked=[("close", 4, "6", "500"), ("open", -4, "3", "1000")])
    office.future = ["3.00", "1000"]
    office.night(24, 0)
