"""Each refused request is a complete one, which the last test shows to work when it comes from the page itself."""

from urllib.parse import urlencode

import pytest

from tests.exdate.review.visiting import ID, MISPRINTED, ORIGIN, PORT, RECORD, SECRET, contents


@pytest.fixture
def saving(desk, visitor):
    """The fields of a request that accepts a record."""
    desk.put("split.txt", MISPRINTED)
    desk.put("scan.pdf", "scan of a notice")
    desk.run()
    return visitor.open(RECORD).press("Accept as read", {"why": "checked"}).sending("Save")[1]


@pytest.mark.parametrize(
    ("path", "headers"),
    [
        (f"/record/{ID}", {"Origin": ORIGIN}),
        (f"/guess/record/{ID}", {"Origin": ORIGIN}),
        (f"/{SECRET[:-1]}/record/{ID}", {"Origin": ORIGIN}),
        (f"/é/record/{ID}", {"Origin": ORIGIN}),
        (RECORD, {}),
        (RECORD, {"Origin": "null"}),
        (RECORD, {"Origin": "http://other.test"}),
        (RECORD, {"Origin": f"http://127.0.0.1:{PORT + 1}"}),
        (RECORD, {"Origin": f"http://other.test:{PORT}", "Host": f"other.test:{PORT}"}),
    ],
    ids=str,
)
def test_without_the_secret_or_from_another_origin_nothing_changes(desk, visitor, saving, path, headers):
    before = contents(desk.workspace)
    response = visitor.client.post(path, base_url=ORIGIN, data=saving, headers=headers)
    assert (response.status_code, contents(desk.workspace)) == (403, before)


@pytest.mark.parametrize(
    ("path", "headers"),
    [("/", {}), ("/files.js", {}), (RECORD, {"Host": f"other.test:{PORT}"}), (RECORD, {"Origin": "http://other.test"})],
    ids=str,
)
def test_nor_is_anything_shown(visitor, saving, path, headers):
    response = visitor.client.get(path, base_url=ORIGIN, headers=headers)
    assert (response.status_code, "Alfa" in response.text, SECRET in response.text) == (403, False, False)


def test_looking_and_previewing_change_no_file(desk, visitor, saving):
    before = contents(desk.workspace)
    assert visitor.open(f"{RECORD}?{urlencode(saving)}").status == 200
    assert visitor.press("Reject the notice", {"why": "trying"}).status == 200
    assert visitor.open().follow("Enter by hand").status == 200
    assert "scan.pdf" in visitor.client.get(f"/{SECRET}/files.js", base_url=ORIGIN).text
    assert contents(desk.workspace) == before


@pytest.mark.parametrize(
    "path",
    ["store.sqlite", "static/x", "../private.txt", "record/../../private.txt", "enter/..%2Fprivate.txt", "enter/{}"],
)
def test_no_address_names_a_file(desk, visitor, saving, path):
    private = desk.workspace.parent / "private.txt"
    private.write_text("for nobody's eyes")
    response = visitor.client.get(f"/{SECRET}/{path.format(private)}", base_url=ORIGIN, follow_redirects=True)
    assert (response.status_code, "nobody's eyes" in response.text) == (404, False)


def test_a_page_cannot_be_framed_cached_or_made_to_give_its_address_away(visitor, saving):
    headers = visitor.client.get(RECORD, base_url=ORIGIN).headers
    assert "frame-ancestors 'none'" in headers["Content-Security-Policy"]
    assert (headers["Cache-Control"], headers["Referrer-Policy"]) == ("no-store", "same-origin")


@pytest.mark.parametrize("origin", [ORIGIN, f"http://localhost:{PORT}"])
def test_the_same_request_from_the_page_itself_is_saved(desk, visitor, saving, origin):
    response = visitor.client.post(RECORD, base_url=origin, data=saving, headers={"Origin": origin})
    assert (response.status_code, desk.statuses) == (303, ["ready"])
