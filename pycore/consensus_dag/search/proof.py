"""The lower bound: solve chains of minors, and add up those that count different sets."""

from collections.abc import Sequence
from itertools import cycle

from consensus_dag.search.anneal import cool
from consensus_dag.search.bit_panel import NodeOrder
from consensus_dag.search.chain_solver import ChainSolver
from consensus_dag.search.chains import choose_chain
from consensus_dag.search.meter import Task
from consensus_dag.search.minors import renumbered, renumbered_order
from consensus_dag.search.parts import Part
from consensus_dag.search.required import Span
from consensus_dag.search.sliding import SlidingOrder

# Choosing a chain takes time cubic in its length, and exact search seldom gets past 40 nodes.
WHOLE = 80  # a part with more nodes is bounded in areas
AREA = 40  # of this many nodes
MOST_COUNTEREXAMPLES = 5  # each one makes choosing a chain slower
FIRST_EFFORT = 500_000  # work for the first round, which proves most parts of up to 30 nodes
PATIENCE = 4  # a chain gets at least this many times the work that choosing it took


def prove(part: Part) -> Task[None]:
    """Raise the part's bound for ever, in rounds of growing effort.

    The chain with the highest bound is the *leader*, and goes on from round to round. Its bound may
    be weak because some order is cheap in its minors but costly in the whole part. So in each round
    we remember such a counterexample, and try a new chain that is chosen to keep it costly.
    """
    counterexamples: list[NodeOrder] = []
    # Merging keeps sparse panels connected, but in dense ones it loses more arcs than deleting
    # does. So only every second chain may merge.
    may_merge = cycle((True, False))
    effort, leader = FIRST_EFFORT, None
    while True:
        trial = yield from _start(part, counterexamples, [], next(may_merge))
        assert trial, "a part without waste needs no proof"
        effort = max(effort, PATIENCE * trial.cost)
        yield from trial.advance(effort)
        if order := (yield from trial.counterexample()):
            counterexamples = [*counterexamples, order][-MOST_COUNTEREXAMPLES:]
            # It is optimal where the waste is densest, so it may lead to a better order.
            current = SlidingOrder(part.panel, order, part.rng)
            yield from cool(current, current.nodes, current.total // 4)
            part.offer(current.order(), current.total)
        is_first = leader is None
        if leader is None or leader.ended or trial.bound > leader.bound:
            leader = trial
        del trial  # its memory is free now, unless it leads
        if not is_first or leader.is_promising:
            yield from leader.advance(effort * (4 if leader.is_promising else 2))
        # Where one chain can hold nearly all the waste, more are worth their cost only later.
        if not is_first or part.panel.size > AREA:
            yield from _add_the_rest(part, leader.bound, leader.covered, effort // 4)
        if not is_first or part.panel.size > WHOLE:
            effort = effort * 3 // 2
        yield


def _add_the_rest(part: Part, bound: int, covered: int, effort: int) -> Task[None]:
    """Rule 4: further chains, each of which counts only sets within no earlier one's nodes."""
    counted = [(0, covered)]
    while solver := (yield from _start(part, [], counted)):
        yield from solver.advance(effort)
        if not solver.bound:
            return
        bound += solver.bound
        part.raise_bound(bound)
        counted.append((0, solver.covered))


def _start(
    part: Part, counterexamples: Sequence[NodeOrder], counted: Sequence[Span], merging: bool = True
) -> Task[ChainSolver | None]:
    """A chain around the most waste in sets that are not yet `counted`, if there is any."""
    before = part.panel.meter.work
    panel = part.panel.requiring([*part.panel.required.spans, *counted])
    best = SlidingOrder(panel, part.order, part.rng, (yield from panel.parents(part.order)))
    if not best.total:
        return None
    area = list(range(panel.size))
    if panel.size > WHOLE:
        centre = max(best.nodes, key=lambda node: best.families[node].cost)
        area = sorted(best.around(centre, AREA))
        panel = yield from renumbered(panel, area)
    orders = [renumbered_order(order, area) for order in (part.order, *counterexamples)]
    chain = yield from choose_chain(panel, orders, part.rng, merging)
    return ChainSolver(part, area, chain, part.panel.meter.work - before)
