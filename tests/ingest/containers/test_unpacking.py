import contextlib
import io
import random
import warnings
import zipfile

import pytest

from ingest import limits
from ingest.containers.unpacking import expand
from ingest.document import UnreadableError
from ingest.readers import read
from tests.ingest.containers.packing import PDF, holding, mail_with, outcomes, signed, zipped


def test_a_plain_file_gives_itself():
    assert outcomes(b"text") == {"a": b"text"}


def test_nested_members_are_named_by_their_path():
    data = zipped({"x/1.txt": b"1", "in.zip": zipped({"2.txt": b"2"}), "__MACOSX/x/._1.txt": b"", "x/": b""})
    assert outcomes(data) == {"a/in.zip/2.txt": b"2", "a/x/1.txt": b"1"}


def test_an_office_document_is_an_unsupported_type():
    data = zipped({"[Content_Types].xml": b"<Types/>", "word/document.xml": b"<w/>"})
    assert outcomes(data) == {"a": data}
    with pytest.raises(UnreadableError, match="unsupported file type"):
        read(data)


def test_a_damaged_member_does_not_take_the_others():
    found = outcomes(zipped({"1": b"first", "2": b"second"}).replace(b"first", b"worst"))
    assert "damaged" in found["a/1"]
    assert found["a/2"] == b"second"


def test_cut_off_empty_and_encrypted_archives_name_the_cause():
    data = zipped({"1": b"first"})
    locked = bytearray(data)
    locked[data.index(b"PK\x01\x02") + 8] |= 1
    assert "cut off" in outcomes(data[:-10])["a"]
    assert "empty" in outcomes(zipped({}))["a"]
    assert "password" in outcomes(bytes(locked))["a/1"]


@pytest.mark.parametrize(
    ("limit", "value", "cause"),
    [
        ("MAX_ARCHIVE_BYTES", 1200, "too large"),
        ("MAX_ARCHIVE_MEMBERS", 2, "too many"),
        ("MAX_ARCHIVE_DEPTH", 1, "deep"),
    ],
)
def test_limits_hold_across_nested_archives(monkeypatch, limit, value, cause):
    monkeypatch.setattr(limits, limit, value)
    *_, last = outcomes(zipped({"in": zipped({"1": b"x" * 500, "2": b"y" * 500})})).values()
    assert cause in last


def test_no_name_hides_a_member():
    names = ["n", "n (2)", "n", "N", "CON", "x\\y:z?.pdf", "../up", ".hidden", "late.tmp", "new\nline"]
    with zipfile.ZipFile(output := io.BytesIO(), "w") as archive, warnings.catch_warnings(action="ignore"):
        for number, name in enumerate(names):
            archive.writestr(name, b"%d" % number)
    found = outcomes(output.getvalue())
    assert sorted(found.values()) == [b"%d" % number for number in range(len(names))]
    assert {"a/x/y:z?.pdf", "a/new line"} < found.keys()


def test_containers_of_every_kind_nest():
    portfolio = holding(PDF)
    inner = mail_with(portfolio, filename="p.pdf")
    outer = mail_with(zipped({"m.eml": inner}), filename="z.zip")
    assert outcomes(zipped({"o.eml": outer}))["a/o.eml/z.zip/m.eml/p.pdf/n.pdf"] == PDF


@pytest.mark.parametrize(
    ("start", "kind"),
    [(b"\x78\x9f\x3e\x22", "winmail.dat"), (b"\xd0\xcf\x11\xe0", ".msg"), (bytes(257) + b"ustar\0", "tar")],
)
def test_a_container_that_is_not_opened_fails_by_name_even_with_a_pdf_in_sight(start, kind):
    data = start + holding(PDF)
    assert outcomes(data) == {"a": data}
    with pytest.raises(UnreadableError, match=f"unsupported file type.*{kind}"):
        read(data)


def damaged(data, chance):
    data = bytearray(data)
    for _ in range(chance.randrange(1, 6)):
        at = chance.randrange(len(data))
        piece = chance.choice([b"", b"*", b"*0*=", b"=?x?b?", b'"', b";", b"\n", b"\r", b"\0", b"\xff", b"(", b"--"])
        if chance.random() < 0.5:
            data[at] = chance.randrange(256)
        else:
            data[at : at + chance.randrange(4)] = piece
    return bytes(data[: chance.choice([None, None, chance.randrange(1, len(data))])])


@pytest.mark.parametrize(
    "whole",
    [
        mail_with(mail_with(b"Lot 455", filename="Größe.txt"), "message/rfc822", cte="8bit"),
        zipped({"m.eml": mail_with(b"Lot 455"), "in.zip": zipped({"1": b"one"})}),
        *(zipped({"é": b"one " * 9, "2": b"two"}, method) for method in (8, 12, 14)),
        signed(b"Content-Type: text/plain\n\nLot 455"),
    ],
    ids=["mail", "stored", "deflate", "bzip2", "lzma", "signed"],
)
def test_damage_gives_parts_or_named_failures_and_never_nothing(whole):
    chance = random.Random(14)
    for _ in range(250):
        parts = list(expand("a", damaged(whole, chance)))
        assert parts
        assert len({name.encode() for name, _ in parts}) == len(parts)
        for _, content in parts:
            if isinstance(content, bytes):
                with contextlib.suppress(UnreadableError):
                    assert read(content).text
