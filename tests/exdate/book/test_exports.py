"""Books as other systems export them."""

from datetime import date
from decimal import Decimal

import pytest

from adjust.position import PassThrough
from exdate.book import headers
from exdate.book.cells import CellError, Cells, position_of
from exdate.book.opening import Book
from exdate.book.proposal import propose_mapping
from exdate.book.read_options import ReadOptions, column_pairs
from exdate.errors import ExdateError

ISIN = "DE000ACME007"


@pytest.fixture
def saved(tmp_path):
    def save(book):
        (tmp_path / "book.csv").write_bytes(book.encode() if isinstance(book, str) else book)
        return tmp_path / "book.csv"

    return save


@pytest.fixture
def rows(saved):
    def read(book, **options):
        batches = Book(saved(book), ReadOptions(**options)).batches()
        return [
            Cells(dict(zip(b.cells, row, strict=True))) for b in batches for row in zip(*b.cells.values(), strict=True)
        ]

    return read


EXPORTS = {
    "a broker": "Account,Exchange,Description,Underlying ISIN,ISIN,Asset Class,Maturity,Right,Strike Price,Multiplier,"
    f"Position,Long/Short,Report Date\nH,XEUR,Acme AG,{ISIN},DE000C0NTR4CT,OPT,2021-06-18,P,20.50,100,5,S,2021-01-25",
    "German": "Konto;Börse;Basiswert;ISIN;Art;Verfall;Basispreis (EUR);Kontraktgröße;Anzahl;Kauf/Verkauf;Stichtag\n"
    f"H;Eurex;Acme AG;{ISIN};Verkaufsoption;18.06.2021;20,50;100;5;Verkauf;25.01.21",
    "German without umlauts": "Depot;Boerse;Name;Basiswert-ISIN;Produktart;Typ;Faelligkeit;Ausuebungspreis;"
    f"Kontraktgroesse;Stueck;Datum\nH;EUREX;Acme AG;{ISIN};Aktienoption;Put;18062021;20,50;100;5-;25012021",
    "Italian": "Conto;Mercato;Sottostante;Codice ISIN;Tipo;Scadenza;Prezzo di esercizio;Lotto;Quantita';Segno;Data\n"
    f"H;Eurex;Acme AG;{ISIN};Opzione Put;18/06/2021;20,50;100;5;V;25/01/2021",
    "a clearer": "ACCT|MIC|UNDERLYING_NAME|UNDERLYING|C/P|EXP_DATE|STRIKE_PX|TRADING_UNIT|LONG|SHORT|BUSINESS_DATE\n"
    f"H|XEUR|Acme AG|{ISIN}|P|18JUN21|20.50|100|2|7|20210125",
    "short forms": "Acct No;Exch Code;Undl. Name;ISIN Undl.;Instr. Type;Exp. Dt;Strk Px;CTRSIZE;"
    "Qty Long;ShortQty;Bus Dt\n"
    f"H;Eurex (XEUR);Acme AG;{ISIN};Put Option;2021-06-18;20.5;100;0;5;2021-01-25",
    "German short forms": "Kto.-Nr.;Börse;Basiswert;ISIN;Geschäftsart;Verfall;Basispreis;Kontraktgr.;Stk.;Bestand per\n"
    f"H;EUREX;Acme AG;{ISIN};Short Put;18.06.2021;20,5;100;5;25.01.2021",
    "Italian short forms": "Cod. cliente;Borsa;Titolo;ISIN del sottostante;Tipologia strumento;Data scad.;"
    "Prezzo d'esercizio;Dim. contratto;Pos. lunga;Pos. corta;Data rif.\n"
    f"H;XEUR;Acme AG;{ISIN};Put;18/06/2021;20,5;100;;5;25/01/2021",
    "Flex": '"ClientAccountID","AssetClass","Symbol","ISIN","ListingExchange","UnderlyingSecurityID","Issuer",'
    '"Multiplier","Strike","Expiry","Put/Call","ReportDate","Quantity","Side"\n'
    f'"H","OPT","P ACM 20210618 20.5 M","","EUREX","{ISIN}","Acme AG","100","20.5","20210618",'
    '"P","20210125","-5","Short"',
}


@pytest.mark.parametrize("export", EXPORTS.values(), ids=EXPORTS)
def test_every_export_gives_the_same_position(rows, export):
    (row,) = rows(export)
    it = position_of(row)
    assert (it.venue, it.company, it.isin, it.kind, it.put_call) == ("eurex", "Acme AG", ISIN, "option", "put")
    assert (it.strike, it.lot, it.expiry, it.as_of) == (Decimal("20.5"), 100, date(2021, 6, 18), date(2021, 1, 25))
    assert (row["account"], row["quantity"]) == ("H", "-5")


def test_no_header_has_two_clear_meanings():
    clear = [header for ranks in headers.CLEAR.values() for rank in ranks for header in rank]
    assert len(clear) == len(set(clear))
    assert not set(clear) & {*headers.LOOSE, *headers.AMBIGUOUS, *headers.SHARE_ISIN}


def test_a_new_header_keeps_its_spelling(saved):
    book = Book(saved(EXPORTS["a broker"]))
    assert ",".join(book.header) == (
        "account,venue,Description,Underlying ISIN,isin,Asset Class,Maturity,Right,strike,Multiplier,Position,"
        "Long/Short,Report Date"
    )
    assert "as_of" not in book.kept
    assert [column[0] for column in next(book.batches()).shown[-3:]] == ["5", "S", "2021-01-25"]


@pytest.mark.parametrize(
    ("header", "cell", "name"),
    [
        ("Underlying", "Acme", "company"),
        ("Underlying", "ACME WORKS", "company"),
        ("Underlying", "ACM", "ticker"),
        ("Underlying", "ACM GY Equity", "ticker"),
        ("Sottostante", ISIN, "isin"),
        ("Symbol", "ACM", "ticker"),
        ("Produkt", "ACMF", "code"),
        ("Description", "Acme Works SpA", "company"),
        ("Description", "Acme SpA Call Jun21 20", ""),
        ("Description", "hedge for the desk", ""),
        ("Emittent", "Acme AG", "company"),
        ("Emittent", "Eurex Clearing AG", ""),
        ("Produkt", "ACMEX", "ticker"),
        ("Market", "IDEM", "venue"),
        ("Market", "XMIL", ""),
        ("Side", "Call", "put_call"),
        ("Side", "Long", "side"),
        ("Position", "-3", "quantity"),
        ("Close", "20.5", "price"),
        ("Close", "20", ""),
        ("Settlement", "Physical", ""),
        ("Mese", "giu-21", "expiry"),
        ("Delivery", "Physical", ""),
        ("Del. Date", "2021-01-25", ""),
        ("Trade Price", "20.5", ""),
        ("Underlying Price", "20.5", ""),
        ("Lot No", "7", ""),
    ],
)
def test_the_cells_decide_what_a_loose_header_means(saved, header, cell, name):
    assert Book(saved(f"kind,lot,strike,{header}\noption,100,20,{cell}")).kept[-1] == name


@pytest.mark.parametrize(
    ("book", "message"),
    [
        ("Type,Strike,Size\nCall,20,100", r"headers 'Type', 'Strike', 'Size'.*'Size' is not read.*--column lot="),
        ("Type,Strike,Multiplier,Trading Unit\nCall,20,1,100", "'Multiplier' is not read.*'Trading Unit'"),
        ("Type,Strike,Lot,Date\nCall,20,100,2021-06-18", "'Date' is not read.*as_of or the expiry"),
        ("Type,Strike,Lot,Expiry,Date\nCall,20,100,JUN21,2021-01-04\nPut,20,100,JUN21,2021-01-05", "'Date' is not"),
        ("Art;Preis;Kontraktgröße\nFuture;1;1".encode("cp850"), "--encoding"),
        ("kind,price,lot,company\nfuture,1,1,Zürich".encode("mac-roman"), "--encoding"),
        ('"ClientAccountID","AssetClass","Multiplier","Strike","Quantity","TradeDate"\n', "without open positions"),
    ],
)
def test_what_has_two_meanings_is_not_guessed(rows, book, message):
    with pytest.raises(ExdateError, match=message):
        rows(book)


def test_a_book_in_exdates_own_names_is_not_refused_for_its_other_columns(saved):
    book = Book(saved("kind,strike,lot,Date\noption,20,100,2021-06-18"))
    assert "as_of" not in book.names
    assert "'Date' is not read" in book.warnings[0]


def test_the_desks_mapping(rows):
    book = "Art;Strike;Size;lot;Wer\nOS;20;100;7;Zürich\nXX;;1;7;Zürich".encode("cp850")
    values = {"kind": {"os": "call", "XX": "other"}}
    option, other = map(
        position_of, rows(book, columns=column_pairs(["lot=size", "company = Wer"]), values=values, encoding="cp850")
    )
    assert (option.lot, option.put_call, option.company) == (100, "call", "Zürich")
    assert isinstance(other, PassThrough)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"columns": {"size": "A"}}, "no column 'size'"),
        ({"columns": {"lot": "A", "quantity": "a"}}, "two columns"),
        ({"columns": {"quantity": "Stk"}}, "None is 'Stk'"),
        ({"values": {"kind": {"OS": "optoin"}}}, "'optoin'"),
        ({"encoding": "latin-99"}, "no encoding"),
        ({"encoding": "ascii"}, "not in the encoding ascii"),
    ],
)
def test_a_wrong_mapping_is_refused(rows, options, message):
    with pytest.raises(ExdateError, match=message):
        rows("kind,price,lot,company\nfuture,1,1,Müller".encode("cp1252"), **options)


def test_a_proposal_tells_what_is_left_to_map(saved):
    proposal = propose_mapping(saved("Asset Class,Strike,Size,Foo\nOPT,20,100,x\nOS,20,100,y"))
    assert proposal.columns == {"kind": "Asset Class", "strike": "Strike"}
    assert (proposal.missing, proposal.unread) == (("lot",), ("Size", "Foo"))
    assert proposal.open_questions == {"Size": ("lot", "quantity")}
    assert proposal.unknown_values == {"kind": ("OS",)}


@pytest.mark.parametrize(
    ("row", "passes"),
    [
        ("Opzione su indice,,", True),
        ("Listed Equity Call,,", False),
        ("Index Option,Eurex,", True),
        ("OPT,Eurex,ODAX", True),
        ("OPT,XCBO,ACM", True),
        ("OPT,XOSE,ACM", True),
        ("LEPO,XEUR,ACM", False),
        ("OPT,XMIL,ACM", False),
        ("OPT,XMOD,ACM", True),
        ("OPT,ICE Futures US,ACM", True),
        ("OPT,Borsa Italiana - IDEM,ACM", False),
        ("ETF Option,SMART,ACM", False),
    ],
)
def test_what_no_notice_can_adjust_passes_through(rows, row, passes):
    assert isinstance(position_of(rows(f"kind,venue,code,strike,lot\n{row},1,100")[0]), PassThrough) == passes


@pytest.mark.parametrize(
    "row", ["A,STK,,1,5", "A,Azione,0,,5", "Summe Konto A,,,,5", ",Total,,,5", "End of report", "Total,,40,200,5"]
)
def test_shares_and_totals_pass_through(rows, row):
    assert isinstance(position_of(rows(f"account,kind,strike,lot,quantity\n{row}")[0]), PassThrough)


@pytest.mark.parametrize("row", ["A", '"Desk A,option,20,100,5"', "Desk A,,,,5"])
def test_a_broken_row_is_no_remark(rows, row):
    with pytest.raises(CellError, match="kind"):
        position_of(rows(f"account,kind,strike,lot,quantity\n{row}\n")[0])


@pytest.mark.parametrize(("ends", "is_read"), [("123", False), ("112", True), ("12", True)])
def test_an_isin_that_changes_with_the_strike_is_the_contracts(saved, ends, is_read):
    lines = (f"Acme,DE000C0NTR0{end},call,{20 + number},100" for number, end in enumerate(ends))
    assert ("isin" in Book(saved("company,ISIN,kind,strike,lot\n" + "\n".join(lines))).names) == is_read


def test_a_flex_statements_code_and_isin_are_not_the_stocks(rows):
    (row,) = rows(
        "Symbol,AssetClass,Multiplier,Strike,Quantity,ISIN,Code\nC ACM 20210618 20 M,OPT,100,20,1,DE000C0NTR01,ST"
    )
    assert (row["code"], row["isin"]) == ("ACM", "")


@pytest.mark.parametrize("month", ["6", "06", "Jun", "M"])
def test_an_expiry_in_two_columns(rows, month):
    assert rows(f"kind,price,lot,Expiry Year,Expiry Month\nfuture,1,1,2021,{month}")[0]["expiry"] == "2021-06"


def test_a_company_called_total_is_no_total(rows):
    with pytest.raises(CellError, match="kind"):
        position_of(rows("company,kind,strike,lot\nTotal,,40,100")[0])


def test_an_index_among_the_names_does_not_hide_them(rows):
    assert rows("Underlying,kind,price,lot\nAcme,future,1,1\nEuro Stoxx 50 / SX5E,future,1,1")[0]["company"] == "Acme"


def test_an_asset_class_does_not_make_a_derivative_a_share(rows):
    found = rows("Asset Class,Type,Option Type,Right,Strike,Lot\nEquity,Option,American,C,20,100\nEquity,Future,,,,100")
    assert [(it.kind, it.put_call) for it in map(position_of, found)] == [("option", "call"), ("future", None)]
    with pytest.raises(CellError, match="has a strike"):
        position_of(rows("Asset Class,Strike,Lot\nEquity,20,100")[0])


def test_an_italian_date_has_its_day_first(rows):
    assert rows("Tipo;Prezzo;Lotto;Data\nFuture;1;100;04/10/2019")[0]["as_of"] == "2019-10-04"


@pytest.mark.parametrize("venue", ["XERU", "Eurx", "Eurex OTC", "XETR", "Euronext"])
def test_a_venue_that_may_be_ours_does_not_pass(rows, venue):
    with pytest.raises(CellError, match="venue"):
        position_of(rows(f"kind,venue,strike,lot\noption,{venue},1,100")[0])


@pytest.mark.parametrize(("cells", "quantity"), [("5,Long", "5"), ("5,S", "-5"), ("-5,Short", "-5"), ("0,", "0")])
def test_a_side_gives_the_sign(rows, cells, quantity):
    assert rows(f"kind,price,lot,quantity,side\nfuture,1,1,{cells}\nfuture,1,1,1,L")[0]["quantity"] == quantity


@pytest.mark.parametrize(
    ("cells", "fault"),
    [
        ("-5,Long", "'Long' contradicts the negative quantity -5"),
        ("5,", "it is empty"),
        ("5,flat", "'flat' is neither long nor short"),
    ],
)
def test_a_side_that_does_not_fit_makes_the_row_invalid(rows, cells, fault):
    with pytest.raises(CellError, match=f"column side: {fault}"):
        position_of(rows(f"kind,price,lot,quantity,side\nfuture,1,1,{cells}\nfuture,1,1,1,L")[0])


@pytest.mark.parametrize(
    ("cell", "day"),
    [
        *((month, date(2021, 6, 30)) for month in ("202106", "2021-06", "06/2021", "JUN21", "Giugno 2021", "M21")),
        *((day, date(2021, 6, 18)) for day in ("20210618", "20210618.0", "18.06.21", "6/18/21", "44365", "18-Jun-21")),
        *((unknown, None) for unknown in ("01/02/2021", "front month", "202113")),
    ],
)
def test_an_expiry(rows, cell, day):
    assert position_of(rows(f"kind,price,lot,expiry\nfuture,1,1,{cell}")[0]).expiry == day


@pytest.mark.parametrize(
    ("header", "cell", "could"),
    [
        ("Foo", "ACM", True),
        ("WKN", "716460", True),
        ("Foo", "12.5", False),
        ("Trader", "Jo", False),
        ("Foo", "", False),
    ],
)
def test_an_unread_column_may_name_the_stock(saved, header, cell, could):
    assert Book(saved(f"kind,price,lot,{header}\nfuture,1,1,{cell}")).names_stocks == could


POSITIONS = "ClientAccountID,AssetClass,Symbol,Multiplier,Strike,Quantity,MarkPrice,LevelOfDetail"
SECTIONS = [
    (
        "TRNT",
        "ClientAccountID,AssetClass,Symbol,Multiplier,Strike,Quantity,TradeDate",
        ["U1,OPT,X,100,9,9,20210125"] * 60,
    ),
    (
        "POST",
        POSITIONS,
        ["U1,OPT,C ACM 20210618 20 M,100,20,3,1.5,SUMMARY", "U1,OPT,C ACM  JUN 21 20,100,20,3,1.5,LOT"],
    ),
    ("CRTT", "ClientAccountID,CurrencyPrimary,StartingCash", ["U1,EUR,100"]),
    ("POST", POSITIONS, ["U2,FUT,ACMF 20210618 M,100,,-2,20.5,SUMMARY"]),
]


@pytest.mark.parametrize("framed", [False, True])
def test_only_the_open_positions_of_a_flex_statement_are_read(rows, framed):
    lines = ["BOF,U1,Query,4" if framed else "MSG,Some accounts are left out"]
    for code, header, body in SECTIONS:
        if framed:
            lines += [f"BOS,{code}", f"HEADER,{code},{header}", *(f"DATA,{code},{row}" for row in body), f"EOS,{code}"]
        else:
            lines += [header, *body]
    found = [(row["account"], row["code"], row["quantity"]) for row in rows("\n".join(lines))]
    assert found == [("U1", "ACM", "3"), ("U1", "ACM", "0"), ("U2", "ACMF", "-2")]
