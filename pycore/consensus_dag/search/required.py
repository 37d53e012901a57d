"""The sets that every consensus must have, and the weight of those that it need not.

A DAG *has* the set F if one node of F has all the others as parents. These sets are its
characteristic imset (Studený, Hemmecke and Lindner, 2010). Give F the weight Π (states − 1); the
parameter count is then the weight of all sets that the DAG has. An I-map has all sets of what it
maps. So the inputs' sets are *required*, their weight is a lower bound, and the weight of a
consensus's other sets is its *waste*.

A family of k parents has 2^k sets, too many to list if k is large. A *span* stands for them all.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from itertools import combinations
from math import prod
from operator import or_
from typing import NamedTuple

from consensus_dag.model.bits import BitDag, mask_of, members
from consensus_dag.search.meter import Meter

Span = tuple[int, int]  # (low, high): all sets F with low ⊆ F ⊆ high

NARROW = 3  # a span with up to this many optional nodes is always kept whole
LISTED = 7  # up to this many, its sets are listed, which makes them several times quicker to weigh
WIDE = 12  # a span with more optional nodes than this has too many sets to take apart
# Weighing a union of spans is exponential in the worst case. These two keep it to milliseconds.
MOST_WIDE = 4  # wide spans that may meet at one node
MOST_SETS = 200_000  # the sum of 4^(optional nodes) over the other spans that meet at one node
MOST_KNOWN = 100_000  # remembered wastes, about 20 MB


class _SetsAt(NamedTuple):
    """The required sets at one node, each without that node. Together they hold the nodes `near`.

    The sets of small spans are numbered, unless a `large` span has them too. `holding` has the
    numbers of those with each node, and `weighing` of those with each weight, as bit sets.
    """

    holding: list[tuple[int, int]]
    weighing: list[tuple[int, int]]
    large: list[Span]
    near: int


def input_spans(dags: Iterable[BitDag], states: Sequence[int]) -> list[Span]:
    """The inputs' sets. Where too many meet, some families are narrowed: weighing them together
    would take exponential time, and any part of the required sets still gives a bound."""
    alone = [(1 << node, 1 << node) for node in range(len(states))]
    spans = dict.fromkeys([*alone, *(span for dag in dags for span in _spans(dag, len(states)))])
    kept, wide, sets = [], Counter[int](), Counter[int]()
    whole: set[int] = set()  # families that are kept; one more child of the same is easy to weigh
    for low, high in sorted(spans, key=lambda span: -span[1].bit_count()):
        width, is_family = (high ^ low).bit_count(), low.bit_count() == 1
        if width > NARROW and not (is_family and high in whole):
            nodes = members(high)
            crowd, most, size = (
                (wide, MOST_WIDE, 1) if width > WIDE else (sets, MOST_SETS, 4**width)
            )
            if any(crowd[node] >= most for node in nodes):
                heaviest = sorted(members(high ^ low), key=lambda node: -states[node])
                high = low | mask_of(heaviest[:NARROW])
            else:
                crowd.update(dict.fromkeys(nodes, size))
                whole.add(high)
        kept.append((low, high))
    return kept


def _spans(dag: BitDag, size: int) -> Iterator[Span]:
    visible = (1 << size) - 1
    for node in dag.order:
        if node < size:
            yield 1 << node, 1 << node | dag.parents[node] & visible
    # Nodes with one hidden cause depend on each other and, given some of them, on all the parents
    # of those. So each has a span with the whole group. A pair with unlike parents has another.
    for offspring in dag.offspring[size:]:
        parents = {node: dag.parents[node] & visible for node, _, _ in offspring}
        group = mask_of(parents)
        for node in parents:
            yield 1 << node, group | parents[node]
        for a, b in combinations(parents, 2):
            if parents[a] & ~parents[b] and parents[b] & ~parents[a]:
                pair = 1 << a | 1 << b
                yield pair, pair | parents[a] | parents[b]


class Required:
    """The sets in some spans. With no spans, a family's waste is its whole parameter count."""

    def __init__(self, spans: Iterable[Span], states: Sequence[int], meter: Meter) -> None:
        self.states, self.meter = states, meter
        self.spans = list(spans)
        self.known: dict[tuple[int, int], int] = {}  # the weight required within some families
        self._sets: dict[int, _SetsAt] = {}
        self._at: dict[int, list[Span]] = {}
        for span in self.spans:
            for node in members(span[1]):
                self._at.setdefault(node, []).append(span)
        self._with_states: dict[int, int] = {}  # the nodes that have each number of states
        for node, count in enumerate(states):
            self._with_states[count] = self._with_states.get(count, 0) | 1 << node

    def spans_at(self, node: int) -> list[Span]:
        return self._at.get(node, [])

    def product(self, nodes: int, less: int = 0) -> int:
        """Π (states − `less`) over a set of nodes."""
        if len(self._with_states) > 2 * nodes.bit_count():
            return prod([self.states[node] - less for node in members(nodes)])
        result = 1
        for count, alike in self._with_states.items():
            result *= (count - less) ** (nodes & alike).bit_count()
        return result

    def waste(self, node: int, parents: int) -> int:
        """The weight of the sets of this family that are not required."""
        required = self._within(node, parents) if self.spans_at(node) else 0
        return (self.states[node] - 1) * (self.product(parents) - required)

    def total(self) -> int:
        """The weight of all required sets, each counted at its highest node."""
        return sum((self.states[v] - 1) * self._within(v, (1 << v) - 1) for v in self._at)

    def _within(self, node: int, parents: int) -> int:
        """The weight of the required sets of this family, leaving out the node's own factor."""
        holding, weighing, large, near = self._sets.get(node) or self._sets_at(node)
        parents &= near
        if (weight := self.known.get((node, parents))) is None:
            if len(self.known) >= MOST_KNOWN:
                self.known.clear()
            self.meter.work += 3 + (len(holding) + 2 * len(weighing)) // 8
            absent, lost, weight = near ^ parents, 0, 0
            for bit, sets in holding:
                if bit & absent:
                    lost |= sets
            for each, sets in weighing:
                weight += each * (sets & ~lost).bit_count()
            if large:
                weight += self._weight(
                    {(low, high & parents) for low, high in large if not low & absent}
                )
            self.known[node, parents] = weight
        return weight

    def _sets_at(self, node: int) -> _SetsAt:
        others, near, large = ~(1 << node), 0, []
        weights: dict[int, int] = {}
        for low, high in self.spans_at(node):
            near |= high & others
            if (high ^ low).bit_count() > LISTED:
                large.append((low & others, high & others))
                continue
            sets = [(low & others, self.product(low & others, 1))]
            for optional in members((high ^ low) & others):
                bit, factor = 1 << optional, self.states[optional] - 1
                sets += [(nodes | bit, weight * factor) for nodes, weight in sets]
            weights.update(sets)
            self.meter.work += 3 + len(sets) // 4
        listed = sorted(weights, key=weights.__getitem__)
        for low, high in large:
            listed = [nodes for nodes in listed if low & ~nodes or nodes & ~high]
        # Transpose the table of sets by nodes. Slicing its digits is far quicker than a loop.
        width = near.bit_length()
        digits = "".join([f"{nodes:0{width}b}" for nodes in reversed(listed)])
        held = members(reduce(or_, listed, 0))
        holding = [(1 << v, int(digits[width - 1 - v :: width], 2)) for v in held]
        weighing, done = [], 0
        for weight, count in Counter(map(weights.__getitem__, listed)).items():
            weighing.append((weight, (1 << count) - 1 << done))
            done += count
        self.meter.work += 10 + len(listed) + len(held)
        self._sets[node] = _SetsAt(holding, weighing, large, near)
        return self._sets[node]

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
                total += weight * self.product(all_low, 1) * self.product(some_high ^ all_low)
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
