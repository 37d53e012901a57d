"""The choice of a *chain*: minors that each have one node fewer than the last.

A minor gives a weak bound if some order is cheap in it but costly in the whole panel. So the chain
is chosen to keep a few *test orders* costly: the best order known, and orders that turned out to be
cheap in earlier minors. As a guard against all other orders, it also keeps the inputs' moral graphs
dense. The choice affects only how fast the bound rises, never whether it holds.
"""

import heapq
from collections.abc import Iterator, Sequence
from itertools import pairwise
from random import Random
from typing import NamedTuple

from consensus_dag.model.bits import members
from consensus_dag.search.anneal import cool, descend
from consensus_dag.search.beam import beam_search
from consensus_dag.search.bit_panel import BitPanel, NodeOrder
from consensus_dag.search.meter import Task
from consensus_dag.search.minors import Cut, lost_edges, minor
from consensus_dag.search.sliding import SlidingOrder

SMALLEST = 8  # nodes in the smallest minor, whose 256 states need no pruning
# The rest were chosen by the bounds that they gave on noisy panels. None is critical.
DENSITY = 15  # how much losing a share of the moral edges counts, beside the test orders' gain
MOST_SLIDES = 8  # to adapt one order to one cut
NEW_ORDERS_FROM = 44  # nodes; from here down, every third minor is searched for a cheaper order
BEAM_WIDTH = 3
MOST_ORDERS = 3  # test orders that are kept when one is found, unless more were given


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
    """A chain, smallest minor first."""
    orders = [SlidingOrder(panel, order, rng) for order in test_orders]
    chain = [_record((), orders)]
    gains: dict[Cut, float] = {}
    # With many inputs a minor costs more to make than a small panel does to solve.
    smallest = SMALLEST if len(panel.dags) <= 20 else SMALLEST + 4
    while len(orders[0].nodes) > smallest and chain[-1].estimate:
        cut, orders = yield from _best_cut(orders, merging, gains, chain[0].estimate + 1)
        panel, size = orders[0].panel, len(orders[0].nodes)
        if smallest + 2 < size <= NEW_ORDERS_FROM and not size % 3:
            found = SlidingOrder(panel, (yield from beam_search(panel, BEAM_WIDTH)).order, rng)
            orders.sort(key=lambda current: current.total)
            if found.total < orders[0].total:
                orders = [found, *orders][: max(MOST_ORDERS, len(test_orders))]
        chain[-1].panel.forget()
        chain.append(_record((*chain[-1].cuts, cut), orders))
    return chain[::-1]


def _record(made: tuple[Cut, ...], orders: Sequence[SlidingOrder]) -> Minor:
    best = min(orders, key=lambda current: current.total)
    return Minor(best.panel, made, best.order(), best.total)


def _best_cut(
    orders: Sequence[SlidingOrder], merging: bool, gains: dict[Cut, float], scale: int
) -> Task[tuple[Cut, list[SlidingOrder]]]:
    """The cut from which the test orders gain least, and those orders in its minor.

    Pricing every cut at every step would take too long, so cuts wait in a queue by their last known
    `gains`. The first is priced again, quickly and then with the orders adapted to its minor, and
    is taken if it is still first after both.
    """
    panel = orders[0].panel
    lost = lost_edges(panel, merging)
    queue = [(DENSITY * lost[cut] + gains.get(cut, 0.0), cut) for cut in lost]
    heapq.heapify(queue)
    cheapness = _cheapness([current.total for current in orders], scale)
    minors: dict[Cut, BitPanel] = {}
    adapted: dict[Cut, list[SlidingOrder]] = {}
    while (cut := heapq.heappop(queue)[1]) not in adapted:
        if cut not in minors:
            minors[cut] = minor(panel, cut)
            wastes = [_waste_after(current, cut, minors[cut]) for current in orders]
        else:
            adapted[cut] = yield from _adapted(orders, cut, minors[cut])
            wastes = [current.total for current in adapted[cut]]
        gains[cut] = max(0.0, _cheapness(wastes, scale) / cheapness - 1)
        heapq.heappush(queue, (DENSITY * lost[cut] + gains[cut], cut))
        if panel.meter.is_due():
            yield
    return cut, adapted[cut]


def _cheapness(wastes: Sequence[int], scale: int) -> float:
    """A smooth stand-in for 1 ÷ the least waste. The fourth power lets the cheapest order dominate,
    while the others still break ties. The additions keep zero out of the denominators."""
    cheapness = 1e-30
    for waste in wastes:
        ratio = scale / (waste + 1 + scale // 50)
        cheapness += ratio * ratio * ratio * ratio
    return cheapness


def _candidates_after(current: SlidingOrder, cut: Cut) -> Iterator[tuple[int, int]]:
    """Each node of a minor, with candidates for its parents when the order stays as it is."""
    old, new = 1 << cut.node, 1 << cut.host
    for node in current.nodes:
        parents = current.families[node].parents
        if node not in cut:
            yield node, (parents | new if parents & old else parents) & ~old
        elif old != new and not parents & (old | new):  # the later of a merged pair disappears
            yield cut.host, parents
    current.panel.meter.work += len(current.nodes) // 2


def _waste_after(current: SlidingOrder, cut: Cut, smaller: BitPanel) -> int:
    """About the order's waste in a minor. Families can only shrink, so those with next to none of
    the waste are not worked out again."""
    total, little = 0, current.total // 300
    for node, candidates in _candidates_after(current, cut):
        cost = current.families[node].cost
        total += smaller.family(node, candidates).cost if cost > little or node in cut else cost
    return total


def _adapted(
    orders: Sequence[SlidingOrder], cut: Cut, smaller: BitPanel
) -> Task[list[SlidingOrder]]:
    """The orders in a minor, after a few slides. An order far behind the cheapest gets none."""
    adapted = []
    for old in orders:
        parents = [0] * smaller.size
        for node, candidates in _candidates_after(old, cut):
            parents[node] = smaller.family(node, candidates).parents
        adapted.append(SlidingOrder(smaller, cut.shorten(old.order()), old.rng, parents))
    least = min(current.total for current in adapted)
    for old, current in zip(orders, adapted, strict=True):
        if current.total <= 2 * least:
            yield from descend(current, _most_relieved(old, current))
    return adapted


def _most_relieved(old: SlidingOrder, new: SlidingOrder) -> list[int]:
    """The nodes that a cut is likeliest to have set free to move: those of the families that it
    made cheaper by most. A family's child, and a parent that it lost, count threefold."""
    relief = dict.fromkeys(new.nodes, 0)
    for node in old.nodes:
        was, now = old.families[node], new.families[node]
        if was.parents != now.parents:
            for member in members((was.parents | 1 << node) & new.panel.nodes):
                relief[member] += (was.cost - now.cost) * (1 if now.parents >> member & 1 else 3)
    new.panel.meter.work += len(relief)
    return sorted(filter(relief.get, relief), key=lambda node: -relief[node])[:MOST_SLIDES]


def lift(chain: Sequence[Minor], order: NodeOrder, rng: Random) -> Task[SlidingOrder]:
    """A good order for the largest minor that agrees with `order` on the smallest. The cuts are
    undone one by one, and only the nodes that came back last are moved."""
    current = SlidingOrder(chain[0].panel, order, rng)
    added: list[int] = []
    for lower, larger in pairwise(chain):
        cut = lower.cuts[-1]
        added.insert(0, cut.node)
        longer = larger.panel.precedence.repaired(cut.lengthen(current.order()))
        current = SlidingOrder(larger.panel, longer, rng)
        current.slide(cut.node, 0, current.total << 8)
        yield from descend(current, added[:MOST_SLIDES])
    yield from cool(current, added, current.total)
    return current
