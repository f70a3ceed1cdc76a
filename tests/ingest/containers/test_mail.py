import base64
import io
from email.message import EmailMessage

import pytest
from PIL import Image

from ingest.document import UnreadableError
from ingest.readers import read
from tests.ingest.containers.packing import PDF, mail_with, outcomes, signed

MAIL = mail_with(PDF, "application/pdf", filename="n.pdf")
DISPOSITION = b'Content-Disposition: attachment; filename="n.pdf"\n'


def picture(*size):
    Image.new("L", size).save(output := io.BytesIO(), "PNG")
    return output.getvalue()


def test_a_mail_gives_its_body_and_its_attachments():
    assert outcomes(MAIL) == {"a": MAIL, "a/n.pdf": PDF}
    assert read(MAIL).text == "See the file."


@pytest.mark.parametrize(
    "data",
    [
        b"\xef\xbb\xbf" + MAIL,
        b"\r\n" + MAIL.replace(b"\n", b"\r\n"),
        MAIL.decode().encode("utf-16"),
        b"From desk@example.org Mon Jan  5 10:00:00 2026\n" + MAIL,
        b"1234      \n" + MAIL,
        b"X-scan.example/1: clean\n" + MAIL,
        b"Subject: a line that has\nlost its indent\n" + MAIL,
        b"Subject: Gr\xf6\xdfe =?x?q?=\nTo: <@;\n" + MAIL,
        MAIL.replace(b"Content-Type: multipart", b"CONTENT-TYPE:\n\tMultipart"),
        MAIL.replace(b"base64", b"BASE64 "),
        MAIL.replace(b"attachment;", b"inline;"),
        MAIL.replace(b'filename="n.pdf"', b"filename*"),
        MAIL.replace(b'filename="n.pdf"', b"filename*0*=x''a; filename*=b"),
        MAIL.replace(b"n.pdf", b"=?nonsense?b?AAA?="),
        MAIL.replace(DISPOSITION, b""),
        MAIL.replace(DISPOSITION, b"").replace(b"Content-Type: application/pdf\n", b""),
        mail_with(PDF, cte="quoted-printable"),
        mail_with(PDF, cte="8bit"),
    ],
    ids=lambda _: "",
)
def test_the_attachment_is_found_however_the_mail_is_written(data):
    assert list(outcomes(data).values()) == [data, PDF]
    assert read(data).text == "See the file."


@pytest.mark.parametrize("line_end", [b"\n", b"\r\n", b"\r", b" \n", b"\t \r\n"])
def test_a_soft_line_break_joins_its_word_however_the_line_ends(line_end):
    lines = [b"Content-Transfer-Encoding: quoted-printable", b"The lot is 4=", b"55 and the factor 1=2E1"]
    assert read(lines[0] + line_end.strip(b" \t") * 2 + line_end.join(lines[1:])).text == (
        "The lot is 455 and the factor 1.1"
    )


@pytest.mark.parametrize(
    "parameter",
    [b"filename*=utf-8''Gr%C3%B6%C3%9Fe", b'filename="=?iso-8859-1?q?Gr=F6=DFe?="', b"filename=Gr\xf6\xdfe"],
)
def test_names_are_decoded(parameter):
    assert outcomes(MAIL.replace(b'filename="n.pdf"', parameter))["a/Größe"] == PDF


@pytest.mark.parametrize("encoding", ["8bit", "base64"])
def test_a_forwarded_mail_is_unpacked(encoding):
    assert outcomes(mail_with(MAIL, "message/rfc822", cte=encoding))["a/part-2/n.pdf"] == PDF


def test_each_mail_of_a_mailbox_is_read():
    found = outcomes((b"From desk@example.org Mon Jan  5 10:00:00 2026\n" + MAIL + b"\n") * 2)
    assert found["a/mail-1.eml/n.pdf"] == found["a/mail-2.eml/n.pdf"] == PDF


@pytest.mark.parametrize("charset", ["iso-8859-15", "utf-7", "utf-16"])
def test_a_text_is_read_in_the_charset_that_the_mail_gives(charset):
    data = mail_with("Größe: 5 €".encode(charset), f"text/plain; charset={charset}", filename="n.txt")
    assert read(outcomes(data)["a/n.txt"]).text == "Größe: 5 €"


@pytest.mark.parametrize("body", ["", " \n"])
def test_an_empty_body_is_no_part(body):
    assert outcomes(mail_with(PDF, body=body)) == {"a/part-1": PDF}


def test_a_mail_with_nothing_in_it_says_so():
    data = b"MIME-Version: 1.0\nSubject: notice\n\n"
    assert outcomes(data) == {"a": data}
    with pytest.raises(UnreadableError, match="neither text nor an attachment"):
        read(data)


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        (b"\x30\x82", "application/pkcs7-signature"),
        (b"sig", "application/pgp-signature"),
        (b"<html><style>p {}</style><body>&nbsp;<br></body></html>", "text/html"),
        (picture(180, 60), "image/png"),
    ],
    ids=["s/mime", "pgp", "blank page", "logo"],
)
def test_signatures_and_logos_are_no_parts(content, kind):
    assert list(outcomes(mail_with(content, kind))) == ["a"]


def test_a_page_that_is_pasted_into_the_body_is_a_part():
    page = picture(800, 1100)
    assert outcomes(mail_with(page, "image/png", disposition="inline", cid="<1>"))["a/part-2"] == page


@pytest.mark.parametrize(
    ("plain", "count"), [("*Lot* 455 [image: logo] <https://example.org/x>", 1), ("Lot 455 is withdrawn", 2)]
)
def test_the_plain_twin_of_an_html_body_is_read_only_if_it_says_more(plain, count):
    message = EmailMessage()
    message.set_content(plain)
    message.add_alternative("<p><b>L</b>ot</p><p>455</p>", subtype="html")
    assert read(bytes(message)).text == "Lot\n455"
    assert len(outcomes(bytes(message))) == count


def test_offsets_count_from_the_start_of_a_file_that_is_not_encoded():
    data = b"X-a.b: 1\nContent-Type: text/plain\n\nLot 455\n"
    assert read(data).locate(4, 7).offset == data.index(b"455")


def test_a_mail_that_is_signed_as_a_whole_is_opened():
    header = b"Content-Type: application/pkcs7-mime; name=smime.p7m\nContent-Transfer-Encoding: base64\n\n"
    assert outcomes(header + base64.encodebytes(signed(MAIL)))["a/smime.p7m/signed/n.pdf"] == PDF


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (MAIL[:-400], "cut off"),
        (MAIL.replace(b"base64", b"x-yenc"), "unknown encoding"),
        (MAIL.replace(b'boundary="', b'boundary="other'), "cannot be told apart"),
        (mail_with(b"Version: 1", "application/pgp-encrypted"), "encrypted"),
        (mail_with(signed(b"secret").replace(b"\x01\x07\x02", b"\x01\x07\x03")), "encrypted"),
        (mail_with(b"...", "message/partial"), "split message"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_had_fails_by_name(data, cause):
    assert any(cause in content for content in outcomes(data).values() if isinstance(content, str))


def test_a_mail_that_is_taken_for_text_does_not_lose_its_attachment_in_silence():
    with pytest.raises(UnreadableError, match="holds an encoded file"):
        read(b"Saved from the archive\n\n" + MAIL)
