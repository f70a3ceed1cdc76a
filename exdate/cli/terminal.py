"""The two consoles, and text that cannot steer a terminal."""

import io
import re
import sys

from rich.console import Console
from rich.text import Text

#: Data goes to `out`; progress and messages go to `err`. Neither reads markup in a plain string.
out = Console(markup=False, emoji=False, highlight=False)
err = Console(markup=False, emoji=False, highlight=False, stderr=True)

STATUS_STYLES = {"ready": "green", "pending": "yellow", "review": "red", "cancelled": "dim"}

# Control codes, the marks that reorder text, and the undecodable bytes of a file name.
_STEERING = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def settle_encodings() -> None:
    """Files and pipes get UTF-8, where Windows would give them its code page. A terminal keeps its own encoding."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="replace")


def safe_text(text: object, style: str = "") -> Text:
    """Text from a notice or a file name, safe to print."""
    return Text(_STEERING.sub("\ufffd", str(text)), style=style)


def print_line(line: str, style: str = "") -> None:
    """A line of a command's result, on standard output."""
    out.print(safe_text(line, style), soft_wrap=True)


def say(message: object, style: str = "") -> None:
    """A message on standard error, left for the terminal to wrap so that a log keeps it on one line."""
    err.print(safe_text(message, style), soft_wrap=True)


def emit(json: str) -> None:
    """JSON on standard output: UTF-8 whatever the locale, with whatever could steer a terminal escaped."""
    sys.stdout.buffer.write(_STEERING.sub(lambda found: f"\\u{ord(found[0]):04x}", json).encode() + b"\n")
    sys.stdout.buffer.flush()
