import pytest

from ingest.decoding import decode

TEXT = "Kontraktgröße – “società” 5 €\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_common_encodings(encoding):
    assert decode(TEXT.encode(encoding)) == TEXT


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_cut_in_mid_character_loses_only_that_character(encoding):
    assert decode("Größe 5 €".encode(encoding)[:-1]) == "Größe 5 "


def test_a_declared_charset_is_used():
    assert decode('<meta charset="iso-8859-15">5 €'.encode("iso-8859-15")).endswith("5 €")


@pytest.mark.parametrize(
    ("label", "encoding"), [("utf-8", "cp1252"), ("latin1", "utf-8"), ("latin1", "cp1252"), ("hex", "cp1252")]
)
def test_the_bytes_win_over_a_wrong_label(label, encoding):
    assert decode(f"<meta charset={label}>{TEXT}".encode(encoding)).endswith(TEXT)


def test_one_stray_byte_does_not_spoil_utf8():
    assert decode("Größe für ".encode() + b"\xe0 b") == "Größe für à b"
