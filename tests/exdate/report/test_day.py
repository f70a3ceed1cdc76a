from lxml import html

from exdate.overview import Alert, BookingSample, DeskDay, HeldRows, Unparsed
from exdate.report.site import write_report
from tests.exdate.report.views import only_view
from tests.exdate.specimens import HOSTILE, NOW, notice, overview, pending, record

ALFA, BETA = "borsa_italiana:2024:1", "borsa_italiana:2024:2"
CLOSE = {"account": "A1", "action": "close", "code": "ALF", "kind": "future", "lot": "5000", "quantity": "-3"}
OPEN = CLOSE | {"action": "open", "lot": "500", "quantity": "3"}
ALERT = Alert(1, ALFA, "corrected", "the factor was 5", NOW, made=(CLOSE,), mending=(OPEN,))


def page(tmp_path, *notices, **more):
    notices = notices or (record(evidence=[]), notice(pending(), attention=("still pending",)))
    return html.parse(write_report(tmp_path, overview(*notices, **more))).getroot()


def cells(root, path):
    return [[" ".join(cell.text_content().split()) for cell in row] for row in root.xpath(path)]


def test_it_opens_with_held_rows_then_tomorrows_bookings_then_the_rest(tmp_path):
    held = (HeldRows(BETA, "A1", 2, ("no factor",)),)
    day = DeskDay("book.csv", held=held, tomorrow=BookingSample(2, (CLOSE, OPEN)), going_ex={ALFA: 1})
    root = page(tmp_path, day=day, alerts=(ALERT,))
    assert root.xpath("//main[@id='overview']/section/@id")[:5] == ["today", "held", "tomorrow", "alerts", "open"]
    assert cells(root, "//*[@id='tomorrow']//tbody/tr") == [
        ["A1", "Close", "ALF future", "5000", "-3"],
        ["A1", "Open", "ALF future", "500", "3"],
    ]


def test_bookings_of_one_date_give_it_once(tmp_path):
    for dates, last_cells in ((("2024-06-10",) * 2, ["-3", "3"]), (("2024-06-10", "2024-06-11"),) * 2):
        lines = tuple(line | {"date": date} for line, date in zip((CLOSE, OPEN), dates, strict=True))
        section = page(tmp_path, day=DeskDay("book.csv", bookings=BookingSample(2, lines))).get_element_by_id(
            "tomorrow"
        )
        assert [row[-1] for row in cells(section, ".//tbody/tr")] == list(last_cells)
        assert section.text_content().count("2024-06-10") == 1


def test_held_rows_are_a_table_by_event_and_account(tmp_path):
    held = (
        HeldRows(None, "A3", 1, ("the lot is not a number",)),
        HeldRows(BETA, "A1", 2, (f"{BETA}: no factor",)),
        HeldRows(BETA, HOSTILE, 1500, ("no factor",)),
    )
    root = page(tmp_path, day=DeskDay("book.csv", held=held))
    first, second, third = cells(root, "//*[@id='held']//tbody/tr")
    assert (first[0].split()[0], first[1], first[3], second) == ("Beta", "no factor", "1,500", ["A1", "2"])
    assert third == ["No event", "the lot is not a number", "A3", "1"]
    assert not root.xpath("//img")


def test_the_rows_of_accounts_beyond_the_first_dozen_are_still_counted(tmp_path):
    held = tuple(HeldRows(BETA, f"A{number}", 2, ("no factor",)) for number in range(20))
    assert cells(page(tmp_path, day=DeskDay("book.csv", held=held)), "//*[@id='held']//tr")[-1] == ["8 more", "16"]


def test_an_alert_shows_its_bookings_and_how_to_acknowledge_it(tmp_path):
    root = page(tmp_path, record(evidence=[]), alerts=(ALERT,))
    assert root.xpath("normalize-space(//h1)") == "1 item needs a person"
    for part in (root.get_element_by_id("alerts"), only_view(tmp_path)):
        assert [row[1] for row in cells(part, ".//table[@class='bookings']/tbody/tr")] == ["Open", "Close"]
        assert part.xpath(".//p[@class='rest']/code/text()") == ["alerts/1-mending.csv", "alerts/1-made.csv"]
        assert set(part.xpath(".//dl[@class='commands']//var/text()")) == {"REASON"}
        assert f"exdate resolve {ALFA} --acknowledge --why REASON" in part.text_content()
    page(tmp_path, record(evidence=[]))
    assert "the factor was 5" not in only_view(tmp_path).text_content()


def test_a_doubt_that_needs_nobody_stays_in_the_report(tmp_path):
    root = page(tmp_path, record(isin="IT0000000016", evidence=[]), day=DeskDay("book.csv", unwatched=(ALFA,)))
    assert root.xpath("normalize-space(//h1)") == "Nothing needs a person"
    assert root.xpath("//*[@id='open']//details//a/@data-record") == [ALFA]


def test_a_failed_file_can_be_entered_if_its_bytes_were_kept(tmp_path):
    root = page(tmp_path, failed=(Unparsed("scan.pdf", "no text", "ab12"), Unparsed("locked.pdf", "no permission")))
    commands = [code.text_content() for code in root.xpath("//*[@id='open']//code")]
    assert [text.split()[2] for text in commands if text.startswith("exdate enter")] == ["scan.pdf"]
