from exdate.cli.explanation import explanation
from tests.exdate.report.views import with_rider
from tests.exdate.specimens import HOSTILE, notice, record, stated


def explained(record, marked=False):
    return "\n".join(line.plain for line in explanation(notice(record), marked=marked))


def test_a_field_has_its_quotes_or_its_derivation_and_a_check_its_arithmetic():
    text = explained(record())
    assert (
        'Factor K: 10.000000\n      it, page 1: "Il coefficiente vale [10,000000] in tutto"\n      en, page 2' in text
    )
    assert "Ex date: 2024-06-10\n      derived: calendar" in text
    assert record().checks
    assert all(check.arithmetic in text for check in record().checks)


def test_a_terminal_with_colours_gets_no_brackets():
    assert "vale 10,000000 in" in explained(record(), marked=True)


def test_dissent_and_failure_stand_out():
    text = explained(record(factor="7", evidence=[stated("factor", "K is [10]", agrees=False)]))
    assert '"K is [10]"  disagrees: says 10' in text
    assert "\n  FAIL" in text


def test_what_was_not_understood_comes_first_with_its_place():
    passage = 'Not understood\n      en, page 2: "The split is [put off] until further word."\n\nFields'
    assert passage in explained(with_rider(page=2))


def test_a_notice_cannot_steer_the_terminal_or_forge_a_line():
    text = explained(record(company=f"{HOSTILE}\nChecks"))
    assert "[red]" in text
    assert not {"\x1b", "\u202e"} & set(text)
    assert text.count("\nChecks") == 1
