"""The field's definitions, written out slowly for tests to compare with."""

import random
from itertools import combinations

import networkx as nx

from tests.support import digraph


def shuffled(nodes, seed):
    return random.Random(f"order {seed}").sample(nodes, len(nodes))


def split(nodes, seed):
    """Disjoint sets X, Y and Z. The first two are not empty."""
    rng = random.Random(f"sets {seed}")
    x, y, *others = rng.sample(nodes, len(nodes))
    sets = [x], [y], [], []
    for node in others:
        rng.choices(sets, weights=[1, 1, 4, 4])[0].append(node)
    return sets[:3]


def independences(dag):
    """Every `({x, y}, Z)` for which Z separates x from y."""
    graph = digraph(dag)
    return {
        (frozenset([x, y]), frozenset(given))
        for x, y in combinations(dag.nodes, 2)
        if not (graph.has_edge(x, y) or graph.has_edge(y, x))
        for size in range(len(dag.nodes) - 1)
        for given in combinations([node for node in dag.nodes if node not in (x, y)], size)
        if nx.is_d_separator(graph, {x}, {y}, set(given))
    }


def pattern(arcs):
    """The skeleton and the v-structures, which equivalent DAGs share (Verma and Pearl)."""
    skeleton = frozenset(map(frozenset, arcs))
    colliders = {(frozenset([a, b]), c) for (a, c), (b, d) in combinations(arcs, 2) if c == d}
    return skeleton, frozenset(v for v in colliders if v[0] not in skeleton)


def assert_active(route, dag, sources, targets, given):
    """The route lies in the DAG, joins the two sets, and has just its colliders in `given`."""
    nodes, marks = route.nodes, route.marks
    assert nodes[0] in sources and nodes[-1] in targets
    edges = {
        "->": dag.arcs,
        "<-": [arc[::-1] for arc in dag.arcs],
        "<->": [*dag.bidirected, *(pair[::-1] for pair in dag.bidirected)],
    }
    for a, mark, b in zip(nodes[:-1], marks, nodes[1:], strict=True):
        assert (a, b) in edges[mark]
    for before, node, after in zip(marks[:-1], nodes[1:-1], marks[1:], strict=True):
        assert (before.endswith(">") and after.startswith("<")) == (node in given)
