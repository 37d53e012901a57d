"""Adjacency matrices: what the numbers in the square mean."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

from consensus_dag.formats.reading.sketch import Document, ReadOptions, Sketch, circle_error
from consensus_dag.formats.tables.cells import cell_for, cell_name, csv_text, require_whole
from consensus_dag.formats.tables.matrix_layout import Grid, grid_of, number_error
from consensus_dag.formats.tables.signs import PCALG_SUMMARY, PCALG_TITLE
from consensus_dag.formats.tables.values import MISSING, value
from consensus_dag.formats.writing import (
    Written,
    legal_names,
    lost_states,
    require_no_bidirected,
    the_one_dag,
)
from consensus_dag.model.errors import InputError
from consensus_dag.model.limits import MAX_ARCS, require_at_most
from consensus_dag.model.panel import Panel
from consensus_dag.model.prose import quoted

Entries = Mapping[tuple[int, int], float]  # the cells that are not zero, by row and column
Edges = Iterator[tuple[int, str, int]]

_LABEL = "An adjacency matrix"
# In causal-learn, cell (i, j) is the mark at i's end of the edge: -1 a tail, 1 an arrowhead.
_MARKS = {(-1.0, 1.0): "->", (1.0, -1.0): "<-", (1.0, 1.0): "<->", (-1.0, -1.0): "--"}
_PAG_CODES = (
    "These cells are pcalg's codes for a PAG or MAG: 1 is a circle, 2 an arrowhead and 3 a tail. "
    "Such a graph stands for many DAGs with hidden causes. Write 1 for each arc and 0 elsewhere."
)


def read(text: str, options: ReadOptions) -> Document:
    require_whole(text)
    document = Document(applied={"transpose"})
    title = PCALG_TITLE.search(text)
    if title and "cpdag" not in title.groups():
        raise InputError(_PAG_CODES, line=text.count("\n", 0, title.start()) + 1)
    for printed in (PCALG_TITLE, PCALG_SUMMARY):
        text = printed.sub(lambda found: "\n" * found[0].count("\n"), text)
    grid = grid_of(text, options.names, document)
    is_transposed = bool(title) or options.transpose
    side, other = ("column", "row") if is_transposed else ("row", "column")
    direction = f"The matrix is read as {side} -> {other}"
    if title:
        direction += ", as its type in pcalg says, with or without --transpose."
    else:
        direction += "." if is_transposed else ". If it is meant the other way, transpose it."

    entries = _entries(grid, document)
    edges: Edges
    if _holds_endpoint_marks(entries, grid):
        edges = ((i, _MARKS[cell, entries[j, i]], j) for (i, j), cell in entries.items() if i <= j)
        cause = "The matrix is read as causal-learn's endpoint marks: -1 is a tail and 1 an"
        document.notice("endpoint-marks", f"{cause} arrowhead, at the variable of the {side}.")
    else:
        edges = _edges(entries, document)
        document.notice("matrix-direction", direction)

    sketch = document.new_sketch()
    names = [sketch.add_node(name, grid.line) for name in grid.names]
    for i, mark, j in edges:
        a, b = (names[j], names[i]) if is_transposed else (names[i], names[j])
        sketch.add_edge(a, mark, b, grid.rows[i].line)
    document.join_two_way_arcs(sketch)
    if not title and _reads_only_transposed(sketch):
        cure = "leave out --transpose" if is_transposed else "transpose it (--transpose)"
        sketch.advice = (
            f"This matrix stands for a DAG only as {other} -> {side}, so {cure}. "
            "pcalg saves its matrices as column -> row."
        )
        document.notice("transpose", sketch.advice)
    return document


def _entries(grid: Grid, document: Document) -> Entries:
    # Counted roughly first, by their digits, so that a huge dense matrix is refused at once.
    nonzero = (len(re.findall(r"[1-9tT]\S*+", " ".join(row.cells))) for row in grid.rows)
    require_at_most(sum(nonzero), MAX_ARCS, "arcs in one graph", grid.line)
    entries, gaps = {}, []
    missing: dict[str, int] = {}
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
                missing.setdefault(cell, row.line)
        require_at_most(len(entries), MAX_ARCS, "arcs in one graph", row.line)
        if "" in zeros and row.cells.count("") > (row.cells[i : i + 1] == [""]):
            gaps += [row.line] if sum(cell[:1] == "0" for cell in row.cells) > 1 else []
    if gaps:
        document.notice("blank-cell", "A blank cell among the zeros is read as no arc.", gaps[0])
    for cell, line in missing.items():
        document.notice("missing-cell", f"A cell with {quoted(cell)} is read as no arc.", line)
    return entries


def _holds_endpoint_marks(entries: Entries, grid: Grid) -> bool:
    """Whether each edge has a code for both its ends, as in causal-learn. A PAG is refused."""
    if any((j, i) not in entries for i, j in entries):
        return False
    codes = set(entries.values())
    if {-1, 2} <= codes <= {-1, 1, 2}:
        i, j = next(pair for pair, cell in entries.items() if cell == 2)
        raise circle_error(f"{grid.names[i]} o- {grid.names[j]}", grid.rows[i].line)
    if codes & {2, 3} and codes <= {1, 2, 3}:
        raise InputError(_PAG_CODES, line=grid.rows[min(entries)[0]].line)
    return -1 in codes and codes <= {-1, 1}


def _edges(entries: Entries, document: Document) -> Edges:
    """Each cell is an arc, unless the cells are shares, such as those of a bootstrap."""
    sizes = set(entries.values())
    if all(0 < size <= 1 for size in sizes) and any(
        entries.get((j, i), cell) != cell for (i, j), cell in entries.items()
    ):
        rule = "a pair is an edge if its two cells add up to over one half, in its likelier"
        document.notice("shares", f"The cells are read as shares: {rule} direction.")
        return _likely_edges(entries)
    if len(sizes) > 1 or sizes - {1}:
        least = f"{min(sizes, key=abs):g}"
        cause = f"Every cell that is not 0 is an arc, whatever its size; the smallest is {least}."
        document.notice("weights", f"{cause} Set those that are no arcs to 0.")
    return ((i, "->", j) for i, j in entries)


def _likely_edges(shares: Entries) -> Edges:
    for (i, j), forward in shares.items():
        backward = shares.get((j, i), 0) if i != j else 0
        # Rounded, so that shares which add up to one half as written do not pass it as floats.
        if round(forward + backward, 12) > 0.5 and forward >= backward:
            yield i, "->" if forward > backward else "--", j


def _reads_only_transposed(sketch: Sketch) -> bool:
    """Transposing keeps every cycle, but it changes which undirected edges can be directed."""
    if not sketch.undirected or sketch.drawing("", None).can_be_directed:
        return False
    arcs = {(b, a): line for (a, b), line in sketch.arcs.items()}
    return replace(sketch, arcs=arcs).drawing("", None).can_be_directed


def write(panel: Panel) -> Written:
    dag = the_one_dag(panel, _LABEL)
    require_no_bidirected(dag, "an adjacency matrix")
    names, warnings = legal_names(panel.nodes, cell_name, _LABEL)
    zeros = dict.fromkeys(names, "0")
    rows = (
        [cell_for(name), *(zeros | dict.fromkeys(dag.children[node], "1")).values()]
        for node, name in names.items()
    )
    header = csv_text([["", *map(cell_for, names.values())]])
    return Written(header + csv_text(rows), warnings + lost_states(panel, _LABEL))
