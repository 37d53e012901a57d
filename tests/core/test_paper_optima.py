"""Theorem 1, and all non-equivalent optima."""

from collections import Counter
from itertools import combinations, pairwise, permutations

import pytest

from consensus_dag import Dag, InputError, all_optima, check_consensus
from consensus_dag.model.mdi import consensus_for
from consensus_dag.paper.independences import count_independences
from consensus_dag.paper.optima import find_optima
from tests.definitions import independences, pattern
from tests.support import count_parameters, dag, map_by_definition, panel, random_panel

THEOREM_1 = "dag { J -> I -> K -> L } dag { I -> J -> L -> K }"


def cheapest(candidates, states):
    counts = {graph: count_parameters(graph.arcs, states) for graph in candidates}
    least = min(counts.values())
    return least, [graph for graph, count in counts.items() if count == least]


def copies(count):
    """Theorem 1 side by side with itself: each copy doubles the number of classes."""
    chains = ([f"{node}{i}" for node in nodes] for i in range(count) for nodes in ("JIKL", "IJLK"))
    arcs = [list(pairwise(chain)) for chain in chains]
    return [Dag(arc for part in arcs[side::2] for arc in part) for side in (0, 1)]


def test_theorem_1_has_twenty_optimal_dags_of_11_parameters_in_two_classes_of_ten():
    inputs = panel(THEOREM_1)
    every = (
        Dag(arc for graph in inputs.dags for arc in map_by_definition(graph, order).arcs)
        for order in permutations(inputs.nodes)
    )
    least, optimal = cheapest(every, inputs.states)
    classes = Counter(pattern(graph.arcs) for graph in optimal)
    assert (least, len(optimal), list(classes.values())) == (11, 20, [10, 10])

    found = all_optima(THEOREM_1)
    assert found.complete and [c.parameters for c in found.consensuses] == [11, 11]
    assert {pattern(c.dag.arcs) for c in found.consensuses} == set(classes)
    drawn = ["I -> {J K L}; L -> {J K}", "K -> {I J L}; J -> {I L}"]
    assert {pattern(dag(text).arcs) for text in drawn} == set(classes)


def test_the_optima_are_those_of_all_orders():
    several = 0
    for seed in range(150):
        inputs = random_panel(seed, most=5, least=1 if seed < 20 else 4)
        every = (consensus_for(inputs, order) for order in permutations(inputs.nodes))
        least, optimal = cheapest(every, inputs.states)
        classes = {pattern(graph.arcs) for graph in optimal}
        found = find_optima(inputs)
        assert found.complete and found.parameters == least, seed
        assert Counter(pattern(o.dag.arcs) for o in found.classes) == Counter(classes), seed
        assert all(o.dag in optimal for o in found.classes)
        counts = [o.independences for o in found.classes]
        assert counts == sorted(counts, reverse=True)
        capped = find_optima(inputs, most=1)
        assert len(capped.classes) == 1 and capped.complete == (len(classes) == 1)
        several += len(classes) > 1
    assert several >= 10


@pytest.mark.parametrize(
    ("most", "listed", "complete"), [(3, 3, 0), (7, 7, 0), (8, 8, 1), (9, 8, 1)]
)
def test_the_cap_is_stated_just_when_it_cuts_the_list(most, listed, complete):
    found = all_optima(copies(3), most=most)
    assert len({pattern(c.dag.arcs) for c in found.consensuses}) == listed
    assert found.complete == complete
    for consensus in found.consensuses:
        assert (consensus.parameters, consensus.optimal, consensus.independences) == (
            33,
            True,
            None,
        )
        assert check_consensus(consensus, copies(3)) is None


def test_a_panel_whose_orders_all_tie_has_one_class():
    nodes = [f"v{i}" for i in range(12)]
    for graph in (Dag(nodes=nodes), Dag(combinations(nodes, 2))):
        (only,) = all_optima(graph).consensuses
        assert pattern(only.dag.arcs) == pattern(graph.arcs)


def test_independences_are_counted_as_stated():
    for seed in range(60):
        inputs = random_panel(seed, most=7)
        graph = Dag(inputs.dags[0].arcs, nodes=inputs.nodes)
        assert count_independences(graph) == len(independences(graph)), seed
    (empty,) = all_optima(Dag(nodes="ABCDEFGHIJ")).consensuses
    assert empty.independences == 45 * 2**8


def test_a_route_that_zigzags_through_many_colliders_is_followed():
    zigzag = dag("A -> B <- C -> D <- E -> F <- G -> H")
    assert count_independences(zigzag) == len(independences(zigzag))


def test_limits_are_refused_clearly():
    with pytest.raises(InputError, match="at most 12 variables, but there are 16"):
        all_optima(copies(4))
    with pytest.raises(InputError, match="from 1 up"):
        all_optima(THEOREM_1, most=0)
