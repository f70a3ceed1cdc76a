"""Sound notices, each with a place for one more sentence and one for words added to the sentence with its terms."""

import tomllib
from pathlib import Path

from tests.parsers.notices import avviso, page, rundschreiben

NOTICES = {
    "dividend": page(
        "Special Dividend",
        "The company Lumen Works plc has announced a special dividend of EUR 2.00 per share{clause}.\n\n{sentence}",
        "Closing price: EUR 40.00\n\nR-Factor: 0.95000000\n\nAdjusted contract size LUM: 100 -> 105.2632\n\n{result}",
    ),
    "rights": page(
        "Rights Issue",
        "Shareholders of Lumen Works plc are entitled to purchase 1 new share for every 4 shares held, "
        "at a subscription price of EUR 20.00 per new share{clause}.\n\n{sentence}",
        "Closing price: EUR 40.00\n\nR-Factor: 0.90000000\n\nAdjusted contract size LUM: 100 -> 111.1111\n\n{result}",
    ),
    "split": page(
        "Stock Split",
        "The company Lumen Works plc has announced a stock split at a ratio of 1:4{clause}.\n\n{sentence}",
        "R-Factor: 0.25000000\n\nAdjusted contract size LUM: 100 -> 400\n\n{result}",
    ),
    "merger": page(
        "Merger",
        "Lumen Works plc and Nova Holding AG have announced a merger. Shareholders of Lumen Works plc will receive "
        "2 Nova Holding AG shares for each Lumen Works plc share{clause}.\n\n{sentence}",
        "R-Factor: 0.50000000\n\nAdjusted contract size LUM: 100 -> 200\n\n{result}",
    ),
    "german": rundschreiben(
        "Aktiensplit",
        "Die Aktionäre erhalten 4 neue Aktien für je 1 alte Aktie{clause}.\n\nR-Faktor: 0,25",
        "{sentence}",
    ),
    "italian": avviso(
        "RAGGRUPPAMENTO AZIONI OFFICINE LUMEN",
        "Raggruppamento nel rapporto di 1 nuova azione ogni 10 azioni possedute{clause}.",
        "Coefficiente K = 10. Il lotto rettificato è pari a 100 azioni.\n\n{sentence}",
    ),
}


def notice(name, **added):
    return NOTICES[name].format_map({"clause": "", "sentence": "", "result": ""} | added)


def additions(file):
    """The notice, the place and the words of each line in a file of additions."""
    tables = tomllib.loads(Path(__file__).with_name(file).read_text(encoding="utf-8"))
    return [
        (name, place, line)
        for name, places in tables.items()
        for place, lines in places.items()
        for line in lines.splitlines()
    ]
