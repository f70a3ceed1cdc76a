import pytest

from ingest.readers import read


def blocks(source):
    document = read(source.encode())
    return [document.text[block.start : block.end].replace("\n", " ") for block in document.blocks]


def test_labels_come_whole_before_their_values():
    assert blocks("""
CONTRATTO OGGETTO DI Futures su azioni Esempio.
RETTIFICA
DATA DI                 Il giorno 3 marzo 2031, una volta che
INTERVENTO              il mercato ha chiuso.
CODICE ISIN             Cambia.
""") == [
        "CONTRATTO OGGETTO DI RETTIFICA\tFutures su azioni Esempio.",
        "DATA DI INTERVENTO\tIl giorno 3 marzo 2031, una volta che il mercato ha chiuso.",
        "CODICE ISIN\tCambia.",
    ]


def test_a_value_that_was_wrapped_to_the_margin_stays_whole():
    assert blocks("""
CONTRATTI RETTIFICATI    Cambiano tutte le
scadenze aperte.
CODICE ISIN    Ogni serie di
Esempio ne riceve uno
nuovo.

Fine.
""") == [
        "CONTRATTI RETTIFICATI\tCambiano tutte le scadenze aperte.",
        "CODICE ISIN\tOgni serie di Esempio ne riceve uno nuovo.",
        "Fine.",
    ]


def test_centred_labels():
    assert blocks("""
                   Two new shares are given for each old
DETAILS            share that is held at the close of the
                   last day.
                   The factor below is applied to prices
CONDITIONS         and its inverse is applied to the size
                   of each contract.
""") == [
        "DETAILS\tTwo new shares are given for each old share that is held at the close of the last day.",
        "CONDITIONS\tThe factor below is applied to prices and its inverse is applied to the size of each contract.",
    ]


@pytest.mark.parametrize(
    ("lines", "formula"),
    [
        (["          1", "Ae x =40×   =8", "          K"], "Aex = 40 × 1/K = 8"),
        (["     V 4", "K=    = =4", "     N 1"], "K = V/N = 4/1 = 4"),
        (["    Pe x", "K=", "    Pc u m"], "K = Pex/Pcum"),
        (["K = V = 4", "    N"], "K = V/N = 4"),
        (["           1 = 8", "Aex = 40 × K"], "Aex = 40 × 1/K = 8"),
    ],
)
def test_stacked_fractions(lines, formula):
    assert blocks("".join(f"{'':20}{line}\n" for line in lines)) == [formula]


@pytest.mark.parametrize(
    "source",
    [
        " 400 0 ->  200 1      800 0 ->  400 1     1000 0 -> 500 1\n"
        "1200 0 ->  600 1     1400 0 ->  700 1\n1600 0 -> 8 1",
        "Contract size         10.00    Version 0  ->   2.0  Version 1\n"
        "Contract size LEPO     10.00    Version 0  ->  1.9",
        "Closing price:    21.00\nR-Factor:         0.5\nOptions\nSize ABC:    200",
        "A justified line may have     one wide gap before the\nend of it.",
    ],
)
def test_lists_and_prose_keep_their_order(source):
    assert read(source.encode()).text.split() == source.split()


def test_wrapped_column_headings():
    source = "Strike    Version    Contract\nold       old        size new\n10        0          50\n"
    assert blocks(source) == ["Strike old\tVersion old\tContract size new", "10\t0\t50"]


def test_page_numbers_leave_the_sentence():
    assert read(b"The new lot is\n\n   Page 1 of 2\n\f455 shares.\n\n   Page 2 of 2\n\f").text.split()[3:] == [
        "is",
        "455",
        "shares.",
    ]


def test_a_code_does_not_go_on_from_a_full_line_of_clauses():
    assert blocks("""
Company                     Lumen Works
DrawnRules                       Contract Specifications, numbers 1.6.7 (3) and 2.6.10.1 (3)
Equity options contract     LUM
""")[1:] == ["DrawnRules\tContract Specifications, numbers 1.6.7 (3) and 2.6.10.1 (3)", "Equity options contract\tLUM"]
