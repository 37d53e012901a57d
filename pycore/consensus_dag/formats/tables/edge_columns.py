"""Which column of an edge table holds what, from its header or, with none, from its first rows."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from consensus_dag.formats.reading.sketch import Document, circle_error
from consensus_dag.formats.tables.cells import Quoted, Row, is_value, number, value
from consensus_dag.formats.tables.edge_header import Ends, end_columns, key
from consensus_dag.model.errors import InputError
from consensus_dag.model.prose import listed, quoted

SAMPLE = 500
_MOST_TITLES = 30
_ARROWS = {
    "->": "->", "-->": "->", "\u2192": "->", "=>": "->",
    "<-": "<-", "<--": "<-", "\u2190": "<-",
    "<->": "<->", "<-->": "<->", "\u2194": "<->",
    "--": "--", "---": "--", "-": "--", "\u2013": "--", "\u2014": "--",
}  # fmt: skip
_WORDS = {"directed": "->", "undirected": "--", "bidirected": "<->", "bidirectional": "<->"}
_CIRCLE = re.compile(r"[o@]-++[o@>]?|<?-++[o@]")
_MARK_HEADS = (
    "dependency",
    "direction",
    "type",
    "edgetype",
    "edge",
    "arrow",
    "mark",
    "interaction",
)
_WEIGHT_HEADS = ("weight", "value", "strength", "freq", "coefficient")
_GROUP_HEADS = ("dag", "graph", "network", "model", "expert", "algorithm", "method")
_ADD_HEADER = 'Put a header above them that has "from" and "to".'


class Columns(NamedTuple):
    """`first` is the first row of arcs. `lists` says if a tail or a head cell holds many names."""

    first: int
    width: int
    tail: int
    head: int
    header: list[str]
    mark: int | None = None
    weight: int | None = None
    group: int | None = None
    lists: tuple[bool, bool] = (False, False)


def columns_of(rows: Sequence[Row], document: Document) -> Columns:
    for i, row in enumerate(rows[:_MOST_TITLES]):
        if (ends := end_columns(row.cells)) and _is_header(i, ends, rows):
            _notice_titles([title for title in rows[:i] if title.filled > 1], document)
            columns = _headed(i, ends, rows)
            if {"strength", "direction"} <= set(map(key, row.cells)):
                cause = "Every row counts, whatever its strength and direction."
                document.notice(
                    "strength", f"{cause} In bnlearn, apply averaged.network() first.", row.line
                )
            if not ends.sure:
                tail, head = (quoted(row.cells[column]) for column in ends[:2])
                document.notice(
                    "columns", f"Arcs are read from the column {tail} to {head}.", row.line
                )
            return columns
    return _headless(rows, document)


def mark_in(cell: str, columns: Columns, row: Row) -> str:
    """The mark from the row's tail to its head."""
    if columns.mark is None or not cell:
        return "->"
    heading = key(columns.header[columns.mark]) if columns.header else ""
    if heading == "directed":
        return "--" if value(cell) == 0 else "->"
    if _CIRCLE.fullmatch(cell):
        raise circle_error(cell, row.line)
    if cell in _ARROWS:
        # In `child,<-,parent` the arrow points as it looks, and says what the header says.
        mirrored = columns.head < columns.mark < columns.tail and heading != "dependency"
        return "->" if mirrored and _ARROWS[cell] == "<-" else _ARROWS[cell]
    if key(cell) in _WORDS:
        return _WORDS[key(cell)]
    cause = f"{quoted(cell)} is no kind of edge. Write ->, <-, <-> or --."
    raise InputError(cause, line=row.line)


def _is_header(i: int, ends: Ends, rows: Sequence[Row]) -> bool:
    """Words such as `cause` and `effect` may be variables too, but then they come back."""
    lengths = [len(row.cells) for row in rows[i + 1 :] if row.filled > 1]
    if lengths and max(ends.tail, ends.head) >= max(lengths):
        return False  # a sentence with "from" and "to" in it
    above = [r for r in rows[:i] if r.filled > 1 and not r.comment and r.cells[0][-1:] != ":"]
    above = [row for row in above if len(row.cells) <= max([len(rows[i].cells), *lengths])]
    if ends.sure and not above:
        return True
    words = {rows[i].cells[ends.tail], rows[i].cells[ends.head]}
    others = {
        cell for row in (*above, *rows[i + 1 :]) if row.cells != rows[i].cells for cell in row.cells
    }
    if words & others:
        return False
    if ends.sure:
        return True
    stems = {word.rstrip("0123456789") for word in words} - words
    if any(cell != (stem := cell.rstrip("0123456789")) and stem in stems for cell in others):
        return False
    return all(row.filled != rows[i].filled for row in above)


def _headed(i: int, ends: Ends, rows: Sequence[Row]) -> Columns:
    header, tail, head = rows[i].cells, ends.tail, ends.head
    body = [row for row in rows[i + 1 :] if not row.comment]
    # R's write.table gives its row names no heading.
    if body and all(len(row.cells) == len(header) + 1 for row in body) and _numbered(body):
        header, tail, head = ["", *header], tail + 1, head + 1
    keys = [key(cell) for cell in header]

    def headed(words: Collection[str]) -> int | None:
        return next((c for c, word in enumerate(keys) if word in words), None)

    mark = headed(["dependency", "directed"])
    if mark is None:
        mark = _mark_column(body, keys, tail, head)
    lists = keys[tail] in ("parents", "causes"), keys[head] in ("children", "effects")
    weight, group = headed(_WEIGHT_HEADS), headed(_GROUP_HEADS)
    return Columns(i + 1, len(header), tail, head, header, mark, weight, group, lists)


def _numbered(body: Sequence[Row]) -> bool:
    """Whether the first cells number the rows, and the last two could be names."""
    labels = [row.cells[0].strip("[],") for row in body]
    if not all(label.isdecimal() for label in labels) or len(set(labels)) < len(labels):
        return False
    if not any(row.cells[-1] for row in body):
        return False
    counting = [str(i) for i in range(len(body) + 1)]
    return labels in (counting[1:], counting[:-1]) or all(
        isinstance(row.cells[0], Quoted) or number(row.cells[1]) is None for row in body
    )


def _mark_column(body: Sequence[Row], keys: Sequence[str], tail: int, head: int) -> int | None:
    """A column of arrows. Dashes alone may be minus signs, unless they stand between the names."""
    for column, word in enumerate(keys):
        cells = {row.cells[column] for row in body if column < len(row.cells)} - {"", "NA"}
        marks = {c for c in cells if c in _ARROWS or key(c) in _WORDS or _CIRCLE.fullmatch(c)}
        between = min(tail, head) < column < max(tail, head)
        if column in (tail, head) or not marks:
            continue
        arrows = marks - {"-", "\u2013", "\u2014"}
        if arrows and (marks == cells or between or word in _MARK_HEADS):
            return column
        if marks == cells and between and not word:
            return column
    return None


def _headless(rows: Sequence[Row], document: Document) -> Columns:
    data = [row for row in rows if not row.comment]
    body = [row for row in data if row.filled > 1]
    if not body:
        raise InputError("No row has two names. An edge table has a row such as A,B for each arc.")
    while len(body) > 2 and _is_title(body[0], body[1:]):
        del body[0]
    width = max(row.width for row in body)
    tail = min(next(c for c, cell in enumerate(row.cells) if cell) for row in body)
    rest = body[1:] or body
    if width - tail > 2 and tail == 0 and (_numbered(rest) and not _all_values(rest, 2)):
        tail = 1
    mark = _mark_column(body, [""] * width, tail, tail + 2) if width - tail > 2 else None
    head = tail + 2 if mark == tail + 1 else tail + 1
    extras = [column for column in range(head + 1, width) if column != mark]

    # Text above a column of numbers is a heading, though not one that we know.
    numeric = [c for c in range(width) if len(body) > 1 and _all_values(rest, c) and c != mark]
    numeric = [c for c in numeric if any(any(row.cells[c : c + 1]) for row in rest)]
    top = [*body[0].cells, *[""] * width]
    has_header = any(
        (top[c] and not is_value(top[c]) and (c in extras or _all_numbers(rest, tail, head)))
        or (c < tail and not top[c] and rest[0].cells[c])
        for c in numeric
    )
    _require_plain_extras(body[has_header:], tail, head, extras)
    first = rows.index(body[0])
    _notice_titles([row for row in data if row.line < body[0].line], document)
    ends = f"{quoted(top[tail])} to {quoted(top[head])}"
    if has_header:
        document.notice("columns", f"Arcs are read from the column {ends}.", body[0].line)
    else:
        cause = f"The table has no known header, so its first row is an arc from {ends}."
        document.notice(
            "no-header", f'{cause} If that is a header, write "from" and "to" in it.', body[0].line
        )
    return Columns(first + has_header, width, tail, head, [], mark)


def _is_title(row: Row, body: Sequence[Row]) -> bool:
    """Whether a row has another shape than all below it, and none of their names."""
    shapes = {len(other.cells) for other in body}
    known = any(set(row.cells) & set(other.cells) for other in body)
    return len(shapes) == 1 and len(row.cells) not in shapes and not known


def _require_plain_extras(body: Sequence[Row], tail: int, head: int, extras: list[int]) -> None:
    """Further columns may hold weights or kinds. If they hold names, the ends are not known."""
    tails, heads = ({row.cells[c] for row in body if c < len(row.cells)} for c in (tail, head))
    words = [column for column in extras if not _all_values(body, column)]
    others = {cell for row in body for column in words for cell in row.cells[column : column + 1]}
    ragged = len({row.width for row in body}) > 1
    unclear = words and (ragged or others & (tails | heads) or not tails & heads)
    # Rows of uneven length, with no weights in them, list a node's children or a path.
    further = {cell for row in body for cell in row.cells[head + 1 :]}
    unclear = unclear or (ragged and further & (tails | heads))
    if unclear or len(extras) > 3 or _are_no_names(tails, heads) or _are_no_names(heads, tails):
        cause = "It is not clear which two of these columns hold the ends of the arcs."
        raise InputError(f"{cause} {_ADD_HEADER}", line=body[0].line)


def _are_no_names(cells: Collection[str], opposite: Collection[str]) -> bool:
    """Whether a column holds arrows, or weights beside a column of words."""
    fractions = [cell for cell in cells if (number(cell) or 0) % 1]
    weights = len(fractions) * 2 > len(cells) and all(number(cell) is None for cell in opposite)
    return weights or any(cell in _ARROWS for cell in cells)


def _all_values(body: Sequence[Row], column: int) -> bool:
    cells = [row.cells[column] for row in body if column < len(row.cells)]
    return all(is_value(cell) and (len(cell) != 1 or not cell.isalpha()) for cell in cells)


def _all_numbers(body: Sequence[Row], tail: int, head: int) -> bool:
    return _all_values(body, tail) and _all_values(body, head)


def _notice_titles(rows: Sequence[Row], document: Document) -> None:
    if titles := [row for row in rows if not row.comment]:
        shown = listed(quoted(" ".join(filter(None, row.cells))) for row in titles)
        document.notice("title", f"Skipped as a title: {shown}.", titles[0].line)
