from normalise.acceptance import acceptable, accepted_findings
from normalise.acceptance_format_1 import rekeyed
from normalise.amend import accept, amend
from normalise.findings import error, marked
from tests.normalise.linking.records import FUTURE, rights, split

WRONG_LOT = {"contracts": [FUTURE | {"lot_after": "55"}]}


def disagreement(message, theirs="5"):
    return error("notices_disagree", "factor", message, "factor", "10", theirs, "borsa_italiana:2024:2")


def reworded(record):
    findings = tuple(each.model_copy(update={"message": "other words"}) for each in record.findings)
    return record.model_copy(update={"findings": findings})


def test_the_wording_of_an_error_is_no_part_of_its_key():
    record = split(**WRONG_LOT)
    assert acceptable(reworded(record)) == acceptable(record) != ()


def test_an_accepted_error_stays_accepted_when_it_is_reworded():
    keys = acceptable(marked(split(), [disagreement("as it was")]))
    record = marked(accept(split(), "desk", keys), [disagreement("as it is now")])
    assert (record.status, [each.message for each in accepted_findings(record)]) == ("ready", ["as it is now"])


def test_the_same_error_about_other_figures_is_not_covered():
    keys = acceptable(marked(split(), [disagreement("they differ")]))
    assert marked(accept(split(), "desk", keys), [disagreement("they differ", theirs="4")]).status == "review"
    accepted = accept(split(**WRONG_LOT), "desk")
    assert (accepted.status, amend(accepted, {"contracts.0.lot_after": "60"}, "desk").status) == ("ready", "review")


def test_what_is_missing_cannot_be_accepted():
    assert acceptable(rights()) == acceptable(split(company=None)) == ()


def test_messages_kept_in_format_1_become_the_keys_of_today():
    def as_stored(record):
        findings = tuple(each.model_copy(update={"facts": ""}) for each in record.findings)
        return record.model_copy(update={"findings": findings})

    record = marked(split(**WRONG_LOT), [disagreement("factor is 10 here but 5 in borsa_italiana:2024:2")])
    messages = [each.message for each in record.findings]
    assert set(rekeyed(messages, [as_stored(record)])) == set(acceptable(record))
    assert len(rekeyed(messages[-1:], [as_stored(record)])) == 1
