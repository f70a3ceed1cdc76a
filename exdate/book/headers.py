"""The headers that the trade gives to the columns of a book, in English, German and Italian."""

import re

from exdate.book.columns import BOOK, COLUMNS
from exdate.book.table import letters, spellings

#: For each column, the headers that can mean nothing else. Those of an earlier line win over those of a later one.
_CLEAR = {
    "kind": (
        "asset class, product type, instrument type, security type, sec type, contract type, derivative type, "
        "asset type, asset category, instrument class, instrument kind, instrument category, product class, "
        "product category, F/O, O/F, future/option, C/P/F, F/C/P, P/C/F, call/put/future, "
        "Produktart, Produkttyp, Instrumentenart, Instrumententyp, Instrumenttyp, Kontraktart, Kontrakttyp, "
        "Wertpapierart, Wertpapiertyp, Instrumentart, Derivateart, Derivatetyp, Anlageklasse, Assetklasse, "
        "tipo strumento, tipo prodotto, tipo contratto, tipo derivato, tipo titolo, categoria strumento",
    ),
    "put_call": (
        "call/put, C/P, P/C, right, option right, option type, call put flag, call put indicator, call put code, "
        "put call flag, put call indicator, put or call, call or put, CP flag, "
        "Optionsart, Optionstyp, Optionsrecht, tipo opzione, facoltà, tipo facoltà",
    ),
    "lot": (
        "multiplier, contract multiplier, trading unit, trade unit, unit of trading, shares per contract, "
        "contract unit, shares per lot, units per contract, "
        "Kontraktgröße, Kontraktgr., Kontrakteinheit, Multiplikator, Handelseinheit, Losgröße, Kontraktmultiplikator, "
        "Aktien je Kontrakt, Aktien pro Kontrakt, lotto, moltiplicatore, moltiplicatore contratto, "
        "dimensione contratto, dimensione lotto, azioni per contratto, unità di negoziazione",
        "price multiplier, point value, Bezugsverhältnis, lotto minimo, lotto minimo di negoziazione",
    ),
    "strike": (
        "strk, option strike, option strike price, Basispreis, Basiskurs, Ausübungspreis, Ausübungskurs, "
        "Strikepreis, prezzo di esercizio, prezzo strike, prezzo base",
    ),
    "price": (
        "settle price, daily settlement price, Abrechnungspreis, "
        "Abrechnungskurs, täglicher Abrechnungspreis, Settlementpreis, Settlementkurs, prezzo di regolamento, "
        "prezzo di regolamento giornaliero, prezzo settlement",
        "mark price, mark, market price, valuation price, MTM price, Bewertungskurs, Bewertungspreis, Marktpreis, "
        "Marktkurs, prezzo di mercato, prezzo di valutazione",
        "close price, closing price, Schlusskurs, Schlusspreis, prezzo di chiusura, prezzo ufficiale",
        "Preis, Kurs, prezzo, px, last price, current price, futures price, future price, option price, "
        "aktueller Kurs, aktueller Preis, letzter Kurs, Tageskurs, prezzo attuale, prezzo corrente, ultimo prezzo",
    ),
    "quantity": (
        "net quantity, net position, net contracts, net lots, signed quantity, Nettoposition, Nettobestand, "
        "posizione netta, quantità netta",
        "contracts, number of contracts, open contracts, contract quantity, open quantity, position quantity, "
        "open position, offene Kontrakte, offene Position, Anzahl, Anzahl Kontrakte, Kontrakte, Kontraktanzahl, "
        "Menge, Stück, Stk, Stückzahl, Bestand, "
        "quantità, contratti, numero contratti, quantità contratti, posizione aperta",
        "lots, number of lots, holding, lotti, numero lotti",
    ),
    "long_quantity": (
        "long, long quantity, long position, long contracts, long lots, open long, gross long, bought, Anzahl long, "
        "Bestand long, Kontrakte long, quantità long, posizione long, posizione lunga, quantità lunga, contratti long",
    ),
    "short_quantity": (
        "short, short quantity, short position, short contracts, short lots, open short, gross short, sold, "
        "Anzahl short, Bestand short, Kontrakte short, quantità short, posizione short, posizione corta, "
        "quantità corta, contratti short",
    ),
    "venue": (
        "MIC, MIC code, exchange code, exchange MIC, exchange name, exchange id, listing exchange, market MIC, "
        "trading venue, Börse, Terminbörse, Börsenplatz, Handelsplatz, Börsenkürzel, "
        "borsa, codice MIC, sede di negoziazione",
    ),
    "code": (
        "product id, product symbol, Eurex code, Eurex product, class symbol, trading class, option root, "
        "Produkt-ID, Produktkürzel, Produktsymbol, Eurex-Kürzel, Produktcode, Produktkennung, "
        "codice prodotto, codice classe",
        "contract code, series code, Kontraktcode, codice contratto, codice serie",
    ),
    "company": (
        "underlying name, underlying description, underlying company, company name, stock name, share name, "
        "Basiswertname, Name Basiswert, Basiswert Bezeichnung, "
        "nome sottostante, descrizione sottostante, denominazione sottostante",
    ),
    "isin": ("ISIN code, codice ISIN, ISIN Nummer",),
    "ticker": (
        "underlying symbol, underlying ticker, underlying code, Basiswertkürzel, Basiswert Symbol, "
        "codice sottostante, simbolo sottostante, ticker sottostante",
    ),
    "share_class": ("class of share, Aktiengattung, Aktienart, categoria azioni, categoria azione",),
    "expiry": (
        "expiry date, expiration, expiration date, maturity, maturity date, "
        "Verfall, Verfallstag, Verfalltag, Verfallsdatum, Verfalldatum, Verfallstermin, Fälligkeit, "
        "Fälligkeitsdatum, Fälligkeitstag, scadenza, data di scadenza",
        "last trading day, last trade date, letzter Handelstag",
        "contract month, expiry month, expiration month, delivery month, maturity month, contract period, "
        "maturity month year, Liefermonat, "
        "Verfallmonat, Verfallsmonat, Kontraktmonat, Laufzeit, mese di scadenza",
    ),
    "expiry_year": (
        "expiration year, contract year, delivery year, maturity year, Verfalljahr, Verfallsjahr, anno di scadenza",
    ),
    "version": (
        "version number, series version, series version number, contract version, Versionsnummer, Serienversion, "
        "versione, suffix, suffisso",
    ),
    "as_of": (
        "position date, positions date, holding date, Stichtag, Bestandsdatum, Positionsdatum, data posizione, "
        "Bestand per, Bestand am, Stand per, data di riferimento",
        "business date, business day, COB, COB date, valuation date, Geschäftstag, Bewertungstag, Bewertungsdatum, "
        "Bewertungsstichtag, data di valutazione, data contabile",
        "report date, reporting date, statement date, Berichtsdatum, Berichtstag, data report, data estratto",
    ),
    "account": (
        "account id, account number, account code, client account id, client account, "
        "position account, Konto, Kontonummer, Konto number, Positionskonto, conto, numero conto, codice conto",
        "account name, clearing account, Depot, Depotnummer, Depot number, dossier, numero dossier",
        "portfolio, portfolio id, portfolio code, portfolio name, portafoglio, codice portafoglio",
        "book, client, client id, client code, customer, Kunde, Kundennummer, cliente, codice cliente",
    ),
    "level_of_detail": ("level of detail",),
}
#: Headers for the share's ISIN. Beside one of them, a column headed `ISIN` has the contract's own.
_SHARE_ISIN = (
    "underlying ISIN, underlying ISIN code, underlying security id, share ISIN, stock ISIN, Basiswert-ISIN, "
    "ISIN Basiswert, ISIN des Basiswerts, ISIN sottostante, codice ISIN sottostante"
)
#: Headers that have several meanings, among which their cells decide. The earlier line has the first choice.
_LOOSE = {
    "type, Typ, Art, tipo, tipologia, category, Kategorie, categoria, class, Gattung, Geschäftsart, "
    "Positionsart, Derivat, derivato": ("kind", "put_call", "side"),
    "underlying, underlying asset, underlying instrument, underlying security, underlying id, underlier, stock, "
    "share, Basiswert, Aktie, sottostante, titolo sottostante, titolo, azione": ("isin", "company", "ticker"),
    "product, Produkt, prodotto": ("kind", "code", "company", "ticker"),
    "issuer, issuer name, Emittent, Unternehmen, Gesellschaft, emittente, società": ("company",),
    "symbol, Kürzel, simbolo, sigla, codice, root, root symbol, ticker symbol, Bloomberg ticker, BBG ticker, RIC": (
        "ticker",
    ),
    "instrument, contract, security, Kontrakt, Wertpapier, strumento, contratto": ("kind", "isin", "ticker"),
    "side, long/short, L/S, buy/sell, B/S, direction, position type, long short indicator, sign, Seite, Richtung, "
    "Kauf/Verkauf, K/V, segno, lato, verso, direzione, acquisto/vendita, A/V, lunga/corta, "
    "compra/vendita, C/V, tipo posizione": ("side", "put_call"),
    "position, posizione, net, netto, saldo": ("quantity", "side"),
    "settlement, settle, close, last, chiusura, ultimo": ("price",),
    "month, delivery, Monat, mese": ("expiry",),
    "year, Jahr, anno": ("expiry_year",),
    "market, market code, market id, Markt, mercato, piazza": ("venue",),
    "date, Datum, Stand, per, Buchungstag, data": ("as_of",),
}
#: These often hold free text, so they are the company only if the cells end in legal forms.
_DESCRIPTIONS = (
    "name, description, security name, security description, instrument name, product name, security, instrument, "
    "Bezeichnung, Beschreibung, Wertpapier, Produktname, descrizione, denominazione, nome, strumento"
)
#: Headers with several meanings. If `_LOOSE` does not settle one, the column is not read and the desk is asked.
_AMBIGUOUS = {
    "size, units, unit, shares, volume, nominal, Größe, Volumen, Einheit, dimensione, unità": ("lot", "quantity"),
    "position size, amount, number, Nominale, numero": ("quantity",),
    "date, Datum, data": ("as_of", "expiry"),
    "rate, level, basis, base": ("strike", "price"),
    "settlement, settle, close, last, chiusura, ultimo": ("price",),
}
#: Headers of text columns that never name a stock.
_NO_STOCK = (
    "currency, ccy, cur, currency primary, note, notes, comment, comments, remark, remarks, memo, trader, desk, book, "
    "portfolio, client, strategy, broker, clearer, counterparty, status, style, exercise style, settlement type, id, "
    "ref, reference, row, line, trade id, trade ref, position id, trade date, date, type, side, market, extra, "
    "Währung, Bemerkung, Kommentar, Notiz, Händler, Datum, Depot, valuta, divisa, nota, commento, operatore, data"
)
#: A book with a German or Italian header for a date writes the day first.
CONTINENTAL_DATE = re.compile(r"^data(?:$|di|pos|con|rep|est)|datum$|stichtag|^scadenza|^verfall|^fae?llig|^bestand")
#: A header with one of these in it may identify a stock even by a number.
STOCK_NUMBER = re.compile(r"underlying|security|instrument|stock|product|conid|cusip|sedol|wkn|valor|titolo")
#: The words of a header that systems cut short or vary.
_SHORT_FORMS = {
    "account": "acct, acc, accnt",
    "business": "bus, biz",
    "code": "cd",
    "codice": "cod",
    "contract": "ctr, cntr, contr",
    "date": "dt",
    "description": "desc, descr",
    "dimensione": "dim",
    "exchange": "exch",
    "exercise": "exer",
    "expiry": "exp, expir",
    "indicator": "ind",
    "instrument": "inst, instr",
    "Konto": "Kto",
    "market": "mkt",
    "maturity": "mat",
    "month": "mth",
    "multiplier": "mult, multipl",
    "number": "no, nr, num, nbr, n, Nummer, numero",
    "option": "opt",
    "position": "pos, positions, posizione",
    "price": "px, prc",
    "product": "prod",
    "quantity": "qty",
    "quantità": "qtà",
    "riferimento": "rif",
    "scadenza": "scad",
    "security": "sec",
    "settlement": "settle, settl, sett, setl",
    "size": "sz",
    "strike": "strk",
    "tipo": "tipologia",
    "type": "typ",
    "underlying": "und, undl, undly, ul, underl",
    "version": "ver, vers",
}
FILLERS = frozenset(spellings("of, the, or, der, des, di, d, del, dello, della, dei"))


CLEAR = {column: [frozenset(spellings(line)) for line in lines] for column, lines in _CLEAR.items()}
SHARE_ISIN = frozenset(spellings(_SHARE_ISIN))
LOOSE = {header: meanings for headers, meanings in _LOOSE.items() for header in spellings(headers)}
DESCRIPTIONS = frozenset(spellings(_DESCRIPTIONS))
AMBIGUOUS = {header: meanings for headers, meanings in _AMBIGUOUS.items() for header in spellings(headers)}
NO_STOCK = frozenset(spellings(_NO_STOCK))
IN_FULL = {short: letters(word) for word, shorts in _SHORT_FORMS.items() for short in spellings(shorts)}
_CLEAR_LINES = (line for lines in _CLEAR.values() for line in lines)
#: Every header as it is written above, after exdate's own.
LISTED = ", ".join((*COLUMNS, *BOOK.aliases, *_CLEAR_LINES, _SHARE_ISIN, *_LOOSE, _DESCRIPTIONS, *_AMBIGUOUS))
