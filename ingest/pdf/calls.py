"""The functions of PDFium that run for every glyph or shape, without the checks that ctypes makes on their arguments.

The checks cost four times as much as the call. Without them, whatever is not an `int` must be a pointer or a `byref`.
"""

import ctypes
from collections.abc import Iterable, Iterator
from itertools import repeat, starmap
from typing import Any

import pypdfium2.raw as raw


def _unchecked(function: Any, *, answers: bool = True) -> Any:
    """`answers=False` is for a function that writes through its pointers. To skip its result saves a tenth."""
    prototype = ctypes.PYFUNCTYPE(function.restype if answers else None)
    unchecked = prototype(ctypes.cast(function, ctypes.c_void_p).value or 0)
    unchecked.argtypes = None  # type: ignore[assignment]
    return unchecked


def each(function: Any, handle: Any, *columns: Iterable[Any]) -> Iterator[Any]:
    """`function(handle, ...)` for each row of arguments. `map` is slower, as it makes a tuple for each call."""
    return starmap(function, zip(repeat(handle), *columns, strict=False))


glyph_code = _unchecked(raw.FPDFText_GetUnicode)
glyph_box = _unchecked(raw.FPDFText_GetLooseCharBox, answers=False)
glyph_origin = _unchecked(raw.FPDFText_GetCharOrigin, answers=False)
glyph_matrix = _unchecked(raw.FPDFText_GetMatrix, answers=False)
glyph_size = _unchecked(raw.FPDFText_GetFontSize)
is_unmapped = _unchecked(raw.FPDFText_HasUnicodeMapError)

page_object = _unchecked(raw.FPDFPage_GetObject)
object_type = _unchecked(raw.FPDFPageObj_GetType)
object_bounds = _unchecked(raw.FPDFPageObj_GetBounds, answers=False)
