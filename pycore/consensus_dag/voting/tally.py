"""Who drew what. A set of inputs is an int with a bit for each, so that one `&` asks them all."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

from consensus_dag.model.bits import members
from consensus_dag.model.dag import Arc
from consensus_dag.model.panel import Panel

Pair = tuple[int, int]  # two variables, by their places in `Panel.nodes`
MAX_DENOMINATOR_DIGITS = 1_000  # the weights 1, 1/2, ..., 1/1000 need 433


class Tally:
    """For each pair, the inputs that draw it as an arc, that join it, and that have it as `<->`.

    A pair with no direction has its lower number first. Weights are whole numbers of `unit`s, so
    that all sums are exact, and `votes` has the weight that joins each pair.
    """

    def __init__(self, panel: Panel) -> None:
        self.panel = panel
        self.number = {node: i for i, node in enumerate(panel.nodes)}
        stated = [panel.settings.weight(name) for name in panel.names]
        self.unit = Fraction(1, _common_denominator(stated, panel))
        self.weights = [int(weight / self.unit) for weight in stated]
        self.total_weight = sum(stated, Fraction())
        self._groups = _weight_groups(self.weights)

        self.arcs = self._inputs_with(drawing.arcs for drawing in panel.drawings)
        undirected = self._inputs_with(drawing.undirected for drawing in panel.drawings)
        bidirected = self._inputs_with(drawing.bidirected for drawing in panel.drawings)
        self.joined = _without_direction(self.arcs, undirected)
        self.bidirected = _without_direction(bidirected)
        self.votes = {pair: self.weight(inputs) for pair, inputs in self.joined.items()}
        self.bidirected_votes = {
            pair: self.weight(inputs) for pair, inputs in self.bidirected.items()
        }

    def _inputs_with(self, edge_lists: Iterable[Iterable[Arc]]) -> dict[Pair, int]:
        having: dict[Arc, int] = defaultdict(int)
        for index, edges in enumerate(edge_lists):
            bit = 1 << index
            for edge in edges:
                having[edge] |= bit
        return {(self.number[a], self.number[b]): inputs for (a, b), inputs in having.items()}

    def weight(self, inputs: int) -> int:
        """The weight of a set of inputs, in units."""
        if len(self._groups) == 1:
            return self.weights[0] * inputs.bit_count()
        if inputs.bit_count() < len(self._groups):
            return sum(self.weights[index] for index in members(inputs))
        return sum(share * (inputs & group).bit_count() for share, group in self._groups)

    def path_weights(self, a: int, v: int, b: int) -> tuple[int, int]:
        """Of the inputs that have the path a - v - b and do not join a and b, the weight of those
        with a collider at v, and that of the others."""
        joined = self.joined
        with_path = joined[(a, v) if a < v else (v, a)] & joined[(b, v) if b < v else (v, b)]
        if not with_path:
            return 0, 0
        with_path &= ~joined.get((a, b) if a < b else (b, a), 0)
        with_collider = with_path & self.arcs.get((a, v), 0) & self.arcs.get((b, v), 0)
        return self.weight(with_collider), self.weight(with_path ^ with_collider)

    def names(self, inputs: int) -> Iterator[str]:
        """The names of a set of inputs, in the panel's order."""
        while inputs:
            lowest = inputs & -inputs
            yield self.panel.drawings[lowest.bit_length() - 1].name
            inputs ^= lowest

    def reaching(self, votes: dict[Pair, int], quorum: Fraction) -> list[Pair]:
        """The pairs whose `votes` reach the quorum."""
        needed = math.ceil(quorum / self.unit)
        return [pair for pair, count in votes.items() if count >= needed]


def unordered(a: int, b: int) -> Pair:
    return (a, b) if a < b else (b, a)


def _without_direction(*tables: dict[Pair, int]) -> dict[Pair, int]:
    merged: dict[Pair, int] = defaultdict(int)
    for table in tables:
        for (a, b), inputs in table.items():
            merged[unordered(a, b)] |= inputs
    return dict(sorted(merged.items()))


def _common_denominator(weights: Iterable[Fraction], panel: Panel) -> int:
    denominator, limit = 1, 10**MAX_DENOMINATOR_DIGITS
    for weight in weights:
        if (denominator := math.lcm(denominator, weight.denominator)) >= limit:
            raise panel.settings.error(
                "weights",
                f"The weights have no common denominator of up to {MAX_DENOMINATOR_DIGITS:,} "
                "digits, which is the limit. Round them to decimals.",
            )
    return denominator


def _weight_groups(weights: Sequence[int]) -> list[tuple[int, int]]:
    """Few sets of inputs, each with a share, such that an input's shares add up to its weight.

    They are the inputs of equal weight or, if that gives fewer sets, those with the same binary
    digit set in their weights.

    >>> _weight_groups([5, 5, 2]), _weight_groups([1, 2, 3])
    ([(5, 3), (2, 4)], [(1, 5), (2, 6)])
    """
    equal: dict[int, int] = defaultdict(int)
    for index, weight in enumerate(weights):
        equal[weight] |= 1 << index
    digits = max(weights).bit_length()
    if len(equal) <= digits:
        return list(equal.items())
    return [
        (1 << digit, sum(inputs for weight, inputs in equal.items() if weight >> digit & 1))
        for digit in range(digits)
    ]
