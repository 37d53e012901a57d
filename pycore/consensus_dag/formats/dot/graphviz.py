"""Graphviz DOT."""

import re
from collections.abc import Mapping

from consensus_dag.formats.dot.parser import NAME_ATTRIBUTE
from consensus_dag.formats.dot.tokens import ENTITY
from consensus_dag.formats.dsl.headers import Headers
from consensus_dag.formats.reading.sketch import Document, ReadOptions
from consensus_dag.formats.scripts.blocks import read_blocks
from consensus_dag.formats.writing import Written, legal_names, lost_states, one_line
from consensus_dag.model.dag import Dag
from consensus_dag.model.errors import InputError
from consensus_dag.model.panel import Panel

LABEL = "DOT"


def read(text: str, options: ReadOptions) -> Document:
    if not re.search(r"(?i)graph\b", text):
        raise InputError("This is not DOT: it has no header. Write digraph { A -> B }.")
    return read_blocks(text, options, Headers(dot=("digraph", "graph")))


def write(panel: Panel) -> Written:
    names, warnings = legal_names(panel.nodes, _legal, LABEL)
    ids = {node: _id(name) for node, name in names.items()}
    nodes = "".join(map(_node, names.values()))
    graphs = (
        _header(dag, len(panel.dags)) + nodes + _edges(dag, ids) + "}\n" for dag in panel.dags
    )
    return Written("\n".join(graphs), warnings + lost_states(panel, LABEL))


def _legal(name: str) -> str:
    return "\n".join(map(one_line, name.split("\n")))


def _header(dag: Dag, count: int) -> str:
    """DoWhy takes a string for DOT only if it has `digraph {`, with no name in between."""
    name = _id(one_line(dag.name))
    return f"digraph {name} {{\n" if count > 1 else f"digraph {{\n  {NAME_ATTRIBUTE}={name};\n"


def _node(name: str) -> str:
    # Graphviz would draw "&lt;" as "<", and take "%x" for an id of its own.
    needs_label = ENTITY.search(name) or name.startswith("%")
    label = f" [label={_id(name.replace('&', '&amp;'))}]" if needs_label else ""
    return f"  {_id(name)}{label};\n"


def _edges(dag: Dag, ids: Mapping[str, str]) -> str:
    kinds = ((dag.arcs, ""), (dag.bidirected, " [dir=both, style=dashed]"))
    return "".join(f"  {ids[a]} -> {ids[b]}{style};\n" for edges, style in kinds for a, b in edges)


def _id(name: str) -> str:
    return '"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"'
