"""Records made by hand, as a parser would give them."""

from normalise.assess import assess
from normalise.display import value_text
from normalise.paths import value_at
from normalise.record import Evidence, Record

ISIN, OTHER_ISIN = "IT0000000015", "IT0000000023"
FUTURE = {"kind": "future", "lot_before": "500"}


def notice(id, *, ocr=False, **fields):
    """A record whose single values are all stated. The id gives the venue and, if it ends in one, the number."""
    venue, *_, number = id.split(":")
    given = {"id": id, "venue": venue, "notice_number": number if number.isdigit() else None, "company": "Alfa"}
    record = Record.model_validate(given | fields)
    paths = [name for name in ("company", "ratio", "factor", "cum_date", "ex_date", "condition") if fields.get(name)]
    evidence = [
        Evidence(
            field=path, kind="stated", value=value_text(value_at(record, path)), quote=f"… {path} …", offset=7, ocr=ocr
        )
        for path in paths
    ]
    return assess(record.model_copy(update={"evidence": tuple(evidence)}))


def split(id="borsa_italiana:2024:1", **fields):
    """A reverse split that is ready."""
    given = {
        "published": "2024-06-03",
        "event_type": "reverse_split",
        "ratio": {"old": "10", "new": "1"},
        "factor": "10",
        "ex_date": "2024-06-10",
        "contracts": [FUTURE | {"lot_after": "50"}],
    }
    return notice(id, **given | fields)


def rights(id="borsa_italiana:2024:1", **fields):
    """A rights issue that waits for its factor."""
    given = {
        "published": "2024-06-03",
        "event_type": "rights_issue",
        "method": "ratio",
        "ratio": {"old": "4", "new": "1"},
        "terms": {"currency": "EUR", "subscription_price": "2"},
        "ex_date": "2024-06-10",
        "contracts": [FUTURE | {"series_suffix": "X"}],
    }
    return notice(id, **given | fields)


def result(id="borsa_italiana:2024:2", **fields):
    """The result of `rights`, which says little besides the factor."""
    given = {
        "published": "2024-06-07",
        "stage": "result",
        "event_type": "rights_issue",
        "factor": "0.9",
        "contracts": [FUTURE | {"lot_after": "556"}],
    }
    return notice(id, **given | fields)


def codes_of(record):
    return {(finding.code, finding.severity) for finding in record.findings}
