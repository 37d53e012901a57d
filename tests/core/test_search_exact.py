"""Proofs and bounds, held to a plain dynamic programme over subsets and to all orders."""

import math
import random
from itertools import permutations

import pytest

from consensus_dag.model.bits import bit_dag, members
from consensus_dag.model.dag import Dag, find_cycle
from consensus_dag.model.panel import changed, make_panel
from consensus_dag.model.result import result_for
from consensus_dag.model.settings import Settings
from consensus_dag.paper.optima import find_optima
from consensus_dag.search import (
    Search,
    bit_panel,
    chain_solver,
    chains,
    proof,
    required,
    result_for_order,
    solver,
)
from consensus_dag.search.beam import beam_search
from consensus_dag.search.exact import ExactSearch
from consensus_dag.search.inputs import numbered
from consensus_dag.search.lookup import Lookup
from consensus_dag.search.meter import Meter, finish
from consensus_dag.search.minors import cuts, minor
from consensus_dag.search.parts import Part
from tests.definitions import shuffled
from tests.support import count_parameters, map_by_definition, random_dag, random_panel
from tests.support import panel as parsed


@pytest.fixture
def short_chains(monkeypatch):
    """Lets small panels have what large ones have: minors that prune, and look-up tables."""
    monkeypatch.setattr(chains, "SMALLEST", 2)
    monkeypatch.setattr(chain_solver, "STRIDE", 2)
    monkeypatch.setattr(bit_panel, "LOOKUP_AFTER", 30)


def cheapest_prefixes(dags, states, nodes, cost=None, before=None):
    """For each subset of `nodes` that can come first, its least cost there. No pruning at all."""
    best = {0: 0}
    for left in range(1, nodes + 1):
        if left & ~nodes or (before and any(before[v] & nodes & ~left for v in members(left))):
            continue
        options = []
        for node in members(left):
            earlier, parents = left ^ 1 << node, 0
            if earlier not in best:
                continue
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
    before = panel.constraints.predecessors(panel.nodes)
    return cheapest_prefixes(dags, states, nodes, before=before)[nodes]


def with_required(panel):
    bits = numbered(panel, panel.nodes, Meter())
    return bits.requiring(required.input_spans(bits.dags, bits.required.states))


def least_wastes(bits, cost=None):
    cost = cost or bits.required.waste
    states = bits.required.states
    return cheapest_prefixes(bits.dags, states, bits.nodes, cost, bits.precedence.before)


def constrained(panel, seed):
    """The panel with up to three lines of tiers, which agree, and perhaps kept directions."""
    rng = random.Random(f"constraints {seed}")
    hidden_order, lines = rng.sample(panel.nodes, len(panel.nodes)), []
    for _ in range(rng.choice([0, 1, 1, 2, 3])):
        share, tiers = rng.choice([0.3, 0.5, 1]), [[]]
        for node in hidden_order:
            if rng.random() < share:
                tiers[-1].append(node)
                tiers += [[]] * (rng.random() < 0.5)
        lines.append(tuple(tuple(tier) for tier in tiers if tier))
    directions = "keep" if not lines or rng.random() < 0.3 else "free"
    return changed(panel, settings=Settings(tiers=tuple(lines), directions=directions))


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


def solve_and_watch(panel, seed, start=None):
    best = optimum(panel)
    search = Search(panel, seed, start)
    while not search.finished:
        assert search.lower_bound <= best <= search.parameters, seed
        search.step()
    result = search.result()
    assert result.parameters == result.lower_bound == search.parameters == best, seed
    assert not panel.constraints.broken_by(result.order), seed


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


def test_proofs_on_thousands_of_panels(short_chains):
    for seed in range(3000):
        solve_and_watch(any_panel(seed, most=8), seed)


def test_proofs_under_constraints_on_thousands_of_panels(short_chains):
    for seed in range(2000):
        panel = constrained(any_panel(seed, most=8), seed)
        solve_and_watch(panel, seed, shuffled(panel.nodes, seed) if seed % 3 else None)


def test_the_constrained_search_matches_the_best_of_all_orders_that_meet_the_constraints():
    costlier = 0
    for seed in range(60):
        panel = constrained(edited_panel(seed, most=5), seed)
        counts = {
            order: result_for(panel, order, 0).parameters for order in permutations(panel.nodes)
        }
        least = min(counts[order] for order in counts if not panel.constraints.broken_by(order))
        assert optimum(panel) == find_optima(panel).parameters == least, seed
        solve_and_watch(panel, seed)
        costlier += least > min(counts.values())
    assert costlier > 10


def test_parts_that_constraints_tie_together():
    """Each chain is cheapest from its collider's parents on, but the tiers cannot have both."""
    text = "a -> b <- c; x -> y <- z\ntiers: b < x\ntiers: y < a"
    assert optimum(parsed(text)) == 13
    solve_and_watch(parsed(text), 0)
    for seed in range(300):
        halves = [any_panel(2 * seed + i + seed % 2, most=4, least=3) for i in (0, 1)]
        dags = [
            Dag([(a + side, b + side) for a, b in dag.arcs], nodes=[v + side for v in dag.nodes])
            for side, half in zip("xy", halves, strict=True)
            for dag in half.dags
        ]
        solve_and_watch(constrained(make_panel(dags), seed), seed)


def test_proofs_with_many_hidden_causes():
    for seed in range(200):
        rng, nodes = random.Random(seed), [f"v{i}" for i in range(4 + seed % 4)]
        dags = [random_dag(rng, nodes, 0.25, rng.randint(0, 10)) for _ in range(1 + seed % 3)]
        solve_and_watch(make_panel(dags, {node: rng.choice([2, 3]) for node in nodes}), seed)


def test_proofs_up_to_twelve_nodes():
    for seed in range(60):
        panel = any_panel(seed, most=12, least=10)
        solve_and_watch(panel if seed % 3 else constrained(panel, seed), seed)


def test_the_proof_finds_the_optimum_with_no_local_search_and_no_memory(monkeypatch, short_chains):
    monkeypatch.setattr(solver, "LOCAL_SEARCH_FROM", 99)
    monkeypatch.setattr(chain_solver, "MEMORY", 20_000)
    for seed in range(100):
        panel = any_panel(seed, most=10, least=9)
        solve_and_watch(panel if seed % 3 else constrained(panel, seed), seed)


def test_bounds_added_over_areas_never_pass_the_optimum(monkeypatch, short_chains):
    monkeypatch.setattr(proof, "WHOLE", 5)
    monkeypatch.setattr(proof, "AREA", 5)
    raised = 0
    for seed in range(250):
        panel = any_panel(seed, most=9, least=7)
        panel = panel if seed % 3 else constrained(panel, seed)
        search = Search(panel, seed)
        for _ in range(25):
            search.step()
        assert search.lower_bound <= optimum(panel), seed
        raised += search.lower_bound > result_for_order(panel, panel.nodes).lower_bound
    assert raised > 100


def test_a_set_with_a_merged_node_is_not_counted_twice(monkeypatch, short_chains):
    monkeypatch.setattr(proof, "WHOLE", 5)
    monkeypatch.setattr(proof, "AREA", 6)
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


def test_every_order_has_a_chains_bound_in_the_sets_that_it_covers(short_chains):
    """What rule 4 needs of each chain, which a sum of bounds shows only when it is tight."""
    merged = 0
    for seed in range(300):
        bits, rng = with_required(edited_panel(seed, most=7, least=6)), random.Random(seed)
        order = range(bits.size)
        chain = finish(chains.choose_chain(bits, [order], rng, merging=True))[: 2 + seed % 3]
        part = Part(bits, order, order, finish(bits.cost(order)), rng)
        solving = chain_solver.ChainSolver(part, order, chain, 0)
        finish(solving.advance(10**9))
        inside = solving.covered

        def waste_inside(node, parents, sets=bits.required, inside=inside):
            return sets.waste(node, parents & inside) if inside >> node & 1 else 0

        assert solving.bound <= least_wastes(bits, waste_inside)[bits.nodes], seed
        merged += solving.bound > 0 and any(cut.node != cut.host for cut in chain[-1].cuts)
    assert merged > 30


@pytest.mark.parametrize("wide", [required.WIDE, 3])
def test_parameters_are_the_required_weight_plus_the_waste(monkeypatch, wide):
    monkeypatch.setattr(required, "WIDE", wide)
    monkeypatch.setattr(required, "LISTED", wide // 3)
    monkeypatch.setattr(required, "MOST_WIDE", 1)
    for seed in range(300):
        panel = any_panel(seed, most=8)
        bits = with_required(panel)
        assert least_wastes(bits)[bits.nodes] + bits.required.total() == optimum(panel), seed


def test_the_tables_give_the_parents_that_a_traversal_gives():
    for seed in range(100):
        panel, rng = any_panel(seed, most=12), random.Random(seed)
        bits, (dags, _, nodes) = with_required(panel), on_bits(panel)
        lookup = Lookup(bits.dags, bits.size, Meter())
        for node in rng.choices(range(bits.size), k=30):
            earlier = rng.getrandbits(bits.size) & (nodes ^ 1 << node)
            parents = {parent for dag in dags for parent in members(dag.boundary(node, earlier))}
            assert set(members(lookup.parents(node, earlier))) == parents, seed


def test_a_beam_that_leaves_nothing_out_finds_the_optimum():
    for seed in range(100):
        bits = with_required(constrained(any_panel(seed, most=7), seed))
        found = finish(beam_search(bits, 36))  # one more than the most sets of a size
        assert found.is_exact, seed
        assert finish(bits.cost(found.order)) == least_wastes(bits)[bits.nodes], seed


def test_no_state_of_a_minor_has_more_waste_than_the_state_that_it_comes_from():
    merges = 0
    for seed in range(500):
        panel = edited_panel(seed, most=7)
        bits = with_required(constrained(panel, seed) if seed % 2 else panel)
        above, rng, made = least_wastes(bits), random.Random(seed), []
        for _ in range(3):
            choices = cuts(bits)
            made.append(rng.choice([c for c in choices if c.node != c.host] * 9 + choices))
            merges += made[-1].node != made[-1].host
            bits = minor(bits, made[-1])
            search = ExactSearch(bits, made, None)
            below = least_wastes(bits)
            assert all(below[search.image(left)] <= waste for left, waste in above.items()), seed
            least = below[bits.nodes]
            assert finish(search.ask(least + 1)) == least == finish(search.ask(least or 1)), seed
    assert merges > 500
