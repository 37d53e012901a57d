"""Text as rows of cells, however a spreadsheet, R or pandas parted them; and rows as CSV."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from consensus_dag.formats.tables.edge_header import end_columns
from consensus_dag.model.errors import InputError

SPACES = " "
SAMPLE_ROWS = 40
_DELIMITERS = ("\t", ";", ",", "|")
_STATED = re.compile(r'\s*+"?sep=([^\n])"?[,;\t ]*+\n', re.IGNORECASE)
_QUOTED = r'"((?:[^"]++|"")*+)"'
_MARKDOWN = re.compile(r"```\w*+\s*+|[\s|:+=]*+---[\s|:+=-]*+")
_PROSE = re.compile(
    r"(?<!\S)(?:of|the|for|and|by|with|my|our|adjacency)(?!\S)|\w:(?:\s|$)", re.IGNORECASE
)
_OTHER_QUOTES = {"'": "'", "\u201c": "\u201d", "\u2018": "\u2019"}
# A spreadsheet runs a cell that starts like this, unless an apostrophe stands before it.
_FORMULA = re.compile(r"['\s]*+[=+\-@]|'*+[\t\r]")
_NUMBER = re.compile(r"[-+\u2212]?(?:\d++[.,]?\d*+|[.,]\d++)(?:[eE][-+]?\d++)?(?: ?%)?")
_WORDS = {
    **dict.fromkeys(("true", "t", "yes", "y", "x", "wahr", "vrai", "verdadero", "\u2713"), 1.0),
    **dict.fromkeys(("false", "f", "no", "n", "falsch", "faux", "falso"), 0.0),
    **dict.fromkeys(("", ".", "-", "\u2013", "\u2014"), 0.0),
}
MISSING = ("na", "nan", "n/a", "#n/a", "<na>", "null", "none")
# The attributes that networkx puts after each edge, and the indices that R prints for no names.
_PRINTED = re.compile(
    r"(?<=\S)[ \t,;]\{(?:'[^\n{]*+(?<=\})|\})$|^[ \t]*+(?:\[\d++,\]|(?:\[,\d++\][ \t]*+)++$)",
    re.MULTILINE,
)


class Quoted(str):
    """A cell that stood in double quotes."""

    __slots__ = ()


class Row(NamedTuple):
    """A row that is not blank. A `comment` starts with a `#` that is not in quotes."""

    line: int
    cells: list[str]
    comment: bool = False

    @property
    def filled(self) -> int:
        return len(self.cells) - self.cells.count("")

    @property
    def width(self) -> int:
        """The number of cells up to the last that is not blank."""
        return len(self.cells) - next(c for c, cell in enumerate(reversed(self.cells)) if cell)


def number(cell: str) -> float | None:
    """
    >>> number("0,5"), number("-1e3"), number("X1")
    (0.5, -1000.0, None)
    """
    if not _NUMBER.fullmatch(cell):
        return None
    return float(cell.replace(",", ".").replace("\u2212", "-").rstrip("% "))


def value(cell: str) -> float | None:
    """A cell of a matrix: a number, a truth value, a cross, or a blank for zero."""
    cell = cell.strip()
    return _WORDS.get(cell.lower(), number(cell))


def is_value(cell: str) -> bool:
    return value(cell) is not None or cell.lower() in MISSING


def plain_table(text: str) -> str:
    """The text without what a program printed beside its cells."""
    return _PRINTED.sub("", text) if "{" in text or "[" in text else text


def without_margin(rows: list[Row]) -> list[Row]:
    """The rows without the columns on their left that are blank in all of them."""
    margin = min((next((i for i, c in enumerate(row.cells) if c), 0) for row in rows), default=0)
    return [row._replace(cells=row.cells[margin:]) for row in rows] if margin else rows


def delimiter_of(text: str) -> str:
    """The sign that parts a header of known words or, failing that, most of the first lines."""
    if stated := _STATED.match(text):
        return stated[1]
    found = islice(
        re.finditer(r"^(?![ \t]*+(?:#|```|$))[^\n]{1,2000}", text, re.MULTILINE), SAMPLE_ROWS
    )
    lines = [line[0] for line in found]
    bare = [re.sub(r'"[^"]*+"?', "_", line) for line in lines]
    # A tab beside another delimiter, or only at the ends of lines, is padding.
    present = [d for d in _DELIMITERS if any(d in _unpadded(line) for line in bare)]
    for delimiter in present:
        if any(end_columns(line.split(delimiter)) for line in lines[:10]):
            return delimiter
    if any(re.search(r"(?<![\d,])\d++,\d++ ++-?\d|\d ++-?\d++,\d++(?!,)", line) for line in bare):
        spaced = (cell for line in bare[1:] for cell in line.split()[1:])
        if all(number(cell) is not None for cell in spaced):
            present = [d for d in present if d != ","]  # these commas are decimal points
    counts = {d: sum(d in line for line in bare) for d in present}
    enough = max(counts.values(), default=0) * 2 / 3
    common = (d for d, count in counts.items() if count >= enough and count * 3 > len(bare))
    return next(common, SPACES)


def _unpadded(line: str) -> str:
    return line.strip().replace(",\t", ",").replace(";\t", ";")


def rows_of(text: str, delimiter: str) -> Iterator[Row]:
    """The rows, with cells trimmed and unquoted. A quoted cell may hold line breaks."""
    stated = _STATED.match(text)
    start = stated.end() if stated else 0
    line, counted, first = 1, 0, True
    content = re.compile(rf"^(?:[^\S\n]|{re.escape(delimiter)})*+[^\n]++", re.MULTILINE)
    while found := content.search(text, start):
        raw, start = found[0], found.end()
        line += text.count("\n", counted, found.start())
        counted = found.start()
        comment = raw.lstrip().startswith("#")
        if first and delimiter == SPACES and _is_prose(raw):
            cells = [raw.strip()]
        elif '"' in raw and not (comment and raw.count('"') % 2):
            cells, start = _quoted_cells(text, found.start(), delimiter, line)
        else:
            cells = _plain_cells(raw, delimiter)
        if delimiter == "|" and raw.lstrip().startswith("|") and raw.rstrip().endswith("|"):
            cells = cells[1:-1]
        if any(cells) and not _MARKDOWN.fullmatch(raw):
            first = first and len(cells) == 1
            yield Row(line, cells, comment)


def _is_prose(raw: str) -> bool:
    """Where spaces part the cells, only its words tell a title from a row of names."""
    return '"' not in raw and bool(_PROSE.search(raw)) and not end_columns(raw.split())


def _plain_cells(raw: str, delimiter: str) -> list[str]:
    cells = raw.split() if delimiter == SPACES else list(map(str.strip, raw.split(delimiter)))
    if any(quote in raw for quote in _OTHER_QUOTES):
        return [c[1:-1] if c[1:] and _OTHER_QUOTES.get(c[0]) == c[-1] else c for c in cells]
    return cells


def _quoted_cells(text: str, start: int, delimiter: str, line: int) -> tuple[list[str], int]:
    """The cells of the row at `start`, and where it ends."""
    sign = r"[^\S\n]" if delimiter == SPACES else re.escape(delimiter)
    pad = r"[^\S\n]*+" if delimiter == SPACES else rf"(?:(?!{sign})[^\S\n])*+"
    cell = re.compile(
        rf"{pad}(?:{_QUOTED}{pad}(?:(?<={sign})|(?={sign}|\n|\Z))|((?:(?!{sign}).)*+))"
    )
    cells: list[str] = []
    end = last_quote = -1
    while True:
        if start > end:
            end = found if (found := text.find("\n", start)) >= 0 else len(text)
            last_quote = text.rfind('"', start, end)
        if start > last_quote:
            return cells + _plain_cells(text[start:end], delimiter), end
        match = cell.match(text, start)
        assert match, "the second alternative matches anything"
        if match[1] is not None:
            cells.append(Quoted(match[1].replace('""', '"')))
        elif match[2].startswith('"') and match[2].count('"') % 2:
            raise InputError("A quote in this row is not closed. Add the closing quote.", line=line)
        else:
            cells += _plain_cells(match[2], delimiter)
        start = match.end()
        if start == len(text) or text[start] == "\n":
            return cells, start
        start += delimiter != SPACES


def name_in(cell: str) -> str:
    """A cell without the apostrophe that keeps it from being a formula."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell, 1) else cell


def cell_name(name: str) -> str:
    """A name that a cell can hold: on one line, and with no control character."""
    return re.sub(r"[\x00-\x08\x0a-\x1f]", "_", name)


def cell_for(name: str) -> str:
    """A name as a CSV cell that no spreadsheet will run.

    >>> print(cell_for("Age"), cell_for("a,b"), cell_for("=SUM(A1)"))
    Age "a,b" "'=SUM(A1)"
    """
    cell = "'" + name if _FORMULA.match(name) else name
    return cell if re.fullmatch(r"(?!NA$)[\w.]+", cell) else '"' + cell.replace('"', '""') + '"'


def csv_text(rows: Iterable[Iterable[str]]) -> str:
    return "".join(",".join(row) + "\n" for row in rows)
