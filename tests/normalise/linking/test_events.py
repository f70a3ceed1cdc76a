from normalise.linking.events import governing, link_events
from tests.normalise.linking.records import ISIN, OTHER_ISIN, notice, result, rights, split

B1, B2, B3 = (f"borsa_italiana:2024:{number}" for number in (1, 2, 3))
OPTIONS = [{"kind": "option", "lot_before": "500", "lot_after": "50"}]


def test_a_result_stands_for_its_announcement():
    [event] = link_events([result(), rights()])
    assert (event.id, event.ids) == (B1, (B1, B2))
    assert [(each.id, each.status, str(each.ex_date)) for each in event.notices] == [(B2, "ready", "2024-06-10")]


def test_a_record_given_twice_counts_once():
    assert link_events([split(), split()]) == link_events([split()])


def test_two_classes_of_share_are_two_events():
    assert len(link_events([split(isin=ISIN), split(B2, isin=OTHER_ISIN)])) == 2
    assert len(link_events([split(share_class="A"), split(B2, share_class="B")])) == 2


def test_a_doubt_governs_over_a_later_notice_and_a_cancellation_over_both():
    doubtful, sound = split(factor="7"), split(B2, contracts=OPTIONS)
    assert governing([sound, doubtful]) == doubtful
    assert governing([sound, split(B3, stage="cancellation"), doubtful]).id == B3


def test_a_notice_that_only_lacks_the_factor_does_not_govern():
    assert governing([split(), rights(B2)]).id == B1
    assert governing([split(), split(B2, condition="if approved")]).id == B2


def test_the_posts_of_one_result_are_joined():
    def post(suffix, **fields):
        id = f"eurex:newsboard:2024-06-07:alfa:special_dividend{suffix}"
        return notice(id, stage="result", event_type="special_dividend", cum_date="2024-06-07", **fields)

    first = post("", factor="0.9", series=[{"strike_before": "10.00", "strike_after": "9.00"}])
    second = post(":part-2", settlement_prices=[{"expiry": "2024-09", "price_before": "20", "price_after": "18"}])
    [event] = link_events([second, first])
    [whole] = event.notices
    assert (whole.status, whole.factor) == ("ready", first.factor)
    assert (whole.series, whole.settlement_prices) == (first.series, second.settlement_prices)
