"""Theorem 2: the reduction from feedback arc set."""

from itertools import pairwise

import networkx as nx
import pytest

from consensus_dag import (
    InputError,
    count_parameters,
    feedback_arc_set,
    find_consensus,
    reduction_panel,
)
from consensus_dag.paper.reduction import reduction_for
from tests.definitions import shuffled
from tests.support import dag


def is_acyclic_without(graph, arcs):
    return nx.is_directed_acyclic_graph(nx.restricted_view(graph, [], arcs))


def test_one_arc_gives_the_papers_three_dags():
    panel = reduction_panel("V -> W")
    arcs = [{(a[0], b[0]) for a, b in graph.arcs} for graph in panel.dags]
    drawn = ["{V A} -> B -> C; {D G} -> E -> F -> W", "B -> C <- F", "C -> F <- E"]
    assert arcs == [set(dag(text).arcs) for text in drawn]
    states = {node[0]: count for node, count in panel.states.items()}
    assert states == {**dict.fromkeys("VWADG", 9), **dict.fromkeys("BEF", 2), "C": 3}


@pytest.mark.parametrize(
    ("arcs", "nodes", "first", "optimum", "fewest"),
    [
        (["ab"], 9, 216, 226, 0),
        (["ab", "ba"], 16, 416, 438, 1),
        (["ab", "bc", "ac"], 24, 632, 662, 0),
        (["ab", "bc", "ca"], 24, 624, 656, 1),
        (["aa"], 8, 208, 220, 1),
    ],
)
def test_an_optimal_consensus_gives_a_smallest_feedback_arc_set(
    arcs, nodes, first, optimum, fewest
):
    graph = nx.DiGraph(map(tuple, arcs))
    panel = reduction_panel(graph)
    assert (len(panel.nodes), count_parameters(panel.dags[0], states=panel.states)) == (
        nodes,
        first,
    )
    best = find_consensus(panel)
    assert (best.parameters, best.optimal) == (optimum, True)
    assert optimum == first + 10 * len(arcs) + 2 * fewest
    assert optimum == reduction_for(graph.edges).base + 2 * fewest
    feedback = feedback_arc_set(graph, best)
    assert len(feedback) == fewest and is_acyclic_without(graph, feedback)


def test_any_consensus_gives_a_feedback_arc_set_on_the_callers_own_nodes():
    for seed in range(10):
        graph = nx.gnm_random_graph(4, 6, seed=seed, directed=True)
        panel = reduction_panel(graph)
        feedback = feedback_arc_set(graph, find_consensus(panel, order=shuffled(panel.nodes, seed)))
        assert set(feedback) <= set(graph.edges) and is_acyclic_without(graph, feedback)


def test_new_nodes_never_take_a_name_that_is_in_use():
    panel = reduction_panel("a_b -> c; a -> b_c; A_a_b_c")
    assert len(panel.nodes) == 5 + 2 * 7


def test_an_undirected_edge_is_a_cycle_of_two():
    assert reduction_panel("a -- b") == reduction_panel("a -> b -> a")


def test_what_cannot_be_reduced_is_refused():
    with pytest.raises(InputError, match="exactly one graph"):
        reduction_panel("dag { a } dag { b }")
    with pytest.raises(InputError, match="more than 5,000 variables in the reduction"):
        reduction_panel(nx.DiGraph(pairwise(range(700))))
    with pytest.raises(InputError, match="no consensus of the reduction"):
        feedback_arc_set("a -> b", "a -> b")
