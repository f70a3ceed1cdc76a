"""Classes of share, and notices on more than one stock."""

import pytest

from tests.parsers.notices import DIVIDEND, SPLIT, assert_gives, avviso, facts, page, result_of, rundschreiben


def each(text, *names):
    return [tuple(facts(record)[name] for name in names) for record in result_of(text).records]


def results(first, second):
    return (
        f"{first} EUR 50.00\nR-Factor: 0.90000000\nadjusted contract size LUM: 100 -> 111.1111\n"
        f"{second} EUR 25.00\nR-Factor: 0.80000000\nadjusted contract size LUM3: 100 -> 125.0000"
    )


@pytest.mark.parametrize(
    ("text", "share_class"),
    [
        (page("Split", f"{SPLIT} The options on Lumen Works B shares are adjusted."), "B"),
        (page("Split", f"{SPLIT} The futures on the preference shares are adjusted."), "preference"),
        (page("Split", SPLIT).replace("Works plc", "Works Vz"), "preference"),
        (page("Split", f"{SPLIT} The options on Lumen S.p.A shares are adjusted."), None),
        (page("Split", f"{SPLIT} The options on ordinary shares and savings shares are adjusted."), None),
        (page("Conversion", "The contracts become contracts on ordinary shares."), None),
        (rundschreiben("Aktiensplit", "Betroffen sind Optionen auf die Stammaktien."), "ordinary"),
        (avviso("RAGGRUPPAMENTO", "Contratti futures su azioni di risparmio Lumen."), "savings"),
    ],
)
def test_the_record_names_the_class_that_the_contracts_are_on(text, share_class):
    assert_gives(text, share_class=share_class)


@pytest.mark.parametrize(
    ("first", "second", "classes"),
    [
        ("Ordinary shares\nClosing price:", "Preference shares\nClosing price:", ("ordinary", "preference")),
        ("Closing price Lumen Works A:", "Closing price Lumen Works B:", ("A", "B")),
        ("Schlusskurs Stammaktie:", "Schlusskurs Vorzugsaktie:", ("ordinary", "preference")),
    ],
)
def test_each_class_with_a_result_has_a_record(first, second, classes):
    text = page("Special Dividend", DIVIDEND, results(first, second))
    assert each(text, "share_class", "factor", "codes", "status") == [
        (classes[0], "0.9", ["LUM"], "ready"),
        (classes[1], "0.8", ["LUM3"], "ready"),
    ]
    assert len(set(each(text, "id"))) == 2


def test_each_class_has_its_own_amount_and_products():
    body = (
        "The special dividend is EUR 5.00 per ordinary share and EUR 5.10 per preference share. "
        "The options on ordinary shares (LUM, LUME) and preference shares (LUM3) are adjusted."
    )
    text = page(
        "Special Dividend", body, results("Closing price LUM:", "Closing price LUM3:").replace("25.00", "25.50")
    )
    assert each(text, "share_class", "special_dividend", "codes") == [
        ("ordinary", "5.00", ["LUM", "LUME"]),
        ("preference", "5.10", ["LUM3"]),
    ]


def test_two_results_that_do_not_say_whose_they_are_need_a_person():
    assert each(page("Special Dividend", DIVIDEND, results("Closing price:", "Closing price:")), "status") == [
        ("review",)
    ]


def test_one_closing_price_cannot_complete_a_notice_on_two_classes():
    text = page("Special Dividend", f"{DIVIDEND} The options on ordinary shares and savings shares are adjusted.")
    (record,) = result_of(text).records
    assert ("several_classes", "open") in {(finding.code, finding.severity) for finding in record.findings}


def test_each_company_of_a_list_has_a_record():
    text = (
        "eurex circular 012/22\nDate: 3 March 2022\nEquity derivatives: Delisting\nSummary:\n"
        "Futures on Alpha Oil (ALPF, ALPG), Beta (BETF) and Gamma Nickel (GAMF) will be settled at fair value.\n"
    )
    assert each(text, "id", "company", "codes") == [
        ("eurex:2022:12:alpha-oil", "Alpha Oil", ["ALPF", "ALPG"]),
        ("eurex:2022:12:beta", "Beta", ["BETF"]),
        ("eurex:2022:12:gamma-nickel", "Gamma Nickel", ["GAMF"]),
    ]


def test_figures_under_a_title_with_two_companies_need_a_person():
    text = page("Merger", "Holders receive 2 new shares for each share.").replace("Works plc", "AG / Grid SE")
    assert each(text, "company", "status") == [("Lumen", "review"), ("Grid", "review")]


@pytest.mark.parametrize(
    ("first", "second"),
    [("Closing price LUM:", "Closing price LUM3:"), ("Lumen Works (LUM)\nClose:", "Lumen Works Vz (LUM3)\nClose:")],
)
def test_results_with_their_own_prices_and_products_have_a_record_each(first, second):
    text = page("Special Dividend", DIVIDEND, results(first, second))
    assert each(text, "factor", "codes", "status") == [("0.9", ["LUM"], "ready"), ("0.8", ["LUM3"], "ready")]
    assert len(set(each(text, "id"))) == 2


def test_two_results_for_one_product_need_a_person():
    text = page("Special Dividend", DIVIDEND, results("LUM:\nClose:", "LUM3:\nClose:").replace("size LUM3", "size LUM"))
    assert each(text, "status") == [("review",)]


def test_a_bidder_in_the_title_has_no_record():
    text = page("Takeover", "Grid SE makes an offer to the shareholders of Lumen Works plc.")
    assert each(text.replace("Lumen Works plc:", "Grid SE / Lumen Works plc:"), "company") == [("Lumen Works",)]
