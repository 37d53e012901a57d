"""A TikZ picture of each DAG, which needs only LaTeX's `tikz` package."""

import unicodedata
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from consensus_dag.formats.pictures.latex import latex_text, needs_unicode_engine
from consensus_dag.formats.pictures.layout import Layout, Point, layered
from consensus_dag.formats.writing import Written, lost_states, one_line
from consensus_dag.model.dag import Dag, title
from consensus_dag.model.panel import Panel
from consensus_dag.model.prose import listed, quoted

# All lengths are in centimetres, for a 10 pt font.
LEAST_DROP, MOST_DROP = 1.4, 3.2  # from one layer to the next
NODE_HEIGHT = 0.6
PADDING = 0.4
LARGEST = 570  # TeX cannot hold a longer length


def write(panel: Panel) -> Written:
    warnings = list(lost_states(panel, "TikZ"))
    if foreign := [node for node in panel.nodes if needs_unicode_engine(node)]:
        cure = "Use LuaLaTeX or XeLaTeX, with a font that has their letters."
        warnings.append(f"pdfLaTeX may not set {listed(map(quoted, foreign))}. {cure}")
    widths = {node: _width(node) for node in panel.nodes}
    pictures, too_large = [], []
    for dag in panel.dags:
        layout = layered(dag, widths)
        heights = _heights(layout)
        if max(-heights[-1], *(x for x, _ in layout.nodes.values())) > LARGEST:
            too_large.append(title(dag.name))
        pictures.append("\n".join(_picture(dag, layout, heights)) + "\n")
    if too_large:
        verb = "is" if len(too_large) == 1 else "are"
        warnings.append(f"{listed(too_large)} {verb} too large for TeX to draw. Choose DOT.")
    return Written("% Needs \\usepackage{tikz}.\n" + "\n".join(pictures), tuple(warnings))


def _width(name: str) -> float:
    def width(c: str) -> float:
        is_wide = c in "MWm" or unicodedata.east_asian_width(c) in "WF"
        return 0.36 if is_wide else 0.26 if c.isupper() else 0.18

    return PADDING + sum(map(width, name))


def _heights(layout: Layout) -> list[float]:
    """The height of each layer. Arcs that run far sideways get more room, to clear other nodes."""
    drops = [LEAST_DROP] * max(layer for _, layer in layout.nodes.values())
    for (a, b), bends in layout.bends.items():
        for (x, layer), (next_x, _) in pairwise([layout.nodes[a], *bends, layout.nodes[b]]):
            drops[layer] = max(drops[layer], min(abs(x - next_x) * 0.45, MOST_DROP))
    return [-depth for depth in accumulate(drops, initial=0.0)]


def _picture(dag: Dag, layout: Layout, heights: Sequence[float]) -> Iterator[str]:
    ids = {node: f"(n{number})" for number, node in enumerate(dag.nodes, 1)}
    yield f"% {one_line(dag.name)}"
    yield r"\begin{tikzpicture}[>=stealth, shorten >=1pt,"
    yield "    vertex/.style={draw, rounded corners, fill=white, minimum size=6mm},"
    yield "    arc/.style={->, rounded corners=3mm},"
    yield "    hidden/.style={<->, dashed, bend left=30}]"
    for node, (x, layer) in layout.nodes.items():
        label = latex_text(node)
        yield rf"  \node[vertex] {ids[node]} at {_at(x, heights[layer])} {{{label}}};"
    for (a, b), bends in layout.bends.items():
        points = _route([layout.nodes[a], *bends, layout.nodes[b]], heights)
        yield rf"  \draw[arc] {' -- '.join([ids[a], *points, ids[b]])};"
    yield from (rf"  \draw[hidden] {ids[a]} to {ids[b]};" for a, b in dag.bidirected)
    yield r"\end{tikzpicture}"


def _route(path: Sequence[Point], heights: Sequence[float]) -> Iterator[str]:
    """The bends of an arc. A flat one passes each layer upright, or it would cut a neighbour."""
    for (before, _), (x, layer), (after, _) in zip(path, path[1:], path[2:], strict=False):
        is_flat = max(abs(x - before), abs(x - after)) > LEAST_DROP
        for side in (NODE_HEIGHT / 2, -NODE_HEIGHT / 2) if is_flat else (0,):
            yield _at(x, heights[layer] + side)


def _at(x: float, y: float) -> str:
    return f"({x:.2f}, {y:z.2f})"
