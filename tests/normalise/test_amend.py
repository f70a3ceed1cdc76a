from decimal import Decimal

import pytest

from normalise.amend import AmendmentError, amend
from tests.normalise.linking.records import split

PAYMENT = {"expiry": "2024-09", "strike": "1.00", "put_call": "call", "amount": "1.52"}


@pytest.mark.parametrize("typed", ["-1.52", "-1,52"])
def test_only_a_payment_may_be_negative(typed):
    record = split(equalisation_payments=[PAYMENT])
    amended = amend(record, {"equalisation_payments.0.amount": typed}, "desk")
    assert amended.equalisation_payments[0].amount == Decimal("-1.52")
    with pytest.raises(AmendmentError, match="must be above 0"):
        amend(record, {"factor": typed}, "desk")


@pytest.mark.parametrize(
    ("path", "complaint"),
    [
        ("equalisation_payments.2.amount", "names no row: equalisation_payments has rows 0 to 1"),
        ("terms.basket.0.quantity", "names no row: terms.basket has none"),
        ("equalisation_payments.0.colour", "is not a field that can be set"),
    ],
)
def test_a_missing_row_is_told_from_an_unknown_field(path, complaint):
    with pytest.raises(AmendmentError, match=complaint):
        amend(split(equalisation_payments=[PAYMENT, PAYMENT]), {path: "1"}, "desk")
