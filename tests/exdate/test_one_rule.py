"""The library, `exdate adjust` and the nightly job make the same events of the same notices."""

import csv
import random
from datetime import date, timedelta
from decimal import Decimal

import pytest

import exdate
from tests.exdate.nightly.desk import desk  # noqa: F401
from tests.normalise.linking.records import ISIN, notice

COMPANIES = {"Alfa": ISIN, "Alfa Energia": None, "Beta": None}
BEFORE_ALL = date(2024, 1, 2)
BOOK = "company,kind,price,lot,as_of\n" + "".join(f"{name},future,40,100,{BEFORE_ALL}\n" for name in COMPANIES)


def some_notices(chance):
    """Splits and bonus issues on like names: days or months apart, repeated, corrected and called off."""
    found = []
    for number in range(1, chance.randint(2, 6) + 1):
        company = chance.choice([*COMPANIES, "Alfa", "Alfa"])
        ex_date = date(2024, 6, 3) + timedelta(weeks=chance.choice([0, 0, 0, 1, 7, 8, 20]))
        shares, event_type = chance.choice([2, 2, 4, 5]), chance.choice(["split", "split", "bonus_issue"])
        is_numbered = chance.random() < 0.5
        found.append(
            notice(
                f"eurex:2024:{number}" if is_numbered else f"eurex:page:{ex_date}:n{number}:{event_type}",
                company=company,
                isin=chance.choice([None, COMPANIES[company]]),
                stage=chance.choice(["announcement", "announcement", "result", "correction", "cancellation"]),
                published=chance.choice([None, ex_date - timedelta(days=chance.choice([3, 10]))]),
                event_type=event_type,
                ratio={"old": "1", "new": str(shares if event_type == "split" else shares - 1)},
                factor=str(Decimal(1) / shares),
                ex_date=ex_date,
                related_notices=[chance.choice(found).id] if found and chance.random() < 0.3 else [],
            )
        )
    return found


def by_library(records):
    positions = [
        exdate.Position(company=name, kind="future", price=Decimal(40), lot=Decimal(100), as_of=BEFORE_ALL)
        for name in COMPANIES
    ]
    return [(each.status, each.after.lot, each.after.price) for each in exdate.adjust_positions(positions, records)]


def terms(adjusted_book):
    rows = csv.DictReader(adjusted_book.splitlines())
    return [
        (row["adjustment_status"], *(Decimal(row[f"new_{name}"] or row[name]) for name in ("lot", "price")))
        for row in rows
    ]


def by_nightly_job(desk, *arrivals):  # noqa: F811
    book = desk.inbox.with_name("book.csv")
    book.write_text(BOOK)
    for number, record in enumerate(arrivals):
        desk.put(f"{number}.txt", record)
    desk.exdate("run", desk.inbox, "--positions", book)
    return terms((desk.workspace / "adjusted-positions.csv").read_text())


def settled(rows):
    """The library reports a cancelled event that it was handed even beside one that it applied, so that may differ."""
    return [(status in ("adjusted", "unaffected", "cancelled") or status, lot, price) for status, lot, price in rows]


@pytest.mark.parametrize("seed", range(40))
def test_the_library_and_the_nightly_job_agree_in_any_order(desk, seed):  # noqa: F811
    chance = random.Random(seed)
    records = some_notices(chance)
    expected = settled(by_nightly_job(desk, *chance.sample(records, len(records))))
    for _ in range(3):
        assert settled(by_library(chance.sample(records, len(records)))) == expected


def test_the_random_notices_reach_every_outcome():
    outcomes = {status for seed in range(40) for status, *_ in by_library(some_notices(random.Random(seed)))}
    assert outcomes >= {"adjusted", "unaffected", "review", "cancelled"}


def test_a_correction_of_ratio_and_date_is_booked_once_by_every_route(desk):  # noqa: F811
    def split(day, shares, stage):
        ratio, factor = {"old": "1", "new": str(shares)}, str(Decimal(1) / shares)
        id = f"eurex:page:{day}:alfa:split"
        return notice(id, stage=stage, event_type="split", ratio=ratio, factor=factor, ex_date=day)

    records = [split("2024-06-03", 4, "announcement"), split("2024-06-06", 5, "correction")]
    expected = ("adjusted", 500, 8)
    assert by_library(records)[0] == by_nightly_job(desk, *records)[0] == expected
    for record in records:
        by_command = desk.exdate("adjust", record.id, "--positions", desk.inbox.with_name("book.csv"))
        assert terms(by_command.stdout)[0] == expected
