"""Local search: simulated annealing of one wasteful region of the order at a time."""

from bisect import bisect
from collections.abc import Sequence
from itertools import accumulate, count
from math import isqrt

from consensus_dag.search.beam import beam_search
from consensus_dag.search.meter import Task
from consensus_dag.search.parts import Part
from consensus_dag.search.required import Required
from consensus_dag.search.sliding import SlidingOrder

# No one size or temperature suits all panels, so each region draws its own from these.
REGION_SIZES = (12, 24, 48)
MIXED_SIZES = (8, 16, 32, 48)  # for a part too large to restart, which has many small faults too
HEAT_SHARES = (4, 8, 16, 32, 64)  # a region starts at its waste divided by one of these
COOLING = 30  # and ends this many times colder
COLDEST = 5  # in sixteenths of a parameter; below it, a slide hardly ever accepts a rise of 1
RESTART_UP_TO = 100  # nodes; in a larger part a fresh start never catches up everywhere at once
BEAM_WIDTH = 10
FIRST_SCAN = 4  # endings that the first beam looks through at each length, for each node


def anneal(part: Part) -> Task[None]:
    """Improve the part's order for ever.

    Annealing a region keeps a change only if the total is no worse. That cannot reach a better
    local optimum whose surroundings are worse at first. So attempts start from a new beam search,
    or from the best order with one region shuffled. Each is annealed until it stalls.
    """
    panel, rng = part.panel, part.rng
    # Parameters differ from waste by a constant, and are quicker to count.
    plain, scan = panel.requiring(()), FIRST_SCAN * panel.size
    period = max(2, panel.size // 20)  # the larger the part, the less a beam alone can find
    for attempt in count():
        current = SlidingOrder(plain, part.order, rng, (yield from plain.parents(part.order)))
        base, best, area = current.total - part.waste, part.waste, current.nodes
        is_fresh = not attempt % period and panel.size <= RESTART_UP_TO
        if is_fresh:
            bias = [16 + rng.getrandbits(2) for _ in area]  # so that no two beams are alike
            found = yield from beam_search(panel, BEAM_WIDTH, bias=bias, scan=scan)
            scan = min(scan * 5 // 4, 50 * panel.size)
            current = SlidingOrder(plain, found.order, rng)
            for _ in range(2):
                yield from _sweep(current, area, (current.total - base) // 60, best // 20 + 4)
        elif attempt:
            area, temperature = _hot_region(current, area, panel.required)
            yield from _sweep(current, area * 3, 2 * temperature, 4 + temperature)
        yield from _settle(part, current, area, base)
        if 200 * part.waste < 199 * best:
            part.repeats = 0
        elif is_fresh and 200 * (current.total - base) <= 201 * best:
            part.repeats += 1


def _settle(part: Part, current: SlidingOrder, area: Sequence[int], base: int) -> Task[None]:
    """Anneal regions of the area until progress stalls. `base` is the total less the waste."""
    idle = 0
    while idle < 4 + len(area) // 10:
        before = current.total
        yield from cool(current, *_hot_region(current, area, part.panel.required))
        behind = current.total - base - part.waste
        # A gain counts as progress only if five like it would catch up with the best. Where
        # a fresh start may do far better, polishing away a few thousandths does not count either.
        least_gain = part.waste // 300 if part.panel.size <= RESTART_UP_TO else 0
        idle = 0 if before - current.total > max(behind // 5, least_gain) else idle + 1
        if behind <= 0:
            part.offer(current.order(), current.total - base)
        yield


def cool(current: SlidingOrder, region: Sequence[int], temperature: int) -> Task[None]:
    """Slide the region's nodes at falling temperature, and end in the best state seen."""
    best, is_due = current.snapshot(), current.panel.meter.is_due
    coldest = max(temperature // COOLING, COLDEST)
    temperature = max(temperature, 32)
    while temperature >= coldest:
        # A rise of four times the temperature is accepted about once in 50 times: look no further.
        horizon = 4 + temperature * 4 // 16
        for node in region:
            # A node whose families all cost less than the temperature would only drift.
            if 16 * current.largest_cost_at(node) >= temperature:
                current.slide(node, temperature, horizon)
                if current.total < best.total:
                    best = current.snapshot()
            if is_due():
                yield
        temperature = temperature * 7 // 10
    if current.total > best.total:
        current.restore(best)


def descend(current: SlidingOrder, region: Sequence[int]) -> Task[None]:
    """Slide each of the region's nodes once, to its cheapest place."""
    return _sweep(current, region, 0, 4 + current.total // 4)


def _sweep(
    current: SlidingOrder, region: Sequence[int], temperature: int, horizon: int
) -> Task[None]:
    for node in region:
        current.slide(node, temperature, horizon)
        if current.panel.meter.is_due():
            yield


def _hot_region(
    current: SlidingOrder, area: Sequence[int], required: Required
) -> tuple[list[int], int]:
    """A region around a node of `area`, and a temperature for it. Waste makes a node likelier to
    be the centre, and the temperature higher."""

    def waste(node: int) -> int:
        return required.waste(node, current.families[node].parents)

    def below(limit: int) -> int:
        return limit * current.rng.getrandbits(30) >> 30

    # By the fourth root, so that one very wasteful node does not get all the attention.
    bounds = list(accumulate(isqrt(isqrt(waste(node) << 16)) + 1 for node in area))
    required.meter.work += len(area)
    centre = area[bisect(bounds, below(bounds[-1]))]
    sizes = REGION_SIZES if current.panel.size <= RESTART_UP_TO else MIXED_SIZES
    region = current.around(centre, sizes[below(len(sizes))])
    return region, 16 * sum(map(waste, region)) // HEAT_SHARES[below(len(HEAT_SHARES))]
