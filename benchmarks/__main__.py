"""Times exdate and its peers on generated notices, checks their outputs, and prints a table.

Exit status: 0, every target is met; 1, one is missed; 2, an output was wrong.
"""

import argparse
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from benchmarks import book, growth, nights, parsing, reconcile, report, scans, workbook
from benchmarks.measuring import Figure, WrongOutputError, measure

ROWS: dict[str, Callable[[Path], Iterator[Figure]]] = {
    "adjustments": parsing.adjustments,
    "short": parsing.short_adjustments,
    "triage": parsing.triage,
    "workers": parsing.workers,
    "scans": scans.scans,
    "night": nights.quiet,
    "imports": nights.imports,
    "growth": growth.growth,
    "book": book.books,
    "workbook": workbook.workbook,
    "reconcile": reconcile.reconcile,
    "report": report.report,
}


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"any of {', '.join(ROWS)}; by default all")
    parser.add_argument("--pdfs", type=Path, metavar="FOLDER", help="time `adjustments` on copies of these PDFs too")
    parser.add_argument("--scans", type=Path, metavar="FOLDER", help="time `scans` on these scanned PDFs too")
    options = parser.parse_args()
    if unknown := set(options.rows) - set(ROWS):
        parser.error(f"there is no row {min(unknown)}; choose from {', '.join(ROWS)}")
    for folder in filter(None, (options.pdfs, options.scans)):
        if not any(folder.glob("*.pdf")):
            parser.error(f"{folder} has no PDFs")
    rows = [ROWS[name] for name in options.rows or ROWS]
    if options.pdfs:
        rows.insert(1, partial(parsing.own_adjustments, source=options.pdfs.resolve()))
    if options.scans:
        rows.append(partial(scans.own_scans, source=options.scans.resolve()))
    print("| Work | Measured | Ratio | Target | Outcome |\n|---|---|---:|---|---|")
    missed = False
    try:
        for row in rows:
            # A process for each, since a child's peak memory is never reported as less than its parent's.
            with ProcessPoolExecutor(1) as process:
                figures = process.submit(measure, row).result()
            print("\n".join(map(_line, figures)), flush=True)
            missed |= any(figure.met is False for figure in figures)
    except WrongOutputError as error:
        print(f"Wrong output, so no time counts. {error}", file=sys.stderr)
        return 2
    return int(missed)


def _line(figure: Figure) -> str:
    ratio = "" if figure.ratio is None else f"{figure.ratio:.2f}"
    outcome = {True: "met", False: "missed", None: ""}[figure.met]
    return f"| {' | '.join((figure.work, figure.measured, ratio, figure.target, outcome))} |"


if __name__ == "__main__":
    sys.exit(main())
