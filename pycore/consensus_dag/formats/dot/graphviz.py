"""Graphviz DOT."""

import re
from collections.abc import Iterator, Mapping

from consensus_dag.formats.dot.tokens import ENTITY
from consensus_dag.formats.dsl.headers import Headers
from consensus_dag.formats.reading.sketch import Document, ReadOptions
from consensus_dag.formats.scripts.r_script import read_blocks
from consensus_dag.formats.writing import Written, legal_names, lost_states, one_line
from consensus_dag.model.dag import Dag
from consensus_dag.model.errors import InputError
from consensus_dag.model.panel import Panel

LABEL = "DOT"


def read(text: str, options: ReadOptions) -> Document:
    if not re.search(r"(?i)graph\b", text):
        raise InputError("This is not DOT: it has no header. Write digraph { A -> B }.")
    return read_blocks(text, Headers(dot=("digraph", "graph")))


def write(panel: Panel) -> Written:
    names, warnings = legal_names(panel.nodes, _legal, LABEL)
    graphs = ("\n".join(_graph(dag, names)) + "\n" for dag in panel.dags)
    return Written("\n".join(graphs), warnings + lost_states(panel, LABEL))


def _legal(name: str) -> str:
    return "\n".join(map(one_line, name.split("\n")))


def _graph(dag: Dag, names: Mapping[str, str]) -> Iterator[str]:
    yield f"digraph {_id(one_line(dag.name))} {{"
    for name in names.values():
        # Graphviz would draw "&lt;" as "<", and take "%x" for an id of its own.
        needs_label = ENTITY.search(name) or name.startswith("%")
        label = f" [label={_id(name.replace('&', '&amp;'))}]" if needs_label else ""
        yield f"  {_id(name)}{label};"
    for edges, style in ((dag.arcs, ""), (dag.bidirected, " [dir=both, style=dashed]")):
        yield from (f"  {_id(names[a])} -> {_id(names[b])}{style};" for a, b in edges)
    yield "}"


def _id(name: str) -> str:
    return '"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"'
