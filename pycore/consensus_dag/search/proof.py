"""The lower bound: climb ladders of minors, and add up those that charge different sets."""

from collections.abc import Sequence
from itertools import cycle

from consensus_dag.search.anneal import cool
from consensus_dag.search.climb import Climb
from consensus_dag.search.meter import Task
from consensus_dag.search.minors import renumbered, renumbered_order
from consensus_dag.search.parts import Part
from consensus_dag.search.peel import peel
from consensus_dag.search.required import Span
from consensus_dag.search.space import Order
from consensus_dag.search.walk import Walk

WHOLE = 80  # a part with more nodes is bounded in areas
AREA = 40  # of this many nodes
MOST_RIVALS = 5
FIRST_EFFORT = 500_000


def prove(part: Part) -> Task[None]:
    """Raise the part's floor for ever, in rounds of growing effort.

    The main climb goes on from round to round while it is promising. Otherwise the order that held
    it back joins the rivals, which the next ladder must keep dear too.
    """
    rivals: list[Order] = []
    # Merging keeps sparse panels connected, but opens loopholes in dense ones. Hence the turns.
    turns = cycle((True, False))
    effort, main = FIRST_EFFORT, None
    while True:
        main = main or (yield from _start(part, rivals, [], next(turns)))
        assert main, "a part without waste needs no proof"
        effort = max(effort, main.cost)
        yield from main.advance(effort)
        floor, covered = main.waste, main.covered
        if not main.is_promising:
            if order := (yield from main.lesson()):
                rivals = [*rivals, order][-MOST_RIVALS:]
                walk = Walk(part.space, order, part.rng)
                yield from cool(walk, walk.nodes, walk.total // 4)
                part.offer(walk.order(), walk.total)
            main = None
        # More ladders cost as much to make as the main one, so a small part waits until it pays.
        if (main and effort > 3 * main.cost) or part.space.size > WHOLE:
            yield from _add_the_rest(part, floor, covered, effort // 4)
        effort = effort * 3 if main else effort * 3 // 2
        yield


def _add_the_rest(part: Part, floor: int, covered: int, effort: int) -> Task[None]:
    """Further climbs, each of which charges only sets that lie within no earlier one's nodes."""
    paid = [(0, covered)]
    while climb := (yield from _start(part, [], paid)):
        yield from climb.advance(effort)
        if not climb.waste:
            return
        floor += climb.waste
        part.raise_floor(floor)
        paid.append((0, climb.covered))


def _start(
    part: Part, rivals: Sequence[Order], paid: Sequence[Span], merging: bool = True
) -> Task[Climb | None]:
    """A climb around the most waste in sets that are not `paid`, if there is any."""
    before = part.space.meter.work
    space = yield from renumbered(part.space, range(part.space.size), paid)
    walk = Walk(space, part.order, part.rng)
    if not walk.total:
        return None
    area = list(range(space.size))
    if space.size > WHOLE:
        centre = max(walk.nodes, key=lambda node: walk.families[node][1])
        area = sorted(walk.around(centre, AREA))
        space = yield from renumbered(space, area)
    orders = [renumbered_order(order, area) for order in (part.order, *rivals)]
    ladder = yield from peel(space, orders, part.rng, merging)
    return Climb(part, area, ladder, part.space.meter.work - before)
