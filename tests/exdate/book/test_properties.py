import random
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from adjust.engine import Engine
from tests.adjust.builders import position, record, take

VENUES = ("borsa_italiana", "eurex")
KINDS = ("option", "future", "dividend_future")


@settings(derandomize=True, database=None, deadline=None, max_examples=300)
@given(
    venue=st.sampled_from(VENUES),
    kind=st.sampled_from(KINDS),
    ex_date=st.sampled_from([date(2010, 7, 26), date(2026, 1, 5)]),
    factor=st.decimals("0.01", "50", places=6).filter(lambda factor: factor != 1),
    level=st.decimals("0.50", "5000", places=2),
    lot=st.decimals("50", "10000", places=4),
)
def test_contract_value_is_kept_within_the_rounding_bound(venue, kind, ex_date, factor, level, lot):
    whole_lots = venue == "borsa_italiana" or (kind == "option" and ex_date.year == 2026)
    lot = round(lot) if whole_lots else lot
    held = position(kind, lot, **{"strike" if kind == "option" else "price": level})
    taken = take(held, record(venue=venue, factor=factor, ex_date=ex_date), through=ex_date)
    lot_error = Fraction(1, 2 if whole_lots else 20_000)
    level_error = Fraction(1, 2 * 10 ** ({"option": 2, "dividend_future": 3}.get(kind, 4) if venue == "eurex" else 4))
    bound = (Fraction(level * factor) + level_error) * lot_error + Fraction(lot) / Fraction(factor) * level_error
    assert taken.value_change == taken.after.level * taken.after.lot - level * lot
    assert abs(taken.value_change) <= bound


def history(chance):
    """Events of every method and status, on two stocks and both venues."""
    methods = [
        *[{"event_type": "special_dividend"}] * 5,
        {"event_type": "merger", "new_company": "Zenith"},
        {"event_type": "spin_off", "method": "basket", "terms": {"basket": [{"name": "Gas", "quantity": "0.2"}]}},
        {"event_type": "takeover", "method": "fair_value", "terms": {"reference_price": "9.125"}},
        {"contracts": [{"kind": "future", "adjusted": False}]},
    ]
    return [
        record(
            number,
            chance.choice(VENUES),
            company=chance.choice(["Acme", "Zenith"]),
            ex_date=date(2020, 1, 1) + timedelta(days=200 * number),
            factor=Decimal(chance.randrange(300_000, 3_000_000)).scaleb(-6),
            status=chance.choice(["ready"] * 9 + ["pending", "review", "cancelled"]),
            **{"terms": {"closing_price": "20"}, **chance.choice(methods)},
        )
        for number in range(10)
    ]


def book(chance, venues=(*VENUES, *VENUES, "")):
    rows = [
        [
            chance.choice([*KINDS, "swap"]),
            chance.choice(["0,01", "12,50", "7"]),
            chance.choice(["", "2,650", "19,1234"]),
            chance.choice(["100", "1.000", "112,9347"]),
            chance.choice(venues),
            chance.choice(["Acme", "Acme", "Zenith", "Acme Bank", ""]),
            chance.choice(["", "ACM", "ACM1CX"]),
            chance.choice(["2019-01-01", "01.06.2021", ""]),
        ]
        for _ in range(30)
    ]
    return "\n".join(["kind;strike;price;lot;venue;company;code;as_of", *map(";".join, rows)])


@pytest.mark.parametrize("seed", range(40))
def test_a_second_pass_changes_nothing(adjusted, seed):
    chance = random.Random(seed)
    records, single_notice = history(chance), bool(seed % 2)
    first = adjusted(book(chance), *records, single_notice=single_notice)
    second = adjusted(first.text, *records, single_notice=single_notice)
    assert second.text == first.text
    assert (first.summary.rows, second.summary.adjusted, second.summary.held) == (30, 0, first.summary.held)


@pytest.mark.parametrize("seed", range(40))
def test_two_passes_reach_the_terms_of_one(adjusted, seed):
    chance = random.Random(seed)
    records, text = history(chance), book(chance, VENUES)
    period = {"as_of": date(2019, 1, 1), "single_notice": False}
    half = adjusted(text, *records, through=date(2022, 1, 1), **period)
    whole, rest = adjusted(text, *records, **period), adjusted(half.text, *records, **period)
    for name in ("new_strike", "new_price", "new_lot", "new_version", "new_code", "value_change", "notice", "as_of"):
        assert rest.column(name) == whole.column(name)


@pytest.mark.parametrize("seed", range(20))
def test_a_stand_in_for_foreign_codes_changes_nothing(adjusted, monkeypatch, seed):
    chance = random.Random(seed)
    codes = [
        "ACM",
        "ACMX",
        "ACM1C",
        "ACM1CX",
        "ACM1C Y",
        "AC",
        "ACMF",
        "ACMG",
        "acm2c",
        "ZEN4D",
        "N/A",
        "=A1",
        "A,B",
        "",
    ]
    listing = [{"code": "ACM", "series_suffix": "X"}, {"code": "ACMF", "new_code": "ACMG", "renamed": bool(seed % 2)}]
    records = [*history(chance), *(record(20, venue, contracts=listing) for venue in VENUES)]
    header, *rows = (line.split(";") for line in book(chance).splitlines())
    text = "\n".join(map(";".join, [header, *([*row[:6], code, row[7]] for row in rows for code in codes)]))
    quick = adjusted(text, *records, single_notice=seed < 5)
    monkeypatch.setattr(Engine, "is_foreign_code", lambda self, code: False)
    assert adjusted(text, *records, single_notice=seed < 5) == quick
