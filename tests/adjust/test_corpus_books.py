"""A book of everything that a notice prints comes out as printed, and its result is never adjusted again."""

import csv
import io
from decimal import Decimal

import pytest

from adjust.strikes import strike_shift
from exdate.book.adjusting import BookOptions, adjust_book
from normalise.venues.calendars import previous_trading_day
from tests.adjust.corpus import needs_corpus, notices

pytestmark = needs_corpus
COLUMNS = ("venue", "company", "share_class", "code", "isin", "kind", "strike", "price", "version", "lot", "as_of")
TERMS = ("strike", "price", "version", "lot")


def old_lot(record, contract):
    """Where only the new lot is printed, the old one is what leads back to it: a whole number if there is one."""
    back = round(contract.lot_after * (contract.factor or record.factor), 4)
    return contract.lot_before or (round(back) if abs(back - round(back)) < Decimal("0.001") else back)


def printed_options(record):
    shift, futures = -strike_shift(record), {row.code for row in record.settlement_prices if row.code}
    lots = [each for each in record.contracts if each.lot_after and not each.lepo and each.code not in futures]
    lots = [each for each in lots if each.kind == "option"] or [each for each in lots if each.kind is None][:1]
    for row in record.series:
        own = [each for each in lots if each.version in (row.version_before, None)]
        line = next((each for each in own if each.code == row.code or not (each.code and row.code)), None)
        before = {"strike": row.strike_before.scaleb(shift), "version": row.version_before}
        before |= {"kind": "option", "code": row.code or (line and line.code), "lot": 100}
        after = {"strike": row.strike_after.scaleb(shift), "version": row.version_after}
        yield (
            before | ({"lot": old_lot(record, line)} if line else {}),
            after | ({"lot": line.lot_after} if line else {}),
        )


def printed_futures(record):
    lots = {each.code: each for each in record.contracts if each.lot_after}
    for row in record.settlement_prices:
        if line := lots.get(row.code):
            before = {"kind": line.kind or "future", "code": row.code, "price": row.price_before}
            yield before | {"lot": old_lot(record, line)}, {"price": row.price_after, "lot": line.lot_after}


def printed_lots(record):
    """Futures whose lot is printed without a price, as in every Avviso."""
    priced = {row.code for row in record.settlement_prices}
    for line in record.contracts:
        if line.lot_after and line.kind in ("future", "dividend_future") and line.code not in priced:
            before = {"kind": line.kind, "code": line.code, "price": Decimal(7), "lot": old_lot(record, line)}
            yield before, {"lot": line.lot_after}


def adjusted(path, record, rows, **options):
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, COLUMNS)
        writer.writeheader()
        names = {"venue": record.venue, "company": record.company, "share_class": record.share_class}
        writer.writerows(
            names | {key: f"{it:f}" if isinstance(it, Decimal) else it for key, it in row.items()} for row in rows
        )
    out = io.StringIO()
    adjust_book(path, [record], out, BookOptions(through=record.ex_date), **options)
    return list(csv.DictReader(io.StringIO(out.getvalue())))


def books():
    for name, record in (notices("reference") | notices("public") | notices("wider")).items():
        if pairs := [*printed_options(record), *printed_futures(record), *printed_lots(record)]:
            yield name, record, *zip(*pairs, strict=True)


@pytest.mark.slow
@pytest.mark.parametrize(("single_notice", "left_out"), [(True, ()), (False, ()), (True, ("code", "version"))], ids=str)
def test_every_printed_series(tmp_path, single_notice, left_out):
    path, faults, count = tmp_path / "book.csv", [], 0

    def export(rows, as_of):
        return [{key: it for key, it in row.items() if key not in left_out} | {"as_of": as_of} for row in rows]

    for name, record, old_rows, printed in books():
        if "code" in left_out and any(each.factor for each in record.contracts):
            continue  # Its products have different factors, so only the code can tell which is a row's.
        cum_date = previous_trading_day(record.venue, record.ex_date)
        rows = adjusted(path, record, export(old_rows, cum_date), single_notice=single_notice)
        count += len(rows)
        for row, terms in zip(rows, printed, strict=True):
            wrong = [key for key in terms.keys() - set(left_out) if Decimal(row[f"new_{key}"] or -1) != terms[key]]
            if wrong or not (row["matched_by"] and row["borne_out_by"]):
                faults.append((name, row["strike"] or row["price"], wrong, row["held_because"][-90:]))
        results = [
            old | {key: row[f"new_{key}"] for key in TERMS} | {"code": row["new_code"] or row["code"]}
            for old, row in zip(old_rows, rows, strict=True)
            if row["notice"]
        ]
        for as_of in (None, cum_date):
            for row in adjusted(path, record, export(results, as_of), single_notice=single_notice):
                if row["notice"] or "already adjusted" not in row["adjustment_note"]:
                    faults.append((name, row["strike"] or row["price"], "again", row["held_because"][-90:]))
    print(f"{count} printed series, {len(faults)} faults")
    assert count > 1500
    assert not faults, "\n".join(map(str, faults))
