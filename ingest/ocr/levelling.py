"""Turning a page by a few degrees. Two shears do that in half the time of Pillow's rotation, for a usual skew."""

import math
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from PIL import Image

#: The parts of a pixel by which a row can move.
_STEPS = 8
_WHITE = 255


def levelled(image: Image.Image, degrees: float) -> Image.Image:
    """A grey picture, turned anticlockwise about its centre. White comes in at the edges."""
    angle = math.radians(degrees)
    across = _sheared(np.asarray(image), -math.tan(angle))
    return Image.fromarray(_sheared(across.T, math.sin(angle) * math.cos(angle)).T)


def _sheared(pixels: NDArray[np.uint8], slope: float) -> NDArray[np.uint8]:
    """Each row is moved left by `slope` times its distance below the middle."""
    height, width = pixels.shape
    shifts = np.rint((np.arange(height) - (height - 1) / 2) * slope * _STEPS).astype(int)
    if not shifts.any():
        return pixels
    margin = int(np.abs(shifts).max()) // _STEPS + 2
    padded = np.pad(pixels, ((0, 0), (margin, margin)), constant_values=_WHITE)
    moved = np.empty_like(pixels)
    for top, bottom in pairwise([0, *(np.flatnonzero(np.diff(shifts)) + 1).tolist(), height]):
        whole, part = divmod(int(shifts[top]), _STEPS)
        band = padded[top:bottom, margin + whole : margin + whole + width + 1].astype(np.uint16)
        moved[top:bottom] = (band[:, :-1] * (_STEPS - part) + band[:, 1:] * part + _STEPS // 2) // _STEPS
    return moved
