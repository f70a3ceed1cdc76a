"""Night after night: edits, attachments, outages and what is owed."""

from datetime import date, timedelta
from pathlib import Path

import pytest

from tests.sites import ACTIONS, Answer, Eurex, html, pdf, serving

DAY = date(2024, 6, 20)


def after(days):
    return DAY + timedelta(days=days)


def test_an_edited_page_replaces_its_file_even_under_a_new_title(night, eurex):
    eurex.publish(7, DAY)
    (path,) = night().new
    eurex.publish(7, DAY, "<p>R-Factor: 0.5</p>", title="Example AG: Stock Split update")
    assert night(today=after(1)).changed == [path]
    assert list(night.files()) == ["7.html"]
    assert "R-Factor" in path.read_text()


@pytest.mark.parametrize(("tokens", "status"), [(False, 304), (True, 200)])
def test_an_unchanged_page_is_not_rewritten(night, server, tokens, status):
    Eurex(server, tokens=tokens).publish(7, DAY)
    (path,) = night().new
    before = path.stat()
    assert night(today=after(1)).unchanged == [path]
    assert server.statuses[-1] == status
    assert (path.stat().st_ino, path.stat().st_mtime_ns) == (before.st_ino, before.st_mtime_ns)


def test_striking_a_figure_through_is_an_edit(night, eurex):
    eurex.publish(7, DAY, "<p>R-Factor: <span>0.5</span></p>")
    night()
    eurex.publish(7, DAY, "<p>R-Factor: <s>0.5</s></p>")
    assert len(night().changed) == 1


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda page: html("<p>Back soon</p>"), "nothing matches page_body"),
        (lambda page: html('<div class="dbx-richtext">Not found</div>'), "nothing matches page_date"),
        (lambda page: Answer(page.partition("follow")[0], framed=False), "cut off"),
        (lambda page: Answer(status=301, headers={"Location": "/other-8"}), "redirects to another page"),
    ],
)
def test_another_page_never_replaces_a_notice(night, eurex, server, spoil, cause):
    address = eurex.publish(7, DAY)
    night()
    before = night.files()
    server.pages["/other-8"] = server.pages[address]
    server.pages[address] = spoil(server.pages[address]({}))
    assert cause in night().errors[0]
    assert night.files() == before


def test_a_file_that_was_lost_or_altered_is_fetched_whole(night, eurex):
    eurex.publish(7, DAY)
    (path,) = night().new
    good = path.read_bytes()
    path.write_bytes(good[:-20])
    assert (night().changed, path.read_bytes()) == ([path], good)
    path.unlink()
    assert (night().new, path.read_bytes()) == ([path], good)


def test_a_new_workspace_finds_the_files_under_their_old_names(night, eurex):
    eurex.publish(7, DAY, attachments=[eurex.upload(1, "terms")])
    paths = night().new
    (night.workspace / "fetch.sqlite").unlink()
    assert night().unchanged == paths


def test_an_attachment_uploaded_again_replaces_its_file(night, eurex, server):
    eurex.publish(7, DAY, attachments=[eurex.upload(55, "first"), "/data/strikes.xlsx"])
    report = night()
    assert [path.name for path in report.new] == ["7.html", "7-55.pdf"]
    assert "strikes.xlsx: not downloaded" in report.notes[0]
    assert night().unchanged == [report.new[0]]
    eurex.publish(7, DAY, attachments=[eurex.upload(55, "second"), "/data/strikes.xlsx"])
    assert night().changed == [report.new[1]]
    assert night.files()["7-55.pdf"] == pdf("second")


def test_a_failed_attachment_is_owed_though_its_page_is_unchanged_and_old(night, eurex, server):
    link = eurex.upload(55, "terms")
    eurex.publish(7, date(2019, 1, 7), attachments=[link])
    server.faults[link] = [Answer(status=500)] * 4
    assert len(night(since=date(2019, 1, 1)).errors) == 1
    assert [path.name for path in night(today=after(1)).new] == ["7-55.pdf"]


def test_an_attachment_that_its_page_has_dropped_is_no_longer_owed(night, eurex):
    eurex.publish(7, DAY, attachments=["/resource/blob/1/0/data/missing.pdf"])
    assert "404" in night().errors[0]
    eurex.publish(7, DAY)
    assert (night().errors, night().errors) == ([], [])


def test_a_link_to_another_host_is_not_followed(night, eurex):
    with serving() as other:
        eurex.publish(7, DAY, attachments=[f"{other.url}/terms.pdf"])
        assert "is not among the source's hosts" in night().errors[0]
        assert other.requests == []


@pytest.fixture
def unlisted(night, eurex):
    """Page 7 has been fetched and has dropped off the front page. The function edits it."""
    eurex.publish(7, DAY, attachments=[eurex.upload(55, "terms")])
    night()
    for key in (8, 9, 10):
        eurex.publish(key, after(1))
    return lambda text: eurex.publish(7, DAY, f"<p>{text}</p>", attachments=[eurex.upload(55, "terms")])


def test_recent_pages_are_fetched_nightly_and_older_ones_weekly(night, unlisted):
    night(today=after(100))
    unlisted("Result")
    assert len(night(today=after(101)).changed) == 1
    night(today=after(230))
    unlisted("Correction")
    assert night(today=after(236)).changed == []
    assert len(night(today=after(237)).changed) == 1


@pytest.mark.parametrize("name", ["7.html", "7-55.pdf"])
def test_an_old_page_is_left_alone_unless_its_event_is_open(night, unlisted, name, monkeypatch):
    night(today=after(500))
    unlisted("Result")
    quiet = night(today=after(600))
    assert (quiet.changed, quiet.unchanged) == ([], [])
    monkeypatch.chdir(night.inbox)
    report = night(today=after(601), open_files=[Path("eurex_corporate_actions", name)])
    assert [path.name for path in report.changed] == ["7.html"]


def test_an_edit_during_a_very_long_outage_is_found(night, unlisted):
    unlisted("Result")
    assert len(night(today=after(700)).changed) == 1


@pytest.mark.parametrize("first_night_fails", [False, True])
def test_an_outage_of_weeks_leaves_no_hole(night, eurex, server, first_night_fails):
    eurex.publish(0, DAY)
    if not first_night_fails:
        night()
    server.pages[ACTIONS] = Answer(status=503)
    for week in range(12):
        eurex.publish(week + 1, after(7 * week))
        assert night(today=after(7 * week)).errors
    server.pages[ACTIONS] = eurex.results
    assert night(today=after(90)).errors == []
    assert len(night.files()) == 13
    night(today=after(91))
    assert f"dateFrom={after(60):%m/%d/%Y}" in server.asked(ACTIONS)[1].target


def test_a_backfill_that_broke_off_goes_on_without_being_asked(night, eurex, server):
    for month in range(1, 13):
        eurex.publish(month, date(2020, month, 1))
    server.pages[ACTIONS] = lambda query: Answer(status=500) if query["pageNum"] == "2" else eurex.results(query)
    assert len(night(since=date(2020, 1, 1)).new) == 6
    server.pages[ACTIONS] = eurex.results
    assert len(night().new) == 6


def test_a_late_since_does_not_write_off_what_is_owed(night, eurex):
    eurex.publish(0, DAY)
    night()
    for key in range(1, 9):
        eurex.publish(key, after(10 * key))
    assert len(night(today=after(90), since=after(75)).new) == 1
    assert len(night(today=after(91)).new) == 7


def test_a_dead_link_is_an_error_for_a_week_and_is_still_tried_after(night, eurex, server):
    address = eurex.publish(7, DAY)
    page = server.pages.pop(address)
    assert [len(night(today=after(days)).errors) for days in (0, 6, 7)] == [1, 1, 0]
    assert "404 Not Found (since 2024-06-20)" in night(today=after(8)).notes[0]
    server.pages[address] = page
    assert len(night(today=after(60)).new) == 1


def test_a_page_that_stays_broken_stops_raising_the_alarm_but_stays_owed(night, eurex, server):
    address = eurex.publish(7, DAY)
    page, server.pages[address] = server.pages[address], Answer(status=403)
    assert [len(night(today=after(days)).errors) for days in (0, 7, 900)] == [1, 0, 0]
    server.pages[address] = page
    assert len(night(today=after(901)).new) == 1


def test_known_pages_follow_their_site_to_a_new_host(night, unlisted, server):
    night(today=after(60))
    unlisted("Result")
    with serving() as moved:
        moved.pages = server.pages
        night.config.write_text(night.config.read_text().replace(server.url, moved.url))
        report = night(today=after(61))
    assert (len(report.changed), report.errors, server.requests) == (1, [], [])


NOTICE = " ".join(f"term{number}" for number in range(200))


@pytest.mark.parametrize(
    ("path", "layout"), [("/n.html", "<html><body><p>{}</p></body></html>"), ("/n.txt", "{}")], ids=["page", "text"]
)
@pytest.mark.parametrize("excuse", ["We are back soon. Scheduled maintenance.", "Nous revenons vite."])
def test_a_stand_in_page_does_not_replace_a_listed_notice(night, server, path, layout, excuse):
    server.pages[path] = layout.format(NOTICE)
    night.of_list(path)
    saved = night.files()
    server.pages[path] = layout.format(excuse)
    assert (len(night.of_list(path).errors), night.files()) == (1, saved)
    server.pages[path] = layout.format(f"{NOTICE} The result follows after scheduled maintenance.")
    assert len(night.of_list(path).changed) == 1


def test_a_maintenance_page_is_not_saved_as_a_new_notice(night, server):
    server.pages["/n.html"] = "<html><body><h1>We are back soon</h1></body></html>"
    assert "maintenance page" in night.of_list("/n.html").errors[0]
    assert not night.files()
