"""An event as an ISO 20022 notification (seev.031) or cancellation advice (seev.039).

A message is built as nested dicts in the schema's order. A list repeats its element, a name with slashes nests, and
whatever is None is left out together with the parents that it leaves empty.
"""

import re
from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

from lxml import etree
from stdnum import isin

from exdate.exports.sent import Issue
from exdate.labels import printable
from normalise.display import shown
from normalise.names import similar_company
from normalise.record import EventType, Record

Tree = Mapping[str, object]

NOTIFICATION = "urn:iso:std:iso:20022:tech:xsd:seev.031.001.16"
CANCELLATION = "urn:iso:std:iso:20022:tech:xsd:seev.039.001.13"


class _Type(NamedTuple):
    code: str
    participation: str = "MAND"
    #: The element that holds the ratio.
    rate: str = "NewToOd"
    #: The holder receives more of the same share.
    same_share: bool = False


_TYPES: dict[EventType | None, _Type] = {
    "reverse_split": _Type("SPLR", same_share=True),
    "split": _Type("SPLF", same_share=True),
    "bonus_issue": _Type("BONU", rate="AddtlQtyForExstgScties", same_share=True),
    "rights_issue": _Type("RHTS", "CHOS", "AddtlQtyForExstgScties", same_share=True),
    "special_dividend": _Type("DVCA", same_share=True),
    "capital_repayment": _Type("CAPD", same_share=True),
    "spin_off": _Type("SOFF", rate="AddtlQtyForExstgScties"),
    "merger": _Type("MRGR"),
    "takeover": _Type("TEND", "VOLU"),
    "conversion": _Type("CONV"),
    "delisting": _Type("DLST"),
    "reference_change": _Type("CHAN", same_share=True),
    None: _Type("OTHR"),
}
_UNKNOWN_DATE = {"DtCd/Cd": "UKWN"}
_TEXT_LENGTH = 8000


class _Amount(NamedTuple):
    value: Decimal
    currency: str


def message(issue: Issue) -> bytes:
    if issue.event.status == "cancelled":
        return _document(CANCELLATION, {"CorpActnCxlAdvc": _cancellation(issue)})
    return _document(NOTIFICATION, {"CorpActnNtfctn": _notification(issue)})


def _notification(issue: Issue) -> Tree:
    record, ready, revision = issue.event.lead, issue.event.status == "ready", issue.entry.revision
    return {
        "NtfctnGnlInf": {
            "NtfctnId": f"{issue.id}.{revision}",
            "NtfctnTp": "REPL" if issue.replaces else "NEWM",
            "PrcgSts/Cd": {"EvtCmpltnsSts": "COMP" if ready else "INCO", "EvtConfSts": "CONF" if ready else "UCON"},
        },
        "PrvsNtfctnId/Id": f"{issue.id}.{revision - 1}" if issue.replaces else None,
        "CorpActnGnlInf": {**_general(issue), "UndrlygScty/FinInstrmId": _instrument(record.isin, record.company)},
        "AcctDtls/ForAllAccts/IdCd": "GENR",
        "CorpActnDtls": {
            "DtDtls": {
                "AnncmntDt/Dt/Dt": record.published,
                "ExDvddDt": {"Dt": record.ex_date} if record.ex_date else _UNKNOWN_DATE,
            },
            "DvddTp/Cd": "SPEC" if record.event_type == "special_dividend" else None,
            "AddtlInf/NewCpnyNm": _text(record.new_company, 350),
        },
        "CorpActnOptnDtls": _option(record),
        "AddtlInf/AddtlTxt": {"Lang": "en", "AddtlInf": _narrative(issue)},
    }


def _cancellation(issue: Issue) -> Tree:
    record = issue.event.lead
    return {
        "CxlAdvcGnlInf": {
            "CxlRsnCd": "PROC" if issue.withdrawn else "WITH",
            "CxlRsn": "Rejected, or part of another event" if issue.withdrawn else "The adjustment does not take place",
            "PrcgSts": {"EvtCmpltnsSts": "COMP", "EvtConfSts": "CONF"},
        },
        "CorpActnGnlInf": {**_general(issue), "FinInstrmId": _instrument(record.isin, record.company)},
        "AcctsDtls/ForAllAccts/IdCd": "GENR",
        "CorpActnDtls/DtDtls/ExDvddDt/Dt": record.ex_date,
        "AddtlTxt": None if issue.withdrawn else _narrative(issue),
    }


def _general(issue: Issue) -> Tree:
    kind = _TYPES[issue.event.lead.event_type]
    return {"CorpActnEvtId": issue.id, "EvtTp/Cd": kind.code, "MndtryVlntryEvtTp/Cd": kind.participation}


def _instrument(number: str | None, name: str | None) -> Tree:
    # The schema would let a wrong check digit, or no identification at all, pass.
    valid = isin.compact(number) if number and isin.is_valid(number) else None
    return {"ISIN": valid, "Desc": _text(name, 140) or (None if valid else "Not identified in the notice")}


def _option(record: Record) -> Tree | None:
    """What a shareholder receives. Figures in doubt stay in the narrative, which says that they are."""
    securities, cash = _securities(record), _cash(record)
    if record.status == "review" or not (securities or cash):
        return None
    received = "CASE" if securities and cash else "SECU" if securities else "CASH"
    return {
        "OptnNb": "001",
        "OptnTp/Cd": "EXER" if record.event_type == "rights_issue" else received,
        "DfltPrcgOrStgInstr/DfltOptnInd": "true" if _TYPES[record.event_type].participation == "MAND" else "false",
        "SctiesMvmntDtls": securities,
        "CshMvmntDtls": cash,
    }


def _securities(record: Record) -> Tree | None:
    if not (record.ratio and _fits(record.ratio.old) and _fits(record.ratio.new)):
        return None
    kind = _TYPES[record.event_type]
    price = _amount(record, record.terms.subscription_price)
    return {
        "SctyDtls/FinInstrmId": _received(record),
        "CdtDbtInd": "CRDT",
        "DtDtls/PmtDt": _UNKNOWN_DATE,
        f"RateDtls/{kind.rate}/QtyToQty": {"Qty1": record.ratio.new, "Qty2": record.ratio.old},
        "PricDtls/GncCshPricPdPerPdct/AmtPric": price and {"AmtPricTp": "ACTU", "PricVal": price},
    }


def _received(record: Record) -> Tree:
    """The security that the ratio counts in."""
    if record.terms.offers_other_securities:
        return _instrument(None, None)
    if _TYPES[record.event_type].same_share:
        return _instrument(record.new_isin or record.isin, record.new_company or record.company)
    if record.event_type != "spin_off":
        return _instrument(record.new_isin, record.new_company)
    parts = [part for part in record.terms.basket if not similar_company(part.name, record.company or "")]
    return _instrument(parts[0].isin, parts[0].name) if len(parts) == 1 else _instrument(None, None)


def _cash(record: Record) -> Tree | None:
    terms = record.terms
    amount = _amount(record, terms.special_dividend if record.event_type == "special_dividend" else terms.cash)
    if amount is None:
        return None
    movement = {"CdtDbtInd": "CRDT", "DtDtls/PmtDt": _UNKNOWN_DATE}
    if record.event_type in ("special_dividend", "capital_repayment"):
        # The rate is for a share held. Beside a consolidation, the notice's amount may be for one that remains.
        rate = {"NotSpcfdRate": "UKWN"} if record.ratio else {"Amt": amount}
        return {**movement, "RateAndAmtDtls/GrssDstrbtnRate": rate}
    return {**movement, "PricDtls/GncCshPricRcvdPerPdct/AmtPric": {"AmtPricTp": "ACTU", "PricVal": amount}}


def _amount(record: Record, value: Decimal | None) -> _Amount | None:
    currency = record.terms.currency or ""
    # GBp and GBX are pence, which no ISO 4217 code stands for.
    if value is None or not _fits(value) or not re.fullmatch("[A-Z]{3}", currency) or currency == "GBX":
        return None
    return _Amount(value, currency)


def _fits(value: Decimal) -> bool:
    """The schema's limit on digits. A figure beyond it is left to the narrative, never rounded."""
    whole, _, decimals = shown(value).partition(".")
    return value >= 0 and len(decimals) <= 13 and len(whole + decimals) <= 18


def _text(text: str | None, length: int) -> str | None:
    return printable(text or "").strip()[:length] or None


def _narrative(issue: Issue) -> list[str]:
    """The paragraphs in pieces of the allowed length, cut between lines where there are any."""
    return [
        piece.strip()
        for paragraph in issue.event.narrative
        for piece in re.findall(rf"(?s).{{1,{_TEXT_LENGTH - 1}}}(?:\n|\Z)|.{{{_TEXT_LENGTH}}}", paragraph)
        if piece.strip()
    ]


def _document(namespace: str, tree: Tree) -> bytes:
    root = etree.Element(f"{{{namespace}}}Document", nsmap={None: namespace})  # type: ignore[dict-item]
    _fill(root, tree)
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True)


def _fill(parent: etree._Element, content: object) -> None:
    if isinstance(content, _Amount):
        parent.set("Ccy", content.currency)
        parent.text = shown(content.value)
    elif isinstance(content, Mapping):
        for path, value in content.items():
            name, _, below = path.partition("/")
            for item in value if isinstance(value, list) else [value]:
                child = etree.SubElement(parent, etree.QName(etree.QName(parent).namespace, name))
                _fill(child, {below: item} if below else item)
                if not child.text and len(child) == 0:
                    parent.remove(child)
    else:
        parent.text = shown(content) or None
