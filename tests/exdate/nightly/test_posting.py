"""A desk that posts as the manual says ends with the right position, whatever the venue corrects and when."""

from collections import Counter
from decimal import Decimal
from random import Random

import pytest

from exdate.workspace.views import load_overview
from tests.exdate.nightly.test_alerts import B1, correction
from tests.normalise.linking.records import split

#: The ex date is the 10th.
DAYS = (6, 7, 10, 11, 12, 13)


class BackOffice:
    def __init__(self, desk):
        self._desk, self._posted = desk, set()
        #: By price and lot.
        self.contracts = Counter({(Decimal(2), 500): 3})

    def export(self):
        return [f"HOUSE,Alfa,future,{price:f},{lot},{count}" for (price, lot), count in self.contracts.items() if count]

    def post(self):
        """The alerts in order, in place of their event's lines in bookings.csv."""
        alerts = load_overview(self._desk.workspace).alerts
        for line in [line for alert in alerts for line in alert.mending] if alerts else self._desk.rows("bookings.csv"):
            if line["id"] not in self._posted:
                self._posted.add(line["id"])
                self.contracts[Decimal(line["price"]), int(line["lot"])] += int(line["quantity"])
        for notice in {alert.notice for alert in alerts}:
            self._desk.resolve(notice, "--acknowledge")


@pytest.mark.parametrize("seed", range(8))
def test_corrections_on_any_day_and_runs_that_are_repeated(desk, seed):
    chance, office = Random(seed), BackOffice(desk)
    desk.configure(positions="book.csv", book_date="previous_trading_day")
    desk.put("1.txt", split())
    factor, ids = 10, [B1]
    for day in DAYS:
        for turn in range(chance.choice((1, 1, 2, 3))):
            if chance.random() < 0.4:
                factor, id = chance.choice((2, 5, 10)), f"borsa_italiana:2024:{len(ids) + 1}"
                desk.put(
                    f"{len(ids) + 1}.txt", correction(id, factor, published=f"2024-06-{day:02}", related_notices=ids)
                )
                ids.append(id)
            is_exported_afresh = turn == 0 or chance.random() < 0.3
            desk.night(day, *(office.export() if is_exported_afresh else ()))
            office.post()
    assert {terms: count for terms, count in office.contracts.items() if count} == {(2 * factor, 500 // factor): 3}
