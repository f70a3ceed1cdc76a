"""A large book beside a plain copy of it with the csv module."""

import csv
import json
import random
import sys
import time
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from itertools import islice
from pathlib import Path

from benchmarks.measuring import Figure, at_most, expect, python
from exdate.book.adjusting import adjust_book
from normalise.record import Ratio, Record

HEADER = "account,venue,code,company,isin,kind,expiry,put_call,strike,price,lot,version,quantity,as_of"
STOCKS = 200
FACTOR = Decimal("0.909091")
#: How many strikes, and how many futures prices, each stock has; and whether each of them has a code of its own.
BOOKS = {
    "40,000 strikes and prices": (100, False),
    "hardly two strikes or prices alike": (10**7, False),
    "40,000 series, each with its own code": (100, True),
}
#: The engine and the copy take turns, so that a drift in the machine's speed reaches both.
_TURNS = 3


def books(scratch: Path, rows: int = 1_000_000) -> Iterator[Figure]:
    """Every row is adjusted. The engine and the copy are timed inside one process, without its start-up."""
    book = scratch / "book.csv"
    for name, (levels, coded) in BOOKS.items():
        with book.open("w") as file:
            file.write(HEADER + "\n")
            file.writelines(_rows(rows, levels, coded))
        timing = python(scratch, "-m", "benchmarks.book", book)
        adjusted, engine, copy = json.loads(timing.output)
        expect("adjusted rows", adjusted, rows)
        _check_sample(book.with_name("out.csv"))
        measured = f"{engine:.1f} s, csv copy {copy:.1f} s"
        yield at_most(f"A book of {rows:,} rows, {name}", measured, engine / copy, 5, timing.peak_mb)


def _check_sample(output: Path) -> None:
    with output.open(newline="") as file:
        for row in islice(csv.DictReader(file), 10_000):
            old, new = Decimal(row["strike"] or row["price"]), Decimal(row["new_strike"] or row["new_price"])
            expect(f"{old} adjusted to {new}", abs(old * FACTOR - new) <= Decimal("0.005"), True)
            expect("the new code", row["new_code"], row["code"] + "X" if row["venue"] == "borsa_italiana" else "")


def _rows(count: int, levels: int, coded: bool) -> Iterator[str]:
    chance = random.Random(1)
    for _ in range(count):
        stock, level = chance.randrange(STOCKS), 100 + chance.randrange(levels)
        if is_option := chance.random() < 0.5:
            terms = f"option,2024-09,{chance.choice('PC')},{Decimal(level).scaleb(-2)},,100,0"
        else:
            terms = f"future,2024-09,,,{Decimal(level * 137).scaleb(-4)},1000,"
        code = f"S{stock:03}" + (f"{'FO'[is_option]}{level}" if coded else "")
        names = f"{_venue(stock)},{code},Company {stock} SpA,IT{stock:010}"
        yield f"A{chance.randrange(5000):05},{names},{terms},{chance.randint(-500, 500)},2024-01-02\n"


def _venue(stock: int) -> str:
    return "eurex" if stock % 2 else "borsa_italiana"


def _record(stock: int) -> Record:
    return Record(
        id=f"{_venue(stock)}:2024:{stock}",
        venue=_venue(stock),
        company=f"Company {stock} SpA",
        isin=f"IT{stock:010}",
        event_type="bonus_issue",
        method="ratio",
        ratio=Ratio(old=10, new=1),
        factor=FACTOR,
        ex_date=date(2024, 2, 5),
        rule_references=("2.6.10.1(5)",),
        status="ready",
    )


def _time(book: Path) -> tuple[int, float, float]:
    records = [_record(stock) for stock in range(STOCKS)]
    output = book.with_name("out.csv")
    engine = copy = 0.0
    for _ in range(_TURNS):
        start = time.perf_counter()
        with book.open(newline="") as source, output.open("w", newline="") as out:
            csv.writer(out).writerows(csv.reader(source))
        copied = time.perf_counter()
        with output.open("w", newline="") as out:
            summary = adjust_book(book, records, out)
        engine, copy = engine + time.perf_counter() - copied, copy + copied - start
    return summary.adjusted, engine / _TURNS, copy / _TURNS


if __name__ == "__main__":
    print(json.dumps(_time(Path(sys.argv[1]))))
