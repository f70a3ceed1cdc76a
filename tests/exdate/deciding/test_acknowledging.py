import pytest

from exdate.errors import ExdateError
from exdate.store.alerts import add_alert
from exdate.store.database import open_store
from exdate.workspace.views import load_overview
from tests.exdate.nightly.desk import LATER
from tests.normalise.linking.records import ISIN, split

ID = "borsa_italiana:2024:1"


def raise_alert(desk, id=ID):
    with open_store(desk.workspace) as store:
        add_alert(store, id, "corrected", "the factor was 5", LATER, made=(), mending=())


def open_alerts(desk):
    return [alert.notice for alert in load_overview(desk.workspace).alerts]


@pytest.fixture
def alerted(desk):
    desk.put("split.txt", split())
    desk.run()
    raise_alert(desk)
    return desk


def test_acknowledging_closes_the_alert_and_leaves_the_record(alerted):
    before = alerted.records
    done = alerted.resolve(ID, "--acknowledge")
    assert (done.exit_code, "Acknowledged: the factor was 5" in done.stdout) == (0, True)
    assert (open_alerts(alerted), alerted.records) == ([], before)
    assert [(it.by, it.why) for it in alerted.notices[ID].acknowledgements] == [("ada", "checked")]
    assert "the factor was 5; ada: checked" in alerted.exdate("explain", ID).stdout
    with pytest.raises(ExdateError, match="no alert to acknowledge"):
        alerted.resolve(ID, "--acknowledge")


def test_another_decision_leaves_the_alert_open(alerted):
    done = alerted.resolve(ID, "--set", f"isin={ISIN}")
    assert (done.exit_code, "Alert: the factor was 5" in done.stdout, open_alerts(alerted)) == (1, True, [ID])


def test_undo_takes_back_the_acknowledgement_and_not_the_decision_before_it(alerted):
    alerted.resolve(ID, "--set", f"isin={ISIN}")
    alerted.resolve(ID, "--acknowledge")
    alerted.exdate("resolve", ID, "--undo")
    assert (open_alerts(alerted), alerted.records[ID]["isin"]) == ([ID], ISIN)


def test_an_alert_outlives_its_notice(alerted):
    raise_alert(alerted, "eurex:2024:9")
    with pytest.raises(ExdateError, match="can only be acknowledged"):
        alerted.resolve("eurex:2024:9", "--reject")
    assert (alerted.resolve("eurex:2024:9", "--acknowledge").exit_code, open_alerts(alerted)) == (0, [ID])
