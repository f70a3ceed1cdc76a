"""The options of a notification: what a shareholder gives up and receives."""

import re
from decimal import Decimal

from exdate.exports.iso20022.codes import CODES, IN_EXCHANGE
from exdate.exports.iso20022.elements import UNKNOWN_DATE, CurrencyAmount, Tree, instrument
from normalise.display import shown
from normalise.record import Component, Record
from normalise.stocks import Grade, Stock, compare_stocks, stock_of

#: Their cash is paid on a share that the holder keeps. Any other cash is the price of the share.
_DISTRIBUTIONS = ("special_dividend", "capital_repayment")


def options(record: Record) -> list[Tree]:
    """The event's terms as option 001. In an elective event, the default of doing nothing follows as 002."""
    default = CODES[record.event_type].default
    # Figures in doubt stay in the narrative, which says that they are.
    securities, cash = (None, None) if record.status == "review" else (_securities(record), _cash(record))
    found: list[Tree] = []
    if kind := _kind(record, securities, cash):
        movements = {"SctiesMvmntDtls": [_debit(record, securities, cash), securities], "CshMvmntDtls": cash}
        found.append({**_option("001", kind, is_default=default is None), **movements})
    if default:
        found.append(_option("002", default, is_default=True))
    return found


def _option(number: str, kind: str, *, is_default: bool) -> Tree:
    return {"OptnNb": number, "OptnTp/Cd": kind, "DfltPrcgOrStgInstr/DfltOptnInd": "true" if is_default else "false"}


def _kind(record: Record, securities: Tree | None, cash: Tree | None) -> str | None:
    if record.event_type == "rights_issue":
        return "EXER"
    if securities:
        return "CASE" if cash else "SECU"
    return "CASH" if cash else None


def _debit(record: Record, securities: Tree | None, cash: Tree | None) -> Tree | None:
    """The old shares leave the account when they are exchanged or bought."""
    is_paid_for = cash and record.event_type not in _DISTRIBUTIONS and not CODES[record.event_type].same_share
    if CODES[record.event_type].rate != IN_EXCHANGE or not (securities or is_paid_for):
        return None
    return _movement("DBIT", instrument(record.isin, record.company))


def _movement(side: str, security: Tree) -> Tree:
    return {"SctyDtls/FinInstrmId": security, "CdtDbtInd": side, "DtDtls/PmtDt": UNKNOWN_DATE}


def _securities(record: Record) -> Tree | None:
    if not (record.ratio and _fits(record.ratio.old) and _fits(record.ratio.new)):
        return None
    price = _money(record, record.terms.subscription_price)
    return {
        **_movement("CRDT", _received(record)),
        f"RateDtls/{CODES[record.event_type].rate}/QtyToQty": {"Qty1": record.ratio.new, "Qty2": record.ratio.old},
        "PricDtls/GncCshPricPdPerPdct/AmtPric": price and {"AmtPricTp": "ACTU", "PricVal": price},
    }


def _received(record: Record) -> Tree:
    """The security that the ratio counts in."""
    if record.terms.offers_other_securities:
        return instrument(None, None)
    if CODES[record.event_type].same_share:
        return instrument(record.new_isin or record.isin, record.new_company or record.company)
    if record.event_type != "spin_off":
        return instrument(record.new_isin, record.new_company)
    parts = _spun_off(record)
    return instrument(parts[0].isin, parts[0].name) if len(parts) == 1 else instrument(None, None)


def _spun_off(record: Record) -> list[Component]:
    """The basket without the parent, which is the one part that is most like the underlying."""
    basket = record.terms.basket
    grades = [compare_stocks(Stock.described(part.name, part.isin), stock_of(record)).grade for part in basket]
    best = max(grades, default=Grade.NONE)
    is_clear = best != Grade.NONE and grades.count(best) == 1
    return [part for part, grade in zip(basket, grades, strict=True) if not (is_clear and grade == best)]


def _cash(record: Record) -> Tree | None:
    terms = record.terms
    amount = _money(record, terms.special_dividend if record.event_type == "special_dividend" else terms.cash)
    if amount is None:
        return None
    movement = {"CdtDbtInd": "CRDT", "DtDtls/PmtDt": UNKNOWN_DATE}
    if record.event_type in _DISTRIBUTIONS:
        # The rate is for a share held. Beside a consolidation, the notice's amount may be for one that remains.
        rate = {"NotSpcfdRate": "UKWN"} if record.ratio else {"Amt": amount}
        return {**movement, "RateAndAmtDtls/GrssDstrbtnRate": rate}
    return {**movement, "PricDtls/GncCshPricRcvdPerPdct/AmtPric": {"AmtPricTp": "ACTU", "PricVal": amount}}


def _money(record: Record, value: Decimal | None) -> CurrencyAmount | None:
    currency = record.terms.currency or ""
    # GBp and GBX are pence, which no ISO 4217 code stands for.
    if value is None or not _fits(value) or not re.fullmatch("[A-Z]{3}", currency) or currency == "GBX":
        return None
    return CurrencyAmount(value, currency)


def _fits(value: Decimal) -> bool:
    """The schema's limit on digits. A figure beyond it is left to the narrative, never rounded."""
    whole, _, decimals = shown(value).partition(".")
    return value >= 0 and len(decimals) <= 13 and len(whole + decimals) <= 18
