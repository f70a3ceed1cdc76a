"""An event as a notification (seev.031) or a cancellation advice (seev.039)."""

import re

from exdate.exports.iso20022.codes import CODES
from exdate.exports.iso20022.elements import UNKNOWN_DATE, Tree, document, instrument, text
from exdate.exports.iso20022.options import options
from exdate.exports.narrative import lead_of, narrative, narrative_content, status_of
from exdate.exports.sent import Issue
from normalise.linking.events import Event
from normalise.record import Record

NOTIFICATION = "urn:iso:std:iso:20022:tech:xsd:seev.031.001.16"
CANCELLATION = "urn:iso:std:iso:20022:tech:xsd:seev.039.001.13"
_TEXT_LENGTH = 8000


def message(issue: Issue) -> bytes:
    if status_of(issue.event) == "cancelled":
        return document(CANCELLATION, {"CorpActnCxlAdvc": _cancellation(issue)})
    return document(NOTIFICATION, {"CorpActnNtfctn": _notification(issue)})


def content(event: Event) -> object:
    """All that a message says of its event, so that one notification id never stands for two contents."""
    return narrative_content(event), _details(lead_of(event)), options(lead_of(event))


def _notification(issue: Issue) -> Tree:
    record, ready, revision = lead_of(issue.event), status_of(issue.event) == "ready", issue.dispatch.revision
    return {
        "NtfctnGnlInf": {
            "NtfctnId": f"{issue.id}.{revision}",
            "NtfctnTp": "REPL" if issue.replaces else "NEWM",
            "PrcgSts/Cd": {"EvtCmpltnsSts": "COMP" if ready else "INCO", "EvtConfSts": "CONF" if ready else "UCON"},
        },
        "PrvsNtfctnId/Id": f"{issue.id}.{revision - 1}" if issue.replaces else None,
        "CorpActnGnlInf": {**_general(issue), "UndrlygScty/FinInstrmId": instrument(record.isin, record.company)},
        "AcctDtls/ForAllAccts/IdCd": "GENR",
        "CorpActnDtls": _details(record),
        "CorpActnOptnDtls": options(record),
        "AddtlInf/AddtlTxt": {"Lang": "en", "AddtlInf": _pieces(issue.event)},
    }


def _details(record: Record) -> Tree:
    new_name = _new_name(record)
    return {
        "DtDtls": {
            "AnncmntDt/Dt/Dt": record.published,
            "ExDvddDt": {"Dt": record.ex_date} if record.ex_date else UNKNOWN_DATE,
        },
        "DvddTp/Cd": "SPEC" if record.event_type == "special_dividend" else None,
        "ChngTp/Cd": "NAME" if new_name else None,
        "AddtlInf/NewCpnyNm": new_name,
    }


def _new_name(record: Record) -> str | None:
    """NameChangeRule allows a new name in CHAN alone. In a takeover, `new_company` is another company."""
    is_renamed = record.event_type == "reference_change" and record.new_company != record.company
    return text(record.new_company, 350) if is_renamed else None


def _cancellation(issue: Issue) -> Tree:
    record = lead_of(issue.event)
    return {
        "CxlAdvcGnlInf": {
            "CxlRsnCd": "PROC" if issue.withdrawn else "WITH",
            "CxlRsn": "Rejected, or part of another event" if issue.withdrawn else "The adjustment does not take place",
            "PrcgSts": {"EvtCmpltnsSts": "COMP", "EvtConfSts": "CONF"},
        },
        "CorpActnGnlInf": {**_general(issue), "FinInstrmId": instrument(record.isin, record.company)},
        "AcctsDtls/ForAllAccts/IdCd": "GENR",
        "CorpActnDtls/DtDtls/ExDvddDt/Dt": record.ex_date,
        "AddtlTxt": None if issue.withdrawn else _pieces(issue.event),
    }


def _general(issue: Issue) -> Tree:
    codes = CODES[lead_of(issue.event).event_type]
    return {"CorpActnEvtId": issue.id, "EvtTp/Cd": codes.code, "MndtryVlntryEvtTp/Cd": codes.participation}


def _pieces(event: Event) -> list[str]:
    """The narrative in pieces of the allowed length, cut between lines where there are any."""
    return [
        piece.strip()
        for paragraph in narrative(event)
        for piece in re.findall(rf"(?s).{{1,{_TEXT_LENGTH - 1}}}(?:\n|\Z)|.{{{_TEXT_LENGTH}}}", paragraph)
        if piece.strip()
    ]
