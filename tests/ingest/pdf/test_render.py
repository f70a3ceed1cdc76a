import io

import numpy as np
import pytest
from PIL import Image

from ingest.pdf.render import page_image


def saved(image, kind, **options):
    image.save(output := io.BytesIO(), kind, **options)
    return output.getvalue()


@pytest.mark.parametrize(
    ("kind", "options"),
    [("TIFF", {"dpi": (204, 98)}), ("PNG", {"dpi": (204, 98)}), ("JPEG", {"dpi": (204, 98)}), ("TIFF", {})],
)
def test_the_pixels_of_a_fax_are_squared(kind, options):
    page = page_image(saved(Image.new("L", (1728, 1146)), kind, **options), 1, 1)
    assert page.size == pytest.approx((595, 810), abs=25)


def test_each_page_of_a_fax_has_its_own_resolution():
    fine = Image.new("1", (1728, 2292))
    fine.encoderinfo = {"dpi": (204, 196)}
    fax = saved(Image.new("1", (1728, 1146)), "TIFF", dpi=(204, 98), save_all=True, append_images=[fine])
    assert page_image(fax, 1, 1).size == page_image(fax, 2, 1).size == (595, 821)


@pytest.mark.parametrize(("kind", "dtype", "white"), [("PNG", "<u2", 65535), ("TIFF", ">u2", 4095), ("TIFF", "f4", 1)])
def test_deep_greys_keep_their_ink(kind, dtype, white):
    levels = np.full((842, 595), white, dtype)
    levels[:100] = white / 5
    page = page_image(saved(Image.fromarray(levels), kind), 1, 1).convert("L")
    assert page.getextrema() == pytest.approx((51, 255), abs=1)
