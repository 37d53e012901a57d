"""A consensus or a vote as HTML with its picture, for notebooks. It needs no script or network."""

from collections.abc import Iterable, Mapping
from html import escape
from itertools import pairwise

from consensus_dag.formats.pictures.layout import layered
from consensus_dag.model.dag import Arc, Dag
from consensus_dag.model.prose import listed
from consensus_dag.model.result import Result, is_complete, verdict_of
from consensus_dag.voting import VotedDag
from consensus_dag.voting.amounts import amount
from consensus_dag.voting.wording import given_up, summary_of

MOST_DRAWN = 300  # nodes
UNIT = 30  # pixels; also the height of a node
LAYER = 66
DASHES = {"contested": "7 4", "arbitrary": "2 4"}


def result_html(result: Result) -> str:
    words = [verdict_of(result)]
    if is_complete(result.dag):
        words.append("the complete DAG, which claims no independence at all")
    picture = _svg(result.dag, "The consensus", {}, {})
    return _html("Consensus", "; ".join(words), picture, result.panel.warnings)


def vote_html(vote: VotedDag) -> str:
    labels = {each.arc: amount(each.votes) for each in vote.support}
    dashes = {each.arc: DASHES[each.direction] for each in vote.support if each.direction in DASHES}
    notes = [*given_up(vote), *vote.warnings]
    if vote.dag.bidirected:
        pairs = listed(f"{a} <-> {b}" for a, b in vote.dag.bidirected)
        notes.insert(0, f"The voted DAG also has {pairs}.")
    if (picture := _svg(vote.dag, "The voted DAG", labels, dashes)) and labels:
        key = " A dashed one has a contested direction, and a dotted one an arbitrary direction."
        notes.insert(0, f"Each arc shows its votes.{key if dashes else ''}")
    return _html("Vote", summary_of(vote), picture, notes)


def _html(kind: str, summary: str, picture: str, notes: Iterable[str]) -> str:
    items = "".join(f"<li>{escape(note)}</li>" for note in notes)
    return (
        f"<div><p><b>{kind}:</b> {escape(summary)}</p>"
        f'<div style="overflow:auto;max-height:40em">{picture}</div><ul>{items}</ul></div>'
    )


def _svg(dag: Dag, title: str, labels: Mapping[Arc, str], dashes: Mapping[Arc, str]) -> str:
    """The picture, with the label and the dash pattern of each arc that has one."""
    if len(dag.nodes) > MOST_DRAWN:
        return ""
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
        dash = f' stroke-dasharray="{dashes[a, b]}"' if (a, b) in dashes else ""
        shapes.append(f'<path fill="none" d="M{way[0][0]} {way[0][1]}{"".join(curves)}"{dash}/>')
        if (a, b) in labels:
            # Beside the arrowhead, on the side from which the line does not come.
            side, anchor = (-1, "end") if way[-1][0] > x else (1, "start")
            beside = f'x="{round(x + 6 * side, 1)}" y="{top - 3}"'
            style = f'stroke="none" font-size="11" text-anchor="{anchor}"'
            shapes.append(f"<text {beside} {style}>{labels[a, b]}</text>")
        shapes.append(f'<path stroke="none" d="M{x} {top}l-4 -9h8z"/>')
    for node, point in layout.nodes.items():
        (x, y), width = at(*point), round(widths[node] * UNIT)
        box = f'x="{x - width / 2}" y="{y - UNIT / 2}" width="{width}" height="{UNIT}"'
        shapes.append(f'<rect {box} rx="8" fill="none"/>')
        shapes.append(f'<text x="{x}" y="{y + 5}" stroke="none">{escape(node)}</text>')
    right, bottom = at(max(x for x, _ in points) + margin, max(layer for _, layer in points), 0.6)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{right}" height="{bottom}" role="img" '
        f'aria-label="{title}" fill="currentColor" stroke="currentColor" font-size="14" '
        f'font-family="sans-serif" text-anchor="middle">{"".join(shapes)}</svg>'
    )
