"""Orders built from the last node backwards."""

import heapq
from random import Random

from consensus_dag.model.bits import members
from consensus_dag.search.meter import Task
from consensus_dag.search.required import product
from consensus_dag.search.space import Space, is_removable


def free_tail(space: Space) -> Task[list[int]]:
    """The end of some best order: nodes that go last without waste and leave no trace."""
    tail: list[int] = []
    left = unsure = space.nodes
    while unsure:
        node = unsure.bit_length() - 1
        unsure ^= 1 << node
        earlier, deleted = left ^ 1 << node, space.nodes ^ left
        space.meter.work += len(space.dags) * (4 + space.size // 100)
        if all(is_removable(dag, node, earlier, deleted) for dag in space.dags):
            parents = 0
            for dag in space.dags:
                parents |= dag.reach(node, earlier, deleted) & earlier
            if not space.required.waste(node, parents):
                tail.append(node)
                left = earlier
                unsure |= parents
        if space.meter.is_due():
            yield
    return tail[::-1]


def greedy_order(space: Space, foresight: bool, rng: Random | None = None) -> Task[list[int]]:
    """Again and again, put last the node with the least waste.

    With `foresight`, a node also pays for the tables that hiding it would join in each input. With
    `rng`, each node's prices are scaled by chance.
    """
    left, states = space.nodes, space.required.states
    parents = [left ^ 1 << node for node in range(space.size)]
    bias = [1 << rng.getrandbits(2) if rng else 1 for _ in range(space.size)]
    prices: dict[int, tuple[int, bool]] = {}
    queue: list[tuple[tuple[int, bool], int]] = []

    def reprice(node: int, pool: int) -> None:
        parents[node], waste, _ = space.family(node, pool)
        near = parents[node]
        for dag in space.dags if foresight else ():
            reached = dag.reach(node, near)
            space.meter.work += 3 + reached.bit_count() * (500 + space.size) // 500
            if not is_removable(dag, node, near):
                waste += product(states, reached & near)
        space.meter.work += 8
        prices[node] = (waste + 1) * bias[node], not space.is_removable(node, near)
        heapq.heappush(queue, (prices[node], node))

    order: list[int] = []
    changed, inherited = members(left), 0
    while left:
        for node in changed:
            reprice(node, (parents[node] | inherited) & left & ~(1 << node))
            if space.meter.is_due():
                yield
        price, last = heapq.heappop(queue)
        while prices.get(last) != price:
            price, last = heapq.heappop(queue)
        del prices[last]
        order.append(last)
        left ^= 1 << last
        changed, inherited = members(parents[last]), parents[last]
    return order[::-1]
