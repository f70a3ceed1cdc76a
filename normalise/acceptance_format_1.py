"""Acceptances in a format 1 workspace, which kept the messages of the errors, turned into keys."""

import re
from collections.abc import Iterable

from normalise.acceptance import key_of, with_facts
from normalise.checks import completeness
from normalise.findings import error
from normalise.record import Finding, Record

#: How format 1 worded the errors that come from other files and decisions. The groups are their facts, in order.
#: These follow the stored workspaces, so they stay as they are when a message is reworded.
_WORDINGS = (
    ("forms_disagree", r"(\S+) is (.*?) in .* but (.*?) in .*"),
    ("notices_disagree", r"(\S+) is (.*) here but (.*) in (\S+)"),
    ("notices_disagree", r"(\S+) calls the adjustment off, and may cover this notice"),
    ("venues_disagree", r"the venues disagree: (?:ratio|ex date) (.*) here, (.*) in (\S+)"),
    ("doubtful_link", r"(\S+) may be a (\w+) of this event"),
    ("doubtful_link", r"this notice may belong to the event of (\S+)"),
    ("decision_reopened", r"the notice has changed since this decision: (.*)"),
)


def rekeyed(messages: Iterable[str], records: Iterable[Record]) -> tuple[str, ...]:
    """The keys for one decision's messages. `records` are the notice's readings and revisions in format 1."""
    accepted = set(messages)
    keys = {
        key_of(_with_facts(finding, record))
        for record in records
        for finding in record.findings
        if finding.message in accepted and finding.code != completeness.CODE
    }
    return tuple(sorted(keys))


def _with_facts(finding: Finding, record: Record) -> Finding:
    for code, wording in _WORDINGS:
        if code == finding.code and (found := re.fullmatch(wording, finding.message, re.DOTALL)):
            return error(code, finding.field, finding.message, *found.groups())
    return with_facts(finding, record)
