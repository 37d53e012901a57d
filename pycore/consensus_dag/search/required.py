"""The sets that every consensus must have, and the weight of those that it need not.

A DAG *has* the set F if one node of F has all the others as parents. These sets are its
characteristic imset (Studený, Hemmecke and Lindner, 2010). Give F the weight Π (states − 1); the
parameter count is then the weight of all sets that the DAG has. An I-map has all sets of what it
maps. So the inputs' sets are *required*, their weight is a lower bound, and the weight of a
consensus's other sets is its *waste*.

A family of k parents has 2^k sets, so they are never listed. A *span* stands for all of them.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from consensus_dag.model.bits import BitDag, mask_of, members
from consensus_dag.search.meter import Meter

Span = tuple[int, int]  # (low, high): all sets F with low ⊆ F ⊆ high

WIDE = 12  # a span with more optional nodes than this has too many sets to take apart
# Weighing a union of spans is exponential in the worst case. These two keep it to milliseconds.
MOST_WIDE = 4  # wide spans that may meet at one node
MOST_SETS = 200_000  # the sum of 4^(optional nodes) over the other spans that meet at one node
MOST_KNOWN = 100_000  # remembered wastes, about 20 MB


def product(states: Sequence[int], nodes: int) -> int:
    result = 1
    for node in members(nodes):
        result *= states[node]
    return result


def input_spans(dags: Iterable[BitDag], states: Sequence[int]) -> list[Span]:
    """The inputs' sets. Where too many meet, some families are narrowed: weighing them together
    would take exponential time, and any part of the required sets still gives a bound."""
    spans = dict.fromkeys(span for dag in dags for span in _spans(dag, len(states)))
    kept, wide, sets = [], Counter[int](), Counter[int]()
    for low, high in sorted(spans, key=lambda span: -span[1].bit_count()):
        width = (high ^ low).bit_count()
        if width > 3:
            nodes = members(high)
            crowd, most, size = (
                (wide, MOST_WIDE, 1) if width > WIDE else (sets, MOST_SETS, 4**width)
            )
            if any(crowd[node] >= most for node in nodes):
                heaviest = sorted(members(high ^ low), key=lambda node: -states[node])
                high = low | mask_of(heaviest[:3])
            else:
                crowd.update(dict.fromkeys(nodes, size))
        kept.append((low, high))
    return kept


def _spans(dag: BitDag, size: int) -> Iterator[Span]:
    visible = (1 << size) - 1
    for node in range(size):
        yield 1 << node, 1 << node | dag.parents[node] & visible
    # Two nodes with a hidden cause depend on each other and, given both, on the parents of both.
    for (a, _, family_a), (b, _, family_b) in dag.offspring[size:]:
        yield 1 << a | 1 << b, (family_a | family_b) & visible


class Required:
    """The sets in some spans. With no spans, a family's waste is its whole parameter count."""

    def __init__(self, spans: Iterable[Span], states: Sequence[int], meter: Meter) -> None:
        self.states, self.meter = states, meter
        self.spans = list(spans)
        self.known: dict[tuple[int, int], int] = {}
        self._at: dict[int, list[Span]] = {}
        for span in self.spans:
            for node in members(span[1]):
                self._at.setdefault(node, []).append(span)

    def spans_at(self, node: int) -> list[Span]:
        return self._at.get(node, [])

    def waste(self, node: int, parents: int) -> int:
        """The weight of the sets of this family that are not required."""
        near = self.spans_at(node)
        if not near:
            return (self.states[node] - 1) * product(self.states, parents)
        if (waste := self.known.get((node, parents))) is None:
            if len(self.known) >= MOST_KNOWN:
                self.known.clear()
            self.meter.work += 4 + len(near) // 8
            absent = ~(parents | 1 << node)
            spans = {(low & parents, high & parents) for low, high in near if not low & absent}
            free = product(self.states, parents) - self._weight(spans)
            waste = self.known[node, parents] = (self.states[node] - 1) * free
        return waste

    def total(self) -> int:
        """The weight of all required sets, each counted at its highest node."""
        total = 0
        for node, near in self._at.items():
            lower = (1 << node) - 1
            spans = {(low & lower, high & lower) for low, high in near if low >> node <= 1}
            total += (self.states[node] - 1) * self._weight(spans)
        return total

    def _weight(self, whole: set[Span]) -> int:
        """The weight of the sets in some spans: split on a node until one span covers the rest."""
        states, total = self.states, 0
        cases = {frozenset(whole): 1} if whole else {}
        while cases:
            # Oldest first, so that equal cases are likely to meet and be split once.
            spans = next(iter(cases))
            weight = cases.pop(spans)
            self.meter.work += 4 + len(spans)
            some_low, all_low, some_high, all_high = 0, -1, 0, -1
            for low, high in spans:
                some_low |= low
                all_low &= low
                some_high |= high
                all_high &= high
            if (all_low, some_high) in spans:
                # A node that all sets hold weighs states − 1; an optional one, 1 + (states − 1).
                for node in members(some_high):
                    weight *= states[node] - (all_low >> node & 1)
                total += weight
                continue
            # Split into the sets without and with one node on which the spans differ.
            node = (some_low & ~all_low or some_high & ~all_high).bit_length() - 1
            bit = 1 << node
            if without := frozenset([(low, high & ~bit) for low, high in spans if not low & bit]):
                cases[without] = cases.get(without, 0) + weight
            within = frozenset([(low & ~bit, high ^ bit) for low, high in spans if high & bit])
            cases[within] = cases.get(within, 0) + weight * (states[node] - 1)
        return total


class Merged(Required):
    """`whole` after `absorbed` became part of `host`. A set is required if it was with either."""

    def __init__(self, whole: Required, absorbed: int, host: int) -> None:
        states = list(whole.states)
        states[host] = min(states[host], states[absorbed])
        super().__init__((), states, whole.meter)
        self._whole, self._absorbed, self._host = whole, absorbed, host

    def spans_at(self, node: int) -> list[Span]:
        if node not in self._at:
            near = self._whole.spans_at(node)
            if node == self._host:
                near = near + self._whole.spans_at(self._absorbed)
            old, new = 1 << self._absorbed, 1 << self._host
            self._at[node] = [
                (low ^ old | new if low & old else low, high ^ old | new)
                if high & old
                else (low, high)
                for low, high in near
            ]
        return self._at[node]

    def waste(self, node: int, parents: int) -> int:
        if node == self._host or parents >> self._host & 1:
            return super().waste(node, parents)
        return self._whole.waste(node, parents)
