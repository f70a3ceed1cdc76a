import numpy as np
import pytest
from PIL import Image, ImageDraw

from ingest.ocr import ink
from ingest.ocr.levelling import levelled


def page():
    image = Image.new("L", (600, 800), 255)
    for left, top in ((100, 100), (480, 130), (300, 400), (120, 680)):
        ImageDraw.Draw(image).rectangle((left, top, left + 20, top + 20), fill=0)
    return image


@pytest.mark.parametrize("degrees", [-5, -0.6, 0.03, 2])
def test_ink_lands_where_a_true_rotation_puts_it(degrees):
    rotated = page().rotate(degrees, Image.Resampling.BILINEAR, fillcolor=255)
    ours, true = (np.array(ink.blots(ink.of(image))) for image in (levelled(page(), degrees), rotated))
    assert ours.shape == (4, 4)
    assert np.abs(ours - true).max() <= 2


def test_a_level_page_is_left_as_it_is():
    assert levelled(page(), 0).tobytes() == page().tobytes()
