"""Bytes as programs save them."""

import gzip
import io
import pickle
import random
import zipfile

import pytest

from consensus_dag.formats.reading.decode import decode
from tests.core.reading import edges, notices, refusal

TEXT = "Größe -> “Poids €”\nA -> B\n"


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_every_encoding_and_line_end_gives_the_same_text(encoding, end):
    assert decode(TEXT.replace("\n", end).encode(encoding)) == TEXT


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
def test_chinese_in_utf16_needs_no_mark(encoding):
    assert edges("天气 -> 客流一".encode(encoding)) == {"天气>客流一"}


def test_a_guessed_code_page_is_told_only_if_a_name_depends_on_it():
    assert 'Windows-1252. If "Größe"' in notices("Größe -> B".encode("cp1252"))
    assert notices("# Größe\nA -> B".encode("cp1252")) == ""


@pytest.mark.parametrize(("name", "encoding"), [("Погода", "cp1251"), ("天气预报", "gbk")])
def test_another_code_page_is_refused_rather_than_garbled(name, encoding):
    assert "Save it as UTF-8" in refusal(f"from,to\n{name},B".encode(encoding))


def test_one_windows_byte_does_not_garble_the_utf8_around_it():
    assert edges("Größe -> B # ".encode() + b"\x96") == {"Größe>B"}


@pytest.mark.parametrize(
    ("declared", "saved"),
    [
        ("windows-1251", "cp1251"),
        ("ISO-8859-5", "iso8859-5"),
        ("ISO-8859-1", "utf-8"),
        ("UTF-8", "utf-16"),
    ],
)
def test_xml_is_read_as_declared_unless_it_was_plainly_saved_otherwise(declared, saved):
    text = f'<?xml version="1.0" encoding="{declared}"?><graphml><graph><node id="Погода"/>'
    assert edges(f"{text}</graph></graphml>".encode(saved)) == {"Погода"}


def zipped(member):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr(member, "from,to\nA,B")
    return file.getvalue()


BINARIES = {
    "CSV UTF-8": zipped("xl/workbook.xml"),
    "Unpack": zipped("arcs.csv"),
    ".xls": bytes.fromhex("d0cf11e0a1b11ae1") + bytes(100),
    "image": b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR",
    "PDF": b"%PDF-1.7\n",
    "gzip": gzip.compress(b"A -> B", mtime=0),
    "write.csv": b"RDX3\nX\n\0\0\0\3",
    "pickle": pickle.dumps({"A": "B"}, protocol=4),
    "binary": random.Random(0).randbytes(3000),
    "cut short": "A -> B".encode("utf-16")[:-1],
}


@pytest.mark.parametrize("words", BINARIES)
def test_a_binary_file_is_told_what_to_save_instead(words):
    assert words in refusal(BINARIES[words])
