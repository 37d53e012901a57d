"""Whether a text is an edge table, a matrix or neither, from its first rows.

Names and commas alone are also legal DSL, so with no hint a table must show more than that.
"""

import re
from collections.abc import Collection, Sequence
from contextlib import suppress
from itertools import islice

from consensus_dag.formats.tables.cells import (
    SAMPLE_ROWS,
    SPACES,
    Quoted,
    Row,
    delimiter_of,
    is_value,
    number,
    plain_table,
    rows_of,
    value,
    without_margin,
)
from consensus_dag.formats.tables.edge_header import end_columns
from consensus_dag.model.errors import InputError

_MOST_TITLES = 10
_MOST_CELLS = 60
_HEAD = 2**20
_DSL = re.compile(
    r"->|<-|--|[\u2190\u2192\u2194{}]|\b(?:states|order)\s*+:|\w\s*+\[|\A\s*+//", re.IGNORECASE
)


def table_format(text: str, hinted: bool, in_file: bool) -> str | None:
    """`hinted`: the file's name says that it is a table. `in_file`: it was not typed."""
    head = plain_table(text[:_HEAD])
    delimiter = delimiter_of(head)
    rows, faulty = _first_rows(head, delimiter)
    lines = head.split("\n", rows[-1].line) if rows else []
    bare = {row.line: re.sub(r'"[^"]*+"?', "_", lines[row.line - 1][:2000]) for row in rows}
    dsl = [row for row in rows if _DSL.search(bare[row.line])]
    arrow_rows = [row for row in dsl if _has_arrow_cell(row, delimiter)]

    if _ends_in_square(rows):
        return "matrix"
    for i, row in enumerate(rows[:_MOST_TITLES]):
        body, below = rows[i + 1 :], [other for other in dsl if other.line > row.line]
        if not below and _heads_matrix(row, body):
            return "matrix"
        if delimiter == SPACES and dsl and not in_file:
            continue
        if _heads_edges(row, body, below, delimiter, trusted=hinted or faulty or len(text) > _HEAD):
            return "edges"
    body = [row for row in rows if len(row.cells) > 1 and (row.filled > 1 or row.cells[0] == "")]
    statements = [row for row in dsl if row not in arrow_rows]
    titled = statements == rows[:1] and len(rows) > 2 and (in_file or _is_faulty_matrix(rows[1:]))
    if statements and not titled and not (hinted and delimiter != SPACES and statements != rows):
        return None
    while len(body) > 2 and len(body[0].cells) != len(body[-1].cells) == len(body[1].cells):
        del body[0]
    if _is_faulty_matrix(body):
        return "matrix"
    printed = len(head) < len(text[:_HEAD]) and len(body) == len(rows) > 0
    if hinted or printed or (arrow_rows and len(arrow_rows) >= len(body) - 1):
        return "edges"
    tight = not any(f"{delimiter} " in line for line in bare.values())
    pairs = not statements and _are_pairs(body, len(rows), delimiter, tight, in_file)
    return "edges" if pairs else None


def _first_rows(head: str, delimiter: str) -> tuple[list[Row], bool]:
    """The rows that are no comments, and whether a fault came after them."""
    rows: list[Row] = []
    faulty = True
    with suppress(InputError):
        for row in islice(rows_of(head, delimiter), 5 * SAMPLE_ROWS):
            if not row.comment or (delimiter != SPACES and not row.cells[0].startswith("# ")):
                rows.append(row._replace(cells=row.cells[:_MOST_CELLS]))
            if len(rows) == SAMPLE_ROWS:
                break
        faulty = False
    kept = [row for row in rows if not row.comment or (row is rows[0] and end_columns(row.cells))]
    return without_margin(kept), faulty and delimiter != SPACES


def _has_arrow_cell(row: Row, delimiter: str) -> bool:
    """`A,->,B` is no DSL, but the same with tabs or spaces is, unless a number comes first."""
    numbered = delimiter == "\t" and len(row.cells) == 4 and row.cells[0].isdecimal()
    arrows = (re.fullmatch(r"[<o]?-{1,3}[>o]?", cell) for cell in row.cells[1:-1])
    return (delimiter in ",;|" or numbered) and any(arrows)


def _all_values(cells: Collection[str]) -> bool:
    return all(map(is_value, cells))


def _mostly_values(cells: Sequence[str]) -> bool:
    return sum(map(is_value, cells)) * 3 > len(cells) * 2


def _all_words(cells: Sequence[str]) -> bool:
    return all(any(map(str.isalnum, cell)) for cell in cells)


def _heads_edges(
    header: Row, body: Sequence[Row], dsl: Sequence[Row], delimiter: str, trusted: bool
) -> bool:
    """`dsl` are the rows of the body that have signs of the DSL, which a column of notes may."""
    ends = end_columns(header.cells)
    if not ends or any(_DSL.search(header.cells[column]) for column in ends[:2]):
        return False
    if any(len(row.cells) < len(header.cells) or _DSL.search(row.cells[0]) for row in dsl):
        return False
    if delimiter == SPACES:
        full = [row for row in body if len(row.cells) >= len(header.cells)]
        return not dsl and any(_all_words(row.cells[:2]) for row in full)
    bayesys = "Dependency" in header.cells
    return trusted or bayesys or any(len(row.cells) > 1 for row in body)


def _heads_matrix(header: Row, body: Sequence[Row]) -> bool:
    """Whether the rows below have the header's names, and hold values."""
    if not body or len(header.cells) < 2 or not all(_all_values(row.cells[1:]) for row in body[:2]):
        return False
    if number(header.cells[0]) is not None or len(body) > len(header.cells):
        return False
    named = sum(row.cells[0] in header.cells for row in body)
    marks = {cell for row in body for cell in row.cells[1:]} - {"", "-", "."}
    wide = len(header.cells) > 2 or header.cells[0] == "" or len(body[0].cells) > 2
    arrow = _DSL.fullmatch(header.cells[1]) and not isinstance(header.cells[1], Quoted)
    return bool(wide and named * 2 > len(body) and marks and not arrow)


def _ends_in_square(rows: Sequence[Row]) -> bool:
    """Titles and one header may stand above the square, but no other row of numbers."""
    cut = len(rows) >= SAMPLE_ROWS - _MOST_TITLES
    for i, row in enumerate(rows[:_MOST_TITLES]):
        if any(_is_square(rows[i:], names, cut) for names in (0, 1)):
            return True
        if i and _all_values(rows[i - 1].cells) and _all_values(row.cells):
            break
    return False


def _is_square(rows: Sequence[Row], names: int, cut: bool) -> bool:
    """Whether, after `names` columns, the rows are a square of numbers with a zero diagonal.

    If the rows were `cut` from a longer text, they need only be the top of one.
    """
    size = len(rows[0].cells) - names
    if size < 2 or (len(rows) != size and not (cut and len(rows) < size)):
        return False
    if any(len(row.cells) != size + names for row in rows):
        return False
    if any(
        not cell or value(cell) for cell in (row.cells[names + i] for i, row in enumerate(rows))
    ):
        return False
    cells = {cell for row in rows for cell in row.cells[names:]}
    if not _all_values(cells) or cells & {"", ".", "x", "y", "n"}:
        return False
    # A DAG has a node with no child, whereas 0,1 and 2,0 are two edges.
    corners = {value(rows[0].cells[1]) or 0, value(rows[1].cells[0]) or 0} if size == 2 else {0}
    return bool(names) or 0 in corners or corners <= {-1, 1}


def _is_faulty_matrix(body: Sequence[Row]) -> bool:
    """Whether the rows are too wide for edges, or have too few distinct numbers."""
    valued = [row for row in body if len(row.cells) > 1 and _mostly_values(row.cells[1:])]
    digits = any(number(c) is not None or len(c) > 3 for row in valued for c in row.cells[1:])
    if len(valued) < 2 or len(valued) * 2 < len(body) or not digits:
        return False
    width = len(valued[-1].cells)
    if width > 3:
        return True
    codes = {value(cell) for row in valued for cell in row.cells}
    few = codes - {None} <= {0, 1, -1} and (0 in codes or None not in codes)
    return few and len(body) <= width + 1


def _are_pairs(body: Sequence[Row], rows: int, delimiter: str, tight: bool, in_file: bool) -> bool:
    """Whether rows with no header are edges. A list of variables would repeat no name."""
    if len(body) == 1:
        cells = body[0].cells
        weighted = len(cells) == 3 and (number(cells[2]) or 0) % 1 != 0
        return _all_words(cells) and (weighted or (delimiter == "\t" and len(cells) == 2))
    if len({len(row.cells) for row in body}) != 1:
        return False
    if not all(_all_words(row.cells[:2]) for row in body[1:]):
        return False
    weighted = all(_all_values(row.cells[2:]) for row in body[1:])
    tails, heads = ({row.cells[column] for row in body} for column in (0, 1))
    if delimiter == SPACES:
        repeats = len(tails | heads) < 2 * len(body)
        quoted = all(isinstance(cell, Quoted) for row in body for cell in row.cells[:2])
        plain = weighted and len(body) >= rows - 1 and _all_words(body[0].cells)
        return plain and bool(tails & heads or (repeats and (in_file or quoted)))
    names = [cell for row in body for cell in row.cells if cell]
    saved = tight and (in_file or delimiter == "\t")
    return len(set(names)) < len(names) or (saved and weighted and len(body) == rows)
