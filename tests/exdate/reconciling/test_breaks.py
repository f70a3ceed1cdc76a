import csv
import io
import random

import pytest
import typer
from typer.testing import CliRunner

from adjust.history import History
from exdate.book.adjusting import adjust_book
from exdate.book.opening import Book
from exdate.cli import reconcile
from exdate.reconciling.breaks import REQUIRED, Reconciliation
from normalise.stocks import Stock
from tests.adjust.builders import ISIN, TODAY, record

OTHER = "DE0007164600"
HEADER = "account,company,isin,kind,expiry,put_call,strike,price,lot,version,quantity,as_of\n"


def option(strike, lot=100, version=0, quantity=5, account="A", as_of="2021-02-26", isin=ISIN):
    return f"{account},Acme,{isin},option,2021-06-18,C,{strike},,{lot},{version},{quantity},{as_of}\n"


@pytest.fixture
def breaks(tmp_path):
    """Our book is adjusted by `applied`, by default a two-for-one split, and then compared with theirs."""

    def compare(ours, theirs, *known, applied=None, history=None, listings=()):
        for name, text in (("book", ours), ("theirs", theirs)):
            (tmp_path / name).write_text(text if "lot" in text.lower() else HEADER + text)
        with (tmp_path / "ours").open("w") as out:
            adjust_book(tmp_path / "book", [record()] if applied is None else applied, out, today=TODAY)
        books = [Book(tmp_path / name, required=REQUIRED) for name in ("ours", "theirs")]
        return list(Reconciliation(*books, known, history, listings).breaks())

    return compare


def told(found):
    return [" ".join(filter(None, each[:3])) for each in found]


@pytest.mark.parametrize(
    ("theirs", "expected"),
    [
        (option("10.0", "200.00", 1), []),
        (option(10, 200, 1, 2) + option(10, 200, 1, 3) + option(30, quantity=0), []),
        (option(10, 200, ""), []),
        (option(10, 200, 1, account="00a"), []),
        (option(10, 200, 1, account="#REF!"), ["unreadable theirs", "only_ours"]),
        (option(10, 200, 1).replace(",C,", ",#N/A,"), ["unreadable theirs", "only_ours"]),
        (option(20), ["strike; lot; version not_adjusted theirs"]),
        (option(20, quantity=4), ["strike; lot; version; quantity not_adjusted theirs"]),
        (option(5, 400, 2), ["strike; lot; version adjusted_twice theirs"]),
        (option("10.01", 200, 1), ["strike"]),
        (option(10, 201, 1), ["lot"]),
        (option(10, 200, 0), ["version"]),
        (option(10, 200, 1, -5), ["quantity"]),
        (option(8, 250, 1), ["strike; lot"]),
        (option(10, 200, 1, account="B"), ["only_ours", "only_theirs"]),
        (option(10, 200, 1).replace(",C,", ",P,"), ["only_ours", "only_theirs"]),
        (option(10, 200, 1).replace("06-18", "06-11"), ["only_ours", "only_theirs"]),
        (option(10, 200, 1, isin=OTHER), ["only_ours", "only_theirs"]),
        (option(10, 200, 1, 3) + option(20, quantity=2), ["quantity", "only_theirs not_adjusted theirs"]),
        (option("#N/A", 200, 1), ["unreadable theirs", "only_ours"]),
        (option(10, 200, 1) + "A,Acme,,share,,,,20,1,,100,\n", []),
    ],
)
def test_what_differs_and_why(breaks, theirs, expected):
    assert told(breaks(option(20), theirs)) == expected


def test_a_break_shows_both_sides(breaks):
    (found,) = breaks(option(20), option(1, account="B", quantity=0) + option(20))
    assert (found.notice, found.factor, found.account, found.isin) == ("eurex:2021:1", "0.5", "A", ISIN)
    assert found[13:23] == ("10", "20", "200.0000", "100", "1", "0", "5", "5", "2", "3")


@pytest.mark.parametrize(
    ("strike", "quantity", "side", "problem"),
    [
        ("10", "5", "Geber", "side: 'Geber' is neither long nor short"),
        ("10", "5", "", "side: it is empty, so the quantity 5 may be long or short"),
        ("10", "-5", "Long", "side: 'Long' contradicts the negative quantity -5"),
        ("10", "five", "Long", "quantity: 'five' is not a number"),
        ("10", "", "Long", "quantity: it is empty"),
        ("ten", "5", "Long", "strike: 'ten' is not a number"),
        ("#N/A", "5", "Long", "strike: it holds the error #N/A"),
        ("", "5", "Long", "strike: an option needs one"),
    ],
)
def test_an_unreadable_cell_is_named_with_its_file_row_and_value(breaks, strike, quantity, side, problem):
    theirs = f"isin,kind,strike,lot,quantity,side\n{ISIN},call,10,200,5,Long\n"
    (found,) = breaks(option(20), theirs + f"{ISIN},call,{strike},200,{quantity},{side}\n")
    assert found.note.startswith(f"theirs, row 3, column {problem}")
    assert (found.differs, found.their_quantity) == ("unreadable", quantity)


def test_another_format_with_other_names(breaks):
    ours = option(20) + f"A,Acme,{ISIN},future,2021-06-18,,,21,100,,-2,2021-02-26\n"
    theirs = "Conto;Sottostante;Tipo;Scadenza;Strike;Lotto;Quantità;Segno\nA;ACME S.p.A.;Future;06/2021;;200;2;V\n"
    assert breaks(ours, theirs + "A;ACME S.p.A.;Call;06/2021;10,00;200;5;A") == []


def test_a_product_list_ties_a_name_to_a_code(breaks):
    theirs = "code,kind,strike,lot,quantity\nACM,option,10,200,5"
    assert sorted(told(breaks(option(20), theirs))) == ["only_ours", "only_theirs"]
    assert breaks(option(20), theirs, listings=[Stock.described("Acme", ISIN, "ACM")]) == []


def test_a_symbol_stands_for_every_product_on_its_stock(breaks):
    ours = f"code,isin,kind,strike,price,lot,quantity\nZEN,{OTHER},option,20,,100,5\nZENF,{OTHER},future,,20,100,3"
    theirs = "Symbol,Type,Strike,Lot,Qty\nZEN,Future,,100,{}\nZEN,Option,20,100,5"
    assert breaks(ours, theirs.format(3)) == []
    assert told(breaks(ours, theirs.format(4))) == ["quantity"]


@pytest.mark.parametrize(("code", "lot", "cause"), [("ACM", 100, "not_adjusted"), ("ACMY", 400, "adjusted_twice")])
def test_an_idem_code_has_another_suffix_in_the_book_that_is_wrong(breaks, code, lot, cause):
    ours = "code,company,kind,price,lot,version,quantity,as_of\nACMX,Acme,future,10,200,X,5,2021-03-02"
    theirs = f"code,kind,lot,quantity\n{code},future,{lot},5"
    assert told(breaks(ours, theirs, record(venue="borsa_italiana"), applied=[])) == [f"lot {cause} theirs"]


def test_two_classes_of_share_do_not_cancel_out(breaks):
    book = "company,code,kind,price,lot,quantity\nZenith,ZENA,future,1,100,{}\nZenith,ZENB,future,1,100,{}"
    assert told(breaks(book.format(1, 2), book.format(2, 1))) == ["quantity", "quantity"]


def test_a_row_that_still_has_the_old_isin(breaks):
    found = breaks(option(20), option(20), applied=[record(isin=ISIN, new_isin=OTHER)])
    assert told(found) == ["strike; lot; version; isin not_adjusted theirs"]


@pytest.mark.parametrize(
    ("ours", "theirs", "side"), [("0.5", option(8, 250, 1), "theirs"), ("0.4", option(10, 200, 1), "ours")]
)
def test_a_superseded_factor(breaks, ours, theirs, side):
    history = History({"eurex:2021:1": [record(factor="0.4")]})
    (found,) = breaks(option(20), theirs, record(), applied=[record(factor=ours)], history=history)
    assert (found.explanation, found.side, found.factor) == ("superseded_factor", side, "0.4")


def test_one_of_two_events_is_missed(breaks):
    later = record(2, factor="0.8", event_type="bonus_issue", ex_date="2021-05-17")
    (found,) = breaks(option(20), option(10, 200, 1), applied=[record(), later])
    assert (found.explanation, found.notice) == ("not_adjusted", later.id)


@pytest.mark.parametrize(
    ("ours", "theirs", "expected"),
    [
        (option(20), option(10, 200, 1), "not_adjusted ours"),
        (option(10, 200, 1, as_of="2021-03-02"), option(20), "not_adjusted theirs"),
        (option(10, 200, 1, as_of="2021-03-02"), option(5, 400, 2), "adjusted_twice theirs"),
    ],
)
def test_the_workspace_explains_a_row_that_names_no_event(breaks, ours, theirs, expected):
    assert told(breaks(ours, theirs, record(), applied=[])) == [f"strike; lot; version {expected}"]


def test_a_position_that_was_closed_out_must_be_gone(breaks):
    takeover = [record(event_type="takeover", method="fair_value", factor=None)]
    assert breaks(option(20), option(1, quantity=0), applied=takeover) == []
    assert told(breaks(option(20), option(20, as_of="2021-03-02"), applied=takeover)) == [
        "closed_out not_adjusted theirs"
    ]


def test_each_planted_mistake_is_found_in_any_row_order(breaks):
    chance = random.Random(1)
    strikes = range(40, 240, 4)
    mistakes = {strike: chance.choice(["", "not_adjusted", "adjusted_twice"]) for strike in strikes}
    times = {"": 1, "not_adjusted": 0, "adjusted_twice": 2}
    theirs = [option(strike / 2 ** times[it], 100 * 2 ** times[it], times[it]) for strike, it in mistakes.items()]
    chance.shuffle(theirs)
    found = breaks("".join(map(option, strikes)), "".join(theirs))
    assert {2 * int(each.our_strike): each.explanation for each in found} == {k: it for k, it in mistakes.items() if it}


@pytest.mark.parametrize(("size", "status", "differs"), [(200, 0, []), (100, 1, ["lot"])])
def test_the_command(tmp_path, monkeypatch, size, status, differs):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "ours.csv").write_text(HEADER + option(10, 200))
    (tmp_path / "theirs.csv").write_text(f"ISIN,Type,Strike,Size,Qty\n{ISIN},Call,10,{size},5")
    app = typer.Typer()
    app.command()(reconcile.command)
    result = CliRunner().invoke(app, ["ours.csv", "theirs.csv", "--column", "lot=Size"])
    assert result.exit_code == status
    assert [row["differs"] for row in csv.DictReader(io.StringIO(result.stdout))] == differs
    assert "Not compared, as a book does not give it: account, expiry, version" in result.stderr
