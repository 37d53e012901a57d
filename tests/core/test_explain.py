"""Why this arc, ask, review, and who costs what."""

import random
from itertools import permutations

import networkx as nx
import pytest

from consensus_dag import (
    Dag,
    InputError,
    ask_independence,
    explain_arc,
    find_consensus,
    input_costs,
    reversible_arcs,
    review_candidate,
)
from consensus_dag.api.costs import costs_in_turn
from consensus_dag.explain.review import review
from consensus_dag.model.mdi import consensus_for
from consensus_dag.model.panel import switched_off
from consensus_dag.search import result_for_order
from tests.definitions import assert_active, independences, pattern, shuffled, split
from tests.support import count_parameters, digraph, map_by_definition, random_dag, random_panel

CHAINS = ["J -> I -> K -> L", "I -> J -> L -> K"]


def test_an_arc_is_forced_by_the_inputs_whose_maps_have_it():
    for seed in range(60):
        panel = random_panel(seed)
        order = shuffled(panel.nodes, seed)
        consensus = consensus_for(panel, order)
        inputs = {graph.name: graph for graph in panel.dags}
        maps = {name: map_by_definition(graph, order) for name, graph in inputs.items()}
        for arc in consensus.arcs:
            reason = explain_arc(panel, arc, consensus=consensus)
            x, y, given = vars(reason.statement).values()
            assert [v.dag for v in reason.forced_by] == [n for n in maps if arc in maps[n].arcs]
            thinned = nx.restricted_view(digraph(consensus), [], [arc])
            assert x + y == arc and nx.is_d_separator(thinned, set(x), set(y), set(given))
            for verdict in reason.forced_by:
                assert_active(verdict.route, inputs[verdict.dag], x, y, given)


def test_a_reason_reads_as_sentences():
    reason = explain_arc("A -> C <- B", ("A", "B"), consensus="A -> C -> B; A -> B")
    assert str(reason).splitlines() == [
        "Without A -> B, the consensus would claim that A is independent of B given C.",
        '  "DAG 1" denies that: its route A -> C <- B is active.',
        "An equivalent DAG has this arc reversed.",
    ]
    assert not explain_arc("A -> C <- B", ("A", "C")).reversible


@pytest.mark.parametrize(
    ("arc", "consensus", "message"),
    [
        (("A", "X"), None, 'The arc names "X"'),
        (("C", "A"), None, "no arc C -> A. It has A -> C"),
        (("A", "B"), None, "no arc A -> B"),
        ("AC", None, "must be a pair"),
        (("A", "C"), "A -> C", "no consensus of the inputs"),
    ],
)
def test_a_bad_arc_is_refused(arc, consensus, message):
    with pytest.raises(InputError, match=message):
        explain_arc("A -> C <- B", arc, consensus=consensus)


def test_reversible_arcs_are_those_that_an_equivalent_dag_turns():
    for seed in range(80):
        graph = random_dag(random.Random(seed), list("ABCDE"), density=0.3 + seed % 6 / 10)
        wanted, turned = pattern(graph.arcs), set()
        for order in permutations(graph.nodes):
            arcs = [tuple(sorted(arc, key=order.index)) for arc in graph.arcs]
            if pattern(arcs) == wanted:
                turned |= set(graph.arcs) - set(arcs)
        assert set(reversible_arcs(graph)) == turned, seed


def test_ask_gives_each_verdict_and_a_route_for_each_no():
    kinds = set()
    for seed in range(300):
        panel = random_panel(seed, least=3)
        consensus = consensus_for(panel, shuffled(panel.nodes, seed))
        sets = split(panel.nodes, seed)
        answer = ask_independence(panel, *sets, consensus=consensus)
        verdicts = [*answer.inputs, answer.consensus]
        for verdict, graph in zip(verdicts, [*panel.dags, consensus], strict=True):
            assert verdict.independent == nx.is_d_separator(digraph(graph), *map(set, sets))
            if not verdict.independent:
                assert_active(verdict.route, graph, *sets)
        assert answer.shared == all(verdict.independent for verdict in answer.inputs)
        assert answer.lost == ("cannot show" in answer.summary)
        kinds.add((answer.shared, answer.consensus.independent, answer.lost))
    assert kinds == {(True, True, False), (True, False, True), (False, False, False)}


def test_an_optimum_of_theorem_1_shows_only_one_of_two_shared_independences():
    questions = [("J", "K", ["I", "L"]), ("I", "L", ["J", "K"])]
    answers = [ask_independence(CHAINS, *sets) for sets in questions]
    assert all(answer.shared for answer in answers)
    assert sorted(answer.lost for answer in answers) == [False, True]


@pytest.mark.parametrize(
    ("sets", "message"),
    [
        (("I", "Q"), 'Y names "Q"'),
        (("I", "J", "Q"), 'Z names "Q"'),
        (([], "J"), "X is empty"),
        (("I", ["I", "J"]), 'X and Y both hold "I"'),
        (("I", "J", "I"), 'X and Z both hold "I"'),
        (("I", "J", "J"), 'Y and Z both hold "J"'),
    ],
)
def test_a_bad_question_is_refused(sets, message):
    with pytest.raises(InputError, match=message):
        ask_independence(CHAINS, *sets)


def test_a_review_says_how_to_make_a_candidate_a_minimal_i_map():
    verdicts = set()
    for seed in range(80):
        panel = random_panel(seed, most=5)
        candidate = random_dag(random.Random(-seed), list(panel.nodes), density=0.7)
        found = review_candidate(candidate, panel)
        claims = independences(candidate)
        assert found.valid == all(claims <= independences(graph) for graph in panel.dags)
        assert found.valid == (found.denial is None) == (not found.lacking)
        mended = {*candidate.arcs, *found.lacking} - set(found.spare)
        assert mended == {a for g in panel.dags for a in map_by_definition(g, found.order).arcs}
        assert found.parameters == count_parameters(candidate.arcs, panel.states)
        assert found.mended_parameters == count_parameters(mended, panel.states)
        verdicts.add((found.valid, bool(found.spare)))
    assert len(verdicts) == 4


def test_a_consensus_with_one_arc_taken_out_lacks_one_arc():
    for seed in range(100):
        panel = random_panel(seed, most=9)
        order = shuffled(panel.nodes, seed)
        arcs = consensus_for(panel, order).arcs
        for arc in arcs[::3]:
            candidate = Dag(other for other in arcs if other != arc)
            assert review(panel, candidate, order).lacking == (arc,), seed
            assert len(review(panel, candidate).lacking) == 1, seed


def test_no_other_order_mends_a_candidate_with_fewer_arcs():
    for seed in range(100):
        panel = random_panel(seed, most=6, least=5)
        candidate = random_dag(random.Random(-seed), list(panel.nodes), density=0.45)
        fewest = min(
            len(set(consensus_for(panel, order).arcs) - set(candidate.arcs))
            for order in nx.all_topological_sorts(digraph(candidate))
        )
        assert len(review(panel, candidate).lacking) == fewest, seed


def test_a_candidate_with_an_unknown_variable_is_refused():
    with pytest.raises(InputError, match='"Q"'):
        review_candidate("I -> Q", CHAINS)


def test_a_candidate_is_checked_without_its_hidden_causes():
    with pytest.warns(UserWarning, match="without I <-> J"):
        assert review_candidate("I <-> J; K -> L", CHAINS) == review_candidate("K -> L", CHAINS)


def test_the_cost_of_an_input_is_what_leaving_it_out_saves():
    costs = input_costs(["A -> B; C; D", "A -> B; C; D", "{A B C} -> D"])
    assert [(c.dag, c.parameters, c.saving, c.optimal) for c in costs] == [
        ("DAG 1", 12, 0, True),
        ("DAG 2", 12, 0, True),
        ("DAG 3", 5, 7, True),
    ]


def test_with_a_pinned_order_the_costs_are_for_that_order():
    costs = input_costs("order: C, A, B; dag { A -> C <- B } dag { A; B; C }")
    assert [(c.parameters, c.saving, c.optimal) for c in costs] == [(3, 4, True), (7, 0, False)]


def test_leaving_an_input_out_is_never_worse_even_before_the_search():
    for seed in range(30):
        panel = random_panel(seed, most=14)
        full = result_for_order(panel, shuffled(panel.nodes, seed))
        if len(panel.dags) > 1:
            rest = find_consensus(switched_off(panel, panel.names[:1]), order=full.order)
            assert next(costs_in_turn(full)).parameters <= rest.parameters <= full.parameters


def test_the_only_input_cannot_be_left_out():
    with pytest.raises(InputError, match="only one DAG"):
        input_costs("A -> B")
