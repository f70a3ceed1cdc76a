"""An inbox and a workspace, and the nightly job run on them in this process."""

import csv
import json
import sys
from datetime import UTC, datetime
from unittest.mock import patch

import pytest
from typer.testing import CliRunner

from exdate.cli import app
from exdate.nightly import intake, job
from exdate.workspace.views import load_overview
from tests.exdate.nightly import stand_in

#: Long after the specimens' ex dates.
LATER = datetime(2025, 3, 3, 5, tzinfo=UTC)
STAND_IN = (sys.executable, "-m", stand_in.__name__)


class Desk:
    def __init__(self, root):
        self.inbox, self.workspace = root / "inbox", root / "out"
        self.inbox.mkdir(parents=True)
        #: The names of the files that the last run parsed.
        self.parsed = []

    def put(self, name, content):
        path = self.inbox / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(content if isinstance(content, str) else content.model_dump_json(), encoding="utf-8")
        return path

    def run(self, now=LATER, **request):
        self.parsed.clear()
        return job.run(job.Request(self.inbox, self.workspace, **request), now=now).summary

    def configure(self, tables="", **settings):
        lines = (f"{key} = {json.dumps(value)}\n" for key, value in ({"folder": str(self.inbox)} | settings).items())
        self.workspace.mkdir(exist_ok=True)
        (self.workspace / "exdate.toml").write_text("".join(lines) + tables, encoding="utf-8")

    def night(self, day, *rows, month=6, flags=()):
        """`exdate run` on a day of 2024. The rows, if any, are a fresh export without dates."""
        if rows:
            (self.workspace / "book.csv").write_text("\n".join(("account,company,kind,price,lot,quantity", *rows, "")))
        with patch.object(job, "clock", lambda: datetime(2024, month, day, 5, 30, tzinfo=UTC)):
            return self.exdate("run", *flags)

    def rows(self, name):
        with (self.workspace / name).open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file))

    @property
    def summary(self):
        return json.loads((self.workspace / "summary.json").read_text("utf-8"))

    @property
    def codes(self):
        return [need["code"] for need in self.summary["needs_a_person"]]

    def exdate(self, *arguments):
        return CliRunner().invoke(app, [*map(str, arguments), "--workspace", self.workspace], catch_exceptions=False)

    def resolve(self, *arguments):
        return self.exdate("resolve", *arguments, "--by", "ada", "--why", "checked")

    @property
    def records(self):
        lines = (self.workspace / "records.jsonl").read_text("utf-8").splitlines()
        return {record["id"]: record for record in map(json.loads, lines)}

    @property
    def statuses(self):
        return [record["status"] for record in self.records.values()]

    @property
    def notices(self):
        return {notice.record.id: notice for notice in load_overview(self.workspace).notices}


@pytest.fixture
def desk(tmp_path, monkeypatch):
    desk = Desk(tmp_path)

    def in_this_process(function, jobs, **_):
        for each in jobs:
            desk.parsed.append(each.member.name)
            yield function(each)

    monkeypatch.setattr(intake, "map_isolated", in_this_process)
    monkeypatch.setattr(intake, "attempt_member", stand_in.attempt_member)
    return desk
