"""Folders of distinct notices, and what each must be read as."""

import json
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from functools import partial
from pathlib import Path
from typing import Any

from stdnum.isin import calc_check_digit

from benchmarks import procedure
from benchmarks.measuring import expect
from samples import avviso, circular, events, forms
from samples.content import Part

#: The pages of an Avviso that adjusts nothing.
PAGES = 4
_RATIOS = (2, 4, 5, 10, 20)
_SYLLABLES = ("ba", "ce", "di", "fo", "gu", "la", "me", "ni", "po", "ru")
_CIRCULARS_A_YEAR = 250
_FORMS: dict[str, Callable[[Sequence[Part]], bytes]] = {"pdf": forms.pdf, "txt": forms.text}

Content = Callable[[int], list[Part]]
#: A record's status, and the codes of its errors.
Verdict = tuple[str, set[str]]
READY: Verdict = ("ready", set())
#: exdate holds free prose for a person. All the figures of such a notice must still check.
HELD_FOR_ITS_PROSE: Verdict = ("review", {"not_understood"})


def company(number: int) -> str:
    return "".join(_SYLLABLES[int(digit)] for digit in f"{number:05}").title()


def factor(number: int) -> int:
    return _RATIOS[number // 5 % len(_RATIOS)]


def adjustment(number: int, series: int | None = None) -> list[Part]:
    """A reverse split. One in five is a Eurex circular, as is any that is given its number of series."""
    year = 2010 + number // 5 // _CIRCULARS_A_YEAR
    day = date.fromisocalendar(year, 20 + number % 12, 2)  # no holiday falls on these days
    facts: dict[str, Any] = {
        "company": company(number),
        "published": day,
        "cum_date": day + timedelta(1),
        "ratio": (factor(number), 1),
    }
    if number % 5 and not series:
        return avviso.notice(replace(events.PIRELLI, **facts, number=1000 + number, new_standard_lot=None, cites=None))
    eurex = replace(
        events.PIRELLI_EUREX,
        **facts,
        number=1 + number // 5 % _CIRCULARS_A_YEAR,
        ex_date=day + timedelta(2),
        isin=isin(number),
        code="".join(chr(ord("J") + int(digit)) for digit in f"{number // 5:04}"[-4:]),
        strikes=range(10, 10 + 5 * (series or 16), 5),
    )
    return circular.notice(eurex)


def in_full(number: int) -> list[Part]:
    """An `adjustment` as long as the venues' own, which have about 5,000 characters."""
    remarks = procedure.for_avviso if number % 5 else procedure.for_circular
    return [*adjustment(number), *remarks(company(number))]


def isin(number: int) -> str:
    return f"IT{number:09}{calc_check_digit(f'IT{number:09}')}"


def write_folder(
    folder: Path, count: int, *, one_in: int = 1, form: str = "pdf", content: Content = adjustment
) -> Path:
    """One file `one_in` so many is an adjustment, and the others list bonds."""
    folder.mkdir()
    with ProcessPoolExecutor() as pool:
        list(pool.map(partial(_write, folder, one_in, form, content), range(count), chunksize=50))
    return folder


def _write(folder: Path, one_in: int, form: str, content: Content, index: int) -> None:
    number, rest = divmod(index, one_in)
    pages = PAGES if form == "pdf" else 2
    parts = avviso.unrelated(20_000 + index, date(2010, 7, 22), company(index), pages) if rest else content(number)
    (folder / f"{index:06}.{form}").write_bytes(_FORMS[form](parts))


def check_results(output: str, count: int, *, one_in: int = 1, content: Content = adjustment) -> None:
    """The output of `exdate parse` for a folder from `write_folder`."""
    verdict = HELD_FOR_ITS_PROSE if content is in_full else READY
    lines = output.splitlines()
    expect("results", len(lines), count)
    for index, result in enumerate(map(json.loads, lines)):
        number, rest = divmod(index, one_in)
        read = [(verdict_of(it), it["company"].title(), Decimal(it["factor"] or 0)) for it in result["records"]]
        expected = ("ignored", []) if rest else ("parsed", [(verdict, company(number), factor(number))])
        expect(result["source"], (result["outcome"], read), expected)


def verdict_of(record: dict[str, Any]) -> Verdict:
    return record["status"], {finding["code"] for finding in record["findings"] if finding["severity"] == "error"}


def write_copies(folder: Path, count: int, originals: Sequence[Path]) -> Path:
    """The originals in turn, each made distinct by a comment after its end."""
    folder.mkdir()
    for index in range(count):
        data = originals[index % len(originals)].read_bytes()
        (folder / f"{index:06}.pdf").write_bytes(data + b"\n%% copy %d\n" % index)
    return folder
