"""Listings of every kind: what is found in them, and what happens when they change."""

from datetime import date, timedelta

import pytest

from tests.sites import ACTIONS, ARCHIVE, CIRCULARS, Answer, Eurex, Idem, html, pdf, serving

JUNE = date(2024, 6, 18)


def keys(paths):
    return sorted(path.stem.split("-")[0] for path in paths)


@pytest.fixture
def weekly(eurex):
    """Twenty pages, 100 to 119, one a week back from June. Five are in the last 30 days."""
    for week in range(20):
        eurex.publish(100 + week, JUNE - timedelta(weeks=week))
    return eurex


def test_the_first_night_takes_the_last_thirty_days(night, weekly, server):
    report = night()
    assert (keys(report.new), report.errors) == (["100", "101", "102", "103", "104"], [])
    assert "dateFrom=05/21/2024" in server.asked(ACTIONS)[1].target


def test_since_pages_back_as_far_as_it_says(night, weekly):
    assert keys(night(since=JUNE - timedelta(weeks=13)).new) == [str(key) for key in range(100, 114)]


def test_a_page_dated_ahead_is_found(night, eurex):
    for key in range(8):
        eurex.publish(key, JUNE + timedelta(days=60 * key))
    assert len(night().new) == 8


def test_paging_stops_at_old_pages_when_the_filter_is_ignored(night, weekly, server):
    server.pages[ACTIONS] = lambda query: weekly.results({"pageNum": query["pageNum"]})
    assert (len(night().new), len(server.asked(ACTIONS))) == (5, 4)


def test_a_quiet_month_is_no_error(night, weekly):
    report = night(today=date(2024, 9, 1))
    assert (report.new, report.errors) == ([], [])


def test_eurex_stands_for_both_of_its_sources(night, eurex, server):
    eurex.publish(1, JUNE)
    Eurex(server, CIRCULARS).publish(2, JUNE)
    reports = night.all("eurex", "eurex_circulars")
    assert [report.new for report in reports] == [
        [night.inbox / "eurex_corporate_actions/1.html"],
        [night.inbox / "eurex_circulars/2.html"],
    ]
    assert len(server.asked("/robots.txt")) == 1


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("hits-sl-content-container", "results", "nothing matches results"),
        ("teasable-search-result-link", "teaser", "nothing matches hit"),
        (" href=", " data-href=", "has no href"),
        ("search-result-date", "when", "hit_date"),
        (", 2024", " '24", "hit_date"),
        ("pagination-button-next", "more", "there is a second page, but no next_page"),
        ("data-js-search-link", "data-link", "there is a second page, but no next_page"),
        ("</html>", "", "cut off"),
        ("utf-8", "utf\0", "garbled"),
    ],
)
def test_a_changed_search_is_an_error_and_is_made_up_when_it_is_mended(night, weekly, server, old, new, cause):
    server.pages[ACTIONS] = lambda query: weekly.results(query).replace(old, new)
    (error,) = night().errors
    assert cause in error
    server.pages[ACTIONS] = weekly.results
    assert night(today=date(2024, 9, 1)).errors == []
    assert len(night.files()) == 5


def test_a_search_without_any_hit_is_an_error(night, eurex):
    assert "nothing matches hit" in night().errors[0]


def test_a_date_filter_that_silently_finds_nothing_is_an_error(night, weekly):
    night.configure('[kinds.search]\nparameter_date_format = "%Y-%m-%d"')
    assert "the date filter finds nothing" in night().errors[0]


def test_paging_that_goes_round_or_on_for_ever_is_an_error(night, weekly, server):
    night.configure("[kinds.search]\nmax_pages = 1")
    assert "max_pages" in night().errors[0]
    night.configure()
    server.pages[ACTIONS] = lambda query: weekly.results(query | {"pageNum": 0}).replace(
        "pageNum=1", f"pageNum={int(query['pageNum']) + 1}"
    )
    assert "paging does not advance" in night().errors[0]


def test_one_source_down_does_not_stop_the_rest(night, eurex, server):
    eurex.publish(1, JUNE)
    server.pages[CIRCULARS] = Answer(status=500)
    with serving() as gone:
        night.config.write_text(night.config.read_text().replace(server.url, gone.url, 1))
    borsa, circulars, actions = night.all("borsa_italiana", "eurex_circulars", "eurex_corporate_actions")
    assert "cannot connect" in borsa.errors[0]
    assert "500" in circulars.errors[0]
    assert (keys(actions.new), actions.errors) == (["1"], [])


def test_the_archive_is_read_by_year_and_numbers_may_repeat(night, idem):
    for day, number in [(date(2022, 1, 5), 6), (date(2022, 9, 1), 7), (date(2023, 5, 2), 7), (JUNE, 7)]:
        idem.publish(day, number)
    assert [path.read_bytes() for path in night("borsa_italiana").new] == [pdf("Avviso 7 of 2024")]
    assert keys(night("borsa_italiana", since=date(2022, 6, 1)).new) == ["7", "7"]


@pytest.mark.parametrize("new_year", [Answer(status=404), Idem.table([])])
def test_in_january_the_year_before_is_read_and_the_new_one_may_be_bare(night, idem, server, new_year):
    idem.publish(date(2024, 12, 30), 9)
    server.pages[ARCHIVE.format(2025)] = new_year
    report = night("borsa_italiana", today=date(2025, 1, 3))
    assert (keys(report.new), report.errors) == (["9"], [])
    assert len(night("borsa_italiana", today=date(2025, 2, 3)).errors) == 1


def test_a_backfill_from_before_the_archive_complains_once(night, idem):
    idem.publish(date(2023, 3, 1), 1)
    idem.publish(JUNE, 2)
    report = night("borsa_italiana", since=date(1900, 1, 1))
    assert len(report.new) == 2
    assert ["does not seem to go back to 2022" in error for error in report.errors] == [True]
    assert night("borsa_italiana").errors == []


def test_a_row_added_late_or_with_a_mistyped_date_is_fetched(night, idem, server):
    idem.publish(JUNE, 1)
    night("borsa_italiana")
    server.pages["/3.pdf"] = pdf("3")
    idem.rows[2024] += [("31/11/2024", "x", '<a href="/3.pdf">Three</a>'), ("01/10/2024", "x", "Withdrawn")]
    idem.publish(JUNE, 2)
    report = night("borsa_italiana", today=date(2024, 12, 2))
    assert (keys(report.new), report.errors) == (["2", "3"], [])
    assert "2024-10-01 has no link" in report.notes[0]


@pytest.mark.parametrize(
    ("page", "cause"),
    [
        (html("<p>Welcome</p>"), "nothing matches table"),
        (Idem.table([]), "has no notices"),
        (Idem.table([]).replace("<td><p>Type</p></td>", ""), "3 cells"),
        (Idem.table([("18/06/2024", "x", "No link")]), "no link"),
        (Idem.table([("x", "18/06/2024", '<a href="/1.pdf">One</a>')]), "not a date"),
        (Idem.table([("18/06/2019", "x", '<a href="/1.pdf">One</a>')]), "no row is dated 2024"),
        (pdf("a PDF"), "expected a web page"),
    ],
)
def test_a_changed_archive_is_an_error(night, server, page, cause):
    server.pages[ARCHIVE.format(2024)] = page
    (error,) = night("borsa_italiana").errors
    assert cause in error


def test_a_list_in_a_file_beside_the_configuration(night, server):
    server.pages |= {"/a": "Plain words.\n", "/b": pdf("b")}
    night.configure('[sources.mine]\nkind = "list"\nfile = "mine.txt"')
    assert "mine.txt cannot be read" in night("mine").errors[0]
    (night.workspace / "mine.txt").write_text(f"# Ours\n{server.url}/a\n\n  {server.url}/b\n")
    assert sorted(path.suffix for path in night("mine").new) == [".pdf", ".txt"]
    (night.workspace / "mine.txt").write_text(f"{server.url}/a\n")
    assert len(night("mine").unchanged) == 1
    (night.workspace / "mine.txt").write_text(f"{server.url}/a\nnonsense\n")
    assert "line 2: not an http or https address" in night("mine").errors[0]
