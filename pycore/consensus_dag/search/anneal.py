"""Local search: heat a wasteful region of the order, cool it, and keep what is no worse."""

from bisect import bisect
from collections.abc import Sequence
from itertools import accumulate, count
from math import isqrt

from consensus_dag.search.meter import Task
from consensus_dag.search.parts import Part
from consensus_dag.search.required import Required
from consensus_dag.search.space import Space
from consensus_dag.search.starts import greedy_order
from consensus_dag.search.walk import Walk

REGION_SIZES = (8, 16, 32)
HEAT_SHARES = (4, 8, 16, 32, 64)  # a region's first heat is its waste divided by one of these
COLDEST = 5  # in sixteenths of a parameter
RESTART_UP_TO = 80  # nodes; in a larger part a fresh start never catches up everywhere at once


def anneal(part: Part) -> Task[None]:
    """Improve the part's order for ever.

    Cooling keeps only what is better at once, and a rough order in a better valley is not. So when
    progress stalls, take a fresh greedy order or shake a region, cool that until it stalls too, and
    judge it only then.
    """
    required = part.space.required
    # Parameters differ from waste by a constant, and are quicker to count.
    plain = Space(part.space.dags, part.space.nodes, Required((), required.states, required.meter))
    for attempt in count():
        walk = Walk(plain, part.order, part.rng)
        base, area = walk.total - part.waste, walk.nodes
        if attempt % 2 and plain.size <= RESTART_UP_TO:
            fresh = yield from greedy_order(part.space, attempt % 4 == 1, part.rng)
            walk = Walk(plain, fresh, part.rng)
        elif attempt:
            area, heat = _hot_region(walk, area, required)
            yield from _sweep(walk, area * 3, 2 * heat, 4 + heat)
        idle = 0
        while idle < 3 + len(area) // 10:
            before = walk.total
            yield from cool(walk, *_hot_region(walk, area, required))
            behind = walk.total - base - part.waste
            # A gain counts as progress only if ten like it would catch up with the best.
            idle = 0 if before - walk.total > max(0, behind // 10) else idle + 1
            if behind <= 0:
                part.offer(walk.order(), walk.total - base)
            yield


def cool(walk: Walk, region: Sequence[int], heat: int) -> Task[None]:
    """Slide the region's nodes at falling heat. The walk ends in the best state that it saw."""
    best, is_due = walk.snapshot(), walk.space.meter.is_due
    coldest = max(heat // 300, COLDEST)
    heat = max(heat, 32)
    while heat >= coldest:
        horizon = 4 + heat * 6 // 16
        for node in region:
            walk.slide(node, heat, horizon)
            if walk.total < best[0]:
                best = walk.snapshot()
            if is_due():
                yield
        heat = heat * 7 // 10
    if walk.total > best[0]:
        walk.restore(best)


def descend(walk: Walk, region: Sequence[int]) -> Task[None]:
    """Slide each of the region's nodes once, to its cheapest place."""
    return _sweep(walk, region, 0, 4 + walk.total // 4)


def _sweep(walk: Walk, region: Sequence[int], heat: int, horizon: int) -> Task[None]:
    for node in region:
        walk.slide(node, heat, horizon)
        if walk.space.meter.is_due():
            yield


def _hot_region(walk: Walk, area: Sequence[int], required: Required) -> tuple[list[int], int]:
    """A region around a node of `area`, and a heat for it. Waste makes a node likelier to be the
    centre, and the heat higher."""

    def waste(node: int) -> int:
        return required.waste(node, walk.families[node][0])

    def below(limit: int) -> int:
        return limit * walk.rng.getrandbits(30) >> 30

    bounds = list(accumulate(isqrt(waste(node) << 8) + 1 for node in area))
    required.meter.work += len(area)
    centre = area[bisect(bounds, below(bounds[-1]))]
    region = walk.around(centre, REGION_SIZES[below(len(REGION_SIZES))])
    return region, 16 * sum(map(waste, region)) // HEAT_SHARES[below(len(HEAT_SHARES))]
