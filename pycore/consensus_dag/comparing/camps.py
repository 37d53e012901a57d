"""An order of the inputs in which camps stand together and outliers come last."""

from collections.abc import Sequence
from itertools import product
from typing import cast

from consensus_dag.comparing.distances import Matrix, PartialMatrix


def camp_order(distance: PartialMatrix) -> list[int]:
    """The numbers of the graphs. Those whose distances are None follow all others.

    >>> camp_order(((0, 9, 5, 1), (9, 0, 9, 9), (5, 9, 0, 4), (1, 9, 4, 0)))
    [0, 3, 2, 1]
    """
    known = [i for i, row in enumerate(distance) if row[i] is not None]
    matrix = cast(Matrix, distance)
    order = _clustered(known, matrix) if known else []
    if order and _total(matrix, order[0], known) > _total(matrix, order[-1], known):
        order.reverse()
    return order + [i for i, row in enumerate(distance) if row[i] is None]


def _total(distance: Matrix, graph: int, others: Sequence[int]) -> int:
    return sum(distance[graph][other] for other in others)


def _clustered(graphs: Sequence[int], distance: Matrix) -> list[int]:
    """The leaves of the average-linkage tree, by the nearest-neighbour chain. O(graphs²).

    Follow each cluster to its nearest until two are each other's nearest, and merge those. With
    average linkage, a merge brings no cluster nearer to a third, so the rest of the chain holds.
    A cluster is known by the number of one member. `sums` has the total distance between the
    members of two clusters: whole numbers, so that equal means are exactly equal.
    """
    clusters = {graph: [graph] for graph in graphs}
    sums = [list(row) for row in distance]
    chain: list[int] = []
    while len(clusters) > 1:
        chain = chain or [next(iter(clusters))]
        last = chain[-1]
        # The size of `last` is common to all these means, and so is left out.
        means = {c: sums[last][c] / len(members) for c, members in clusters.items() if c != last}
        nearest = min(means, key=means.__getitem__)
        if len(chain) == 1 or means[nearest] < means[chain[-2]]:
            chain.append(nearest)
            continue
        kept, merged = sorted((chain.pop(), chain.pop()))
        clusters[kept] = _end_to_end(clusters[kept], clusters.pop(merged), distance)
        for other in clusters:
            sums[kept][other] = sums[other][kept] = sums[kept][other] + sums[merged][other]
    (order,) = clusters.values()
    return order


def _end_to_end(first: list[int], second: list[int], distance: Matrix) -> list[int]:
    """Both rows of graphs as one, each in the direction that puts their nearest ends together."""
    ways = product((first, first[::-1]), (second, second[::-1]))
    left, right = min(ways, key=lambda way: distance[way[0][-1]][way[1][0]])
    return left + right
