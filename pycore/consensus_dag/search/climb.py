"""One ladder of minors, solved exactly rung by rung from the smallest."""

from collections.abc import Sequence

from consensus_dag.model.bits import mask_of
from consensus_dag.search.exact import Level
from consensus_dag.search.meter import Task
from consensus_dag.search.parts import Part
from consensus_dag.search.peel import Rung, lift
from consensus_dag.search.space import Order

MEMORY = 130_000_000  # bytes for the levels of one climb


class Climb:
    """The ladder's node i is `area[i]` of the part, and making it took `cost` work.

    `waste` is what every order has at least, in sets that lie within the part's nodes `covered`.
    """

    def __init__(self, part: Part, area: Sequence[int], ladder: Sequence[Rung], cost: int) -> None:
        self.cost = cost
        self.waste = self.covered = 0
        self.ended = False
        self._part, self._area, self._ladder = part, area, ladder
        self._levels: list[Level] = []
        self._last: tuple[int, Order] = (0, ())  # the last rung solved, and its best order
        self._task = self._climb()

    @property
    def is_promising(self) -> bool:
        """Whether it is near the top, in rungs or in waste, but not there yet."""
        few_rungs = len(self._ladder) - self._last[0] <= 8
        return not self.ended and (few_rungs or 10 * self.waste > 9 * self._ladder[-1].estimate)

    def advance(self, effort: int) -> Task[None]:
        meter = self._part.space.meter
        while effort > 0 and not self.ended:
            before = meter.work
            self.ended = next(self._task, True) is True
            effort -= meter.work - before
            if sum(level.bytes for level in self._levels) > MEMORY:
                max(self._levels, key=lambda level: level.bytes).forget()
            yield

    def lesson(self) -> Task[Order | None]:
        """The order that keeps the last rung's waste so low, lifted to the whole part."""
        height, order = self._last
        if not order:
            return None
        walk = yield from lift(self._ladder[height:], order, self._part.rng)
        lifted, inside = (self._area[node] for node in walk.order()), set(self._area)
        return [next(lifted) if node in inside else node for node in self._part.order]

    def _climb(self) -> Task[None]:
        level, top = None, self._ladder[-1]
        for height, rung in enumerate(self._ladder):
            # Every other rung prunes nearly as well as all, at half the cost.
            if height % 2 and rung.estimate < top.estimate:
                continue
            level = Level(rung.space, rung.cuts, level)
            self._levels.append(level)
            waste = yield from level.least_waste(rung.estimate)
            self._last = height, level.best_order() if waste < rung.estimate else rung.order
            if waste > self.waste:
                self.waste = waste
                self.covered = mask_of(v for i, v in enumerate(self._area) if level.image(1 << i))
                self._part.raise_floor(waste)
            if waste == top.estimate:
                return
