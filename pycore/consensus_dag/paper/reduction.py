"""The reduction from feedback arc set (Theorem 2), which builds on Chickering, Heckerman and Meek.

Each arc V → W of a directed graph becomes seven new nodes. A consensus must join their C and F.
C → F costs 10 parameters and makes V an ancestor of W; F → C costs 12 and leaves the two free. So
the cheapest consensus pays the extra 2 for as few arcs as will break every cycle.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain

from consensus_dag.model.dag import Arc, Dag, Order, parameters
from consensus_dag.model.limits import MAX_VARIABLES, require_at_most
from consensus_dag.model.panel import Panel, make_panel

VERTEX_STATES = 9
GADGET_STATES = {"A": 9, "B": 2, "C": 3, "D": 9, "E": 2, "F": 2, "G": 9}
GADGET_ARCS = {
    "C1": ("VB", "AB", "BC", "DE", "GE", "EF", "FW"),
    "C2": ("BC", "FC"),
    "C3": ("CF", "EF"),
}
COST_OF_ARC = 10


@dataclass(frozen=True)
class Reduction:
    """The `panel` for a directed graph's `arcs`. If the smallest feedback arc set has k arcs, the
    panel's optimum is `base` + 2k."""

    arcs: tuple[Arc, ...]
    panel: Panel
    base: int


def reduction_for(arcs: Iterable[Arc], vertices: Iterable[str] = ()) -> Reduction:
    """The new nodes of the arc V → W are `A_V_W` to `G_V_W`. The graph may have cycles."""
    unique = tuple(dict.fromkeys(arcs))
    states = dict.fromkeys(chain(vertices, *unique), VERTEX_STATES)
    size = len(states) + len(GADGET_STATES) * len(unique)
    require_at_most(size, MAX_VARIABLES, "variables in the reduction (seven for each arc)")
    drawn: dict[str, list[Arc]] = {name: [] for name in GADGET_ARCS}
    for tail, head in unique:
        nodes = {"V": tail, "W": head}
        for letter, count in GADGET_STATES.items():
            nodes[letter] = f"{letter}_{tail}_{head}"
            while nodes[letter] in states:
                nodes[letter] += "'"
            states[nodes[letter]] = count
        for name, pairs in GADGET_ARCS.items():
            drawn[name] += [(nodes[pair[0]], nodes[pair[1]]) for pair in pairs]
    panel = make_panel((Dag(drawn[name], nodes=states, name=name) for name in drawn), states)
    return Reduction(unique, panel, parameters(panel.dags[0], states) + COST_OF_ARC * len(unique))


def feedback_arcs(reduction: Reduction, order: Order) -> tuple[Arc, ...]:
    """The arcs that point backwards in the order of a consensus. They break every cycle, and if
    the consensus is optimal, no fewer do."""
    position = {node: i for i, node in enumerate(order)}
    return tuple((tail, head) for tail, head in reduction.arcs if position[head] <= position[tail])
