from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from normalise.figures import read_count, read_figure

seeded = settings(derandomize=True, database=None, deadline=None)
figures = st.integers(0, 8).flatmap(lambda places: st.decimals(0, 10**9, places=places))


@seeded
@given(
    figures, st.sampled_from([("en", ",", "."), ("de", ".", ","), ("it", ".", ","), ("en", "'", ".")]), st.booleans()
)
def test_a_figure_printed_in_a_language_reads_back_first(figure, style, grouped):
    language, group, point = style
    printed = format(figure, ",f" if grouped else "f").translate({ord(","): group, ord("."): point})
    assert read_figure(printed, language)[0] == figure


@seeded
@given(figures, st.sampled_from(",."), st.sampled_from(["en", "de", None]))
def test_the_other_decimal_mark_is_still_among_the_readings(figure, point, language):
    assert figure in read_figure(format(figure, "f").replace(".", point), language)


@seeded
@given(st.text("0123456789.,' -e²"))
def test_any_text_has_at_most_two_readings(text):
    assert len(read_figure(text)) <= 2


@pytest.mark.parametrize(
    ("text", "readings"), [("0,250", ["0.25"]), ("1.250", ["1.25", "1250"]), ("1.2.3", []), ("500¹", [])]
)
def test_readings(text, readings):
    assert read_figure(text) == tuple(map(Decimal, readings))


def test_a_count_is_first_of_all_whole():
    assert read_count("25.000")[0] == read_count("25,000")[0] == 25000
