import pytest
from typer.testing import CliRunner

from exdate.cli import COMMANDS, app


@pytest.mark.parametrize("command", [[], *([name] for name in COMMANDS)], ids=str)
def test_a_flag_shows_no_value(command):
    page = CliRunner().invoke(app, [*command, "--help"]).stdout
    assert "--help" in page
    assert "<bool>" not in page
