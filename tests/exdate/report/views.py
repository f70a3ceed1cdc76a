"""Reading a written report without a browser."""

import json

from lxml import html

from normalise.record import Finding
from tests.exdate.specimens import record, stated

RIDER = "The split is [put off] until further word."


def only_view(workspace):
    [path] = (workspace / "report-files").glob("record-*")
    return html.fromstring(json.loads(path.read_text().removeprefix("deliver(").removesuffix(");\n")))


def with_rider(**place):
    """A sound record but for one sentence that was not understood."""
    finding = Finding(code="not_understood", severity="error", field="text", message="not understood (put off)")
    return record(findings=[finding], evidence=[*record().evidence, stated("text", RIDER, agrees=False, **place)])
