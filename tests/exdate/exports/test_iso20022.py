from typing import get_args

import pytest
from lxml import etree

from exdate.errors import ExdateError
from exdate.exports.targets import export_iso20022
from normalise.linking.rulings import REJECTED
from normalise.record import EventType
from tests.exdate.exports.message_rules import broken_rules, texts
from tests.exdate.exports.schemas import validate
from tests.exdate.specimens import HOSTILE, notice, overview, pending, record


@pytest.fixture
def export(tmp_path):
    def messages(*notices, target="out"):
        export_iso20022(overview(*notices), tmp_path / target, tmp_path / "workspace")
        found = {path.stem: etree.parse(path) for path in sorted((tmp_path / target).iterdir())}
        assert [rule for message in found.values() for rule in broken_rules(message)] == []
        return found

    return messages


def text(message, path):
    return message.findtext(".//" + "/".join(f"{{*}}{name}" for name in path.split("/")))


def test_a_notification_carries_the_event_and_tells_the_adjustment(export):
    [message] = export(record()).values()
    expected = {
        "NtfctnTp": "NEWM",
        "EvtCmpltnsSts": "COMP",
        "EvtConfSts": "CONF",
        "CorpActnEvtId": "borsa-italiana-2024-1",
        "EvtTp/Cd": "SPLR",
        "UndrlygScty/FinInstrmId/ISIN": "IT0000000015",
        "ExDvddDt/Dt": "2024-06-10",
        "NewToOd/QtyToQty/Qty1": "1",
        "NewToOd/QtyToQty/Qty2": "10",
    }
    assert {path: text(message, path) for path in expected} == expected
    for fact in ("Factor K: 10.000000", "lot 5000 → 500", "0.50 → 5.0000"):
        assert fact in text(message, "AddtlTxt/AddtlInf")


def test_a_pending_event_is_unconfirmed_and_a_doubtful_one_has_no_movements(export):
    doubtful, waiting = export(record(factor="7"), pending()).values()
    assert [text(message, "EvtConfSts") for message in (doubtful, waiting)] == ["UCON", "UCON"]
    assert text(doubtful, "OptnNb") is None
    assert text(waiting, "GncCshPricPdPerPdct/AmtPric/PricVal") == "2.00"


def test_a_repayment_has_a_rate_only_where_the_number_of_shares_stays(export):
    repayment = {"event_type": "capital_repayment", "terms": {"currency": "EUR", "cash": "1.29"}}
    alone, consolidated = export(
        pending(1, ratio=None, **repayment), pending(2, ratio={"old": "17", "new": "16"}, **repayment)
    ).values()
    assert [text(message, "GrssDstrbtnRate/Amt") for message in (alone, consolidated)] == ["1.29", None]


def test_only_a_change_of_name_renames_the_company(export):
    renamed, taken_over = export(
        pending(1, event_type="reference_change", method="none", ratio=None, new_company="Gamma"),
        pending(2, event_type="takeover", new_company="Gamma"),
    ).values()
    assert (text(renamed, "ChngTp/Cd"), text(renamed, "NewCpnyNm")) == ("NAME", "Gamma")
    assert text(taken_over, "NewCpnyNm") is None


def test_an_exchange_debits_the_old_share_and_credits_the_new(export):
    [message] = export(record(new_isin="IT0000000023")).values()
    assert texts(message, "SctiesMvmntDtls/CdtDbtInd") == ["DBIT", "CRDT"]
    assert texts(message, "SctyDtls/FinInstrmId/ISIN") == ["IT0000000015", "IT0000000023"]


def test_cash_takes_the_share_in_an_offer_and_leaves_it_in_a_dividend(export):
    terms = {"currency": "EUR", "cash": "9", "special_dividend": "1"}
    offer, dividend = export(
        pending(1, event_type="takeover", ratio=None, terms=terms),
        pending(2, event_type="special_dividend", ratio=None, terms=terms),
    ).values()
    assert [texts(message, "CdtDbtInd") for message in (offer, dividend)] == [["DBIT", "CRDT"], ["CRDT"]]


def test_doing_nothing_is_the_default_of_an_elective_event(export):
    rights, offer, unknown_offer = export(
        pending(1), pending(2, event_type="takeover"), pending(3, event_type="takeover", ratio=None, terms={})
    ).values()
    assert [texts(each, "OptnTp/Cd") for each in (rights, offer, unknown_offer)] == [
        ["EXER", "LAPS"],
        ["SECU", "NOAC"],
        ["NOAC"],
    ]
    assert texts(rights, "DfltOptnInd") == texts(offer, "DfltOptnInd") == ["false", "true"]


def test_a_spin_off_credits_the_new_company_even_if_it_bears_the_parents_name(export):
    basket = [{"name": "Beta", "quantity": "1"}, {"name": "Beta Energia", "quantity": "0.25"}]
    [message] = export(pending(event_type="spin_off", method="basket", terms={"basket": basket})).values()
    assert texts(message, "SctyDtls/FinInstrmId/Desc") == ["Beta Energia"]


def test_every_published_table_is_in_the_narrative(export):
    payment = {"code": "ALF", "expiry": "2024-09", "strike": "0.50", "put_call": "call", "amount": "-0.12"}
    [message] = export(record(equalisation_payments=[payment])).values()
    assert "expiry 2024-09, strike 0.50, call, amount -0.12" in text(message, "AddtlTxt/AddtlInf")


def test_unnumbered_notices_give_short_and_distinct_ids(export):
    ids = export(*(record(id=f"eurex:page:2024-06-0{day}:alfa:split") for day in (3, 4)))
    assert [id[:-10] for id in ids] == ["eurex-alfa-split-"] * 2


def test_a_bad_isin_gives_way_to_the_name(export):
    [message] = export(record(isin="IT0000000016")).values()
    assert (text(message, "ISIN"), text(message, "Desc")) == (None, "Alfa Società")


def test_an_unchanged_event_is_not_written_again(export, tmp_path):
    export(record())
    [path] = (tmp_path / "out").iterdir()
    before = path.stat().st_ino
    [message] = export(record()).values()
    assert (path.stat().st_ino, text(message, "NtfctnTp")) == (before, "NEWM")


def test_a_result_replaces_its_announcement_in_whatever_folder(export):
    announced = record(1, condition="if approved")
    [first] = export(announced).values()
    announcement = notice(announced, superseded_by="borsa_italiana:2024:2")
    result = notice(record(2, stage="result"), event=announced.id)
    [second] = export(announcement, result, target="elsewhere").values()
    assert (text(second, "NtfctnTp"), text(second, "EvtConfSts")) == ("REPL", "CONF")
    assert text(second, "CorpActnEvtId") == text(first, "CorpActnEvtId")
    assert text(second, "PrvsNtfctnId/Id") == text(first, "NtfctnId")


def test_an_event_keeps_its_id_when_an_earlier_notice_arrives(export):
    export(record(2))
    assert list(export(record(1), notice(record(2), event="borsa_italiana:2024:1"))) == ["borsa-italiana-2024-2"]


def test_a_cancellation_is_an_advice_and_a_revival_is_new(export):
    export(record())
    [cancelled] = export(record(stage="cancellation")).values()
    assert (text(cancelled, "CxlRsnCd"), text(cancelled, "CorpActnEvtId")) == ("WITH", "borsa-italiana-2024-1")
    [revived] = export(record()).values()
    assert text(revived, "NtfctnTp") == "NEWM"


def test_of_two_events_that_turn_out_to_be_one_the_second_is_withdrawn(export):
    export(record(1), record(2))
    kept, withdrawn = export(record(1), notice(record(2), event="borsa_italiana:2024:1")).values()
    assert (text(kept, "NtfctnTp"), text(withdrawn, "CxlRsnCd")) == ("REPL", "PROC")
    apart = export(record(1), record(2))
    assert [text(message, "NtfctnTp") for message in apart.values()] == ["REPL", "NEWM"]


def test_a_rejected_notice_is_withdrawn_only_if_it_was_sent(export):
    rejection = [{"code": REJECTED, "severity": "warning", "field": "status", "message": "not ours"}]
    export(record(1))
    [message] = export(record(1, findings=rejection), record(2, findings=rejection)).values()
    assert (text(message, "CxlRsnCd"), text(message, "CorpActnEvtId")) == ("PROC", "borsa-italiana-2024-1")


def test_a_failed_export_does_not_count_as_sent(export, tmp_path):
    (tmp_path / "file").write_text("mine")
    with pytest.raises(ExdateError, match="folder of messages"):
        export(pending(1), target="file")
    [message] = export(record(1)).values()
    assert text(message, "NtfctnTp") == "NEWM"


def test_a_damaged_ledger_is_an_error(export, tmp_path):
    export(record())
    (tmp_path / "workspace/exported/iso20022.json").write_text("{")
    with pytest.raises(ExdateError, match="damaged"):
        export(record())


def test_every_kind_of_event_and_odd_value_is_valid(export):
    terms = {"currency": "CHF", "cash": "1.5", "special_dividend": "2", "subscription_price": "3"}
    given = {"terms": terms, "ratio": {"old": "1", "new": "2"}, "new_company": "Gamma"}
    kinds = enumerate([*get_args(EventType), None], 10)
    records = [pending(number, event_type=kind, **given) for number, kind in kinds]
    records += [
        record(1, company=HOSTILE * 9, new_company=HOSTILE * 9),
        record(2, id=f"eurex:page:undated:{'long-' * 20}:split", isin=None, company=None, cum_date=None),
        record(3, series=[{"strike_before": str(n), "strike_after": str(n * 10)} for n in range(1, 2000)]),
        record(4, stage="cancellation", condition="x" * 9000),
        pending(5, ratio={"old": "1", "new": "0." + "3" * 20}, condition="x" * 20000),
        pending(6, terms={"currency": "GBp", "subscription_price": "3"}),
    ]
    export(record(7))
    messages = export(*records)
    assert len(messages) == len(records) + 1
    for message in messages.values():
        validate(message)
    long = "\n".join(part.text for part in messages["borsa-italiana-2024-3"].iterfind(".//{*}AddtlTxt/{*}AddtlInf"))
    assert long.count("\nSeries strike") == 1999
