"""A result as HTML with its picture, for notebooks. It needs no script and no network."""

from html import escape
from itertools import pairwise

from consensus_dag.formats.pictures.layout import layered
from consensus_dag.model.dag import Dag
from consensus_dag.model.result import Result, is_complete, verdict_of

MOST_DRAWN = 300  # nodes
UNIT = 30  # pixels; also the height of a node
LAYER = 66


def result_html(result: Result) -> str:
    words = [verdict_of(result)]
    if is_complete(result.dag):
        words.append("the complete DAG, which claims no independence at all")
    picture = _svg(result.dag) if len(result.dag.nodes) <= MOST_DRAWN else ""
    notices = "".join(f"<li>{escape(text)}</li>" for text in result.panel.warnings)
    return (
        f"<div><p><b>Consensus:</b> {escape('; '.join(words))}</p>"
        f'<div style="overflow:auto;max-height:40em">{picture}</div><ul>{notices}</ul></div>'
    )


def _svg(dag: Dag) -> str:
    widths = {node: 0.7 + 0.28 * len(node) for node in dag.nodes}
    layout = layered(dag, widths)
    margin = max(widths.values()) / 2 + 0.2

    def at(x: float, layer: int, shift: float = 0) -> tuple[float, float]:
        return round((x + margin) * UNIT, 1), layer * LAYER + UNIT * (0.6 + shift)

    shapes, points = [], [*layout.nodes.values()]
    for a, b in dag.arcs:
        points += layout.bends[a, b]
        way = [at(*layout.nodes[a], 0.5), *(at(*bend) for bend in layout.bends[a, b])]
        # Arcs end apart along the top of the child, each towards where it comes from.
        x, top = at(*layout.nodes[b], -0.5)
        reach = widths[b] * UNIT / 2 - 8
        x += round(max(-reach, min(reach, (way[-1][0] - x) / 5)), 1)
        curves = (
            f"C{x0} {(y0 + y1) / 2} {x1} {(y0 + y1) / 2} {x1} {y1}"
            for (x0, y0), (x1, y1) in pairwise([*way, (x, top - 8)])
        )
        shapes.append(f'<path fill="none" d="M{way[0][0]} {way[0][1]}{"".join(curves)}"/>')
        shapes.append(f'<path stroke="none" d="M{x} {top}l-4 -9h8z"/>')
    for node, point in layout.nodes.items():
        (x, y), width = at(*point), round(widths[node] * UNIT)
        box = f'x="{x - width / 2}" y="{y - UNIT / 2}" width="{width}" height="{UNIT}"'
        shapes.append(f'<rect {box} rx="8" fill="none"/>')
        shapes.append(f'<text x="{x}" y="{y + 5}" stroke="none">{escape(node)}</text>')
    right, bottom = at(max(x for x, _ in points) + margin, max(layer for _, layer in points), 0.6)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{right}" height="{bottom}" role="img" '
        'aria-label="The consensus" fill="currentColor" stroke="currentColor" font-size="14" '
        f'font-family="sans-serif" text-anchor="middle">{"".join(shapes)}</svg>'
    )
