"""An order with its consensus, changed by sliding one node at a time."""

from collections.abc import Sequence
from math import log
from random import Random
from typing import NamedTuple

from consensus_dag.model.bits import members
from consensus_dag.search.bit_panel import BitPanel, Family, NodeOrder

# 16 × Gumbel noise, at 1,024 evenly spaced quantiles. Taking the least of cost − temperature ×
# noise picks a place by its Boltzmann weight, and needs only integers: costs can overflow a float.
# No entry is near enough to a half for a platform's last bit of `log` to change its rounding.
_NOISE = [round(-16 * log(-log((k + 0.5) / 1024))) for k in range(1024)]

# Places are whole numbers, kept in floats because those compare fastest; up to here they are exact.
# Each is its node modulo the number of nodes, so no two are ever equal.
_LAST_PLACE = 2.0**52

MOST_PASSED = 64  # nodes in each direction, so that a slide is short in a huge consensus too

Passed = list[tuple[int, Family]]  # the nodes that a slide passes, each with its new family


class Snapshot(NamedTuple):
    total: int
    places: list[float]
    families: list[Family]


class SlidingOrder:
    """An order, each node's family in its consensus, and their `total` cost.

    Swapping two neighbours in the order changes nothing unless the consensus joins them. So each
    node has a place on a long line, and a slide looks only at its parents and children, however
    many other nodes it passes. No slide breaks the panel's precedence, or brings the total under
    `lowest`. `parents` spares working them out, if the caller has them.
    """

    def __init__(
        self, panel: BitPanel, order: NodeOrder, rng: Random, parents: Sequence[int] = ()
    ) -> None:
        self.panel, self.rng = panel, rng
        self.nodes = list(order)
        self.total = self.lowest = 0
        self.families = [Family(0, 0)] * panel.size
        self.children: list[list[int]] = [[] for _ in range(panel.size)]
        self._place = [0.0] * panel.size
        self._spread(order)
        earlier = 0
        for node in order:
            family = (
                panel.with_parents(node, parents[node]) if parents else panel.family(node, earlier)
            )
            self._adopt(node, family)
            earlier |= 1 << node
        panel.meter.work += 2 * len(order)

    def order(self) -> list[int]:
        return sorted(self.nodes, key=self._place.__getitem__)

    def largest_cost_at(self, node: int) -> int:
        """The largest cost of a family that has this node, as its child or as a parent."""
        families = self.families
        self.panel.meter.work += 2
        return max([families[each].cost for each in (node, *self.children[node])])

    def snapshot(self) -> Snapshot:
        self.panel.meter.work += 1 + self.panel.size // 100
        return Snapshot(self.total, self._place[:], self.families[:])

    def restore(self, snapshot: Snapshot) -> None:
        _, self._place[:], families = snapshot
        self.panel.meter.work += len(self.nodes) // 10
        for node in self.nodes:
            if families[node] is not self.families[node]:
                self._adopt(node, families[node])

    def slide(self, node: int, temperature: int, horizon: int) -> None:
        """Move a node to a cheap place, chosen at random by Boltzmann weight.

        `temperature` is in sixteenths of a parameter. The look in each direction ends where the
        total has risen by more than `horizon`.
        """
        panel, families, at = self.panel, self.families, self._place.__getitem__
        known, draw = panel.known, self.rng.getrandbits
        mine, bit, start = known[node], 1 << node, families[node]
        children = self.children[node]
        children.sort(key=at)
        first, last = self._range(node) if panel.precedence else (0.0, _LAST_PLACE)
        least_change = self.lowest - self.total
        later: Passed = []
        sooner: Passed = []
        best_score = -(temperature * _NOISE[draw(10)] >> 8)
        best_own, best_way, distance = start, later, 0

        # Past each child in turn. After a swap, the parents of both lie among the two old families.
        own, change = start, -start.cost
        for other in children[:MOST_PASSED]:
            if at(other) >= last:
                break
            old = families[other]
            candidates = (own.parents | old.parents) ^ bit
            new = known[other].get(candidates) or panel.family(other, candidates)
            candidates |= 1 << other
            own = mine.get(candidates) or panel.family(node, candidates)
            change += new.cost - old.cost
            later.append((other, new))
            if change + own.cost > horizon:
                break
            score = change + own.cost - (temperature * _NOISE[draw(10)] >> 8)
            if score < best_score and change + own.cost >= least_change:
                best_score, best_own, distance = score, own, len(later)

        # Past the latest parent, again and again. The parents change on the way.
        own, change = start, -start.cost
        seen, waiting = own.parents, sorted(members(own.parents), key=at)
        last_parent = waiting[-1:]
        while waiting and len(sooner) < MOST_PASSED:
            other = waiting.pop()
            if not own.parents >> other & 1:
                continue
            if at(other) <= first:
                break
            old = families[other]
            candidates = (own.parents | old.parents) ^ 1 << other
            own = mine.get(candidates) or panel.family(node, candidates)
            candidates |= bit
            new = known[other].get(candidates) or panel.family(other, candidates)
            change += new.cost - old.cost
            sooner.append((other, new))
            if change + own.cost > horizon:
                break
            score = change + own.cost - (temperature * _NOISE[draw(10)] >> 8)
            if score < best_score and change + own.cost >= least_change:
                best_score, best_own, best_way, distance = score, own, sooner, len(sooner)
            if gained := own.parents & ~seen:
                seen |= gained
                waiting += members(gained)
                waiting.sort(key=at)

        # Any place between the new last parent and the new first child gives the same consensus.
        # A random one varies which nodes later slides meet.
        panel.meter.work += 9 + 3 * (len(later) + len(sooner) + distance)
        if best_way is sooner:
            high = at(sooner[distance - 1][0])
        else:
            high = at(children[distance]) if distance < len(children) else _LAST_PLACE
        low = max(map(at, members(best_own.parents) if distance else last_parent), default=0.0)
        low, high = max(low, first), min(high, last)
        spot = (low + (high - low) * self.rng.random()) // panel.size * panel.size + node
        if not low < spot < high:  # the gap has become too narrow, so skip this move and widen all
            self._spread(self.order())
            return
        self._place[node] = spot
        if distance:
            for other, new in best_way[:distance]:
                self._adopt(other, new)
            self._adopt(node, best_own)

    def _range(self, node: int) -> tuple[float, float]:
        """The places of the nearest nodes that must precede and follow this one."""
        before, after = self.panel.precedence.limits(node, self.panel.nodes)
        self.panel.meter.work += 2 + (len(before) + len(after)) // 16
        at = self._place.__getitem__
        return max(map(at, before), default=0.0), min(map(at, after), default=_LAST_PLACE)

    def _spread(self, order: NodeOrder) -> None:
        size = self.panel.size
        gap = _LAST_PLACE // (size * (size + 2)) * size
        for i, node in enumerate(order, 1):
            self._place[node] = i * gap + node
        self.panel.meter.work += len(order) // 4

    def _adopt(self, node: int, family: Family) -> None:
        old, self.families[node] = self.families[node], family
        self.total += family.cost - old.cost
        for parent in members(old.parents ^ family.parents):
            if family.parents >> parent & 1:
                self.children[parent].append(node)
            else:
                self.children[parent].remove(node)

    def around(self, centre: int, size: int) -> list[int]:
        """Up to `size` nodes near one another in the consensus, by a breadth-first search."""
        region, seen = [centre], {centre}
        for node in region:
            neighbours = (*members(self.families[node].parents), *self.children[node])
            near = [v for v in neighbours if v not in seen]
            near.sort(key=lambda _: self.rng.random())
            seen.update(near)
            region += near
            if len(region) >= size:
                break
        return region[:size]
