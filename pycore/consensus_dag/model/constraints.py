"""Which variables must come before which, by the settings `tiers:` and `directions: keep`."""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from consensus_dag.model.dag import Arc, Order, find_cycle
from consensus_dag.model.drawing import Drawing
from consensus_dag.model.loops import strong_parts
from consensus_dag.model.settings import Tiers

Group = tuple[str, ...]
# A variable, or the number of a *gate*: a node that stands between one tier and the next. Through
# it, two tiers take as many arcs as they have variables, and not the product of their sizes.
Stop = str | int


@dataclass(frozen=True)
class Constraints:
    """In each pair of `tiers`, the first group precedes the second. `arcs` keep their direction.

    It is false if it rules out no order.
    """

    tiers: tuple[tuple[Group, Group], ...] = ()
    arcs: tuple[Arc, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.tiers or self.arcs)

    def broken_by(self, order: Order) -> Arc | None:
        """A pair that must come in this order and does not, if there is one."""
        rank = {node: i for i, node in enumerate(order)}.__getitem__
        edges = ((max(first, key=rank), min(second, key=rank)) for first, second in self.tiers)
        return next(((a, b) for a, b in (*edges, *self.arcs) if rank(a) > rank(b)), None)

    def repaired(self, order: Order) -> tuple[str, ...]:
        """`order`, with each variable put off until those that must precede it are placed."""
        return tuple(stop for stop in self._sorted(order) if isinstance(stop, str))

    def predecessors(self, numbering: Order) -> list[int]:
        """For each variable of the panel, all that must precede it, directly or through others.

        Each is a bit set, in which a variable is its position in `numbering`.
        """
        bit: dict[Stop, int] = {node: 1 << i for i, node in enumerate(numbering)}
        before: dict[Stop, int] = {}
        for stop in self._sorted(numbering):
            passed = before.get(stop, 0) | bit.get(stop, 0)
            for later in self._next.get(stop, ()):
                before[later] = before.get(later, 0) | passed
        return [before.get(node, 0) for node in numbering]

    def contradiction(self) -> list[str]:
        """Variables that must each precede the next, closed by the first; or an empty list."""
        cycle = [stop for stop in find_cycle(self.links())[1:] if isinstance(stop, str)]
        return [*cycle[-1:], *cycle]

    def links(self) -> Iterator[tuple[Stop, Stop]]:
        """The arcs of a graph that has a path from each variable to all that it must precede."""
        yield from self.arcs
        for gate, (first, second) in enumerate(self.tiers):
            yield from ((node, gate) for node in first)
            yield from ((gate, node) for node in second)

    @cached_property
    def _next(self) -> dict[Stop, list[Stop]]:
        following: dict[Stop, list[Stop]] = {}
        for stop, later in self.links():
            following.setdefault(stop, []).append(later)
        return following

    def _sorted(self, preferred: Order) -> Iterator[Stop]:
        """A topological order of the links that passes each gate as early as it can."""
        stops: list[Stop] = [*range(len(self.tiers)), *preferred]
        rank = {stop: i for i, stop in enumerate(stops)}
        waiting = [0] * len(stops)
        for _, later in self.links():
            waiting[rank[later]] += 1
        ready = [i for i, count in enumerate(waiting) if not count]
        while ready:
            stop = stops[heapq.heappop(ready)]
            yield stop
            for later in self._next.get(stop, ()):
                waiting[rank[later]] -= 1
                if not waiting[rank[later]]:
                    heapq.heappush(ready, rank[later])


def tier_constraints(lines: Iterable[Tiers], nodes: Sequence[str]) -> Constraints:
    """What `tiers:` lines ask. This alone binds the vote.

    >>> tier_constraints([(("B",), None)], "ABC").predecessors("ABC")
    [2, 0, 2]
    """
    pairs: list[tuple[Group, Group]] = []
    for line in lines:
        named = {node for tier in line for node in tier or ()}
        rest = tuple(node for node in nodes if node not in named) if None in line else ()
        pairs += pairwise(filter(None, (rest if tier is None else tier for tier in line)))
    return Constraints(tuple(pairs))


def with_kept_directions(tiers: Constraints, drawings: Iterable[Drawing]) -> Constraints:
    """The tiers, and each arc that no input draws the other way, unless it lies on a cycle of such
    arcs and tiers: no order could keep all of those, and none of them has a better claim."""
    drawn = dict.fromkeys(arc for drawing in drawings for arc in drawing.arcs)
    undisputed = tuple((a, b) for a, b in drawn if (b, a) not in drawn)
    part = strong_parts(Constraints(tiers.tiers, undisputed).links())
    return Constraints(tiers.tiers, tuple((a, b) for a, b in undisputed if part[a] != part[b]))
