"""The choice of minors: a ladder whose small rungs keep as much of the waste as they can."""

import heapq
from collections.abc import Sequence
from itertools import pairwise
from random import Random
from typing import NamedTuple

from consensus_dag.search.anneal import cool, descend
from consensus_dag.search.meter import Task
from consensus_dag.search.minors import Cut, cuts, minor
from consensus_dag.search.space import Order, Space
from consensus_dag.search.walk import Walk

SMALLEST = 8  # nodes on the lowest rung


class Rung(NamedTuple):
    """A minor, the cuts that lead to it, and the cheapest rival's order and waste in it."""

    space: Space
    cuts: tuple[Cut, ...]
    order: Order
    estimate: int


def peel(space: Space, rivals: Sequence[Order], rng: Random, merging: bool) -> Task[list[Rung]]:
    """Minors of falling size, each by the cut that lets the `rivals`, good orders, gain least.

    Cuts wait in a queue by their last known loss. The first is priced again, quickly and then with
    the rivals improved, until it stays first.
    """
    walks = [Walk(space, order, rng) for order in rivals]
    ladder = [_rung((), walks)]
    scale = ladder[0].estimate + 1
    queue: list[tuple[float, Cut]] = []
    possible: set[Cut] = set()
    # With many inputs a minor costs more to make than a small panel does to solve.
    smallest = SMALLEST if len(space.dags) <= 20 else SMALLEST + 4
    while space.nodes.bit_count() > smallest and ladder[-1].estimate:
        offered = [cut for cut in cuts(space) if merging or cut.node == cut.host]
        for cut in offered:
            if cut not in possible:
                heapq.heappush(queue, (-1.0, cut))
        possible = set(offered)
        threat = _threat([walk.total for walk in walks], scale)
        minors: dict[Cut, Space] = {}
        improved: dict[Cut, list[Walk]] = {}
        while (cut := heapq.heappop(queue)[1]) not in improved:
            if cut not in possible:
                continue
            if cut not in minors:
                minors[cut] = minor(space, cut)
                wastes = [_waste_after(walk, cut, minors[cut]) for walk in walks]
            else:
                improved[cut] = [Walk(minors[cut], cut.shorten(w.order()), rng) for w in walks]
                least = min(walk.total for walk in improved[cut])
                for walk in improved[cut]:
                    if walk.total <= 2 * least:
                        yield from descend(walk, walk.nodes)
                wastes = [walk.total for walk in improved[cut]]
            loss = max(0.0, _threat(wastes, scale) / threat - 1)
            heapq.heappush(queue, (loss, cut))
            if space.meter.is_due():
                yield
        space, walks = minors[cut], improved[cut]
        space.forget()
        ladder.append(_rung((*ladder[-1].cuts, cut), walks))
    return ladder[::-1]


def _rung(made: tuple[Cut, ...], walks: Sequence[Walk]) -> Rung:
    best = min(walks, key=lambda walk: walk.total)
    return Rung(best.space, made, best.order(), best.total)


def _threat(wastes: Sequence[int], scale: int) -> float:
    """Grows as any rival gets cheap, and fastest for the cheapest."""
    threat = 1e-30
    for waste in wastes:
        ratio = scale / (waste + 1 + scale // 50)
        threat += ratio * ratio * ratio * ratio
    return threat


def _waste_after(walk: Walk, cut: Cut, smaller: Space) -> int:
    """The walk's waste in a minor. Families can only shrink, so those without waste stay so."""
    total = 0
    old, new = 1 << cut.node, 1 << cut.host
    for node in walk.nodes:
        parents, waste, _ = walk.families[node]
        if not waste or node == cut.node == cut.host:
            continue
        if node in cut:
            if parents & (old | new):
                continue  # the later of a merged pair vanishes
            node = cut.host
        elif parents & old:
            parents |= new
        total += smaller.family(node, parents & ~old)[1]
    return total


def lift(ladder: Sequence[Rung], order: Order, rng: Random) -> Task[Walk]:
    """A good order for the top rung that agrees with `order` on the lowest."""
    walk = Walk(ladder[0].space, order, rng)
    added: list[int] = []
    for lower, rung in pairwise(ladder):
        cut = lower.cuts[-1]
        added.insert(0, cut.node)
        walk = Walk(rung.space, cut.lengthen(walk.order()), rng)
        walk.slide(cut.node, 0, walk.total << 8)
        yield from descend(walk, added)
    yield from cool(walk, added, walk.total)
    return walk
