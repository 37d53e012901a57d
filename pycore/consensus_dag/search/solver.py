"""A resumable search: the inputs' own orders, then all subsets if the panel is small."""

import math
from collections.abc import Iterator

from consensus_dag.model.bits import bit_dag, members
from consensus_dag.model.dag import Order, parameters, topological_order
from consensus_dag.model.mdi import consensus_for
from consensus_dag.model.panel import Panel
from consensus_dag.model.result import Result, result_for


def result_for_order(panel: Panel, order: Order) -> Result:
    """The consensus for a pinned order, with the bound that needs no search."""
    return result_for(panel, order, max(parameters(dag, panel.states) for dag in panel.dags))


class Search:
    """Call `step` until `finished`. `order`, `parameters` and `lower_bound` hold at any time.

    `start` is an order to begin from. The panel's pinned order is ignored.
    """

    def __init__(self, panel: Panel, seed: int = 0, start: Order | None = None) -> None:
        self.panel = panel
        first = result_for_order(panel, start or topological_order(panel.dags[0]))
        self.order, self.parameters = first.order, first.parameters
        self.lower_bound = first.lower_bound
        self.finished = self.optimal
        self._steps = self._run()

    @property
    def optimal(self) -> bool:
        return self.parameters == self.lower_bound

    def step(self) -> None:
        """Do a few milliseconds of work."""
        self.finished = next(self._steps, True) or self.optimal

    def extend(self) -> None:
        """Allow more effort after `finished`."""
        self.finished = self.optimal

    def result(self) -> Result:
        return result_for(self.panel, self.order, self.lower_bound)

    def _offer(self, order: Order) -> None:
        count = parameters(consensus_for(self.panel, order), self.panel.states)
        if count < self.parameters:
            self.order, self.parameters = tuple(order), count

    def _run(self) -> Iterator[bool]:
        nodes = self.panel.nodes
        for dag in self.panel.dags:
            self._offer(topological_order(dag))
            yield False
        if len(nodes) > 12:
            return
        dags = [bit_dag(dag, nodes) for dag in self.panel.dags]
        states = [self.panel.states[node] for node in nodes]
        best: list[tuple[int, tuple[str, ...]]] = [(0, ())]
        for placed in range(1, 1 << len(nodes)):
            options = []
            for node in members(placed):
                earlier, parents = placed ^ 1 << node, 0
                for bits in dags:
                    parents |= bits.boundary(node, earlier)
                cost = (states[node] - 1) * math.prod(states[p] for p in members(parents))
                options.append((best[earlier][0] + cost, (*best[earlier][1], nodes[node])))
            best.append(min(options))
            yield False
        self._offer(best[-1][1])
        self.lower_bound = best[-1][0]
