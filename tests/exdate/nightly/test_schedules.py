"""The scheduled lines of docs/operation.md, each started as its scheduler would start it."""

import configparser
import re
import shlex
import shutil
import subprocess
from datetime import UTC, datetime
from pathlib import Path, PureWindowsPath

import pytest
from typer.testing import CliRunner

from exdate.cli import app
from exdate.nightly import job
from tests.exdate.nightly.test_fresh_exports import AFTER, BEFORE
from tests.normalise.linking.records import split

MANUAL = (Path(__file__).parents[3] / "docs/operation.md").read_text("utf-8")
HOME = "/srv/exdate"


def example(start):
    (block,) = re.findall(rf"```{start}\n(.*?)```", MANUAL, re.DOTALL)
    return block


def cron(home):
    """Each scheduler gives its working directory, and the program with its arguments."""
    line = re.fullmatch(r"30 5 \* \* 1-5 +cd (\S+) && (.*) >> run.log 2>&1\n", example("crontab"))
    return line[1].replace(HOME, str(home)), shlex.split(line[2])


def systemd(home):
    unit = configparser.ConfigParser()
    unit.read_string(example("ini\n# exdate.service").replace(HOME, str(home)))
    return unit["Service"]["WorkingDirectory"], shlex.split(unit["Service"]["ExecStart"])


def task_scheduler(home):
    """A task starts in a folder of the system's."""
    words = map(PureWindowsPath, re.search(r'/tr "(.*)"', example("bat"))[1].split())
    (system := home.parent / "System32").mkdir()
    return system, [word.as_posix().replace("C:/exdate", str(home)) for word in words]


@pytest.mark.parametrize("scheduler", [cron, systemd, task_scheduler])
def test_a_fresh_export_before_on_and_after_the_ex_date(desk, monkeypatch, scheduler):
    def export(row):
        (home / "book.csv").write_text(f"account,company,kind,price,lot,quantity\n{row}\n")

    home = desk.inbox.parent / "exdate"
    desk.inbox, desk.workspace = home / "inbox", home / "exdate-out"
    desk.put("a.txt", split())
    export(BEFORE)
    monkeypatch.chdir(home)
    assert CliRunner().invoke(app, ["init", "inbox", "--positions", "book.csv"]).exit_code == 0
    directory, (program, *arguments) = scheduler(home)
    assert Path(directory, program).relative_to(home).as_posix() in (".venv/bin/exdate", ".venv/Scripts/exdate.exe")
    monkeypatch.chdir(directory)
    for day, row, lots in ((7, BEFORE, []), (10, BEFORE, ["500", "50"]), (11, AFTER, []), (12, AFTER, [])):
        export(row)
        monkeypatch.setattr(job, "clock", lambda day=day: datetime(2024, 6, day, 5, 30, tzinfo=UTC))
        assert CliRunner().invoke(app, arguments).exit_code == 0
        assert [line["lot"] for line in desk.rows("bookings.csv")] == lots


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("systemd-analyze"), reason="systemd is not installed")
def test_systemd_finds_no_fault_in_the_units(tmp_path):
    (program := tmp_path / ".venv/bin/exdate").parent.mkdir(parents=True)
    program.touch(mode=0o755)
    units = [tmp_path / "exdate.service", tmp_path / "exdate.timer"]
    for unit in units:
        unit.write_text(example(f"ini\n# {unit.name}").replace(HOME, str(tmp_path)))
    verdict = subprocess.run(["systemd-analyze", "verify", *units], capture_output=True, text=True, check=False)
    assert (verdict.returncode, "exdate." in verdict.stderr) == (0, False), verdict.stderr
