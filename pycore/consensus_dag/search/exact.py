"""Exact search from the last node backwards, pruned by exact search in ever smaller minors.

A state is the set of nodes still `left`. The question is always whether they can be ordered with
less waste than a `budget`. The answer is a waste that can be had, if it is below the budget, and
otherwise a floor that no order gets under. The pruning rules are argued in docs/method.md.
"""

from collections.abc import Sequence

from consensus_dag.model.bits import members
from consensus_dag.search.meter import Task
from consensus_dag.search.minors import Cut
from consensus_dag.search.space import Space

Pools = list[int]  # for each node, a set that holds the parents it would get as the last one left
Move = tuple[int, int, tuple[int, ...]]  # a waste, the node to put last, and its parents


class Level:
    """One minor, made by `cuts`, with what is known of its states. `below` is a minor of it."""

    def __init__(self, space: Space, cuts: Sequence[Cut], below: "Level | None") -> None:
        self.space, self.below = space, below
        self.floors: dict[int, int] = {}
        self.solved = {0: (0, -1)}  # a waste that can be had, and the node to put last for it
        self._hosts = {node: node for node in members(space.nodes)}
        self._absorbed = 0
        for node, host in reversed(cuts):
            if host in self._hosts:
                self._hosts[node] = self._hosts[host]
                self._absorbed |= 1 << node
        self._images: dict[int, int] = {}

    @property
    def bytes(self) -> int:
        entries = len(self.floors) + 2 * len(self.solved) + len(self._images)
        return 130 * entries + self.space.bytes + 200 * len(self.space.required.known)

    def forget(self) -> None:
        """Free the memory that can be spared. `solved` holds the orders, and stays small."""
        self.floors.clear()
        self._images.clear()
        self.space.forget()
        self.space.required.known.clear()

    def image(self, nodes: int) -> int:
        """What a set of nodes of a higher level becomes in this one."""
        absorbed = nodes & self._absorbed
        if not absorbed:
            return nodes & self.space.nodes
        hosts = self._images.get(absorbed, 0)
        if not hosts:
            for node in members(absorbed):
                hosts |= 1 << self._hosts[node]
            self._images[absorbed] = hosts
        return nodes & self.space.nodes | hosts

    def least_waste(self, ceiling: int) -> Task[int]:
        """The least waste of any order, or `ceiling` if that is less."""
        nodes = self.space.nodes
        pools = [nodes & ~(1 << node) for node in range(self.space.size)]
        while ceiling:
            waste, undecided = self._recall(nodes, ceiling)
            if undecided:
                waste = yield from self._decide(undecided, ceiling, pools, 0)
            if waste >= ceiling:
                break
            ceiling = waste
        return ceiling

    def best_order(self) -> list[int]:
        """The order behind the last waste that `least_waste` found below its ceiling."""
        left, order = self.space.nodes, []
        while left:
            order.append(self.solved[left][1])
            left ^= 1 << order[-1]
        return order[::-1]

    def _recall(self, left: int, budget: int) -> tuple[int, list[tuple["Level", int]]]:
        """The answer if it is known; otherwise the levels, with their states, that must decide."""
        undecided: list[tuple[Level, int]] = []
        level = self
        while True:
            if (floor := level.floors.get(left, 0)) >= budget:
                return floor, []
            if (solved := level.solved.get(left)) and solved[0] < budget:
                return solved[0], undecided
            undecided.append((level, left))
            if not level.below:
                return 0, undecided
            level = level.below
            left = level.image(left)

    def _decide(
        self, undecided: list[tuple["Level", int]], budget: int, pools: Pools, hopeless: int
    ) -> Task[int]:
        """Ask the smallest minor first: what fails there fails in all above it."""
        left = undecided[0][1]
        for level, state in reversed(undecided[1:]):
            floor = yield from level._expand(state, budget, level._pools(left, pools), 0)
            if floor >= budget:
                self.floors[left] = floor
                return floor
        return (yield from self._expand(left, budget, pools, hopeless))

    def _pools(self, higher_left: int, higher_pools: Pools) -> Pools:
        if not higher_left & self._absorbed:
            return higher_pools
        pools = [0] * len(higher_pools)
        for node, host in self._hosts.items():
            if higher_left >> node & 1:
                pool = higher_pools[node] & higher_left
                pools[host] |= (self.image(pool) if pool & self._absorbed else pool) & ~(1 << host)
        self.space.meter.work += len(self._hosts) // 4
        return pools

    def _moves(self, left: int, pools: Pools) -> tuple[list[Move], Pools]:
        """The nodes worth putting last, likeliest first, each with its waste and its parents."""
        space, known = self.space, self.space.known
        moves, parents = [], pools[:]
        for node in members(left):
            pool = pools[node] & left
            family = known[node].get(pool) or space.family(node, pool)
            parents[node] = family[0]
            if not family[1] and space.is_removable(node, family[0]):
                return [(0, node, family[2])], parents
            moves.append((family[1], node, family[2]))
        moves.sort()
        if self.below and (solved := self.below.solved.get(self.below.image(left))):
            moves.sort(key=lambda move: move[1] != solved[1])
        return moves, parents

    def _expand(self, left: int, budget: int, pools: Pools, hopeless: int) -> Task[int]:
        """`hopeless` nodes are known to break the budget if they go last."""
        meter = self.space.meter
        if meter.is_due():
            yield
        moves, parents = self._moves(left, pools)
        meter.work += 10 + left.bit_count() // 2
        floors, hopeful = [], []
        for move in moves:
            waste, node, _ = move
            if hopeless >> node & 1:
                floors.append(max(budget, waste))
            elif waste >= budget:
                floors.append(waste)
                hopeless |= 1 << node
            else:
                hopeful.append(move)
        for waste, node, near in hopeful:
            rest, undecided = self._recall(left ^ 1 << node, budget - waste)
            meter.work += 3
            if undecided:
                joined, inherited = parents[:], parents[node]
                for other in near:
                    joined[other] = (joined[other] | inherited) ^ 1 << other
                # A hopeless node stays so until one of its neighbours is placed.
                rest = yield from self._decide(
                    undecided, budget - waste, joined, hopeless & ~inherited
                )
            if waste + rest < budget:
                self.solved[left] = waste + rest, node
                return waste + rest
            floors.append(waste + rest)
            hopeless |= 1 << node
        self.floors[left] = min(floors)
        return self.floors[left]
