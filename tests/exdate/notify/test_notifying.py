import logging
import os
import signal
import subprocess

import pytest

from exdate.errors import ExdateError
from exdate.notify.news import News, message_of
from exdate.workspace import lock
from tests.exdate.nightly.desk import LATER, STAND_IN
from tests.exdate.notify.receivers import PASSWORD
from tests.normalise.linking.records import FUTURE, rights, split

MISPRINT = {"contracts": [FUTURE | {"lot_after": "51"}]}
HOSTILE = "<b>Alfa</b> <!channel> [pay](http://x.example) ${SMTP_PASSWORD}"


def test_each_piece_of_news_is_sent_once_to_each_address(desk, webhook, mailbox):
    desk.configure(notify=[webhook.address, mailbox.address])
    assert (desk.night(3).exit_code, webhook.take(), mailbox.take()) == (0, [], [])
    desk.put("cut.txt", "{")
    desk.night(4)
    (posted,), (mailed,) = webhook.take(), mailbox.take()
    assert posted.strip() == mailed.strip()
    assert posted.startswith("exdate 2024-06-04: 1 new item for a person\nNeeds a person:\n\ncut.txt: the file is cut")
    assert (desk.night(5).exit_code, webhook.take(), mailbox.take()) == (1, [], [])
    desk.put("a.txt", split(**MISPRINT))
    desk.night(6)
    (posted,) = webhook.take()
    assert ("Alfa (reverse split)" in posted, "cut.txt" in posted) == (True, False)


def test_what_was_dealt_with_is_news_again_if_it_comes_back(desk, webhook):
    desk.configure(notify=[webhook.address])
    for day in (3, 5):
        path = desk.put("cut.txt", "{")
        desk.night(day)
        path.unlink()
        desk.night(day + 1)
    assert len(webhook.take()) == 2


def test_positions_that_go_ex_are_told_on_the_trading_day_before(desk, webhook):
    desk.configure(notify=[webhook.address], positions="book.csv", book_date="previous_trading_day")
    desk.put("a.txt", split())
    desk.put("b.txt", rights("borsa_italiana:2024:2", company="Beta"))
    desk.put("c.txt", split("borsa_italiana:2024:3", company="Gamma"))
    rows = "HOUSE,Alfa,future,2,500,3", "HOUSE,Beta,future,2,500,1"
    assert (desk.night(6, *rows).exit_code, webhook.take()) == (0, [])
    assert desk.night(7, *rows).exit_code == 0
    (told,) = webhook.take()
    assert "2 events going ex" in told
    assert "1 row, ex 2024-06-10, factor 10\n    HOUSE: close -3 Alfa future, lot 500" in told
    assert "Beta (rights issue), borsa_italiana:2024:2: 1 row, ex 2024-06-10, not yet complete" in told
    assert (desk.night(7, *rows).exit_code, webhook.take()) == (0, [])


def test_a_refusal_is_tried_again_at_once(desk, webhook):
    desk.configure(notify=[webhook.address])
    desk.put("cut.txt", "{")
    webhook.refusals = 2
    assert (desk.night(3).stderr, len(webhook.take())) == ("", 1)


def test_an_outage_fails_no_night_and_holds_up_no_other_address(desk, webhook, mailbox):
    desk.configure(notify=[webhook.address, mailbox.address], positions="book.csv", book_date="today")
    desk.put("a.txt", split())
    webhook.refusals = 99
    night = desk.night(7, "HOUSE,Alfa,future,2,500,3")
    assert (night.exit_code, desk.summary["undelivered"], len(mailbox.take())) == (0, 1, 1)
    assert "notify address 1 (json)" in night.stderr
    webhook.refusals = 0
    desk.put("cut.txt", "{")
    desk.night(10, "HOUSE,Alfa,future,20,50,3")
    assert [text[:17] for text in webhook.take()] == ["exdate 2024-06-07", "exdate 2024-06-10"]
    assert (desk.summary["undelivered"], len(mailbox.take())) == (0, 1)


def test_a_secret_that_is_missing_is_named_and_the_message_waits(desk, webhook, monkeypatch):
    desk.configure(notify=["${DESK_HOOK}"])
    desk.put("cut.txt", "{")
    assert "DESK_HOOK is not set" in desk.night(3).stderr
    monkeypatch.setenv("DESK_HOOK", webhook.address)
    desk.night(4)
    assert len(webhook.take()) == 1


def test_no_secret_reaches_the_terminal_a_log_or_the_workspace(desk, webhook, mailbox, monkeypatch, caplog):
    caplog.set_level(logging.DEBUG, "apprise")
    monkeypatch.setenv("TOKEN", "hunter2")
    monkeypatch.setenv("SMTP_PASSWORD", "hunter2")
    desk.configure(notify=[f"{webhook.address}/${{TOKEN}}", mailbox.address, "nosuch://${TOKEN}", "${TOKEN}"])
    desk.put("cut.txt", "{")
    webhook.refusals = 99
    night = desk.night(3)
    assert (webhook.paths[0], night.stderr.count("Nothing more was sent")) == ("/hook/hunter2", 4)
    logged = "".join(record.getMessage() for record in caplog.records if not record.name.startswith("mail."))
    assert "hunter2" not in night.output + logged
    assert not [path for path in desk.workspace.rglob("*") if path.is_file() and b"hunter2" in path.read_bytes()]


def test_text_from_a_notice_stays_text_in_mail_html_and_markdown(desk, webhook, mailbox):
    desk.configure(notify=[mailbox.address, f"{mailbox.address}&format=html", f"{webhook.address}?format=markdown"])
    desk.put("a.txt", split(company=HOSTILE, **MISPRINT))
    desk.night(3)
    plain, rich = mailbox.mails
    assert (plain.get_content_type(), HOSTILE in plain.get_content()) == ("text/plain", True)
    assert PASSWORD not in plain.get_content()
    html = rich.get_body(["html"]).get_content()
    assert ("&lt;b&gt;Alfa" in html, "<b>" in html) == (True, False)
    (text,) = webhook.take()
    assert ("\\[pay\\]" in text, "[pay](" in text, "<b>" in text) == (True, False, False)


def test_a_message_is_bounded_and_a_name_cannot_forge_a_line():
    items = [News("person", (str(number),), ("a\nNeeds a person:" + "x" * 5000,)) for number in range(500)]
    body = message_of(items, LATER.date()).body
    assert (body.count("\nNeeds"), len(body) < 30_000, body.endswith("460 more in the report")) == (0, True, True)


def test_a_run_that_cannot_finish_is_told_once(desk, webhook):
    desk.configure(notify=[webhook.address], positions="book.csv")
    for day in (3, 4):
        with pytest.raises(ExdateError, match="does not exist"):
            desk.night(day)
    (told,) = webhook.take()
    assert ("a run could not finish" in told, "book.csv does not exist" in told) == (True, True)
    assert (desk.night(5, "HOUSE,Alfa,future,2,500,3").exit_code, webhook.take()) == (0, [])


@pytest.mark.parametrize("cause", ["unknown key", "is damaged", "still using"])
def test_a_failure_is_told_without_sound_settings_store_or_lock(desk, webhook, monkeypatch, cause):
    desk.configure(notify=[webhook.address], **({"wacth": "book"} if cause == "unknown key" else {}))
    if cause == "is damaged":
        (desk.workspace / "store.sqlite").write_text("not a database" * 99)
    monkeypatch.setattr(lock, "PATIENCE_SECONDS", 0)
    with lock.locked(desk.workspace if cause == "still using" else desk.inbox), pytest.raises(ExdateError):
        desk.night(3)
    (told,) = webhook.take()
    assert cause in told


@pytest.fixture
def start(desk, webhook, pytestconfig):
    desk.configure(notify=[webhook.address])
    desk.put("cut.txt", "{")

    def start(**environment):
        command = [*STAND_IN, "run", "--workspace", desk.workspace, "--workers", "1"]
        return subprocess.Popen(
            command, cwd=pytestconfig.rootpath, env=os.environ | environment, stdout=subprocess.DEVNULL
        )

    return start


@pytest.mark.slow
@pytest.mark.parametrize(
    ("statement", "times"),
    [("INSERT INTO runs", 1), ("INSERT INTO told", 1), ("UPDATE outbox", 2), ("DELETE FROM outbox", 1)],
)
def test_a_run_killed_around_sending_loses_no_message(desk, webhook, start, statement, times):
    """Only a kill between a delivery and its record repeats one."""
    assert start(DIE_AT_STATEMENT=statement).wait() == -signal.SIGKILL
    desk.night(3)
    desk.night(4)
    told = webhook.take()
    assert sum("cut.txt" in text for text in told) == times
    assert any("was stopped before it finished" in text for text in told) == statement.startswith("INSERT")


@pytest.mark.slow
def test_a_run_killed_while_it_sends_loses_no_message(desk, webhook, start):
    webhook.on_request = lambda: run.kill() or True
    run = start()
    assert (run.wait(), webhook.take()) == (-signal.SIGKILL, [])
    webhook.on_request = lambda: False
    desk.night(3)
    (told,) = webhook.take()
    assert "cut.txt" in told
