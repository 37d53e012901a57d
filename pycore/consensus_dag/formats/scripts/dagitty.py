"""DAGitty's model code. The DSL takes all of it but the R wrapper, `mag` and the old form."""

import re
from collections.abc import Iterator, Mapping

from consensus_dag.formats.reading.sketch import Document, ReadOptions
from consensus_dag.formats.scripts import dagitty_lists
from consensus_dag.formats.scripts.r_script import DAGITTY, read_blocks
from consensus_dag.formats.writing import Written, legal_names, lost_states, one_line
from consensus_dag.model.dag import Dag
from consensus_dag.model.panel import Panel

LABEL = "DAGitty"
_KEYWORDS = ("dag", "pdag", "mag", "pag", "digraph", "strict", "states", "order", "o")


def read(text: str, options: ReadOptions) -> Document:
    if dagitty_lists.is_lists(text):
        return dagitty_lists.read(text)
    return read_blocks(text, DAGITTY)


def write(panel: Panel) -> Written:
    renamed, warnings = legal_names(panel.nodes, _legal, LABEL)
    names = {node: _spelled(name) for node, name in renamed.items()}
    warnings += lost_states(panel, LABEL)
    if len(panel.dags) > 1:
        warnings += ("DAGitty opens one DAG at a time, so give it each block on its own.",)
    return Written("\n".join("\n".join(_block(dag, names)) + "\n" for dag in panel.dags), warnings)


def _legal(name: str) -> str:
    """DAGitty has no escape for a backslash, and keeps two names for itself."""
    text = re.sub(r"""\\(?=[\\"'\u2018-\u201e]|\Z)""", "_", one_line(name).replace("\t", " "))
    return f"{text}_" if text in ("graph", "node") else text


def _spelled(name: str) -> str:
    if re.fullmatch(r"[0-9A-Za-z_.]+", name) and name.lower() not in (*_KEYWORDS, "graph"):
        return name
    return '"' + name.replace('"', '\\"') + '"'


def _block(dag: Dag, names: Mapping[str, str]) -> Iterator[str]:
    # DAGitty knows a header only if the graph's name is one plain word.
    yield " ".join(filter(None, ["dag", "_".join(re.findall("[0-9A-Za-z_]+", dag.name)), "{"]))
    yield from names.values()
    for edges, arrow in ((dag.arcs, "->"), (dag.bidirected, "<->")):
        yield from (f"{names[a]} {arrow} {names[b]}" for a, b in edges)
    yield "}"
