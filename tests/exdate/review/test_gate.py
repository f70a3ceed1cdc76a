"""Each refused request is a complete one, which the last test shows to work when it comes from the page itself."""

from urllib.parse import urlencode

import pytest

from tests.exdate.review.visiting import ID, MISPRINTED, contents

#: `sent` fills in what stands in braces.
RECORD = "/{secret}/record/" + ID
OWN = {"Origin": "http://127.0.0.1:{port}"}


@pytest.fixture
def saving(desk, visitor):
    """The fields of a request that accepts a record."""
    desk.put("split.txt", MISPRINTED)
    desk.put("scan.pdf", "scan of a notice")
    desk.run()
    return visitor.open_record().press("Accept as read", {"why": "checked"}).sending("Save")[1]


def sent(visitor, path, fields=None, headers=()):
    headers = {name: value.format_map(vars(visitor)) for name, value in dict(headers).items()}
    return visitor.send(path.format_map(vars(visitor)), fields, headers)


@pytest.mark.parametrize(
    ("path", "headers"),
    [
        (f"/record/{ID}", OWN),
        (f"/guess/record/{ID}", OWN),
        ("/{secret:.20}/record/" + ID, OWN),
        (f"/%C3%A9/record/{ID}", OWN),
        (RECORD, {}),
        (RECORD, {"Origin": "null"}),
        (RECORD, {"Origin": "http://other.test"}),
        (RECORD, {"Origin": "http://127.0.0.1"}),
        (RECORD, {"Origin": "http://other.test:{port}", "Host": "other.test:{port}"}),
    ],
    ids=str,
)
def test_without_the_secret_or_from_another_origin_or_host_nothing_changes(desk, visitor, saving, path, headers):
    before = contents(desk.workspace)
    assert (sent(visitor, path, saving, headers).status, contents(desk.workspace)) == (403, before)


@pytest.mark.parametrize(
    ("path", "headers"),
    [("/", {}), ("/files.js", {}), (RECORD, {"Host": "other.test:{port}"}), (RECORD, {"Origin": "http://other.test"})],
    ids=str,
)
def test_nor_is_anything_shown(visitor, saving, path, headers):
    sent(visitor, path, headers=headers)
    assert (visitor.status, "Alfa" in visitor.body, visitor.secret in visitor.body) == (403, False, False)


def test_looking_and_previewing_change_no_file(desk, visitor, saving):
    before = contents(desk.workspace)
    assert visitor.open(f"record/{ID}?{urlencode(saving)}").status == 200
    assert visitor.press("Reject the notice", {"why": "trying"}).status == 200
    assert visitor.open().follow("Enter by hand").status == 200
    assert "scan.pdf" in visitor.open("files.js").body
    assert contents(desk.workspace) == before


@pytest.mark.parametrize(
    "path",
    ["store.sqlite", "static/x", "../private.txt", "record/../../private.txt", "enter/..%2Fprivate.txt", "record/.{}"],
)
def test_no_address_names_a_file(desk, visitor, saving, path):
    private = desk.workspace.parent / "private.txt"
    private.write_text("for nobody's eyes")
    visitor.open(path.format(private))
    assert (visitor.status, "eyes" in visitor.body) == (404, False)


def test_a_page_cannot_be_framed_cached_or_made_to_give_its_address_away(visitor, saving):
    headers = visitor.open_record().headers
    assert "frame-ancestors 'none'" in headers["Content-Security-Policy"]
    assert (headers["Cache-Control"], headers["Referrer-Policy"]) == ("no-store", "same-origin")


@pytest.mark.parametrize("host", ["127.0.0.1:{port}", "localhost:{port}"])
def test_the_same_request_from_the_page_itself_is_saved(desk, visitor, saving, host):
    sent(visitor, RECORD, saving, {"Host": host, "Origin": f"http://{host}"})
    assert (visitor.status, desk.statuses) == (303, ["ready"])
