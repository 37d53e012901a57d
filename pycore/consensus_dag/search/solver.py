"""One anytime solver: start orders, then local search and proof in turns on each connected part."""

import math
import time
from collections.abc import Iterator
from dataclasses import replace
from random import Random

from consensus_dag.model.bits import BitDag, mask_of
from consensus_dag.model.dag import Order, parameters
from consensus_dag.model.panel import Panel, checked_order
from consensus_dag.model.result import Result, result_for
from consensus_dag.search.anneal import RESTART_UP_TO, anneal
from consensus_dag.search.bit_panel import BitPanel, NodeOrder
from consensus_dag.search.inputs import numbered
from consensus_dag.search.meter import Meter, Task, finish
from consensus_dag.search.minors import renumbered, renumbered_order
from consensus_dag.search.parts import Part, independent_sets, interleaved
from consensus_dag.search.proof import WHOLE, prove
from consensus_dag.search.required import input_spans
from consensus_dag.search.starts import free_tail, greedy_order
from consensus_dag.search.tidy import tidied

ALWAYS_EXACT = 12  # nodes up to which a search always runs to a proof: at most 4,096 states
ALWAYS_TIDIED = 300  # nodes
QUICK_TIDYING = 300_000  # work; until then a result is tidied only briefly, so that it shows soon
LOCAL_SEARCH_FROM = 9  # nodes; a smaller part is solved exactly at once
# The default effort, in work. Past the least, a search goes on to three times the work that it had
# spent when the count last fell, or the bound last rose by a percent or lay 5% below the
# count. The most takes about 4 s.
LEAST_EFFORT = 3_000_000
MOST_EFFORT = 6_000_000


class Search:
    """Call `step` until `finished`. `order`, `parameters` and `lower_bound` hold at any time.

    Only orders that meet the panel's constraints count. `start` is an order to begin from, which
    is repaired if it breaks them. The panel's pinned order is ignored.
    """

    def __init__(self, panel: Panel, seed: int = 0, start: Order | None = None) -> None:
        began = time.monotonic()
        self.panel = panel
        self._rng, self._meter = Random(seed), Meter()
        self._budget = math.inf  # until the inputs' own orders have been tried
        # Sorted, so that the answer does not depend on how a file happens to list the variables.
        self._names = sorted(panel.nodes)
        self._whole = numbered(panel, self._names, self._meter)
        self._required = self._whole  # with the required sets, once they are needed
        self._best: list[int] = []
        self._result: Result | None = None
        self._was_thorough = False
        self.warmed_up = False  # whether all start orders have been tried
        self.parameters = 0
        self.lower_bound = _largest_input_count(panel)

        if start is None:
            finish(self._offer(self._input_order(self._whole.dags[0])))
        else:
            number = {name: i for i, name in enumerate(self._names)}
            finish(self._offer([number[name] for name in checked_order(start, panel.nodes)]))
        self._task: Iterator[None] = iter(())
        if not self.optimal:
            self._required = _with_required(self._whole)
            base = self._required.required.total()
            self.lower_bound = max(self.lower_bound, base)
            self._task = self._solve(self._required, base)
        self.set_up_seconds = time.monotonic() - began  # for time limits; no decision here uses it

    @property
    def optimal(self) -> bool:
        return self.parameters == self.lower_bound

    @property
    def finished(self) -> bool:
        """Whether there is a proof, or the effort allowed so far is spent."""
        return self.optimal or self._meter.work >= self._budget

    @property
    def order(self) -> tuple[str, ...]:
        return self.result().order

    def step(self) -> None:
        """Do a few milliseconds of work. It may go on past `finished`."""
        next(self._task, None)

    def extend(self) -> None:
        """Allow three times more effort than has been spent."""
        self._budget = max(self._budget, 4 * self._meter.work)

    def result(self) -> Result:
        is_thorough = self.optimal or self._meter.work >= QUICK_TIDYING
        if self._result is None or is_thorough != self._was_thorough:
            self._was_thorough = is_thorough
            order: NodeOrder = self._best
            # A large panel's first orders can have a million arcs, which are not worth tidying.
            if self.optimal or self.warmed_up or len(order) <= ALWAYS_TIDIED:
                order = tidied(self.panel, self._names, self._required, order, is_thorough)
            self._result = result_for(self.panel, [self._names[node] for node in order], 0)
        return replace(self._result, panel=self.panel, lower_bound=self.lower_bound)

    def _input_order(self, dag: BitDag) -> list[int]:
        """The input's own order, followed by the variables that it lacks."""
        own = (node for node in dag.order if node < self._whole.size)
        return list(dict.fromkeys([*own, *range(self._whole.size)]))

    def _offer(self, order: list[int]) -> Task[None]:
        order = self._whole.precedence.repaired(order)
        if order == self._best:
            return
        count = yield from self._whole.cost(order, self.parameters if self._best else None)
        if count < self.parameters or not self._best:
            self._best, self.parameters, self._result = order, count, None

    def _solve(self, bits: BitPanel, base: int) -> Task[None]:
        """`base` is the weight of the sets that `bits` requires; the rest of a count is waste."""
        if bits.size > ALWAYS_EXACT:
            for dag in bits.dags:
                if 2 * len(dag.order) >= bits.size:  # else it says too little about the order
                    yield from self._offer(self._input_order(dag))
        begun = self._meter.work
        if bits.size > ALWAYS_EXACT:
            self._budget = begun + (LEAST_EFFORT if bits.size <= WHOLE else MOST_EFFORT)

        # Rule 2 settles the end of the order. What remains falls into independent parts.
        tail = yield from free_tail(bits)
        parts, position = [], {node: i for i, node in enumerate(self._best)}
        for nodes in independent_sets(bits, bits.nodes ^ mask_of(tail)):
            own = yield from renumbered(bits, nodes)
            order = renumbered_order(sorted(nodes, key=position.__getitem__), nodes)
            parts.append(Part(own, nodes, order, (yield from own.cost(order)), self._rng))

        def report() -> None:
            count = base + sum(part.waste for part in parts)
            bound = base + sum(part.bound for part in parts)
            if (
                count < self.parameters
                or 20 * bound < 19 * count
                or 100 * bound > 101 * self.lower_bound
            ):
                allowed = min(3 * (self._meter.work - begun), MOST_EFFORT)
                self._budget = max(self._budget, begun + allowed)
            if count < self.parameters:
                orders = ([part.nodes[node] for node in part.order] for part in parts)
                self._best = interleaved(orders, bits.precedence) + tail
                self.parameters, self._result = count, None
            self.lower_bound = max(self.lower_bound, bound)

        for foresight in (False, True):
            for part in parts:
                order = yield from greedy_order(part.panel, foresight)
                if (waste := (yield from part.panel.cost(order))) < part.waste:
                    part.offer(order, waste)
            report()
            yield
        self.warmed_up, self._result = True, None
        tasks = [(part, _work_on(part)) for part in parts]
        while tasks := [(part, task) for part, task in tasks if part.bound < part.waste]:
            for turn, (_, task) in enumerate(tasks, 1):
                next(task)
                # A report takes time in the size of the whole, so many small parts share one.
                if turn == len(tasks) or not turn % 50:
                    report()
                yield


def _work_on(part: Part) -> Task[None]:
    """Local search goes first. Then it shares the effort with the proof, and gets less of it the
    surer it is of its order."""
    meter, size = part.panel.meter, part.panel.size
    local_search, proof = anneal(part), prove(part)
    # In work: about what annealing needs to settle on a part of this size.
    head_start = min(3 * size**3, 20_000 * size)
    owed, searched, improved_at = head_start, 0, 0
    while True:
        before, waste = meter.work, part.waste
        if size >= LOCAL_SEARCH_FROM and owed > 0:
            next(local_search)
            owed -= meter.work - before
            searched += meter.work - before
            if part.waste < waste:
                improved_at = searched
                if size > RESTART_UP_TO:  # no proof is near, so go on while that improves the count
                    owed = max(owed, searched)
        else:
            next(proof)
            is_stalled = size > RESTART_UP_TO and searched > 3 * improved_at
            is_near_bound = 10 * part.bound > 8 * part.waste
            doubt = 8 >> min(3, part.repeats + 2 * is_stalled + is_near_bound)
            owed += (meter.work - before) * doubt // 5
        yield


def _with_required(bits: BitPanel) -> BitPanel:
    return bits.requiring(input_spans(bits.dags, bits.required.states))


def _largest_input_count(panel: Panel) -> int:
    """A lower bound, since an I-map has no fewer parameters than what it maps."""

    def without_arcs(nodes: Order) -> int:
        return sum(panel.states[node] - 1 for node in nodes)

    of_arcs = (parameters(dag, panel.states) - without_arcs(dag.nodes) for dag in panel.own_dags)
    return without_arcs(panel.nodes) + max(of_arcs)


def result_for_order(panel: Panel, order: Order) -> Result:
    """The consensus for a pinned order, with the bound that needs no search."""
    result = result_for(panel, order, _largest_input_count(panel))
    if result.optimal:
        return result
    required = _with_required(numbered(panel, sorted(panel.nodes), Meter())).required
    return replace(result, lower_bound=max(result.lower_bound, required.total()))
