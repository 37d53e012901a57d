"""Where a matrix's names and numbers stand among its cells."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from consensus_dag.formats.reading.sketch import Document, normal_name
from consensus_dag.formats.tables.cells import (
    Row,
    delimiter_of,
    name_in,
    plain_table,
    rows_of,
    shown,
    without_margin,
)
from consensus_dag.formats.tables.values import is_value, number
from consensus_dag.model.errors import InputError
from consensus_dag.model.limits import MAX_VARIABLES, require_at_most
from consensus_dag.model.prose import counted, listed, quoted

_MOST_TITLES = 30
_NESTED = re.compile(r"\s*+(?:[\w.]++\(\s*+)?\[(?=\s*+\[)")


class Grid(NamedTuple):
    """A square of cells: row i and column i both belong to `names[i]`."""

    names: list[str]
    rows: list[Row]
    line: int


class _Parts(NamedTuple):
    columns: list[str]
    labels: list[str]
    rows: list[Row]


def grid_of(text: str, given: Sequence[str] | None, document: Document) -> Grid:
    rows = _rows(text)
    skipped: list[Row] = []
    while len(rows) > 1 and _is_footer(rows[-1], rows[:_MOST_TITLES]):
        skipped.insert(0, rows.pop())
    for first, row in enumerate(rows[:_MOST_TITLES]):
        parts = _parts(without_margin(rows[first:]))
        if parts or (_is_data(row) and (is_value(row.cells[0]) or row.filled > 2)):
            break
    # A skipped row of many words, above a matrix with no names, is a header that does not fit.
    unfit = (
        first and parts and not any(parts[:2]) and rows[first - 1].filled * 2 > len(parts.rows) + 1
    )
    if not parts or unfit:
        raise _shape_error(rows, first)
    if titles := rows[:first] + skipped:
        message = f"Skipped as no part of the matrix: {shown(titles)}."
        document.notice("title", message, titles[0].line)
    require_at_most(len(parts.rows), MAX_VARIABLES, "variables", rows[first].line)
    return _named(parts, given, rows[first].line, document)


def _rows(text: str) -> list[Row]:
    if nested := _NESTED.match(text):  # as Python prints a list of lists
        inner = re.finditer(r"\[([^\[\]]*+)\]", text[nested.end() :])
        text = "\n".join(" ".join(row[1].replace(",", " ").split()) for row in inner)
    text = plain_table(text)
    rows: list[Row] = []
    for row in rows_of(text, delimiter_of(text)):
        if len(row.cells) > MAX_VARIABLES and len(rows) < _MOST_TITLES:
            # One cell may be the row's name, unless the row above starts alike.
            named = not rows or rows[-1].cells[0] != row.cells[0]
            require_at_most(row.filled - named, MAX_VARIABLES, "variables", row.line)
        require_at_most(len(rows) - 2 * _MOST_TITLES, MAX_VARIABLES, "variables", row.line)
        rows.append(row)
    rows = _without_comments(rows)
    if not rows:
        raise InputError("The matrix has no rows.")
    return without_margin(rows)


def _without_comments(rows: list[Row]) -> list[Row]:
    """A row that starts with `#` stays if it is a named row, or the header, as NumPy writes it."""
    top = next((i for i, row in enumerate(rows) if not row.comment), 0)
    names = {cell for row in rows[: top + 1] for cell in row.cells}
    kept = [
        row for row in rows[top:] if not row.comment or (row.cells[0] in names and _is_data(row))
    ]
    if top and kept and _is_data(kept[0]):
        header = rows[top - 1]
        corner = header.cells[0].lstrip("# ")
        for cells in ([corner, *header.cells[1:]], header.cells[1:]):
            named_rows = not is_value(kept[0].cells[0])
            if len(cells) == len(kept[0].cells) and (named_rows or all(cells)):
                return [header._replace(cells=cells), *kept]
    return kept


def _is_data(row: Row) -> bool:
    return all(map(is_value, set(row.cells[1:]))) and (row.filled > 1 or is_value(row.cells[0]))


def _is_footer(row: Row, top: Sequence[Row]) -> bool:
    if _is_data(row) or any(row.cells[0] in other.cells for other in top if other is not row):
        return False
    return not any(number(cell) is not None for cell in row.cells) or row.filled < 3


def _are_names(cells: Sequence[str]) -> bool:
    """Whether cells can be names: not blank, and if they are all numbers, whole and distinct."""
    if not cells or not all(cells):
        return False
    if any(not is_value(cell) for cell in cells):
        return True
    plain = all(cell.isdecimal() or cell.isalpha() for cell in cells)
    return plain and len(set(cells)) == len(cells)


def _parts(rows: Sequence[Row]) -> _Parts | None:
    """The reading in which the numbers make a square, if there is one."""
    width = max(row.width for row in rows)
    top, below = rows[0].cells[: rows[0].width], rows[1:]
    firsts = [row.cells[0] for row in below]
    if top == ["", *firsts] and all(firsts) and len(set(top)) == len(top) == width:
        return _Parts(firsts, firsts, _cut(below, 1))
    if below and all(map(is_value, set(below[0].cells[1:]))) and _are_names(firsts):
        n = len(below)
        cornered = len(top) == n + 1 and (not top[0] or not all(map(is_value, top)))
        mirrored = n > 1 and top[1:] == firsts and len(set(top)) == n + 1
        if width == n + 1 and (cornered or mirrored) and _are_names(top[1:]):
            return _Parts(top[1:], firsts, _cut(below, 1))
        # R's write.table gives the row names no heading.
        wider = width == n + 1 or (width <= n < len(below[0].cells) and not is_value(firsts[0]))
        if wider and len(top) == n and _are_names(top):
            return _Parts(top, firsts, _cut(below, 1))
    if len(rows) == width + 1 == len(top) + 1 and _are_names(top) and is_value(firsts[0]):
        return _Parts(top, [], _cut(below, 0))
    labels = [top[0], *firsts]
    if len(rows) == width - 1 and _are_names(labels) and _is_data(rows[0]):
        return _Parts([], labels, _cut(rows, 1))
    if (
        len(rows) in (width, max(width, len(rows[0].cells)))
        and _is_data(rows[0])
        and is_value(top[0])
    ):
        return _Parts([], [], _cut(rows, 0))
    return None


def _cut(rows: Sequence[Row], start: int) -> list[Row]:
    """The square. Only a row that could have had blank cells may be short."""
    end = start + len(rows)
    for row in rows:
        if len(row.cells) < end and any(number(cell) == 0 for cell in row.cells[start:]):
            cause = f"This row has {counted(len(row.cells) - start, 'value')}, not {len(rows)}."
            raise InputError(f"{cause} Give one for each variable.", line=row.line)
    return [row._replace(cells=row.cells[start:end]) for row in rows]


def number_error(cell: str, line: int) -> InputError:
    return InputError(f"{quoted(cell)} is no number. Write 1 for an arc and 0 for none.", line=line)


def _shape_error(rows: Sequence[Row], first: int) -> InputError:
    named = sum(is_value(row.cells[0]) for row in rows) * 2 <= len(rows)
    for row in rows:
        words = [cell for cell in row.cells[named:] if not is_value(cell)]
        if words and len(words) * 2 < len(row.cells) - 1:
            return number_error(words[0], row.line)
    data = [row for row in rows[first:] if _is_data(row)] or list(rows)
    usual = Counter(len(row.cells) for row in data).most_common(1)[0][0]
    cure = "A matrix has a row and a column for each variable."
    if odd := next((row for row in data if len(row.cells) != usual), None):
        cause = f"This row has {counted(len(odd.cells), 'cell')}, but most have {usual}."
        return InputError(f"{cause} {cure}", line=odd.line)
    columns = usual - (not is_value(data[0].cells[0]))
    if columns == len(data) and first:
        cause = f"This header does not give one name to each of the {counted(columns, 'column')}."
        return InputError(
            f"{cause} Put quotes around a name with spaces.", line=rows[first - 1].line
        )
    size = f"{counted(len(data), 'row')} and {counted(columns, 'column')} of numbers"
    other = 'An edge table needs a header with "from" and "to"; a data set is no graph.'
    return InputError(f"This is not square: it has {size}. {cure} {other}", line=data[0].line)


def _named(parts: _Parts, given: Sequence[str] | None, line: int, document: Document) -> Grid:
    columns, labels = ([normal_name(name_in(cell), line) for cell in cells] for cells in parts[:2])
    rows, n = parts.rows, len(parts.rows)
    for names in (columns, labels, given or []):
        if twice := [name for name, count in Counter(map(normal_name, names)).items() if count > 1]:
            cause = f"The matrix names {listed(map(quoted, twice))} more than once."
            raise InputError(f"{cause} Give each variable its own name.", line=line)
    names = columns or labels
    if columns and labels:
        folded = {label.casefold(): label for label in labels}
        if len(folded) == n and folded.keys() == {name.casefold() for name in columns}:
            names = columns = [folded[name.casefold()] for name in columns]
        if set(columns) == set(labels):
            by_name = dict(zip(labels, rows, strict=True))
            rows = [by_name[name] for name in columns]
        elif _counting(labels, ""):
            names = columns
        elif _counting(columns, "V", "X", "") or all(map(_mangled, labels, columns)):
            names = labels
        else:
            raise _mismatch(columns, labels, rows)
    if given is not None and (not names or _counting(names, "V", "")):
        if len(given) != n:
            cause = f"The matrix has {counted(n, 'variable')}, but the list has {len(given):,}."
            raise InputError(f"{cause} Give one name for each row.", line=line)
        names = list(given)
        document.applied.add("names")
    elif not names:
        names = [f"X{i + 1}" for i in range(n)]
        document.notice(
            "no-names", "The matrix has no names, so they are X1, X2 and so on, row by row."
        )
    return Grid(names, rows, line)


def _counting(names: Sequence[str], *stems: str) -> bool:
    """Whether these are the numbers that R and pandas write for want of names."""
    starts = ((stem, start) for stem in stems for start in (0, 1))
    return any(all(n == f"{stem}{i}" for i, n in enumerate(names, start)) for stem, start in starts)


def _mangled(label: str, column: str) -> bool:
    """Whether R has made `column` of `label`, as it does to the columns of a data frame."""
    return column in (label, dotted := re.sub(r"\W", ".", label), "X" + dotted)


def _mismatch(columns: Sequence[str], labels: Sequence[str], rows: Sequence[Row]) -> InputError:
    known, named = set(columns), set(labels)
    i = next(i for i, label in enumerate(labels) if label not in known)
    column = next(name for name in columns if name not in named)
    cause = (
        f"The row {quoted(labels[i])} has no column, and the column {quoted(column)} has no row."
    )
    return InputError(f"{cause} Spell the names alike on both sides.", line=rows[i].line)
