"""Pages as pictures."""

import io
import math
from collections.abc import Iterator
from contextlib import closing, contextmanager

import numpy as np
import pypdfium2
from PIL import Image, ImageOps, TiffImagePlugin
from PIL.ExifTags import Base

from ingest import limits
from ingest.document import UnreadableError
from ingest.pdf import pdfium
from ingest.sniffing import is_pdf

#: A picture is taken to show a page whose shorter side is that of A4, whatever resolution it claims.
_PAGE_WIDTH = 595
#: The dots in a fax's line, by which one is known that does not state its resolution.
_FAX_WIDTH = 1728
_MOST_STRETCH = 5


def page_image(data: bytes, page: int, scale: float) -> Image.Image:
    """Page `page`, counted from 1, of a PDF or a picture file as it is displayed, at `scale` pixels to the point."""
    if is_pdf(data):
        with pdfium.opened(data) as document:
            return rendered(document, page, scale)
    with picture(data) as frames:
        return frame(frames, page, scale)


def rendered(document: pypdfium2.PdfDocument, number: int, scale: float, *, for_ocr: bool = False) -> Image.Image:
    """For OCR the page is grey, and without its annotations, which are read as text."""
    if not 1 <= number <= len(document):
        raise UnreadableError(f"the PDF has no page {number}")
    with closing(document[number - 1]) as page:
        _check_pixels(math.prod(page.get_size()) * scale**2)
        bitmap = page.render(scale=scale, draw_annots=not for_ocr, may_draw_forms=not for_ocr, grayscale=for_ocr)
        image: Image.Image = bitmap.to_pil().convert("L" if for_ocr else "RGB")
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
    stretch = _pixel_height(frames)
    image = _eight_bits(ImageOps.exif_transpose(frames))
    if image.has_transparency_data:
        image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    width, height = image.width, image.height * stretch
    zoom = scale * _PAGE_WIDTH / min(width, height)
    _check_pixels(width * height * zoom**2)
    return image.convert("RGB").resize((round(width * zoom), round(height * zoom)))


def _pixel_height(image: Image.Image) -> float:
    """In pixel widths, once the picture is upright. A fax of normal quality has 204 by 98 dots to the inch."""
    if isinstance(image, TiffImagePlugin.TiffImageFile):  # Its `info` keeps what earlier frames said.
        across, down = (float(image.tag_v2.get(tag, 0)) for tag in (Base.XResolution, Base.YResolution))
    else:
        across, down = image.info.get("dpi") or image.info.get("aspect") or image.info.get("jfif_density") or (0, 0)
    if not (across > 0 and down > 0 and 1 / _MOST_STRETCH < across / down < _MOST_STRETCH):
        return 2 if image.width == _FAX_WIDTH and image.height < 0.8 * _FAX_WIDTH else 1
    is_on_its_side = image.getexif().get(Base.Orientation) in (5, 6, 7, 8)
    return float(down / across if is_on_its_side else across / down)


def _eight_bits(image: Image.Image) -> Image.Image:
    """Pillow would cut deeper greys off at 255, which leaves a white page. Scanners fill 10, 12 or all 16 bits."""
    if not image.mode.startswith(("I", "F")):
        return image
    levels = np.asarray(image, dtype=np.float32).clip(0)
    return Image.fromarray((levels * (255 / (levels.max() or 1))).astype(np.uint8))


def _check_pixels(pixels: float) -> None:
    if pixels > limits.MAX_IMAGE_PIXELS:
        raise UnreadableError(_too_large())


def _too_large() -> str:
    return f"the page is too large as an image: limit {limits.MAX_IMAGE_PIXELS // 1_000_000} million pixels"
