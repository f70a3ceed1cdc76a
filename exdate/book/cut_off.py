"""Whether a CSV file without a last line end was cut off, as by a transfer that broke.

Many whole exports lack that line end too, so the last row must also be unlike the rows above it.
"""

from collections.abc import Sequence

#: A row with fewer filled cells may be a remark or a total, and does not show that the export leaves cells out.
_FEWEST_CELLS = 3
#: At most one cell of a column is shorter than all the others. The more there are, the less likely it is the last.
_FEWEST_ROWS = 20
_DIGITS_AS_NINES = str.maketrans("012345678", "9" * 9)


def cells_before_cut(rows: Sequence[Sequence[str]], width: int) -> int | None:
    """How many whole cells the last row has, or None if it looks complete. `width` is that of the header."""
    *above, last = rows
    if len(last) < width:
        others_are_short = any(len(row) < width and sum(map(bool, row)) >= _FEWEST_CELLS for row in above)
        return None if others_are_short else len(last)
    if len(last) == width and _is_cut_short(last[-1], [row[width - 1] for row in above if len(row) >= width]):
        return width - 1
    return None


def _is_cut_short(cell: str, above: Sequence[str]) -> bool:
    """It is shorter than every cell above, and has the form of the start of one: `10` of `500`, `EU` of `EUR`."""
    # Empty cells above excuse an empty cell, but not a short one.
    others = [other.translate(_DIGITS_AS_NINES) for other in above if other or not cell]
    if len(others) < _FEWEST_ROWS or len(cell) >= min(map(len, others)):
        return False
    return any(other.startswith(cell.translate(_DIGITS_AS_NINES)) for other in others)
