"""Specimens in the layout of a Borsa Italiana Avviso: a cover, then the same form in Italian and in English."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from samples.content import SPECIMEN, Form, Fraction, Heading, PageBreak, Part, figure, written

_Rows = list[tuple[str, list[str | Fraction]]]


@dataclass(frozen=True)
class Avviso:
    number: int
    published: date
    company: str
    cum_date: date
    #: Old and new shares of a split or reverse split. None for an offer of convertibles, whose factor comes later.
    ratio: tuple[int, int] | None
    lot: int
    article: str = "IA.9.1.13"
    #: The letter of the article's first paragraph, if the notice cites its paragraphs.
    letter: str | None = "a"
    #: The first day and the lot of newly listed contracts.
    new_standard_lot: tuple[date, int] | None = None
    cites: int | None = None
    suffix: str = "X"
    product: str = "stock futures"
    prints_old_lot: bool = True


def notice(facts: Avviso) -> list[Part]:
    italian, english = _event(facts)
    company, product = facts.company.upper(), facts.product.upper()
    return [
        *_cover(
            facts.number,
            facts.published,
            "Idem",
            company,
            f"IDEM - {english.upper()}: IMPACT ON {product} ON {company}",
        ),
        Heading(f"{italian.upper()} {company}: RETTIFICA DEI CONTRATTI {product}"),
        Form(_italian(facts)),
        "Gli ordini ancora aperti a fine seduta vengono revocati dal mercato.",
        PageBreak(),
        Heading(f"{english.upper()} OF {company}: ADJUSTMENT OF {product} CONTRACTS"),
        Form(_english(facts)),
        "Orders still open when the session ends are withdrawn by the market.",
    ]


def unrelated(number: int, published: date, company: str, pages: int = 2) -> list[Part]:
    """The listing of a bond, which adjusts nothing."""
    annex = [
        f"La cedola n. {coupon} matura per un semestre ed è pagata in via posticipata sul valore nominale."
        for coupon in range(1, 21)
    ]
    terms = Form([("Emittente", [company]), ("Taglio minimo", ["1.000 euro"]), ("Tasso annuo lordo", ["3,25%"])])
    parts = _cover(
        number, published, "MOT", company.upper(), "Inizio delle negoziazioni di un prestito obbligazionario"
    )
    for page in range(1, pages):
        parts += [Heading(f"SCHEDA DEL PRESTITO, PARTE {page}"), terms, *annex, PageBreak()]
    return parts[:-1]


def _cover(number: int, published: date, market: str, company: str, subject: str) -> list[Part]:
    return [
        Heading(f"AVVISO n.{number}"),
        written(published, "it").title(),
        market,
        "Mittente del comunicato : Borsa Italiana",
        f"Societa' oggetto dell'Avviso : {company}",
        f"Oggetto : {subject}",
        "Testo del comunicato",
        SPECIMEN,
        "Disposizioni della Borsa",
        PageBreak(),
    ]


def _event(facts: Avviso) -> tuple[str, str]:
    if facts.ratio is None:
        return "Offerta in opzione di obbligazioni convertibili", "Pre-emptive offer of convertible bonds"
    old, new = facts.ratio
    return (
        ("Raggruppamento delle azioni", "Reverse split") if old > new else ("Frazionamento delle azioni", "Stock split")
    )


def _formulas(facts: Avviso, language: str, old_shares: str, lot_word: str) -> tuple[Fraction, Fraction]:
    lot = f"Aex = {facts.lot if facts.prints_old_lot else lot_word} ×"
    if facts.ratio is None:
        return Fraction("K =", "Pex", "Pcum"), Fraction(lot, "1", "K")
    factor = Decimal(figure(Decimal(facts.ratio[0]) / facts.ratio[1], 6, "en"))
    return (
        Fraction("K =", old_shares, "N", f"= {figure(factor, 6, language)}"),
        Fraction(lot, "1", "K", f"= {figure(facts.lot / factor, 0, language)}"),
    )


def _italian(facts: Avviso) -> _Rows:
    factor, lot = _formulas(facts, "it", "V", "lotto")
    terms, legend = _event(facts)[0], "Pex e Pcum sono i prezzi dell'azione senza e con il diritto."
    if facts.ratio:
        old, new = facts.ratio
        received = "1 azione nuova" if new == 1 else f"{new} azioni nuove"
        terms += f": {received} ogni {'1 azione posseduta' if old == 1 else f'{old} azioni possedute'}"
        legend = "V indica le azioni vecchie, N quelle nuove."
    if facts.cites:
        terms += f" (si veda l'Avviso n. {facts.cites} del {written(facts.published, 'it')})"
    paragraphs = f" comma 1, lettera {facts.letter}) e dell'art. {facts.article} comma 3" if facts.letter else ""
    contracts = ["Sono rettificate tutte le scadenze aperte."]
    if facts.new_standard_lot:
        first_day, size = facts.new_standard_lot
        contracts += [
            f"Dal {written(first_day, 'it')} le scadenze di nuova quotazione hanno un nuovo lotto di {size} azioni."
        ]
    return [
        ("CONTRATTO OGGETTO DI RETTIFICA", [f"Contratti {facts.product} su azioni {facts.company}"]),
        ("TERMINI DELL'OPERAZIONE", [f"{terms}."]),
        ("DATA DI INTERVENTO DELLA RETTIFICA", [f"Il {written(facts.cum_date, 'it')}, dopo la chiusura del mercato."]),
        (
            "INTERVENTI DI RETTIFICA",
            [f"Prezzi e lotto cambiano a norma dell'art. {facts.article}{paragraphs} delle Istruzioni."],
        ),
        ("MODALITÀ DI RETTIFICA", ["Si usa il coefficiente K, arrotondato a sei decimali:", factor, legend]),
        (
            "RETTIFICA DEI PREZZI DI CHIUSURA GIORNALIERI",
            ["Eex = Ecum × K", "Il nuovo prezzo è arrotondato a quattro decimali."],
        ),
        ("RETTIFICA DEL NUMERO DI AZIONI (LOTTO) OGGETTO DEL CONTRATTO FUTURES", [lot, "Aex è il lotto rettificato."]),
        ("CONTRATTI RETTIFICATI", [*contracts]),
        (
            "CODICE ISIN",
            [f'Ogni serie rettificata riceve un altro codice ISIN e una "{facts.suffix}" in coda alla sigla.'],
        ),
    ]


def _english(facts: Avviso) -> _Rows:
    factor, lot = _formulas(facts, "en", "O", "lot")
    terms, legend = _event(facts)[1], "Pex and Pcum are the share's prices without and with the right."
    if facts.ratio:
        old, new = facts.ratio
        terms += f": {new} new share{'s' * (new > 1)} for every {old} share{'s' * (old > 1)} held"
        legend = "O stands for the old shares and N for the new ones."
    if facts.cites:
        terms += f" (see Avviso n. {facts.cites} of {written(facts.published, 'en')})"
    paragraphs = f" paragraph 1, letter {facts.letter}) and Article {facts.article} paragraph 3" if facts.letter else ""
    contracts = ["Every open expiry is adjusted."]
    if facts.new_standard_lot:
        first_day, size = facts.new_standard_lot
        contracts += [f"From {written(first_day, 'en')} newly listed expiries have a new lot of {size} shares."]
    return [
        ("CONTRACT OBJECT TO ADJUSTMENT", [f"{facts.product.capitalize()} contracts on {facts.company} shares"]),
        ("DETAILS OF THE CORPORATE ACTION", [f"{terms}."]),
        ("ADJUSTMENT INTERVENTION DATE", [f"On {written(facts.cum_date, 'en')}, after the close of the market."]),
        (
            "ADJUSTMENT INTERVENTION",
            [f"Prices and lot change under Article {facts.article}{paragraphs} of the Instructions."],
        ),
        ("ADJUSTMENT CONDITIONS", ["The coefficient K is used, rounded to six decimals:", factor, legend]),
        ("ADJUSTMENT OF THE DAILY CLOSING PRICES", ["Eex = Ecum × K", "The new price is rounded to four decimals."]),
        ("ADJUSTMENT OF THE NUMBER OF SHARES (LOT) UNDERLYING THE CONTRACT", [lot, "Aex is the adjusted lot."]),
        ("ADJUSTED CONTRACTS", [*contracts]),
        (
            "ISIN CODE",
            [f'Each adjusted series takes another ISIN code and an "{facts.suffix}" at the end of its name.'],
        ),
    ]
