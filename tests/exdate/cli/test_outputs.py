"""`export`, `schema`, `explain` and the report's commands, on real runs."""

import json
import shlex
import shutil
from pathlib import Path

import pytest
from icalendar import Calendar
from jsonschema import Draft202012Validator
from lxml import etree, html
from openpyxl import load_workbook
from typer.testing import CliRunner

from exdate.cli import app
from exdate.workspace.views import load_overview
from tests.exdate.exports.schemas import SHARED, validate

SAMPLES = Path(__file__).parents[3] / "samples" / "notices"


def exdate(*arguments, exits=(0,)):
    done = CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
    assert done.exit_code in exits, done.output
    return done.stdout


def run(folder, workspace):
    exdate("run", folder, "--workspace", workspace, exits=(0, 1))
    return [json.loads(line) for line in (workspace / "records.jsonl").read_text("utf-8").splitlines()]


@pytest.fixture(scope="module", params=["samples", "corpus"])
def workspace(request, tmp_path_factory):
    inbox, workspace = tmp_path_factory.mktemp("inbox"), tmp_path_factory.mktemp("workspace")
    if request.param == "corpus" and not SHARED.is_dir():
        pytest.skip("the corpus is not at hand")
    # The corpus's PDFs and scans are further forms of its texts.
    for path in (SAMPLES if request.param == "samples" else SHARED / "corpus").rglob("*.txt"):
        shutil.copy(path, inbox)
    assert len(run(inbox, workspace)) >= 5
    return workspace


def test_every_exported_message_is_valid(workspace, tmp_path):
    exdate("export", "iso20022", tmp_path, "--workspace", workspace)
    messages = [etree.parse(path) for path in tmp_path.iterdir()]
    assert len(messages) == len({notice.event for notice in load_overview(workspace).notices})
    for message in messages:
        validate(message)


def test_the_workbook_and_the_calendar_have_every_record_and_ex_date(workspace, tmp_path):
    exdate("export", "xlsx", tmp_path / "records.xlsx", "--workspace", workspace)
    exdate("export", "ics", tmp_path / "dates.ics", "--workspace", workspace)
    notices = load_overview(workspace).notices
    ids = [cell.value for cell in load_workbook(tmp_path / "records.xlsx")["records"]["A"][1:]]
    assert ids == [notice.record.id for notice in notices]
    entries = Calendar.from_ical((tmp_path / "dates.ics").read_bytes()).walk("VEVENT")
    days = {notice.record.ex_date for notice in notices if not notice.superseded_by}
    assert {entry["DTSTART"].dt for entry in entries} == days - {None}


def test_the_published_schema_holds_every_record_and_no_float(workspace):
    schema = json.loads(exdate("schema"))
    Draft202012Validator.check_schema(schema)
    validator = Draft202012Validator(schema, format_checker=Draft202012Validator.FORMAT_CHECKER)
    for line in (workspace / "records.jsonl").read_text("utf-8").splitlines():
        validator.validate(json.loads(line))
    assert not validator.is_valid(json.loads(line) | {"factor": 0.5})


def test_explain_takes_a_stored_id(workspace):
    text = exdate("explain", "borsa_italiana:2010:11601", "--workspace", workspace)
    assert "5000 → 455" in text
    assert "5000 / 11" in text
    assert "eurex:2010:140" in text


def test_explain_says_why_a_file_gave_no_record(tmp_path):
    (tmp_path / "empty.pdf").touch()
    (tmp_path / "menu.txt").write_text("Soup of the day, then fish.\n")
    assert "empty" in exdate("explain", tmp_path / "empty.pdf", exits=(1,)).partition(": failed: ")[2]
    assert exdate("explain", tmp_path / "menu.txt").partition(": ignored: ")[2].strip()


def suggested(workspace):
    commands = (code.text_content() for code in html.parse(workspace / "report.html").iter("code"))
    return [command for command in commands if command.startswith("exdate resolve")]


def test_the_reports_command_makes_banco_popolare_ready_for_good(tmp_path):
    inbox, workspace = tmp_path / "inbox", tmp_path / "my workspace"
    inbox.mkdir()
    shutil.copy(SAMPLES / "avviso-2481-banco-popolare.txt", inbox)
    assert [record["status"] for record in run(inbox, workspace)] == ["pending"]
    exdate("export", "iso20022", tmp_path / "sent", "--workspace", workspace)

    command = suggested(workspace)[0]
    filled_in = {"K": "0.963548", "REASON": "from the clearing house"}
    exdate(*(filled_in.get(word, word) for word in shlex.split(command)[1:]), "--by", "ada")

    [record] = run(inbox, workspace)
    assert (record["status"], record["factor"], record["contracts"][0]["lot_after"]) == ("ready", "0.963548", "519")
    assert "operator: ada" in exdate("explain", record["id"], "--workspace", workspace)
    assert not suggested(workspace)
    exdate("export", "iso20022", tmp_path / "sent", "--workspace", workspace)
    [message] = (tmp_path / "sent").iterdir()
    assert etree.parse(message).findtext(".//{*}NtfctnTp") == "REPL"
