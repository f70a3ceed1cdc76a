from decimal import Decimal

import pytest

from exdate.book.prices import read_prices, with_prices
from exdate.errors import ExdateError
from normalise.assess import assess
from tests.adjust.builders import ISIN, record

PENDING = assess(record(event_type="special_dividend", factor=None, isin=ISIN, terms={"special_dividend": "1"}))


def priced(tmp_path, text, notice=PENDING):
    path = tmp_path / "prices.csv"
    path.write_text(text)
    return with_prices([notice], read_prices(path))[0]


@pytest.mark.parametrize(
    "text",
    [
        "notice,factor\neurex:2021:1,0.9",
        f"ISIN;Date;Close\n{ISIN};25.02.2021;11,00\n{ISIN};26.02.2021;10,00",
        "company,ex_date,cum_price\nACME,2021-03-01,10",
    ],
)
def test_a_row_completes_its_record(tmp_path, text):
    notice = priced(tmp_path, text)
    assert (notice.status, notice.factor) == ("ready", Decimal("0.9"))
    assert any(item.kind == "operator" and "prices.csv, row" in item.rule for item in notice.evidence)


@pytest.mark.parametrize("row", ["Acme,2020-02-26,10,", "Zenith,2021-02-26,10,", "Acme,2021-02-26,10,idem"])
def test_another_day_stock_or_venue_completes_nothing(tmp_path, row):
    assert priced(tmp_path, f"company,date,price,venue\n{row}") == PENDING


def test_an_overruled_figure_is_reported(tmp_path, adjusted):
    notice = priced(tmp_path, "notice,factor\neurex:2021:1,0.9", record())
    assert notice.factor == Decimal("0.5")
    assert "your factor was not used" in adjusted("kind,price,lot\n", notice).summary.messages[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("company,price\nAcme,10", "row 2, column cum_date"),
        ("notice,price\neurex:2021:1,0", "row 2, column cum_price: it is zero"),
        ("notice;price\neurex:2021:1;1.250", "row 2, column cum_price: '1.250' is ambiguous"),
        ("notice,price\neurex:2021:1,10\neurex:2021:1,11", "row 2 and prices.csv, row 3 give different figures"),
        ("notice,volume\neurex:2021:1,10", "no header"),
    ],
)
def test_a_bad_prices_file_is_refused(tmp_path, text, message):
    with pytest.raises(ExdateError, match=message):
        priced(tmp_path, text)
