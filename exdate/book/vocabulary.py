"""The words that stand in the cells of a book, in English, German and Italian. They are compared by `letters`."""

import re
from functools import lru_cache
from typing import Literal, TypeVar

from exdate.book.table import letters, spellings
from normalise.record import Kind, Venue
from normalise.venues import BOOK_NAMES

T = TypeVar("T")


def _meaning(meaning: T, *lists: str) -> dict[str, T]:
    return dict.fromkeys(_words(*lists), meaning)


def _words(*lists: str) -> frozenset[str]:
    return frozenset(word for words in lists for word in spellings(words))


#: What exports and people put in a cell that has no value.
BLANKS = frozenset({"", "-", "--", "–", "—", "n/a", "n.a.", "na", "nan", "null", "none"})
#: A spreadsheet's error values, as it shows them in the three languages, and Bloomberg's `#N/A N/A`.
ERROR_VALUE = re.compile(r"#(?:N/[AD]\b.*|NV|[A-ZÄÖÜ/0_]+[!?]|#+)|Err:\d{3}", re.IGNORECASE)

PUT_CALL: dict[str, Literal["call", "put"]] = {
    **_meaning(
        "call", "c, call, calls, call option, option call, Kaufoption, Kaufoptionen, opzione call, opzioni call"
    ),
    **_meaning(
        "put", "p, put, puts, put option, option put, Verkaufsoption, Verkaufsoptionen, opzione put, opzioni put"
    ),
}
LEPOS = _words("LEPO, LEPOs, LEPO call, call LEPO, LEPO option, low exercise price option")
KINDS: dict[str, Kind] = {
    **_meaning(
        "option",
        "option, options, opt, o, stock option, equity and index options, OSTK, OPTSTK, SSO, OPTN, EQOPT, FSOPT",
        "Optionen, Aktienoption, Aktienoptionen, opzione, opzioni, opz, isoalfa, iso alpha",
    ),
    **dict.fromkeys((*PUT_CALL, *LEPOS), "option"),
    **_meaning(
        "future",
        "future, futures, fut, f, stock future, stock futures, single stock future, SSF, FSTK, FUTSTK, FUTR, EQFUT",
        "Aktienfuture, Aktienfutures, Terminkontrakt",
    ),
    **_meaning(
        "dividend_future",
        "dividend future, dividend futures, div future, div fut, SSDF, Dividendenfuture, Dividendenfutures",
        "Aktiendividendenfuture, future dividendi, futures dividendi, future dividendo",
    ),
    **_meaning("total_return_future", "total return future, total return futures, TRF, ETRF"),
    **_meaning("tracking_future", "tracking future, tracking futures"),
}
#: Words that do not change the kind beside which they stand, as in `Listed Equity Call` or `Future su azioni`.
_BESIDE_A_KIND = _words(
    "single, stock, stocks, equity, equities, share, shares, listed, on, contract, American, European, style, weekly",
    "flex, flexible, Aktie, Aktien, auf, amerikanisch, europäisch, su, sui, azione, azioni, azionario, azionaria",
    "americana, europea, settimanale, mini, micro, ETF, Eurex, IDEM, long, short",
)
_INDEX = _words("index, indices, indice, indici, Indizes")
TOTALS = _words("total, totals, subtotal, grand total, sum, Summe, Zwischensumme, Gesamt, Gesamtsumme, totale, totali")
#: What a book may hold beside derivatives on one stock, and how the output calls it.
OTHER_KINDS: dict[str, str] = {
    **_meaning(
        "a share",
        "share, shares, stock, stocks, STK, equity, equities, EQ, common stock, common, preferred stock, ADR",
        "ordinary share, ordinary shares, cash equity, Aktie, Aktien, Stammaktie, Vorzugsaktie, Namensaktie",
        "azione, azioni, azione ordinaria, azioni ordinarie, titolo azionario",
    ),
    **_meaning(
        "an index product",
        "index, IND, indice, index option, index options, Indexoptionen, index future, index futures",
        "OINX, FINX, OPTIDX, FUTIDX, MIBO",
    ),
    **dict.fromkeys(TOTALS, "a total"),
    "remark": "a heading or a remark",
    **_meaning(
        "not a listed derivative on a share",
        "other, cash, FX, forex, currency, bond, bonds, BILL, fund, funds, ETF, ETC, warrant, warrants, WAR",
        "certificate, ETN, CFD, FXCFD, FOP, FSFOP, IOPT, CMDTY, BTP, BOT, CCT",
        "future option, futures option, option on future, options on futures",
        "bond future, interest rate future, FX future, FX option, commodity future, FBND, OFBD, FINT, FVOL, FCUR",
        "currency option, currency future, mutual fund, government bond, corporate bond",
        "Anleihe, Anleihen, Renten, Fonds, Optionsschein, Zertifikat, Devisen, Kasse, Zinsfuture, Rentenfuture",
        "obbligazione, obbligazioni, fondo, fondi, certificato, covered warrant, liquidità, valuta, titolo di stato",
    ),
}
#: The codes of the two venues' main products on indices and interest rates.
INDEX_CODES = _words(
    "ODAX, FDAX, FDXM, FDXS, ODXS, OESX, FESX, FSXE, OEXP, OSMI, FSMI, FSMS, OESB, FESB, OXXP, FXXP, OSTX, FSTX",
    "FSMX, OSMX, F2MX, O2MX, FTDX, OTDX, FEXD, OEXD, TESX, FVS, OVS2, FATX, OATX, FMWO, FMEM",
    "FGBL, FGBM, FGBS, FGBX, OGBL, OGBM, OGBS, FBTP, FBTS, OBTP, FOAT, OOAT, CONF, FEU3",
    "FIB, MIBO, MINIFIB, MICROFIB, FDIV",
)
INDEX_NAMES = _words(
    "DAX, DAX 30, DAX 40, Mini-DAX, MDAX, TecDAX, EURO STOXX 50, ESTX50, SX5E, SX7E, EURO STOXX Banks, SXXP, DJ600",
    "STOXX Europe 600, STOXX Europe 50, SMI, SMIM, ATX, VSTOXX, V2TX, FTSE MIB, FTMIB, Mini FTSE MIB, S&P/MIB",
    "Euro-Bund, Euro-Bobl, Euro-Schatz, Euro-Buxl, Euro-BTP, Euro-OAT",
)

VENUES: dict[str, Venue] = {
    **BOOK_NAMES,
    **_meaning("eurex", "Eurex Exchange, Eurex Frankfurt, Eurex Zürich, Eurex Clearing, DTB, SOFFEX, EUX"),
    **_meaning(
        "borsa_italiana",
        "Borsa Italiana IDEM, IDEM Borsa Italiana, Mercato IDEM, Italian Derivatives Market",
        "Euronext Derivatives Milan, Euronext Milano, Euronext Milan Derivatives",
    ),
}
#: Names that may be of the place where the share is listed, whatever the venue of the contract.
SHARE_MARKETS = _words(
    "XETR, Xetra, IBIS, IBIS2, XFRA, FWB, Frankfurt, XSTU, XMUN, XSWX, XVTX, SIX, SWX, EBS, XWBO",
    "MTAA, MTA, MOT, MOTX, BVME, EXM, Milan, Milano, Mailand, XLON, LSE, XMAD, XHEL",
)
OTHER_VENUES = _words(
    "other, CBOE, CBOE2, XCBO, C2OX, CFE, BATS, BATO, EDGX, CEDX, CME, XCME, GLOBEX, CBOT, XCBT, ECBOT, NYMEX",
    "ISE, GEMINI, PHLX, AMEX, ARCA, ARCO, AMXO, PSE, BOX, MIAX, NYSE, NASDAQ, NASDAQOM, OCC, OPRA, CDE, Montreal",
    "COMEX, NYBOT, ICE, ICEEU, ICEUS, ICE Futures Europe, ICE Europe, ICE Endex, IFEU, IFLL, IFLO, IFUS, NDEX",
    "MEFF, MEFFRV, XMRV, MONEP, XMON, MATIF, XMAT, FTA, XEUE, BELFOX, XBRD, MFOX, XPAR, XAMS, XBRU, XLIS, XOSL",
    "Euronext Paris, Euronext Amsterdam, Euronext Brussels, Euronext Lisbon, Euronext Oslo, Euronext Dublin",
    "Euronext Derivatives Paris, Euronext Derivatives Amsterdam, Euronext Derivatives Brussels",
    "LIFFE, LME, OMX, OMS, Nasdaq OMX, Nasdaq Stockholm, Nasdaq Nordic",
    "OSE, OSE.JPN, HKFE, HKEX, SEHK, SGX, ASX, KRX, JSE, OTC",
    "XMOD, XLIF, XLME, XSIM, XIMM, XEUC, XEUI, BVMF, WBAH, MCRY, GMNI, EDGO, MPRL, EMLD",
)
#: A broker's names for "wherever the price is best".
_ROUTERS = _words("SMART, BEST")
#: Euronext runs IDEM too, so its bare name means another venue only for a share from one of these countries.
EURONEXT_HOMES = ("FR", "BE", "PT", "NO", "IE")

SIDES: dict[str, Literal["long", "short"]] = {
    **_meaning("long", "long, l, buy, b, bought, Kauf, k, gekauft, lunga, lungo, acquisto, a, compra, comprato"),
    **_meaning("short", "short, s, sell, sold, written, Verkauf, v, verkauft, corta, corto, vendita, venduto"),
}
SIGNS = {"+": "long", "-": "short", "+1": "long", "-1": "short"}
FLAGS: dict[str, bool] = {
    **_meaning(True, "true, yes, y, 1, x, lepo, ja, j, wahr, sì, vero"),
    **_meaning(False, "false, no, n, 0, nein, falsch, falso"),
}
SHARE_CLASSES: dict[str, str] = {
    **{letters(form + each): each for each in "ABCD" for form in ("", "class", "Klasse", "classe", "categoria")},
    **_meaning("ordinary", "ordinary, ord, common, St, Stämme, Stammaktie, Stammaktien, ordinaria, ordinarie"),
    **_meaning(
        "preference", "preference, preferred, pref, Vz, Vorzüge, Vorzugsaktie, priv, privilegiata, privilegiate"
    ),
    **_meaning("savings", "savings, saving, risp, rsp, rnc, risparmio"),
    **_meaning("registered", "registered, Namensaktie, Namenaktie"),
    **_meaning("bearer", "bearer, Inhaberaktie"),
    **_meaning("participation", "participation, PS, Partizipationsschein"),
}

#: The words that exdate knows, for each column that holds one of a few. A desk's own words are mapped to these.
KNOWN_WORDS: dict[str, frozenset[str]] = {
    "kind": frozenset({*KINDS, *OTHER_KINDS}),
    "venue": frozenset({*VENUES, *OTHER_VENUES, *SHARE_MARKETS}),
    "put_call": frozenset(PUT_CALL),
    "side": frozenset(SIDES),
    "lepo": frozenset(FLAGS),
    "share_class": frozenset(SHARE_CLASSES),
}


@lru_cache(maxsize=1 << 12)
def plain_kind(cell: str) -> str:
    """A kind without the words that only describe it. Any other cell stays as it is."""
    if letters(cell) in KNOWN_WORDS["kind"]:
        return cell
    words = [word for word in _words_of(cell) if word not in _BESIDE_A_KIND]
    kind = "".join(word for word in words if word not in _INDEX)
    if kind not in KINDS:
        return cell
    return kind if _INDEX.isdisjoint(words) else "index"


@lru_cache(maxsize=1 << 12)
def side_in_kind(cell: str) -> str:
    """The side in a kind such as `Short Put`, or nothing."""
    return next((word for word in _words_of(cell) if word in ("long", "short")), "")


@lru_cache(maxsize=1 << 12)
def plain_venue(cell: str) -> str:
    """`Eurex` for `Eurex (XEUR)`, and nothing for a broker's router. Any other cell stays as it is."""
    if letters(cell) in _ROUTERS:
        return ""
    if letters(cell) in KNOWN_WORDS["venue"]:
        return cell
    named = [word for word in re.split(r"[\W_]+", cell) if letters(word) in VENUES or letters(word) in OTHER_VENUES]
    return named[0] if len({VENUES.get(letters(word)) for word in named}) == 1 else cell


def _words_of(cell: str) -> list[str]:
    return [letters(word) for word in re.split(r"[\W_]+", cell)]
