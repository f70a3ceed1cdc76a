"""The command line's frame, `run` and `list`."""

import csv
import json
import os
import pty
import subprocess
import sys
from contextlib import suppress
from datetime import date, timedelta

import pytest
from typer.testing import CliRunner

from exdate import cli
from normalise.venues.calendars import next_trading_day
from tests.exdate.nightly.desk import STAND_IN, desk
from tests.normalise.linking.records import ISIN, result, rights, split

__all__ = ["desk"]

SOON = next_trading_day("eurex", date.today() + timedelta(days=40))


def fails(monkeypatch, capsys, *arguments):
    monkeypatch.setattr(sys, "argv", ["exdate", *map(str, arguments)])
    with pytest.raises(SystemExit) as stop:
        cli.main()
    assert stop.value.code == 2
    return capsys.readouterr().err


@pytest.mark.parametrize("name", cli.COMMANDS)
def test_every_command_has_an_example(name):
    assert f"Example: exdate {name}" in CliRunner().invoke(cli.app, [name, "--help"]).stdout


def test_version():
    assert CliRunner().invoke(cli.app, ["--version"]).stdout.startswith("exdate 0.")


def test_the_shell_completes_commands():
    asked = {"_EXDATE_COMPLETE": "complete_bash", "COMP_WORDS": "exdate res", "COMP_CWORD": "1"}
    done = subprocess.run([sys.executable, "-m", "exdate"], env=os.environ | asked, capture_output=True, text=True)
    assert done.stdout.split() == ["resolve"]


@pytest.mark.parametrize("quiet_night", [False, True])
def test_help_and_a_quiet_night_import_nothing_heavy(desk, quiet_night):
    desk.put("split.txt", split())
    desk.run()
    arguments = ["run", desk.inbox, "--workspace", desk.workspace] if quiet_night else ["--help"]
    command = [sys.executable, "-X", "importtime", "-m", "exdate", *arguments]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "typer" in imported
    assert not imported & {"spacy", "pandas", "pdfplumber"}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["run", "absent"], "absent does not exist"),
        (["run", ".", "--positions", "absent.csv"], "absent.csv does not exist"),
        (["run", ".", "--as-of", "2024-06-07"], "--positions"),
        (["run", ".", "--workspace", "file"], "cannot use file as the workspace"),
        (["list"], "has no store"),
        (["list", "--from", "07/06/2024"], "is not a date"),
        (["resolve", "eurex:2010:140", "--accept"], "--why"),
        (["resolve", "eurex:2010:140", "--accept", "--why", "seen"], "has no store"),
        (["explain", "absent.pdf"], "is not a file"),
    ],
)
def test_what_cannot_run_says_why_and_leaves_nothing(arguments, message, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "file").touch()
    assert message in fails(monkeypatch, capsys, *arguments)
    assert [path.name for path in tmp_path.iterdir()] == ["file"]


def test_a_bug_is_one_line(monkeypatch, capsys):
    monkeypatch.setattr(cli, "app", lambda prog_name: 1 / 0)
    assert fails(monkeypatch, capsys).startswith("exdate: internal error (ZeroDivisionError")


def test_the_summary_shows_the_news_and_keeps_text_inert(desk):
    desk.put("split.txt", split(company="[red]Alfa\x1b[2J"))
    desk.put("cut\x1b.txt", "{")
    done = desk.exdate("run", desk.inbox)
    assert done.exit_code == 1
    assert "\x1b" not in done.stdout
    for part in ("borsa_italiana:2024:1", "[red]Alfa", "Reverse split", "2024-06-10", "the file is cut off", "1 ready"):
        assert part in done.stdout
    printed = json.loads(desk.exdate("run", desk.inbox, "--json").stdout)
    assert printed == json.loads((desk.workspace / "summary.json").read_text())


def test_a_terminal_gets_a_progress_bar(desk, pytestconfig):
    desk.put("split.txt", split())
    ours, theirs = pty.openpty()
    command = [*STAND_IN, "run", desk.inbox, "--workspace", desk.workspace, "--json"]
    options = {"cwd": pytestconfig.rootpath, "env": os.environ | {"TERM": "xterm"}}
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=theirs, **options) as run:
        os.close(theirs)
        screen = b""
        with suppress(OSError), os.fdopen(ours, "rb", 0) as terminal:
            while chunk := terminal.read(4096):
                screen += chunk
        assert json.loads(run.stdout.read())["exit_status"] == 0
    assert b"1/1" in screen


@pytest.fixture
def stocked(desk):
    desk.put("1.txt", rights(company="Società Alfa"))
    desk.put("2.txt", result(company="Società Alfa"))
    desk.put("3.txt", rights("eurex:2024:3", company="Beta AG", isin=ISIN, ex_date=SOON, published=None))
    desk.put("4.txt", rights("eurex:2024:4", company="Gamma", ex_date=None))
    desk.run()
    return desk


def test_list_filters(stocked):
    expected = {
        "": "1234",
        "--company societa": "12",
        f"--isin {ISIN.lower()}": "3",
        "--venue eurex --status pending": "34",
        "--from 2024-06-10 --to 2024-06-10": "12",
        "--from 2024-06-11": "3",
        "--upcoming": "3",
        "--status review": "",
        "--status ready": "12",
        "--status superseded": "1",
    }
    for flags, numbers in expected.items():
        lines = stocked.exdate("list", *flags.split(), "--format", "json").stdout.splitlines()
        assert "".join(json.loads(line)["notice_number"] for line in lines) == numbers, flags


def test_list_as_csv_and_as_a_table(stocked):
    rows = csv.DictReader(stocked.exdate("list", "--format", "csv").stdout.splitlines())
    assert [row["superseded_by"] for row in rows] == ["borsa_italiana:2024:2", "", "", ""]
    lines = stocked.exdate("list").stdout.splitlines()
    assert [line.split()[-1] for line in lines[2:]] == ["superseded", "ready", "pending", "pending"]


def test_adjust_says_that_a_notice_is_superseded(stocked, tmp_path):
    (book := tmp_path / "book.csv").write_text("kind,price,lot\nfuture,4,500\n")
    said = [stocked.exdate("adjust", f"borsa_italiana:2024:{number}", "--positions", book).stderr for number in (1, 2)]
    assert ["superseded by borsa_italiana:2024:2" in each for each in said] == [True, False]


def test_an_id_stays_whole_in_a_table_without_news(desk):
    desk.put("split.txt", split(factor="7"))
    desk.run()
    assert desk.exdate("run", desk.inbox).stdout.splitlines()[2].split()[0] == "borsa_italiana:2024:1"
