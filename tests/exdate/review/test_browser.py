"""`exdate review` as a process of its own, used in headless Chromium."""

import signal
import socket
import subprocess
import sys
from functools import partial
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from exdate.errors import ExdateError
from tests.exdate.nightly.test_job import book_of, rows
from tests.exdate.review.visiting import ID, MISPRINTED, contents
from tests.sites import Answer

pytestmark = pytest.mark.slow


@pytest.fixture
def address(desk):
    desk.put("split.txt", MISPRINTED)
    desk.put("scan.pdf", "scan of a notice")
    desk.run(book=book_of(desk))
    command = [sys.executable, "-m", "exdate", "review", "--by", "ada", "--workspace", desk.workspace]
    # Whatever a shell starts in the background ignores Ctrl+C, and so would the server.
    heed_ctrl_c = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, preexec_fn=heed_ctrl_c) as server:
        try:
            yield server.stdout.readline().strip()
        finally:
            server.send_signal(signal.SIGINT)
    assert server.returncode == 0


@pytest.fixture
def page(browser, address):
    """Fails the test on a script error or a breach of the policy."""
    page = browser.new_page(viewport={"width": 1400, "height": 900})
    trouble = []
    page.on("pageerror", lambda error: trouble.append(error))
    page.on("console", lambda message: "Content Security Policy" in message.text and trouble.append(message.text))
    page.goto(address)
    yield page
    page.close()
    assert not trouble


def test_a_record_is_settled_in_three_clicks_and_one_typed_reason(desk, page):
    page.get_by_role("link", name="Decide", exact=True).first.click()
    expect(page.get_by_label("Reason")).to_be_focused()
    page.keyboard.type("the lot is a misprint")
    page.get_by_role("button", name="Correct to 50").click()
    expect(page.get_by_role("form", name="Preview")).to_contain_text("60 → 50")
    page.get_by_role("button", name="Save").click()
    expect(page.locator(".saved")).to_contain_text("Saved. Alfa is ready")
    assert [decision.why for decision in desk.notices[ID].decisions] == ["the lot is a misprint"]
    assert rows(desk.workspace / "adjusted-positions.csv")[0]["new_lot"] == "50"


def test_a_page_of_another_origin_changes_nothing_even_with_the_secret(desk, page, server):
    page.get_by_role("link", name="Decide", exact=True).first.click()
    page.get_by_label("Reason").fill("checked")
    page.get_by_role("button", name="Accept as read").click()
    form = page.get_by_role("form", name="Preview").evaluate("form => (form.action = form.action, form.outerHTML)")
    before = contents(desk.workspace)
    server.pages["/"] = Answer(form, headers={"Content-Type": "text/html; charset=utf-8"})
    page.goto(server.url)
    page.get_by_role("button", name="Save").click()
    expect(page.locator("body")).to_contain_text("did not come from a page of exdate review")
    assert contents(desk.workspace) == before


def test_no_page_is_wider_than_a_phone(page, address):
    page.set_viewport_size({"width": 375, "height": 700})
    widths = [page.evaluate("document.documentElement.scrollWidth")]
    for link in ("Enter by hand", "Decide"):
        page.goto(address)
        page.get_by_role("link", name=link, exact=True).first.click()
        page.get_by_label("Reason").fill("checked")
        widths.append(page.evaluate("document.documentElement.scrollWidth"))
    page.get_by_role("button", name="Correct to 50").click()
    expect(page.get_by_role("button", name="Save")).to_be_visible()
    assert [*widths, page.evaluate("document.documentElement.scrollWidth")] == [375] * 4


def test_it_listens_on_loopback_and_says_when_its_port_is_taken(desk, address):
    assert urlsplit(address).hostname == "127.0.0.1"
    with socket.create_server(("127.0.0.1", 0)) as taken, pytest.raises(ExdateError, match="another --port"):
        desk.exdate("review", "--port", taken.getsockname()[1])
