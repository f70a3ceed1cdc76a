"""The report as an operator uses it, opened from disk in headless Chromium."""

import shutil
from io import BytesIO

import pytest
from PIL import Image
from playwright.sync_api import expect

from exdate.labels import printable
from exdate.overview import Unparsed
from exdate.report.site import write_report
from normalise.linking.comparing import Change
from normalise.linking.links import Link
from tests.exdate.specimens import HOSTILE, notice, overview, pdf, pending, record, stated

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    hostile = record(
        3, company=HOSTILE, condition=HOSTILE, evidence=[stated("company", f"[x] {HOSTILE}", agrees=False)]
    )
    view = overview(
        notice(record(), pdf(), links=(Link(hostile.id, "other_products"),)),
        notice(pending(), attention=("the ex date is the next trading day",)),
        notice(hostile, attention=(HOSTILE,)),
        *(record(n, company=f"Old {n}", published=None, cum_date="2020-06-05", evidence=[]) for n in range(10, 80)),
        run={"new": (hostile.id,), "changed": {record().id: (Change("factor", HOSTILE, "10"),)}},
        failed=(Unparsed(HOSTILE, "the file is empty"),),
        ignored=tuple(Unparsed(f"other-{n}.pdf", "not an adjustment") for n in range(500)),
    )
    return write_report(tmp_path_factory.mktemp("a folder #1"), view)


@pytest.fixture
def page(browser, report):
    """Fails the test on a script error, a breach of the policy or a request for anything but a file."""
    page = browser.new_page(viewport={"width": 1400, "height": 900})
    trouble = []
    page.on("pageerror", lambda error: trouble.append(error))
    page.on("console", lambda message: "Content Security Policy" in message.text and trouble.append(message.text))
    page.on("request", lambda request: request.url.startswith("file:") or trouble.append(request.url))
    page.goto(report.as_uri())
    yield page
    page.close()
    assert not trouble


def open_record(page, words):
    page.get_by_label("Search the records").fill(words)
    page.keyboard.press("Enter")
    expect(page.locator("article h1")).to_be_visible()


def test_it_opens_on_what_needs_a_person(page):
    expect(page.locator("h1")).to_have_text("3 items need a person")
    expect(page.locator("#open .item code").first).to_contain_text("exdate resolve borsa_italiana:2024:2 --factor K")
    expect(page.locator("#upcoming time")).to_have_text(["Mon 10 Jun 2024"])
    expect(page.locator("#changes ins")).to_have_text("10")


def test_the_table_is_searched_filtered_sorted_and_paged(page):
    names = page.locator("#records tbody a")
    expect(names).to_have_count(50)
    page.locator("#records [data-more]").click()
    expect(names).to_have_count(73)
    page.get_by_role("button", name="Company").click()
    page.get_by_role("button", name="Company").click()
    expect(names.first).to_have_text("Old 79")
    page.get_by_label("Search the records").fill("SOCIETA reverse")
    expect(names).to_have_text(["Alfa Società"])
    page.locator(".tally [data-filter=pending]").click()
    expect(names).to_have_count(2)
    page.get_by_label("Event", exact=True).select_option("Rights issue")
    expect(names).to_have_text(["Beta"])
    page.get_by_label("Venue").select_option("Eurex")
    expect(page.locator("#records [role=status]")).to_have_text("No records")


def test_a_record_sets_italian_beside_english_with_the_values_highlighted(page):
    open_record(page, "alfa")
    marks = page.locator("[data-field=factor] mark")
    expect(marks).to_have_text(["10,000000", "10.000000"])
    italian, english = (mark.bounding_box() for mark in marks.all())
    assert italian["x"] < english["x"]
    assert italian["y"] == english["y"]
    expect(page.locator(".checks .passed")).to_have_count(len(record().checks))


def test_the_box_stands_round_the_value_on_the_picture_of_the_page(page):
    open_record(page, "alfa")
    page.locator("[data-field=factor]").get_by_role("button", name="page 2").click()
    box = page.locator("figure[data-page='2'] rect.selected")
    expect(box).to_be_in_viewport()
    page.wait_for_load_state("networkidle")
    shot = Image.open(BytesIO(box.screenshot())).convert("L")
    darkest, _ = shot.crop((5, 5, shot.width - 5, shot.height - 5)).getextrema()
    assert darkest < 110


def test_hostile_markup_stays_text(page):
    expect(page.locator("#open h3 a").nth(1)).to_have_text(printable(HOSTILE))
    open_record(page, "onerror")
    expect(page.locator("article h1")).to_contain_text(printable(HOSTILE))
    expect(page.locator("blockquote.dissent")).to_contain_text(printable(HOSTILE))
    assert page.locator("img").count() == 0
    assert page.evaluate("window.pwned") is None


def test_the_keyboard_alone_gets_there_and_back(page):
    page.keyboard.press("/")
    page.keyboard.type("2024-06-10")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.locator("article h1")).to_be_focused()
    page.keyboard.press("ArrowDown")
    page.keyboard.press("ArrowDown")
    expect(page.locator(".field.selected")).to_contain_text("Ratio")
    page.keyboard.press("j")
    expect(page.locator("article h1")).to_contain_text("Beta")
    page.keyboard.press("Escape")
    expect(page.locator("#records tbody a").first).to_be_focused()


def test_an_ignored_file_is_found_among_those_not_yet_loaded(page):
    expect(page.locator("#files [role=status]")).to_have_text("20 of 501 files")
    page.get_by_label("Search the files").fill("other-499")
    expect(page.locator("#files td")).to_have_text(["other-499.pdf", "not an adjustment", "ignored"])


def test_nothing_overflows_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 740})
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    open_record(page, "alfa")
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_without_its_folder_the_page_says_so(page, report, tmp_path):
    page.goto(f"{shutil.copy(report, tmp_path / 'alone.html').as_uri()}#record/borsa_italiana:2024:1")
    expect(page.locator("article")).to_contain_text("is not beside this file")
