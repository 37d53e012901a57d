"""All non-equivalent optimal consensuses of a small panel (Theorem 1 shows that there can be many).

Orders are never listed, for all n! may tie. An order is a path through the subsets of the nodes,
and a node's parents depend only on the subset before it. So first find the moves that lie on a
cheapest path, and then carry along them one order for each equivalence class.
"""

import heapq
import math
from dataclasses import dataclass
from functools import cache, reduce
from operator import or_

from consensus_dag.model.bits import bit_dag, mask_of, members
from consensus_dag.model.dag import Dag
from consensus_dag.model.errors import InputError
from consensus_dag.model.panel import Panel
from consensus_dag.model.result import result_for
from consensus_dag.paper.independences import MAX_COUNTED_NODES, count_independences

MAX_OPTIMA_NODES = 12
MOST_OPTIMA = 50

Moves = dict[int, list[tuple[int, int]]]  # for a set of placed nodes: each next node, its parents
Classes = dict[int, tuple[int, ...]]  # an order for each imset


@dataclass(frozen=True)
class Optimum:
    """`dag` is the consensus for `order`. `independences` is None past `MAX_COUNTED_NODES`."""

    dag: Dag
    order: tuple[str, ...]
    independences: int | None


@dataclass(frozen=True)
class Optima:
    """One optimum of each class, those with most independences first. Unless the list is
    `complete`, the cap cut it short and more classes exist."""

    parameters: int
    classes: tuple[Optimum, ...]
    complete: bool


def find_optima(panel: Panel, most: int = MOST_OPTIMA) -> Optima:
    """At most `most` classes, among the orders that meet the panel's constraints. The optimum is
    proved here, and a pinned order is ignored."""
    if len(panel.nodes) > MAX_OPTIMA_NODES:
        raise InputError(
            f"All optima can be listed for at most {MAX_OPTIMA_NODES} variables, "
            f"but there are {len(panel.nodes):,}. Try a panel with fewer variables."
        )
    if not isinstance(most, int) or most < 1:
        raise InputError(f"The cap on the optima must be a whole number from 1 up, not {most!r}.")
    optimum, moves = _cheapest_moves(panel)
    orders = list(_classes(moves, len(panel.nodes), most + 1).values())
    found = []
    for numbers in orders[:most]:
        result = result_for(panel, [panel.nodes[node] for node in numbers], optimum)
        small = len(panel.nodes) <= MAX_COUNTED_NODES
        count = count_independences(result.dag) if small else None
        found.append(Optimum(result.dag, result.order, count))
    found.sort(key=lambda optimum: -(optimum.independences or 0))
    return Optima(optimum, tuple(found), len(orders) <= most)


def _imset(node: int, parents: int) -> int:
    """Bit s is on for each set s of the node and some of its parents. Two DAGs are equivalent just
    when their families give the same sets: their characteristic imset."""
    sets = 1 << (1 << node)
    for parent in members(parents):
        sets |= sets << (1 << parent)
    return sets


def _lower_bounds(panel: Panel) -> list[int]:
    """For each set of nodes, a bound on their parameters when they come first in the order.

    A DAG's parameters are Σ Π (states − 1) over its imset, which holds every input's imset.
    """
    number = {node: i for i, node in enumerate(panel.nodes)}
    required = 0
    for dag in panel.dags:
        for node, parents in dag.parents.items():
            required |= _imset(number[node], mask_of(number[parent] for parent in parents))
    weights = [1]
    for node in panel.nodes:
        weights += [weight * (panel.states[node] - 1) for weight in weights]
    bounds = [weight * (required >> nodes & 1) for nodes, weight in enumerate(weights)]
    for bit in (1 << i for i in number.values()):
        for nodes in range(len(bounds)):
            if nodes & bit:
                bounds[nodes] += bounds[nodes ^ bit]
    return bounds


def _cheapest_moves(panel: Panel) -> tuple[int, Moves]:
    """A* from the last node backwards, which goes on until every tie with the optimum is found."""
    dags = [bit_dag(dag, panel.nodes) for dag in dict.fromkeys(panel.dags)]
    states, bounds = [panel.states[node] for node in panel.nodes], _lower_bounds(panel)
    rows = cache(lambda parents: math.prod(states[parent] for parent in members(parents)))
    before = panel.constraints.predecessors(panel.nodes)
    everything = len(bounds) - 1
    to_come = {everything: 0}  # the fewest parameters known for the nodes after a set
    moves: Moves = {}
    queue = [(bounds[everything], everything)]
    while queue and (0 not in to_come or queue[0][0] <= to_come[0]):
        estimate, placed = heapq.heappop(queue)
        if estimate > to_come[placed] + bounds[placed]:
            continue
        held_back = reduce(or_, (before[node] for node in members(placed)), 0)
        for node in members(placed & ~held_back):
            earlier, parents = placed ^ 1 << node, 0
            for dag in dags:
                parents |= dag.boundary(node, earlier)
                if parents == earlier:
                    break
            total = to_come[placed] + (states[node] - 1) * rows(parents)
            if earlier not in to_come or total < to_come[earlier]:
                to_come[earlier], moves[earlier] = total, []
                heapq.heappush(queue, (total + bounds[earlier], earlier))
            if total == to_come[earlier]:
                moves[earlier].append((node, parents))
    return to_come[0], moves


def _classes(moves: Moves, size: int, enough: int) -> Classes:
    """All classes at the end of the moves, or at least `enough` of them."""
    imset = cache(_imset)
    layer: dict[int, Classes] = {0: {0: ()}}
    for _ in range(size):
        following: dict[int, Classes] = {}
        for placed, classes in layer.items():
            for node, parents in sorted(moves[placed]):
                reached, family = following.setdefault(placed | 1 << node, {}), imset(node, parents)
                for sets, order in classes.items():
                    if (grown := sets | family) not in reached:
                        reached[grown] = (*order, node)
        # Beginnings that differ still differ after the same moves, so one rich set is enough.
        rich = next((placed for placed in following if len(following[placed]) >= enough), None)
        layer = following if rich is None else {rich: following[rich]}
    return layer[(1 << size) - 1]
