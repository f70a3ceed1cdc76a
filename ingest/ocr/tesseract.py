"""The tesseract program."""

import io
import os
import shutil
import subprocess
from functools import cache
from typing import NamedTuple

from PIL import Image

from ingest import limits
from ingest.document import OcrUnavailableError

LANGUAGES = ("ita", "deu", "eng")

_INSTALL = (
    "install it with `sudo apt-get install tesseract-ocr tesseract-ocr-ita tesseract-ocr-deu tesseract-ocr-eng` "
    "or `brew install tesseract tesseract-lang`"
)
_FIELDS = 12


class StripWord(NamedTuple):
    text: str
    left: int
    right: int
    middle: float
    confidence: float


def program() -> str:
    path = shutil.which("tesseract")
    if path is None:
        raise OcrUnavailableError(f"OCR needs the tesseract program; {_INSTALL}")
    if missing := [language for language in LANGUAGES if language not in _languages(path)]:
        raise OcrUnavailableError(f"OCR needs tesseract's data for {', '.join(missing)}; {_INSTALL}")
    return path


@cache
def _languages(path: str) -> list[str]:
    return _run([path, "--list-langs"], b"", limits.MAX_OCR_SECONDS).split()


def words(image: Image.Image, language: str, seconds: float) -> list[StripWord]:
    """The words of a picture that is one block of lines."""
    picture = io.BytesIO()
    image.save(picture, "PPM")
    options = [
        "-l",
        language,
        "--psm",
        "6",
        "--dpi",
        "300",
        "-c",
        "tessedit_create_tsv=1",
        "-c",
        "tessedit_do_invert=0",
    ]
    table = _run([program(), "stdin", "stdout", *options], picture.getvalue(), seconds)
    rows = [row for line in table.splitlines()[1:] if len(row := line.split("\t")) == _FIELDS and row[-1].strip()]
    return [
        StripWord(text.strip(), int(left), int(left) + int(width), int(top) + int(height) / 2, float(confidence))
        for *_, left, top, width, height, confidence, text in rows
    ]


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
