"""A layered drawing of a DAG, after Sugiyama, Tagawa and Toda (1981). Arcs point down."""

from collections.abc import Mapping
from itertools import accumulate, pairwise
from statistics import fmean
from typing import NamedTuple

from consensus_dag.model.dag import Arc, Dag, topological_order

SWEEPS = 6
MOST_BENDS = 5_000  # with more, no drawing is readable, and long arcs go straight
NODE_GAP = 0.5
BEND_WIDTH = 0.35

Point = tuple[float, int]  # across, in the unit of the widths; and the layer, from the top
Item = str | tuple[Arc, int]  # a node, or where an arc passes through a layer
Neighbours = dict[Item, list[Item]]


class Layout(NamedTuple):
    nodes: dict[str, Point]
    bends: dict[Arc, list[Point]]


def layered(dag: Dag, widths: Mapping[str, float]) -> Layout:
    """Nodes do not overlap, and an arc has a place of its own in each layer that it passes."""
    depth = _depths(dag)
    bend = sum(depth[b] - depth[a] - 1 for a, b in dag.arcs) <= MOST_BENDS
    passes: dict[Arc, list[Item]] = {
        (a, b): [((a, b), i) for i in range(depth[a] + 1, depth[b])] if bend else []
        for a, b in dag.arcs
    }
    rows: list[list[Item]] = [[] for _ in range(max(depth.values()) + 1)]
    room: dict[Item, float] = {}
    for node in dag.nodes:
        rows[depth[node]].append(node)
        room[node] = widths[node] + NODE_GAP
    above: Neighbours = {}
    below: Neighbours = {}
    for (a, b), items in passes.items():
        for layer, item in enumerate(items, depth[a] + 1):
            rows[layer].append(item)
            room[item] = BEND_WIDTH
        for upper, lower in pairwise([a, *items, b]):
            above.setdefault(lower, []).append(upper)
            below.setdefault(upper, []).append(lower)

    x: dict[Item, float] = {}
    for row in rows:
        _place(row, dict.fromkeys(row, 0.0), room, x)
    both = {item: above.get(item, []) + below.get(item, []) for item in room}
    for neighbours, step in [(above, 1), (below, -1)] * SWEEPS + [(both, 1)] * 2:
        for row in rows[::step]:
            wish = {item: fmean([x[i] for i in neighbours.get(item) or [item]]) for item in row}
            row.sort(key=wish.__getitem__)
            _place(row, wish, room, x)

    left = min(x.values())
    return Layout(
        {node: (x[node] - left, depth[node]) for node in dag.nodes},
        {
            arc: [(x[item] - left, layer) for layer, item in enumerate(items, depth[arc[0]] + 1)]
            for arc, items in passes.items()
        },
    )


def _depths(dag: Dag) -> dict[str, int]:
    """Each node below its parents, and then next to its children if that shortens the arcs."""
    order, depth = topological_order(dag), dict[str, int]()
    for node in order:
        depth[node] = max((depth[parent] + 1 for parent in dag.parents[node]), default=0)
    for node in reversed(order):
        if len(dag.children[node]) > len(dag.parents[node]):
            depth[node] = min(depth[child] for child in dag.children[node]) - 1
    return depth


def _place(
    row: list[Item], wish: Mapping[Item, float], room: Mapping[Item, float], x: dict[Item, float]
) -> None:
    """Put the row, in its order, as near to the wishes as room allows (pool adjacent violators)."""
    offsets = [0.0, *accumulate((room[a] + room[b]) / 2 for a, b in pairwise(row))]
    pools: list[tuple[float, int]] = []  # runs of items that touch: their summed wish, their number
    for item, offset in zip(row, offsets, strict=False):
        total, count = wish[item] - offset, 1
        while pools and pools[-1][0] / pools[-1][1] > total / count:
            more, others = pools.pop()
            total, count = total + more, count + others
        pools.append((total, count))
    shifts = (total / count for total, count in pools for _ in range(count))
    x.update((item, a + b) for item, a, b in zip(row, offsets, shifts, strict=False))
