"""RSS and Atom feeds: no entry is lost without a word."""

from datetime import date

import pytest

from ingest.readers import read
from tests.sites import html, pdf

RSS = """<?xml version="1.0"?><rss version="2.0"><channel><link>/</link>
<item><link>/n/1</link><enclosure url="/n/2.pdf"/><pubDate>Tue, 18 Jun 2024 09:00:00 +0200</pubDate></item>
<item><link>/n/old</link><pubDate>Tue, 02 Jan 2024 09:00:00 +0200</pubDate></item></channel></rss>"""
ATOM = """<feed xmlns="http://www.w3.org/2005/Atom" xml:base="/n/"><link rel="next" href="/more"/>
<entry><link href="1"/><link rel="edit" href="edit"/><updated>2024-06-18T09:00:00Z</updated></entry></feed>"""
RDF = """<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://purl.org/rss/1.0/"><channel/>
<item><link>/n/1</link></item><item><link>/n/2.pdf</link></item></r:RDF>"""


@pytest.fixture
def feed(night, server):
    server.pages |= {"/n/1": html("<p>One</p>"), "/n/2.pdf": pdf("two")}
    server.pages["/more"] = '<feed xmlns="http://www.w3.org/2005/Atom"><entry><link href="/n/2.pdf"/></entry></feed>'
    night.configure(f'[sources.news]\nkind = "feed"\naddress = "{server.url}/feed"')

    def fetch(text, **options):
        server.pages["/feed"] = text
        return night("news", **options)

    return fetch


@pytest.mark.parametrize("text", [RSS, ATOM, RDF], ids=["rss", "atom", "rdf"])
def test_feeds(feed, text):
    report = feed(text)
    assert (sorted(path.suffix for path in report.new), report.errors) == ([".html", ".pdf"], [])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (html(""), "not well-formed"),
        ("<html/>", "is <html>"),
        (RSS[:150], "not well-formed"),
        ("", "not well-formed"),
        ("<rss><channel><item/></channel></rss>", "no item"),
    ],
)
def test_a_broken_feed_is_an_error(feed, text, cause):
    assert cause in feed(text).errors[0]


def test_a_feed_that_has_moved_on_during_an_outage_says_so_once(feed):
    feed(RSS)
    later = "<rss><channel><item><link>/more</link><pubDate>01 Aug 2024 09:00 GMT</pubDate></item></channel></rss>"
    assert feed(later, today=date(2024, 8, 2)).errors == [
        "the feed starts on 2024-08-01: entries since 2024-06-20 may have been missed"
    ]
    assert feed(later, today=date(2024, 8, 3)).errors == []


def test_a_feed_cannot_read_local_files(feed, server, tmp_path):
    (tmp_path / "private").write_text("private")
    feed(
        f'<!DOCTYPE rss [<!ENTITY e SYSTEM "{(tmp_path / "private").as_uri()}">]>'
        "<rss><channel><item><link>/n/1&e;</link></item></channel></rss>"
    )
    assert [request.target for request in server.requests] == ["/robots.txt", "/feed", "/n/1"]


def atom(*entries, following=None, relation="next"):
    link = f'<link rel="{relation}" href="{following}"/>' if following else ""
    items = "".join(f"<entry>{entry}</entry>" for entry in entries)
    return f'<feed xmlns="http://www.w3.org/2005/Atom">{link}{items}</feed>'


@pytest.mark.parametrize(
    "text",
    [
        "<content>Lots &lt; 500 double.</content>",
        '<content type="html">&lt;p&gt;Lots &amp;lt; 500 double.&lt;/p&gt;</content>',
        '<content type="xhtml"><x:p xmlns:x="http://www.w3.org/1999/xhtml">Lots &lt; 500 double.</x:p></content>',
        "<content/><summary>Lots &lt; 500 double.</summary>",
    ],
    ids=["text", "html", "xhtml", "summary"],
)
def test_an_entry_without_a_link_is_saved_as_a_page(feed, server, text):
    entry = f"<id>urn:example:7</id><title>Müller AG</title>{text}"
    first = feed(atom(entry))
    (path,) = first.new
    assert (read(path.read_bytes()).text, first.errors) == ("Müller AG\nLots < 500 double.", [])
    assert feed(atom(entry)).unchanged == [path]
    assert feed(atom(entry.replace("500", "600"))).changed == [path]
    later = feed(atom(), today=date(2024, 6, 21))
    assert (later.errors, [request.target for request in server.requests]) == ([], ["/robots.txt", "/feed"])


@pytest.mark.parametrize(
    "entry", ['<content src="/n/2.pdf"/>', '<content type="html">&lt;a href="/n/2.pdf"&gt;Terms&lt;/a&gt;</content>']
)
def test_a_file_that_only_the_content_names_is_fetched(feed, night, entry):
    assert feed(atom(entry)).errors == []
    assert pdf("two") in night.files().values()


def test_an_entry_with_nothing_to_save_is_named_while_it_is_recent(feed):
    bare = "<title>{}</title><updated>2024-{}-18T09:00:00Z</updated>"
    report = feed(atom('<link href="/n/1"/>', bare.format("New", "06"), bare.format("Old", "01")))
    (error,) = report.errors
    assert (len(report.new), "the entry 'New' has neither a link nor text" in error) == (1, True)


def paged(server, *months, relation="next"):
    """A page for each list of months, and the text of the first."""
    for number, page in enumerate(months):
        entries = [f'<link href="/{number}-{month}.pdf"/><updated>2024-{month:02}-18</updated>' for month in page]
        server.pages |= {f"/{number}-{month}.pdf": pdf(month) for month in page}
        following = f"/page{number + 1}" if number + 1 < len(months) else None
        server.pages[f"/page{number}"] = atom(*entries, following=following, relation=relation)
    return server.pages["/page0"]


@pytest.mark.parametrize(
    "months",
    [[[1, 2], [3, 4], [6]], [[2, 1], [4, 3], [6]], [[1], [1], [6]], [[1], [], [6]], [[1, 5], [2, 3], [6]]],
    ids=["ascending", "each-page-descending", "one-day", "an-empty-page", "an-old-entry-edited"],
)
def test_a_feed_that_is_paged_oldest_first_is_read_to_its_end(feed, night, server, months):
    assert feed(paged(server, *months)).errors == []
    assert list(night.files().values()) == [pdf(6)]


@pytest.mark.parametrize("relation", ["next", "prev-archive"])
def test_a_feed_that_is_paged_newest_first_is_read_only_as_far_as_needed(feed, server, relation):
    assert len(feed(paged(server, [6], [6, 4], [4, 3], [2], relation=relation)).new) == 2
    assert (len(server.asked("/page2")), server.asked("/page3")) == (1, [])


def test_empty_pages_in_a_circle_are_an_error(feed):
    assert "paging does not advance" in feed(atom(following="/feed")).errors[0]
