from datetime import date

import pytest
from icalendar import Calendar

from exdate.errors import ExdateError
from exdate.exports.targets import export_ics
from exdate.labels import printable
from tests.exdate.specimens import HOSTILE, notice, overview, pending, record


@pytest.fixture
def export(tmp_path):
    def calendar(*notices):
        export_ics(overview(*notices), tmp_path / "dates.ics", tmp_path / "workspace")
        return (tmp_path / "dates.ics").read_bytes()

    return calendar


def entries(data):
    return Calendar.from_ical(data).walk("VEVENT")


def test_each_dated_event_is_an_all_day_entry(export):
    found = entries(export(record(), pending(), pending(3, cum_date=None)))
    assert [(entry["DTSTART"].dt, entry["STATUS"]) for entry in found] == [
        (date(2024, 6, 10), "CONFIRMED"),
        (date(2024, 6, 10), "TENTATIVE"),
    ]


def test_an_entry_keeps_its_uid_when_it_moves_and_when_it_is_cancelled(export):
    first = export(record())
    assert export(record()) == first
    moved = export(record(cum_date="2024-06-14"))
    called_off = notice(record(2, stage="cancellation", cum_date=None), event=record().id)
    cancelled = export(notice(record(), superseded_by=called_off.record.id), called_off)
    history = [entry for data in (first, moved, cancelled) for entry in entries(data)]
    assert {str(entry["UID"]) for entry in history} == {"borsa-italiana-2024-1@exdate"}
    assert [(entry["SEQUENCE"], entry["DTSTART"].dt.day, entry["STATUS"]) for entry in history] == [
        (0, 10, "CONFIRMED"),
        (1, 17, "CONFIRMED"),
        (2, 17, "CANCELLED"),
    ]


@pytest.mark.parametrize("company", [HOSTILE, "A\r\nEND:VEVENT\r\nBEGIN:VEVENT", "é€𝐊" * 60])
def test_text_survives_escaping_and_folding(export, company):
    data = export(record(company=company))
    [entry] = entries(data)
    assert entry["SUMMARY"] == f"{printable(company)}: reverse split (Borsa Italiana)"
    assert all(len(line) <= 75 and "\n" not in line.decode() for line in data.split(b"\r\n"))


def test_another_kind_of_file_is_not_overwritten(export, tmp_path):
    (tmp_path / "dates.ics").write_text("kind,strike")
    with pytest.raises(ExdateError, match="not a calendar"):
        export(record())
    assert (tmp_path / "dates.ics").read_text() == "kind,strike"
