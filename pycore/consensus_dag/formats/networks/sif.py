"""Cytoscape's Simple Interaction Format: a node, a relation and its targets on each line."""

import re

from consensus_dag.formats.reading.sketch import Document, ReadOptions, circle_error
from consensus_dag.formats.tables.cells import SPACES, rows_of, shown
from consensus_dag.formats.tables.headings import end_columns
from consensus_dag.formats.tables.values import CIRCLE, DASHES, NO_EDGE, mark_of
from consensus_dag.model.errors import InputError
from consensus_dag.model.prose import listed, quoted


def read(text: str, options: ReadOptions) -> Document:
    document = Document()
    sketch = document.new_sketch()
    unknown: dict[str, int] = {}
    # As in Cytoscape, names may hold spaces if the file has tabs.
    delimiter = "\t" if re.search(r"\S *+\t[\t ]*+\S", text) else SPACES
    for row in rows_of(text, delimiter):
        source, *rest = filter(None, row.cells)
        if row.comment:
            continue
        if not sketch.nodes and len(rest) == 2 and end_columns([source, rest[1]]) == (0, 1, True):
            document.notice("title", f"Skipped as a header: {shown([row])}.", row.line)
            continue
        if len(rest) == 1:
            cause = f"{shown([row])} is neither a node alone, nor a node, a relation and targets."
            raise InputError(f"{cause} Write, for example, A causes B.", line=row.line)
        sketch.add_node(source, row.line)
        for target in rest[1:]:
            sketch.add_node(target, row.line)
        relation, *targets = rest or ["->"]
        if CIRCLE.fullmatch(relation):
            raise circle_error(relation, row.line)
        # A dash alone is the sign of an inhibition.
        mark = None if relation in DASHES else mark_of(relation)
        if mark is None:
            unknown.setdefault(relation, row.line)
        if mark != NO_EDGE:
            sketch.join_groups([source], mark or "->", targets, row.line)
    if unknown:
        cause = (
            f"Each relation is read as an arc from left to right: {listed(map(quoted, unknown))}."
        )
        document.notice(
            "relations", f"{cause} For other edges, write -- or <->.", min(unknown.values())
        )
    document.join_two_way_arcs(sketch)
    return document
