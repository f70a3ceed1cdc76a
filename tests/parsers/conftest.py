import pytest

import parsers

#: These tests put a decoy or an odd wording into a notice to see what is read from it. The words would rightly be
#: reported as not understood, which would hide the status under test. Every other test runs the whole pipeline.
READING_ALONE = {
    "test_a_circular_does_not_follow_up_on_itself",
    "test_a_components_name_ends_with_its_legal_form_and_line",
    "test_a_day_that_is_moved_to_another",
    "test_a_delivery_that_drops_a_fraction_is_not_taken_for_the_basket",
    "test_a_dividend_that_adjusts_nothing_has_a_day_of_its_own",
    "test_a_figure_that_is_not_k",
    "test_a_method_that_is_ruled_out_is_not_the_method",
    "test_a_new_standard_size_in_those_words_is_no_adjusted_size",
    "test_an_isin_without_a_role_matters_once_the_share_may_have_a_new_one",
    "test_an_update_takes_back_the_new_isin_if_it_is_known_to_be_later",
    "test_another_events_date_is_no_conflict",
    "test_conditions_and_negation",
    "test_event_is_read_with_its_terms",
    "test_it_is_brought_to_one_share",
    "test_lots_by_kind",
    "test_more_layouts_of_a_size",
    "test_other_counts_are_no_ratio",
    "test_series_under_unknown_headings_are_known_by_their_versions",
    "test_strikes_between_their_lots",
    "test_the_day_from_which_new_shares_earn_a_dividend",
    "test_the_factor_and_the_day_that_made_todays_versions",
    "test_the_factor_and_the_lots_of_an_earlier_adjustment",
    "test_the_letter_is_that_of_the_standard_series",
    "test_the_lot_of_new_series_is_not_the_adjusted_one",
}


@pytest.fixture(autouse=True)
def _reading_alone(request, monkeypatch):
    if request.node.originalname in READING_ALONE:
        monkeypatch.setattr(parsers, "account", lambda _notice, _stocks, records: tuple(records))
