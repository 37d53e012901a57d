"""Construct β, Methods A, B, A2 and B2, the baselines and G2H."""

import random
from itertools import combinations, pairwise

import networkx as nx
import pytest

from consensus_dag import (
    Dag,
    InputError,
    construct_beta,
    cover_and_reverse,
    g2h_steps,
    mdi_map,
    mdi_steps,
    pseudocode,
)
from consensus_dag.model.dag import topological_order
from consensus_dag.model.mdi import consensus_for
from consensus_dag.paper.runs import METHODS, PROCEDURES, map_run
from consensus_dag.paper.steps import outcome, recorded
from tests.definitions import assert_active, independences, shuffled
from tests.support import count_parameters, dag, map_by_definition, random_dag, random_panel

REVERSING = ["A", "B", "A2", "B2"]
G, ALPHA = dag("I -> K <- J; J -> L -> M"), "MIKJL"
MAP = "I -> J; I -> K; J -> L; K -> J; M -> J; M -> K; M -> L"


def operations(arcs, step):
    """The arcs after each single change of a step. A reversed arc must be covered."""
    for arc in step.added:
        assert arc not in arcs
        yield (arcs := arcs | {arc})
    if step.reversed:
        tail, head = step.reversed
        assert {a for a, b in arcs if b == head} == {a for a, b in arcs if b == tail} | {tail}
        yield (arcs := arcs - {(tail, head)} | {(head, tail)})
    for arc in step.removed:
        assert arc in arcs
        yield (arcs := arcs - {arc})


def test_the_corrected_construct_beta_takes_the_sinks_that_come_last_in_alpha():
    steps = mdi_steps(G, ALPHA)
    sinks = [s.focus[0] for s in steps if (s.procedure, s.line) == ("construct-beta", 3)]
    assert sinks == list("KIMLJ")
    assert construct_beta(G, ALPHA) == list("JLMIK")


@pytest.mark.parametrize("method", METHODS)
def test_every_method_is_right_on_the_counterexample(method):
    assert mdi_map(G, ALPHA, method=method) == dag(MAP)


@pytest.mark.parametrize("method", REVERSING)
def test_the_original_construct_beta_leaves_a_surplus_arc(method):
    assert construct_beta(G, ALPHA, sinks="MLKJI") == list("IJKLM")
    assert mdi_map(G, ALPHA, method=method, sinks="MLKJI") == dag(f"{MAP}; M -> I")
    assert mdi_map(G, ALPHA, method=method, sinks="KIMLJ") == dag(MAP)


@pytest.mark.parametrize("method", ["A", "B"])
def test_the_original_method_makes_the_papers_steps_1_to_12(method):
    steps = list(mdi_steps(G, ALPHA, method=method, sinks="MLKJI"))
    building = [s for s in steps if s.procedure == "construct-beta-original"]
    betas = ["".join(s.beta) for s in building if s.line in (2, 9)]
    assert betas == ["", "M", "LM", "KLM", "JKLM", "IJKLM"]
    assert building[-1].beta == tuple("IJKLM")
    moves = [
        (["".join(arc) for arc in step.added], "".join(step.reversed), "".join(swap.beta))
        for step, swap in pairwise(steps)
        if step.reversed
    ]
    assert moves == [
        (["IJ"], "JK", "IKJLM"),
        (["JM"], "LM", "IKJML"),
        (["IM", "KM"], "JM", "IKMJL"),
        ([], "KM", "IMKJL"),
        ([], "IM", "MIKJL"),
    ]


def test_all_methods_meet_the_definition():
    for seed in range(200):
        graph = random_panel(seed, most=8).dags[0]
        order = shuffled(graph.nodes, seed)
        wanted, states = map_by_definition(graph, order), dict.fromkeys(order, 2)
        for method in METHODS:
            assert outcome(map_run(graph, order, states, method)) == wanted, (seed, method)


def test_the_methods_agree_on_larger_dags_with_hidden_causes():
    for seed in range(20):
        nodes = [f"v{i}" for i in range(24)]
        graph = random_dag(random.Random(seed), nodes, density=0.08, hidden=seed % 4)
        maps = {mdi_map(graph, nodes, method=method) for method in METHODS[:-1]}
        assert len(maps) == 1, seed


def test_the_original_method_always_gives_an_i_map():
    for seed in range(60):
        graph = random_panel(seed, most=8).dags[0]
        order = shuffled(graph.nodes, seed)
        sinks = topological_order(graph, shuffled(graph.nodes, -seed))[::-1]
        found = mdi_map(graph, order, method=REVERSING[seed % 4], sinks=sinks)
        assert set(found.arcs) >= set(map_by_definition(graph, order).arcs)


@pytest.mark.parametrize("method", METHODS)
def test_each_step_has_its_line_a_sentence_and_the_right_count(method):
    for seed in range(40):
        panel = random_panel(seed)
        order = shuffled(panel.nodes, seed)
        run = recorded(map_run(panel.dags[0], order, panel.states, method))
        arcs, states = set(run.start.arcs), {**panel.states, **dict.fromkeys(run.hidden, 2)}
        assert run.alpha == (*order, *run.hidden)
        for step in run.steps:
            *_, arcs = arcs, *operations(arcs, step)
            counted = panel.states if step is run.steps[-1] else states
            assert step.parameters == count_parameters(arcs, counted)
            assert pseudocode(step.procedure)[step.line] and step.text.endswith(".")
            assert set(step.focus) <= set(run.alpha)
            if step.procedure in REVERSING and step.line in (2, 4, 6, 9):
                assert all(step.beta.index(a) < step.beta.index(b) for a, b in arcs)


@pytest.mark.parametrize("method", REVERSING)
def test_a_method_stops_at_once_if_beta_is_alpha(method):
    steps = mdi_steps(G, "IJKLM", method=method)
    assert [step.line for step in steps if step.procedure == method] == [1, 9]


@pytest.mark.parametrize(
    ("method", "turns"), [("A", "BC"), ("B", "CD"), ("A2", "ABC"), ("B2", "A")]
)
def test_each_method_gives_turns_by_its_own_line_2(method, turns):
    order = {"A": "CBAD", "B": "ABEDC", "A2": "CBAD", "B2": "BCDA"}[method]
    chain = Dag(pairwise(sorted(order)))
    steps = mdi_steps(chain, order, method=method)
    assert "".join(s.focus[0] for s in steps if (s.procedure, s.line) == (method, 2)) == turns


@pytest.mark.parametrize("method", ["A2", "B2"])
def test_the_worst_case_has_quadratically_many_steps_of_linear_size(method):
    size = 40
    nodes = [f"v{i}" for i in range(size)]
    steps = list(mdi_steps(Dag(combinations(nodes, 2)), nodes[::-1], method=method))
    assert sum(1 for step in steps if step.reversed) == size * (size - 1) // 2
    assert len(steps) <= size**2 + 7 * size
    assert all(len(step.beta) + len(step.added) + len(step.focus) <= 2 * size for step in steps)


def test_the_pseudocode_has_the_papers_numbers_of_lines():
    lines = {name: len(procedure.lines) for name, procedure in PROCEDURES.items()}
    papers = {"construct-beta": 11, "construct-beta-original": 11, "G2H": 3}
    assert lines.items() >= {**papers, **dict.fromkeys(REVERSING, 9)}.items()
    corrected, original = pseudocode("construct-beta"), pseudocode("construct-beta-original")
    assert [line for line in corrected if corrected[line] != original[line]] == [3]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"method": "C"}, "is no method"),
        ({"method": "A", "sinks": "JLMIK"}, '"J" is no sink.*"K"'),
        ({"method": "A", "sinks": "MLK"}, 'list of sinks misses "I" and "J"'),
        ({"method": "iamb", "sinks": "MLKJI"}, "takes no sinks"),
    ],
)
def test_bad_options_are_refused_before_the_first_step(options, message):
    with pytest.raises(InputError, match=message):
        mdi_steps(G, ALPHA, **options)


def test_brute_force_is_refused_only_where_it_would_take_too_long():
    nodes = [f"v{i}" for i in range(40)]
    with pytest.raises(InputError, match="Brute force would take too long"):
        mdi_steps(Dag(combinations(nodes, 2)), nodes, method="brute-force")
    chain = Dag(pairwise(nodes))
    assert mdi_map(chain, nodes, method="brute-force") == chain
    pairs = list(combinations(nodes[:16], 2))
    assert next(mdi_steps(Dag(pairs, bidirected=pairs), nodes[:16], method="brute-force"))


def test_a_run_that_is_too_long_to_show_is_refused():
    with pytest.raises(InputError, match="too long to show"):
        recorded(map_run(G, ALPHA, dict.fromkeys(ALPHA, 2), "B2"), most_names=20)


def test_cover_and_reverse_gives_both_ends_the_same_parents():
    turned = cover_and_reverse("P -> A -> B <- Q", ("A", "B"))
    assert turned == dag("{P Q} -> {A B}; B -> A")


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        ("B -> A", "has no arc A -> B"),
        ("A -> B; A -> C -> D -> B", "A also reaches B through C and D"),
        ("A -> B <-> C", "hidden cause"),
    ],
)
def test_cover_and_reverse_refuses_what_it_cannot_turn(graph, message):
    with pytest.raises(InputError, match=message):
        cover_and_reverse(graph, ("A", "B"))


def test_after_each_operation_of_g2h_the_graph_is_a_dag_and_h_is_an_i_map_of_it():
    checked = 0
    for seed in range(80):
        panel = random_panel(seed, most=7, least=4)
        g, h = panel.dags[0], consensus_for(panel, shuffled(panel.nodes, seed))
        if g.bidirected:
            continue
        arcs, order = set(g.arcs), topological_order(h)
        for step in g2h_steps(g, h, states=panel.states):
            assert not step.removed
            for changed in operations(arcs, step):
                assert nx.is_directed_acyclic_graph(nx.DiGraph(list(changed)))
                needed = map_by_definition(Dag(changed, nodes=order), order)
                assert set(needed.arcs) <= set(h.arcs), seed
                arcs, checked = changed, checked + 1
            assert step.parameters == count_parameters(arcs, panel.states)
        assert arcs == set(h.arcs)
    assert checked > 300


def test_g2h_refuses_what_is_no_i_map_with_a_witness():
    g, h = dag("A -> B -> C"), dag("A -> B <- C")
    with pytest.raises(InputError, match=r"no I-map.*C is independent of A") as refusal:
        g2h_steps(g, h)
    denial = refusal.value.denial
    assert (frozenset([denial.x, denial.y]), frozenset(denial.given)) in independences(h)
    assert_active(denial.route, g, [denial.x], [denial.y], denial.given)


@pytest.mark.parametrize("graphs", [("A <-> B", "A -> B"), ("A -> B", "A <-> B")])
def test_g2h_refuses_hidden_causes_and_says_why(graphs):
    with pytest.raises(InputError, match=r"A <-> B\. G2H only adds and reverses arcs"):
        g2h_steps(*graphs)
