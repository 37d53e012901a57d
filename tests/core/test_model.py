"""The model, held to its definitions. networkx is the oracle."""

import random
from itertools import combinations, pairwise, product

import networkx as nx
import pytest

from consensus_dag.model.dag import Dag, find_cycle, parameters, topological_order
from consensus_dag.model.errors import CycleError, InputError
from consensus_dag.model.extension import consistent_extension
from consensus_dag.model.mdi import consensus_for, mdi_map
from consensus_dag.model.panel import checked_order, make_panel
from consensus_dag.model.prose import digits
from consensus_dag.model.separation import active_route
from consensus_dag.model.verify import find_denial
from tests.definitions import assert_active, independences, pattern, shuffled, split
from tests.support import (
    count_parameters,
    dag,
    digraph,
    map_by_definition,
    random_dag,
    random_panel,
)


def test_turning_one_arm_of_a_collider_joins_its_parents():
    assert mdi_map(dag("A -> C <- B"), ["A", "C", "B"]) == dag("A -> C -> B; A -> B")


def test_a_hidden_cause_joins_its_ends_and_is_not_shown():
    assert mdi_map(dag("A -> B <-> C"), ["A", "B", "C"]) == dag("A -> B -> C; A -> C")


def test_the_mdi_map_meets_its_definition():
    for seed in range(150):
        panel = random_panel(seed, most=8)
        order = shuffled(panel.nodes, seed)
        assert mdi_map(panel.dags[0], order) == map_by_definition(panel.dags[0], order), seed


def test_the_consensus_for_an_order_is_an_i_map_that_can_spare_no_arc():
    for seed in range(40):
        panel = random_panel(seed, most=5)
        shared = set.intersection(*map(independences, panel.dags))
        consensus = consensus_for(panel, shuffled(panel.nodes, seed))
        assert independences(consensus) <= shared, seed
        assert parameters(consensus, panel.states) == count_parameters(consensus.arcs, panel.states)
        for arc in consensus.arcs:
            assert not independences(Dag(set(consensus.arcs) - {arc}, nodes=panel.nodes)) <= shared


def test_a_route_is_found_just_when_sets_are_not_separated_and_it_is_active():
    verdicts = set()
    for seed in range(600):
        graph = random_panel(seed, most=9, least=2).dags[0]
        x, y, given = split(graph.nodes, seed)
        route = active_route(graph, x, y, given)
        assert (route is None) == nx.is_d_separator(digraph(graph), set(x), set(y), set(given))
        verdicts.add(route is None)
        if route:
            assert_active(route, graph, x, y, given)
    assert verdicts == {True, False}


def test_a_route_goes_down_to_an_observed_descendant_of_a_collider_and_back():
    route = active_route(dag("A -> C <- B; C -> D"), ["A"], ["B"], ["D"])
    assert str(route) == "A -> C -> D <- C <- B"


def test_the_verifier_says_no_just_when_a_claim_is_not_shared_and_gives_a_witness():
    verdicts = set()
    for seed in range(100):
        panel = random_panel(seed, most=5)
        candidate = random_dag(random.Random(-seed), list(panel.nodes), density=0.7)
        denial = find_denial(candidate, panel.dags)
        claims = independences(candidate)
        assert (denial is None) == all(claims <= independences(one) for one in panel.dags), seed
        verdicts.add(denial is None)
        if denial:
            assert (frozenset([denial.x, denial.y]), frozenset(denial.given)) in claims
            (denier,) = (one for one in panel.dags if one.name == denial.dag)
            assert_active(denial.route, denier, [denial.x], [denial.y], denial.given)
    assert verdicts == {True, False}


def test_an_extension_is_found_just_when_some_directions_make_no_cycle_or_new_v_structure():
    verdicts = set()
    for seed in range(300):
        rng = random.Random(seed)
        drawn = random_dag(rng, list("ABCDEF"), density=0.45)
        loose = [arc[:: rng.choice([1, -1])] for arc in drawn.arcs if rng.random() < 0.6][:6]
        fixed = [arc for arc in drawn.arcs if arc not in loose and arc[::-1] not in loose]
        skeleton = pattern(drawn.arcs)[0]
        wanted = skeleton, {v for v in pattern(fixed)[1] if v[0] not in skeleton}
        choices = ([*fixed, *turned] for turned in product(*((e, e[::-1]) for e in loose)))
        valid = [
            set(arcs)
            for arcs in choices
            if pattern(arcs) == wanted and nx.is_directed_acyclic_graph(nx.DiGraph(arcs))
        ]
        verdicts.add(bool(valid))
        if valid:
            assert set(consistent_extension(Dag(fixed, nodes=drawn.nodes), loose).arcs) in valid
        else:
            with pytest.raises(InputError, match="no consistent extension"):
                consistent_extension(Dag(fixed, nodes=drawn.nodes), loose)
    assert verdicts == {True, False}


def test_a_cycle_is_found_just_when_there_is_one():
    for seed in range(200):
        rng = random.Random(seed)
        arcs = [pair for pair in product("ABCDE", repeat=2) if rng.random() < 0.12]
        cycle = find_cycle(arcs)
        assert bool(cycle) != nx.is_directed_acyclic_graph(nx.DiGraph(arcs))
        assert set(pairwise(cycle)) <= set(arcs) and cycle[:1] == cycle[-1:]


def test_a_dag_refuses_a_cycle_and_spells_it_out():
    with pytest.raises(CycleError, match="A -> B -> A"):
        Dag([("A", "B"), ("B", "A")])


def test_a_long_chain_needs_no_recursion():
    nodes = [f"v{i}" for i in range(3000)]
    chain = Dag(pairwise(nodes))
    assert topological_order(chain, nodes[::-1]) == tuple(nodes)
    assert len(active_route(chain, nodes[:1], nodes[-1:]).nodes) == 3000


def test_counts_are_exact_past_the_cap_on_digits():
    parents = [f"v{i}" for i in range(800)]
    states = {**dict.fromkeys(parents, 10**6), "sink": 2}
    count = parameters(Dag((parent, "sink") for parent in parents), states)
    assert digits(count) == "1" + str(800 * 999_999).zfill(4800)


def test_a_variable_that_one_dag_lacks_is_isolated_in_it():
    first, second = make_panel([dag("A -> B"), dag("B -> C")]).dags
    assert (first, second) == (dag("A -> B; C"), dag("A; B -> C"))


def test_an_order_must_name_each_variable_once():
    with pytest.raises(InputError, match=r'names "X".*repeats "A".*misses "B"'):
        checked_order(["A", "A", "X"], ["A", "B"])


def test_dags_are_equal_whatever_the_order_of_their_arcs():
    arcs = list(combinations("ABC", 2))
    assert {Dag(arcs)} == {Dag(arcs[::-1], name="other")} != {Dag(arcs[1:])}
