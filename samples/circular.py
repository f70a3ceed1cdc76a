"""Specimens in the layout of a Eurex Rundschreiben about a split or a reverse split."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from samples.content import SPECIMEN, Form, Grid, Heading, PageBreak, Part, figure, written

_COLUMNS = ("Basispreis alt", "Version alt", "Basispreis neu", "Version neu", "Kontraktgröße alt", "Kontraktgröße neu")


@dataclass(frozen=True)
class Circular:
    number: int
    published: date
    company: str
    isin: str
    cum_date: date
    ex_date: date
    #: Old and new shares.
    ratio: tuple[int, int]
    #: The option's code. The future's ends in F, and its successor's in G.
    code: str
    option_lot: int
    future_lot: int
    new_standard_lot: int
    #: One for each series row, without the decimal point, as Eurex prints them.
    strikes: Sequence[int]


def notice(facts: Circular) -> list[Part]:
    old, new = facts.ratio
    factor = Decimal(figure(Decimal(old) / new, 8, "en"))
    event = "Aktienzusammenlegung" if old > new else "Aktiensplit"
    received = "eine neue Aktie" if new == 1 else f"{new} neue Aktien"
    held = "eine alte Aktie" if old == 1 else f"{old} alte Aktien"
    printed = figure(factor, 8, "de")
    lots = [figure(lot, 4, "de", padded=True) for lot in (Decimal(facts.option_lot), facts.option_lot / factor)]
    series = [(str(strike), "0", figure(strike * factor, 0, "de"), "1", *lots) for strike in facts.strikes]
    future_lot = figure(facts.future_lot / factor, 4, "de", padded=True)
    return [
        Heading(f"eurex rundschreiben {facts.number:03}/{facts.published:%y}"),
        f"Datum: Frankfurt, {written(facts.published, 'de')}",
        "Empfänger: Handelsteilnehmer",
        Heading(f"{facts.company}: {event}"),
        "Zusammenfassung:",
        f"Die Aktionäre der {facts.company} erhalten {received} für {held}. Eurex passt deshalb die Optionen "
        f"({facts.code}) und den Aktien-Futures-Kontrakt ({facts.code}F) an.",
        SPECIMEN,
        PageBreak(),
        Form(
            [
                ("Maßnahme:", [f"{event}: {received} für {held}."]),
                ("Letzter Cum-Handelstag:", [written(facts.cum_date, "de")]),
                ("Ex-Tag:", [written(facts.ex_date, "de")]),
                ("Einbezogene Produkte:", [f"{facts.code} / {facts.code}F"]),
                ("Regelwerk:", ["Es gelten die Ziffern 2.6.10.1 (5) und 1.6.7 (4) der Kontraktspezifikationen."]),
                ("ISIN:", [facts.isin]),
            ]
        ),
        Heading("Ermittlung des Anpassungsfaktors (R-Faktor)"),
        Form([("Anzahl alte Aktien", [str(old)]), ("Anzahl neue Aktien", [str(new)]), ("R-Faktor", [printed])]),
        Heading("Optionen"),
        "Jede offene Serie erhält einen neuen Basispreis, eine neue Kontraktgröße und die nächste Version:",
        Grid([_COLUMNS, *series]),
        f"Für neu gelistete Optionsserien gilt die neue Standardkontraktgröße {facts.new_standard_lot}.",
        Heading("Futures"),
        f"Kontraktgröße alt {facts.future_lot} / R-Faktor {printed} = {future_lot} Kontraktgröße neu",
        f"Der Nachfolgekontrakt wird unter dem neuen Kürzel {facts.code}G gelistet.",
    ]
