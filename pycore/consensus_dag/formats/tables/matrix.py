"""Adjacency matrices: an arc from the row to the column wherever a cell is not zero."""

from collections.abc import Mapping, Sequence

from consensus_dag.formats.reading.sketch import Document, ReadOptions, circle_error
from consensus_dag.formats.tables.cells import MISSING, cell_for, cell_name, csv_text, value
from consensus_dag.formats.tables.matrix_layout import Grid, grid_of, number_error
from consensus_dag.formats.writing import (
    Written,
    legal_names,
    lost_states,
    require_no_bidirected,
    the_one_dag,
)
from consensus_dag.model.errors import InputError
from consensus_dag.model.panel import Panel
from consensus_dag.model.prose import quoted

Entries = Mapping[tuple[int, int], float]

_LABEL = "An adjacency matrix"
# In causal-learn, cell (i, j) is the mark at i's end of the edge: -1 a tail, 1 an arrowhead.
_MARKS = {(-1.0, 1.0): "->", (1.0, -1.0): "<-", (1.0, 1.0): "<->", (-1.0, -1.0): "--"}


def read(text: str, options: ReadOptions) -> Document:
    document = Document()
    grid = grid_of(text, options.names, document)
    sketch = document.new_sketch()
    names = [sketch.add_node(name, grid.line) for name in grid.names]
    entries = _entries(grid, document)
    marks = _holds_marks(entries, names, [row.line for row in grid.rows])
    for (i, j), cell in entries.items():
        a, b = (names[j], names[i]) if options.transpose else (names[i], names[j])
        if not marks:
            sketch.add_edge(a, "->", b, grid.rows[i].line)
        elif i <= j:
            sketch.add_edge(a, _MARKS[cell, entries[j, i]], b, grid.rows[i].line)
    document.applied |= {"transpose", "names"}
    side, other = ("column", "row") if options.transpose else ("row", "column")
    if marks:
        document.notice(
            "endpoint-marks",
            "The matrix is read as causal-learn's endpoint marks: -1 is a tail and 1 an "
            f"arrowhead, at the variable of the {side}.",
        )
    else:
        cure = "" if options.transpose else " If it is meant the other way, transpose it."
        document.notice("matrix-direction", f"The matrix is read as {side} -> {other}.{cure}")
        document.join_two_way_arcs(sketch)
    return document


def _entries(grid: Grid, document: Document) -> Entries:
    """The cells that are not zero."""
    entries, missing, gaps = {}, [], []
    for i, row in enumerate(grid.rows):
        values = {cell: value(cell) for cell in set(row.cells)}
        zeros = {cell for cell, number in values.items() if number == 0}
        for j in [j for j, cell in enumerate(row.cells) if cell not in zeros]:
            cell = row.cells[j]
            if (number := values[cell]) is not None:
                entries[i, j] = number
            elif cell.lower() not in MISSING:
                raise number_error(cell, row.line)
            elif i != j:
                missing.append((cell, row.line))
        if "" in zeros and row.cells.count("") > (row.cells[i : i + 1] == [""]):
            gaps += [row.line] if sum(cell[:1] == "0" for cell in row.cells) > 1 else []
    if gaps:
        document.notice("blank-cell", "A blank cell among the zeros is read as no arc.", gaps[0])
    if missing:
        document.notice(
            "missing-cell", f"A cell with {quoted(missing[0][0])} is read as no arc.", missing[0][1]
        )
    return entries


def _holds_marks(entries: Entries, names: Sequence[str], lines: Sequence[int]) -> bool:
    """Whether cells are causal-learn's endpoint marks. Those of a PAG are refused."""
    if any((j, i) not in entries for i, j in entries):
        return False
    codes = set(entries.values())
    lopsided = [(i, j) for (i, j), cell in entries.items() if cell != entries[j, i]]
    if -1 in codes and codes <= {-1, 1, 2} and 2 in codes:
        i, j = next(pair for pair, cell in entries.items() if cell == 2)
        raise circle_error(f"{names[i]} o- {names[j]}", lines[i])
    if 2 in codes and codes <= {1, 2, 3} and len(lopsided) > 2:
        raise InputError(
            "These cells look like pcalg's marks for a PAG or MAG: 1 a circle, 2 an arrowhead and "
            "3 a tail. Write 1 for each arc and 0 elsewhere.",
            line=lines[lopsided[0][0]],
        )
    return -1 in codes and codes <= {-1, 1}


def write(panel: Panel) -> Written:
    dag = the_one_dag(panel, _LABEL)
    require_no_bidirected(dag, "an adjacency matrix")
    names, warnings = legal_names(panel.nodes, cell_name, _LABEL)
    column = {node: j for j, node in enumerate(panel.nodes)}

    def row(node: str) -> list[str]:
        cells = ["0"] * len(column)
        for child in dag.children[node]:
            cells[column[child]] = "1"
        return [cell_for(names[node]), *cells]

    header = csv_text([["", *map(cell_for, names.values())]])
    return Written(header + csv_text(map(row, names)), warnings + lost_states(panel, _LABEL))
