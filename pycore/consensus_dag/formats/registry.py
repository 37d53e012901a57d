"""The table of formats. A format's module is imported only when a file needs it."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module

from consensus_dag.formats.reading.sketch import Document, ReadOptions
from consensus_dag.formats.writing import Written
from consensus_dag.model.errors import InputError
from consensus_dag.model.panel import Panel
from consensus_dag.model.prose import quoted

Reader = Callable[[str, ReadOptions], Document]
Writer = Callable[[Panel], Written]


@dataclass(frozen=True)
class Format:
    """`module` has `read` if the format `reads`, and `write` if it `writes`.

    The first of `extensions` is the one to save with.
    """

    name: str
    label: str
    module: str
    extensions: tuple[str, ...]
    reads: bool = True
    writes: bool = True


FORMATS = (
    Format("text", "DSL", "dsl.language", (".dag",)),
    Format("json", "JSON", "json_files.panel_json", (".json",)),
    Format("dagitty", "DAGitty", "scripts.dagitty", (".dagitty",)),
    Format("dot", "Graphviz DOT", "dot.graphviz", (".dot", ".gv")),
    Format("bnlearn", "bnlearn model string", "scripts.bnlearn", (".txt",)),
    Format("dagify", "ggdag formulas", "scripts.dagify", (".r",), writes=False),
    Format("tetrad", "Tetrad text", "networks.tetrad", (".txt",)),
    Format("bif", "BIF", "networks.bif", (".bif",)),
    Format("xmlbif", "XMLBIF", "networks.xmlbif", (".xmlbif", ".bifxml"), writes=False),
    Format("hugin", "Hugin", "networks.hugin", (".net",), writes=False),
    Format("xdsl", "GeNIe XDSL", "networks.xdsl", (".xdsl",), writes=False),
    Format("graphml", "GraphML", "networks.graphml", (".graphml",)),
    Format("gml", "GML", "networks.gml", (".gml",), writes=False),
    Format("edges", "Edge table", "tables.edges", (".csv", ".tsv")),
    Format("matrix", "Adjacency matrix", "tables.matrix", (".csv", ".tsv")),
    Format("mermaid", "Mermaid", "pictures.mermaid", (".mmd",), reads=False),
    Format("tikz", "TikZ", "pictures.tikz", (".tex",), reads=False),
)
READABLE = {entry.name: entry for entry in FORMATS if entry.reads}
WRITABLE = {entry.name: entry for entry in FORMATS if entry.writes}


def reader(name: str) -> Reader:
    read: Reader = vars(import_module(_module(name, READABLE, "read")))["read"]
    return read


def writer(name: str) -> Writer:
    write: Writer = vars(import_module(_module(name, WRITABLE, "written")))["write"]
    return write


def _module(name: str, choices: dict[str, Format], verb: str) -> str:
    if name not in choices:
        raise InputError(f"{quoted(name)} cannot be {verb}. Choose from {', '.join(choices)}.")
    return f"consensus_dag.formats.{choices[name].module}"
