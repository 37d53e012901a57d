"""Whether a text is an edge table, a matrix or neither, from its first rows.

Names and commas alone are also legal DSL, so with no hint a table must show more than that.
"""

import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import islice

from consensus_dag.formats.cells import (
    MISSING,
    SAMPLE_ROWS,
    SPACES,
    Row,
    delimiter_of,
    number,
    rows_of,
    value,
)
from consensus_dag.formats.edge_header import end_columns
from consensus_dag.model.errors import InputError

_MOST_TITLES = 10
_MOST_CELLS = 50
_HEAD = 2**20
_ARROW = re.compile(r"->|<-|--|[\u2190\u2192\u2194]")
_DSL = re.compile(rf"{_ARROW.pattern}|[{{}}]|\b(?:states|order)\s*+:|\w\s*+\[|^\s*+//", re.I)
_QUOTED = re.compile(r'"[^"]*+"?')
# What networkx's write_edgelist puts after each edge.
EDGE_DATA = re.compile(r"(?<=\S)[ \t,;]\{(?:'[^\n]*+(?<=\})|\})$", re.MULTILINE)


def table_format(text: str, hinted: bool, in_file: bool) -> str | None:
    """`hinted`: the file's name says that it is a table. `in_file`: it was not typed."""
    head, with_data = EDGE_DATA.subn("", text[:_HEAD])
    delimiter = delimiter_of(head)
    rows: list[Row] = []
    with suppress(InputError):
        for row in islice(rows_of(head, delimiter), 5 * SAMPLE_ROWS):
            if not row.comment or (delimiter != SPACES and end_columns(row.cells)):
                rows.append(row._replace(cells=row.cells[:_MOST_CELLS]))
            if len(rows) == SAMPLE_ROWS:
                break
    lines = head.split("\n", rows[-1].line) if rows else []
    bare = {row.line: _QUOTED.sub("_", lines[row.line - 1][:2000]) for row in rows}
    dsl = [row for row in rows if _DSL.search(bare[row.line])]

    for i, row in enumerate(rows[:_MOST_TITLES]):
        ends, body = end_columns(row.cells), rows[i + 1 :]
        if delimiter == SPACES and dsl:
            break
        if _heads_matrix(row, body) and not any(other.line > row.line for other in dsl):
            return "matrix"
        if ends and (body or hinted) and not _DSL.search("".join(row.cells[c] for c in ends[:2])):
            if any(other.line > row.line and _is_statement(other, len(row.cells)) for other in dsl):
                break
            if hinted or any(r.filled > 1 for r in body) or bare[row.line] == "from,to":
                return "edges"
    if any(not _has_arrow_cell(row, delimiter) for row in dsl):
        statements = [row for row in dsl if _is_statement(row, 2)]
        if not hinted or len(statements) * 2 >= len(rows):
            return None
    body = [row for row in rows if len(row.cells) > 1 and (row.filled > 1 or row.cells[0] == "")]
    while len(body) > 2 and len(body[0].cells) != len(body[-1].cells) == len(body[1].cells):
        del body[0]
    if _is_matrix(body):
        return "matrix"
    if hinted or with_data or (dsl and len(dsl) == len(body)):
        return "edges"
    tight = not any(f"{delimiter} " in line for line in bare.values())
    return "edges" if _are_pairs(body, len(rows), delimiter, tight, in_file) else None


def _is_statement(row: Row, width: int) -> bool:
    """Whether a row with DSL signs has them where a table would have its first name."""
    return len(row.cells) < width or bool(_DSL.search(row.cells[0]))


def _has_arrow_cell(row: Row, delimiter: str) -> bool:
    """`A,->,B` is no DSL, but the same with tabs or spaces is, unless a number comes first."""
    numbered = delimiter == "\t" and len(row.cells) == 4 and row.cells[0].isdecimal()
    arrows = (re.fullmatch(r"[<o]?-{1,3}[>o]?", cell) for cell in row.cells[1:-1])
    return (delimiter in ",;|" or numbered) and any(arrows)


def _all_values(cells: Sequence[str]) -> bool:
    return all(value(cell) is not None or cell.lower() in MISSING for cell in cells)


def _heads_matrix(header: Row, body: Sequence[Row]) -> bool:
    """Whether the rows below have the header's names, or are a square with a zero diagonal."""
    if not body or len(header.cells) < 2 or not all(_all_values(row.cells[1:]) for row in body[:5]):
        return False
    if number(header.cells[0]) is None and len(body) <= len(header.cells):
        named = sum(row.cells[0] in header.cells for row in body)
        marks = {cell for row in body for cell in row.cells[1:]}
        wide = len(header.cells) > 2 or header.cells[0] == "" or len(body[0].cells) > 2
        if wide and named * 2 > len(body) and marks - {""}:
            return True
    return len(body) == len(header.cells) and _is_square(body)


def _is_square(rows: Sequence[Row]) -> bool:
    """A small square of numbers, which could also be a few edges between numbered nodes."""
    grid = [[value(cell) for cell in row.cells] for row in rows]
    if any(len(row) != len(grid) or None in row or row[i] for i, row in enumerate(grid)):
        return False
    return not all(map(any, grid)) or all(cell in (-1, 0, 1) for row in grid for cell in row)


def _is_matrix(body: Sequence[Row]) -> bool:
    valued = [row for row in body if _all_values(row.cells[1:])]
    digits = any(number(c) is not None or len(c) > 3 for row in valued for c in row.cells[1:])
    if len(body) < 2 or len(valued) * 2 < len(body) or not digits:
        return False
    width = len(valued[-1].cells)
    if width > 3:
        return len(valued) > 1
    if len(body) > width + 1:
        return False
    # Edges between numbered nodes never join a node to itself.
    cells = [value(cell) for row in valued for cell in row.cells]
    return _is_square(body[-width:]) or body[0].cells[0] == "" or set(cells) <= {0, 1, -1}


def _are_pairs(body: Sequence[Row], rows: int, delimiter: str, tight: bool, in_file: bool) -> bool:
    """Whether rows with no header are edges. A list of variables would repeat no name."""
    if len(body) < 2 or len({len(row.cells) for row in body}) > 1:
        return False
    if not all(any(map(str.isalnum, cell)) for row in body for cell in row.cells[:2]):
        return False
    weighted = all(_all_values(row.cells[2:]) for row in body[1:])
    tails, heads = ({row.cells[column] for row in body} for column in (0, 1))
    if delimiter == SPACES:
        repeats = len(tails | heads) < 2 * len(body)
        return weighted and len(body) >= rows - 1 and bool(tails & heads or (in_file and repeats))
    names = [cell for row in body for cell in row.cells if cell]
    return len(set(names)) < len(names) or (tight and weighted and len(body) == rows)
