"""The tesseract program."""

import io
import os
import shutil
import subprocess
from functools import cache
from pathlib import Path
from typing import NamedTuple

from PIL import Image

from ingest import limits
from ingest.document import OcrUnavailableError

LANGUAGES = ("ita", "deu", "eng")

_INSTALL = (
    "install it with `sudo apt-get install tesseract-ocr tesseract-ocr-ita tesseract-ocr-deu tesseract-ocr-eng` "
    "or `brew install tesseract tesseract-lang`; on Windows, choose Italian and German in Tesseract's installer"
)
_FIELDS = 12
_PAGE_FIELD = 1


class StripWord(NamedTuple):
    text: str
    left: float
    right: float
    middle: float
    confidence: float


def program() -> str:
    path = shutil.which("tesseract") or next(filter(None, map(shutil.which, _windows_installations())), None)
    if path is None:
        raise OcrUnavailableError(f"OCR needs the tesseract program; {_INSTALL}")
    if missing := [language for language in LANGUAGES if language not in _languages(path)]:
        raise OcrUnavailableError(f"OCR needs tesseract's data for {', '.join(missing)}; {_INSTALL}")
    return path


def _windows_installations() -> list[str]:
    """Its installer does not put it on the PATH."""
    roots = {"PROGRAMFILES": "Tesseract-OCR", "LOCALAPPDATA": "Programs/Tesseract-OCR"}
    return [
        str(Path(os.environ[root], folder, "tesseract.exe")) for root, folder in roots.items() if root in os.environ
    ]


@cache
def _languages(path: str) -> list[str]:
    return _run([path, "--list-langs"], b"", limits.MAX_OCR_SECONDS).split()


def words(strips: list[tuple[Image.Image, float]], language: str, seconds: float) -> list[list[StripWord]]:
    """The words of each picture, which is one block of lines. It is read at its zoom, but places are in its pixels.

    The pictures go as the pages of one file, since starting tesseract takes as long as reading several lines.
    """
    first, *others = (
        image.resize((round(image.width * zoom), round(image.height * zoom)), Image.Resampling.BOX)
        for image, zoom in strips
    )
    first.save(pages := io.BytesIO(), "TIFF", save_all=True, append_images=others, compression="packbits")
    options = f"-l {language} --psm 6 --dpi 300 -c tessedit_create_tsv=1 -c tessedit_do_invert=0".split()
    table = _run([program(), "stdin", "stdout", *options], pages.getvalue(), seconds)
    rows = [row for line in table.splitlines()[1:] if len(row := line.split("\t")) == _FIELDS and row[-1].strip()]
    return [
        [_word(row, zoom) for row in rows if row[_PAGE_FIELD] == str(number)]
        for number, (_, zoom) in enumerate(strips, 1)
    ]


def _word(row: list[str], zoom: float) -> StripWord:
    *_, confidence, text = row
    left, top, width, height = (int(field) / zoom for field in row[-6:-2])
    return StripWord(text.strip(), left, left + width, top + height / 2, float(confidence))


def out_of_time() -> OcrUnavailableError:
    return OcrUnavailableError(f"OCR takes too long: limit {limits.MAX_OCR_SECONDS} s for a file")


def _run(command: list[str], given: bytes, seconds: float) -> str:
    # Files are read in parallel already, and tesseract's own threads would only fight over the cores.
    environment = os.environ | {"OMP_THREAD_LIMIT": "1"}
    try:
        done = subprocess.run(command, input=given, capture_output=True, timeout=seconds, env=environment, check=True)
    except subprocess.TimeoutExpired as error:
        raise out_of_time() from error
    except (OSError, subprocess.CalledProcessError) as error:
        raise OcrUnavailableError(f"the tesseract program failed ({error})") from error
    return done.stdout.decode("utf-8", "replace")
