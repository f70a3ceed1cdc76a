"""What a PDFium page draws besides text: the strokes that may be rules, and pictures."""

import ctypes
import struct
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

import pypdfium2
import pypdfium2.raw as raw

from ingest.pdf import calls
from ingest.sheet import Boxes, as_boxes

_THIN = 3.0
_MAX_FORM_DEPTH = 8
_MAX_SEGMENTS = 5000
_OUTLINED_TEXT_CURVES = 400

# PDFium writes an object's bounds here. Like PDFium, this is not thread-safe.
_BOX = struct.Struct("4f")
_BOUNDS = ctypes.create_string_buffer(_BOX.size)
_EDGES = [ctypes.byref(_BOUNDS, at) for at in range(0, _BOX.size, 4)]

_Box = tuple[float, float, float, float]


class Drawing(NamedTuple):
    #: Left, top, right and bottom in PDF space.
    strokes: Boxes
    #: The area of the pictures.
    pictured: float
    has_outlined_text: bool


def of(page: pypdfium2.PdfPage) -> Drawing:
    strokes: list[_Box] = []
    pictured, curves = 0.0, 0
    objects = list(calls.each(calls.page_object, page.raw, range(raw.FPDFPage_CountObjects(page.raw))))
    for item, kind, matrix in _leaves(objects, None, 0):
        left, bottom, right, top = _bounds(item, matrix)
        if min(right - left, top - bottom) < _THIN:  # some producers draw their rules as pictures
            strokes.append((left, top, right, bottom))
        elif kind == raw.FPDF_PAGEOBJ_IMAGE:
            pictured += (right - left) * (top - bottom)
        else:
            sides, curved = _path(item, matrix)
            strokes += sides
            curves += curved
    return Drawing(as_boxes(strokes), pictured, curves > _OUTLINED_TEXT_CURVES)


def _leaves(objects: list[Any], outer: Any, depth: int) -> Iterator[tuple[Any, int, Any]]:
    """Paths and pictures, each with the matrix of the forms that it lies in, if any."""
    for item, kind in zip(objects, map(calls.object_type, objects), strict=True):
        if kind == raw.FPDF_PAGEOBJ_TEXT:
            continue
        if kind in (raw.FPDF_PAGEOBJ_PATH, raw.FPDF_PAGEOBJ_IMAGE):
            yield item, kind, outer
        elif kind == raw.FPDF_PAGEOBJ_FORM and depth < _MAX_FORM_DEPTH:
            inner = [raw.FPDFFormObj_GetObject(item, index) for index in range(raw.FPDFFormObj_CountObjects(item))]
            yield from _leaves(inner, _matrix(item, outer), depth + 1)


def _matrix(item: Any, outer: Any) -> Any:
    own = raw.FS_MATRIX()
    raw.FPDFPageObj_GetMatrix(item, own)
    matrix = pypdfium2.PdfMatrix.from_raw(own)
    return matrix.multiply(outer) if outer else matrix


def _bounds(item: Any, matrix: Any) -> _Box:
    calls.object_bounds(item, *_EDGES)
    box = _BOX.unpack(_BOUNDS)
    return matrix.on_rect(*box) if matrix else box


def _path(path: Any, outer: Any) -> tuple[list[_Box], int]:
    """The box of each stroked straight segment or filled shape of a path, and the number of its curves."""
    fill, is_stroked = ctypes.c_int(), ctypes.c_int()
    raw.FPDFPath_GetDrawMode(path, fill, is_stroked)
    matrix = _matrix(path, outer)
    x, y = ctypes.c_float(), ctypes.c_float()
    shapes: list[list[tuple[float, float]]] = [[]]
    curves = 0
    for index in range(min(raw.FPDFPath_CountSegments(path), _MAX_SEGMENTS)):
        segment = raw.FPDFPath_GetPathSegment(path, index)
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        kind = raw.FPDFPathSegment_GetType(segment)
        curves += kind == raw.FPDF_SEGMENT_BEZIERTO
        if kind != raw.FPDF_SEGMENT_LINETO:
            shapes.append([])
        shapes[-1].append(matrix.on_point(x.value, y.value))
    if is_stroked.value:
        return [_box(side) for shape in shapes for side in pairwise(shape)], curves // 3
    return [_box(shape) for shape in shapes if len(shape) > 2 and not curves], curves // 3


def _box(points: Any) -> _Box:
    xs, ys = zip(*points, strict=True)
    return min(xs), max(ys), max(xs), min(ys)
