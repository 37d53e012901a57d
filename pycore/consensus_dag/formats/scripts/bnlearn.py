"""bnlearn's model strings: bare, in an R script, or as R prints a string or a network."""

import re
from collections.abc import Iterator

from consensus_dag.formats.reading.sketch import Document, ReadOptions
from consensus_dag.formats.scripts.blocks import read_script
from consensus_dag.formats.scripts.model_strings import Piece, lines_of, read_models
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

_MARGIN = r"^[ \t]*+[#>]*+[ \t]*+"  # of output that is commented out or quoted
_PRINTED_NETWORK = re.compile(rf"{_MARGIN}model:\s*?\n((?:{_MARGIN}(?:\[.*+)?(?:\n|\Z))++)", re.M)
_PRINTED_INDEX = re.compile(r'^[ \t]*+(?:\[\d++\][ \t]++(?=")|\[\[\d++\]\][ \t]*+$)', re.M)
_SCRIPT = re.compile(r"""["'\u2018\u201c(] *+\[|^[^\[\n#]*(?:model2network|<-)""", re.M)
_STRAY = re.compile(r"\||\]\[|^[^\[]*\]")  # what no title holds


def read(text: str, options: ReadOptions) -> Document:
    document = Document()
    line, counted_to = 1, 0
    for printed in _PRINTED_NETWORK.finditer(text):
        line += text.count("\n", counted_to, counted_to := printed.start(1))
        read_models([(re.sub(f"(?m){_MARGIN}", "", printed[1]), line)], document)
    if document.sketches:
        return document
    if not re.search(r"(?m)^[ \t]*+[^\s#>]", text):
        text = re.sub(f"(?m){_MARGIN}", "", text)
    code = _PRINTED_INDEX.sub("", text)
    if _SCRIPT.search(code):
        return read_script(code, options)
    read_models(_pieces(code, document), document)
    return document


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
    orphans = {node: f"[{name}]" for node, name in names.items()}
    lines = []
    for dag in panel.own_dags:
        require_no_bidirected(dag, "a bnlearn model string")
        families = {
            node: f"[{names[node]}|{':'.join(names[parent] for parent in parents)}]"
            for node, parents in dag.parents.items()
            if parents
        }
        lines.append("".join((orphans | families).values()) + "\n")
    return Written("".join(lines), warnings + lost_states(panel, LABEL))


def _legal(name: str) -> str:
    return re.sub(r"[\[\]|:]", "_", one_line(name).strip())
