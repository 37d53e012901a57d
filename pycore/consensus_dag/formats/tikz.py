"""A TikZ picture of each DAG, which needs only LaTeX's `tikz` package."""

import re
import unicodedata
from collections.abc import Iterator

from consensus_dag.formats.layers import Layout, Point, layered
from consensus_dag.formats.writing import Written, lost_states, one_line
from consensus_dag.model.dag import Dag, title
from consensus_dag.model.panel import Panel
from consensus_dag.model.prose import listed, quoted

# All lengths are in centimetres, for a 10 pt font.
LAYER_HEIGHT = 1.4
PADDING = 0.4
LARGEST = 570  # TeX cannot hold a longer length

_NOT_LATIN = re.compile(r"[^\x00-\u017f\u2010-\u2026]")
_SPECIAL = str.maketrans(
    {sign: "\\" + sign for sign in "#$%&_{}"}
    | {
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        "`": r"\textasciigrave{}",
        '"': r"{\ttfamily\char34}",
        "-": "{-}",  # two in a row would become a dash
    }
)


def write(panel: Panel) -> Written:
    warnings = list(lost_states(panel, "TikZ"))
    if foreign := [node for node in panel.nodes if _NOT_LATIN.search(node)]:
        cure = "Use LuaLaTeX or XeLaTeX, with a font that has their letters."
        warnings.append(f"pdfLaTeX may not set {listed(map(quoted, foreign))}. {cure}")
    widths = {node: _width(node) for node in panel.nodes}
    pictures = []
    for dag in panel.dags:
        layout = layered(dag, widths)
        if any(max(x, layer * LAYER_HEIGHT) > LARGEST for x, layer in layout.nodes.values()):
            warnings.append(f"{title(dag.name)} is too large for TeX to draw. Choose DOT.")
        pictures.append("\n".join(_picture(dag, layout)) + "\n")
    return Written("% Needs \\usepackage{tikz}.\n" + "\n".join(pictures), tuple(warnings))


def _width(name: str) -> float:
    def width(c: str) -> float:
        is_wide = c in "MWm" or unicodedata.east_asian_width(c) in "WF"
        return 0.36 if is_wide else 0.26 if c.isupper() else 0.18

    return PADDING + sum(map(width, name))


def _picture(dag: Dag, layout: Layout) -> Iterator[str]:
    ids = {node: f"(n{number})" for number, node in enumerate(dag.nodes, 1)}
    yield f"% {one_line(dag.name)}"
    yield r"\begin{tikzpicture}[>=stealth, shorten >=1pt,"
    yield "    vertex/.style={draw, rounded corners, fill=white, minimum size=6mm},"
    yield "    arc/.style={->, rounded corners=4mm},"
    yield "    hidden/.style={<->, dashed, bend left=30}]"
    for node, point in layout.nodes.items():
        label = one_line(node).translate(_SPECIAL)
        yield rf"  \node[vertex] {ids[node]} at {_at(point)} {{{label}}};"
    for (a, b), bends in layout.bends.items():
        yield rf"  \draw[arc] {' -- '.join([ids[a], *map(_at, bends), ids[b]])};"
    yield from (rf"  \draw[hidden] {ids[a]} to {ids[b]};" for a, b in dag.bidirected)
    yield r"\end{tikzpicture}"


def _at(point: Point) -> str:
    return f"({point[0]:.2f}, {-point[1] * LAYER_HEIGHT:z.2f})"
