"""The graphs that scripts hold in strings: DAGitty, DOT, GML, Mermaid, bnlearn and lavaan."""

import re

from consensus_dag.formats.dsl import parser
from consensus_dag.formats.dsl.headers import Headers
from consensus_dag.formats.dsl.tokens import GAP
from consensus_dag.formats.reading.excerpts import read_excerpt
from consensus_dag.formats.reading.signs import MERMAID_START
from consensus_dag.formats.reading.sketch import Document, ReadOptions
from consensus_dag.formats.registry import reader
from consensus_dag.formats.scripts.model_strings import lines_of, read_models
from consensus_dag.formats.scripts.values import UNKNOWN, Text

DAGITTY = Headers(own=("dag", "pdag", "mag", "graph"))
BLOCK_KIND = r"(?:strict\s++)?(?:p?dag|[mp]ag|(?:di)?graph)\b"

_STARTS = {
    # A header with at most one word for its name, so that "Graph of {x}" is just a string.
    "dagitty": rf"""{GAP}{BLOCK_KIND}\s*+(?:[\w.]++|"[^"\n]*+")?\s*+\{{""",
    "gml": r"\s*+graph\s*+\[\s*+(?:directed|node)\b",
    "mermaid": rf"{GAP}{MERMAID_START}",
}
_START = re.compile("|".join(f"(?P<{name}>{start})" for name, start in _STARTS.items()), re.I)
_TITLE = re.compile(r"(?i)(?:dag|graph) \w*+ ?\{[^{}<>]*+\}")  # such as f"DAG {number}"
_FORMULA = re.compile(rf"{GAP}[\w.]++(?:[ \t]*+\+[ \t]*+[\w.]++)*+[ \t]*+=?~")


def graph_language(string: Text, has_graph: bool) -> str:
    """The language of a string that holds a graph. If the script `has_graph` already, a string
    such as "[a-z]" or "y ~ x" is more likely something else."""
    text = string.text
    if not string.is_whole and _TITLE.match(text):
        return ""
    if start := _START.match(text):
        return start.lastgroup or ""
    if text.lstrip().startswith("[") and "|" in text and "][" in text:
        return "bnlearn"
    if has_graph or UNKNOWN in text:
        return ""
    if text.lstrip().startswith("["):
        is_pattern = re.search(r"[\\^]|a-z|A-Z|\[\d++[-,]|\[\[|\][^\s\[]|\]\s++[^\s\[]", text)
        return "" if is_pattern else "bnlearn"
    is_model = text.count("~") > 1 or "=~" in text or "mod" in string.name.lower()
    return "lavaan" if is_model and _FORMULA.match(text) else ""


def read_string(string: Text, language: str, options: ReadOptions) -> Document:
    def read() -> Document:
        if language == "dagitty":
            return parser.read(string.text, options, DAGITTY)
        if language == "bnlearn":
            read_models(lines_of(string.text), document := Document())
            return document
        return reader(language)(string.text, options)

    # An escaped line end, `\n`, starts no line of the script.
    return read_excerpt(read, lambda line: min(string.line + line - 1, string.last_line))
