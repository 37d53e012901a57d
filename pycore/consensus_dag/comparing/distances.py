"""Structural Hamming distances: how many pairs of variables two graphs mark differently."""

import struct
from collections import Counter
from collections.abc import Sequence
from itertools import chain

from consensus_dag.comparing.marks import Marks, Tally, class_marks, has_class, tally_of
from consensus_dag.model.dag import Arc, Dag
from consensus_dag.model.drawing import Drawing

Matrix = tuple[tuple[int, ...], ...]
PartialMatrix = tuple[tuple[int | None, ...], ...]
COUNTER_BYTES = 4  # as the format "I" of `struct` reads them; the limit on arcs fits


def differing_pairs(one: Marks, other: Marks) -> list[Arc]:
    return [pair for pair in one | other if one.get(pair) != other.get(pair)]


def class_distance(one: Dag, other: Dag) -> int:
    """The distance between the equivalence classes, as bnlearn's `shd` counts it.

    >>> class_distance(Dag([("A", "B"), ("B", "C")]), Dag([("C", "B"), ("B", "A")]))
    0
    """
    return len(differing_pairs(class_marks(one), class_marks(other)))


def distance_matrix(tally: Tally, count: int) -> Matrix:
    """The distances between all `count` graphs, with a few additions for each edge.

    Give each graph two features for each pair that it joins: the pair, and the pair with its mark.
    A pair that two graphs mark alike gives them two common features, and one that they join
    differently gives them one. So their distance is the number of pairs that the first joins, plus
    that for the second, minus their common features.

    Counting those for every two graphs would be slow. Instead a graph's whole row of counters is
    packed into one integer, and a feature is added to all the counters of a row at once.
    """
    joined = [0] * count
    sharers: Counter[tuple[int, ...]] = Counter()  # the features that just these graphs have
    for by_mark in tally.values():
        joiners = tuple(chain.from_iterable(by_mark.values()))
        for number in joiners:
            joined[number] += 1
        sharers[joiners] += 1
        sharers.update(map(tuple, by_mark.values()))

    common = [0] * count
    for numbers, features in sharers.items():
        ones = bytearray(COUNTER_BYTES * (max(numbers) + 1))
        for number in numbers:
            ones[COUNTER_BYTES * number] = 1
        packed = features * int.from_bytes(ones, "little")
        for number in numbers:
            common[number] += packed

    rows = (
        struct.unpack(f"<{count}I", row.to_bytes(COUNTER_BYTES * count, "little")) for row in common
    )
    return tuple(
        tuple([own + other - shared for other, shared in zip(joined, row, strict=True)])
        for own, row in zip(joined, rows, strict=True)
    )


def class_distance_matrix(drawings: Sequence[Drawing]) -> PartialMatrix:
    """The row and the column of a graph that has no equivalence class hold None."""
    known = list(map(has_class, drawings))
    classes = (class_marks(drawing.dag()) if has_class(drawing) else {} for drawing in drawings)
    matrix = distance_matrix(tally_of(classes), len(drawings))
    if all(known):
        return matrix
    return tuple(
        tuple([cell if own and other else None for other, cell in zip(known, row, strict=True)])
        for own, row in zip(known, matrix, strict=True)
    )
