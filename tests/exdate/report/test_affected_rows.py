from io import StringIO

from exdate.book.adjusting import BookOptions, adjust_book
from exdate.report.affected_rows import affected_rows
from tests.exdate.specimens import TODAY, record


def test_rows_show_before_and_after_and_say_how_many_there_are(tmp_path):
    book = tmp_path / "book.csv"
    book.write_text("kind,code,strike,lot,quantity\n" + "option,ALF,0.50,5000,-3\n" * 30)
    summary = adjust_book(book, [record()], StringIO(), BookOptions(as_of=TODAY, through=record().ex_date), today=TODAY)
    positions = affected_rows(summary.affected[record().id])
    row = dict(zip(positions.columns, positions.rows[0][0], strict=True))
    assert positions.caption.startswith("25 of 30 rows")
    assert (row["Quantity"], row["Strike or price"], row["Lot"]) == ("-3", "0.50 → 5.0000", "5000 → 500")
    assert "Account" not in row
