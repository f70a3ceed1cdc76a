import shlex
from pathlib import Path

import pytest

from exdate.report.remedies import remedies
from tests.exdate.specimens import notice, pending, record


def flags(record, **more):
    commands = (shlex.split(remedy.command) for remedy in remedies(notice(record, **more), Path("a b")))
    return [" ".join(words[3 : words.index("--why")]) for words in commands]


@pytest.mark.parametrize(
    ("open_record", "expected"),
    [
        (pending(), ["--factor K", "--cum-price PRICE"]),
        (pending(terms={"offers_other_securities": True}), ["--factor K", "--cum-price PRICE --ex-price PRICE"]),
        (record(cum_date=None), ["--set ex_date=YYYY-MM-DD"]),
        (
            record(series=[{"strike_before": "20", "strike_after": after} for after in ("200", "210")]),
            ["--set series.1.strike_after=STRIKE", "--accept", "--reject"],
        ),
        (record(condition="if approved"), ["--set condition="]),
        (record(isin="IT0000000016"), ["--set isin=ISIN", "--accept", "--reject"]),
    ],
)
def test_the_commands_fit_what_is_open(open_record, expected):
    assert flags(open_record) == expected


def test_a_settled_or_superseded_notice_needs_none():
    assert flags(record()) == flags(pending(), superseded_by="another") == []


def test_a_shell_takes_the_id_and_the_workspace_as_they_are():
    words = shlex.split(remedies(notice(pending(id="a;$(b) 'c")), Path("a b"))[0].command)
    assert (words[2], words[-1]) == ("a;$(b) 'c", "a b")
