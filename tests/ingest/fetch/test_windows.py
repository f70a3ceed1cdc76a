"""What Windows does differently, simulated."""

from pathlib import Path

import pytest

from exdate.errors import ExdateError
from tests.sites import pdf


def test_a_file_that_a_viewer_holds_open_fails_alone_and_is_made_up(night, server, monkeypatch):
    server.pages |= {"/a.pdf": pdf("a"), "/b.pdf": pdf("b")}
    held, other = night.of_list("/a.pdf", "/b.pdf").new
    server.pages |= {"/a.pdf": pdf("new a"), "/b.pdf": pdf("new b")}
    replace = Path.replace

    def refusing(part, target):
        if target == held:
            raise PermissionError(13, "Access is denied")
        return replace(part, target)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", refusing)
        report = night("mine")
    assert (report.changed, "close it" in report.errors[0]) == ([other], True)
    assert night.files() == {held.name: pdf("a"), other.name: pdf("new b")}
    assert night("mine").changed == [held]


def test_no_name_is_a_device_or_differs_from_another_only_in_case(night, server):
    keys = ("aB", "Ab", "NUL")
    server.pages |= {f"/{key}.pdf": pdf(key) for key in keys}
    addresses = [f"{server.url}/{key}.pdf" for key in keys]
    night.configure(f"[sources.mine]\nkind = 'list'\naddresses = {addresses}\npage_key = '(\\w+)\\.pdf'")
    paths = night("mine").new
    assert len({path.name.lower() for path in paths} - {"nul.pdf"}) == 3
    assert sorted(night("mine").unchanged) == sorted(paths)


def test_files_that_powershell_wrote_are_read(night, server):
    server.pages["/a.pdf"] = pdf("a")
    night.configure("[sources.mine]\nkind = 'list'\nfile = 'mine.txt'")
    night.config.write_text(night.config.read_text(), "utf-16", newline="\r\n")
    (night.workspace / "mine.txt").write_text(f"{server.url}/a.pdf\r\n", "utf-16")
    assert len(night("mine").new) == 1


@pytest.mark.parametrize(
    ("text", "remedy"),
    [
        ("[sources.mine]\nkind = 'list'\nfile = \"C:\\Users\\desk\\mine.txt\"", "single quotes"),
        ("[sources.aux]\nkind = 'list'\nfile = 'mine.txt'", "no folder named 'aux'"),
    ],
)
def test_a_configuration_that_cannot_work_says_why(night, text, remedy):
    night.configure(text)
    with pytest.raises(ExdateError, match=remedy):
        night("mine")
