import pytest

from ingest.readers import read


@pytest.mark.parametrize(
    ("body", "text"),
    [
        ("<p>one\n two<br>three</p><p>four&nbsp;&amp; five", "one two\nthree\nfour & five"),
        ("lot 500<sup>1</sup> on 22<sup>nd</sup> , E<sub>cum</sub>", "lot 500¹ on 22nd, Ecum"),
        ('500<span style="vertical-align: super">2</span>', "500²"),
        ("<table><tr><th><p>A</p><p>B</p><td>1<tr><td>C<td>2</table>", "A\nB\t1\nC\t2"),
        ("<pre>10 0 -&gt; 20 1\n30 0 --> 60 1</pre>", "10 0 -> 20 1\n30 0 --> 60 1"),
        ("<math><mi>K</mi><mo>=</mo><mfrac><mi>V</mi><mi>N</mi></mfrac><annotation>x</annotation></math>", "K = V/N"),
        ("<math><mfrac><mrow><mi>S</mi> <mo>−</mo> <mi>D</mi></mrow><mi>S</mi></mfrac></math>", "(S-D)/S"),
        ("<math><msub><mi>A</mi> <mi>ex</mi></msub></math>", "Aex"),
        ("a<script>b</script><style>c</style><p hidden>d</p><p style='display: none'>e</p><!-- f -->", "a"),
        ("<del>11</del> 12", "12"),
        ("a</body></html> b", "a b"),
        ("a&#27;b&#30;c", "a b c"),
        ("<span class=a>5</span><span class=b>000</span>", "5000"),
    ],
)
def test_elements(body, text):
    assert read(f"<html><body>{body}".encode()).text == text


def test_a_site_is_dropped_and_its_notice_kept():
    page = """<!doctype html><title>Site</title><body class="nav-closed"><nav>Markets Find</nav>
    <div id="cookie-banner">Accept all</div><div class="page has-footer"><header>
    <div class="dbx-tagline-date__topline"><span class="a">Corporate actions</span><span class="b">Mar 03, 2031</span>
    </div><h1>Muster AG: Split</h1></header><div class="dbx-richtext"><p>R-factor: 0.5</p></div></div>
    <footer>Imprint 2040</footer>"""
    document = read(page.encode())
    assert document.text == "Corporate actions Mar 03, 2031\nMuster AG: Split\nR-factor: 0.5"
    assert [block.kind for block in document.blocks] == ["paragraph", "heading", "paragraph"]


def test_an_offset_points_at_the_right_occurrence():
    source = '<html>\r\n<script>"455"</script><nav>455</nav><p title="a>455">A &amp; B\r\n 455 <b>455</b></p>'
    document = read(source.encode())
    offsets = [document.locate(start, start + 3).offset for start in (6, 10)]
    assert offsets == [source.index("455 <b>"), source.index("455</b>")]


def test_a_cut_off_page_has_an_open_end():
    assert read(b"<html><p>lot 45").open_end
    assert not read(b"<html><p>lot 455</p>\n").open_end
