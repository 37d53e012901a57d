"""The connected parts of a panel, each of which can be ordered on its own."""

from collections.abc import Sequence
from random import Random

from consensus_dag.model.bits import members
from consensus_dag.search.bit_panel import BitPanel, NodeOrder


class Part:
    """A connected panel: its best `order`, that order's `waste`, and a lower `bound` on the waste.

    Its node i is `nodes[i]` in the whole panel.
    """

    def __init__(
        self, panel: BitPanel, nodes: Sequence[int], order: NodeOrder, waste: int, rng: Random
    ) -> None:
        self.panel, self.nodes, self.rng = panel, nodes, rng
        self.order, self.waste, self.bound = order, waste, 0

    def offer(self, order: NodeOrder, waste: int) -> None:
        if waste <= self.waste:
            self.order, self.waste = order, waste

    def raise_bound(self, bound: int) -> None:
        self.bound = max(self.bound, bound)


def connected_sets(panel: BitPanel, nodes: int) -> list[list[int]]:
    """The sets of `nodes` that no input joins once all other nodes are deleted, smallest first."""
    near = dict.fromkeys(members(nodes), 0)
    for dag in panel.dags:
        for node in near:
            near[node] |= dag.parents[node]
            for child, _, _ in dag.offspring[node]:
                near[node] |= 1 << child
        for (a, _, _), (b, _, _) in dag.offspring[panel.size :]:
            if a in near and b in near:
                near[a] |= 1 << b
                near[b] |= 1 << a
    found = []
    while nodes:
        joined = frontier = nodes & -nodes
        while frontier:
            node = frontier.bit_length() - 1
            new = near[node] & nodes & ~joined
            joined |= new
            frontier ^= 1 << node | new
        found.append(members(joined)[::-1])
        nodes ^= joined
    return sorted(found, key=len)
