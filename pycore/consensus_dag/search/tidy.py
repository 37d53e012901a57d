"""Among equally cheap consensuses, one whose arcs point as the inputs' do.

An arc is *against every input* if some input draws it the other way and none this way, and
*against most* if more draw it the other way. Parameters count first, then arcs of the first kind,
then arcs of the second. One integer holds all three, so the search's own tools can minimize it.
"""

from collections import Counter, deque
from collections.abc import Mapping
from random import Random

from consensus_dag.model.bits import members
from consensus_dag.model.dag import Order
from consensus_dag.model.panel import Panel
from consensus_dag.search.beam import beam_search
from consensus_dag.search.bit_panel import BitPanel, NodeOrder
from consensus_dag.search.meter import Meter, finish
from consensus_dag.search.required import Required
from consensus_dag.search.sliding import SlidingOrder

EFFORT = 120_000  # work for the annealing: the page waits for it before each picture
EFFORT_PER_NODE = 150  # more for the first descent, enough to reverse a long chain
BEAM_UP_TO = 16  # nodes; in larger panels a narrow beam seldom finds an equally cheap order
BEAM_WIDTH = 60
MOST_IDLE = 6  # rounds of annealing without a gain


class _Directed(BitPanel):
    """A family costs `per_parameter` times its waste, plus what its arcs are charged."""

    def __init__(self, bits: BitPanel, votes: Mapping[tuple[int, int], int]) -> None:
        required = Required(bits.required.spans, bits.required.states, Meter())
        super().__init__(bits.dags, bits.nodes, required, bits.precedence)
        self.against_most, self.against_all = [0] * self.size, [0] * self.size
        for (parent, child), count in votes.items():
            if (reverse := votes.get((child, parent), 0)) < count:
                self.against_most[parent] |= 1 << child
                self.against_all[parent] |= (not reverse) << child
        # Each unit exceeds all that the smaller ones can add up to.
        self.per_arc = len(votes) + 1
        self.per_parameter = 2 * self.per_arc * self.per_arc

    def family_cost(self, node: int, parents: int) -> int:
        return (
            self.per_parameter * self.required.waste(node, parents)
            + self.per_arc * (parents & self.against_all[node]).bit_count()
            + (parents & self.against_most[node]).bit_count()
        )


def tidied(
    panel: Panel, names: Order, bits: BitPanel, order: NodeOrder, is_thorough: bool
) -> NodeOrder:
    """An order with the same count, and as few arcs against the inputs as a quick search finds.

    `bits` is the panel with `names[i]` called i. The result depends on the arguments alone. It is
    never cheaper either, since the count must stay the one that the search reported.
    """
    number = {name: i for i, name in enumerate(names)}
    votes = Counter((number[a], number[b]) for each in panel.drawings for a, b in each.arcs)
    directed = _Directed(bits, votes)
    parents = finish(directed.parents(order))
    if not any(
        mask & against for mask, against in zip(parents, directed.against_most, strict=True)
    ):
        return order
    rng, unit = Random(0), directed.per_parameter
    current = SlidingOrder(directed, order, rng, parents)
    lowest = current.total // unit * unit
    if is_thorough and directed.size <= BEAM_UP_TO:
        better, is_exact = finish(beam_search(directed, BEAM_WIDTH, current.total))
        if better and (other := SlidingOrder(directed, better, rng)).total >= lowest:
            current = other
        elif better:
            is_exact = False  # it is cheaper, so it says nothing about the orders of this count
        if is_exact:
            return current.order()
    current.lowest = lowest
    _descend(current, directed, directed.meter.work + EFFORT + EFFORT_PER_NODE * directed.size)
    if is_thorough:
        _anneal(current, directed, directed.meter.work + EFFORT)
    return current.order()


def _ends_of_contrary_arcs(current: SlidingOrder, directed: _Directed) -> list[int]:
    ends: list[int] = []
    for node in current.nodes:
        if contrary := current.families[node].parents & directed.against_most[node]:
            ends += [node, *members(contrary)]
    directed.meter.work += len(current.nodes) // 4
    return list(dict.fromkeys(ends))


def _descend(current: SlidingOrder, directed: _Directed, deadline: int) -> None:
    """Slide nodes while that gains. Reversing one covered arc often makes the next one covered, so
    the neighbours of a node that moved are tried at once."""
    waiting = deque(_ends_of_contrary_arcs(current, directed))
    while waiting and directed.meter.work < deadline:
        node, before = waiting.popleft(), current.total
        current.slide(node, 0, directed.per_parameter // 2)
        if current.total < before:
            waiting.extendleft([*members(current.families[node].parents), *current.children[node]])


def _anneal(current: SlidingOrder, directed: _Directed, deadline: int) -> None:
    """Anneal regions around contrary arcs, at temperatures too low to accept another parameter."""
    meter, rng, idle = directed.meter, current.rng, 0
    while meter.work < deadline and (ends := _ends_of_contrary_arcs(current, directed)):
        if idle >= MOST_IDLE + len(ends):
            return
        region = current.around(ends[int(rng.random() * len(ends))], 12)
        best = start = current.snapshot()
        # A slide may look past places with a few more parameters, to reach a class that ties.
        horizon = directed.per_parameter * (1 + (current.total // directed.per_parameter >> 2))
        for sixteenths in (32, 24, 16, 8, 4, 0):
            for node in region:
                if meter.work < deadline:
                    current.slide(node, sixteenths * directed.per_arc, horizon)
                if current.total < best.total:
                    best = current.snapshot()
        if current.total > best.total:
            current.restore(best)
        idle = idle + 1 if best is start else 0
