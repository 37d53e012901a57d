"""Adjustment by its definition, path by path and DAG by DAG, and seeded panels to try it on."""

import random
from itertools import combinations, pairwise, product

import networkx as nx

from consensus_dag.adjusting.roles import Roles
from consensus_dag.model.dag import Dag, find_cycle
from consensus_dag.model.drawing import Drawing
from consensus_dag.model.equivalence import reversible_arcs
from consensus_dag.model.panel import Panel
from tests.definitions import pattern


def subsets(nodes):
    return [frozenset(s) for size in range(len(nodes) + 1) for s in combinations(nodes, size)]


def minimal(sets):
    return {one for one in sets if not any(other < one for other in sets)}


def dags_of(drawing):
    """The networkx graph, hidden causes included, of each DAG that a drawing stands for."""
    for turned in product([1, -1], repeat=len(drawing.undirected)):
        arcs = [*drawing.arcs, *(e[::t] for e, t in zip(drawing.undirected, turned, strict=True))]
        made = pattern(arcs)[1]
        drawn = all((end, node) in drawing.arcs for ends, node in made for end in ends)
        if drawn and not find_cycle(arcs):
            graph = nx.DiGraph(arcs)
            graph.add_nodes_from(drawing.nodes)
            graph.add_edges_from((pair, end) for pair in drawing.bidirected for end in pair)
            yield graph


def valid_sets(graph, roles, candidates):
    """The candidates that hold nothing forbidden and block each proper path that is not causal."""
    exposure, outcome, _ = roles
    below = {node: {node, *nx.descendants(graph, node)} for node in graph}
    uncaused = nx.DiGraph([(a, b) for a, b in graph.edges if b not in exposure])
    forbidden, biasing = set(), []
    for source in exposure:
        others = graph.subgraph(set(graph) - set(exposure) | {source}).to_undirected()
        for path in (p for end in outcome for p in nx.all_simple_paths(others, source, end)):
            if all(graph.has_edge(*arc) for arc in pairwise(path)):
                forbidden |= {path[1], *nx.descendants(uncaused, path[1])}
            else:
                trios = zip(path, path[1:], path[2:], strict=False)
                colliders = {v for a, v, b in trios if {a, b} <= set(graph.pred[v])}
                biasing.append((set(path) - colliders, [below[node] for node in colliders]))
    return {
        given
        for given in candidates
        if not given & forbidden
        and all(given & plain or not all(map(given.__and__, opens)) for plain, opens in biasing)
    }


def accepted(drawing, roles, candidates):
    """The candidates that are valid in the input, or None if it is to be left out."""
    if not {*roles.exposure, *roles.outcome} <= set(drawing.nodes):
        return None
    each = [valid_sets(graph, roles, candidates) for graph in dags_of(drawing)]
    return set.intersection(*each) if each else None


def random_drawing(rng, order, name):
    """A DAG, a CPDAG, a CPDAG with more edges directed, or any graph with undirected edges."""
    order = [node for node in order if rng.random() > 0.03]
    if rng.random() < 0.4:
        order.insert(rng.randrange(len(order)), order.pop())
    pairs, density = list(combinations(order, 2)), rng.choice([0.25, 0.4, 0.55])
    arcs = [pair for pair in pairs if rng.random() < density]
    loose = reversible_arcs(Dag(arcs))
    pool, share = rng.choice([(loose, 0), (loose, 0), (loose, 1), (loose, 0.6), (arcs, 0.3)])
    undirected = tuple(arc for arc in pool if rng.random() < share)[:5]
    hidden = rng.sample(pairs, min(len(pairs), rng.choice([0, 0, 0, 1, 2])))
    directed = tuple(arc for arc in arcs if arc not in undirected)
    return Drawing(name, tuple(order), directed, undirected, tuple(hidden))


def random_question(seed):
    """A panel whose graphs roughly agree on the causal order, and roles that mostly follow it."""
    rng = random.Random(seed)
    order = rng.sample("ABCDEF", rng.choice([5, 6, 6]))
    drawings = tuple(random_drawing(rng, order, f"g{i}") for i in range(rng.randint(1, 4)))
    causes, effects = rng.choice([(1, 1), (1, 1), (1, 1), (2, 1), (1, 2), (2, 2)])
    named = sorted(rng.sample(order[rng.randrange(2) :], causes + effects), key=order.index)
    latent = tuple(node for node in order if node not in named and rng.random() < 0.1)
    panel = Panel(tuple(order), dict.fromkeys(order, 2), drawings=drawings)
    return panel, Roles(tuple(named[:causes]), tuple(named[causes:]), latent)
