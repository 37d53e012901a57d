"""A lower bound on the dissent, which rises until it meets the best order.

Each round finds the cheapest directions that avoid the cycles seen so far. Every DAG avoids them,
so none is cheaper. If these directions have cycles of their own, the next round forbids those too;
if not, they are the best DAG. Panels that people or programs draw need few rounds.
"""

from collections import defaultdict, deque
from collections.abc import Generator, Iterator, Sequence

from consensus_dag.model.loops import strong_parts
from consensus_dag.voting.dissent import Part
from consensus_dag.voting.penalties import (
    BranchAndBound,
    Choice,
    Penalty,
    Problem,
    independent_pieces,
    lower_bound,
    settle,
)

FIRST_ALLOWANCE = 10_000  # work for one piece in one round; it doubles whenever it falls short


class Proof:
    """No DAG on the part's pairs that meets the tiers has less dissent than `bound`."""

    def __init__(self, part: Part) -> None:
        self.part = part
        self.bound = 0
        cost = list(part.cost)
        penalties: list[Penalty] = []
        for arc, partners in enumerate(part.colliders):
            for other, extra in partners.items():
                if arc < other and extra > 0:
                    penalties.append((extra, (arc, other)))
                elif arc < other:
                    # A reward for two arcs is a reward for one, taken back if the other is absent.
                    rewarded, needed = (arc, other) if cost[arc] >= cost[other] else (other, arc)
                    cost[rewarded] += extra
                    penalties.append((-extra, (rewarded, needed ^ 1)))
        unavoidable = [min(both) for both in zip(cost[::2], cost[1::2], strict=True)]
        self._constant = part.base + sum(unavoidable)
        cost = [own - unavoidable[arc >> 1] for arc, own in enumerate(cost)]
        self._forbidding = 1 + sum(cost) + sum(amount for amount, _ in penalties)
        for arc, (parent, child) in enumerate(part.ends):
            if part.before[parent] >> child & 1:
                cost[arc] += self._forbidding
        self._problem = Problem(dict(enumerate(cost)), penalties)
        self._solved: dict[object, Choice] = {}  # most pieces recur unchanged in the next round
        self._allowance = FIRST_ALLOWANCE

    def next_round(self, best_order: Sequence[int]) -> Generator[int, None, list[int]]:
        """Yields the work done, and returns the directions found, one arc for each pair.

        Ties go the way of the best order known, which keeps them from making needless cycles.
        """
        favoured = set(self.part.arcs_along(best_order))
        (paid, arcs), rest = settle(self._problem, self._forbidding, favoured)
        yield self._problem.size
        allowance = self._allowance
        for piece in independent_pieces(rest):
            key = (tuple(piece.cost.items()), tuple(piece.penalties))
            if not (found := self._solved.get(key)):
                search = BranchAndBound(self._forbidding, favoured, allowance)
                found = yield from search.cheapest(piece)
                if search.is_exhaustive:
                    self._solved[key] = found
                else:
                    found = found._replace(cost=lower_bound(piece))
                    self._allowance = 2 * allowance
            paid += found.cost
            arcs += found.arcs
        self.bound = max(self.bound, self._constant + paid)
        return arcs

    def forbid_cycles(self, arcs: Sequence[int]) -> Iterator[int]:
        """Forbid a shortest cycle through each of the arcs that is on one, and on none so far."""
        part = self.part
        steps = [(*part.ends[arc], arc) for arc in arcs] + [(a, b, None) for a, b in part.links]
        loop = strong_parts((a, b) for a, b, _ in steps)
        leaving: dict[int, list[tuple[int, int | None]]] = defaultdict(list)
        for a, b, step in steps:
            if loop[a] == loop[b]:
                leaving[a].append((b, step))
        yield 2 * len(steps)
        covered: set[int] = set()
        for arc in arcs:
            parent, child = part.ends[arc]
            if loop[parent] == loop[child] and arc not in covered:
                way_back = yield from _shortest_path(leaving, child, parent)
                covered.update(way_back)
                # With no other arc on it, the cycle is one that the tiers already forbid.
                if way_back:
                    self._problem.penalties.append((self._forbidding, (arc, *way_back)))


def _shortest_path(
    leaving: dict[int, list[tuple[int, int | None]]], start: int, goal: int
) -> Generator[int, None, list[int]]:
    """The arcs on a path that is known to exist. The links of the tiers have None for an arc."""
    came: dict[int, tuple[int, int | None]] = {start: (start, None)}
    queue = deque([start])
    while goal not in came:
        node = queue.popleft()
        for child, arc in leaving[node]:
            if child not in came:
                came[child] = node, arc
                queue.append(child)
    yield 2 + len(came) // 2
    path = []
    while goal != start:
        goal, arc = came[goal]
        path += [] if arc is None else [arc]
    return path
