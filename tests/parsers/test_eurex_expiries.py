"""Eurex's rows by expiry: settlement prices and equalisation payments."""

import pytest

from tests.parsers.notices import DIVIDEND, page, record_of

HEAD = "Closing price: EUR 50.00\nR-Factor: 0.9\n"


def result(rows):
    return record_of(page("Special Dividend", DIVIDEND, HEAD + rows))


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("LUMF JUN21: 50.0000 -> 45.0000", ["LUMF 2021-06"]),
        ("Future: L2UM\nAdjusted settlement price.\nDEC21 : 1.1000 - > 0.9900", ["L2UM 2021-12"]),
        (
            "adjusted settlement prices LUMF:\nJun21 50,1 -> 45,09\nJul21 50,2 -> 45,18",
            ["LUMF 2021-06", "LUMF 2021-07"],
        ),
        ("L2UM/L3UM DEC21: 1.100 -> 0.990", ["L2UM 2021-12", "L3UM 2021-12"]),
        ("L2UM DEC21/22 2.0000 -> 1.800", ["L2UM 2021-12", "L2UM 2022-12"]),
        ("L2UM DEC21 - DEC23 2.000 -> 1.800", ["L2UM 2021-12", "L2UM 2022-12", "L2UM 2023-12"]),
        ("L2UM DEC21-22 2.000 -> 1.800", ["L2UM 2021-12", "L2UM 2022-12"]),
        ("L2UM DEC21 and DEC23: 2.000 -> 1.800", ["L2UM 2021-12", "L2UM 2023-12"]),
        ("LUMF 18 JUN 21 50.0000 -> 45.0000", ["LUMF 2021-06"]),
        ("LUMF - 2021-06-18 - 50.0000 -> 45.0000", ["LUMF 2021-06"]),
        ("LUMF, 18.06.21 (flex) 50.0000 -> 45.0000", ["LUMF 2021-06"]),
        ("JUN21 LUMF: 50.0000 -> 45.0000", ["LUMF 2021-06"]),
        ("LUMF 18.06.2021 50.0000 45.0000", ["LUMF 2021-06"]),
        ("adjusted contract size LUMF 111.1111\nadjusted settlement prices:\n06/21 50 -> 45", ["LUMF 2021-06"]),
        ("LUMF JUN21 50123.46 -> 45111.1110", ["LUMF 2021-06"]),
        ("L2UM DEC21 0.1160 -> 0.1040", ["L2UM 2021-12"]),
        ("LUMF JUN21 50.123 -> 45.1111", ["LUMF 2021-06"]),
    ],
)
def test_a_settlement_price_keeps_its_product(rows, expected):
    record = result(rows)
    assert [f"{price.code} {price.expiry}" for price in record.settlement_prices] == expected
    assert record.status == "ready", record.findings


def test_a_price_that_no_hidden_decimal_explains_needs_a_person():
    assert result("LUMF JUN21 50.123 -> 45.1119").status == "review"


def test_equalisation_payments_are_a_table_with_evidence():
    record = result("Equalization Payments.\nLUM JUN21 48.00 C = -0.52\nLUM SEP21 52.50 P = 0")
    rows = [(p.code, p.expiry, str(p.strike), p.put_call, str(p.amount)) for p in record.equalisation_payments]
    assert rows == [("LUM", "2021-06", "48.00", "call", "-0.52"), ("LUM", "2021-09", "52.50", "put", "0")]
    assert [item.quote for item in record.evidence_for("equalisation_payments.0")] == ["LUM JUN21 48.00 C = -0.52"]


@pytest.mark.parametrize(
    ("end", "status"),
    [
        ("LUMF JUN21: 50.0000 --> ", "ready"),
        ("LUMF JUN", "ready"),
        ("adjusted contract size LUMF: 100.0000 --> ", "ready"),
        ("Version 1 contract size 105.0000 --> adjusted Version 2 ", "ready"),
        ("LUMF JUN21: 50.0000 --> \n\nMarket Status\n\nXEUR\n", "review"),
    ],
)
def test_half_a_row_is_passed_over_only_where_the_file_breaks_off(end, status):
    whole = page("Special Dividend", DIVIDEND, HEAD + "adjusted contract size LUM Version 0: 100 -> 111.1111")
    assert record_of(whole.partition("Market Status")[0] + end).status == status


@pytest.mark.parametrize(
    "row", ["LUM JUN21 P 48.00 = -0.52", "LUM P JUN21 48.00: -0,52", "LUM 202106 48 P = EUR -0.52"]
)
def test_a_payment_names_its_series_in_any_order(row):
    (paid,) = result(f"Equalisation payments\n{row}").equalisation_payments
    assert (paid.code, paid.expiry, paid.strike, paid.put_call) == ("LUM", "2021-06", 48, "put")
    assert str(paid.amount) == "-0.52"
