"""A local search for directions with little dissent. It moves in orders, so no cycle can arise."""

import heapq
from collections import Counter, defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence
from random import Random

from consensus_dag.model.loops import strong_parts
from consensus_dag.voting.dissent import Part


def order_along(part: Part, arcs: Sequence[int]) -> list[int]:
    """An order that meets the tiers, and follows all of `arcs` if it can.

    Only arcs on cycles are ever reversed. Where every node that could come next has such arcs
    arriving, it takes the node whose arcs have the least support.
    """
    wanted = [(*part.ends[arc], 1 + max(0, part.cost[arc ^ 1] - part.cost[arc])) for arc in arcs]
    loop = strong_parts([*part.links, *((a, b) for a, b, _ in wanted)])
    # A support of 0 marks an arc that must be followed.
    leaving: dict[int, list[tuple[int, int]]] = defaultdict(list)
    waiting: Counter[int] = Counter()
    loss: Counter[int] = Counter()
    for a, b, support in (*wanted, *((a, b, 0) for a, b in part.links)):
        support = support if loop[a] == loop[b] else 0
        leaving[a].append((b, support))
        waiting[b] += not support
        loss[b] += support

    ready = sorted((loss[node], node) for node in loop if not waiting[node])
    placed: dict[int, None] = {}
    while ready:
        if (node := heapq.heappop(ready)[1]) in placed:
            continue
        placed[node] = None
        for child, support in leaving[node]:
            waiting[child] -= not support
            loss[child] -= support
            if not waiting[child]:
                heapq.heappush(ready, (loss[child], child))
    return [node for node in placed if node < len(part.variables)]


class Arrangement:
    """An order of a part's nodes, which can be changed one node at a time, and its `dissent`.

    The methods that take long are generators of the work done, so that they can be paused.
    """

    def __init__(self, part: Part, order: Sequence[int]) -> None:
        self.part = part
        self.order = list(order)
        self.dissent = part.dissent(order)
        self._place = sorted(range(len(order)), key=order.__getitem__)
        # What each arc costs, whether chosen or not, with the colliders that it forms with the
        # chosen arcs. To reverse an arc changes the dissent by the difference of two prices.
        self._price = list(part.cost)
        for arc in part.arcs_along(order):
            for other, extra in part.colliders[arc].items():
                self._price[other] += extra
        self._moves: list[tuple[int, int]] = []  # each node moved, and the place that it left
        self._work = 0

    def descend(self, nodes: Iterable[int]) -> Iterator[int]:
        """Move each of these nodes to its best place, and then the neighbours of any that moved."""
        queue = deque(nodes)
        queued = set(queue)
        while queue:
            queued.remove(node := queue.popleft())
            if (place := self._best_place(node)) != self._place[node]:
                self._move(node, place)
                queue += (near for near in self.part.arriving[node] if near not in queued)
                queued.update(self.part.arriving[node])
            work, self._work = self._work, 0
            yield work

    def shake(self, rng: Random) -> Iterator[int]:
        """Move one to three neighbouring nodes at random and descend. Undo it all if that is worse.

        A change that is just as good is kept, which lets the search drift along plateaus.
        """
        dissent, self._moves = self.dissent, []
        node = rng.randrange(len(self.order))
        shaken: list[int] = []
        disturbed: list[int] = []
        for _ in range(rng.randint(1, 3)):
            self._move(node, rng.randint(*self._range(node)))
            shaken.append(node)
            disturbed += self.part.arriving[node]
            node = rng.choice(list(self.part.arriving[node]))
        # The neighbours adapt first; otherwise most shaken nodes would simply move back.
        first = [near for near in disturbed if near not in shaken]
        yield from self.descend(dict.fromkeys([*first, *shaken]))
        if self.dissent > dissent:
            for node, place in self._moves[::-1]:
                self._move(node, place)

    def _range(self, node: int) -> tuple[int, int]:
        """The first and the last place that the tiers allow for the node."""
        order, before = self.order, self.part.before
        if not self.part.links:
            return 0, len(order) - 1
        first = last = self._place[node]
        while first > 0 and not before[node] >> order[first - 1] & 1:
            first -= 1
        while last < len(order) - 1 and not before[order[last + 1]] >> node & 1:
            last += 1
        self._work += (last - first) // 6
        return first, last

    def _best_place(self, node: int) -> int:
        """Slide the node past its neighbours, first one way and then the other."""
        place, price, colliders = self._place, self._price, self.part.colliders
        here, (first, last) = place[node], self._range(node)
        near = sorted([(place[other], arc) for other, arc in self.part.arriving[node].items()])
        later = [(at, arc) for at, arc in near if here < at <= last]
        earlier = [(at, arc) for at, arc in reversed(near) if first <= at < here]
        best, least = here, 0
        # Moving later gains arriving arcs, and moving earlier loses them.
        for passed, sign in ((later, 1), (earlier, -1)):
            change = 0
            turned: set[int] = set()
            for at, arc in passed:
                change += sign * (price[arc] - price[arc ^ 1])
                # The prices do not know of the arcs that this slide has already reversed.
                for other in turned.intersection(colliders[arc]):
                    change += colliders[arc][other]
                turned.add(arc)
                if change < least:
                    best, least = at, change
        self._work += 4 + len(near) + len(near) ** 2 // 40
        return best

    def _move(self, node: int, target: int) -> None:
        place, price, colliders = self._place, self._price, self.part.colliders
        here = place[node]
        low, high = min(here, target), max(here, target)
        for other, arriving in self.part.arriving[node].items():
            if low <= place[other] <= high:
                new = arriving if target > here else arriving ^ 1
                self.dissent += price[new] - price[new ^ 1]
                for partner, extra in colliders[new].items():
                    price[partner] += extra
                for partner, extra in colliders[new ^ 1].items():
                    price[partner] -= extra
                self._work += 1 + (len(colliders[new]) + len(colliders[new ^ 1])) // 12
        self.order.insert(target, self.order.pop(here))
        for at in range(low, high + 1):
            place[self.order[at]] = at
        self._moves.append((node, here))
        self._work += 4 + (high - low) // 16
