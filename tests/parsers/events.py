"""Each of the twelve events in each language, with the values that it must give. All are invented."""

from tests.parsers.notices import NEW_ISIN, OLD_ISIN, avviso, page, rundschreiben

ITALIAN = {
    "reverse_split": (
        avviso(
            "RAGGRUPPAMENTO",
            "Si riceve una nuova azione ogni venti azioni possedute.",
            "K = V/N = 20 e Aex = 10.000 × 1/K = 500",
        ),
        {"ratio": "20:1", "factor": "20", "lots": ["10000 -> 500"]},
    ),
    "split": (
        avviso(
            "FRAZIONAMENTO",
            "Ciascuna azione sarà frazionata in 5 nuove azioni.",
            "K = V/N = 0,2 e Aex = 100 × 1/K = 500",
        ),
        {"ratio": "1:5", "factor": "0.2", "lots": ["100 -> 500"]},
    ),
    "bonus_issue": (
        avviso(
            "AUMENTO GRATUITO",
            "Spettano n. 1 azione gratuita ogni n. 4 azioni detenute.",
            "K = V/(V + N) = 4/5 = 0,8; Aex = 500 × 1/K = 625",
        ),
        {"ratio": "4:1", "factor": "0.8", "lots": ["500 -> 625"]},
    ),
    "rights_issue": (
        avviso(
            "AUMENTO DI CAPITALE A PAGAMENTO",
            "Sono offerte 2 nuove azioni ogni 5 azioni possedute, al prezzo di Euro 3,00.",
            "K = Pex/Pcum = 0,8 dove: Pcum = 10,00; Aex = 1000 × 1/K = 1250",
        ),
        {
            "ratio": "5:2",
            "subscription_price": "3.00",
            "closing_price": "10.00",
            "factor": "0.8",
            "lots": ["1000 -> 1250"],
        },
    ),
    "special_dividend": (
        avviso(
            "DIVIDENDO STRAORDINARIO",
            "È deliberato un dividendo straordinario di 0,25 euro per azione.",
            "K = (Pcum - D)/Pcum = 0,982394 dove: Pcum = 14,20; Aex = 500 × 1/K = 509",
        ),
        {"special_dividend": "0.25", "currency": "EUR", "factor": "0.982394", "lots": ["500 -> 509"]},
    ),
    "capital_repayment": (
        avviso(
            "RIMBORSO DI CAPITALE",
            "Il rimborso è di 50 centesimi per azione.",
            "Il coefficiente K è pari a 0,95. Il lotto passa da 100 a 105 azioni.",
        ),
        {"cash": "0.5", "factor": "0.95", "lots": ["100 -> 105"]},
    ),
    "spin_off": (
        avviso(
            "SCISSIONE",
            "Spetta 1 azione Lumen Reti ogni 5 azioni Officine Lumen.",
            "Il sottostante è sostituito con un paniere di 500 azioni Officine Lumen e 100 azioni Lumen Reti.",
        ),
        {"ratio": "5:1", "method": "basket", "factor": None, "basket": ["1 Officine Lumen", "0.2 Lumen Reti"]},
    ),
    "merger": (
        avviso(
            "FUSIONE",
            "Il rapporto di cambio è di 0,8 azioni Aurora per ogni azione Officine Lumen.",
            f"Le azioni sono sostituite con le azioni Aurora (ISIN {NEW_ISIN}). "
            "K = 1/0,8 = 1,25; Aex = 500 × 1/K = 400",
        ),
        {"ratio": "1:0.8", "factor": "1.25", "new_company": "Aurora", "new_isin": NEW_ISIN, "lots": ["500 -> 400"]},
    ),
    "takeover": (
        avviso(
            "OPA",
            "Aurora riconosce un corrispettivo di 12,50 euro per azione.",
            "Le posizioni sono chiuse al Theoretical Fair Value.",
        ),
        {"method": "fair_value", "cash": "12.50", "factor": None},
    ),
    "conversion": (
        avviso(
            "CONVERSIONE",
            "Si ricevono 1,25 azioni ordinarie per ciascuna azione di risparmio.",
            "K = 0,8; Aex = 1000 × 1/K = 1250",
        ),
        {"ratio": "1:1.25", "factor": "0.8", "lots": ["1000 -> 1250"]},
    ),
    "delisting": (
        avviso(
            "REVOCA DALLA QUOTAZIONE", "Il titolo lascia il listino.", "Le posizioni sono liquidate al valore teorico."
        ),
        {"method": "fair_value", "factor": None},
    ),
    "reference_change": (
        avviso(
            "CAMBIO DELLA DENOMINAZIONE",
            'La nuova denominazione sarà "Lumen Group". Il titolo resta quotato.',
            "Nessuna rettifica.",
        ),
        {"method": "none", "new_company": "Lumen Group"},
    ),
}

GERMAN = {
    "reverse_split": (
        rundschreiben(
            "Aktienzusammenlegung", "Je zehn alte Aktien werden zu einer neuen Aktie zusammengelegt.", "R-Faktor: 10"
        ),
        {"ratio": "10:1", "factor": "10"},
    ),
    "split": (
        rundschreiben(
            "Aktiensplit",
            "Beschlossen ist ein Aktiensplit im Verhältnis 1:4.",
            "R-Faktor 0,25\n\nDie Kontraktgröße steigt von 100 auf 400.",
        ),
        {"ratio": "1:4", "factor": "0.25", "lots": ["100 -> 400"]},
    ),
    "bonus_issue": (
        rundschreiben(
            "Kapitalerhöhung aus Gesellschaftsmitteln",
            "Auf je drei alte Aktien entfällt eine Berichtigungsaktie.",
            "Anzahl alte Aktien 3\nAnzahl neue Aktien 4\nR-Faktor 0,75000000",
        ),
        {"ratio": "3:1", "factor": "0.75"},
    ),
    "rights_issue": (
        rundschreiben(
            "Kapitalerhöhung",
            "Das Bezugsverhältnis lautet 5:2. Der Bezugspreis beträgt EUR 3,00.",
            "Schlusskurs: EUR 10,00\n\nR-Faktor: 0,80000000\n\nAngepasste Kontraktgröße LUMF: 100 -> 125,0000",
        ),
        {"ratio": "5:2", "subscription_price": "3.00", "factor": "0.8", "lots": ["100 -> 125"]},
    ),
    "special_dividend": (
        rundschreiben(
            "Sonderdividende",
            "Neben der regulären Dividende von EUR 2,00 wird eine Sonderdividende von EUR 5,00 je Aktie gezahlt.",
            "Schlusskurs: 102,00 EUR\n\nR-Faktor: 0,95000000",
        ),
        {"regular_dividend": "2.00", "special_dividend": "5.00", "closing_price": "102.00", "factor": "0.95"},
    ),
    "capital_repayment": (
        rundschreiben(
            "Nennwertrückzahlung",
            "Die Nennwertrückzahlung beträgt CHF 4,00 je Aktie.",
            "Schlusskurs: CHF 80,00\n\nR-Faktor: 0,95",
        ),
        {"cash": "4.00", "currency": "CHF", "factor": "0.95"},
    ),
    "spin_off": (
        rundschreiben(
            "Abspaltung",
            "Für je 4 Lumen Werke-Aktien gibt es 1 Netzhaus-Aktie.",
            "Basket-Methode: Geliefert wird ein Basket aus einer Lumen Werke-Aktie und 0,25 Netzhaus-Aktien.",
        ),
        {"ratio": "4:1", "method": "basket", "basket": ["1 Lumen Werke", "0.25 Netzhaus"]},
    ),
    "merger": (
        rundschreiben(
            "Verschmelzung",
            "Jede Lumen Werke-Aktie wird in 2,5 Aurora-Aktien getauscht.",
            "Es gilt die R-Faktor-Methode mit einem R-Faktor von 0,4. "
            "Der Basiswert wird durch die Aurora-Aktie ersetzt.",
        ),
        {"ratio": "1:2.5", "factor": "0.4", "new_company": "Aurora"},
    ),
    "takeover": (
        rundschreiben(
            "Barübernahme", "Aurora zahlt EUR 31,50 in bar.", "Offene Positionen werden zum fairen Wert abgerechnet."
        ),
        {"method": "fair_value", "cash": "31.50"},
    ),
    "conversion": (
        rundschreiben(
            "Umwandlung der Vorzugsaktien", "Die Vorzugsaktien werden im Verhältnis 1:1 zu Stammaktien.", "R-Faktor: 1"
        ),
        {"ratio": "1:1", "factor": "1"},
    ),
    "delisting": (
        rundschreiben(
            "Einstellung der Notierung",
            "Die Aktie verlässt den Markt.",
            "Abgerechnet wird zum Fair Value; Referenzpreis ist EUR 7,40.",
        ),
        {"method": "fair_value", "reference_price": "7.40"},
    ),
    "reference_change": (
        rundschreiben(
            "Namensänderung, ISIN-Änderung",
            f"Sie firmiert künftig als Lumen Gruppe. Die ISIN wechselt von {OLD_ISIN} auf {NEW_ISIN}.",
        ),
        {"method": "none", "new_company": "Lumen Gruppe", "isin": OLD_ISIN, "new_isin": NEW_ISIN},
    ),
}

ENGLISH = {
    "reverse_split": (
        page(
            "Share consolidation",
            "Eight old shares become one new share.",
            "R-Factor: 8.00000000\nAdjusted contract size LUM: 1,000 -> 125",
        ),
        {"ratio": "8:1", "factor": "8", "lots": ["1000 -> 125"]},
    ),
    "split": (
        page(
            "Stock Split",
            "Holders get three additional shares for each share held.",
            "R-Factor: 0,25\n\n4000 0 -> 1000 1   4410 0 -> 1103 1",
        ),
        {"ratio": "1:4", "factor": "0.25", "series": 2},
    ),
    "bonus_issue": (
        page(
            "Bonus issue",
            "The ratio is 1:20.",
            "R-Factor: 0.95238095\nadjusted contract size Version 0: 100.0000 -> Version 1: 105.0000",
        ),
        {"ratio": "20:1", "factor": "0.95238095", "lots": ["100 -> 105"]},
    ),
    "rights_issue": (
        page(
            "Rights Issue",
            "For every 5 shares held, holders may buy 2 new shares at EUR 3.00 per new share.",
            "Closing price: EUR 10.00\nR-Factor: 0.80000000\nAdjusted contract size LUMF 100.0000 --> 125.0000\n"
            "\nLUMF JUN21: 10.0210 --> 8.0168",
        ),
        {"ratio": "5:2", "subscription_price": "3.00", "factor": "0.8", "lots": ["100 -> 125"]},
    ),
    "special_dividend": (
        page(
            "Special Dividend",
            "The board proposed a dividend of EUR 7.00, made up of a regular dividend of EUR 2.00 and "
            "a special dividend of EUR 5.00.",
            "Closing price LUM: 102.00\nR-Factor: 0.95000000\nAdjusted contract size: 100 -> 105.2632",
        ),
        {"regular_dividend": "2.00", "special_dividend": "5.00", "factor": "0.95", "lots": ["100 -> 105.2632"]},
    ),
    "capital_repayment": (
        page(
            "Capital repayment and share consolidation",
            "There is a repayment of EUR 1.00 per share, and a consolidation in the ratio 9:10.",
            "Closing price: EUR 20.00\nR-Factor: 1.06111111\nAdjusted contract size: 100 -> 94.2408",
        ),
        {"ratio": "10:9", "cash": "1.00", "factor": "1.06111111", "other_events": ["reverse_split"]},
    ),
    "spin_off": (
        page(
            "Demerger",
            "Holders get one Grid 24 share for every two Lumen Works shares. "
            "The contracts will deliver a basket of one Lumen Works share + 0.5 Grid 24 shares (basket method).",
        ),
        {"ratio": "2:1", "method": "basket", "basket": ["1 Lumen Works", "0.5 Grid 24"]},
    ),
    "merger": (
        page(
            "Merger",
            "Each Lumen Works share will be exchanged for 1.6 Aurora shares. "
            "The underlying is replaced by the Aurora share.",
            "R-Factor: 0.62500000\nAdjusted contract size: 100 -> 160",
        ),
        {"ratio": "1:1.6", "factor": "0.625", "new_company": "Aurora", "lots": ["100 -> 160"]},
    ),
    "takeover": (
        page(
            "Takeover",
            "Aurora pays 0.5 Aurora shares and EUR 5.00 in cash for each Lumen Works share.",
            "Closing price Aurora: EUR 30.00\nR-Factor: 1.50000000\nAdjusted contract size: 100 -> 66.6667",
        ),
        {"ratio": "1:0.5", "cash": "5.00", "offered_share_price": "30.00", "closing_price": None, "factor": "1.5"},
    ),
    "conversion": (
        page(
            "Conversion of savings shares",
            "The conversion ratio is 1.25.",
            "R-Factor: 0.8\nAdjusted contract size: 1000 -> 1250",
        ),
        {"ratio": "1:1.25", "factor": "0.8"},
    ),
    "delisting": (
        page("Delisting", "Open positions are closed at fair value, with a reference price of EUR 18.20."),
        {"method": "fair_value", "reference_price": "18.20"},
    ),
    "reference_change": (
        page(
            "Name and ISIN change",
            f"It will be renamed to Lumen Group. Its ISIN changes from {OLD_ISIN} to {NEW_ISIN}.",
        ),
        {"method": "none", "new_company": "Lumen Group", "isin": OLD_ISIN, "new_isin": NEW_ISIN},
    ),
}

CASES = {
    f"{code}-{event}": (event, *case)
    for code, cases in (("it", ITALIAN), ("de", GERMAN), ("en", ENGLISH))
    for event, case in cases.items()
}
