"""A Eurex page grows in place, and its newest part holds."""

import pytest

from tests.parsers.notices import (
    DIVIDEND,
    QUARTERED,
    SPLIT,
    assert_gives,
    page,
    rundschreiben,
)


def test_the_newest_update_wins_wherever_it_stands():
    new = "Update as of 12 May 2021\n\nEx date: 17 May 2021. The special dividend is EUR 4.00."
    old = "Update as of 03 May 2021\n\nEx date: 10 May 2021. The special dividend is EUR 5.00."
    for first, second in ((new, old), (old, new)):
        text = f"Corporate actions\n17 May 2021\n\nLumen Works plc: Special Dividend\n\n{first}\n\n{second}\n"
        assert_gives(text, special_dividend="4.00", ex_date="2021-05-17", errors=[])


@pytest.mark.parametrize("order", [1, -1])
def test_a_corrected_result_replaces_the_first(order):
    parts = [
        "Adjustment result:\nR-Factor: 0.96\nAdjusted contract size LUM: 100 -> 104.1667",
        "Corrected adjustment result:\nR-Factor: 0.95\nAdjusted contract size LUM: 100 -> 105.2632",
    ]
    text = page("Special Dividend", "\n\n".join([DIVIDEND, *parts[::order]]))
    assert_gives(text, factor="0.95", lots=["100 -> 105.2632"], stage="correction", status="ready")


def test_a_result_settles_the_condition_of_its_announcement():
    offer = "Aurora offers 2 Aurora shares for each share. If the offer succeeds, the R-factor is 0.5."
    assert_gives(page("Takeover", offer), status="pending", stage="announcement")
    assert_gives(page("Takeover", offer, "R-Factor: 0.5"), status="ready", stage="result")


def test_an_update_with_a_new_factor_is_not_outvoted_by_the_old_result():
    update = (
        "Update as of 18 May 2021\n\nThe R-factor is 0.95.\n\n"
        f"The company Lumen Works has announced a payment. {DIVIDEND}"
    )
    text = page("Special Dividend", update, "R-Factor: 0.96\nAdjusted contract size LUM: 100 -> 104.1667")
    assert_gives(text, factor="0.95", status="review")


def test_an_update_that_settles_the_contracts_ends_the_condition():
    update = "Update as of 14 May 2021\n\nThe contracts on Lumen Works (LUM, LUMF) close at fair value."
    text = page("Takeover", f"{update}\n\n03 February 2021\n\nThis notice gives the potential effects.")
    assert_gives(text, condition=None, codes=["LUM", "LUMF"], status="ready")


def test_a_circular_does_not_follow_up_on_itself():
    text = rundschreiben("Aktiensplit", f"{QUARTERED}. Die Depots werden am 19. Mai 2021 umgestellt.")
    text = text.replace("Letzter Cum-Handelstag: 14. Mai 2021", "").replace("Ex-Tag:", "Mit Wirkung zum")
    assert_gives(text, status="ready")


def test_a_dividend_is_raised_from_one_amount_to_another():
    words = "The company raises the special dividend from EUR 2.00 to EUR 2.80."
    assert_gives(page("Special Dividend", words), special_dividend="2.80")


def test_a_nominal_value_that_is_lowered_is_not_the_repayment():
    assert_gives(page("Capital Repayment", "There is a nominal value reduction from CHF 5.00 to CHF 3.00."), cash=None)


def test_a_day_that_is_moved_to_another():
    update = "Update as of 3 May 2021\n\nThe ex date is postponed, from 10 May 2021 to 17 May 2021."
    first = f"The company Lumen Works has announced a split. {SPLIT} R-Factor: 0.25. The ex date is 10 May 2021."
    text = page("Stock Split", f"{update}\n\n{first}").replace("Ex date: 17 May 2021.", "")
    assert_gives(text, ex_date="2021-05-17", status="ready")


def test_an_adjustment_that_is_no_longer_required():
    assert_gives(page("Special Dividend", f"{DIVIDEND} The adjustment is no longer required."), status="cancelled")


@pytest.mark.parametrize(("day", "status"), [(17, "ready"), (20, "review")])
def test_an_ex_date_that_is_named_after_its_day_is_held_to_the_pages(day, status):
    words = f"{SPLIT} R-Factor: 0.25. The new shares start trading on {day} May 2021, which is the ex date."
    assert_gives(page("Stock Split", words).replace("Ex date: 17 May 2021.", ""), status=status)
