"""A workbook beside the same book as CSV."""

import csv
import json
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from openpyxl import Workbook
from openpyxl.worksheet.cell_range import MultiCellRange

from benchmarks.measuring import Figure, at_most, expect, python
from benchmarks.positions import Row, positions, splits
from exdate.book.adjusting import adjust_book

_TURNS = 3


def workbook(scratch: Path, rows: int = 100_000) -> Iterator[Figure]:
    """Its last rows have an error cell, a formula without a value and a merged date, all of which must be seen."""
    _write(scratch, rows)
    timing = python(scratch, "-m", "benchmarks.workbook", scratch / "book.xlsx", scratch / "book.csv")
    sheet, text = json.loads(timing.output)
    outputs = [(scratch / f"book.{form}.out").read_text() for form in ("xlsx", "csv")]
    expect("invalid rows", outputs[0].count(",invalid,"), 2)
    expect("the workbook gives what the CSV gives", outputs[0] == outputs[1], True)
    yield at_most(
        f"A workbook of {rows:,} rows", f"{sheet:.1f} s, as CSV {text:.1f} s", sheet / text, 3, timing.peak_mb
    )


def _write(folder: Path, count: int) -> None:
    book = Workbook(write_only=True)
    sheet = book.create_sheet()
    sheet.merged_cells = MultiCellRange(f"N{count}:N{count + 1}")
    # By row, a cell as the workbook has it and as it must be read.
    odd = {
        count - 3: ("lot", "#N/A", "#N/A"),
        count - 2: ("lot", "=K2", "#UNCALCULATED"),
        count: ("as_of", None, "2024-01-02"),
    }
    with (folder / "book.csv").open("w", newline="") as file:
        out = csv.writer(file)
        sheet.append(Row._fields)
        out.writerow(Row._fields)
        for number, row in enumerate(positions(count), 1):
            cells = row._asdict() | {
                name: f"{it:g}" for name in ("strike", "price") if (it := float(getattr(row, name) or 0))
            }
            column, saved, read = odd.get(number, ("lot", row.lot, row.lot))
            sheet.append(list((row._asdict() | {column: saved}).values()))
            out.writerow((cells | {column: read}).values())
    book.save(folder / "book.xlsx")


def _time(books: list[Path]) -> list[float]:
    """The processor time of each, without the start of the process. They take turns."""
    records, seconds = splits(), [0.0] * len(books)
    for _ in range(_TURNS):
        for number, book in enumerate(books):
            start = time.process_time()
            with book.with_name(f"{book.name}.out").open("w", newline="") as out:
                adjust_book(book, records, out)
            seconds[number] += (time.process_time() - start) / _TURNS
    return seconds


if __name__ == "__main__":
    print(json.dumps(_time([Path(name) for name in sys.argv[1:]])))
