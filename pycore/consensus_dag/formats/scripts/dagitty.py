"""DAGitty's model code. The DSL takes all of it but the R wrapper, `mag` and the old form."""

import re
from collections.abc import Iterator, Mapping

from consensus_dag.formats.dsl.attributes import node_attributes
from consensus_dag.formats.reading.sketch import Document, ReadOptions
from consensus_dag.formats.scripts import dagitty_lists
from consensus_dag.formats.scripts.blocks import read_blocks
from consensus_dag.formats.scripts.strings import DAGITTY
from consensus_dag.formats.writing import Written, covering, legal_names, lost_states, one_line
from consensus_dag.model.drawing import Drawing, with_set_roles
from consensus_dag.model.panel import Panel

LABEL = "DAGitty"
_KEYWORDS = ("dag", "pdag", "mag", "pag", "digraph", "strict", "states", "order", "o")


def read(text: str, options: ReadOptions) -> Document:
    if dagitty_lists.is_lists(text):
        return dagitty_lists.read(text)
    return read_blocks(text, options, DAGITTY)


def write(panel: Panel) -> Written:
    renamed, warnings = legal_names(panel.nodes, _legal, LABEL)
    names = {node: _spelled(name) for node, name in renamed.items()}
    warnings += lost_states(panel, LABEL)
    if len(panel.drawings) > 1:
        warnings += ("DAGitty opens one DAG at a time, so give it each block on its own.",)
    drawings = (with_set_roles(drawing, panel.settings) for drawing in covering(panel))
    return Written("\n".join("\n".join(_block(d, names)) + "\n" for d in drawings), warnings)


def _legal(name: str) -> str:
    """DAGitty has no escape for a backslash, and keeps two names for itself."""
    text = re.sub(r"""\\(?=[\\"'\u2018-\u201e]|\Z)""", "_", one_line(name).replace("\t", " "))
    return f"{text}_" if text in ("graph", "node") else text


def _spelled(name: str) -> str:
    if re.fullmatch(r"[0-9A-Za-z_.]+", name) and name.lower() not in (*_KEYWORDS, "graph"):
        return name
    return '"' + name.replace('"', '\\"') + '"'


def _block(drawing: Drawing, names: Mapping[str, str]) -> Iterator[str]:
    # DAGitty knows a header only if the graph's name is one plain word.
    title = "_".join(re.findall("[0-9A-Za-z_]+", drawing.name))
    yield " ".join(filter(None, ["pdag" if drawing.undirected else "dag", title, "{"]))
    marks = node_attributes(drawing)
    yield from (f"{names[n]} {marks[n]}" if n in marks else names[n] for n in drawing.nodes)
    for edges, mark in (
        (drawing.arcs, "->"),
        (drawing.undirected, "--"),
        (drawing.bidirected, "<->"),
    ):
        yield from (f"{names[a]} {mark} {names[b]}" for a, b in edges)
    yield from (f"{names[node]} {mark} {names[node]}" for node, mark in drawing.self_loops)
    yield "}"
