"""What a graph draws between two variables: the unit in which graphs are compared."""

from collections.abc import Iterable

from consensus_dag.model.dag import Arc, Dag
from consensus_dag.model.drawing import Drawing
from consensus_dag.model.equivalence import reversible_arcs

# A mark is a set of these bits, since a graph may join a pair twice: A -> B and A <-> B.
FORWARD, BACKWARD, UNDIRECTED, BIDIRECTED = 1, 2, 4, 8
KINDS = {
    FORWARD: "forward",
    BACKWARD: "backward",
    UNDIRECTED: "undirected",
    BIDIRECTED: "bidirected",
}
ARROWS = {FORWARD: "->", BACKWARD: "<-", UNDIRECTED: "--", BIDIRECTED: "<->"}

Marks = dict[Arc, int]  # for each joined pair, with its two names in sorted order
Tally = dict[Arc, dict[int, list[int]]]  # for each pair and mark, the numbers of its graphs


def marks_of(
    arcs: Iterable[Arc], undirected: Iterable[Arc] = (), bidirected: Iterable[Arc] = ()
) -> Marks:
    """
    >>> marks_of([("B", "A")], bidirected=[("A", "B")]) == {("A", "B"): BACKWARD | BIDIRECTED}
    True
    """
    marks: Marks = {}
    for edges, in_order, against_order in (
        (arcs, FORWARD, BACKWARD),
        (undirected, UNDIRECTED, UNDIRECTED),
        (bidirected, BIDIRECTED, BIDIRECTED),
    ):
        for a, b in edges:
            pair, bit = ((a, b), in_order) if a < b else ((b, a), against_order)
            marks[pair] = marks.get(pair, 0) | bit
    return marks


def drawn_marks(drawing: Drawing) -> Marks:
    return marks_of(drawing.arcs, drawing.undirected, drawing.bidirected)


def class_marks(dag: Dag) -> Marks:
    """The marks of the DAG's equivalence class (its CPDAG): reversible arcs are undirected."""
    reversible = set(reversible_arcs(dag))
    return marks_of((arc for arc in dag.arcs if arc not in reversible), reversible)


def has_class(drawing: Drawing) -> bool:
    """Whether it stands for a DAG without hidden causes, and so for one equivalence class."""
    return not drawing.bidirected and drawing.has_dag


def mirrored(mark: int) -> int:
    """The same mark, read from the pair's other end."""
    one_way = bool(mark & FORWARD) != bool(mark & BACKWARD)
    return mark ^ (FORWARD | BACKWARD) if one_way else mark


def arrows(mark: int) -> list[str]:
    return [arrow for bit, arrow in ARROWS.items() if mark & bit]


def tally_of(graphs: Iterable[Marks]) -> Tally:
    tally: Tally = {}
    for number, marks in enumerate(graphs):
        for pair, mark in marks.items():
            tally.setdefault(pair, {}).setdefault(mark, []).append(number)
    return tally
