"""One chain of minors, searched from the smallest up. Each gives a lower bound."""

from collections.abc import Sequence

from consensus_dag.model.bits import mask_of
from consensus_dag.search.bit_panel import NodeOrder
from consensus_dag.search.chains import Minor, lift
from consensus_dag.search.exact import ExactSearch
from consensus_dag.search.meter import Task
from consensus_dag.search.parts import Part

MEMORY = 130_000_000  # bytes for the exact searches of one chain
STRIDE = (
    6  # nodes from one minor that is searched to the next; nearer ones cost more than they prune
)
NEARLY_DONE = 6  # minors left to solve, which a few more rounds of effort usually manage


class ChainSolver:
    """The chain's node i is `area[i]` of the part, and choosing the chain took `cost` work.

    Every order of the part has at least the waste `bound` in sets that lie within `covered`.
    """

    def __init__(self, part: Part, area: Sequence[int], chain: Sequence[Minor], cost: int) -> None:
        self.cost = cost
        self.bound = self.covered = 0
        self.ended = False
        self._part, self._area, self._chain = part, area, chain
        self._searches: list[ExactSearch] = []
        self._estimates: list[int] = []  # for each search, the least waste found in its minor
        self._reached = 0  # the index of the last minor searched
        self._solution: NodeOrder = ()  # and the best order found in it
        self._task = self._solve()

    @property
    def is_promising(self) -> bool:
        """Whether few minors, or less than a tenth of the waste, are left to prove."""
        few_left = len(self._chain) - self._reached <= NEARLY_DONE
        return not self.ended and (few_left or 10 * self.bound > 9 * self._chain[-1].estimate)

    def advance(self, effort: int) -> Task[None]:
        meter = self._part.panel.meter
        while effort > 0 and not self.ended:
            before = meter.work
            self.ended = next(self._task, True) is True
            effort -= meter.work - before
            if sum(search.bytes for search in self._searches) > MEMORY:
                max(self._searches, key=lambda search: search.bytes).forget()
            yield

    def counterexample(self) -> Task[NodeOrder | None]:
        """The order that keeps the bound so low: the best of the last minor searched, extended to
        the whole part."""
        if not self._solution:
            return None
        extended = yield from lift(self._chain[self._reached :], self._solution, self._part.rng)
        lifted, inside = (self._area[node] for node in extended.order()), set(self._area)
        spliced = [next(lifted) if node in inside else node for node in self._part.order]
        return self._part.panel.precedence.repaired(spliced)

    def _solve(self) -> Task[None]:
        whole, last = self._chain[-1].estimate, -STRIDE
        for index, minor in enumerate(self._chain):
            # The smallest minor that may have all the waste is worth a try out of turn.
            may_prove = minor.estimate == whole and (
                not index or self._chain[index - 1].estimate < whole
            )
            if index - last >= STRIDE or may_prove or minor is self._chain[-1]:
                self._reached, self._solution, last = index, minor.order, index
                yield from self._search_in(minor, whole)
                if self.bound == whole:
                    return

    def _search_in(self, minor: Minor, whole: int) -> Task[None]:
        """Raise the budget step by step, so that there is a bound whenever time runs out."""
        search = ExactSearch(
            minor.panel, minor.cuts, self._searches[-1] if self._searches else None
        )
        self._searches.append(search)
        self._estimates.append(minor.estimate)
        while True:
            # The last few percent of a minor's waste are by far the hardest to prove, and a larger
            # minor soon gives more. So they are left, but less so as the minors near the whole.
            estimate = self._estimates[-1]
            slack = 0 if minor is self._chain[-1] else min(estimate // 12, (whole - estimate) // 4)
            if estimate - slack <= self.bound:
                return
            budget = max(self.bound * 7 // 5 + 4, estimate // 2)
            if 10 * budget > 9 * (estimate - slack):  # spare a last small step
                budget = estimate - slack
            # A minor with under a quarter of the budget costs more than it prunes.
            while len(self._searches) > 1 and 4 * self._estimates[0] < budget:
                del self._searches[0], self._estimates[0]
                self._searches[0].smaller = None
            waste = yield from search.ask(budget)
            if waste < budget:
                self._estimates[-1], self._solution = waste, search.best_order()
                continue
            self.bound = waste
            # A set of the minor may stand for a set with a node that was merged away. So such
            # nodes are covered too, or another chain could count that set again (rule 4).
            self.covered = mask_of(v for i, v in enumerate(self._area) if search.image(1 << i))
            self._part.raise_bound(waste)
