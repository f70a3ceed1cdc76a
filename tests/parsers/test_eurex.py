"""Eurex's layouts: the masthead, the title, and which notices adjust nothing."""

import pytest

from tests.parsers.notices import (
    NEW_ISIN,
    OLD_ISIN,
    QUARTERED,
    SPLIT,
    assert_gives,
    page,
    record_of,
    result_of,
    rundschreiben,
)


@pytest.mark.parametrize(
    ("head", "expected"),
    [
        ("Corporate actions\n17 May 2021\n\n", {"ex_date": "2021-05-17", "published": None}),
        ("Trade\n17 May 2021\n\nXEUR : ", {"cum_date": "2021-05-17", "ex_date": "2021-05-18"}),
        ("Find\n17 May 2021\n\nEurex\n\n", {"published": "2021-05-17", "ex_date": None}),
        ("Eurex Circular 061/2021\nRelease date: 17 May 2021 | Eurex Exchange\n", {"id": "eurex:2021:61"}),
        ("", {"ex_date": None, "status": "pending"}),
    ],
)
def test_the_date_at_the_top_means_what_the_layout_says(head, expected):
    assert_gives(
        f"{head}Lumen Works plc: Stock Split\n\n{SPLIT}\n\nR-Factor: 0.25.\n", company="Lumen Works", **expected
    )


@pytest.mark.parametrize(
    "dates",
    ["Issue Date: 12 May 2021\nEffective Date: 17 May 2021", "Issue Date:\nEffective Date:\n12 May 2021\n17 May 2021"],
)
def test_an_information_sheet_with_values_inside_its_labels(dates):
    text = f"""Corporate Action Information
{dates}
Corporate Action Stock Split
Company Lumen Works plc
ISIN {OLD_ISIN}
Options contract on LUM, LUME stocks
Futures contract on L2UM stock dividends
{SPLIT} The new shares trade under ISIN {NEW_ISIN}.
Number of old shares 1
Number of new shares 4
R-Factor 0.25
"""
    assert_gives(text, published="2021-05-12", ex_date="2021-05-17", isin=OLD_ISIN, new_isin=NEW_ISIN, status="ready")
    assert_gives(text, codes=["L2UM", "LUM", "LUME"], kinds=["dividend_future", "option"])


def test_on_one_line_the_signer_is_not_part_of_the_company():
    text = rundschreiben("Aktiensplit", "Die Lumen Werke AG teilt ihre Aktien; siehe Rundschreiben 041/21.")
    text = " ".join(
        text.replace("Handelsteilnehmer", "Handelsteilnehmer Autorisiert von: Die Geschäftsleitung").split()
    )
    assert_gives(text, company="Lumen Werke", related_notices=["eurex:2021:41"])


@pytest.mark.parametrize(
    "title",
    [
        "Equity Options: Delisting of three products",
        "Lumen Works plc: Introduction of options after the spin-off",
        "Merger of two Members: Name change",
        "T7: New procedure for a spin-off",
    ],
)
def test_a_circular_about_products_or_systems_is_ignored(title):
    result = result_of(
        f"eurex circular 058/21\nDate: 12 May 2021\nRecipients: Members\n{title}\nContact: Operations\nNothing to do.\n"
    )
    assert (result.outcome, title in result.reason) == ("ignored", True)


def test_a_page_that_cannot_be_understood_is_not_ignored():
    assert_gives("Corporate actions\n17 May 2021\n\nLumen Works plc: Something new\n", event_type=None, status="review")


def test_a_page_that_leaves_its_date_open_has_no_ex_date():
    text = page("Takeover", "The effective date will be announced.").replace("Ex date: 17 May 2021.", "")
    assert_gives(text, ex_date=None, status="pending")


def test_a_circular_with_an_odd_title_is_known_by_what_it_says():
    body = "Wegen der Sonderdividende wird eine Anpassung der Optionen (LUM) notwendig."
    text = rundschreiben("", body).replace("Lumen Werke AG: ", "Wichtige Mitteilung")
    assert_gives(text, event_type="special_dividend", company=None, status="review")


def test_a_title_runs_to_the_end_of_its_heading():
    html = f"""<html><p>Corporate actions</p><p>May 17, 2021</p>
        <h1>Lumen Works plc: Stock Split, ISIN<br>Change</h1><p>{SPLIT}</p></html>"""
    assert record_of(html).other_events == ("reference_change",)


def test_a_sheet_without_a_row_for_the_isin_or_the_rules():
    text = f"""Kapitalmaßnahmeinformation
Ausstellungsdatum: 12. Mai 2021
Wirksamkeitsdatum: 17. Mai 2021
Kapitalmaßnahme\tAktiensplit
Gesellschaft\tLumen Werke AG
Optionskontrakt auf Aktien\tLUM

{QUARTERED} gilt.
"""
    assert_gives(text, company="Lumen Werke", codes=["LUM"])
    assert_gives(text.replace("Gesellschaft\tLumen Werke AG\n", ""), company=None, status="review")
