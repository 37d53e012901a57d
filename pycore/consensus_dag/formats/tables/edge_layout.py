"""Where the rows of an edge table start, and which columns hold the two ends of an arc."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from consensus_dag.formats.reading.sketch import Document
from consensus_dag.formats.tables.cells import Row, column, shown
from consensus_dag.formats.tables.headings import GROUP_HEADING, Ends, end_columns, key
from consensus_dag.formats.tables.values import (
    ARROW_IN_CELL,
    DASHES,
    ENDPOINTS,
    is_blank,
    is_mark,
    is_value,
    number,
)
from consensus_dag.model.errors import InputError
from consensus_dag.model.prose import quoted

_MOST_TITLES = 30
# With no known header, a table with more columns of names and weights is more likely a data set.
_MOST_COLUMNS = 5


class Layout(NamedTuple):
    """Arcs start at the row with the index `first`. With no header, each heading is blank."""

    first: int
    header: list[str]
    tail: int
    head: int


def layout_of(rows: Sequence[Row], document: Document) -> Layout:
    for i, row in enumerate(rows[:_MOST_TITLES]):
        if (ends := end_columns(row.cells)) and _is_header(i, ends, rows):
            _notice_titles([title for title in rows[:i] if title.filled > 1], document)
            header = _aligned(row, [other for other in rows[i + 1 :] if not other.comment]).cells
            shift = len(header) - len(row.cells)
            layout = Layout(i + 1, header, ends.tail + shift, ends.head + shift)
            if not ends.sure:
                _notice_ends(layout, row.line, document)
            return layout
    return _guessed_layout(rows, document)


def _is_header(i: int, ends: Ends, rows: Sequence[Row]) -> bool:
    """Words such as `cause` and `effect` may be variables too, but then they come back."""
    header, below = rows[i], rows[i + 1 :]
    longest = max((len(row.cells) for row in below if row.filled > 1), default=len(header.cells))
    if max(ends.tail, ends.head) >= longest:
        return False  # a sentence with "from" and "to" in it
    above = [r for r in rows[:i] if r.filled > 1 and not r.comment and r.cells[0][-1:] != ":"]
    above = [row for row in above if len(row.cells) <= max(len(header.cells), longest)]
    words = {header.cells[ends.tail], header.cells[ends.head]}
    others = {cell for row in (*above, *below) if row.cells != header.cells for cell in row.cells}
    if ends.sure:
        return not (above and words & others)
    if words & others or _stems(words) & _stems(others):  # V1 and V2, above V3 and V4
        return False
    return all(row.filled != header.filled for row in above)


def _stems(cells: Iterable[str]) -> set[str]:
    return {cell.rstrip("0123456789") for cell in cells if cell[-1:].isdigit()}


def _aligned(header: Row, body: Sequence[Row]) -> Row:
    """R gives its row numbers no heading, so its header is one cell short."""
    is_short = body and all(len(row.cells) == len(header.cells) + 1 for row in body)
    if is_short and any(row.cells[-1] for row in body) and _numbered(body):
        return header._replace(cells=["", *header.cells])
    return header


def _numbered(body: Sequence[Row]) -> bool:
    """Whether the first cells number the rows, and are not names that happen to be numbers."""
    labels = [row.cells[0].strip("[],") for row in body]
    if not all(map(str.isdecimal, labels)) or len(set(labels)) < len(labels):
        return False
    return counts_up(labels) or all(
        row.cells[0] in row.in_quotes or number(row.cells[1]) is None for row in body
    )


def counts_up(cells: Sequence[str]) -> bool:
    return any(all(c == str(i) for i, c in enumerate(cells, start)) for start in (0, 1))


def holds_marks(cells: Iterable[str]) -> bool:
    """Whether a column has only kinds of edge. Dashes alone may be minus signs."""
    kinds = {cell for cell in cells if not is_blank(cell)}
    return all(map(is_mark, kinds)) and not kinds <= set(DASHES)


def _guessed_layout(rows: Sequence[Row], document: Document) -> Layout:
    """With no known header, the ends are the first two columns that are nothing else."""
    data = [row for row in rows if not row.comment]
    body = [row for row in data if row.filled > 1]
    if not body:
        raise InputError("No row has two names. An edge table has a row such as A,B for each arc.")
    while len(body) > 2 and _is_title(_aligned(body[0], body[1:]), body[1:]):
        del body[0]
    first, line, rest = rows.index(body[0]), body[0].line, body[1:] or body
    body[0] = _aligned(body[0], rest)
    width = max(row.width for row in body)
    top = [*body[0].cells, *[""] * width][:width]
    used = sorted({c for row in body for c, cell in enumerate(row.cells) if cell})
    if len(used) > 2 * _MOST_COLUMNS:  # even if half were row numbers, arrows and groups
        raise _unclear(line)
    is_numbered = len(used) > 2 and used[0] == 0 and _numbered(rest) and not _all_values(rest, 2)
    used = used[is_numbered:]
    marks = [c for c in used if holds_marks(column(rest, c)) or holds_marks(column(body, c))]
    if len(used) > 2 and all(map(is_mark, column(body, used[1]))):
        marks.append(used[1])  # between two names, a dash is an edge
    is_new = not set(top) & {cell for row in rest for cell in row.cells if cell}
    groups = [c for c in used if GROUP_HEADING.fullmatch(key(top[c]))]
    if not is_new or sum(not _all_values(rest, c) for c in used) - len(groups) < 2:
        groups = []  # a variable called "model", say
    candidates = [c for c in used if c not in marks + groups and column(body, c)]
    if not 2 <= len(candidates) <= _MOST_COLUMNS:
        raise _unclear(line)
    tail, head, *extras = candidates

    # The first row is a header if it has words where the rows below have numbers or arrows.
    numeric = [c for c in extras if column(rest, c) and _all_values(rest, c)]
    if _all_values(rest, tail) and _all_values(rest, head):
        numeric += [tail, head]
    has_header = len(body) > 1 and (
        any(top[c] and not is_value(top[c]) for c in numeric)
        or any(top[c] and not is_mark(top[c]) for c in marks)
        or any(_holds_endpoints(rest, c) and not _holds_endpoints(body, c) for c in extras)
        or (is_numbered and not top[0].strip("[],").isdecimal())
        or bool(groups)
    )
    _require_plain_extras(body[has_header:], tail, head, extras)
    _notice_titles([row for row in data if row.line < line], document)
    layout = Layout(first + has_header, top if has_header else [""] * width, tail, head)
    if has_header:
        _notice_ends(layout, line, document)
    else:
        arc = f"an arc from {quoted(top[tail])} to {quoted(top[head])}"
        cause = f"The table has no known header, so its first row is {arc}."
        cure = 'If that is a header, write "from" and "to" in it.'
        document.notice("no-header", f"{cause} {cure}", line)
    return layout


def _is_title(row: Row, body: Sequence[Row]) -> bool:
    """Whether a row has another shape than all below it, and none of their names."""
    shapes = {len(other.cells) for other in body}
    known = any(set(row.cells) & set(other.cells) for other in body)
    return len(shapes) == 1 and len(row.cells) not in shapes and not known


def _require_plain_extras(body: Sequence[Row], tail: int, head: int, extras: list[int]) -> None:
    """Further columns may hold weights or kinds. If they hold names, the ends are not known."""
    tails, heads = set(column(body, tail)), set(column(body, head))
    further = {cell for c in extras for cell in column(body, c)}
    words = {cell for c in extras if not _all_values(body, c) for cell in column(body, c)}
    # Rows of uneven length list a node's children, or a path.
    ragged = len({row.width for row in body}) > 1 and (words or further & (tails | heads))
    named = words and (words & (tails | heads) or not tails & heads)
    if ragged or named or _are_no_names(tails, heads) or _are_no_names(heads, tails):
        raise _unclear(body[0].line)


def _are_no_names(cells: set[str], opposite: set[str]) -> bool:
    """Whether a column holds arrows, or weights beside a column of words."""
    fractions = [cell for cell in cells if (number(cell) or 0) % 1]
    weights = len(fractions) * 2 > len(cells) and all(number(cell) is None for cell in opposite)
    return weights or any(is_mark(cell) and not cell.isalpha() for cell in cells)


def _all_values(body: Sequence[Row], index: int) -> bool:
    """A single letter, such as `T` or `x`, is more likely a name."""
    return all(is_value(c) and (len(c) > 1 or not c.isalpha()) for c in column(body, index))


def _holds_endpoints(body: Sequence[Row], index: int) -> bool:
    return bool(cells := column(body, index)) and all(cell.lower() in ENDPOINTS for cell in cells)


def _unclear(line: int) -> InputError:
    cause = "It is not clear which two of these columns hold the ends of the arcs."
    return InputError(f'{cause} Put a header above them that has "from" and "to".', line=line)


def _notice_ends(layout: Layout, line: int, document: Document) -> None:
    tail, head = quoted(layout.header[layout.tail]), quoted(layout.header[layout.head])
    document.notice("columns", f"Arcs are read from the column {tail} to {head}.", line)


def _notice_titles(rows: Sequence[Row], document: Document) -> None:
    if titles := [row for row in rows if not row.comment]:
        document.notice("title", f"Skipped as a title: {shown(titles)}.", titles[0].line)


def arc_column(rows: Sequence[Row]) -> tuple[int, int] | None:
    """The row and column of a heading under which the cells are arcs such as `A -> B`."""
    cells = ((i, c, cell) for i, row in enumerate(rows) for c, cell in enumerate(row.cells))
    found = [(i, c) for i, c, cell in cells if ARROW_IN_CELL.search(cell)]
    if len({c for _, c in found}) != 1:
        return None
    top, c = found[0][0] - 1, found[0][1]
    if top < 0 or c >= len(rows[top].cells) or any(end_columns(r.cells) for r in rows[: top + 1]):
        return None
    heading = rows[top].cells[c]
    arcs = [ARROW_IN_CELL.split(arc) for arc in column(rows[top + 1 :], c)]
    parts = {part.strip() for arc in arcs for part in arc}
    if parts & {"", *heading.split()}:
        return None
    is_dsl = any(sign in part for part in parts for sign in "{};=")
    return (top, c) if sum(len(arc) > 1 for arc in arcs) * 2 >= len(arcs) and not is_dsl else None


def with_arcs_split(header: Row, body: Iterable[Row], c: int) -> Iterator[Row]:
    """The table with three columns in place of its `arc_column`, and a row for each arrow."""
    yield header._replace(cells=[*header.cells[:c], "from", "arrow", "to", *header.cells[c + 1 :]])
    for row in body:
        parts = [part.strip() for part in ARROW_IN_CELL.split("".join(row.cells[c : c + 1]))]
        for i in range(0, max(len(parts) - 1, 1), 2):
            arc = [*parts[i : i + 3], "", ""][:3]
            yield row._replace(cells=[*row.cells[:c], *arc, *row.cells[c + 1 :]])
