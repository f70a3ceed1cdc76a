import csv
import io
from pathlib import Path

import pytest
from typer.testing import CliRunner

from exdate.cli import app
from exdate.errors import ExdateError

NOTICES = Path(__file__).parents[3] / "samples" / "notices"
PIRELLI = NOTICES / "rundschreiben-140-pirelli.txt"
PENDING = NOTICES / "avviso-2481-banco-popolare.txt"
FUTURE = "kind,strike,price,lot,quantity\nfuture,,5,500,-2\n"


@pytest.fixture
def adjust(tmp_path):
    def run(notice, book, *options):
        (tmp_path / "book.csv").write_text(book)
        arguments = ["adjust", notice, "--positions", tmp_path / "book.csv", "--workspace", tmp_path / "out", *options]
        return CliRunner().invoke(app, list(map(str, arguments)))

    return run


def first_row(result, *names):
    row = next(csv.DictReader(io.StringIO(result.stdout)))
    return [row[name] for name in names]


def test_a_minimal_book_on_an_old_notice_and_then_its_own_output(adjust):
    first = adjust(PIRELLI, "kind,strike,price,lot,quantity\noption,0.10,,5000,-3\n")
    assert first_row(first, "new_strike", "new_lot", "new_version", "quantity") == ["1.10", "454.5455", "1", "-3"]
    second = adjust(PIRELLI, first.stdout)
    assert (first.exit_code, second.exit_code, second.stdout) == (0, 0, first.stdout)


def test_a_pending_notice_says_what_is_missing(adjust):
    result = adjust(PENDING, FUTURE)
    assert (result.exit_code, first_row(result, "new_lot", "adjustment_status")) == (1, ["500", "pending"])
    assert "--factor" in result.stderr


@pytest.mark.parametrize("options", [["--factor", "0,963548"], ["--cum-price", "10", "--ex-price", "9.63548"]])
def test_the_users_figures_complete_it(adjust, options):
    result = adjust(PENDING, FUTURE, *options)
    assert (result.exit_code, first_row(result, "new_price", "new_lot")) == (0, ["4.8177", "519"])


def test_the_user_is_told_that_the_published_factor_won(adjust):
    result = adjust(PIRELLI, FUTURE.replace("500", "1000"), "--factor", "10")
    assert first_row(result, "factor") == ["11"]
    assert "your factor was not used" in result.stderr


@pytest.mark.parametrize(
    ("options", "exit_code", "status"),
    [(["--as-of", "2010-07-26"], 0, "unaffected"), (["--through", "2010-07-23"], 1, "not_due")],
)
def test_dates(adjust, options, exit_code, status):
    result = adjust(PIRELLI, FUTURE, *options)
    assert (result.exit_code, first_row(result, "adjustment_status")) == (exit_code, [status])


@pytest.mark.parametrize("figure", ["0", "-1", "NaN", "1,250"])
def test_a_bad_figure_is_refused(adjust, figure):
    result = adjust(PENDING, FUTURE, "--factor", figure)
    assert (result.exit_code, result.stdout) == (2, "")


def test_a_book_that_fails_in_its_last_row_prints_nothing(adjust):
    result = adjust(PIRELLI, "kind;price;lot\n" + "future;5;500\n" * 1000 + "future;1.250;500\n")
    assert (type(result.exception), result.stdout) == (ExdateError, "")
    assert "row 1002, column price" in str(result.exception)


def test_a_book_on_another_stock_says_so(adjust):
    assert "No row matches" in adjust(PIRELLI, "kind,price,lot,company\nfuture,5,500,Zenith\n").stderr


def test_a_notice_that_adjusts_nothing(adjust):
    assert "gives no adjustment" in str(adjust(NOTICES / "avviso-99001-bond-listing.pdf", FUTURE).exception)


def test_a_book_that_names_no_stock_is_said_to_be_taken_for_the_notices(adjust):
    assert "every row is taken to be on the notice's stock: Pirelli" in adjust(PIRELLI, FUTURE).stderr
    assert "every row" not in adjust(PIRELLI, "company,kind,price,lot\nPirelli & C.,future,5,1000\n").stderr
