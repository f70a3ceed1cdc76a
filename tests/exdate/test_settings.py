import tomllib
from datetime import date
from pathlib import Path

import pytest

from exdate.errors import ExdateError
from exdate.settings import Settings, addresses_to_notify, load_settings
from tests.exdate.nightly.desk import desk
from tests.normalise.linking.records import split

__all__ = ["desk"]


def loaded(workspace, text, encoding="utf-8"):
    (workspace / "exdate.toml").write_text(text, encoding)
    return load_settings(workspace)


def test_a_workspace_without_the_file_has_the_defaults(tmp_path):
    assert load_settings(tmp_path / "absent") == Settings()


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ('postions = "a"', "unknown key postions (did you mean positions?)"),
        ('[[stocks]]\nnames = ["a", "b"]\nisn = "c"', "unknown key stocks.1.isn (did you mean isin?)"),
        ('[[stocks]]\nnames = ["a"]\nisin = "CH0319416937"', "CH0319416937 is not an ISIN"),
        ('[[stocks]]\nnames = ["a"]', "give a second name or an isin"),
        ('[columns]\nwatch = "book"', "watch is a setting of its own; move it above"),
        ('[values.kind]\nnotify = ["mailto://a:hunter2@127.0.0.1"]', "notify is a setting of its own"),
        ('[[stocks]]\nnames = ["a", "b"]\nwatch = "book"', "watch is a setting of its own"),
        ('watch = "books"', "watch: it must be 'all' or 'book'"),
        ('notify = "mailto://a:hunter2@127.0.0.1"', "notify must be a list"),
        ('notify = ["mailto://a:hunter2@127.0.0.1"', "is not valid TOML"),
        (r'positions = "C:\new\book.csv"', "put the path in single quotes"),
        (r'positions = "C:\Users\book.csv"', "goes in single quotes"),
    ],
)
def test_what_is_not_understood_is_refused_without_showing_an_address(tmp_path, text, told):
    with pytest.raises(ExdateError) as refusal:
        loaded(tmp_path, text)
    assert (told in str(refusal.value), "hunter2" in str(refusal.value)) == (True, False)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_file_is_read_as_windows_editors_save_it(tmp_path, encoding):
    assert loaded(tmp_path, "[columns]\r\nlot = 'Größe'\r\n", encoding).columns == {"lot": "Größe"}


@pytest.mark.parametrize(
    "text",
    ['folder = inbox\nnotify = [\n  "${A}",\n]\nwatch = ', '# notify = ["${B}"]\n[columns]\nnotify = ["${A}"]'],
)
def test_a_mistake_elsewhere_in_the_file_leaves_somebody_to_tell(tmp_path, text):
    with pytest.raises(ExdateError):
        loaded(tmp_path, text)
    assert addresses_to_notify(tmp_path) == ("${A}",)


def test_a_path_is_shortened_unless_the_workspace_is_a_link(tmp_path):
    (workspace := tmp_path / "deep/out").mkdir(parents=True)
    (link := tmp_path / "link").symlink_to(workspace)
    assert loaded(workspace, 'positions = "../book.csv"').positions == tmp_path / "deep/book.csv"
    assert load_settings(link).positions.resolve() == tmp_path / "deep/book.csv"


def test_a_relative_path_starts_at_the_workspace_unless_it_is_only_in_the_working_directory(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (workspace := tmp_path / "out").mkdir()
    for path in ("here.csv", "both.csv", "out/both.csv"):
        Path(path).touch()
    settings = loaded(workspace, 'folder = "new"\npositions = "here.csv"\nprices = "both.csv"')
    assert (settings.folder, settings.positions) == (workspace / "new", Path("here.csv"))
    assert settings.prices == workspace / "both.csv"


@pytest.mark.parametrize(
    ("today", "book"),
    [((2024, 6, 10), (2024, 6, 7)), ((2024, 4, 2), (2024, 3, 28)), ((2024, 8, 16), (2024, 8, 15))],
    ids=["Monday", "after Easter", "after a holiday in Milan alone"],
)
def test_the_previous_trading_day_is_that_of_any_venue(today, book):
    assert Settings(book_date="previous_trading_day").date_of_book(date(*today)) == date(*book)


def test_a_flag_wins_over_the_file(desk, tmp_path):
    desk.configure(positions="absent.csv")
    (book := tmp_path / "book.csv").write_text("company,kind,price,lot\nAlfa,future,2,500\n")
    (other := tmp_path / "other").mkdir()
    desk.put("a.txt", split())
    assert desk.night(3, flags=(other, "--positions", book)).exit_code == 0
    assert (desk.records, desk.summary["positions"]["rows"]) == ({}, 1)


def test_a_run_without_a_folder_says_where_to_give_one(desk):
    with pytest.raises(ExdateError, match=r"name the FOLDER .*exdate init"):
        desk.exdate("run")


def test_init_writes_a_file_with_which_the_scheduled_line_is_exdate_run(desk, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    desk.workspace = Path("out")
    Path("book.csv").write_text("Account,Company,Kind,Settlement Price,Contract Size,Qty\nA,Alfa,future,2,500,3\n")
    desk.put("a.txt", split())
    assert desk.exdate("init", "inbox", "--positions", "book.csv").exit_code == 0
    written = tomllib.loads(Path("out/exdate.toml").read_text("utf-8"))
    assert (written["folder"], written["columns"]["lot"]) == ("../inbox", "Contract Size")
    monkeypatch.chdir(desk.inbox)
    desk.workspace = tmp_path / "out"
    assert (desk.night(10).exit_code, desk.summary["bookings"]) == (0, 2)
    with pytest.raises(ExdateError, match="exists already"):
        desk.exdate("init")


def test_init_asks_for_what_it_cannot_tell_and_no_header_becomes_a_setting(desk, tmp_path):
    (book := tmp_path / "book.csv").write_text('company,kind,price,Zq9,"a\nwatch = 1"\nAlfa,TK,2,500,x\n')
    said = desk.exdate("init", desk.inbox, "--positions", book).stderr
    assert ("header for: lot" in said, "words mean: TK" in said) == (True, True)
    assert (load_settings(desk.workspace).watch, "lot" in load_settings(desk.workspace).columns) == ("all", False)


def test_init_refuses_an_unknown_source_and_names_a_missing_file(desk):
    with pytest.raises(ExdateError, match="eurx"):
        desk.exdate("init", desk.inbox, "--fetch", "eurx")
    assert "closes.csv does not exist yet" in desk.exdate("init", desk.inbox, "--prices", "closes.csv").stderr


def test_every_example_in_the_file_is_a_valid_setting(desk):
    desk.exdate("init", desk.inbox)
    lines = (desk.workspace / "exdate.toml").read_text("utf-8").splitlines()
    text = "\n".join(line.removeprefix("# ") if " = " in line or line.startswith("# [") else line for line in lines)
    assert loaded(desk.workspace, text).model_fields_set == set(Settings.model_fields)
