"""Helpers for all tests: panels from text, seeded random panels, and independent oracles."""

import math
import random
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest

from consensus_dag.formats import assemble, read_document
from consensus_dag.model.dag import Dag
from consensus_dag.model.panel import make_panel

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="needs the sample folder ../shared")


def panel(text):
    return assemble([read_document(text)])


def dag(text):
    (only,) = panel(text).dags
    return only


def random_dag(rng, nodes, density=0.3, hidden=0):
    order = rng.sample(nodes, len(nodes))
    pairs = list(combinations(order, 2))
    arcs = [pair for pair in pairs if rng.random() < density]
    return Dag(arcs, nodes=nodes, bidirected=rng.sample(pairs, min(hidden, len(pairs))))


def random_panel(seed, most=6, least=1):
    """Mixed and single states, hidden causes, empty and complete DAGs, disconnected parts."""
    rng = random.Random(seed)
    nodes = [f"v{i}" for i in range(rng.randint(least, most))]
    densities = rng.choice([[0.15, 0.25], [0.2, 0.35], [0.3, 0.5], [0, 0.1, 0.3, 0.6, 1]])
    hidden = rng.choice([[0], [0], [0, 1, 2, 4]])
    dags = [
        random_dag(rng, nodes, rng.choice(densities), rng.choice(hidden))
        for _ in range(rng.randint(1, 4))
    ]
    counts = rng.choice([[2], [2, 3], [2, 3, 4, 9], [1, 2, 3]])
    return make_panel(dags, {node: rng.choice(counts) for node in nodes})


def digraph(graph):
    """The networkx graph of a `Dag`, with a node for each hidden cause."""
    result = nx.DiGraph(list(graph.arcs))
    result.add_nodes_from(graph.nodes)
    result.add_edges_from((pair, end) for pair in graph.bidirected for end in pair)
    return result


def parents_by_definition(graph, node, earlier):
    """The earlier nodes that the others do not separate from `node` in a networkx graph."""
    earlier = set(earlier)
    return {u for u in earlier if not nx.is_d_separator(graph, {u}, {node}, earlier - {u})}


def map_by_definition(graph, order):
    whole = digraph(graph)
    families = {v: parents_by_definition(whole, v, order[:i]) for i, v in enumerate(order)}
    return Dag([(u, v) for v in order for u in sorted(families[v])], nodes=order)


def count_parameters(arcs, states):
    return sum(
        (states[node] - 1) * math.prod(states[u] for u, v in set(arcs) if v == node)
        for node in states
    )
