"""bnlearn's model strings: bare, in an R script, or as R prints a string or a network."""

import re
from collections.abc import Iterator

from consensus_dag.formats.reading.sketch import Document, ReadOptions
from consensus_dag.formats.scripts.model_strings import Piece, lines_of, read_models
from consensus_dag.formats.scripts.r_script import read_script
from consensus_dag.formats.scripts.r_tokens import code_in
from consensus_dag.formats.writing import (
    Written,
    legal_names,
    lost_states,
    one_line,
    require_no_bidirected,
)
from consensus_dag.model.panel import Panel
from consensus_dag.model.prose import quoted

LABEL = "A bnlearn model string"

# knitr and reprex put a mark before each line of output.
_MARGIN = r"^[ \t]*+(?:#++>?[ \t]*+)?"
_PRINTED_NETWORK = re.compile(rf"{_MARGIN}model:\s*?\n((?:{_MARGIN}(?:\[.*+)?(?:\n|\Z))++)", re.M)
_PRINTED_INDEX = re.compile(r'^[ \t]*+(?:\[\d++\][ \t]++(?=")|\[\[\d++\]\][ \t]*+$)', re.M)
_SCRIPT = re.compile(r"""["'\u2018\u201c(] *+\[|^[^\[\n#]*(?:model2network|<-)""", re.M)
_STRAY = re.compile(r"\||\]\[|^[^\[]*\]")  # what no title holds


def read(text: str, options: ReadOptions) -> Document:
    document = Document()
    line, counted_to = 1, 0
    for printed in _PRINTED_NETWORK.finditer(text):
        line += text.count("\n", counted_to, counted_to := printed.start(1))
        read_models([(_without_margin(printed[1]), line)], document)
    if document.sketches:
        return document
    code = code_in(text)
    if not re.search(r"^[ \t]*+[^\s#]", code, re.M):
        code = _without_margin(code)
    code = _PRINTED_INDEX.sub("", code)
    if _SCRIPT.search(code):
        return read_script(code)
    read_models(_pieces(code, document), document)
    return document


def _without_margin(text: str) -> str:
    return re.sub(_MARGIN, "", text, flags=re.M)


def _pieces(text: str, document: Document) -> Iterator[Piece]:
    for piece, line in lines_of(text):
        if piece.startswith("[") or (piece[:1] != "#" and _STRAY.search(piece)):
            yield piece, line
        elif piece and not piece.startswith("#"):
            document.notice(
                "skipped-line",
                f"{quoted(piece)} is no part of a model string, and is skipped.",
                line,
            )


def write(panel: Panel) -> Written:
    """One line for each DAG."""
    names, warnings = legal_names(panel.nodes, _legal, LABEL)
    lines = []
    for dag in panel.dags:
        require_no_bidirected(dag, "a bnlearn model string")
        for node, parents in dag.parents.items():
            given = "|" + ":".join(names[parent] for parent in parents) if parents else ""
            lines.append(f"[{names[node]}{given}]")
        lines.append("\n")
    return Written("".join(lines), warnings + lost_states(panel, LABEL))


def _legal(name: str) -> str:
    return re.sub(r"[\[\]|:]", "_", one_line(name).strip())
