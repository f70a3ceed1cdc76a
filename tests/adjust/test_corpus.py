"""Every figure that the notices of the public corpus print, computed with those figures taken out of the record."""

from collections import Counter
from decimal import Decimal

import pytest

from adjust.strikes import StrikeTable
from normalise.arithmetic import decimals_of
from tests.adjust import corpus
from tests.adjust.builders import position, take

pytestmark = corpus.needs_corpus


@pytest.fixture(scope="module")
def notices():
    return corpus.notices("public")


def computed(record, held):
    unprinted = dict.fromkeys(("lot_before", "lot_after", "version_after"))
    # Only a LEPO needs the close. With it and without the series, a collapsed share's strikes would be held.
    terms = record.terms if held.lepo else record.terms.model_copy(update={"closing_price": None})
    bare = record.model_copy(
        update={
            "terms": terms,
            "series": (),
            "settlement_prices": (),
            "contracts": tuple(each.model_copy(update=unprinted) for each in record.contracts),
        }
    )
    taken = take(held, bare, through=bare.ex_date)
    return taken.after if taken.course.steps else None


def names(record, code):
    return {"code": code} if code else {"company": record.company, "share_class": record.share_class}


def test_every_series_row(notices):
    wrong, count = [], 0
    for name, record in notices.items():
        places = StrikeTable(record).decimals.places
        for row in record.series:
            terms = {"strike": row.strike_before.scaleb(-places), "version": row.version_before, "lepo": False}
            code = row.code or next((each.code for each in record.contracts if each.adjusted), None)
            after = computed(record, position(strike_decimals=places, **terms, **names(record, code)))
            count += 1
            if (after.strike.scaleb(places), after.version) != (row.strike_after, row.version_after):
                wrong.append(name)
    assert count > 550
    assert Counter(wrong) == {"eurex-en-2018-cai-prysmian-rights-corrected.txt": 2}


def test_every_settlement_price(notices):
    rows = [(name, record, row) for name, record in notices.items() for row in record.settlement_prices]
    assert len(rows) > 30
    for name, record, row in rows:
        # A page does not say which of its codes are dividend futures; their prices have three decimals.
        kind = "dividend_future" if decimals_of(row.price_after) == 3 else "future"
        after = computed(record, position(kind, price=row.price_before, **names(record, row.code)))
        assert after.price == row.price_after, (name, row)


def test_every_lot(notices):
    rows = [(name, record, each) for name, record in notices.items() for each in record.contracts if each.lot_after]
    assert len(rows) > 45
    refused = []
    for name, record, contract in rows:
        # Where only the new lot is printed, the old one is what leads back to it: a whole number if there is one.
        back = round(contract.lot_after * (contract.factor or record.factor), 4)
        lot = contract.lot_before or (round(back) if abs(back - round(back)) < Decimal("0.001") else back)
        terms = {"lepo": contract.lepo, **({"strike": "0.01"} if contract.lepo else {})}
        after = computed(record, position(contract.kind or "future", lot, **terms, **names(record, contract.code)))
        if after:
            assert after.lot == contract.lot_after, (name, contract)
        else:
            refused.append((name, contract.lepo))
    # This page prints no closing price, without which a LEPO's lot can only be taken as published.
    assert refused == [("eurex-en-2025-cai-dormakaba-split.txt", True)]
