"""One chain of minors, solved from the smallest up. Each solution is a lower bound."""

from collections.abc import Sequence

from consensus_dag.model.bits import mask_of
from consensus_dag.search.bit_panel import NodeOrder
from consensus_dag.search.chains import Minor, lift
from consensus_dag.search.exact import ExactSearch
from consensus_dag.search.meter import Task
from consensus_dag.search.parts import Part

MEMORY = 130_000_000  # bytes for the exact searches of one chain
NEARLY_DONE = 8  # minors left to solve, which a few more rounds of effort usually manage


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
        self._solved = 0  # the index of the last minor solved
        self._solution: NodeOrder = ()  # and its best order
        self._task = self._solve()

    @property
    def is_promising(self) -> bool:
        """Whether few minors, or less than a tenth of the waste, are left to prove."""
        few_left = len(self._chain) - self._solved <= NEARLY_DONE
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
        """The order that keeps the bound so low: the best of the last minor solved, extended to
        the whole part."""
        if not self._solution:
            return None
        extended = yield from lift(self._chain[self._solved :], self._solution, self._part.rng)
        lifted, inside = (self._area[node] for node in extended.order()), set(self._area)
        spliced = [next(lifted) if node in inside else node for node in self._part.order]
        return self._part.panel.precedence.repaired(spliced)

    def _solve(self) -> Task[None]:
        search, largest = None, self._chain[-1]
        for index, minor in enumerate(self._chain):
            # Every other minor prunes nearly as well as all, at half the cost.
            if index % 2 and minor.estimate < largest.estimate:
                continue
            search = ExactSearch(minor.panel, minor.cuts, search)
            self._searches.append(search)
            # The last few percent of a minor's waste are by far the hardest to prove, and a larger
            # minor soon gives more. So they are left, but less so as the minors near the whole.
            slack = min(minor.estimate // 12, (largest.estimate - minor.estimate) // 4)
            waste, found = yield from search.least_waste(minor.estimate, slack)
            self._solved = index
            self._solution = search.best_order() if found < minor.estimate else minor.order
            if waste > self.bound:
                self.bound = waste
                # A set of the minor may stand for a set with a node that was merged away. So such
                # nodes are covered too, or another chain could count that set again (rule 4).
                self.covered = mask_of(v for i, v in enumerate(self._area) if search.image(1 << i))
                self._part.raise_bound(waste)
            if waste == largest.estimate:
                return
