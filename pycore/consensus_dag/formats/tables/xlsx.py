"""The sheets of an `.xlsx` file as text. It is a zip archive of XML, which openpyxl reads."""

import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Callable, Iterator
from typing import Any

from consensus_dag.formats.reading.sketch import Document
from consensus_dag.model.errors import InputError
from consensus_dag.model.limits import MAX_DAGS, MAX_FILE_BYTES, require_at_most
from consensus_dag.model.prose import listed, quoted

# In all sheets together. Blank cells and rows count if any other comes after them.
MAX_CELLS = 5_000_000
MAX_ROWS = 1_100_000  # one sheet can have 1,048,576
_TOP_CELLS = 40_000  # of a sheet, which openpyxl reads in about half a second
_MAX_OTHER_BYTES = 5 * 2**20  # in styles, strings and the like, which are slower to read than cells
_CELLS = "cells in the workbook, blank ones included"
_CURE = 'Save each sheet that holds a graph as "CSV UTF-8".'
# A formula with no stored result. One whose result is the empty text has the type "str".
_UNCALCULATED = re.compile(
    rb"""<c (?![^<>]*t="str")[^<>]*+><f[^<>]*+>[^<]*+</f>(?:<v ?/>|<v></v>)?</c>"""
)
# Excel makes a date of a name such as SEPT2, and shows errors such as #REF! as values.
_NO_NAME = re.compile(r'"(?:\d{4}-\d\d-\d\d \d\d:[\d:]++|#[A-Z/0]++[!?]|#N/A)"')


TopCheck = Callable[[str, str, bool], None]  # takes a title, a text, and whether the sheet is alone


def sheets_in(content: bytes, document: Document, check_top: TopCheck) -> dict[str, str]:
    """Each visible sheet that is not empty, by its title, with a line for each of its rows.

    The top of a large sheet goes to `check_top` before the rest is read.
    """
    try:
        from openpyxl import load_workbook
    except ImportError:
        raise InputError(f"Reading a workbook needs openpyxl, which is missing. {_CURE}") from None
    try:
        with warnings.catch_warnings(action="ignore"):  # of features that openpyxl would not save
            book = load_workbook(
                _checked(content), read_only=True, data_only=True, keep_links=False
            )
            return dict(_texts(book.worksheets, document, check_top))
    except (InputError, MemoryError):
        raise
    except Exception:  # zipfile, zlib, the XML parser and openpyxl each have errors of their own
        raise InputError(f"This workbook is damaged, or is no .xlsx file. {_CURE}") from None


def _checked(content: bytes) -> io.BytesIO:
    """A copy with only the XML parts, unpacked no further than the sizes that they state."""
    archive, copy = zipfile.ZipFile(io.BytesIO(content)), io.BytesIO()
    parts = [part for part in archive.infolist() if part.filename.endswith((".xml", ".rels"))]
    parts = [part for part in parts if not re.search("pivot|calcChain", part.filename)]
    others = [part for part in parts if "worksheets/" not in part.filename]
    for some, limit in ((parts, MAX_FILE_BYTES), (others, _MAX_OTHER_BYTES)):
        if sum(part.file_size for part in some) > limit:
            raise InputError(
                f"Unpacked, this workbook passes the limit of {limit >> 20} MB. {_CURE}"
            )
    with zipfile.ZipFile(copy, "w") as plain:
        for part in parts:
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile  # zipfile puts no bound on what other methods unpack
            data = archive.open(part).read(part.file_size)
            _require_harmless(data)
            # Unless a sheet states its size, openpyxl goes through all of it when it is opened.
            sized = data.replace(b"<sheetData>", b'<dimension ref="A1"/><sheetData>', 1)
            plain.writestr(part.filename, sized)
    return copy


def _require_harmless(xml: bytes) -> None:
    if b"<!DOCTYPE" in xml.replace(b"\0", b""):  # in UTF-16 too
        raise InputError(f"This workbook declares XML entities, which are never expanded. {_CURE}")
    longest = max(map(len, xml.split(b"row>")))  # openpyxl holds a whole row in memory
    require_at_most(longest, _MAX_OTHER_BYTES, "bytes in one row of the workbook")
    if _UNCALCULATED.search(xml):
        cause = "This workbook has formulas with no stored results."
        raise InputError(f"{cause} Open it in a spreadsheet program, and save it again.")


def _texts(sheets: list[Any], document: Document, check_top: TopCheck) -> Iterator[tuple[str, str]]:
    require_at_most(len(sheets), MAX_DAGS, "sheets")
    cells = row_count = characters = 0
    for sheet in sheets:
        if sheet.sheet_state != "visible":
            document.notice("skipped-sheet", f"The hidden sheet {quoted(sheet.title)} is skipped.")
            continue
        sheet.reset_dimensions()  # the stated size may be wrong, or the whole grid
        rows: list[str] = []
        top_ends: int | None = cells + _TOP_CELLS
        for values in sheet.iter_rows(values_only=True):
            if top_ends and cells > top_ends:
                check_top(sheet.title, _text(rows), len(sheets) == 1)
                top_ends = None
            cells, row_count = cells + len(values), row_count + 1
            require_at_most(row_count, MAX_ROWS, "rows in the workbook, blank ones included")
            require_at_most(cells, MAX_CELLS, _CELLS)
            # Any number of cells can refer to one long string.
            characters += sum(len(value) for value in values if isinstance(value, str))
            require_at_most(characters, MAX_FILE_BYTES, "characters in the workbook")
            rows.append("\t".join(["" if v is None else _cell(v) for v in values]).rstrip("\t"))
        text = _text(rows)
        if odd := dict.fromkeys(_NO_NAME.findall(text)):
            cause = f"The sheet {quoted(sheet.title)} has dates or errors: {listed(odd)}."
            document.notice("odd-cells", f"{cause} If they are names, type them again as text.")
        if text.strip():
            yield sheet.title, text


def _text(rows: list[str]) -> str:
    if not any("\t" in row for row in rows):  # arcs or CSV, pasted into the first column
        rows = [row[1:-1].replace('""', '"') if row[:1] == '"' else row for row in rows]
    # Blank cells are part of a row, unless their whole column is blank.
    tabs = max((row.count("\t") for row in rows), default=0)
    require_at_most(tabs * sum(map(bool, rows)), MAX_CELLS, _CELLS)
    text = "\n".join(row and row + "\t" * (tabs - row.count("\t")) for row in rows)
    return unicodedata.normalize("NFC", text)


def _cell(value: object) -> str:
    """Text is put in quotes, on one line. Excel stores 1.0 for some cells that show 1."""
    if isinstance(value, int | float):
        return str(value).removesuffix(".0")
    text = " ".join(re.split(r"[\t\n\r]\s*+", str(value).strip()))
    return text and '"' + text.replace('"', '""') + '"'
