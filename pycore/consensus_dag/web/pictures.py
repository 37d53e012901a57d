"""What the page needs to draw a graph: its edges with their looks, and a frame to lay out."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from consensus_dag.model.dag import Arc, Dag, topological_order
from consensus_dag.model.drawing import Drawing, Point
from consensus_dag.model.loops import strong_parts
from consensus_dag.model.panel import Panel

MOST_BENDS = 900  # arcs that pass more layers than this in all take Graphviz many seconds
MAIN_ARCS = 2  # for each node; with more, no arrangement of the nodes keeps them all clear
NEARLY_ALL = 0.8  # the share of the variables that an input must place for its positions to be used


class Edge(NamedTuple):
    """`kind` is one or more CSS classes, and `weight`, from 0 to 1, makes the line heavier.
    `mark` is `->`, `--` or `<->`. `label` stands on the line, and `tip` shows on hover or focus."""

    a: str
    b: str
    kind: str = "kept"
    weight: float = 0
    mark: str = "->"
    label: str = ""
    tip: str = ""


def marked(arcs: Iterable[Arc], kind: str, mark: str = "->") -> list[Edge]:
    return [Edge(a, b, kind, mark=mark) for a, b in arcs]


def drawn_edges(drawing: Drawing) -> list[Edge]:
    """A graph just as it was drawn."""
    return [
        *marked(drawing.arcs, "kept"),
        *marked(drawing.undirected, "kept", "--"),
        *marked(drawing.bidirected, "hidden", "<->"),
        *(Edge(node, node, mark=mark) for node, mark in drawing.self_loops),
    ]


def kind_of(arc: Arc, drawn: set[Arc]) -> str:
    """An arc is kept if it was drawn, reversed if it was drawn only the other way, else added."""
    return "kept" if arc in drawn else "reversed" if arc[::-1] in drawn else "added"


def compared(arcs: Iterable[Arc], inputs: Sequence[Drawing]) -> list[Edge]:
    """The arcs, each with its kind and with the share of the inputs that join its two ends.
    An undirected edge allows either direction."""
    drawn = {arc for each in inputs for arc in (*each.arcs, *each.undirected)}
    drawn.update((b, a) for each in inputs for a, b in each.undirected)
    joins = Counter(pair for each in inputs for pair in set(map(frozenset, _edges(each))))
    return [
        Edge(*arc, kind_of(arc, drawn), round(joins[frozenset(arc)] / len(inputs), 2))
        for arc in arcs
    ]


def _edges(drawing: Drawing) -> tuple[Arc, ...]:
    return (*drawing.arcs, *drawing.undirected, *drawing.bidirected)


def frame(nodes: Sequence[str], arcs: Iterable[Arc]) -> dict[str, object]:
    """What the page is to lay out, given arcs with the most important first. They may form cycles.

    Graphviz gets as many `arcs`, shortest first, as it routes quickly, and the page curves the
    others round the nodes. If that picture is too large to read, the page arranges the nodes
    itself, by the `main` arcs.
    """
    ranked = _acyclic(nodes, arcs)
    dag = Dag(ranked, nodes=nodes)
    depth: dict[str, int] = {}
    for node in topological_order(dag):
        depth[node] = max((depth[parent] + 1 for parent in dag.parents[node]), default=0)
    for node in reversed(depth):
        if dag.children[node] and not dag.parents[node]:
            depth[node] = min(depth[child] for child in dag.children[node]) - 1
    routed, bends = [], 0
    for a, b in sorted(ranked, key=lambda arc: depth[arc[1]] - depth[arc[0]]):
        bends += depth[b] - depth[a] - 1
        if bends > MOST_BENDS:
            break
        routed.append((a, b))
    return {"nodes": nodes, "arcs": routed, "main": ranked[: MAIN_ARCS * len(nodes)]}


def _acyclic(nodes: Sequence[str], arcs: Iterable[Arc]) -> list[Arc]:
    """One arc for each pair, in the direction listed first. Within a cycle, arcs are directed from
    the nodes that have mostly outgoing arcs to those that have mostly incoming ones."""
    firsts: dict[frozenset[str], Arc] = {}
    for a, b in arcs:
        if a != b:
            firsts.setdefault(frozenset((a, b)), (a, b))
    part = strong_parts(firsts.values())
    inflow = Counter(b for _, b in firsts.values())
    inflow.subtract(a for a, _ in firsts.values())
    rank = {node: i for i, node in enumerate(sorted(nodes, key=inflow.__getitem__))}
    return [
        (b, a) if part[a] == part[b] and rank[a] > rank[b] else (a, b) for a, b in firsts.values()
    ]


def panel_frame(panel: Panel) -> dict[str, object]:
    """A frame for the inputs as drawn, led by the edges that most of them have. Edges past the
    main ones are left out, since each would stretch the picture for the sake of few inputs."""
    uses = Counter(edge for drawing in panel.drawings for edge in _edges(drawing))
    common = uses.most_common(MAIN_ARCS * len(panel.nodes))
    return frame(panel.nodes, (edge for edge, _ in common))


def arrangement(panel: Panel) -> dict[str, object] | None:
    """The positions of the input that places most variables, if it places nearly all. Each of the
    others goes amid its placed neighbours, or amid all; the page then moves overlaps apart."""
    author = max(panel.drawings, key=lambda drawing: len(set(drawing.positions.values())))
    placed = author.positions
    if len(set(placed.values())) < max(2, NEARLY_ALL * len(panel.nodes)):
        return None
    near: dict[str, list[Point]] = {node: [] for node in panel.nodes if node not in placed}
    for a, b in (edge for drawing in panel.drawings for edge in _edges(drawing)):
        for node, other in ((a, b), (b, a)):
            if node in near and other in placed:
                near[node].append(placed[other])
    guessed = {node: _centre(points or list(placed.values())) for node, points in near.items()}
    return {"author": author.name, "positions": list({**placed, **guessed}.items())}


def _centre(points: Sequence[Point]) -> Point:
    return sum(x for x, _ in points) / len(points), sum(y for _, y in points) / len(points)
