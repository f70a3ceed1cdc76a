"""The headers that the trade gives to the columns of a book, in English, German and Italian."""

import re

from exdate.book.table import spellings

#: For each column, the headers that can mean nothing else. Those of an earlier line win over those of a later one.
_CLEAR = {
    "kind": (
        "asset class, product type, instrument type, security type, sec type, contract type, derivative type, "
        "asset type, asset category, instrument class, prod type, inst type, instr type, "
        "Produktart, Produkttyp, Instrumentenart, Instrumententyp, Instrumenttyp, Kontraktart, Kontrakttyp, "
        "Wertpapierart, Anlageklasse, tipo strumento, tipo di strumento, tipo prodotto, tipo di prodotto, "
        "tipo contratto, tipo di contratto, tipo derivato, tipologia strumento",
    ),
    "put_call": (
        "call/put, C/P, P/C, put or call, call or put, right, option right, option type, opt type, call put flag, "
        "put call flag, put call indicator, call put indicator, CP flag, put call ind, "
        "Optionsart, Optionstyp, tipo opzione, facoltà",
    ),
    "lot": (
        "multiplier, contract multiplier, trading unit, trade unit, unit of trading, shares per contract, "
        "contract unit, ctr size, cntr size, contr size, mult, "
        "Kontraktgröße, Multiplikator, Handelseinheit, Losgröße, Kontraktmultiplikator, "
        "Aktien je Kontrakt, Aktien pro Kontrakt, lotto, moltiplicatore, dimensione contratto, "
        "dimensione del contratto, dimensione lotto, dimensione del lotto, azioni per contratto",
        "price multiplier, point value, Bezugsverhältnis, lotto minimo",
    ),
    "strike": (
        "strike px, strk, exer price, Basispreis, Ausübungspreis, Ausübungskurs, "
        "Strikepreis, prezzo di esercizio, prezzo esercizio, prezzo d'esercizio, prezzo strike, prezzo base",
    ),
    "price": (
        "settle, settle price, settl price, sett price, settlement px, daily settlement price, Abrechnungspreis, "
        "Abrechnungskurs, täglicher Abrechnungspreis, Settlementpreis, Settlementkurs, prezzo di regolamento, "
        "prezzo regolamento, prezzo di regolamento giornaliero",
        "mark price, mark, market price, valuation price, MTM price, Bewertungskurs, Bewertungspreis, Marktpreis, "
        "prezzo di mercato, prezzo mercato, prezzo di valutazione",
        "close price, closing price, Schlusskurs, Schlusspreis, prezzo di chiusura, prezzo chiusura",
        "Preis, Kurs, prezzo, px, last price, current price, futures price, future price, option price",
    ),
    "quantity": (
        "net quantity, net qty, net position, net pos, Nettoposition, Nettobestand, posizione netta, quantità netta",
        "contracts, number of contracts, no of contracts, num contracts, open quantity, open qty, position quantity, "
        "position qty, open position, Anzahl, Anzahl Kontrakte, Kontrakte, Kontraktanzahl, Menge, Stück, Stückzahl, "
        "Bestand, quantità, qtà, contratti, numero contratti, numero di contratti, n. contratti, nr. contratti",
        "lots, number of lots, holding, lotti, numero lotti",
    ),
    "long_quantity": ("long, long qty, long quantity, long position, qty long, Anzahl long, quantità long",),
    "short_quantity": ("short, short qty, short quantity, short position, qty short, Anzahl short, quantità short",),
    "venue": (
        "MIC, MIC code, exchange code, exchange MIC, exchange name, exchange id, exch, listing exchange, market MIC, "
        "trading venue, Börse, Terminbörse, Börsenplatz, Handelsplatz, borsa, sede di negoziazione",
    ),
    "code": (
        "product id, prod id, product symbol, Eurex code, Eurex product, class symbol, trading class, option root, "
        "Produktkürzel, Produktcode, Produktkennung, codice prodotto, codice classe",
        "contract code, series code, Kontraktcode, codice contratto, codice serie",
    ),
    "company": (
        "underlying name, underlying description, underlying company, company name, stock name, share name, "
        "Basiswertname, Name Basiswert, Basiswert Bezeichnung, "
        "nome sottostante, descrizione sottostante",
    ),
    "isin": ("ISIN code, codice ISIN, ISIN Nummer",),
    "ticker": (
        "underlying symbol, underlying ticker, underlying code, und symbol, Basiswertkürzel, Basiswert Symbol, "
        "codice sottostante, simbolo sottostante, ticker sottostante",
    ),
    "share_class": ("class of share, Aktiengattung, Aktienart, categoria azioni, categoria azione",),
    "expiry": (
        "expiry date, expiration, expiration date, exp date, exp, maturity, maturity date, "
        "Verfall, Verfallstag, Verfalltag, Verfallsdatum, Verfalldatum, Verfallstermin, Fälligkeit, "
        "scadenza, data scadenza, data di scadenza",
        "last trading day, last trade date, letzter Handelstag",
        "contract month, expiry month, expiration month, delivery month, maturity month, "
        "Verfallmonat, Verfallsmonat, Kontraktmonat, Laufzeit, mese di scadenza, mese scadenza",
    ),
    "version": (
        "version number, version no, series version, contract version, ver, vers, Versionsnummer, Serienversion, "
        "versione, suffix, suffisso",
    ),
    "as_of": (
        "position date, positions date, holding date, Stichtag, Bestandsdatum, Positionsdatum, data posizione, "
        "data di riferimento, data riferimento",
        "business date, business day, COB, COB date, valuation date, Geschäftstag, Bewertungstag, Bewertungsdatum, "
        "Bewertungsstichtag, data di valutazione, data valutazione, data contabile",
        "report date, reporting date, statement date, Berichtsdatum, Berichtstag, data report, data estratto",
    ),
    "account": (
        "account id, account number, account no, account code, client account id, client account, acct, acc, "
        "position account, Konto, Kontonummer, Konto-Nr, Positionskonto, conto, numero conto, codice conto",
        "account name, clearing account, Depot, Depotnummer, dossier",
        "portfolio, portafoglio",
        "book, client, Kunde, cliente",
    ),
    "level_of_detail": ("level of detail",),
}
#: Beside one of these, a column headed `ISIN` has the contract's own.
_SHARE_ISIN = (
    "underlying ISIN, ISIN underlying, underlying security id, share ISIN, stock ISIN, und ISIN, UL ISIN, "
    "Basiswert-ISIN, ISIN Basiswert, ISIN des Basiswerts, ISIN sottostante, ISIN del sottostante, sottostante ISIN, "
    "codice ISIN sottostante"
)
#: Headers that have several meanings, among which their cells decide. The earlier line has the first choice.
_LOOSE = {
    "type, Typ, Art, tipo, tipologia, category, Kategorie, categoria, class, Gattung": ("kind", "put_call", "side"),
    "underlying, underlying asset, underlying instrument, underlying security, underlying id, underlier, und, stock, "
    "share, Basiswert, Aktie, sottostante, titolo sottostante, titolo, azione": ("isin", "company", "ticker"),
    "product, Produkt, prodotto": ("kind", "code", "company", "ticker"),
    "issuer, issuer name, Emittent, Unternehmen, Gesellschaft, emittente, società": ("company",),
    "symbol, Kürzel, simbolo, sigla, codice, root, root symbol, ticker symbol, Bloomberg ticker, BBG ticker, RIC": (
        "ticker",
    ),
    "instrument, contract, security, Kontrakt, Wertpapier, strumento, contratto": ("kind", "isin", "ticker"),
    "side, long/short, L/S, buy/sell, B/S, direction, position type, long short indicator, sign, Seite, Richtung, "
    "Kauf/Verkauf, K/V, segno, lato, verso, direzione, acquisto/vendita, A/V, lunga/corta": ("side", "put_call"),
    "position, pos, posizione": ("quantity", "side"),
    "market, market code, market id, Markt, mercato, piazza": ("venue",),
    "date, Datum, Stand, per, data": ("as_of",),
}
#: These often hold free text, so they are the company only if the cells end in legal forms.
_DESCRIPTIONS = (
    "name, description, security name, security description, instrument name, product name, security, instrument, "
    "Bezeichnung, Beschreibung, Wertpapier, Produktname, descrizione, denominazione, nome, strumento"
)
#: Headers with several meanings, which no cell can tell apart unless `_LOOSE` says so.
_AMBIGUOUS = {
    "size, units, unit, shares, volume, nominal, Größe, Volumen, Einheit, dimensione, unità": ("lot", "quantity"),
    "position size, amount, number, Nominale, numero": ("quantity",),
    "date, Datum, data": ("as_of", "expiry"),
    "rate, level, basis, base": ("strike", "price"),
    "settlement, close, last": ("price",),
}
#: Unread columns that hold text, and yet cannot say which stock a row is on.
_NO_STOCK = (
    "currency, ccy, cur, currency primary, note, notes, comment, comments, remark, remarks, memo, trader, desk, book, "
    "portfolio, client, strategy, broker, clearer, counterparty, status, style, exercise style, settlement type, id, "
    "ref, reference, row, line, trade id, trade ref, position id, trade date, date, type, side, market, extra, "
    "Währung, Bemerkung, Kommentar, Notiz, Händler, Datum, Depot, valuta, divisa, nota, commento, operatore, data"
)
#: A book with a German or Italian header for a date writes the day first.
CONTINENTAL_DATE = re.compile(r"^data(?:$|di|rif|pos|val)|datum$|stichtag|^scadenza|^verfall")
#: A header with one of these in it may identify a stock even by a number.
STOCK_NUMBER = re.compile(r"underlying|security|instrument|stock|product|conid|cusip|sedol|wkn|valor|titolo")


CLEAR = {column: [frozenset(spellings(line)) for line in lines] for column, lines in _CLEAR.items()}
SHARE_ISIN = frozenset(spellings(_SHARE_ISIN))
LOOSE = {header: meanings for headers, meanings in _LOOSE.items() for header in spellings(headers)}
DESCRIPTIONS = frozenset(spellings(_DESCRIPTIONS))
AMBIGUOUS = {header: meanings for headers, meanings in _AMBIGUOUS.items() for header in spellings(headers)}
NO_STOCK = frozenset(spellings(_NO_STOCK))
