import json
import sys
from datetime import date, timedelta

import pytest

from exdate.cli import main
from tests.sites import ACTIONS, CIRCULARS, Answer, Eurex, Idem, write_config


@pytest.fixture
def actions(server):
    today = date.today()
    idem, actions = Idem(server), Eurex(server)
    idem.publish(today - timedelta(days=366), 1)
    idem.publish(today, 2)
    Eurex(server, CIRCULARS).publish(3, today)
    actions.publish(4, today, attachments=[actions.upload(5, "terms")])
    return actions


@pytest.fixture
def fetch(tmp_path, server, actions, monkeypatch, capsys):
    """Runs the command in an empty folder, with every source on the loopback server."""
    monkeypatch.chdir(tmp_path)
    config = write_config(tmp_path / "loopback.toml", server)

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["exdate", "fetch", "--config", str(config), *arguments])
        with pytest.raises(SystemExit) as stop:
            main()
        return stop.value.code, *capsys.readouterr()

    return run


def test_it_counts_what_came(fetch, tmp_path):
    assert fetch("borsa_italiana", "eurex") == (
        0,
        "borsa_italiana: 1 new, 0 changed, 0 unchanged\n"
        "eurex_corporate_actions: 2 new, 0 changed, 0 unchanged\n"
        "eurex_circulars: 1 new, 0 changed, 0 unchanged\n",
        "",
    )
    assert (tmp_path / "inbox/eurex_corporate_actions/4-5.pdf").is_file()


def test_a_source_that_is_down_gives_status_1_and_json_says_which(fetch, server):
    server.pages[ACTIONS] = Answer(status=500)
    status, output, _ = fetch("eurex", "--json", "--into", "notices")
    down, up = map(json.loads, output.splitlines())
    assert (status, "500" in down["errors"][0]) == (1, True)
    assert up == {
        "name": "eurex_circulars",
        "new": ["notices/eurex_circulars/3.html"],
        "changed": [],
        "unchanged": [],
        "errors": [],
        "notes": [],
    }


def test_a_link_cannot_steer_the_terminal(fetch, actions):
    actions.publish(4, date.today(), attachments=["/\u202e[red]x.pdf"])
    status, _, messages = fetch("eurex")
    assert (status, "\ufffd[red]x.pdf" in messages) == (1, True)


def test_check_tries_every_source_and_keeps_nothing(fetch, tmp_path):
    status, output, _ = fetch("--check")
    assert (status, output.count("  notice  "), output.count("  attachment  ")) == (0, 3, 1)
    assert [path.name for path in tmp_path.iterdir()] == ["loopback.toml"]


@pytest.mark.parametrize(
    ("part", "step", "key"), [("hits-sl", "listing", "results"), ("dbx-richtext", "notice", "page_body")]
)
def test_check_names_the_expectation_that_broke(fetch, server, actions, part, step, key):
    for path in (ACTIONS, actions.hits[4][1]):
        server.pages[path] = lambda query, page=server.pages[path]: page(query).replace(part, "renamed")
    status, output, _ = fetch("--check", "eurex")
    (broken,) = [line for line in output.splitlines() if "BROKEN" in line]
    assert (status, broken.split()[1], f"nothing matches {key}" in broken) == (1, step, True)
    trials = json.loads(fetch("--check", "--json", "eurex_corporate_actions")[1])["trials"]
    assert (trials[-1]["step"], trials[-1]["held"]) == (step, False)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((), "Name the sources"),
        (("eurex", "nyse"), "no source named 'nyse'"),
        (("eurex", "--since", "2999-01-01"), "in the future"),
        (("--check", "--since", "2020-01-01"), "leave out --since"),
    ],
)
def test_a_request_that_makes_no_sense_sends_nothing(fetch, server, arguments, message):
    status, _, messages = fetch(*arguments)
    assert (status, message in messages, server.requests) == (2, True, [])
