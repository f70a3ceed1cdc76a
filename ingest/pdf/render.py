"""Pages as pictures."""

import io
import math
from collections.abc import Iterator
from contextlib import closing, contextmanager

import pypdfium2
from PIL import Image, ImageOps

from ingest import limits
from ingest.document import UnreadableError
from ingest.pdf import pdfium
from ingest.readers import is_pdf

#: A picture is taken to show a page whose shorter side is that of A4, whatever resolution it claims.
_PAGE_WIDTH = 595


def page_image(data: bytes, page: int, scale: float) -> Image.Image:
    """Page `page`, counted from 1, of a PDF or a picture file as it is displayed, at `scale` pixels to the point."""
    if is_pdf(data):
        with pdfium.opened(data) as document:
            return rendered(document, page, scale)
    with picture(data) as frames:
        return frame(frames, page, scale)


def rendered(document: pypdfium2.PdfDocument, number: int, scale: float) -> Image.Image:
    if not 1 <= number <= len(document):
        raise UnreadableError(f"the PDF has no page {number}")
    with closing(document[number - 1]) as page:
        _check_pixels(math.prod(page.get_size()) * scale**2)
        image: Image.Image = page.render(scale=scale).to_pil().convert("RGB")
        return image


@contextmanager
def picture(data: bytes) -> Iterator[Image.Image]:
    try:
        with Image.open(io.BytesIO(data), formats=("PNG", "JPEG", "TIFF")) as image:
            yield image
    except Image.DecompressionBombError as error:
        raise UnreadableError(_too_large()) from error
    except (OSError, EOFError, SyntaxError, ValueError, TypeError) as error:
        raise UnreadableError("the image is cut off or damaged") from error


def frame(frames: Image.Image, number: int, scale: float) -> Image.Image:
    frames.seek(number - 1)
    _check_pixels(frames.width * frames.height)
    image = ImageOps.exif_transpose(frames)
    if image.has_transparency_data:
        image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    zoom = scale * _PAGE_WIDTH / min(image.size)
    _check_pixels(image.width * image.height * zoom**2)
    return image.convert("RGB").resize((round(image.width * zoom), round(image.height * zoom)))


def _check_pixels(pixels: float) -> None:
    if pixels > limits.MAX_IMAGE_PIXELS:
        raise UnreadableError(_too_large())


def _too_large() -> str:
    return f"the page is too large as an image: limit {limits.MAX_IMAGE_PIXELS // 1_000_000} million pixels"
