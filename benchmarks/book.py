"""How long a large book takes beside a plain copy with the csv module, and how much memory.

python benchmarks/book.py [ROWS]
"""

import csv
import json
import random
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from exdate.book import adjust_book
from normalise.record import Ratio, Record

HEADER = "account,venue,code,company,isin,kind,expiry,put_call,strike,price,lot,version,quantity,as_of"
STOCKS = 200
#: How many strikes, and how many futures prices, each stock has.
LEVELS = {"shared": 100, "distinct": 10**7}


class Measurement(NamedTuple):
    rows: int
    #: CPU time of the engine over that of the copy.
    ratio: float
    peak_mb: float
    engine_seconds: float
    copy_seconds: float


def measure(rows: int = 1_000_000, levels: str = "shared") -> Measurement:
    """Every row is adjusted. `shared`: the rows hold 40,000 strikes and prices. `distinct`: hardly two are alike."""
    with tempfile.TemporaryDirectory() as folder:
        book = Path(folder, "book.csv")
        with book.open("w") as file:
            file.write(HEADER + "\n")
            file.writelines(_rows(rows, LEVELS[levels]))
        # A process of its own, so that the peak is the engine's.
        child = subprocess.run([sys.executable, __file__, "--time", book], check=True, stdout=subprocess.PIPE)
    return Measurement(*json.loads(child.stdout))


def _rows(count: int, levels: int) -> Iterator[str]:
    chance = random.Random(1)
    for _ in range(count):
        stock, level = chance.randrange(STOCKS), 100 + chance.randrange(levels)
        names = f"{_venue(stock)},S{stock:03},Company {stock} SpA,IT{stock:010}"
        if chance.random() < 0.5:
            terms = f"option,2024-09,{chance.choice('PC')},{Decimal(level).scaleb(-2)},,100,0"
        else:
            terms = f"future,2024-09,,,{Decimal(level * 137).scaleb(-4)},1000,"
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
        factor=Decimal("0.909091"),
        ex_date=date(2024, 2, 5),
        rule_references=("2.6.10.1(5)",),
        status="ready",
    )


def _time(book: Path) -> Measurement:
    records = [_record(stock) for stock in range(STOCKS)]
    output = book.with_name("out.csv")
    start = time.process_time()
    with book.open(newline="") as source, output.open("w", newline="") as out:
        csv.writer(out).writerows(csv.reader(source))
    copied = time.process_time()
    with output.open("w", newline="") as out:
        summary = adjust_book(book, records, out)
    copy, engine = copied - start, time.process_time() - copied
    if summary.adjusted != summary.rows:
        raise SystemExit(f"only {summary.adjusted} of {summary.rows} rows were adjusted")
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return Measurement(summary.rows, engine / copy, peak, engine, copy)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--time"]:
        print(json.dumps(_time(Path(sys.argv[2]))))
    else:
        for name in LEVELS:
            result = measure(int(sys.argv[1]) if sys.argv[1:] else 1_000_000, name)
            print(
                f"{result.rows:,} rows, {name} levels: {result.ratio:.1f} times the copy "
                f"({result.engine_seconds:.1f} s against {result.copy_seconds:.1f} s), peak {result.peak_mb:.0f} MB"
            )
