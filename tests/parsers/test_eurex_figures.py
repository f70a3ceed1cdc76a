"""Eurex's published figures: sizes, series and factors, however they are typed."""

import pytest

from tests.parsers.notices import (
    CIRCULAR,
    DIVIDEND,
    QUARTERED,
    SPLIT,
    assert_gives,
    page,
    record_of,
    result_of,
    rundschreiben,
)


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
        ("Adjusted contract sizeLUMF:100-->400.0000", [("LUMF", None, False, 100, 400)]),
        ("adjusted size LUM + LUMF: 400.0000", [("LUM", None, False, None, 400), ("LUMF", None, False, None, 400)]),
        ("adjusted contract size LUM: 100 > 400.0000", [("LUM", None, False, 100, 400)]),
        ("adjusted contract size LUM old Version 0 (100) new Version 1 (400)", [("LUM", 0, False, 100, 400)]),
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


def test_a_size_that_no_pattern_takes_is_never_lost_in_silence():
    assert_gives(
        page("Stock Split", SPLIT, "R-Factor: 0.25\nsize of the shares within the bundle 400.0000"), status="review"
    )


def test_an_old_size_in_brackets_is_not_taken_for_the_new_one():
    assert_gives(
        page("Stock Split", SPLIT, "R-Factor: 0.25\nnew contract size version 2 (was 105.5000): 422.0000"),
        status="review",
    )
    assert_gives(
        page("Stock Split", SPLIT, "R-Factor: 0.25\nnew contract size version 2 (old 105.5000): 422.0000"),
        status="review",
    )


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


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("Kontraktgröße LUMF: bisher 10, künftig 40,0000", {"lots": ["10 -> 40"], "status": "ready"}),
        ("Kontraktgröße neu = Kontraktgröße alt/R-Faktor = 10/0,25 = 40,0000", {"lots": ["10 -> 40"], "findings": []}),
        ("Kontraktgröße LUMF: gestern 10, morgen 40,0000", {"lots": []}),
    ],
)
def test_a_size_in_words_is_read_only_where_they_say_which_is_new(words, expected):
    assert_gives(rundschreiben("Aktiensplit", QUARTERED, words), **expected)


def test_an_adjusted_size_is_not_the_standard_size_of_the_sentence_before():
    words = "Neue Optionen haben die Standardkontraktgröße 50. Die Kontraktgröße steigt von 10 auf 40,0000 Aktien."
    contracts = record_of(rundschreiben("Aktiensplit", QUARTERED, words)).contracts
    assert {contract.new_standard_lot for contract in contracts} == {50, None}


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


def whole_share_page(kinds, sizes):
    text = page("Bonus shares", f"The contract size of {kinds} is rounded to whole shares.", f"R-Factor: 0.75\n{sizes}")
    return text.replace("May 17, 2021", "Dec 09, 2025").replace("17 May 2021", "9 December 2025")


def test_whole_shares_for_options_leave_the_futures_size_alone():
    sizes = "Option: LUM\nAdjusted contract size 100 -> 133\nFuture: LUMF\nAdjusted contract size 100 -> 133.3333"
    assert_gives(whole_share_page("options", sizes), lots=["100 -> 133", "100 -> 133.3333"], status="ready")


@pytest.mark.parametrize(("size", "status"), [("133", "ready"), ("133.3333", "review")])
def test_whole_shares_hold_for_futures_on_a_page_about_them_alone(size, status):
    assert_gives(whole_share_page("futures", f"Future: LUMF\nAdjusted contract size 100 -> {size}"), status=status)


def test_each_worked_size_belongs_to_the_heading_above_it():
    worked = (
        "Aktien-Futures (LUMF)\nKontraktgröße alt 100 / R-Faktor 0,25 = 400,0000 Kontraktgröße neu\n"
        "Aktien-Dividenden-Futures (L2UM)\nKontraktgröße alt 1.000 / R-Faktor 0,25 = 4000,0000 Kontraktgröße neu"
    )
    record = record_of(rundschreiben("Aktiensplit", QUARTERED, worked))
    lots = {(each.kind, each.code): each.lot_after for each in record.contracts if each.lot_after}
    assert (lots, record.status) == ({("future", "LUMF"): 400, ("dividend_future", "L2UM"): 4000}, "ready")


def test_a_heading_of_dividend_futures_in_small_letters():
    result = "R-Factor: 0.25\nFutures:\nAdjusted contract size LUMF: 100 -> 400\n"
    result += "Dividend futures:\nAdjusted contract size L2UM: 1000 -> 4000"
    assert_gives(page("Stock Split", SPLIT, result), kinds=["dividend_future", "future"])


def test_the_new_size_before_the_old():
    words = "Beim Future beträgt die Kontraktgröße künftig 400,0000 statt 100."
    assert_gives(rundschreiben("Aktiensplit", QUARTERED, words), lots=["100 -> 400"], status="ready")


def test_the_last_digit_of_a_factor_is_not_the_number_of_a_heading():
    assert_gives(page("Spin-off", "R-Factor: 0.5. Holders of options need do nothing."), factor="0.5")


@pytest.mark.parametrize(
    "words",
    [
        "Kontraktgröße LUM bisher 100, nach der Anpassung 400,0000",
        "Optionen\nEin Kontrakt umfasst statt bisher 100 Aktien künftig 400 Aktien.",
    ],
)
def test_the_options_size_in_german_words(words):
    record = record_of(rundschreiben("Aktiensplit", QUARTERED, words))
    assert {c.code: (c.lot_before, c.lot_after) for c in record.contracts} == {"LUM": (100, 400), "LUMF": (None, None)}


def test_a_new_standard_size_in_those_words_is_no_adjusted_size():
    words = "Die Standard-Kontraktgröße ist statt bisher 100 künftig 500."
    assert_gives(rundschreiben("Aktiensplit", QUARTERED, words), lots=[], status="ready")


def test_total_return_and_tracking_futures_are_known_by_their_name_or_their_code():
    by_name = "Total Return Futures\nAdjusted size TLUM: 400\nStock Tracking Futures\nAdjusted size 1LUM: 400"
    by_code = "Adjusted size LUM version 0: 400\nAdjusted size TLUM/1LUM: 400"
    for sizes in (by_name, by_code):
        kinds = {c.code: c.kind for c in record_of(page("Split", SPLIT, f"R-Factor: 0.25\n{sizes}")).contracts}
        assert (kinds["TLUM"], kinds["1LUM"]) == ("total_return_future", "tracking_future")


def test_a_lot_is_not_given_to_the_one_product_that_is_left_alone():
    result = "R-Factor: 0.25\nFor the future (LUMF) there is no adjustment.\nAdjusted contract size: 400.0000"
    assert contracts(page("Split", SPLIT, result)) == [
        (None, None, False, None, 400),
        ("LUMF", None, False, None, None),
    ]


def test_a_product_with_a_new_lot_that_is_said_to_be_left_alone_needs_a_person():
    result = "R-Factor: 0.25\nAdjusted contract size LUMF: 100 -> 400.0000\nNo adjustment in LUMF."
    assert_gives(page("Split", SPLIT, result), status="review")


def test_a_whole_lot_that_no_old_lot_leads_to_needs_a_person():
    assert_gives(page("Split", SPLIT, "R-Factor: 0.25\nAdjusted contract size LUMF: 101"), status="review")


@pytest.mark.parametrize("name", ["Lumen-LX AB", "Lumen S.p.A.", "Lumen SE & Co. KGaA"])
def test_a_companys_name_is_no_code_and_does_not_end_a_statement(name):
    text = page("Split", SPLIT, f"R-Factor: 0.25\nNo adjustment in futures on {name} (LUMF) due to no open interest.")
    (record,) = result_of(text.replace("Lumen Works plc", name)).records
    assert [(c.code, c.adjusted) for c in record.contracts] == [("LUMF", False)]
