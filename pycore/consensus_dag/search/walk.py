"""An order with its consensus, changed by sliding one node at a time."""

from random import Random

from consensus_dag.model.bits import members
from consensus_dag.search.space import Family, Order, Space

# 16 × −log2(u) for evenly spaced u. Taking the least of cost − heat × noise prefers cheap places
# much as Boltzmann weights do, but needs only integers: no overflow, and no platform's last bit.
_NOISE = [161 - (k**16).bit_length() for k in range(1, 1025)]

# Places are whole numbers, in floats for speed. Each is its node modulo the number of nodes, so
# no two are ever equal.
_LAST_PLACE = 2.0**52

Snapshot = tuple[int, list[float], list[Family]]
Passed = list[tuple[int, Family]]


class Walk:
    """Each node has a place on a long line, and a slide pays nothing for the strangers it passes:
    a swap of neighbours changes nothing unless the consensus joins them."""

    def __init__(self, space: Space, order: Order, rng: Random) -> None:
        self.space, self.rng = space, rng
        self.nodes = list(order)
        self.total = 0
        self.families: list[Family] = [(0, 0, ())] * space.size
        self.children: list[list[int]] = [[] for _ in range(space.size)]
        self._place = [0.0] * space.size
        self._spread(order)
        earlier = 0
        for node in order:
            self._adopt(node, space.family(node, earlier))
            earlier |= 1 << node
        space.meter.work += 2 * len(order)

    def order(self) -> list[int]:
        return sorted(self.nodes, key=self._place.__getitem__)

    def snapshot(self) -> Snapshot:
        self.space.meter.work += 1 + self.space.size // 100
        return self.total, self._place[:], self.families[:]

    def restore(self, snapshot: Snapshot) -> None:
        _, self._place[:], families = snapshot
        self.space.meter.work += len(self.nodes) // 10
        for node in self.nodes:
            if families[node] is not self.families[node]:
                self._adopt(node, families[node])

    def slide(self, node: int, heat: int, horizon: int) -> None:
        """Move a node to a cheap place. `heat` is in sixteenths of a parameter. The look in each
        direction ends where the total has risen by more than `horizon`."""
        space, families, at = self.space, self.families, self._place.__getitem__
        known, draw = space.known, self.rng.getrandbits
        mine, bit, start = known[node], 1 << node, families[node]
        children = self.children[node]
        children.sort(key=at)
        later: Passed = []
        sooner: Passed = []
        best_score, best_own, best_way, distance = -(heat * _NOISE[draw(10)] >> 8), start, later, 0

        own, change = start, -start[1]
        for other in children:
            old = families[other]
            pool = (own[0] | old[0]) ^ bit
            new = known[other].get(pool) or space.family(other, pool)
            pool |= 1 << other
            own = mine.get(pool) or space.family(node, pool)
            change += new[1] - old[1]
            later.append((other, new))
            if change + own[1] > horizon:
                break
            score = change + own[1] - (heat * _NOISE[draw(10)] >> 8)
            if score < best_score:
                best_score, best_own, distance = score, own, len(later)

        own, change = start, -start[1]
        while own[0]:
            other = max(own[2], key=at)
            old = families[other]
            pool = (own[0] | old[0]) ^ 1 << other
            own = mine.get(pool) or space.family(node, pool)
            pool |= bit
            new = known[other].get(pool) or space.family(other, pool)
            change += new[1] - old[1]
            sooner.append((other, new))
            if change + own[1] > horizon:
                break
            score = change + own[1] - (heat * _NOISE[draw(10)] >> 8)
            if score < best_score:
                best_score, best_own, best_way, distance = score, own, sooner, len(sooner)

        space.meter.work += 4 + 2 * (len(later) + len(sooner) + distance)
        if best_way is sooner:
            high = at(sooner[distance - 1][0])
        else:
            high = at(children[distance]) if distance < len(children) else _LAST_PLACE
        low = max(map(at, best_own[2])) if best_own[0] else 0.0
        spot = (low + (high - low) * self.rng.random()) // space.size * space.size + node
        if not low < spot < high:
            self._spread(self.order())
            return
        self._place[node] = spot
        if distance:
            for other, new in best_way[:distance]:
                self._adopt(other, new)
            self._adopt(node, best_own)

    def _spread(self, order: Order) -> None:
        size = self.space.size
        gap = _LAST_PLACE // (size * (size + 2)) * size
        for i, node in enumerate(order, 1):
            self._place[node] = i * gap + node
        self.space.meter.work += len(order) // 4

    def _adopt(self, node: int, family: Family) -> None:
        old, self.families[node] = self.families[node], family
        self.total += family[1] - old[1]
        for parent in members(old[0] ^ family[0]):
            if family[0] >> parent & 1:
                self.children[parent].append(node)
            else:
                self.children[parent].remove(node)

    def around(self, centre: int, size: int) -> list[int]:
        """Up to `size` nodes that lie near one another in the consensus."""
        region, seen = [centre], {centre}
        for node in region:
            near = [v for v in (*self.families[node][2], *self.children[node]) if v not in seen]
            near.sort(key=lambda _: self.rng.random())
            seen.update(near)
            region += near
            if len(region) >= size:
                break
        return region[:size]
