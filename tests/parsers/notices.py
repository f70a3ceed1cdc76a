"""Frames for notices of our own in each layout, and a flat view of the record that they give."""

from pathlib import Path

from exdate.reading.pipeline import read_notice

OLD_ISIN, NEW_ISIN, OTHER_ISIN = "DE000EXMP010", "DE000EXMP028", "DE000EXMP036"
CIRCULAR = (Path(__file__).parents[2] / "samples/notices/rundschreiben-140-pirelli.txt").read_text(encoding="utf-8")
SPLIT = "Each share is split into 4 new shares."
DIVIDEND = "The special dividend is EUR 5.00."
QUARTERED = "Aktionäre erhalten 4 neue Aktien für je 1 alte Aktie. R-Faktor: 0,25"


def avviso(heading, terms, adjustment="", kinds="CONTRATTI DI OPZIONE E FUTURES"):
    return f"""AVVISO n.4021 12 Maggio 2021 Idem
Mittente del comunicato : Borsa Italiana
Societa' oggetto dell'Avviso : OFFICINE LUMEN
Oggetto : IDEM - {heading}: IMPATTO SUI {kinds}
Testo del comunicato

TERMINI DELL'OPERAZIONE\t{terms}
DATA DI INTERVENTO DELLA RETTIFICA\tChiusura delle negoziazioni del 14 maggio 2021.
MODALITÀ DI RETTIFICA\t{adjustment}
SERIE RETTIFICATE\tOgni serie ancora aperta al termine della seduta del 14 maggio 2021.
"""


def rundschreiben(title, summary, procedure=""):
    return f"""eurex rundschreiben 057/21
Datum: 12. Mai 2021
Empfänger: Handelsteilnehmer
Lumen Werke AG: {title}
Kontakt: Handelsüberwachung
Zusammenfassung:

{summary}

Betroffen sind die Optionen (LUM) und der Aktien-Futures-Kontrakt (LUMF).

Letzter Cum-Handelstag: 14. Mai 2021

Ex-Tag: 17. Mai 2021

{procedure}

Ende der Mitteilung.
"""


def page(title, body, result=""):
    results = f"Adjustment result:\n\n{result}\n\n" if result else ""
    return f"""Corporate actions
May 17, 2021

Lumen Works plc: {title}

{body}

Ex date: 17 May 2021.

{results}Market Status

XEUR
"""


def result_of(text):
    return read_notice("notice.txt", text.encode())


def record_of(text):
    result = result_of(text)
    assert result.outcome == "parsed", result.reason
    return result.records[0]


def facts(record):
    """The record's values as short strings, with the terms at the top level."""
    fields = record.model_dump(mode="json")
    lots = {
        f"{c.lot_before.normalize():f} -> {c.lot_after.normalize():f}"
        for c in record.contracts
        if c.lot_before and c.lot_after
    }
    return {
        **fields,
        **fields["terms"],
        "ratio": record.ratio and f"{record.ratio.old:f}:{record.ratio.new:f}",
        "basket": [str(component) for component in record.terms.basket],
        "lots": sorted(lots),
        "codes": sorted({c.code for c in record.contracts if c.code}),
        "kinds": sorted({c.kind for c in record.contracts if c.kind}),
        "series": len(record.series),
        "errors": [f.message for f in record.findings if f.severity == "error"],
    }


def assert_gives(text, **expected):
    found = facts(record_of(text))
    assert {name: found[name] for name in expected} == expected, found["findings"]


def post(title, rows):
    return f"Trade\n14 May 2021\n\nXEUR : {title}\n\n{rows}\n\nMarket Status\n\nXEUR\n"
