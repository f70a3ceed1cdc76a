from pathlib import Path

import pytest

from tests.parsers.notices import (
    NEW_ISIN,
    OLD_ISIN,
    OTHER_ISIN,
    assert_gives,
    page,
    record_of,
    result_of,
    rundschreiben,
)

CIRCULAR = (Path(__file__).parents[2] / "samples/notices/rundschreiben-140-pirelli.txt").read_text(encoding="utf-8")
SPLIT = "Each share is split into 4 new shares."
DIVIDEND = "The special dividend is EUR 5.00."


def contracts(text):
    return [(c.code, c.version, c.lepo, c.lot_before, c.lot_after) for c in record_of(text).contracts]


def test_a_circular_gives_every_row_and_a_contract_for_each_product():
    record = record_of(CIRCULAR)
    assert [(c.kind, c.code, str(c.lot_after), c.new_code) for c in record.contracts] == [
        ("option", "PIL", "454.5455", None),
        ("future", "PILF", "90.9091", "PILG"),
    ]
    assert "16 of 16 strikes agree" in {check.arithmetic.partition(";")[0] for check in record.checks}
    assert_gives(CIRCULAR, id="eurex:2010:140", rule_references=["2.6.10.1(5)", "1.6.7(4)"], status="ready")


def test_a_sentence_that_gives_the_ratio_backwards_is_outvoted_and_quoted():
    record = record_of(CIRCULAR.replace("eine neue Aktie für 11 alte Aktien", "elf neue Aktien für jede alte Aktie", 1))
    assert (record.status, record.ratio.old) == ("ready", 11)
    assert [(f.field, f.severity, "elf neue Aktien" in f.message) for f in record.findings] == [
        ("ratio", "warning", True)
    ]


@pytest.mark.parametrize(("old", "new"), [("\t275\t", "\t257\t"), ("\t275\t1\t", "\t275\t2\t"), ("\t275\t", "\t?\t")])
def test_a_wrong_or_broken_row_needs_a_person(old, new):
    assert_gives(CIRCULAR.replace(old, new), status="review")


@pytest.mark.parametrize(
    ("sizes", "expected"),
    [
        ("adjusted contract size LUM: 100.0000 --> 400.0000", [("LUM", None, False, 100, 400)]),
        (
            "LUM/LUMF adjusted contract size\n100 -> : 400",
            [("LUM", None, False, 100, 400), ("LUMF", None, False, 100, 400)],
        ),
        ("Adjusted contract size LUM version 0 --> 400.0000 version 1", [("LUM", 0, False, None, 400)]),
        ("adjusted contracts size Version 2-->3: 10.000 --> 40.0000", [(None, 2, False, 10, 40)]),
        ("Option: LUM\nAdjusted contract sizes.\nLEPO Version 0 10 -> Version 1 40", [("LUM", 0, True, 10, 40)]),
        ("Adjusted contract size 100 Version 0 -> 400 Version 1", [(None, 0, False, 100, 400)]),
        ("Option: LUM\nVersion 0 100.0000 -> Version 1 400.0000", [("LUM", 0, False, 100, 400)]),
        ("LUMF contract size old 100, contract size new 400", [("LUMF", None, False, 100, 400)]),
        (
            "adjusted contract size LUM\ncurrent Version 0 contract size 100 --> adjusted Version 1 contract size 400\n"
            "current Verison 1 contract size 110 --> adjusted version 2 contract size 440",
            [("LUM", 0, False, 100, 400), ("LUM", 1, False, 110, 440)],
        ),
    ],
)
def test_sizes_are_read_however_they_are_typed(sizes, expected):
    text = page("Stock Split", SPLIT, f"R-Factor: 0.25\n{sizes}")
    assert contracts(text) == expected
    assert_gives(text, status="ready", stage="result")


@pytest.mark.parametrize(
    "rows",
    [
        "800 0 -> 200 1  900 1 -> 225 2",
        "800 / 0 --> 200 / 1\n900 / 1 → 225 / 2",
        "Adjusted series: 800 -> 200 900 -> 225",
    ],
)
def test_series_are_read_however_they_are_typed(rows):
    assert_gives(page("Stock Split", SPLIT, f"R-Factor: 0.25\n{rows}"), series=2, status="ready")


def test_a_row_that_no_pattern_takes_is_never_lost_in_silence():
    assert_gives(page("Stock Split", SPLIT, "R-Factor: 0.25\n800 0 -> 200 1\n9OO o -> 225 1"), status="review")


def test_a_lepo_lot_follows_its_own_formula():
    result = "Closing price: EUR 0.40\nR-Factor: 0.25\nAdjusted contract size LEPO 100 -> {}"
    assert_gives(page("Stock Split", SPLIT, result.format("433.3333")), status="ready")
    assert_gives(page("Stock Split", SPLIT, result.format("400.0000")), status="review")


@pytest.mark.parametrize(
    ("day", "lot", "status"), [("13", "105.2632", "ready"), ("14", "105", "ready"), ("13", "105", "review")]
)
def test_option_lots_are_whole_from_14_november_2025(day, lot, status):
    text = page(
        "Special Dividend", DIVIDEND, f"R-Factor: 0.95\nAdjusted contract size Version 0: 100 -> Version 1: {lot}"
    )
    assert_gives(
        text.replace("May 17, 2021", f"Nov {day}, 2025").replace("17 May 2021", f"{day} November 2025"), status=status
    )


def test_a_product_may_have_no_open_interest_or_a_factor_of_its_own():
    result = (
        "R-Factor LUM: 0.95\nadjusted contract size LUM 100 -> 105.2632\n"
        "No adjustment of LUMF due to zero open interest\n\n"
        "R-Factor LUMB: 0.98\nadjusted contract size: 100 -> 102.0408"
    )
    record = record_of(page("Special Dividend", DIVIDEND, result))
    assert [(c.code, c.adjusted, str(c.factor)) for c in record.contracts] == [
        ("LUM", True, "None"),
        ("LUMB", True, "0.98"),
        ("LUMF", False, "None"),
    ]
    assert record.status == "ready"


def test_series_that_follow_the_factor_outweigh_terms_that_do_not():
    result = "Closing price: EUR 110.00\nR-Factor: 0.95000000\n9000 0 -> 8550 1  10000 0 -> 9500 1"
    record = record_of(page("Special Dividend", DIVIDEND, result))
    assert (record.status, [(f.code, f.severity) for f in record.findings]) == (
        "ready",
        [("factor_follows_from_terms", "warning")],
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


@pytest.mark.parametrize(
    "header",
    [
        "Product code old/new | Underlying-ISIN old | Underlying-ISIN new | Product-ISIN old | Product-ISIN new",
        "Product code Underlying-ISIN old Underlying-ISIN new Product-ISIN old Product-ISIN new\nold/new",
        "Product code Underlying-ISIN Underlying-ISIN Product-ISIN Product-ISIN\nold/new old new old new",
    ],
)
def test_the_reference_table_gives_the_underlying_and_not_the_products(header):
    text = page("ISIN change", f"{header}\nLUMF | {OLD_ISIN} | {NEW_ISIN} | {OTHER_ISIN} | {OTHER_ISIN}")
    assert_gives(text, isin=OLD_ISIN, new_isin=NEW_ISIN, codes=["LUMF"], status="ready")


def test_the_isin_of_another_company_is_not_the_underlying():
    words = f"Holders get one Lumen Works Energy share (ISIN: {OTHER_ISIN}) for each share."
    assert_gives(page("Spin-off", words), isin=None, new_isin=None)


def test_a_wrong_check_digit_needs_a_person():
    wrong = OLD_ISIN[:-1] + str((int(OLD_ISIN[-1]) + 1) % 10)
    assert_gives(page("Name change", f"It will be renamed to Lumen Group. The ISIN ({wrong}) stays."), status="review")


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


def test_a_basket_may_be_a_table():
    table = f"Basket method\n\nComponent\tISIN\tShares\nLumen Works plc\t{OLD_ISIN}\t1.00\nGrid SE\t{OTHER_ISIN}\t0.10"
    record = record_of(page("Spin-off", table))
    assert [(str(part), part.isin) for part in record.terms.basket] == [
        ("1.00 Lumen Works plc", OLD_ISIN),
        ("0.10 Grid SE", OTHER_ISIN),
    ]
    assert record.status == "ready"


def test_a_page_that_leaves_its_date_open_has_no_ex_date():
    text = page("Takeover", "The effective date will be announced.").replace("Ex date: 17 May 2021.", "")
    assert_gives(text, ex_date=None, status="pending")


def test_another_events_date_is_no_conflict():
    aside = "A separate notice covers the dividend with ex date 21 June 2021."
    assert_gives(page("Stock Split", f"{SPLIT} {aside}", "R-Factor: 0.25"), ex_date="2021-05-17", status="ready")


def test_an_update_with_a_new_factor_is_not_outvoted_by_the_old_result():
    update = (
        "Update as of 18 May 2021\n\nThe R-factor is 0.95.\n\n"
        f"The company Lumen Works has announced a payment. {DIVIDEND}"
    )
    text = page("Special Dividend", update, "R-Factor: 0.96\nAdjusted contract size LUM: 100 -> 104.1667")
    assert_gives(text, factor="0.95", status="review")


def test_a_size_that_no_pattern_takes_is_never_lost_in_silence():
    assert_gives(
        page("Stock Split", SPLIT, "R-Factor: 0.25\nsize of the shares within the bundle 400.0000"), status="review"
    )


def test_a_company_may_be_called_example():
    text = page(
        "Stock Split",
        f"The company Example AG has announced it. {SPLIT}",
        "Closing price Example: EUR 8\nR-Factor: 0.25",
    )
    assert_gives(text.replace("Lumen Works plc", "Example AG"), closing_price="8", status="ready")


def test_a_circular_with_an_odd_title_is_known_by_what_it_says():
    body = "Wegen der Sonderdividende wird eine Anpassung der Optionen (LUM) notwendig."
    text = rundschreiben("", body).replace("Lumen Werke AG: ", "Wichtige Mitteilung")
    assert_gives(text, event_type="special_dividend", company=None, status="review")


def test_a_basket_may_be_the_formula_of_its_price():
    text = page("Spin-off", "The basket price is then:\n(1.00 x LUM price) + (0.10 x GRD price)")
    assert_gives(text, method="basket", basket=["1.00 LUM", "0.10 GRD"], status="ready")


def test_an_old_size_in_brackets_is_not_taken_for_the_new_one():
    assert_gives(
        page("Stock Split", SPLIT, "R-Factor: 0.25\nnew contract size version 2 (was 105.5000): 422.0000"),
        status="review",
    )
    assert_gives(
        page("Stock Split", SPLIT, "R-Factor: 0.25\nnew contract size version 2 (old 105.5000): 422.0000"),
        status="review",
    )


def test_an_update_that_settles_the_contracts_ends_the_condition():
    update = "Update as of 14 May 2021\n\nThe contracts on Lumen Works (LUM, LUMF) close at fair value."
    text = page("Takeover", f"{update}\n\n03 February 2021\n\nThis notice gives the potential effects.")
    assert_gives(text, condition=None, codes=["LUM", "LUMF"], status="ready")


def test_words_that_run_on_from_a_long_list_of_series_are_read_whole():
    for count in range(20, 30):
        rows = " ".join(f"{400 * n} 0 -> {100 * n} 1" for n in range(1, count))
        result = f"R-Factor: 0.25 {rows} no adjustment of LUMF due to 0 open interest"
        assert_gives(page("Stock Split", SPLIT, result), status="ready")


def test_sizes_aligned_with_spaces_keep_their_order():
    result = """R-Factor: 0.25
adjusted contract size LUM
Version 0: 500.0000    ->    Version 1: 2000.0000
Version 1: 721.1538    ->    Version 2: 2884.6152
adjusted series
  400 0 ->  100 1       800 0 ->  200 1      1200 0 ->  300 1"""
    assert_gives(page("Stock Split", SPLIT, result), lots=["500 -> 2000", "721.1538 -> 2884.6152"], status="ready")


def test_a_title_runs_to_the_end_of_its_heading():
    html = f"""<html><p>Corporate actions</p><p>May 17, 2021</p>
        <h1>Lumen Works plc: Stock Split, ISIN<br>Change</h1><p>{SPLIT}</p></html>"""
    assert record_of(html).other_events == ("reference_change",)


QUARTERED = "Aktionäre erhalten 4 neue Aktien für je 1 alte Aktie. R-Faktor: 0,25"


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("Kontraktgröße LUMF: bisher 10, künftig 40,0000", {"lots": ["10 -> 40"], "status": "ready"}),
        ("Kontraktgröße neu = Kontraktgröße alt/R-Faktor = 10/0,25 = 40,0000", {"lots": ["10 -> 40"], "findings": []}),
        ("Kontraktgröße LUMF: gestern 10, morgen 40,0000", {"lots": [], "status": "review"}),
    ],
)
def test_a_size_in_words_is_read_or_reported(words, expected):
    assert_gives(rundschreiben("Aktiensplit", QUARTERED, words), **expected)


def test_an_adjusted_size_is_not_the_standard_size_of_the_sentence_before():
    words = "Neue Optionen haben die Standardkontraktgröße 50. Die Kontraktgröße steigt von 10 auf 40,0000 Aktien."
    contracts = record_of(rundschreiben("Aktiensplit", QUARTERED, words)).contracts
    assert {contract.new_standard_lot for contract in contracts} == {50, None}


@pytest.mark.parametrize(
    "words",
    [
        "Ex-Tag: Montag, 17.05.2021",
        "Die Aktie wird am 17. Mai 2021 erstmals ex Dividende gehandelt.",
        "Die Aktie wird am 17. Mai 2021 „ex Split“ gehandelt.",
        "The shares will trade without the dividend from 17 May 2021.",
        "Es gilt der Kurs am letzten Cum-Tag, dem 14. Mai 2021.",
    ],
)
def test_wordings_of_the_day(words):
    text = rundschreiben("Aktiensplit", QUARTERED).partition("Letzter Cum")[0] + f"{words}\n\nEnde der Mitteilung.\n"
    assert_gives(text, ex_date="2021-05-17", status="ready")


@pytest.mark.parametrize(
    "words",
    [
        f"# Hintergrund\n\nDie Lumen Werke AG ({OLD_ISIN}) teilt.",
        f"Basiswert: Lumen Werke AG, ISIN {OLD_ISIN}.",
        f"Die Aktie (ISIN {OLD_ISIN}) wird geteilt.",
    ],
)
def test_wordings_of_the_underlyings_isin(words):
    assert_gives(rundschreiben("Aktiensplit", QUARTERED, words), isin=OLD_ISIN)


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


def test_a_circular_does_not_follow_up_on_itself():
    text = rundschreiben("Aktiensplit", f"{QUARTERED}. Die Depots werden am 19. Mai 2021 umgestellt.")
    text = text.replace("Letzter Cum-Handelstag: 14. Mai 2021", "").replace("Ex-Tag:", "Mit Wirkung zum")
    assert_gives(text, status="ready")


def test_rights_that_buy_shares():
    assert_gives(page("Rights issue", "Five rights buy two new shares at EUR 3.10 each."), ratio="5:2")


def test_a_package_is_a_basket():
    words = "The basket method applies. Contracts deliver a package of 1 Lumen Works share and 0.5 Nox shares."
    assert [part.quantity for part in record_of(page("Spin-off", words)).terms.basket] == [1, 0.5]


@pytest.mark.parametrize(
    "words",
    [
        "Contract size Option LUM: 10.0000 (Version 0) -> 40.0000 (Version 1)",
        "Option LUM Version 0 size 10.0000 -> Version 1 size 40.0000",
        "Option LUM contract size of version 0 series: 10.0000 --> 40.0000 (now version 1)",
        "The contract size of 10 becomes 40.0000.",
    ],
)
def test_more_layouts_of_a_size(words):
    assert_gives(page("Split", "The shares are split.", f"R-Factor: 0.25\n{words}"), lots=["10 -> 40"], status="ready")


def test_an_amount_before_its_name():
    words = "Of the payout, EUR 0.50 is the regular dividend, while the other EUR 2.00 is a one-off special dividend."
    assert_gives(page("Special dividend", words), regular_dividend="0.50", special_dividend="2.00", errors=[])


def test_a_ratio_does_not_reach_over_a_semicolon():
    words = "Es werden je fünf Aktien zu vier Aktien zusammengelegt; auf jede neue Aktie entfällt eine Zahlung."
    assert_gives(rundschreiben("Aktienzusammenlegung", words), ratio="5:4")


@pytest.mark.parametrize(
    ("ratio", "status"), [("4 new shares for every 5", "ready"), ("5 new shares for every 4", "review")]
)
def test_a_ratio_that_no_formula_takes_must_suit_the_event(ratio, status):
    result = "R-Factor: 1.0125\nAdjusted contract size: 100 -> 98.7654"
    text = page("Capital repayment and share consolidation", f"Holders get {ratio} old shares.", result)
    assert_gives(text, status=status)


def test_whole_shares_for_options_leave_the_futures_size_alone():
    sizes = "Option: LUM\nAdjusted contract size 100 -> 133\nFuture: LUMF\nAdjusted contract size 100 -> 133.3333"
    words = "The contract size of options is rounded to whole shares."
    text = page("Bonus shares", words, f"R-Factor: 0.75\n{sizes}").replace("May 17, 2021", "Dec 09, 2025")
    assert_gives(text.replace("17 May 2021", "9 December 2025"), lots=["100 -> 133", "100 -> 133.3333"], status="ready")


def test_an_isin_after_a_heading_on_the_line_above():
    assert_gives(
        rundschreiben("Aktiensplit", f"Einführung\nDie Lumen Werke AG (ISIN {OLD_ISIN}) teilt."), isin=OLD_ISIN
    )


def test_shares_that_are_allotted():
    assert_gives(page("Spin-off", "Holders of five Lumen Works shares will be allotted two Nox shares."), ratio="5:2")
