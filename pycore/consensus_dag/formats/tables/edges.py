"""Edge tables: a row for each arc."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import chain, islice

from consensus_dag.formats.reading.sketch import Document, ReadOptions, Sketch
from consensus_dag.formats.tables.cells import (
    Quoted,
    Row,
    cell_for,
    cell_name,
    csv_text,
    delimiter_of,
    name_in,
    number,
    plain_table,
    rows_of,
)
from consensus_dag.formats.tables.edge_columns import SAMPLE, Columns, columns_of, mark_in
from consensus_dag.formats.writing import (
    Written,
    isolated_nodes,
    legal_names,
    lost_states,
    require_no_bidirected,
    the_one_dag,
)
from consensus_dag.model.errors import InputError
from consensus_dag.model.panel import Panel
from consensus_dag.model.prose import counted, listed, quoted

_LABEL = "An edge table"
# What a row may be noted for, and the notice that lists such rows.
_NOTES = {
    "comment": "A row that starts with # is skipped as a comment: {}. Quote it if it is a name.",
    "header": "The header is repeated, and skipped. All rows make one DAG: {}.",
    "alone": "A row with one name declares a variable, and no arc: {}.",
    "NA": "{} is read as the name of a variable. For no arc, leave its cell empty.",
    "zero": "Every row is an arc, even one with a weight of 0: {}. Remove those that are not.",
    "footer": "The last row stands apart, but is read as an arc: {}. Remove it if it is a note.",
    "groups": "All rows make one DAG, whatever the column {} says. Save each DAG on its own.",
}


def read(text: str, options: ReadOptions) -> Document:
    text = plain_table(text)
    rows = rows_of(text, delimiter_of(text))
    sample = list(islice(rows, SAMPLE))
    document = Document()
    columns = columns_of(sample, document)
    sketch = document.new_sketch()
    notes: dict[str, dict[str, int]] = {kind: {} for kind in _NOTES}
    groups, last_line = set(), 0
    for count, row in enumerate(chain(sample[columns.first :], rows)):
        tail, head = (_cell(row, column) for column in (columns.tail, columns.head))
        if row.comment and not _is_data(row, columns, sketch):
            if tail and head:
                notes["comment"].setdefault(row.cells[0], row.line)
        elif count and row.cells == columns.header and not {tail, head} & sketch.nodes.keys():
            notes["header"].setdefault(f"{tail}, {head}", row.line)
        else:
            # Only the last row is suspect, so each row clears the note of the one before.
            apart = count and row.line > last_line + 1 and not {tail, head} & sketch.nodes.keys()
            notes["footer"] = {f"{tail} -> {head}": row.line} if apart and tail and head else {}
            last_line = row.line
            for kind, subject in _add_row(row, columns, sketch):
                notes[kind].setdefault(subject, row.line)
            groups.add(_cell(row, columns.group))
    if len(groups - {""}) > 1 and columns.group is not None:
        notes["groups"][columns.header[columns.group]] = sample[columns.first].line
    if not sketch.nodes:
        raise InputError("The edge table has no rows. Add one for each arc, such as A,B.")
    for kind, found in notes.items():
        if found:
            document.notice(
                kind, _NOTES[kind].format(listed(map(quoted, found))), min(found.values())
            )
    _notice_twins(sketch, document)
    document.join_two_way_arcs(sketch)
    return document


def _notice_twins(sketch: Sketch, document: Document) -> None:
    """A table declares no names, so a slip in typing one makes a new variable."""
    firsts: dict[str, str] = {}
    for name, line in sketch.nodes.items():
        plain = unicodedata.normalize("NFKC", name).casefold().strip(" .")
        if (twin := firsts.setdefault(plain if plain[1:] else name.strip(), name)) != name:
            cause = f"{quoted(twin)} and {quoted(name)} count as different variables."
            document.notice("twins", f"{cause} If they are one, spell them alike.", line)


def _cell(row: Row, column: int | None) -> str:
    return row.cells[column] if column is not None and column < len(row.cells) else ""


def _is_data(row: Row, columns: Columns, sketch: Sketch) -> bool:
    """Whether the `#` at the start of a row belongs to a known name, or to a row number."""
    if 0 in (columns.tail, columns.head):
        return row.cells[0] in sketch.nodes
    return bool(re.fullmatch(r"#\d+", row.cells[0]))


def _add_row(row: Row, columns: Columns, sketch: Sketch) -> Iterator[tuple[str, str]]:
    """Add what a row says, and yield what to note of it."""
    if any(row.cells[columns.width :]):
        cause = f"This row has {counted(len(row.cells), 'cell')}, but the table has {columns.width}"
        cure = "Put quotes around a name that holds a comma or a space, or head every column."
        raise InputError(f"{cause} columns. {cure}", line=row.line)
    if len(row.cells) == 1 and re.search(r"[,;\t]|->|<-", row.cells[0]):
        cause = f"{quoted(row.cells[0])} is one cell. Part it as the other rows are parted."
        raise InputError(cause, line=row.line)
    ends = [_cell(row, columns.tail), _cell(row, columns.head)]
    mark = _cell(row, columns.mark)
    for side, cell in enumerate(ends):
        # R quotes every name, but not its NA for a missing one.
        if cell == "NA" and not isinstance(cell, Quoted):
            if isinstance(ends[1 - side], Quoted) or mark == "NA":
                ends[side] = ""
            else:
                yield "NA", cell
    tails, heads = (_names(cell, many) for cell, many in zip(ends, columns.lists, strict=True))
    if not (tails and heads):
        for name in tails + heads:
            sketch.add_node(name, row.line)
            if not any(columns.lists):
                yield "alone", name
        return
    arrow = mark_in(mark, columns, row)
    for tail in tails:
        for head in heads:
            sketch.add_edge(tail, arrow, head, row.line)
    if number(_cell(row, columns.weight)) == 0:
        yield "zero", f"{tails[0]} -> {heads[0]}"


def _names(cell: str, many: bool) -> list[str]:
    if not many:
        return [name_in(cell)] if cell.strip() else []
    names = (name.strip(" '\"") for name in re.split(r"[,;|]", cell.strip("[]{}")))
    return [name for name in names if name.lower() not in ("", "-", "na", "none")]


def write(panel: Panel) -> Written:
    dag = the_one_dag(panel, _LABEL)
    require_no_bidirected(dag, "an edge table")
    names, warnings = legal_names(panel.nodes, cell_name, _LABEL)
    # Further down, an arc that looks like the header would be taken for a repeat of it.
    arcs = sorted(dag.arcs, key=lambda arc: arc != ("from", "to"))
    rows: list[Sequence[str]] = [[cell_for(names[a]), cell_for(names[b])] for a, b in arcs]
    if alone := isolated_nodes(dag):
        rows += [[cell_for(names[node]), ""] for node in alone]
        cause = f"No arc joins {listed(map(quoted, alone))}, so each has a row with an empty cell."
        warnings += (f"{cause} Other programs may need those rows removed.",)
    return Written(csv_text([("from", "to"), *rows]), warnings + lost_states(panel, _LABEL))
