"""Manners and safety, seen from the server's side."""

import gzip
from datetime import UTC, datetime, timedelta
from email.utils import format_datetime
from itertools import pairwise
from types import SimpleNamespace

import pytest

from ingest.fetch import web
from tests.sites import Answer, html, pdf, serving


@pytest.fixture
def pauses(monkeypatch):
    """The client's sleeps, on a clock that only they advance."""
    taken = []
    monkeypatch.setattr(web, "time", SimpleNamespace(sleep=taken.append, monotonic=lambda: sum(taken)))
    return taken


@pytest.fixture(autouse=True)
def _notices(server):
    server.pages |= {f"/{name}.pdf": pdf(name) for name in "abcdefg"}


def test_every_request_names_the_program_and_its_operator(night, server):
    night.of_list("/a.pdf", contact="ops@example.invalid")
    assert [request.target for request in server.requests] == ["/robots.txt", "/a.pdf"]
    (agent,) = {request.headers["User-Agent"] for request in server.requests}
    assert agent.startswith("exdate/")
    assert agent.endswith("(ops@example.invalid)")


def test_requests_keep_their_distance(night, server):
    night.of_list("/a.pdf", "/b.pdf", delay_seconds=0.05)
    assert [later.at - earlier.at >= 0.05 for earlier, later in pairwise(server.requests)] == [True, True]


def test_a_longer_crawl_delay_wins(night, server, pauses):
    server.pages["/robots.txt"] = "User-agent: *\nCrawl-delay: 7\n"
    night.of_list("/a.pdf", "/b.pdf", delay_seconds=1)
    assert pauses == [7, 7]


def test_robots_wildcards_are_obeyed_even_after_a_redirect(night, server):
    server.pages["/robots.txt"] = (
        "\ufeffUser-agent: *\nDisallow: /*?filename\nDisallow: /*ord=\n"
        "Disallow: /*/avvisi-negoziazione/*.pdf$\nAllow: /x/avvisi-negoziazione/open.pdf$\n"
    )
    server.pages["/x/avvisi-negoziazione/open.pdf"] = pdf("open")
    server.pages["/moved"] = Answer(status=302, headers={"Location": "/x/avvisi-negoziazione/2.pdf"})
    forbidden = ["/a.pdf?filename=1", "/b.pdf?x=1&ord=up", "/x/avvisi-negoziazione/1.pdf", "/moved"]
    report = night.of_list(*forbidden, "/c.pdf", "/x/avvisi-negoziazione/open.pdf")
    assert ["robots.txt forbids" in error for error in report.errors] == [True] * 4
    asked = {request.target for request in server.requests}
    assert asked == {"/robots.txt", "/moved", "/c.pdf", "/x/avvisi-negoziazione/open.pdf"}


def test_rules_for_exdate_win_over_the_general_ones(night, server):
    server.pages["/robots.txt"] = "User-agent: *\nAllow: /\n\nUser-agent: exdate\nDisallow: /\n"
    assert "robots.txt forbids /a.pdf" in night.of_list("/a.pdf").errors[0]


def test_unreachable_robots_stops_the_source(night, server):
    server.pages["/robots.txt"] = Answer(status=503)
    (error,) = night.of_list("/a.pdf", "/b.pdf").errors
    assert "robots.txt cannot be read: the site answered 503" in error
    assert {request.target for request in server.requests} == {"/robots.txt"}


def test_500_is_retried_with_growing_pauses(night, server, pauses):
    server.faults["/a.pdf"] = [Answer(status=500)] * 3
    report = night.of_list("/a.pdf", backoff_seconds=2)
    assert (len(report.new), report.errors, pauses) == (1, [], [2, 4, 8])


def test_a_lasting_500_fails_that_address_only(night, server):
    server.pages["/a.pdf"] = Answer(status=500)
    report = night.of_list("/a.pdf", "/b.pdf")
    assert report.errors == [f"{server.url}/a.pdf: the site answered 500 Internal Server Error (tried 4 times)"]
    assert list(night.files().values()) == [pdf("b")]


def test_429_waits_as_long_as_it_is_asked(night, server, pauses):
    server.faults["/a.pdf"] = [Answer(status=429, headers={"Retry-After": "45"})]
    assert len(night.of_list("/a.pdf", backoff_seconds=2).new) == 1
    assert pauses == [45]


def test_a_pause_that_is_too_long_ends_the_night_for_that_host(night, server, pauses):
    server.faults["/a.pdf"] = [Answer(status=429, headers={"Retry-After": "3600"})]
    (error,) = night.of_list("/a.pdf", "/b.pdf").errors
    assert "pause of 3600 s" in error
    assert (pauses, server.asked("/b.pdf")) == ([], [])


def test_retry_after_may_be_a_date_or_nonsense():
    assert 80 < web.retry_after(format_datetime(datetime.now(UTC) + timedelta(seconds=90), usegmt=True)) <= 90
    assert [web.retry_after(text) for text in ("", "soon", "-5", "Mon, 01 Jan 2001 00:00:00 GMT")] == [0] * 4


def test_a_failing_site_is_left_alone_and_its_bad_files_do_not_starve_the_rest(night, server):
    paths = [f"/{name}.pdf" for name in "abcdefg"]
    server.pages |= dict.fromkeys(paths[:5], Answer(status=502))
    first = night.of_list(*paths, retries=0)
    assert "5 addresses in a row" in first.errors[-1]
    assert (first.new, len(night.of_list(*paths, retries=0).new)) == ([], 2)


@pytest.mark.parametrize(
    ("answer", "http", "cause"),
    [
        (Answer(pdf("new"), cut=50), {}, "cut off"),
        (Answer(pdf("new"), cut=50, framed=False), {}, "a PDF without its end"),
        (Answer(html("<p>Try later</p>"), headers={"Content-Type": "application/pdf"}), {}, "sent a web page"),
        (Answer(b""), {}, "empty"),
        (Answer(b"not gzip", headers={"Content-Encoding": "gzip"}), {}, "garbled"),
        (Answer(pdf("new"), status=206), {}, "206"),
        (Answer(status=403), {}, "403"),
        (Answer(status=404), {}, "404"),
        (Answer(status=302), {}, "302"),
        (Answer(status=302, headers={"Location": "/a.pdf"}), {}, "more than 5 redirects"),
        (Answer(status=302, headers={"Location": "http://[broken"}), {}, "a.pdf"),
        (Answer(status=302, headers={"Location": "file:///notice.pdf"}), {}, "not an http or https address"),
        (Answer(pdf("new"), stall=1), {"timeout_seconds": 0.3}, "no answer within 0.3 s"),
        (Answer(pdf("new"), drip=0.01), {"download_seconds": 0.1}, "took more than 0.1 s"),
        (Answer(pdf("x" * 2000)), {"max_megabytes": 0.001}, "larger than"),
        (Answer(pdf("x" * 2000), framed=False), {"max_megabytes": 0.001}, "larger than"),
        (
            Answer(gzip.compress(pdf("x" * 9000)), headers={"Content-Encoding": "gzip"}),
            {"max_megabytes": 0.001},
            "larger",
        ),
    ],
)
def test_a_bad_download_never_replaces_a_good_file(night, server, answer, http, cause):
    night.of_list("/a.pdf")
    before = night.files()
    server.pages["/a.pdf"] = answer
    (error,) = night.of_list("/a.pdf", retries=0, **http).errors
    assert cause in error
    assert night.files() == before


@pytest.mark.parametrize(
    ("good", "bad", "cause"),
    [
        (html("<p>Terms</p>"), html("<h1>Under maintenance</h1>"), "error page"),
        (html("<p>Terms</p>"), html("<p>Other terms</p>")[:-20], "cut off"),
        (html("<p>Terms</p>"), html("<p>Terms</p>" * 1_000_000), "larger than 10 MB"),
        ("Terms\n", "503 Service Unavailable\n", "error page"),
        ("Terms\n", html("<p>Log in</p>"), "expected text"),
    ],
    ids=["maintenance", "cut", "huge", "text-error", "page-for-text"],
)
def test_listed_pages_and_text_are_guarded_too(night, server, good, bad, cause):
    server.pages["/notice"] = good
    (path,) = night.of_list("/notice").new
    server.pages["/notice"] = bad
    assert cause in night("mine").errors[0]
    assert path.read_text() == good


def test_a_cut_off_download_is_tried_again(night, server):
    server.faults["/a.pdf"] = [Answer(pdf("a"), cut=50)]
    assert night.of_list("/a.pdf").errors == []
    assert list(night.files().values()) == [pdf("a")]


def test_a_redirect_to_another_host_is_followed_only_if_it_is_configured(night, server):
    with serving() as other:
        other.pages["/z.pdf"] = pdf("z")
        server.pages["/a.pdf"] = Answer(status=302, headers={"Location": f"{other.url}/z.pdf"})
        (error,) = night.of_list("/a.pdf").errors
        assert f"{other.host} is not among the source's hosts" in error
        assert (other.requests, night.files()) == ([], {})

        night.config.write_text(night.config.read_text() + f'hosts = ["{other.host}"]')
        assert night("mine").new[0].read_bytes() == pdf("z")
        assert [request.target for request in other.requests] == ["/robots.txt", "/z.pdf"]


def test_both_validators_are_sent_back_as_they_came(night, server):
    stamp = "Mon, 03 Jun 2024 10:00:00 GMT"
    server.faults["/a.pdf"] = [Answer(pdf("a"), headers={"ETag": 'W/"é"', "Last-Modified": stamp}), Answer(status=304)]
    (path,) = night.of_list("/a.pdf").new
    assert night("mine").unchanged == [path]
    (request,) = server.asked("/a.pdf")
    assert (request.headers["If-None-Match"], request.headers["If-Modified-Since"]) == ('W/"é"', stamp)


@pytest.mark.parametrize("first", ["/a.pdf", "/latest"], ids=["was-redirected", "was-direct"])
def test_validators_go_only_to_the_address_that_gave_them(night, server, first):
    def dated(name):
        return Answer(pdf(name), headers={"Last-Modified": "Mon, 03 Jun 2024 10:00:00 GMT"})

    server.pages |= {"/latest": Answer(status=302, headers={"Location": "/a.pdf"}), first: dated("a")}
    (path,) = night.of_list("/latest").new
    night("mine")
    assert [request.target for request in server.requests if "If-Modified-Since" in request.headers] == [first]

    server.pages |= {"/latest": Answer(status=302, headers={"Location": "/b.pdf"}), "/b.pdf": dated("b")}
    assert night("mine").changed == [path]
    assert "If-Modified-Since" not in server.asked("/b.pdf")[0].headers
    assert path.read_bytes() == pdf("b")


def test_not_modified_from_an_address_that_was_not_asked_so_is_an_error(night, server):
    night.of_list("/a.pdf")
    server.pages |= {"/a.pdf": Answer(status=302, headers={"Location": "/b.pdf"}), "/b.pdf": Answer(status=304)}
    assert "304" in night("mine").errors[0]


def test_robots_on_another_host_rule_this_one_and_open_no_door_to_that(night, server):
    with serving() as other:
        other.pages |= {"/rules.txt": "User-agent: *\nDisallow: /b.pdf\n", "/z.pdf": pdf("z")}
        server.pages["/robots.txt"] = Answer(status=301, headers={"Location": f"{other.url}/rules.txt"})
        server.pages["/c.pdf"] = Answer(status=302, headers={"Location": f"{other.url}/z.pdf"})
        forbidden, elsewhere = night.of_list("/a.pdf", "/b.pdf", "/c.pdf").errors
    assert "robots.txt forbids /b.pdf" in forbidden
    assert "not among the source's hosts" in elsewhere
    assert [request.target for request in other.requests] == ["/rules.txt"]
    assert list(night.files().values()) == [pdf("a")]
