"""Tables under the many headings for `old` and `new`. One that cannot be read is never passed over."""

import pytest

from tests.parsers.notices import NEW_ISIN, OLD_ISIN, OTHER_ISIN, QUARTERED, assert_gives, avviso, page, rundschreiben

ISINS = f"LUMF\t{OLD_ISIN}\t{NEW_ISIN}\t{OTHER_ISIN}"
SERIES = "800\t0\t200\t1\t50,0000\t200,0000\n880\t0\t220\t1\t50,0000\t200,0000"


@pytest.mark.parametrize(
    "header",
    [
        "Kürzel\tBasiswert-ISIN bisher\tBasiswert-ISIN künftig\tProdukt-ISIN",
        "Produkt\tISIN des Basiswerts (alt)\tISIN des Basiswerts (neu)\tProdukt-ISIN (neu)",
        "Eurex product\tUnderlying ISIN (current)\tUnderlying ISIN (as of 17 May 2021)\tProduct ISIN",
        "Product ID\tUnderlying ISIN until 14/05/2021\tUnderlying ISIN from 17/05/2021\tProduct ISIN after adjustment",
        "Product code\tUnderlying ISIN old\tUnderlying ISIN new (Dummy-ISIN)\tProduct ISIN\tName new",
    ],
)
def test_isins(header):
    assert_gives(page("ISIN change", f"{header}\n{ISINS}"), isin=OLD_ISIN, new_isin=NEW_ISIN, status="ready")


def test_isins_under_unknown_headings_need_a_person():
    text = rundschreiben("Aktiensplit", QUARTERED, f"Papier\tgestern\tmorgen\tsonst\n{ISINS}")
    assert_gives(text, new_isin=None, status="review")


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("bisher", "künftig", {"lots": ["50 -> 200"], "status": "ready"}),
        ("vorher", "angepasst", {"lots": ["50 -> 200"], "status": "ready"}),
        ("(alt)", "(neu)", {"lots": ["50 -> 200"], "status": "ready"}),
        ("gestern", "morgen", {"lots": []}),
    ],
)
def test_series(old, new, expected):
    header = (
        f"Basispreis {old}\tVersion {old}\tBasispreis {new}\tVersion {new}\tKontraktgröße {old}\tKontraktgröße {new}"
    )
    assert_gives(rundschreiben("Aktiensplit", QUARTERED, f"{header}\n{SERIES}"), **expected)


def test_lots_by_code_and_version():
    header = "Produkt\tArt\tVersion\tKontraktgröße vor Anpassung\tKontraktgröße nach Anpassung"
    rows = "LUM\tOption\t0\t100\t400,0000\nLUM\tOption\t1\t102,5000\t410,0000\nLUMF\tFuture\t-\t10\t40,0000"
    lots = ["10 -> 40", "100 -> 400", "102.5 -> 410"]
    assert_gives(rundschreiben("Aktiensplit", QUARTERED, f"{header}\n{rows}"), lots=lots, status="ready")


@pytest.mark.parametrize(("future", "status"), [("4.000", "ready"), ("4.100", "review")])
def test_lots_by_kind(future, status):
    table = f"Contratto | Lotto ante rettifica | Lotto post rettifica\nOpzioni | 100 | 400\nFutures | 1.000 | {future}"
    text = avviso("FRAZIONAMENTO", "4 nuove azioni ogni 1 posseduta.", f"K = 0,25\n{table}\nNota 1 2")
    assert_gives(text, lots=["100 -> 400", f"1000 -> {future.replace('.', '')}"], status=status)


@pytest.mark.parametrize(
    ("table", "new_isin"),
    [
        (
            f"Code | Name | Share ISIN before | Name | Share ISIN after\nLUM | Lumen | {OLD_ISIN} | Nox | {NEW_ISIN}",
            NEW_ISIN,
        ),
        (
            f"Product\tUnderlying ISIN (from ex date)\tUnderlying ISIN (until cum date)\nLUM\t{NEW_ISIN}\t{OLD_ISIN}",
            NEW_ISIN,
        ),
        (f"Product ID | Type | Underlying ISIN | Product ISIN\nLUM | Equity option | {OLD_ISIN} | {OTHER_ISIN}", None),
    ],
)
def test_isins_by_their_cells(table, new_isin):
    text = rundschreiben("Aktiensplit", QUARTERED, f"Die Daten:\n\n{table}")
    assert_gives(text, isin=OLD_ISIN, new_isin=new_isin, status="ready")


@pytest.mark.parametrize(
    "header",
    [
        "Code | Share ISIN | Share ISIN",
        "Code | Share ISIN before | Other ISIN",
        "Code | Share ISIN before | Share ISIN after | Product ISIN",
        "Code Share ISIN before Share ISIN after",
    ],
)
def test_cells_that_leave_doubt_need_a_person(header):
    text = rundschreiben("Aktiensplit", QUARTERED, f"Die Daten:\n\n{header}\nLUM | {OLD_ISIN} | {NEW_ISIN}")
    assert_gives(text, new_isin=None, status="review")


@pytest.mark.parametrize(("last", "status"), [(240, "ready"), (250, "review")])
def test_series_under_unknown_headings_are_known_by_their_versions(last, status):
    table = f"Serie\tNr.\tWird zu\tNr.\n800\t0\t200\t1\n880\t1\t220\t2\n960\t0\t{last}\t1"
    assert_gives(rundschreiben("Aktiensplit", QUARTERED, table), series=3, status=status)


def test_the_products_isins_in_later_rows_leave_no_doubt():
    rows = f"LUM | Equity option | {OLD_ISIN} | {OTHER_ISIN}\nLUMF | Stock future | {OLD_ISIN} | {NEW_ISIN}"
    text = rundschreiben("Aktiensplit", QUARTERED, f"Die Daten:\n\nID | Type | Share ISIN | Product ISIN\n{rows}")
    assert_gives(text, isin=OLD_ISIN, new_isin=None, status="ready")
