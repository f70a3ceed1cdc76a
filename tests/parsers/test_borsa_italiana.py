from pathlib import Path

import pytest

from normalise.amend import amend
from tests.parsers.notices import NEW_ISIN, OLD_ISIN, assert_gives, avviso, record_of, result_of

BILINGUAL = (Path(__file__).parents[2] / "samples/notices/avviso-11601-pirelli.txt").read_text(encoding="utf-8")
COVER, _, HALVES = BILINGUAL.partition("## RAGG")
ITALIAN, _, ENGLISH = f"## RAGG{HALVES}".partition("## REVERSE")
TERMS = "Raggruppamento delle azioni."

LIST_FORM = f"""AVVISO n.512 | 9 Marzo 2023 | Idem |
Mittente del comunicato : BORSA ITALIANA
Societa' oggetto dell'Avviso
Oggetto : IDEM – reverse split: impact on options and futures
Testo del comunicato
Società: Officine Lumen S.p.A.
Corporate action: Raggruppamento
Riferimenti: Avviso n. 498 del 8 marzo 2023
Dettagli: Si riceve 1 nuova azione (ISIN {NEW_ISIN}) ogni 4 azioni esistenti (ISIN {OLD_ISIN}).
Data di efficacia: 13 marzo 2023
𝑲 = Azioni prima = 4
Azioni dopo
Contratti di opzione:
▪ Lotto: 𝑨𝒆𝒙 = A × 1 = 250
▪ 𝑨 = 1.000
Contratti futures:
▪ Lotto: 𝑨𝒆𝒙 = A × 1 = 500
▪ 𝑨 = 2.000
Serie rettificate: quelle aperte al termine della seduta del 10 marzo 2023.
"""


@pytest.mark.parametrize("half", [ITALIAN, f"## REVERSE{ENGLISH}"], ids=["Italian", "English"])
def test_either_half_alone_is_enough(half):
    rules = ["IA.9.1.13(1)(a)", "IA.9.1.13(3)"]
    assert_gives(
        COVER + half,
        status="ready",
        factor="11",
        ratio="11:1",
        lots=["5000 -> 455"],
        cum_date="2010-07-23",
        rule_references=rules,
    )


def test_each_half_is_cited_in_its_language():
    assert {item.language for item in record_of(BILINGUAL).evidence_for("factor")} == {"it", "en"}


def test_the_halves_are_not_said_to_differ_over_a_value_that_an_operator_replaced():
    misprinted = record_of(BILINGUAL.replace("= 455", "= 545"))
    corrected = amend(misprinted, {"contracts.0.lot_after": "455"}, "desk")
    assert (misprinted.status, corrected.status, corrected.findings) == ("review", "ready", ())


def test_arithmetic_outvotes_one_half_and_quotes_it():
    record = record_of(BILINGUAL.replace("{O}{N} = 11", "{O}{N} = 12"))
    assert (record.status, record.factor) == ("ready", 11)
    assert [(f.code, "K = O/N = 12" in f.message) for f in record.findings] == [
        ("outvoted", True),
        ("languages_agree", False),
    ]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("On 23 July", "On 22 July"),
        ("## REVERSE SPLIT OF", "## DEMERGER OF"),
        ("on Pirelli & C. shares", "on Aurora shares"),
    ],
)
def test_halves_that_differ_where_nothing_can_decide_need_a_person(old, new):
    assert_gives(
        BILINGUAL.replace(old, new).replace("DEMERGER OF PIRELLI & C.: ADJUSTMENT OF", "DEMERGER: IMPACT ON"),
        status="review",
    )


def test_the_list_form_gives_the_ex_date_and_a_lot_for_each_kind():
    record = record_of(LIST_FORM)
    assert [(c.kind, c.lot_before, c.lot_after) for c in record.contracts] == [
        ("option", 1000, 250),
        ("future", 2000, 500),
    ]
    assert_gives(
        LIST_FORM, id="borsa_italiana:2023:512", company="Officine Lumen", ex_date="2023-03-13", status="ready"
    )
    assert_gives(LIST_FORM, isin=OLD_ISIN, new_isin=NEW_ISIN, related_notices=["borsa_italiana:2023:498"])


@pytest.mark.parametrize(
    "formulas",
    [
        "K =\nV\nN\n= 25\ndove: V e N contano le azioni\nAex = 25.000 ×\n1\nK\n= 1.000\n",
        "V\nK= =25\nN\ndove: V e N contano le azioni\n1\nAe x =25,000× =1,000\nK\n",
        "V K = = 25 N dove: V e N contano le azioni. 1 Aex = 25000 = 1000 K",
        "K = V N = 25 1 = 25 dove: V e N contano le azioni. Aex = 25000 × K 1 = 1000",
        "K =\nRETTIFICA V\nN\n= 25\nRETTIFICA DEL NUMERO DI Aex = 25000 ×\nAZIONI (LOTTO) 1\nDEL CONTRATTO K\n= 1000\n",
        "K = V/N = 25 V = 25 N = 1; Aex = 25000¹ × 1/25 = 1000",
        "Il coefficiente K è risultato pari a 25. "
        "Il numero di azioni, attualmente pari a 25.000, diventa pari a 1.000.",
    ],
)
def test_formulas_survive_what_converters_do_to_them(formulas):
    assert_gives(avviso("RAGGRUPPAMENTO", TERMS, formulas), factor="25", lots=["25000 -> 1000"], status="ready")


def test_a_fraction_without_its_bar_does_not_define_the_ex_price():
    formulas = "K = Pex = 0,8\nPcum\n▪ Pcum = 10,00\n▪ Aex = 100 × 1 = 125"
    assert_gives(
        avviso("OFFERTA IN OPZIONE", "Offerta di azioni.", formulas), factor="0.8", ex_price=None, status="ready"
    )


def test_a_lot_that_is_not_printed_stays_unknown():
    contract = record_of(
        avviso("RAGGRUPPAMENTO", "1 nuova azione ogni 3 azioni.", "K = 3; Aex = lotto × 1/K = 430")
    ).contracts[0]
    assert (contract.lot_before, contract.lot_after) == (None, 430)


def test_a_factor_that_nothing_confirms_needs_a_person():
    assert_gives(avviso("RAGGRUPPAMENTO", TERMS, "K = 3."), factor="3", status="review")


def test_an_open_factor_is_pending_and_the_ex_date_is_derived():
    record = record_of(
        avviso("OFFERTA IN OPZIONE", "Offerta di obbligazioni convertibili.", "K = Pex/Pcum; Aex = 500 × 1/K")
    )
    assert (record.status, record.factor, record.terms.offers_other_securities) == ("pending", None, True)
    assert [item.kind for item in record.evidence_for("ex_date")] == ["derived"]


@pytest.mark.parametrize(
    ("printed", "rules"),
    [
        ("art. IA.9.1.8 comma 1, lettera c)", ["IA.9.1.8(1)(c)"]),
        ("IA.9.1.13 paragraph 1a) and IA.9.1.13 paragraph 3", ["IA.9.1.13(1)(a)", "IA.9.1.13(3)"]),
        ("IA.9.1.11, commi 1 e 3 delle Istruzioni", ["IA.9.1.11(1)", "IA.9.1.11(3)"]),
    ],
)
def test_rule_references_have_one_form(printed, rules):
    assert_gives(avviso("RAGGRUPPAMENTO", f"Vale {printed}."), rule_references=rules)


def test_dividend_futures_are_not_also_futures():
    assert_gives(
        avviso("RAGGRUPPAMENTO", TERMS, kinds="CONTRATTI SINGLE STOCK DIVIDEND FUTURES"), kinds=["dividend_future"]
    )


def test_a_correction_names_the_notice_that_it_replaces():
    text = avviso("RAGGRUPPAMENTO", "Questo testo annulla e sostituisce l'Avviso n. 4007 del 11 maggio 2021.")
    assert_gives(text, stage="correction", related_notices=["borsa_italiana:2021:4007"])


@pytest.mark.parametrize(
    ("subject", "body"),
    [
        ("Raggruppamento delle azioni", "Dal 17 maggio 2021 il titolo quota raggruppato."),
        ("Rettifica di covered warrant", "Si usa il coefficiente K = 0,9, come per le opzioni."),
        ("IDEM - Modifiche alle Istruzioni", "Cambia la definizione del coefficiente K per i futures."),
        ("IDEM - Obblighi dei market maker", "Sulle serie rettificate delle opzioni gli obblighi sono sospesi."),
    ],
)
def test_an_avviso_about_something_else_is_ignored_with_its_subject(subject, body):
    result = result_of(
        f"AVVISO n.7 3 Maggio 2021\nMittente del comunicato : Borsa Italiana\nOggetto : {subject}\n"
        f"Testo del comunicato\n{body}\n"
    )
    assert (result.outcome, subject in result.reason) == ("ignored", True)


def test_a_subject_that_starts_above_its_centred_label_is_not_the_company():
    text = avviso("RAGGRUPPAMENTO", TERMS).replace(
        "Oggetto : IDEM - RAGGRUPPAMENTO:", "IDEM - RAGGRUPPAMENTO:\nOggetto :"
    )
    assert_gives(text, company="OFFICINE LUMEN", event_type="reverse_split")


@pytest.mark.parametrize(("last", "status"), [("7,0000", "ready"), ("7,1000", "review")])
def test_a_table_of_strikes_is_read_and_recomputed(last, status):
    table = (
        "Prezzo di esercizio prima della rettifica\tPrezzo di esercizio dopo la rettifica\n1,2500\t5,0000\n"
        f"1,7500\t{last}\n"
    )
    assert_gives(avviso("RAGGRUPPAMENTO", TERMS, "K = 4.") + table, series=2, status=status)


def test_a_footnote_mark_does_not_make_the_old_lot_a_result():
    contract = record_of(avviso("DIVIDENDO STRAORDINARIO", "Dividendo.", "Aex = 500¹ × 1/K")).contracts[0]
    assert (contract.lot_before, contract.lot_after) == (500, None)


def test_an_open_lot_that_lost_its_multiplication_sign_is_still_the_old_one():
    contract = record_of(avviso("DIVIDENDO STRAORDINARIO", "Dividendo.", "1 Aex = 500 K")).contracts[0]
    assert (contract.lot_before, contract.lot_after) == (500, None)


@pytest.mark.parametrize(
    ("masthead", "published"),
    [
        ("AVVISO\t12\tMaggio\nIdem\nn.4021\t2021", "2021-05-12"),
        ("AVVISO n.4021\t12 Maggio\nMTA - Star\n2021", "2021-05-12"),
        ("AVVISO\t12\tIdem\nn. 4021\tMaggio 2021", "2021-05-12"),
        ("AVVISO\t12 Maggio\tIdem\nn. 2019\t2021", "2021-05-12"),
        ("AVVISO\t12 Maggio\tIdem\nn 2019", None),
        ("AVVISO\t32 Maggio\tIdem\nn.4021\t2021", None),
    ],
)
def test_a_date_that_wraps_in_the_masthead(masthead, published):
    text = avviso("RAGGRUPPAMENTO", TERMS).replace("AVVISO n.4021 12 Maggio 2021 Idem", masthead)
    assert_gives(text, published=published)


def test_an_article_whose_clause_is_out_of_reach_is_not_cited_whole():
    rules = "Ai sensi degli art. IA.9.1.11 comma 1 e IA.9.1.11 comma\nALTRA VOCE\t3, e dell'art. IA.9.1.2."
    assert_gives(avviso("RAGGRUPPAMENTO", TERMS, rules), rule_references=["IA.9.1.11(1)", "IA.9.1.2"])


@pytest.mark.parametrize(
    "words",
    [
        "Venerdì 14 maggio 2021, a mercato chiuso.",
        "Chiusura della seduta odierna, 14 maggio 2021.",
        "Fine delle contrattazioni di venerdì 14 maggio 2021.",
        "Close of today's session, 14 May 2021.",
        "Friday May 14th, 2021, after the market closes.",
    ],
)
def test_wordings_of_the_cum_date(words):
    assert_gives(avviso("RAGGRUPPAMENTO", TERMS).partition("DATA DI")[0] + f"QUANDO\t{words}\n", cum_date="2021-05-14")


@pytest.mark.parametrize(
    "words",
    [
        "COEFFICIENTE K\t0,800000\nLotto prima della rettifica: 100\nLotto dopo la rettifica: 125",
        "Il coefficiente K è determinato in 0,8. Il lotto, oggi di 100 azioni, diventa di 125 azioni.",
        "The K coefficient is set at 0.8. The lot, now 100 shares, becomes 125 shares.",
    ],
)
def test_factor_and_lot_in_words(words):
    text = avviso("AUMENTO GRATUITO", "Una nuova azione per ogni gruppo di quattro azioni possedute.", words)
    assert_gives(text, ratio="4:1", factor="0.8", lots=["100 -> 125"], status="ready")


@pytest.mark.parametrize(("factor", "status"), [("0,833333", "ready"), ("0,833338", "ready"), ("0,833335", "review")])
def test_k_may_rest_on_the_ex_price_before_it_was_rounded(factor, status):
    # (0,8 × 2 + 0,4) / 3 = 0,666666…, which is printed as 0,66667.
    prices = f"PREZZO CUM (Pcum)\t0,8000 euro\nPREZZO TEORICO (Pex)\t0,66667 euro\nK = {factor}"
    text = avviso("AUMENTO A PAGAMENTO", "1 nuova azione ogni 2 possedute al prezzo di 0,40 euro.", prices)
    assert_gives(text, status=status)


def test_a_method_that_is_denied_is_not_claimed():
    words = "The underlying is replaced with a basket. No K coefficient is applied."
    assert_gives(avviso("SCISSIONE", "Scissione parziale.", words), method="basket", status="pending")


def test_the_share_that_becomes_the_underlying():
    words = f"K = 0,5. Il sottostante sarà l'azione ordinaria Nox (ISIN {NEW_ISIN})."
    assert_gives(avviso("FUSIONE", "2 azioni Nox per ogni azione Officine Lumen.", words), new_isin=NEW_ISIN)


@pytest.mark.parametrize("words", ['Le sigle terminano con "Y".', 'The series are marked by a final "Y".'])
def test_wordings_of_the_suffix(words):
    assert {each.series_suffix for each in record_of(avviso("RAGGRUPPAMENTO", TERMS, words)).contracts} == {"Y"}


def test_the_lot_of_series_to_come():
    words = "Series introduced from 17 May 2021 will have a lot of 250 shares."
    assert {each.new_standard_lot for each in record_of(avviso("RAGGRUPPAMENTO", TERMS, words)).contracts} == {250}


@pytest.mark.parametrize(
    ("formula", "factor"),
    [
        ("K = (Pcum - Dstr) / Pcum\nDstr = 0,35", None),
        ("K = Pcum - D Pcum D = 0,35", None),
        ("K = Pex / Pcum\nPcum = 0,85", None),
        ("K = (Pcum - X) / Pcum X = 0,35 euro", None),
        ("K = (Pcum - D) / Pcum = 0,95\nD = 0,35", "0.95"),
        ("K = Pcum - D Pcum = 0,95", "0.95"),
    ],
)
def test_the_value_of_a_variable_is_not_k(formula, factor):
    assert_gives(avviso("DIVIDENDO STRAORDINARIO", "Dividendo straordinario.", f"{formula} come segue"), factor=factor)


@pytest.mark.parametrize(
    "rows",
    [
        f"Società: Officine Lumen S.p.A. (ISIN {OLD_ISIN})\nNuovo ISIN: {NEW_ISIN}",
        f"Current underlying ISIN: {OLD_ISIN}\nNew underlying ISIN: {NEW_ISIN}",
    ],
)
def test_rows_with_the_old_and_the_new_isin(rows):
    assert_gives(avviso("RAGGRUPPAMENTO", TERMS, rows), isin=OLD_ISIN, new_isin=NEW_ISIN, errors=[])


def test_a_lot_for_each_kind_in_a_list():
    lots = "K = 0,5\n▪ Futures su azioni: lotto da 100 a 200\n▪ Dividend futures: lotto da 500 a 1000"
    contracts = record_of(avviso("FRAZIONAMENTO", "Frazionamento.", lots, kinds="FUTURES")).contracts
    assert {each.kind: each.lot_after for each in contracts} == {"future": 200, "dividend_future": 1000}


def test_a_basket_in_a_labelled_bullet():
    words = "Sostituzione con un paniere\n▪ Composizione: 1 azione Officine Lumen + 0,5 azioni Nox\n▪ Lotto: invariato"
    assert_gives(avviso("SCISSIONE", "Scissione parziale.", words), basket=["1 Officine Lumen", "0.5 Nox"])
