"""The search for the directions with the least dissent.

Effort is counted in work, of about a microsecond a unit, and not in seconds, so that every machine
gives the same answer. A *task* is a generator that yields the work done wherever it may be paused.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from random import Random

from consensus_dag.model.constraints import Constraints, tier_constraints
from consensus_dag.model.dag import Order
from consensus_dag.model.errors import InputError
from consensus_dag.model.panel import Panel, checked_order
from consensus_dag.model.prose import quoted
from consensus_dag.model.running import run_in_steps
from consensus_dag.voting import subsets
from consensus_dag.voting.dissent import Part, parts_of
from consensus_dag.voting.orders import Arrangement, order_along
from consensus_dag.voting.proof import Proof
from consensus_dag.voting.quorum import default_quorum, stated_quorum
from consensus_dag.voting.result import VotedDag, result_for
from consensus_dag.voting.tally import Tally

Task = Iterator[int]

# The default effort is 0.4 seconds up to 80 variables, and grows with them to five seconds.
WORK_PER_VARIABLE, LEAST_WORK, MOST_WORK = 4_000, 320_000, 4_000_000
EXTENSION = 5
STEP = 3_000  # work between pauses: short enough for the page to stay responsive
HEAD_START = 20_000  # work for the proof alone, which settles most panels within it


class PartSearch:
    """The best order found for one part, its `dissent`, and a `bound` that no order is below."""

    def __init__(self, part: Part, seed: int) -> None:
        self.part = part
        popular = [
            arc + (part.cost[arc + 1] < part.cost[arc]) for arc in range(0, len(part.ends), 2)
        ]
        self._best = Arrangement(part, order_along(part, popular))
        self.order, self.dissent, self.bound = list(self._best.order), self._best.dissent, 0
        self.is_small = len(part.variables) <= subsets.MOST_NODES
        self.task = self._search(Random(seed))

    def _search(self, rng: Random) -> Task:
        """The proof and the local search take turns, until the bound is met. A small part that the
        proof does not settle within its head start is solved by subsets instead."""
        yield from self._polish(self._best)
        tasks = [self._prove(), self._solve_by_subsets() if self.is_small else self._shake(rng)]
        spent = [-HEAD_START, 0]
        while self.bound < self.dissent:
            turn = int(spent[0] > (0 if self.is_small else spent[1]))
            work = next(tasks[turn])
            spent[turn] += work
            yield work

    def _polish(self, arrangement: Arrangement) -> Task:
        yield self.part.size // 2
        yield from arrangement.descend(arrangement.order)
        self._offer(arrangement)

    def _offer(self, arrangement: Arrangement) -> None:
        if arrangement.dissent < self.dissent:
            self._best = arrangement
            self.order, self.dissent = list(arrangement.order), arrangement.dissent

    def _prove(self) -> Task:
        proof = Proof(self.part)
        while True:
            arcs = yield from proof.next_round(self.order)
            self.bound = proof.bound
            yield 3 * len(arcs)
            yield from self._polish(Arrangement(self.part, order_along(self.part, arcs)))
            yield from proof.forbid_cycles(arcs)

    def _solve_by_subsets(self) -> Task:
        self._offer(Arrangement(self.part, (yield from subsets.best_order(self.part))))
        self.bound = self.dissent
        yield 0

    def _shake(self, rng: Random) -> Task:
        while True:
            arrangement = self._best
            yield from arrangement.shake(rng)
            self._offer(arrangement)


class VoteSearch:
    """A vote that is worked out in short steps, and can give its best `result` after any of them.

    A `tally` of the same graphs and weights may be passed, to spare counting them again.
    """

    def __init__(self, panel: Panel, seed: int = 0, tally: Tally | None = None) -> None:
        self.panel = panel
        self.tally = tally = tally or Tally(panel)
        self.quorum = stated_quorum(tally, panel.settings) or default_quorum(tally)
        self._tiers = tier_constraints(panel.settings.tiers, panel.nodes)
        parts = parts_of(tally, tally.reaching(tally.votes, self.quorum), self._tiers)
        self._searches = [PartSearch(part, seed) for part in parts]
        # Small parts come first, and are always solved. The others share the effort.
        self._small = [search for search in self._searches if search.is_small]
        self._large = [search for search in self._searches if not search.is_small]
        variables = sum(len(search.part.variables) for search in self._large)
        self._default_effort = min(max(LEAST_WORK, WORK_PER_VARIABLE * variables), MOST_WORK)
        self._effort = self._default_effort  # what is left

    @property
    def dissent(self) -> Fraction:
        return sum(search.dissent for search in self._searches) * self.tally.unit

    @property
    def optimal(self) -> bool:
        return not (self._small or self._large)

    @property
    def finished(self) -> bool:
        """Whether there is a proof, or else the default effort is spent."""
        return not self._small and (not self._large or self._effort <= 0)

    def extend(self) -> None:
        """Allow several times the default effort, from now."""
        self._effort = EXTENSION * self._default_effort

    def step(self) -> None:
        work = 0
        while work < STEP and (queue := self._small or self._large):
            if (done := next(queue[-1].task, None)) is None:
                queue.pop()
            else:
                work += done
        if not self._small and self._large:
            self._effort -= work
            self._large.insert(0, self._large.pop())

    def run(
        self, time_limit: float | None = None, stop: Callable[[], bool] = lambda: False
    ) -> None:
        """Search with the default effort, or for `time_limit` seconds; in any case until a proof or
        until `stop` says so. Small parts are solved whatever the limit."""
        run_in_steps(self, time_limit, stop, may_time_out=lambda: not self._small)

    def result(self, stored: Order | None = None) -> VotedDag:
        """The best DAG so far; or the one that follows a `stored` order, which is checked, and is
        called optimal only if it meets the bound that this search has proved."""
        nodes = self.panel.nodes
        if stored is None:
            orders = [search.order for search in self._searches]
        else:
            orders = self._split(self._checked(stored))
        arcs, dissent = [], 0
        for search, order in zip(self._searches, orders, strict=True):
            part = search.part
            dissent += search.dissent if stored is None else part.dissent(order)
            ends = (part.ends[arc] for arc in part.arcs_along(order))
            arcs += [(nodes[part.variables[a]], nodes[part.variables[b]]) for a, b in ends]
        whole = Constraints(self._tiers.tiers, tuple(arcs)).repaired(stored or nodes)
        bound = sum(search.bound for search in self._searches)
        return result_for(self.panel, self.tally, self.quorum, whole, arcs, dissent, bound)

    def _checked(self, stored: Order) -> Order:
        checked_order(stored, self.panel.nodes, "The voted order")
        if pair := self._tiers.broken_by(stored):
            first, second = map(quoted, pair)
            raise InputError(f"The voted order has {second} before {first}, against the tiers.")
        return stored

    def _split(self, order: Order) -> list[list[int]]:
        """The order of the panel's variables as an order of each part's nodes."""
        place = {self.tally.number[name]: i for i, name in enumerate(order)}
        places = ([place[v] for v in search.part.variables] for search in self._searches)
        return [sorted(range(len(own)), key=own.__getitem__) for own in places]


def voted_dag(panel: Panel, seed: int = 0, time_limit: float | None = None) -> VotedDag:
    """The vote on a panel as drawn, with the panel's weights, quorum and tiers."""
    search = VoteSearch(panel, seed)
    search.run(time_limit)
    return search.result()
