"""Orders built from the last node backwards."""

import heapq

from consensus_dag.model.bits import members
from consensus_dag.search.bit_panel import BitPanel, is_removable
from consensus_dag.search.meter import Task


def free_tail(panel: BitPanel) -> Task[list[int]]:
    """The end of some best order, by rule 2: nodes that go last without waste, and can then be
    deleted from the inputs. Deleting one may free its parents, so those are looked at again."""
    tail: list[int] = []
    left = unsure = panel.nodes
    waiting: dict[int, int] = {}  # for a node, some that cannot go last until it is placed
    while unsure:
        node = unsure.bit_length() - 1
        unsure ^= 1 << node
        earlier, deleted, dags = left ^ 1 << node, panel.nodes ^ left, panel.inputs_at[node]
        panel.meter.work += (1 + len(dags)) * (3 + panel.size // 200)
        if successors := panel.precedence.after[node] & left:
            lowest = (successors & -successors).bit_length() - 1  # the last to be looked at
            waiting[lowest] = waiting.get(lowest, 0) | 1 << node
        elif all(is_removable(dag, node, earlier, deleted) for dag in dags):
            parents = 0
            for dag in dags:
                parents |= dag.reach(node, earlier, deleted) & earlier
            if not panel.required.waste(node, parents):
                tail.append(node)
                left = earlier
                unsure |= parents | waiting.pop(node, 0)
        if panel.meter.is_due():
            yield
    return tail[::-1]


def greedy_order(panel: BitPanel, foresight: bool) -> Task[list[int]]:
    """Again and again, put last the node with the least waste.

    With `foresight`, a node also pays for the tables that hiding it would join in each input.
    """
    left = panel.nodes
    parents = [left ^ 1 << node for node in range(panel.size)]
    prices: dict[int, tuple[int, bool]] = {}
    queue: list[tuple[tuple[int, bool], int]] = []
    waiting: dict[int, list[int]] = {}  # for a node, some that cannot go last until it is placed

    def reprice(node: int, candidates: int) -> None:
        family = panel.family(node, candidates)
        near = parents[node] = family.parents
        waste = family.cost
        for dag in panel.inputs_at[node] if foresight else ():
            reached = dag.reach(node, near)
            panel.meter.work += 3 + reached.bit_count() * (500 + panel.size) // 500
            if not is_removable(dag, node, near):
                waste += panel.required.product(reached & near)
        panel.meter.work += 8
        prices[node] = waste, not panel.is_removable(node, family)
        heapq.heappush(queue, (prices[node], node))

    def cheapest_allowed() -> int:
        while True:
            price, node = heapq.heappop(queue)
            if prices.get(node) == price:  # the queue keeps outdated prices too
                if not (successors := panel.precedence.after[node] & left):
                    return node
                waiting.setdefault(successors.bit_length() - 1, []).append(node)
                panel.meter.work += 2

    order: list[int] = []
    changed, inherited = members(left), 0
    while left:
        for node in changed:
            reprice(node, (parents[node] | inherited) & left & ~(1 << node))
            if panel.meter.is_due():
                yield
        last = cheapest_allowed()
        for node in waiting.pop(last, ()):
            if node in prices:
                heapq.heappush(queue, (prices[node], node))
        del prices[last]
        order.append(last)
        left ^= 1 << last
        # Hiding a node changes only its parents' families: each may gain the other parents.
        changed, inherited = members(parents[last]), parents[last]
    return order[::-1]
