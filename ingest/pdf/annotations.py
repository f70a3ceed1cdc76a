"""What lies on top of a PDF's page: stamps, notes, form fields and marks. A page's own text leaves them out."""

import ctypes
import html
import re
from collections.abc import Callable, Iterator
from contextlib import closing
from typing import Any, NamedTuple

import pypdfium2
import pypdfium2.raw as raw

from ingest.compose import CONTROL

#: A link only leads elsewhere, a pop-up shows its parent's text, and a pinned file is read as a file.
_SILENT = frozenset({raw.FPDF_ANNOT_LINK, raw.FPDF_ANNOT_POPUP, raw.FPDF_ANNOT_FILEATTACHMENT})
#: Kinds that change what the page says by being there, whatever comment they carry.
_MARKS = {
    raw.FPDF_ANNOT_STRIKEOUT: "text that is struck out",
    raw.FPDF_ANNOT_REDACT: "text that is marked for removal",
    raw.FPDF_ANNOT_INK: "handwriting",
    raw.FPDF_ANNOT_LINE: "a line drawn over it",
    raw.FPDF_ANNOT_POLYLINE: "a line drawn over it",
    raw.FPDF_ANNOT_SOUND: "a recording",
}
_SHAPES = frozenset({raw.FPDF_ANNOT_SQUARE, raw.FPDF_ANNOT_CIRCLE, raw.FPDF_ANNOT_POLYGON})
_STAMPS = frozenset({raw.FPDF_ANNOT_STAMP, raw.FPDF_ANNOT_WATERMARK})
_SWITCHES = frozenset({raw.FPDF_FORMFIELD_CHECKBOX, raw.FPDF_FORMFIELD_RADIOBUTTON})
_TAG = re.compile(r"<[^<>]*>")


class Annotation(NamedTuple):
    page: int
    #: Left, top, right and bottom, in points from the top left corner of the page as it is displayed.
    box: tuple[int, int, int, int]
    text: str
    #: What it shows that is not text, if a person has to see it: "handwriting".
    unreadable: str | None


def handles(page: pypdfium2.PdfPage) -> Iterator[Any]:
    """Each is closed when the next is asked for."""
    for index in range(raw.FPDFPage_GetAnnotCount(page)):
        if handle := raw.FPDFPage_GetAnnot(page, index):
            try:
                yield handle
            finally:
                raw.FPDFPage_CloseAnnot(handle)


def on(page: pypdfium2.PdfPage, number: int) -> list[Annotation]:
    """Those that say something and can be seen, on the screen or in print.

    PDFium does not say whether a layer is switched off, so an annotation in such a layer counts too.
    """
    found = []
    for handle in handles(page):
        kind = raw.FPDFAnnot_GetSubtype(handle)
        if kind in _SILENT or _is_hidden(handle) or _is_signature(page, handle) or not (box := _box(page, handle)):
            continue
        text, unreadable = _meaning(page, number, handle, kind)
        if text or unreadable:
            found.append(Annotation(number, box, text, unreadable))
    return found


def string(function: Callable[..., int], *arguments: object) -> str:
    """The answer of one of PDFium's functions that write UTF-16 to a buffer, on one line."""
    size = function(*arguments, None, 0)
    buffer = (ctypes.c_ushort * (size // 2 + 1))()
    function(*arguments, buffer, size)
    return _one_line(bytes(buffer).decode("utf-16-le", "replace"))


def _one_line(text: str) -> str:
    return " ".join(CONTROL.sub(" ", text).split())


def _entry(handle: Any, key: bytes) -> str:
    return string(raw.FPDFAnnot_GetStringValue, handle, key)


def _is_hidden(handle: Any) -> bool:
    flags = raw.FPDFAnnot_GetFlags(handle)
    is_only_for_screen = not flags & raw.FPDF_ANNOT_FLAG_PRINT
    return bool(flags & raw.FPDF_ANNOT_FLAG_HIDDEN or (flags & raw.FPDF_ANNOT_FLAG_NOVIEW and is_only_for_screen))


def _field_type(page: pypdfium2.PdfPage, handle: Any) -> int | None:
    return int(raw.FPDFAnnot_GetFormFieldType(page.formenv, handle)) if page.formenv else None


def _is_signature(page: pypdfium2.PdfPage, handle: Any) -> bool:
    return _field_type(page, handle) == raw.FPDF_FORMFIELD_SIGNATURE or _entry(handle, b"FT") == "Sig"


def _box(page: pypdfium2.PdfPage, handle: Any) -> tuple[int, int, int, int] | None:
    """The part that is on the page, if any is. A note is shown as an icon however small its rectangle."""
    rect = raw.FS_RECTF()
    raw.FPDFAnnot_GetRect(handle, rect)
    width, height = map(round, page.get_size())
    x, y = ctypes.c_int(), ctypes.c_int()
    xs, ys = [], []
    for corner in ((rect.left, rect.top), (rect.right, rect.bottom)):
        raw.FPDF_PageToDevice(page, 0, 0, width, height, 0, *corner, x, y)
        xs.append(min(max(x.value, 0), width))
        ys.append(min(max(y.value, 0), height))
    left, top, right, bottom = min(xs), min(ys), max(xs), max(ys)
    if raw.FPDFAnnot_GetSubtype(handle) in (raw.FPDF_ANNOT_TEXT, raw.FPDF_ANNOT_LINE):
        return left, top, max(right, left + 1), max(bottom, top + 1)
    return (left, top, right, bottom) if left < right and top < bottom else None


def _meaning(page: pypdfium2.PdfPage, number: int, handle: Any, kind: int) -> tuple[str, str | None]:
    """An annotation's text, and what else it shows. What it draws and what it stores may differ, so both count."""
    if _field_type(page, handle) in _SWITCHES:
        is_on = raw.FPDFAnnot_IsChecked(page.formenv, handle)
        name = string(raw.FPDFAnnot_GetFormFieldName, page.formenv, handle)
        value = string(raw.FPDFAnnot_GetFormFieldValue, page.formenv, handle)
        return f"{name}: {value}" if is_on else "", None
    stored = _entry(handle, b"Contents") or _one_line(html.unescape(_TAG.sub(" ", _entry(handle, b"RC"))))
    if kind == raw.FPDF_ANNOT_WIDGET:
        value = page.formenv and string(raw.FPDFAnnot_GetFormFieldValue, page.formenv, handle)
        stored = value or _entry(handle, b"V")
    drawn = _drawn_text(page, number, handle) if _draws(handle, raw.FPDF_PAGEOBJ_TEXT) else ""
    text = drawn if stored in drawn else stored if drawn in stored else f"{drawn} {stored}"
    if kind in _STAMPS and not drawn:
        return text, "a stamp without readable text"
    if kind in _SHAPES and raw.FPDFAnnot_GetValueType(handle, b"IC") == raw.FPDF_OBJECT_ARRAY:
        return text, "a filled shape drawn over it"
    return text, _MARKS.get(kind) or ("a picture laid over it" if _draws(handle, raw.FPDF_PAGEOBJ_IMAGE) else None)


def _draws(handle: Any, kind: int) -> bool:
    """Whether the annotation's appearance has an object of the kind, at any depth."""
    objects = [raw.FPDFAnnot_GetObject(handle, index) for index in range(raw.FPDFAnnot_GetObjectCount(handle))]
    while objects:
        item = objects.pop()
        found = raw.FPDFPageObj_GetType(item)
        if found == kind:
            return True
        if found == raw.FPDF_PAGEOBJ_FORM:
            objects += [raw.FPDFFormObj_GetObject(item, index) for index in range(raw.FPDFFormObj_CountObjects(item))]
    return False


def _drawn_text(page: pypdfium2.PdfPage, number: int, handle: Any) -> str:
    """PDFium gives text only for a page's content, so the annotation is made the sole content of a copy of its page."""
    own = raw.FPDFPage_GetAnnotIndex(page, handle)
    with closing(pypdfium2.PdfDocument.new()) as scratch:
        scratch.import_pages(page.pdf, [number - 1])
        with closing(scratch[0]) as copy:
            for item in list(copy.get_objects(max_depth=1)):
                copy.remove_obj(item)
            copy.gen_content()
            for index in reversed(range(raw.FPDFPage_GetAnnotCount(copy))):
                if index != own:
                    raw.FPDFPage_RemoveAnnot(copy, index)
            raw.FPDFPage_Flatten(copy, raw.FLAT_NORMALDISPLAY)
        with closing(scratch[0]) as flattened:
            return _one_line(flattened.get_textpage().get_text_range())
