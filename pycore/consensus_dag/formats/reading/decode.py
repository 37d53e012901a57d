"""Bytes to text."""

import codecs
import re
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

from consensus_dag.formats.reading.foreign import refuse_binary
from consensus_dag.model.errors import InputError
from consensus_dag.model.limits import MAX_FILE_BYTES
from consensus_dag.model.prose import quoted

# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32",
    codecs.BOM_UTF32_BE: "UTF-32",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
}
# Only character sets: Python also has codecs such as `punycode` and `unicode_escape`.
_DECLARED = re.compile(
    rb"""\s*+<\?xml[^>]{0,80}?encoding\s*+=\s*+["']"""
    rb"((?:iso|latin|windows|cp|gb|big5|euc|shift|sjis|koi8|mac|tis)[\w-]{0,20})",
    re.IGNORECASE,
)
_HIGH_BYTES = range(0x80, 0x100)
_WINDOWS = {byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in _HIGH_BYTES}
_WINDOWS_TABLE = "".join(_WINDOWS.get(byte, chr(byte)) for byte in range(0x100))
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1a\x1c-\x1f]")
_SAMPLE = 4096


class Decoded(NamedTuple):
    """`guessed` says that nothing in the file named its code page."""

    text: str
    guessed: bool = False


def decode(content: bytes | str) -> str:
    """Text with no byte-order mark and with `\\n` for every line end."""
    return decoded(content).text


def decoded(content: bytes | str) -> Decoded:
    if len(content) > MAX_FILE_BYTES:
        raise InputError(f"The file is larger than {MAX_FILE_BYTES >> 20} MB, which is the limit.")
    text, guessed = Decoded(content) if isinstance(content, str) else _characters(content)
    # DOS tools end a file with Ctrl-Z, and some programs pad it with zeros.
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    if "\r" in text:
        # Python's csv module doubles the \r on Windows unless it is told not to.
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "\x00" in text or (guessed and len(_CONTROL.findall(text, 0, _SAMPLE)) > 2):
        raise InputError(
            "This is a binary file, not text. Export the graph from its program as text: "
            "an edge table in CSV, DOT or BIF, for example."
        )
    return Decoded(text, guessed)


def _characters(data: bytes) -> Decoded:
    refuse_binary(data)
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    if wide := marked or _unmarked_utf16(data[:_SAMPLE].rstrip(b"\x00")):
        try:
            return Decoded(data.decode(wide))
        except UnicodeDecodeError:
            cause = f"The file starts as {wide[:6]} text, but it is damaged or cut short."
            raise InputError(f"{cause} Save it again, as UTF-8.") from None
    # Valid UTF-8 overrides a declaration, which an editor that converts a file leaves as it was.
    data = data.removeprefix(codecs.BOM_UTF8)
    with suppress(UnicodeDecodeError):
        return Decoded(data.decode())
    if declared := _DECLARED.match(data):
        with suppress(LookupError, UnicodeDecodeError):
            codec = codecs.lookup(declared[1].decode()).name
            return Decoded(_windows(data) if codec == "iso8859-1" else data.decode(codec))
    valid = data.decode(errors="ignore")
    strays = len(data) - len(valid.encode())
    if len(valid) - len(valid.encode("ascii", "ignore")) < strays:
        return Decoded(_windows(data), guessed=True)
    # UTF-8, into which something from a Windows program was pasted.
    escapes = {0xDC00 + byte: letter for byte, letter in _WINDOWS.items()}
    return Decoded(data.decode(errors="surrogateescape").translate(escapes), guessed=True)


def _windows(data: bytes) -> str:
    return codecs.charmap_decode(data, "strict", _WINDOWS_TABLE)[0]


def _unmarked_utf16(head: bytes) -> str | None:
    """Every format has ASCII signs, and in UTF-16 their zero bytes all fall on one side."""
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) <= max(3 * min(even, odd), len(head) // 40):
        return None
    name = "UTF-16-BE" if even > odd else "UTF-16-LE"
    return None if _CONTROL.search(head.decode(name, "ignore")) else name


def code_page_notice(names: Iterable[str]) -> str | None:
    """What to say of names that were decoded by a guess. Plain gibberish is refused."""
    touched = [name for name in names if not name.isascii()]
    for name in touched:
        if re.search(r"[\x80-\xff]{4}|[\x80-\x9f]", name):
            raise InputError(
                f"The file is not UTF-8, and as Windows-1252 it has the name {quoted(name)}, so "
                "it seems to use another code page. Save it as UTF-8."
            )
    if not touched:
        return None
    return (
        f"The file is not UTF-8, so it is read as Windows-1252. If {quoted(touched[0])} is "
        "misspelled, save the file as UTF-8."
    )
