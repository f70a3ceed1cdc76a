"""A Eurex page grows in place, and its newest part holds."""

import pytest

from tests.parsers.notices import (
    DIVIDEND,
    QUARTERED,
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
