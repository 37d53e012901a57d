"""Proofs and bounds, held to a plain dynamic programme over subsets and to all orders."""

import math
import random
from itertools import permutations

import pytest

from consensus_dag.model.bits import bit_dag, members
from consensus_dag.model.dag import Dag, find_cycle
from consensus_dag.model.panel import make_panel
from consensus_dag.search import (
    Search,
    chain_solver,
    chains,
    proof,
    required,
    result_for_order,
    solver,
)
from consensus_dag.search.bit_panel import BitPanel
from consensus_dag.search.exact import ExactSearch
from consensus_dag.search.meter import Meter, finish
from consensus_dag.search.minors import cuts, minor
from consensus_dag.search.parts import Part
from tests.support import count_parameters, map_by_definition, random_dag, random_panel
from tests.support import panel as parsed


def cheapest_prefixes(dags, states, nodes, cost=None):
    """For each subset of `nodes`, the least cost of putting it first. No pruning at all."""
    best = {0: 0}
    for left in range(1, nodes + 1):
        if left & ~nodes:
            continue
        options = []
        for node in members(left):
            earlier, parents = left ^ 1 << node, 0
            for dag in dags:
                parents |= dag.reach(node, earlier) & earlier
            plain = (states[node] - 1) * math.prod(states[p] for p in members(parents))
            options.append(best[earlier] + (cost(node, parents) if cost else plain))
        best[left] = min(options)
    return best


def on_bits(panel):
    dags = [bit_dag(dag, panel.nodes) for dag in panel.dags]
    return dags, [panel.states[node] for node in panel.nodes], (1 << len(panel.nodes)) - 1


def optimum(panel):
    dags, states, nodes = on_bits(panel)
    return cheapest_prefixes(dags, states, nodes)[nodes]


def edited_panel(seed, most, least=4):
    """Variations of one DAG. They share arcs, which is what merging needs."""
    rng = random.Random(seed)
    nodes = [f"v{i}" for i in range(rng.randint(least, most))]
    base = random_dag(rng, nodes, rng.choice([0.2, 0.3, 0.45]))
    dags = []
    while len(dags) < 2 + seed % 3:
        arcs = [arc[:: rng.choice([1, 1, 1, -1])] for arc in base.arcs if rng.random() < 0.9]
        arcs += [tuple(rng.sample(nodes, 2)) for _ in range(rng.randint(0, 2))]
        hidden = [tuple(rng.sample(nodes, 2)) for _ in range(rng.choice([0, 0, 0, 1, 2]))]
        if not find_cycle(arcs):
            dags.append(Dag(arcs, nodes=nodes, bidirected=hidden))
    counts = rng.choice([[2], [2, 3, 5], [1, 2, 3]])
    return make_panel(dags, {node: rng.choice(counts) for node in nodes})


def any_panel(seed, most, least=1):
    return edited_panel(seed, most, max(least, 4)) if seed % 2 else random_panel(seed, most, least)


def solve_and_watch(panel, seed):
    best = optimum(panel)
    search = Search(panel, seed)
    while not search.finished:
        assert search.lower_bound <= best <= search.parameters, seed
        search.step()
    result = search.result()
    assert result.parameters == result.lower_bound == search.parameters == best, seed


def test_the_search_matches_the_best_of_all_orders_by_the_definition():
    for seed in range(40):
        panel = random_panel(seed, most=5, least=3)
        counts = [
            count_parameters(
                [arc for dag in panel.dags for arc in map_by_definition(dag, order).arcs],
                panel.states,
            )
            for order in permutations(panel.nodes)
        ]
        assert optimum(panel) == min(counts), seed
        solve_and_watch(panel, seed)


def test_proofs_on_thousands_of_panels(monkeypatch):
    monkeypatch.setattr(chains, "SMALLEST", 2)  # so that small panels get real chains
    for seed in range(3000):
        solve_and_watch(any_panel(seed, most=8), seed)


def test_proofs_up_to_twelve_nodes():
    for seed in range(60):
        solve_and_watch(any_panel(seed, most=12, least=10), seed)


def test_the_proof_finds_the_optimum_with_no_local_search_and_no_memory(monkeypatch):
    monkeypatch.setattr(solver, "LOCAL_SEARCH_FROM", 99)
    monkeypatch.setattr(chain_solver, "MEMORY", 20_000)
    monkeypatch.setattr(chains, "SMALLEST", 3)
    for seed in range(100):
        solve_and_watch(any_panel(seed, most=10, least=9), seed)


def test_bounds_added_over_areas_never_pass_the_optimum(monkeypatch):
    monkeypatch.setattr(proof, "WHOLE", 5)
    monkeypatch.setattr(proof, "AREA", 5)
    monkeypatch.setattr(chains, "SMALLEST", 2)
    raised = 0
    for seed in range(250):
        panel = any_panel(seed, most=9, least=7)
        search = Search(panel, seed)
        for _ in range(25):
            search.step()
        assert search.lower_bound <= optimum(panel), seed
        raised += search.lower_bound > result_for_order(panel, panel.nodes).lower_bound
    assert raised > 100


def test_a_set_with_a_merged_node_is_not_counted_twice(monkeypatch):
    monkeypatch.setattr(proof, "WHOLE", 5)
    monkeypatch.setattr(proof, "AREA", 6)
    monkeypatch.setattr(chains, "SMALLEST", 2)
    panel = parsed("""
        dag a { v3 -> {v0 v6}; v2 -> {v0 v1 v4}; v5 -> {v0 v7 v1}; v0 -> {v6 v4}; v6 -> v4
                v3 <-> v6 }
        dag b { v6 -> v3; {v2 v3 v4 v5 v6} -> v0; v1 -> {v2 v5}; v4 -> {v2 v6}; v5 -> v7 }
    """)
    assert optimum(panel) == 72
    for seed in range(10):
        search = Search(panel, seed)
        for _ in range(25):
            search.step()
        assert search.lower_bound <= 72, seed


def test_every_order_has_a_chains_bound_in_the_sets_that_it_covers(monkeypatch):
    """What rule 4 needs of each chain, which a sum of bounds shows only when it is tight."""
    monkeypatch.setattr(chains, "SMALLEST", 2)
    merged = 0
    for seed in range(300):
        dags, states, nodes = on_bits(edited_panel(seed, most=7, least=6))
        sets = required.Required(required.input_spans(dags, states), states, Meter())
        bits, order, rng = BitPanel(dags, nodes, sets), range(len(states)), random.Random(seed)
        chain = finish(chains.choose_chain(bits, [order], rng, merging=True))[: 2 + seed % 3]
        part = Part(bits, order, order, finish(bits.cost(order)), rng)
        solving = chain_solver.ChainSolver(part, order, chain, 0)
        finish(solving.advance(10**9))
        inside = solving.covered

        def waste_inside(node, parents, sets=sets, inside=inside):
            return sets.waste(node, parents & inside) if inside >> node & 1 else 0

        assert solving.bound <= cheapest_prefixes(dags, states, nodes, waste_inside)[nodes], seed
        merged += solving.bound > 0 and any(cut.node != cut.host for cut in chain[-1].cuts)
    assert merged > 30


@pytest.mark.parametrize("wide", [required.WIDE, 3])
def test_parameters_are_the_required_weight_plus_the_waste(monkeypatch, wide):
    monkeypatch.setattr(required, "WIDE", wide)
    monkeypatch.setattr(required, "MOST_WIDE", 1)
    for seed in range(300):
        dags, states, nodes = on_bits(any_panel(seed, most=8))
        sets = required.Required(required.input_spans(dags, states), states, Meter())
        wastes = cheapest_prefixes(dags, states, nodes, sets.waste)
        assert wastes[nodes] + sets.total() == cheapest_prefixes(dags, states, nodes)[nodes]


def test_no_state_of_a_minor_has_more_waste_than_the_state_that_it_comes_from():
    merges = 0
    for seed in range(500):
        dags, states, nodes = on_bits(edited_panel(seed, most=7))
        sets = required.Required(required.input_spans(dags, states), states, Meter())
        bits, rng, made = BitPanel(dags, nodes, sets), random.Random(seed), []
        above = cheapest_prefixes(dags, states, nodes, sets.waste)
        for _ in range(3):
            choices = cuts(bits)
            made.append(rng.choice([c for c in choices if c.node != c.host] * 9 + choices))
            merges += made[-1].node != made[-1].host
            bits = minor(bits, made[-1])
            search = ExactSearch(bits, made, None)
            below = cheapest_prefixes(bits.dags, states, bits.nodes, bits.required.waste)
            assert all(below[search.image(left)] <= waste for left, waste in above.items()), seed
            assert finish(search.least_waste(10**9)) == below[bits.nodes], seed
    assert merges > 500
