"""Claims to Record: weigh every statement, then derive and check."""

from typing import TypeVar

from normalise.arithmetic import pays_and_regroups
from normalise.assess import assess
from normalise.claims import Claim, Claims, newest, whole
from normalise.derive import derive
from normalise.paths import with_value
from normalise.published import recompute_strike
from normalise.reconcile.basket import basket
from normalise.reconcile.contracts import contracts, with_products
from normalise.reconcile.identity import identify, record_id, report_several_classes
from normalise.reconcile.isins import report_stray_isin
from normalise.reconcile.ledger import Ledger
from normalise.reconcile.pence import with_pence_mended
from normalise.reconcile.stage import with_stage
from normalise.reconcile.timing import with_dates
from normalise.reconcile.vote import vote
from normalise.record import Record, Rounding, Series, Terms

T = TypeVar("T")


def reconcile(claims: Claims) -> Record:
    ledger = Ledger()
    record = identify(Record(id="", venue=claims.venue), claims, ledger)
    record = with_dates(record, claims, ledger)
    record = with_stage(record, claims, ledger)
    record = _with_given_values(with_products(record, claims), claims, ledger)
    record = vote(record, with_pence_mended(record, claims, ledger), ledger)
    if record.stage == "cancellation":
        record = with_value(record, "factor", None)
    # Lots are weighed against the factor even where that is only derived.
    weighed = derive(record)
    record = record.model_copy(update={"contracts": contracts(weighed, claims, ledger)})
    record = record.model_copy(update={"series": _cited_rows(weighed, claims, ledger)})
    report_stray_isin(weighed, claims, ledger)
    report_several_classes(weighed, claims, ledger)
    for field, what in claims.unread:
        ledger.note("unread", "error", field, what)
    own_id = record_id(record, claims.form) + (f":{claims.part}" if claims.part else "")
    related = ledger.gather("related_notices", [claim for claim in claims.related_notices if claim.value != own_id])
    update = {
        "id": own_id,
        "related_notices": related,
        "evidence": tuple(ledger.evidence),
        "findings": tuple(ledger.findings),
    }
    return assess(record.model_copy(update=update))


def _with_given_values(record: Record, claims: Claims, ledger: Ledger) -> Record:
    """Set the values that can be taken as stated. The vote on the factor needs them."""
    offers = claims.other_securities if record.event_type == "rights_issue" else []
    other_securities = bool(ledger.settle("terms.offers_other_securities", offers))
    terms = Terms(
        basket=basket(record.company, claims, ledger),
        offers_other_securities=other_securities,
        cash_per=ledger.settle("terms.cash_per", claims.cash_per) if pays_and_regroups(record) else None,
    )
    return record.model_copy(
        update={
            "terms": terms,
            "rounding": _rounding(claims, ledger),
            "series": _rows(whole(claims.series)),
            "settlement_prices": _rows(whole(claims.settlement_prices)),
            "equalisation_payments": _rows(whole(claims.equalisation_payments)),
            "rule_references": ledger.gather("rule_references", claims.rule_references),
        }
    )


def _cited_rows(record: Record, claims: Claims, ledger: Ledger) -> tuple[Series, ...]:
    """Cite every published row, and return the series. One that may be cut off is kept only if its figures agree."""
    series = [claim for claim in newest(claims.series) if not claim.cut or _strike_agrees(record, claim.value)]
    for index, row in enumerate(series):
        ledger.cite(f"series.{index}", row, f"{row.value.strike_before} → {row.value.strike_after}")
    for index, price in enumerate(newest(whole(claims.settlement_prices))):
        ledger.cite(f"settlement_prices.{index}", price, f"{price.value.price_before} → {price.value.price_after}")
    for index, payment in enumerate(newest(whole(claims.equalisation_payments))):
        ledger.cite(f"equalisation_payments.{index}", payment, payment.value.amount)
    return _rows(series)


def _rows(claims: list[Claim[T]]) -> tuple[T, ...]:
    return tuple(claim.value for claim in newest(claims))


def _strike_agrees(record: Record, row: Series) -> bool:
    result = recompute_strike(record, row)
    follows = row.version_before is None or row.version_after == row.version_before + 1
    return bool(result and result.agrees) and follows and row.lot_after is None


def _rounding(claims: Claims, ledger: Ledger) -> Rounding:
    places = {}
    for name in Rounding.model_fields:
        stated = [Claim(claim.value[1], claim.source) for claim in claims.rounding if claim.value[0] == name]
        places[name] = ledger.settle(f"rounding.{name}", stated)
    return Rounding(**places)
