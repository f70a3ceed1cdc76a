"""The general remarks that bring a specimen to the length of a real notice. They state none of its figures."""

from samples.content import Heading, Part

_ITALIAN = """
I partecipanti che hanno posizioni aperte su azioni {company} non devono inviare alcuna istruzione: il sistema di
compensazione riporta ogni posizione sulla serie rettificata, per lo stesso numero di contratti.

Il controvalore di ciascun contratto resta invariato, salvo gli effetti dell'arrotondamento. I margini di variazione
della seduta successiva sono calcolati a partire dal prezzo di chiusura giornaliero rettificato.

L'elenco delle serie, con le sigle e i codici, viene diffuso in serata attraverso i consueti flussi anagrafici. Gli
operatori sono pregati di aggiornare i propri archivi prima dell'apertura del mercato.

Le proposte di negoziazione sui contratti futures su azioni {company} vanno immesse di nuovo nella fase di
pre-apertura. Gli obblighi di quotazione dei market maker riprendono con l'avvio della negoziazione continua.

Gli aderenti generali trovano le posizioni prima e dopo l'intervento in righe separate dei prospetti di fine giornata.
Le relative scritture sono contrassegnate da una causale propria e sono esenti da commissioni.

Per chiarimenti sul calcolo del lotto o del prezzo è possibile rivolgersi alla supervisione del mercato, indicando il
numero di questo Avviso. In presenza di differenze tra le due versioni linguistiche fa fede il testo italiano.
"""
_ENGLISH = """
Members with open positions on {company} shares need send no instruction: the clearing system carries each position
over to the adjusted series, with the same number of contracts.

The value of each contract stays the same, apart from the effects of rounding. The variation margin of the following
session is calculated from the adjusted daily closing price.

The list of series, with their names and codes, is sent out in the evening through the usual reference data feeds.
Members are asked to bring their own records up to date before the market opens.

Orders in the stock futures contracts on {company} shares have to be entered again during the pre-opening phase. The
quoting obligations of market makers resume when continuous trading begins.

General clearing members will find the positions before and after the adjustment on separate lines of their end-of-day
reports. These entries are marked with a code of their own and are free of fees.

For questions on how the lot or the price is calculated, please contact market supervision and quote the number of this
notice. Where the two language versions differ, the Italian text prevails.
"""
_GERMAN = """
Handelsteilnehmer mit offenen Positionen in den Kontrakten auf Aktien der {company} müssen nichts veranlassen. Das
Clearing-System überträgt jede Position mit unveränderter Anzahl von Kontrakten auf die angepasste Serie.

Der Wert eines Kontrakts bleibt bis auf Rundungsdifferenzen erhalten. Die Variation Margin des folgenden Börsentages
wird vom angepassten Abrechnungspreis aus berechnet, der in den Berichten der Nachtverarbeitung ausgewiesen ist.

Orders und Quotes in den betroffenen Produkten werden nach Handelsschluss gelöscht und sind am nächsten Morgen neu
einzugeben. Die Pflichten der Market Maker leben mit Beginn des fortlaufenden Handels wieder auf.

Bei der Ausübung einer angepassten Option wird der ganzzahlige Teil der Kontraktgröße in Aktien der {company} geliefert.
Der Rest wird zum Schlusskurs des Ausübungstages bar ausgeglichen und dem Konto des Teilnehmers gutgeschrieben.

Für flexible Kontrakte gilt dasselbe Verfahren. Ihre Basispreise werden genauer geführt als die der gelisteten Serien
und können deshalb von den Werten der Tabelle abweichen. Maßgeblich sind die Stammdaten des Handelssystems.

Der angepasste Futures-Kontrakt bleibt handelbar, solange in einem seiner Verfallmonate Positionen offen sind. Weitere
Verfallmonate werden nur im Nachfolgekontrakt aufgelegt, dessen erster Handelstag gesondert mitgeteilt wird.

Die geänderten Stammdaten stehen am Abend im Mitgliederbereich bereit. Wir bitten die Teilnehmer und ihre Dienstleister,
die eigenen Systeme vor Handelsbeginn abzugleichen und die zuständigen Stellen im Haus zu unterrichten.

Die Positionslimite werden im Rahmen der nächsten turnusmäßigen Prüfung neu festgesetzt. Bis dahin gelten die
veröffentlichten Werte weiter. An den Handelszeiten und an den Entgelten ändert sich nichts.

Clearing-Mitglieder finden die Positionen vor und nach der Umstellung in getrennten Zeilen ihrer Tagesberichte. Die
Buchungen tragen ein eigenes Kennzeichen und lösen keine Gebühren aus. Sicherheiten werden wie üblich neu bewertet.

Die tägliche Bewertung der Optionen beruht vom nächsten Börsentag an auf den angepassten Basispreisen. Die Parameter
der Risikoberechnung werden im selben Lauf umgestellt, sodass die Höhe der Sicherheitsleistung vergleichbar bleibt.

Geschäfte außerhalb des Orderbuchs, die am Abend noch auf die Bestätigung der Gegenseite warten, verfallen mit dem
Handelsschluss. Sie können am folgenden Tag zu den geänderten Bedingungen erneut vereinbart und eingegeben werden.

Historische Kurse und Umsätze der Kontrakte auf Aktien der {company} bleiben in den Statistiken so stehen, wie sie
ermittelt wurden. Wer Zeitreihen führt, rechnet die früheren Werte mit dem oben genannten Faktor selbst um.

Übertragungen von Positionen zwischen Konten sind bis zum Ende der Nachhandelsphase möglich. Aufträge, die danach
eingehen, werden am folgenden Morgen bearbeitet und beziehen sich dann auf die angepassten Serien.

Fragen zur Berechnung der Basispreise oder der Kontraktgrößen beantwortet die Marktsteuerung während der Handelszeiten.
Bitte nennen Sie dabei die Nummer dieses Rundschreibens und das Kürzel des betroffenen Produkts.
"""


def for_avviso(company: str) -> list[Part]:
    return [*_section("AVVERTENZE", _ITALIAN, company), *_section("REMARKS", _ENGLISH, company)]


def for_circular(company: str) -> list[Part]:
    return _section("Hinweise", _GERMAN, company)


def _section(heading: str, text: str, company: str) -> list[Part]:
    return [
        Heading(heading),
        *(" ".join(paragraph.split()) for paragraph in text.format(company=company).split("\n\n")),
    ]
