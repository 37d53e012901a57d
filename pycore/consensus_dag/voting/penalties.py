"""The cheapest way to choose one arc for each pair, when some sets of arcs carry a penalty.

This is weighted MaxSAT, solved by branch and bound. It knows nothing of graphs: `arc ^ 1` is the
other choice for the pair of `arc`, and `proof` states colliders and cycles as penalties.
"""

from collections import defaultdict
from collections.abc import Collection, Generator
from typing import NamedTuple

Penalty = tuple[
    int, tuple[int, ...]
]  # an amount above 0, due if all of two or more arcs are chosen
MOST_DEPTH = 120  # branchings within each other; a browser's stack holds no more with safety


class Problem(NamedTuple):
    """`cost` has both arcs of each pair that is still open. No cost is negative."""

    cost: dict[int, int]
    penalties: list[Penalty]

    @property
    def size(self) -> int:
        return len(self.cost) + sum(len(arcs) for _, arcs in self.penalties)


class Choice(NamedTuple):
    cost: int
    arcs: list[int]


def settle(
    problem: Problem, forbidding: int, favoured: Collection[int], first: int | None = None
) -> tuple[Choice, Problem]:
    """Choose the arc `first`, and then each arc that is at least as good as its reverse whatever
    the other pairs do. Returns those arcs, and the problem that remains. O(size).

    No solution pays as much as `forbidding`. If both arcs would do, the `favoured` one is chosen.
    """
    cost, penalties = dict(problem.cost), problem.penalties
    risk = dict.fromkeys(cost, 0)  # the penalties that an arc may yet bring about
    involving: dict[int, list[int]] = defaultdict(list)
    for index, (amount, arcs) in enumerate(penalties):
        for arc in arcs:
            risk[arc] += amount
            involving[arc].append(index)
    missing = [len(arcs) for _, arcs in penalties]  # arcs not yet chosen; 0 once it is dealt with

    paid, chosen = 0, []
    pending = [*cost][::2] + ([] if first is None else [first])
    while pending:
        if (arc := pending.pop()) not in cost:
            continue
        if arc != first:
            arc = arc if arc in favoured else arc ^ 1
            if cost[arc] + risk[arc] > cost[arc ^ 1] < forbidding:
                arc ^= 1
                if cost[arc] + risk[arc] > cost[arc ^ 1] < forbidding:
                    continue
        chosen.append(arc)
        paid += cost.pop(arc)
        del cost[arc ^ 1]
        for index in involving.get(arc ^ 1, ()):
            if missing[index]:  # this penalty is averted
                missing[index] = 0
                amount, arcs = penalties[index]
                for other in arcs:
                    risk[other] -= amount
                pending += arcs
        for index in involving.get(arc, ()):
            if missing[index] > 2:
                missing[index] -= 1
            elif missing[index]:  # this penalty becomes a cost of its last open arc
                missing[index] = 0
                amount, arcs = penalties[index]
                for other in arcs:
                    if other in cost:
                        cost[other] += amount
                        risk[other] -= amount
                        pending.append(other)
    remaining = [
        (amount, arcs if len(arcs) == count else tuple(arc for arc in arcs if arc in cost))
        for (amount, arcs), count in zip(penalties, missing, strict=True)
        if count
    ]
    return Choice(paid, chosen), Problem(cost, remaining)


def independent_pieces(problem: Problem) -> list[Problem]:
    """The problem split so that no penalty spans two pieces, smallest first."""
    group = {arc >> 1: [arc >> 1] for arc in problem.cost}
    for _, arcs in problem.penalties:
        larger = group[arcs[0] >> 1]
        for arc in arcs:
            if (smaller := group[arc >> 1]) is not larger:
                if len(smaller) > len(larger):
                    smaller, larger = larger, smaller
                larger += smaller
                for pair in smaller:
                    group[pair] = larger
    pieces: dict[int, Problem] = defaultdict(lambda: Problem({}, []))
    for arc, cost in problem.cost.items():
        pieces[group[arc >> 1][0]].cost[arc] = cost
    for penalty in problem.penalties:
        pieces[group[penalty[1][0] >> 1][0]].penalties.append(penalty)
    return sorted(pieces.values(), key=lambda piece: len(piece.cost))


def lower_bound(problem: Problem) -> int:
    """Each pair costs at least its cheaper arc. If a penalty is due when all its pairs take their
    cheaper arcs, then either it is paid or one of them gives up its lead over the dearer arc. The
    least of those amounts is added, and taken off the leads so that nothing counts twice."""
    cost = problem.cost
    lead = {arc: cost[arc ^ 1] - own for arc, own in cost.items() if own < cost[arc ^ 1]}
    bound = sum(min(own, cost[arc ^ 1]) for arc, own in cost.items() if arc & 1)
    for amount, arcs in problem.penalties:
        for arc in arcs:
            if not (amount := min(amount, lead.get(arc, 0))):
                break
        else:
            bound += amount
            for arc in arcs:
                lead[arc] -= amount
    return bound


def cost_of(problem: Problem, arcs: Collection[int]) -> int:
    due = (amount for amount, own in problem.penalties if all(arc in arcs for arc in own))
    return sum(due) + sum(cost for arc, cost in problem.cost.items() if arc in arcs)


class BranchAndBound:
    """One search, which stops branching when its `allowance` of work is spent. Its answer is the
    cheapest only if it `is_exhaustive` afterwards."""

    def __init__(self, forbidding: int, favoured: Collection[int], allowance: int) -> None:
        self.forbidding, self.favoured, self.allowance = forbidding, favoured, allowance
        self.is_exhaustive = True

    def cheapest(self, piece: Problem) -> Generator[int, None, Choice]:
        """Yields the work done. The favoured arcs stand unless others are cheaper."""
        known = [arc for arc in piece.cost if arc in self.favoured]
        limit = cost_of(piece, self.favoured)
        return (yield from self._below(piece, limit, 0)) or Choice(limit, known)

    def _below(self, piece: Problem, limit: int, depth: int) -> Generator[int, None, Choice | None]:
        """The cheapest choice that costs less than `limit`, if there is one."""
        if self.allowance <= 0 or depth > MOST_DEPTH:
            self.is_exhaustive = False
            return None
        best = None
        work = 20 + piece.size
        branch = self._branching_arc(piece)
        for arc in (branch, branch ^ 1):
            self.allowance -= work
            yield work
            (paid, arcs), rest = settle(piece, self.forbidding, self.favoured, arc)
            if paid + lower_bound(rest) >= limit:
                continue
            pieces = [(small, lower_bound(small)) for small in independent_pieces(rest)]
            # `paid` counts each piece with its bound, until its true cost is known.
            paid += sum(bound for _, bound in pieces)
            for small, bound in pieces:
                if not (found := (yield from self._below(small, limit - paid + bound, depth + 1))):
                    break
                paid += found.cost - bound
                arcs += found.arcs
            else:
                best, limit = Choice(paid, arcs), paid
        return best

    def _branching_arc(self, piece: Problem) -> int:
        """The cheaper arc of the pair that is in the most penalties."""
        uses: dict[int, int] = defaultdict(int)
        for _, arcs in piece.penalties:
            for arc in arcs:
                uses[arc | 1] += 1
        arc = max(uses, key=uses.__getitem__)
        return min(arc, arc ^ 1, key=lambda own: (piece.cost[own], own not in self.favoured))
