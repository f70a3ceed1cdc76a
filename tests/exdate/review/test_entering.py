import pytest

from tests.exdate.deciding.test_hand_entry import ID, failed
from tests.exdate.specimens import pdf

SPLIT = {
    "venue": "borsa_italiana",
    "company": "Alfa",
    "event_type": "reverse_split",
    "ratio.old": "10",
    "ratio.new": "1",
    "ex_date": "2024-06-10",
}


@pytest.fixture
def page(desk, visitor):
    desk.put("letter.txt", "scan of a letter: ten old shares become one")
    desk.run()
    return visitor.open().follow("Enter by hand")


def test_an_event_is_entered_beside_the_files_text_and_can_be_withdrawn(desk, page):
    assert "ten old shares become one" in page.text("//aside")
    page.decide("Check and preview", SPLIT)
    assert (desk.records[ID]["status"], desk.records[ID]["factor"], failed(desk)) == ("ready", "10", [])
    page.follow("Alfa").press("Withdraw the entry").press("Save")
    assert (desk.records, failed(desk)) == ({}, ["letter.txt"])


def test_a_pdf_is_pictured_from_the_store(desk, visitor):
    path = desk.inbox / "notice.pdf"
    path.write_bytes(b"scan\n" + pdf())
    desk.run()
    path.unlink()
    assert visitor.open().follow("Enter by hand").page.xpath("//aside/figure/@data-page") == ["1", "2"]


def test_the_preview_gives_the_checks_verdict_and_any_row_may_hold_the_contract(desk, page):
    lots = {"contracts.2.kind": "future", "contracts.2.lot_before": "500", "contracts.2.lot_after": "60"}
    page.press("Check and preview", SPLIT | lots | {"why": "typed"})
    assert "A new record, review" in page.text()
    assert "500 / 10 = 50, but the operator gives 60" in page.text()
    page.press("Go back").decide("Check and preview", {"contracts.2.lot_after": "50"})
    assert [contract["lot_after"] for contract in desk.records[ID]["contracts"]] == ["50"]


@pytest.mark.parametrize(("name", "label"), [("venue", "Venue"), ("company", "Company"), ("event_type", "Event")])
def test_what_an_entry_cannot_do_without_is_asked_for(page, name, label):
    page.press("Check and preview", SPLIT | {name: "", "why": "typed"})
    assert (page.problem.startswith(f"{label} is missing"), page.page.xpath("//*[@aria-invalid]/@name")) == (
        True,
        [name],
    )


def test_a_second_event_is_entered_from_the_same_file(desk, page):
    page.decide("Check and preview", SPLIT).follow("Enter another event from the same file")
    page.decide("Check and preview", SPLIT | {"company": "Beta"})
    assert [record["company"] for record in desk.records.values()] == ["Alfa", "Beta"]
