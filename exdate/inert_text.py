"""Text that a spreadsheet shows and never runs."""

import re

_FORMULA_SIGNS = frozenset("=+-@＝＋－＠")
_PLAIN_NUMBER = re.compile(r"[+-]?(?:[0-9][0-9.,']*|[.,][0-9]+)(?:[eE][+-]?[0-9]+)?|[+-]")


def inert(text: str) -> str:
    """`text`, behind an apostrophe if a spreadsheet would take it for a formula. A number such as `-10` stays."""
    # Spreadsheets skip leading white space before they look for the sign.
    bare = text.strip()
    if bare[:1] in _FORMULA_SIGNS and not _PLAIN_NUMBER.fullmatch(bare):
        return f"'{text}"
    return text
