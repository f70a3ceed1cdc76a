import pytest

from exdate.book.product_list import read_products
from exdate.errors import ExdateError
from normalise.stocks import ProductCode, Stock
from tests.adjust.builders import ISIN


@pytest.fixture
def products(tmp_path):
    def read(text):
        (tmp_path / "products.csv").write_text(text)
        return read_products(tmp_path / "products.csv")

    return read


def test_eurexs_list_gives_the_products_on_stocks(products):
    found = products(
        "PRODUCT_ID;PRODUCT_TYPE;PRODUCT_NAME;PRODUCT_GROUP;PRODUCT_ISIN;UNDERLYING_ISIN;SHARE_ISIN;\n"
        f" ACM;OSTK;Acme ;Equity Options;DE0009652669;{ISIN};;;0;0\n"
        f"A2CM;FSTK;Acme;Single Stock Dividend Futures;;XC000A1DKCA8;{ISIN};;0;0\n"
        "ODAX;OINX;DAX;Index Options;DE0008469495;DE0008469008;;;0;0\n"
    )
    assert {(stock.names, stock.isins) for stock in found} == {(frozenset({"Acme"}), frozenset({ISIN}))}
    assert [set(stock.products) for stock in found] == [
        {ProductCode("ACM", "eurex", "option")},
        {ProductCode("A2CM", "eurex", "dividend_future")},
    ]


def test_a_table_of_the_desks(products):
    found = products(f"venue,code,company,isin\nIDEM,acm,Acme,{ISIN.lower()}\nXCBO,ZEN,Zenith,\n")
    assert found == (Stock.described("Acme", ISIN, "ACM", "borsa_italiana"), Stock.described("Zenith"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("code,isin\nACM,IT0000072726", "row 2, column isin"),
        ("code,isin\n", "no product"),
        ("code,a\n1,2", "no header"),
    ],
)
def test_a_bad_list_is_refused(products, text, message):
    with pytest.raises(ExdateError, match=message):
        products(text)
