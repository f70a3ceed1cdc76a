"""A picture of a page as blots of ink: straightened, and with its rules lifted out."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import Image

Mask = NDArray[np.bool_]
Integers = NDArray[np.intp]

# In pixels at 300 to the inch.
_BORDER = 25
_SPECK = 8
_LONG = 130
_TALL = 45
_RULE_PIECE = (50, 34)
_THIN = 9
_MAX_SKEW = 5.0


class Blot(NamedTuple):
    """The box of connected ink."""

    left: int
    top: int
    right: int
    bottom: int

    @property
    def width(self) -> int:
        return self.right - self.left

    @property
    def height(self) -> int:
        return self.bottom - self.top

    @property
    def middle(self) -> float:
        return (self.top + self.bottom) / 2

    @staticmethod
    def round(blots: "list[Blot]") -> "Blot":
        lefts, tops, rights, bottoms = zip(*blots, strict=True)
        return Blot(min(lefts), min(tops), max(rights), max(bottoms))


def of(image: Image.Image) -> Mask:
    """Where the ink is, by Otsu's threshold, without the shadow that a scanner leaves along the edges."""
    counts = np.array(image.histogram(), dtype=float)
    dark, dark_sum = np.cumsum(counts), np.cumsum(counts * np.arange(256))
    spread = (dark_sum[-1] * dark / dark[-1] - dark_sum) ** 2 / np.maximum(dark * (dark[-1] - dark), 1)
    best = np.flatnonzero(spread >= 0.999 * spread.max())
    threshold = min(int(best[len(best) // 2]), 200)
    is_blank = dark[threshold] > dark[-1] / 2  # The threshold has found the darker half of the paper.
    ink: Mask = np.asarray(image) <= (99 if is_blank else threshold)
    ink[:_BORDER] = ink[-_BORDER:] = ink[:, :_BORDER] = ink[:, -_BORDER:] = False
    return ink


def skew(ink: Mask) -> float:
    """The degrees anticlockwise that make the lines level: those at which ink falls into the sharpest rows."""
    y, x = np.nonzero(ink[:, ::6])
    if not len(y):
        return 0.0

    def sharpness(degrees: float) -> float:
        rows = np.rint(y - 6 * x * np.tan(np.radians(degrees))).astype(np.intp)
        return float(np.square(np.bincount(rows - rows.min())).sum())

    coarse = max(np.arange(-_MAX_SKEW, _MAX_SKEW + 0.1, 0.25).tolist(), key=sharpness)
    return float(max(np.arange(coarse - 0.24, coarse + 0.25, 0.03).tolist(), key=sharpness))


def _runs(ink: Mask) -> tuple[Integers, Integers, Integers]:
    """The row, start and end of each horizontal stretch of ink."""
    inked = np.flatnonzero(ink.any(axis=1))
    changes = np.diff(np.ascontiguousarray(ink[inked]), axis=1, prepend=False, append=False)
    rows, edges = np.divmod(np.flatnonzero(changes), changes.shape[1])  # far quicker than `nonzero` in two dimensions
    return inked[rows[::2]], edges[::2], edges[1::2]


def _labelled(rows: Integers, starts: Integers, ends: Integers, width: int) -> Integers:
    """For each run, the first of the runs that it is connected to."""
    stride = width + 2
    first = np.searchsorted(rows * stride + ends, (rows - 1) * stride + starts)
    count = np.maximum(np.searchsorted(rows * stride + starts, (rows - 1) * stride + ends, side="right") - first, 0)
    lower = np.repeat(np.arange(len(rows)), count)
    upper = np.repeat(first - np.cumsum(count) + count, count) + np.arange(count.sum())
    labels = np.arange(len(rows))
    while (labels[lower] != labels[upper]).any():
        one, other = labels[lower], labels[upper]
        np.minimum.at(labels, np.maximum(one, other), np.minimum(one, other))
        while (labels[labels] != labels).any():
            labels = labels[labels]
    return labels


def blots(ink: Mask) -> list[Blot]:
    rows, starts, ends = _runs(ink)
    firsts, labels = np.unique(_labelled(rows, starts, ends, ink.shape[1]), return_inverse=True)
    left, right, bottom = starts[firsts], ends[firsts], rows[firsts]
    np.minimum.at(left, labels, starts)
    np.maximum.at(right, labels, ends)
    np.maximum.at(bottom, labels, rows)
    boxes = np.column_stack([left, rows[firsts], right, bottom + 1])
    return [Blot(*box) for box in boxes[np.bincount(labels, ends - starts, len(firsts)) >= _SPECK].tolist()]


def rules(ink: Mask) -> tuple[list[Blot], Mask]:
    """The boxes of the drawn rules, and the ink that is left without them."""
    frames = np.zeros_like(ink)
    for blot in blots(ink):
        is_grid = blot.width > _LONG and (blot.height > _TALL or blot.height < _THIN)
        if is_grid or (blot.height > 1.3 * _TALL and blot.width < _THIN):
            frames[max(blot.top - 1, 0) : blot.bottom + 1, max(blot.left - 1, 0) : blot.right + 1] = True
    frames &= ink
    level = _straight(frames, _RULE_PIECE[0], _LONG)
    upright = _straight(frames.T, _RULE_PIECE[1], _TALL).T
    found = [blot for blot in blots(level) if blot.height < 2 * _THIN]
    found += [blot for blot in blots(upright) if blot.width < 2 * _THIN and _is_side(blot, level)]
    lifted = np.zeros_like(ink)
    for blot in found:
        box = np.s_[blot.top : blot.bottom, blot.left : blot.right]
        lifted[box] |= (level if blot.width > blot.height else upright)[box]
    return found, ink & ~lifted


def _straight(ink: Mask, piece: int, whole: int) -> Mask:
    """Long horizontal strokes, thickened by a pixel since a scanned line wavers."""
    rows, starts, ends = _runs(_thickened(ink, axis=0))
    is_long = ends - starts > piece
    rows, starts, ends = rows[is_long], starts[is_long], ends[is_long]
    labels = _labelled(rows, starts, ends, ink.shape[1])
    longest = np.zeros(len(rows), dtype=np.intp)
    np.maximum.at(longest, labels, ends - starts)
    strokes = np.zeros_like(ink)
    for row, start, end in np.column_stack([rows, starts, ends])[longest[labels] > whole].tolist():
        strokes[max(row - 1, 0) : row + 2, start:end] = True
    return strokes


def _thickened(ink: Mask, axis: int) -> Mask:
    return ink | np.roll(ink, 1, axis) | np.roll(ink, -1, axis)


def _is_side(blot: Blot, level: Mask) -> bool:
    """A short upright stroke is a rule only if it meets level ones at both ends; otherwise it is a tall letter."""
    ends = (blot.top + 1, blot.bottom - 2)
    return blot.height > 1.3 * _TALL or all(level[y, blot.left : blot.right].any() for y in ends)


def cleaned(image: Image.Image, ink: Mask) -> Image.Image:
    """The picture with white paper wherever there is no ink nearby."""
    near = _thickened(_thickened(ink, axis=0), axis=1)
    return Image.fromarray(np.where(near, np.asarray(image), np.uint8(255)))
