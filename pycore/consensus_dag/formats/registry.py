"""The table of formats. A format's module is imported only when a file needs it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from importlib import import_module
from typing import Any

from consensus_dag.formats.reading.signs import (
    BRACE,
    DOT_START,
    DSL_START,
    GAP,
    LINE,
    NAME,
    STRING_START,
    Signs,
)
from consensus_dag.formats.reading.sketch import Document, ReadOptions
from consensus_dag.formats.writing import Written
from consensus_dag.model.errors import InputError
from consensus_dag.model.panel import Panel
from consensus_dag.model.prose import quoted

Reader = Callable[[Any, ReadOptions], Document]  # takes text, or bytes if the format is binary
Writer = Callable[[Panel], Written]


@dataclass(frozen=True)
class Format:
    """`reader` and `writer` name the modules, under `formats`, that have `read` and `write`.

    The first of `extensions` is the one to save with.
    """

    name: str
    label: str
    extensions: tuple[str, ...]
    reader: str = ""
    writer: str = ""
    signs: Signs = field(default_factory=Signs)

    @property
    def reads(self) -> bool:
        return bool(self.reader)

    @property
    def writes(self) -> bool:
        return bool(self.writer)


# Where signs of one kind show several formats, the first row wins.
FORMATS = (
    Format(
        "text",
        "DSL",
        (".dag",),
        reader="dsl.language",
        writer="dsl.writer",
        signs=Signs(opening=DSL_START),
    ),
    Format(
        "json",
        "JSON",
        (".json",),
        reader="json_files.panel_json",
        writer="json_files.panel_json",
        signs=Signs(opening=r'(?:\[\s*+)?\{\s*+"[^"\n]*+"\s*+:', by_extension=True),
    ),
    Format(
        "dagify",
        "ggdag formulas",
        (".r",),
        reader="scripts.dagify",
        signs=Signs(anywhere=r"dagify\s*+\(|\A\s*+[\w.`]++[ \t]*+~~?[ \t]*+[\w`][^\n>]*+$"),
    ),
    Format(
        "dagitty",
        "DAGitty",
        (".dagitty",),
        reader="scripts.dagitty",
        writer="scripts.dagitty",
        signs=Signs(
            opening=rf"mag{BRACE}|[^\s{{}}<>]++[ \t]++[1EOAU]++[ \t]++@[-\d.]",
            anywhere=r"\bdagitty\s*+\(|\bdag\(\s*+_|^```\w*+\s*+p?dag\b",
            in_string=rf"{STRING_START}(?:p?dag|mag){BRACE}",
            by_extension=True,
        ),
    ),
    Format(
        "dot",
        "Graphviz DOT",
        (".dot", ".gv"),
        reader="dot.graphviz",
        writer="dot.graphviz",
        signs=Signs(
            opening=rf"(?:strict\s++)?(?:di)?graph\b(?! nodes:){GAP}{NAME}?{GAP}\{{",
            in_string=STRING_START + DOT_START,
        ),
    ),
    Format(
        "bnlearn",
        "bnlearn model string",
        (".txt",),
        reader="scripts.bnlearn",
        writer="scripts.bnlearn",
        signs=Signs(opening=r"\[(?!,)[^\[\]\n]++\]\s*+(?:\[|\Z)", anywhere=r"model2network\s*+\("),
    ),
    Format(
        "tetrad",
        "Tetrad text",
        (".txt",),
        reader="networks.tetrad",
        writer="networks.tetrad",
        signs=Signs(
            opening=r"graph nodes[ \t]*+:",
            anywhere=rf"{LINE}graph (?:nodes|edges)[ \t]*+:"
            r"|\A\s*+\d++\.[ \t]++\S++ [-<o]-[->o] ",
        ),
    ),
    Format(
        "bif",
        "BIF",
        (".bif",),
        reader="networks.bif",
        writer="networks.bif",
        signs=Signs(
            anywhere=r"\bvariable\s[^{}]{1,200}+\{\s*+(?:type\s++(?:discrete|continuous)|property\s)"
            r"|\bprobability\s*+\([^(){}]*+\)\s*+\{",
            by_extension=True,
        ),
    ),
    Format(
        "xmlbif",
        "XMLBIF",
        (".xmlbif", ".bifxml"),
        reader="networks.xmlbif",
        signs=Signs(xml_root="bif"),
    ),
    Format(
        "hugin",
        "Hugin",
        (".net",),
        reader="networks.hugin",
        signs=Signs(
            opening=rf"(?:net|class\s++\w++){GAP}\{{{GAP}(?:\}}\s*+\w|\w++\s*+=)",
            anywhere=r"\bpotential\s*+\([^(){}]*+\)\s*+\{"
            r"|\bnode\s++[^\s{}]++\s*+\{\s*+(?:states|label|position)\s*+=",
            by_extension=True,
        ),
    ),
    Format("xdsl", "GeNIe XDSL", (".xdsl",), reader="networks.xdsl", signs=Signs(xml_root="smile")),
    Format(
        "graphml",
        "GraphML",
        (".graphml",),
        reader="networks.graphml",
        writer="networks.graphml",
        signs=Signs(xml_root="graphml"),
    ),
    Format(
        "gml",
        "GML",
        (".gml",),
        reader="networks.gml",
        signs=Signs(
            anywhere=r"(?:^|[\d_][ \t])[ \t]*+graph\s*+\[\s*+\w++(?:\s*+\[|\s++[-\d_])",
            in_string=rf"{STRING_START}graph\s*+\[\s*+(?:directed|node)\b",
            by_extension=True,
        ),
    ),
    # A table is known by the shape of its rows, for which `tables/signs.py` has the rules.
    Format("edges", "Edge table", (".csv", ".tsv"), reader="tables.edges", writer="tables.edges"),
    Format(
        "matrix",
        "Adjacency matrix",
        (".csv", ".tsv"),
        reader="tables.matrix",
        writer="tables.matrix",
        signs=Signs(opening=r"(?:[\w.]++\(\s*+)?\[\s*+\[\s*+(?:[-+.\d]|true|false)"),
    ),
    Format("mermaid", "Mermaid", (".mmd",), writer="pictures.mermaid"),
    Format("tikz", "TikZ", (".tex",), writer="pictures.tikz"),
)
READABLE = {entry.name: entry for entry in FORMATS if entry.reads}
WRITABLE = {entry.name: entry for entry in FORMATS if entry.writes}


def reader(name: str) -> Reader:
    read: Reader = _function(_row(name, READABLE, "read").reader, "read")
    return read


def writer(name: str) -> Writer:
    write: Writer = _function(_row(name, WRITABLE, "written").writer, "write")
    return write


def _function(module: str, name: str) -> Any:
    return getattr(import_module(f"consensus_dag.formats.{module}"), name)


def _row(name: str, choices: Mapping[str, Format], verb: str) -> Format:
    if name not in choices:
        raise InputError(f"{quoted(name)} cannot be {verb}. Choose from {', '.join(choices)}.")
    return choices[name]
