"""Which of the ISINs in running text is the share's, and which it gets. One without a role is not passed over."""

import pytest

from tests.parsers.notices import (
    DIVIDEND,
    NEW_ISIN,
    OLD_ISIN,
    OTHER_ISIN,
    QUARTERED,
    SPLIT,
    assert_gives,
    avviso,
    page,
    rundschreiben,
)

SPLIT_BY_FOUR = f"{SPLIT} R-Factor: 0.25."
MERGED = "Each share is exchanged for 2 Aurora shares. R-Factor: 0.5."


@pytest.mark.parametrize(
    "text",
    [
        page("Stock Split", f"{SPLIT_BY_FOUR} The shares continue to trade under ISIN {OLD_ISIN}."),
        page("Stock Split", f"{SPLIT_BY_FOUR} This refers to the contracts on the bearer shares (ISIN {OLD_ISIN})."),
        rundschreiben("Aktiensplit", f"{QUARTERED}. Die Aktie notiert weiterhin unter der ISIN {OLD_ISIN}."),
        avviso("FRAZIONAMENTO", f"4 nuove azioni ogni 1. Il titolo mantiene il codice ISIN {OLD_ISIN}.", "K = 0,25"),
    ],
)
def test_an_isin_that_stays(text):
    assert_gives(text, isin=OLD_ISIN, new_isin=None, status="ready")


@pytest.mark.parametrize(
    "words",
    [
        f"ISIN of the underlying instrument old: {OLD_ISIN}\nISIN of the underlying instrument new: {NEW_ISIN}",
        f"Aurora SA ({NEW_ISIN}) absorbs Lumen Works ({OLD_ISIN}). The Aurora share will be the new underlying.",
    ],
)
def test_the_isin_after_a_merger(words):
    assert_gives(page("Merger", f"{MERGED}\n\n{words}"), isin=OLD_ISIN, new_isin=NEW_ISIN, status="ready")


def test_a_ratio_between_the_isins_of_a_conversion():
    words = f"Die Vorzugsaktien (ISIN {OLD_ISIN}) gehen im Verhältnis 1:1 in Stammaktien (ISIN {NEW_ISIN}) über."
    assert_gives(rundschreiben("Umwandlung", words), isin=OLD_ISIN, new_isin=NEW_ISIN)


@pytest.mark.parametrize(
    ("title", "terms", "status"),
    [
        ("Stock Split", SPLIT_BY_FOUR, "review"),
        ("Merger", MERGED, "review"),
        ("Merger", f"{MERGED} This is subject to approval by the general meeting.", "pending"),
        ("Special Dividend", f"{DIVIDEND} Closing price: EUR 50.00. R-Factor: 0.9.", "ready"),
    ],
)
def test_an_isin_without_a_role_matters_once_the_share_may_have_a_new_one(title, terms, status):
    assert_gives(page(title, f"{terms} Look out for {NEW_ISIN} from then on."), new_isin=None, status=status)


def test_a_products_isin_has_a_role():
    assert_gives(page("Stock Split", f"{SPLIT_BY_FOUR} The product ISIN is still {OTHER_ISIN}."), status="ready")


@pytest.mark.parametrize(
    ("heading", "terms"),
    [
        ("RAGGRUPPAMENTO", f"Le azioni (ISIN {OLD_ISIN}) saranno raggruppate in nuove azioni (ISIN {NEW_ISIN})."),
        (
            "CONVERSIONE",
            f"Contratti futures su azioni di risparmio Officine Lumen (ISIN {OLD_ISIN}).\n\n"
            f"Le azioni ordinarie Officine Lumen (ISIN {NEW_ISIN}) sostituiranno quelle di risparmio.",
        ),
    ],
)
def test_the_verb_after_an_isin_gives_its_role(heading, terms):
    assert_gives(avviso(heading, terms, "K = 2; Aex = 500 × 1/K = 250"), isin=OLD_ISIN, new_isin=NEW_ISIN, errors=[])


def test_the_isin_in_the_row_of_contracts():
    assert_gives(
        avviso("DELISTING", f"Stock options on Officine Lumen ordinary shares (ISIN {OLD_ISIN})"), isin=OLD_ISIN
    )


def test_an_isin_without_a_role_may_be_the_old_one():
    words = f"{SPLIT_BY_FOUR} The new ISIN is {NEW_ISIN}. Forget about {OLD_ISIN} from then on."
    assert_gives(page("Stock Split", words), isin=None, new_isin=NEW_ISIN, status="review")


@pytest.mark.parametrize(
    ("opening", "expected"),
    [("The company Lumen has announced", {"new_isin": None, "status": "ready"}), ("We gave", {"status": "review"})],
)
def test_an_update_takes_back_the_new_isin_if_it_is_known_to_be_later(opening, expected):
    update = f"Update as of 3 May 2021\n\nThe shares keep the ISIN {OLD_ISIN} after all."
    text = page("Stock Split", f"{update}\n\n{opening} the new ISIN {NEW_ISIN}. {SPLIT_BY_FOUR}")
    assert_gives(text, isin=OLD_ISIN, **expected)


@pytest.mark.parametrize(
    "text",
    [
        page("Split", f"ISIN of the underlying, old: {OLD_ISIN}\nISIN of the underlying, new: {NEW_ISIN}"),
        avviso("FRAZIONAMENTO", f"Alle azioni esistenti (ISIN {OLD_ISIN}) seguono azioni nuove (ISIN {NEW_ISIN})."),
        avviso("FUSIONE", f"ISIN: {OLD_ISIN}\nNUOVO SOTTOSTANTE\tAzioni ordinarie Aurora (ISIN {NEW_ISIN})."),
    ],
)
def test_a_label_that_says_which_is_new(text):
    assert_gives(text, isin=OLD_ISIN, new_isin=NEW_ISIN)
