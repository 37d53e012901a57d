"""The least dissent of a small part, by dynamic programming over the sets of its nodes.

The dissent is a sum of one cost for each node, which depends only on the node's parents: its
neighbours that come earlier. So the best order of a set ends in some node, after the best order of
the rest, as in exact structure learning (Silander and Myllymäki 2006). O(n 2^n), however dense.
"""

from collections.abc import Generator

from consensus_dag.model.bits import mask_of, members
from consensus_dag.voting.dissent import Part

MOST_NODES = 15  # takes a quarter of a second; each further node doubles that


def best_order(part: Part) -> Generator[int, None, list[int]]:
    """Yields the work done whenever it may be paused."""
    families = []
    for node, neighbours in enumerate(part.arriving):
        costs = _family_costs(part, node)
        families.append((1 << node, part.before[node], mask_of(neighbours), costs))
        yield len(costs)

    everything = (1 << len(families)) - 1
    least: list[int | None] = [0] + [None] * everything  # None where the tiers rule the set out
    last = [0] * len(least)
    for placed, so_far in enumerate(least):
        if so_far is None:
            continue
        for bit, before, near, costs in families:
            if not placed & bit and before & placed == before:
                cost, known = so_far + costs[placed & near], least[placed | bit]
                if known is None or cost < known:
                    least[placed | bit], last[placed | bit] = cost, bit
        yield len(families) // 3

    order: list[int] = []
    while everything:
        order += members(last[everything])
        everything ^= last[everything]
    return order[::-1]


def _family_costs(part: Part, node: int) -> dict[int, int]:
    """The cost of the arcs and colliders at `node`, for each set of parents."""
    parent_sets, costs = [0], [0]
    earlier_arcs: list[int] = []
    for parent, arc in part.arriving[node].items():
        # What this parent adds to each set so far. Both lists double in the same way.
        added = [part.cost[arc]]
        for other in earlier_arcs:
            extra = part.colliders[arc].get(other, 0)
            added += [cost + extra for cost in added]
        parent_sets += [parents | 1 << parent for parents in parent_sets]
        costs += [cost + more for cost, more in zip(costs, added, strict=True)]
        earlier_arcs.append(arc)
    return dict(zip(parent_sets, costs, strict=True))
