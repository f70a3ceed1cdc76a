import unicodedata
from email.message import EmailMessage

import pytest

from ingest.readers import read


def text_of(source):
    return read(source.encode()).text


@pytest.mark.parametrize(
    ("source", "text"),
    [
        (
            "## Title\n\n**bold** and *slanted* [here](http://a.b) <http://c.d>",
            "Title\nbold and slanted here http://c.d",
        ),
        ("| A | B |\n|---|:-:|\n| 1 | 2 |", "A\tB\n1\t2"),
        ("<b>LOT</b>\t<p>one</p> <p>A &amp; B</p>", "LOT\tone\nA & B"),
        ("lot 500 <sup>1</sup>, 500¹, 500$^{1}$, 3 <sup>rd</sup> , x", "lot 500¹, 500¹, 500¹, 3rd, x"),
        (r"$A_{ex}=200 \times \frac{1}{K} = 40$", "Aex = 200 × 1/K = 40"),
        (r"$$R = \frac{S - D}{S \cdot \text{n}} = 0{,}9$$", "R = (S - D)/(S · n) = 0,9"),
        (r"\(K = \dfrac{P_{\mathrm{ex}}}{P_{cum}}\)", "K = Pex/Pcum"),
        (r"$K = \frac{V}{N} = 1", "K = V/N = 1"),
        ("𝑨𝒆𝒙 = 𝟓, ﬁnal\xa0lot\u200b, Kon\xadtrakt", "Aex = 5, final lot, Kontrakt"),
        (unicodedata.normalize("NFD", "società Größe"), "società Größe"),
        ("100/7=14 , 2857 and\n100/7 = 14, 2857", "100/7 = 14,2857 and\n100/7 = 14,2857"),
        ("a\r\nb\rc\x1b", "a\nb\nc"),
        (
            "Kontrakt-\ngröße, ex-\ndate, Eurex-\nOptionen, Kauf-\nund",
            "Kontraktgröße, ex-date, Eurex-Optionen, Kauf-\nund",
        ),
        ("> one\n> > two\n>\n> three", "one\ntwo\nthree"),
    ],
)
def test_markup_and_characters(source, text):
    assert text_of(source) == text


@pytest.mark.parametrize(
    "source",
    [
        "10 0 -> 20 1 --> 3 <- 4",
        "a < b and c > d",
        "$5 or $6",
        "2*3*4 and 5 * 6 * 7",
        "a_b_c",
        "[NAME] (x)",
        "R&D; <none>",
    ],
)
def test_what_only_looks_like_markup_stays(source):
    assert text_of(source) == source


@pytest.mark.parametrize(
    "header",
    [
        "From: a@b.c\nTo: d@e.f\nDate: 1 May 2031\nSubject: Fwd: split\n of shares\n\n",
        "Von: Desk\r\nGesendet: 1. Mai 2031\r\nAn: Ops\r\nBetreff: WG: Split\r\n",
        "---------- Forwarded message ---------\nDa: Desk\nData: 1 maggio 2031\nOggetto: I: avviso\n\n",
    ],
)
def test_a_mail_header_is_dropped(header):
    assert text_of(header + "AVVISO n.1\nOggetto : IDEM\n") == "AVVISO n.1\nOggetto : IDEM"


@pytest.mark.parametrize("top", ["", "circular 1/31\n"])
def test_a_notices_own_date_and_subject_stay(top):
    source = f"{top}Date: 1 May 2031\nSubject: Split"
    assert text_of(source + "\n\nText") == source + "\nText"


@pytest.mark.parametrize("encoding", ["quoted-printable", "base64"])
def test_an_encoded_mail(encoding):
    message = EmailMessage()
    message["From"], message["Subject"] = "a@b.c", "Split"
    body = "Größe = 5 " * 20
    message.set_content(body, charset="iso-8859-1", cte=encoding)
    assert read(bytes(message)).text == body.strip()


def test_open_end():
    assert read(b"lot 45").open_end
    assert not read(b"lot 455\n").open_end
