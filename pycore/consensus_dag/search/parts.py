"""The connected parts of a panel, each of which can be ordered on its own."""

from collections import deque
from collections.abc import Iterable, Sequence
from itertools import combinations
from random import Random

from consensus_dag.model.bits import mask_of, members
from consensus_dag.search.bit_panel import BitPanel, NodeOrder
from consensus_dag.search.precedence import Precedence


class Part:
    """A connected panel: its best `order`, that order's `waste`, and a lower `bound` on the waste.

    Its node i is `nodes[i]` in the whole panel. `repeats` counts the fresh starts of the local
    search that came as low as the best order, to within half a percent.
    """

    def __init__(
        self, panel: BitPanel, nodes: Sequence[int], order: NodeOrder, waste: int, rng: Random
    ) -> None:
        self.panel, self.nodes, self.rng = panel, nodes, rng
        self.order, self.waste, self.bound = order, waste, 0
        self.repeats = 0

    def offer(self, order: NodeOrder, waste: int) -> None:
        if waste <= self.waste:
            self.order, self.waste = order, waste

    def raise_bound(self, bound: int) -> None:
        self.bound = max(self.bound, bound)


def independent_sets(panel: BitPanel, nodes: int) -> list[list[int]]:
    """`nodes`, split so that any valid orders of the sets can be `interleaved`. Smallest first."""
    sets = _connected_sets(panel, nodes)
    if panel.precedence and len(sets) > 1 and _may_conflict(sets, panel.precedence):
        before, after = panel.precedence.before, panel.precedence.after
        free = [
            own
            for own in sets
            if not any((before[node] | after[node]) & (nodes ^ own) for node in members(own))
        ]
        sets = [*free, nodes ^ sum(free)]
    return sorted((members(own)[::-1] for own in sets), key=len)


def _connected_sets(panel: BitPanel, nodes: int) -> list[int]:
    """The sets of `nodes` that no input joins once all other nodes are deleted."""
    found = []
    while nodes:
        joined = frontier = nodes & -nodes
        while frontier:
            node, near = frontier.bit_length() - 1, 0
            for dag in panel.inputs_at[node]:
                near |= dag.parents[node]
                causes = [h + panel.size for h in members(dag.parents[node] >> panel.size)]
                for parent in (node, *causes):
                    near |= mask_of(child for child, _, _ in dag.offspring[parent])
            new = near & nodes & ~joined
            joined |= new
            frontier ^= 1 << node | new
        found.append(joined)
        nodes ^= joined
    return found


def _may_conflict(sets: Sequence[int], precedence: Precedence) -> bool:
    """Whether there are constraints a < b and c < d, each between two sets, with neither a < d nor
    c < b. The sets' own orders could then put d before a and b before c, which no order meets."""
    nodes = sum(sets)
    shared: dict[int, int] = {}  # for the nodes with these outside predecessors: what precedes all
    for own in sets:
        for node in members(own):
            if outside := precedence.before[node] & (nodes ^ own):
                shared[outside] = shared.get(outside, nodes) & precedence.before[node]
    return any(x & ~shared[y] and y & ~shared[x] for x, y in combinations(shared, 2))


def interleaved(orders: Iterable[NodeOrder], precedence: Precedence) -> list[int]:
    """One valid order of all the nodes that keeps each of the `orders`."""
    queues = [deque(order) for order in orders]
    if not precedence:
        return [node for queue in queues for node in queue]
    left, merged = sum(map(mask_of, queues)), list[int]()
    while queues := [queue for queue in queues if queue]:
        placed = len(merged)
        for queue in queues:
            while queue and not precedence.before[queue[0]] & left:
                merged.append(queue.popleft())
                left ^= 1 << merged[-1]
        assert len(merged) > placed, "the orders of independent sets never conflict"
    return merged
