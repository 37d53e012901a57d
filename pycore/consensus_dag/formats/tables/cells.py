"""Text as rows of cells, however a spreadsheet, R or pandas saved or printed them; and back."""

import csv
import re
from collections.abc import Iterable, Iterator, Set
from contextlib import suppress
from itertools import chain, islice
from typing import NamedTuple

from consensus_dag.formats.tables.headings import end_columns
from consensus_dag.formats.tables.values import ARROW_IN_CELL, number
from consensus_dag.model.errors import InputError
from consensus_dag.model.limits import MAX_VARIABLES, require_at_most
from consensus_dag.model.prose import listed, quoted

SPACES = " "  # as a delimiter, any run of white space
SAMPLE_ROWS = 40  # from which the delimiter and the kind of table are told

# A spreadsheet runs a cell that starts like this, unless an apostrophe stands before it.
_FORMULA = re.compile(r"['\s]*+[=+\-@]|'*+[\t\r]")
_MOST_CELLS = 20_000  # in a row: a spreadsheet has 16,384 columns, and may save the blank ones
_STATED = re.compile(r'\s*+"?sep=([^\n"])"?[,;\t ]*+\n', re.IGNORECASE)  # Excel's first line
_QUOTED = re.compile(r'"((?:[^"]++|"")*+)"')
_MARKDOWN = re.compile(r"```\w*+\s*+|[\s|:+=]*+---[\s|:+=-]*+|\|(?::?-++:?\|| :?--:? \|)++\s*+")
_PROSE = re.compile(r"(?i)(?<!\S)(?:of|the|for|and|by|with|my|our|adjacency)(?!\S)|\w:(?:\s|$)")
_OTHER_QUOTES = {"'": "'", "\u201c": "\u201d", "\u2018": "\u2019"}
# networkx's attributes after each edge, R's indices for want of names, and a tibble's types.
_PRINTED = re.compile(
    r"(?m)(?<=\S)[ \t,;]\{(?:'[^\n{]*+(?<=\})|\})$|^[ \t]*+(?:\[\d++,\]|(?:\[,\d++\][ \t]*+)++$)"
    r"|^(?: ++<[a-z]{3}>)++ *+$"
)
# How R, a tibble and pandas mark the rows that they do not print.
CUT_SHORT = re.compile(
    r"(?m)^(?: ?\[ reached .{,9}getOption|# \S{1,3} (?:with )?[\d,]++ more row"
    r"|\.{2,3}+(?: ++\.{2,3}+)++ *+$)"
)


class Row(NamedTuple):
    """A row that is not blank. A `comment` starts with a `#` that is not in quotes."""

    line: int
    cells: list[str]
    comment: bool = False
    in_quotes: Set[str] = frozenset()

    @property
    def filled(self) -> int:
        return len(self.cells) - self.cells.count("")

    @property
    def width(self) -> int:
        """The number of cells up to the last that is not blank."""
        return len(self.cells) - next(c for c, cell in enumerate(reversed(self.cells)) if cell)


def require_whole(text: str) -> None:
    if cut := CUT_SHORT.search(text):
        cause = "This table was printed only in part. Save all of it, with write.csv or to_csv."
        raise InputError(cause, line=text.count("\n", 0, cut.start()) + 1)


def plain_table(text: str) -> str:
    """The text without what a program printed beside its cells, and with each row on one line."""
    text = _unwrapped(text) if "\n " in text else text
    return _PRINTED.sub("", text) if any(sign in text for sign in "{[<") else text


def _unwrapped(text: str) -> str:
    r"""R and pandas print a wide table in blocks, each with some columns and all the row names.

    >>> _unwrapped("  A B\nA 0 1\nB 0 0\nC 0 0\n  C\nA 0\nB 1\nC 0").split("\n")
    ['  A B   C', 'A 0 1 0', 'B 0 0 1', 'C 0 0 0']
    """
    # Only headers start with a space, but for R's padded indices, such as ` [9,]` above `[10,]`.
    title, *blocks = re.split(r"(?m)^(?= ++(?!\[\d)\S)", text, maxsplit=MAX_VARIABLES)
    tables = [block.replace("\\\n", "\n").rstrip().split("\n") for block in blocks]
    labels = [[line.split()[:1] for line in table[1:]] for table in tables[:2]]
    if len(tables) < 2 or labels[0] != labels[1] or len(labels[0]) < 2:
        return text
    if any(len(table) != len(tables[0]) for table in tables):
        return text
    for table in tables[1:]:
        table[1:] = [line.strip().partition(" ")[2] for line in table[1:]]
    return title + "\n".join(map(" ".join, zip(*tables, strict=True)))


def unquoted(line: str) -> str:
    """The start of a line, with `_` for all that is in quotes."""
    return re.sub(r'"[^"]*+"?', "_", line[:2000])


def delimiter_of(text: str) -> str:
    """The sign that separates a header of known words or, failing that, most of the first lines."""
    if stated := _STATED.match(text):
        return stated[1]
    found = re.finditer(r"(?m)^(?![ \t]*+(?:#|```|$))[^\n]{1,2000}", text)
    lines = [line[0] for line in islice(found, SAMPLE_ROWS)]
    bare = list(map(unquoted, lines))
    # A tab after another delimiter, or at the end of a line, is only padding.
    unpadded = "".join(re.sub(r"(?<=[,;])\t", "", line.strip()) for line in bare)
    present = [d for d in "\t;,|" if d in unpadded]
    for delimiter in present:
        if any(end_columns(line.split(delimiter)) for line in lines[:10]):
            return delimiter
    if _has_decimal_commas(bare):
        present = [d for d in present if d != ","]
    counts = {d: sum(d in line for line in bare) for d in present}
    enough = max(counts.values(), default=0) * 2 / 3
    common = (d for d, count in counts.items() if count >= enough and count * 3 > len(bare))
    return next(common, "\t" if _is_column_of_arcs(bare) else SPACES)


def _is_column_of_arcs(lines: list[str]) -> bool:
    """A short heading above lines such as `A -> B` is one column, which spaces do not divide."""
    top = next((i for i, line in enumerate(lines) if ARROW_IN_CELL.search(line)), 0)
    are_arcs = all(ARROW_IN_CELL.search(line) or " " not in line for line in lines[top:])
    return top > 0 and are_arcs and len(lines[top - 1].split()) < 3


def _has_decimal_commas(lines: list[str]) -> bool:
    """Whether spaces separate numbers such as `0,5`."""
    pattern = r"(?<![\d,])\d++,\d++ ++-?\d|\d ++-?\d++,\d++(?!,)"
    cells = (cell for line in lines[1:] for cell in line.split()[1:])
    return any(re.search(pattern, line) for line in lines) and None not in map(number, cells)


def rows_of(text: str, delimiter: str) -> Iterator[Row]:
    """The rows, with cells trimmed and unquoted. A quoted cell may hold line breaks."""
    lines = _lines(text, delimiter)
    at_top = True  # only titles have come so far
    for line, raw in lines:
        if not raw.strip(delimiter + " \t\n"):
            continue
        comment, in_quotes = raw.lstrip().startswith("#"), set()
        if at_top and delimiter == SPACES and _is_prose(raw):
            cells = [raw.strip()]
        elif '"' in raw and not (comment and raw.count('"') % 2):
            cells = _csv_cells(raw, (more for _, more in lines), delimiter, line)
            # The csv module does not tell which cells had quotes, and those keep their spaces.
            in_quotes = {piece.replace('""', '"') for piece in set(_QUOTED.findall(raw))}
            cells = [cell if cell in in_quotes else _trimmed(cell) for cell in cells]
        else:
            cells = raw.split(None if delimiter == SPACES else delimiter)
            other_quotes = "'" in raw or not raw.isascii()
            cells = list(map(_trimmed if other_quotes else str.strip, cells))
        require_at_most(len(cells), _MOST_CELLS, "cells in this row", line)
        if delimiter == "|" and raw.lstrip().startswith("|") and raw.rstrip().endswith("|"):
            cells = cells[1:-1]
        if any(cells) and not _MARKDOWN.fullmatch(raw):
            at_top = at_top and len(cells) == 1
            yield Row(line, cells, comment, in_quotes)


def _lines(text: str, delimiter: str) -> Iterator[tuple[int, str]]:
    """Each line with its number. A run of lines with only blank cells comes as one."""
    start = stated.end() if (stated := _STATED.match(text)) else 0
    line = 1 + text.count("\n", 0, start)
    pattern = re.compile(rf"(?:[ \t{re.escape(delimiter)}]*+\n)++|[^\n]++\n?")
    for found in pattern.finditer(text, start):
        yield line, found[0]
        line += found[0].count("\n")


def _is_prose(raw: str) -> bool:
    """Where spaces separate the cells, only its words tell a title from a row of names."""
    return '"' not in raw and bool(_PROSE.search(raw)) and not end_columns(raw.split())


def _trimmed(cell: str) -> str:
    cell = cell.strip()
    return cell[1:-1] if cell[1:] and _OTHER_QUOTES.get(cell[0]) == cell[-1] else cell


def _csv_cells(raw: str, following: Iterator[str], delimiter: str, line: int) -> list[str]:
    """The cells of a row with double quotes, by the first of these readings that fits."""
    sign = re.escape(delimiter)
    pad = rf"[^\S\n{sign}]"
    tidy = raw.strip().replace("\t", " ") if delimiter == SPACES else raw
    if re.search(pad, tidy):  # the csv module allows nothing between a quote and a delimiter
        padded = rf"(?<![^{sign}]){pad}*+({_QUOTED.pattern}){pad}*+(?![^{sign}\n])"
        tidy = re.sub(padded, r"\1", tidy)
    for lines in (
        [tidy],
        [tidy.replace('\\"', '""')],  # R's write.table, which escapes a quote with a backslash
        chain([raw], following),  # a cell that continues in the next line
    ):
        with suppress(csv.Error):
            return next(csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True))
    cells = [cell.strip() for cell in tidy.split(delimiter)]
    if not any(cell.startswith('"') and cell.count('"') % 2 for cell in cells):
        return cells  # the quotes are part of a name, as in "big" dog
    raise InputError("A quote in this row is not closed. Add the closing quote.", line=line)


def without_margin(rows: list[Row]) -> list[Row]:
    """The rows without the columns on their left that are blank in all of them."""
    margin = min((next((i for i, c in enumerate(row.cells) if c), 0) for row in rows), default=0)
    return [row._replace(cells=row.cells[margin:]) for row in rows] if margin else rows


def column(rows: Iterable[Row], index: int) -> list[str]:
    """The cells of one column, without those that are blank."""
    return [cell for row in rows for cell in row.cells[index : index + 1] if cell]


def shown(rows: Iterable[Row]) -> str:
    return listed(quoted(" ".join(filter(None, row.cells))) for row in rows)


def name_in(cell: str) -> str:
    """A cell without the apostrophe that keeps it from being a formula."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell, 1) else cell


def cell_name(name: str) -> str:
    """A name that a cell can hold: on one line, and with no control character."""
    return re.sub(r"[\x00-\x08\x0a-\x1f]", "_", name)


def cell_for(name: str) -> str:
    """A name as a CSV cell that no spreadsheet will run. All but plain words get quotes, so that
    no reader mistakes the delimiter.

    >>> print(cell_for("Age"), cell_for("a;b"), cell_for("=SUM(A1)"))
    Age "a;b" "'=SUM(A1)"
    """
    cell = "'" + name if _FORMULA.match(name) else name
    return cell if re.fullmatch(r"(?!NA$)[\w.]+", cell) else '"' + cell.replace('"', '""') + '"'


def csv_text(rows: Iterable[Iterable[str]]) -> str:
    return "".join(",".join(row) + "\n" for row in rows)
