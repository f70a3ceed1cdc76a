import io
import zipfile
from email.message import EmailMessage

import pytest

from ingest import limits
from ingest.containers.unpacking import expand
from ingest.document import UnreadableError
from ingest.readers import read


def zipped(members):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return output.getvalue()


def outcomes(data):
    return {name: content if isinstance(content, bytes) else str(content) for name, content in expand("a", data)}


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
        ("MAX_ARCHIVE_BYTES", 1500, "too large"),
        ("MAX_ARCHIVE_MEMBERS", 2, "too many"),
        ("MAX_ARCHIVE_DEPTH", 1, "deep"),
    ],
)
def test_limits_hold_across_nested_archives(monkeypatch, limit, value, cause):
    monkeypatch.setattr(limits, limit, value)
    found = outcomes(zipped({"in": zipped({"1": b"x" * 500, "2": b"y" * 500})}))
    assert all(cause in str(content) for content in found.values())
    assert found


def test_a_mail_gives_its_attachments_too():
    message = EmailMessage()
    message["From"] = "desk@example.org"
    message.set_content("Attached.")
    message.add_attachment(b"%PDF-1.4", maintype="application", subtype="pdf", filename="n.pdf")
    assert outcomes(bytes(message)) == {"a": bytes(message), "a/n.pdf": b"%PDF-1.4"}
