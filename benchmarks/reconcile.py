"""`exdate reconcile` beside a plain copy of its two books with the csv module."""

import csv
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path

from benchmarks.measuring import Figure, exdate, expect, python
from benchmarks.positions import Row, positions, splits
from exdate.book.adjusting import adjust_book

_MOST_TIMES, _MOST_MB = 10, 1000
_HEADER = "Konto;ISIN;Art;Verfall;Basispreis;Kontraktgröße;Version;Anzahl;Long/Short"
#: The clearer has missed the event for one position in so many.
_MISSED = (101, 1)
_PILES = 97
_COPY = """
import csv, os, sys
for name, delimiter in zip(sys.argv[1:], ",;"):
    with open(name, newline="", encoding="utf-8") as source, open(os.devnull, "w", encoding="utf-8") as out:
        csv.writer(out, delimiter=delimiter).writerows(csv.reader(source, delimiter=delimiter))
"""


def reconcile(scratch: Path, rows: int = 1_000_000) -> Iterator[Figure]:
    """Ours is exdate's output with every row adjusted. Theirs is a German export in another order."""
    ours, theirs = scratch / "ours.csv", scratch / "theirs.csv"
    _write_ours(ours, rows)
    for missed in _MISSED:
        _write_theirs(theirs, rows, missed)
        copy = python(scratch, "-c", _COPY, ours, theirs).seconds
        timing = exdate(scratch, "reconcile", ours, theirs)
        breaks = len(range(0, rows, missed))
        expect("breaks", timing.output.count("\n") - 1, breaks)
        expect("breaks that are explained", timing.output.count(",not_adjusted,theirs,"), breaks)
        ratio = timing.seconds / copy
        yield Figure(
            f"Reconciling two books of {rows:,} rows, with {breaks:,} breaks",
            f"{timing.seconds:.1f} s, csv copy of both {copy:.1f} s, {timing.peak_mb:.0f} MB",
            ratio,
            f"≤ {_MOST_TIMES}, {_MOST_MB} MB",
            ratio <= _MOST_TIMES and timing.peak_mb < _MOST_MB,
        )


def _write_ours(path: Path, rows: int) -> None:
    book = path.with_name("book.csv")
    with book.open("w", newline="") as file:
        csv.writer(file).writerow(Row._fields)
        csv.writer(file).writerows(positions(rows))
    with path.open("w", newline="", encoding="utf-8") as out:
        adjust_book(book, splits(), out)


def _write_theirs(path: Path, rows: int, missed: int) -> None:
    """The rows are dealt into piles, which shuffles them without holding them in memory."""
    with ExitStack() as stack, path.open("w", encoding="utf-8") as out:
        piles = [stack.enter_context(path.with_suffix(f".{number}").open("w+")) for number in range(_PILES)]
        for number, row in enumerate(positions(rows)):
            piles[number % _PILES].write(_their_line(row, splits=int(number % missed > 0)))
        out.write(_HEADER + "\n")
        for pile in piles:
            pile.seek(0)
            out.writelines(pile)


def _their_line(row: Row, splits: int) -> str:
    kind = {"C": "Call", "P": "Put", "": "Future"}[row.put_call]
    strike, version = (f"{row.strike / 2**splits:.2f}".replace(".", ","), splits) if row.strike else ("", "")
    size = f"{abs(row.quantity)};{'L' if row.quantity > 0 else 'S'}"
    return f"{row.account};{row.isin};{kind};{row.expiry:%d.%m.%Y};{strike};{row.lot * 2**splits};{version};{size}\n"
