"""An inbox and a workspace, and the nightly job run on them in this process."""

import json
import sys
from datetime import UTC, datetime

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
