"""The choice of a *chain*: minors that each have one node fewer than the last.

A minor gives a weak bound if some order is cheap in it but costly in the whole panel. So the chain
is chosen to keep a few *test orders* costly: the best order known, and orders that were too cheap
in earlier chains. The choice affects only how fast the bound rises, never whether it holds.
"""

import heapq
from collections.abc import Sequence
from itertools import pairwise
from random import Random
from typing import NamedTuple

from consensus_dag.search.anneal import cool, descend
from consensus_dag.search.bit_panel import BitPanel, NodeOrder
from consensus_dag.search.meter import Task
from consensus_dag.search.minors import Cut, cuts, minor
from consensus_dag.search.sliding import SlidingOrder

SMALLEST = 8  # nodes in the smallest minor, whose 256 states need no pruning


class Minor(NamedTuple):
    """A minor, the cuts that lead to it, and the best `order` known for it. That order's waste is
    an `estimate`, from above, of the bound that the minor will give."""

    panel: BitPanel
    cuts: tuple[Cut, ...]
    order: NodeOrder
    estimate: int


def choose_chain(
    panel: BitPanel, test_orders: Sequence[NodeOrder], rng: Random, merging: bool
) -> Task[list[Minor]]:
    """A chain, smallest minor first. Each cut is the one that makes the test orders least cheaper.

    Pricing every cut at every step would take too long, so cuts wait in a queue by their last known
    loss. The first is priced again, quickly and then with the test orders adapted to its minor,
    and is taken if it is still first after both.
    """
    orders = [SlidingOrder(panel, order, rng) for order in test_orders]
    chain = [_record((), orders)]
    scale = chain[0].estimate + 1
    queue: list[tuple[float, Cut]] = []
    possible: set[Cut] = set()
    # With many inputs a minor costs more to make than a small panel does to solve.
    smallest = SMALLEST if len(panel.dags) <= 20 else SMALLEST + 4
    while panel.nodes.bit_count() > smallest and chain[-1].estimate:
        offered = [cut for cut in cuts(panel) if merging or cut.node == cut.host]
        for cut in offered:
            if cut not in possible:
                heapq.heappush(queue, (-1.0, cut))  # not yet priced, so ahead of all
        possible = set(offered)
        cheapness = _cheapness([current.total for current in orders], scale)
        minors: dict[Cut, BitPanel] = {}
        improved: dict[Cut, list[SlidingOrder]] = {}
        while (cut := heapq.heappop(queue)[1]) not in improved:
            if cut not in possible:
                continue
            if cut not in minors:
                minors[cut] = minor(panel, cut)
                wastes = [_waste_after(current, cut, minors[cut]) for current in orders]
            else:
                improved[cut] = [
                    SlidingOrder(minors[cut], cut.shorten(w.order()), rng) for w in orders
                ]
                least = min(current.total for current in improved[cut])
                for current in improved[cut]:
                    if current.total <= 2 * least:
                        yield from descend(current, current.nodes)
                wastes = [current.total for current in improved[cut]]
            loss = max(0.0, _cheapness(wastes, scale) / cheapness - 1)
            heapq.heappush(queue, (loss, cut))
            if panel.meter.is_due():
                yield
        panel, orders = minors[cut], improved[cut]
        panel.forget()
        chain.append(_record((*chain[-1].cuts, cut), orders))
    return chain[::-1]


def _record(made: tuple[Cut, ...], orders: Sequence[SlidingOrder]) -> Minor:
    best = min(orders, key=lambda current: current.total)
    return Minor(best.panel, made, best.order(), best.total)


def _cheapness(wastes: Sequence[int], scale: int) -> float:
    """A smooth stand-in for 1 ÷ the least waste. The fourth power lets the cheapest order dominate,
    while the others still break ties. The additions keep zero out of the denominators."""
    cheapness = 1e-30
    for waste in wastes:
        ratio = scale / (waste + 1 + scale // 50)
        cheapness += ratio * ratio * ratio * ratio
    return cheapness


def _waste_after(current: SlidingOrder, cut: Cut, smaller: BitPanel) -> int:
    """The order's waste in a minor. Families can only shrink, so those without waste stay so."""
    total = 0
    old, new = 1 << cut.node, 1 << cut.host
    for node in current.nodes:
        parents = current.families[node].parents
        if not current.families[node].cost or node == cut.node == cut.host:
            continue
        if node in cut:
            if parents & (old | new):
                continue  # the later of a merged pair disappears
            node = cut.host
        elif parents & old:
            parents |= new
        total += smaller.family(node, parents & ~old).cost
    return total


def lift(chain: Sequence[Minor], order: NodeOrder, rng: Random) -> Task[SlidingOrder]:
    """A good order for the largest minor that agrees with `order` on the smallest. The cuts are
    undone one by one, and only the nodes that come back are moved."""
    current = SlidingOrder(chain[0].panel, order, rng)
    added: list[int] = []
    for lower, larger in pairwise(chain):
        cut = lower.cuts[-1]
        added.insert(0, cut.node)
        longer = larger.panel.precedence.repaired(cut.lengthen(current.order()))
        current = SlidingOrder(larger.panel, longer, rng)
        current.slide(cut.node, 0, current.total << 8)
        yield from descend(current, added)
    yield from cool(current, added, current.total)
    return current
