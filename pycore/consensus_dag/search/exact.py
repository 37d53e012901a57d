"""Exact search from the last node backwards, pruned by exact search in ever smaller minors.

A state is the set of nodes still `left`. The question is always whether they can be ordered with
less waste than a `budget`. The answer is a waste that can be had, if it is below the budget, and
otherwise a lower bound that is at least the budget. docs/method.md argues the pruning rules.
"""

from collections.abc import Sequence
from typing import NamedTuple

from consensus_dag.model.bits import members
from consensus_dag.search.bit_panel import BitPanel
from consensus_dag.search.meter import Task
from consensus_dag.search.minors import Cut

# For each node, a set that holds the parents that it would get as the last one left. They are
# handed from state to state, and from a panel to its minors, where their images are still valid.
Candidates = list[int]
Move = tuple[int, int]  # a waste, and the node to put last


class Solution(NamedTuple):
    """A waste that a state can be ordered with, and the node to put last for it."""

    waste: int
    last: int


class ExactSearch:
    """The search in one minor, made by `cuts`, with what is known of its states.

    `smaller` is the search in a minor of this one. The *image* of a state is what the further cuts
    turn it into, and it never needs more waste than the state itself (rule 1).
    """

    def __init__(self, panel: BitPanel, cuts: Sequence[Cut], smaller: "ExactSearch | None") -> None:
        self.panel, self.smaller = panel, smaller
        self.bounds: dict[int, int] = {}  # a lower bound on each state's waste
        self.solved = {0: Solution(0, -1)}
        # The node that each node of the whole panel has been merged into, unless it was deleted.
        self._hosts = {node: node for node in members(panel.nodes)}
        self._nodes, self._absorbed = panel.nodes, 0
        for node, host in reversed(cuts):
            if host in self._hosts:
                self._hosts[node] = self._hosts[host]
                self._absorbed |= 1 << node
        after = panel.precedence.after
        self._rows = [(v, 1 << v, panel.known[v], after[v]) for v in members(panel.nodes)]
        self._images: dict[int, int] = {}

    @property
    def bytes(self) -> int:
        entries = len(self.bounds) + 2 * len(self.solved) + len(self._images)
        return 130 * entries + self.panel.bytes + 200 * len(self.panel.required.known)

    def forget(self) -> None:
        """Free the memory that can be spared. `solved` holds the orders, and stays small."""
        self.bounds.clear()
        self._images.clear()
        self.panel.forget()
        self.panel.required.known.clear()

    def image(self, nodes: int) -> int:
        """What a set of nodes of a larger minor becomes in this one."""
        absorbed = nodes & self._absorbed
        if not absorbed:
            return nodes & self.panel.nodes
        hosts = self._images.get(absorbed, 0)
        if not hosts:
            for node in members(absorbed):
                hosts |= 1 << self._hosts[node]
            self._images[absorbed] = hosts
        return nodes & self.panel.nodes | hosts

    def ask(self, budget: int) -> Task[int]:
        """The waste of an order of all nodes, if one is below `budget`; else a lower bound."""
        nodes = self._nodes
        waste, undecided = self._recall(nodes, budget)
        if undecided:
            candidates = [nodes & ~(1 << node) for node in range(self.panel.size)]
            waste = yield from self._decide(undecided, budget, candidates, 0)
        return waste

    def best_order(self) -> list[int]:
        """The order behind the last waste that `ask` found below its budget."""
        left, order = self.panel.nodes, []
        while left:
            order.append(self.solved[left].last)
            left ^= 1 << order[-1]
        return order[::-1]

    def _recall(self, left: int, budget: int) -> tuple[int, list[tuple["ExactSearch", int]]]:
        """The answer if it is known; otherwise the searches that must decide, with their states."""
        undecided: list[tuple[ExactSearch, int]] = []
        search = self
        while True:
            if (bound := search.bounds.get(left, 0)) >= budget:
                return bound, []
            if (solved := search.solved.get(left)) and solved.waste < budget:
                return solved.waste, undecided
            undecided.append((search, left))
            if not search.smaller:
                return 0, undecided
            search = search.smaller
            left = search.image(left) if left & search._absorbed else left & search._nodes

    def _decide(
        self,
        undecided: list[tuple["ExactSearch", int]],
        budget: int,
        candidates: Candidates,
        excluded: int,
    ) -> Task[int]:
        """Ask the smallest minor first: what breaks the budget there does so in all larger ones."""
        left = undecided[0][1]
        for search, state in reversed(undecided[1:]):
            bound = yield from search._expand(
                state, budget, search._candidates(left, candidates), 0
            )
            if bound >= budget:
                self.bounds[left] = bound
                return bound
        return (yield from self._expand(left, budget, candidates, excluded))

    def _candidates(self, larger_left: int, larger_candidates: Candidates) -> Candidates:
        """The images of a larger minor's candidates. A merged node gets all its members'."""
        if not larger_left & self._absorbed:
            return larger_candidates
        candidates = [0] * len(larger_candidates)
        for node, host in self._hosts.items():
            if larger_left >> node & 1:
                possible = larger_candidates[node] & larger_left
                candidates[host] |= (
                    self.image(possible) if possible & self._absorbed else possible
                ) & ~(1 << host)
        self.panel.meter.work += len(self._hosts) // 2
        return candidates

    def _moves(
        self, left: int, budget: int, candidates: Candidates, excluded: int
    ) -> tuple[list[Move], int | None, Candidates]:
        """The nodes worth putting last, likeliest first; a lower bound that holds if any other is
        put last; and all nodes' parents. This loop is most of the time of a proof."""
        panel, moves, parents, others = self.panel, [], candidates[:], None
        for node, bit, known, after in self._rows:
            if not left & bit:
                continue
            possible = candidates[node] & left
            family = known.get(possible) or panel.family(node, possible)
            parents[node], waste = family.parents, family.cost
            if after and after & left:
                continue
            if waste >= budget:
                if others is None or waste < others:
                    others = waste
            elif not waste and panel.is_removable(node, family):
                # Rule 2: some best order ends in this node, so no other need be tried.
                if excluded & bit:
                    return [], budget, parents
                return [(0, node)], None, parents
            elif excluded & bit:
                others = budget
            else:
                moves.append((waste, node))
        moves.sort()
        # What worked in the smaller minor is tried first.
        if self.smaller and (solved := self.smaller.solved.get(self.smaller.image(left))):
            for rank, (_, node) in enumerate(moves):
                if node == solved.last:
                    moves.insert(0, moves.pop(rank))
                    break
        return moves, others, parents

    def _expand(self, left: int, budget: int, candidates: Candidates, excluded: int) -> Task[int]:
        """Try each node as the last. The `excluded` ones are known to break the budget there."""
        meter, bounds = self.panel.meter, self.bounds
        if meter.is_due():
            yield
        moves, least, parents = self._moves(left, budget, candidates, excluded)
        meter.work += 12 + len(self._rows) // 2
        for waste, node in moves:
            rest = bounds.get(left ^ 1 << node, 0)
            if waste + rest < budget:
                rest, undecided = self._recall(left ^ 1 << node, budget - waste)
                meter.work += 4 + len(undecided)
                if undecided:
                    # Once the node is hidden, each of its parents may gain the others.
                    joined, inherited = parents[:], parents[node]
                    for other in members(inherited):
                        joined[other] = (joined[other] | inherited) ^ 1 << other
                    # Rule 3: a node stays excluded until one of its neighbours is placed.
                    rest = yield from self._decide(
                        undecided, budget - waste, joined, excluded & ~inherited
                    )
                if waste + rest < budget:
                    self.solved[left] = Solution(waste + rest, node)
                    return waste + rest
            if least is None or waste + rest < least:
                least = waste + rest
            excluded |= 1 << node
        assert least is not None, "some node can always go last"
        bounds[left] = least
        return least
