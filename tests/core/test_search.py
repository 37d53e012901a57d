"""The search as its callers see it: anytime, repeatable, and safe on awkward panels."""

import json
import os
import random
import signal
import subprocess
import sys
from itertools import combinations, pairwise, permutations

import networkx as nx
import pytest

from consensus_dag import Dag, check_consensus, find_consensus, read_panel, write_panel
from consensus_dag.model.dag import parameters, topological_order
from consensus_dag.model.mdi import consensus_for
from consensus_dag.model.panel import changed, make_panel
from consensus_dag.model.settings import Settings
from consensus_dag.search import Search, bit_panel, solver
from tests.bench.gho import gho_order
from tests.bench.panels import edited_panel
from tests.support import ROOT, SHARED, needs_shared, random_dag, random_panel

COMMAND = [sys.executable, "-m", "consensus_dag", "find", "-", "--to", "json"]
NODES = [f"v{i}" for i in range(5000)]
CHAIN = list(pairwise(NODES))


def turned(arcs):
    return [(b, a) for a, b in arcs]


def count_for(panel, order):
    return parameters(consensus_for(panel, order), panel.states)


def test_count_and_bound_only_close_in_and_the_order_always_has_that_count():
    search, seen = Search(edited_panel(45, 6)), []
    for _ in range(400):
        search.step()
        if not seen or seen[-1][0] != search.parameters:
            assert count_for(search.panel, search.order) == search.parameters
        seen.append((search.parameters, -search.lower_bound))
    assert len(set(seen)) > 4
    assert all(a >= c and b >= d for (a, b), (c, d) in pairwise(seen))


@pytest.mark.parametrize("shape", [(20, 10), (37, 3), (30, 200)])
def test_it_is_no_worse_than_any_input_order_or_gho(shape, little_effort):
    panel = edited_panel(*shape)
    orders = [*map(topological_order, panel.dags[:10]), gho_order(panel)]
    assert find_consensus(panel).parameters <= min(count_for(panel, order) for order in orders)


def test_one_seed_gives_one_answer_whatever_the_hash_seed_or_the_order_of_listing():
    panel = edited_panel(60, 8)
    data = json.loads(write_panel(panel, "json"))
    answers = []
    for hash_seed in ("1", "2"):
        variables = {**os.environ, "PYTHONHASHSEED": hash_seed}
        run = subprocess.run(
            COMMAND,
            input=json.dumps(data).encode(),
            capture_output=True,
            env=variables,
            cwd=ROOT / "pycore",
            check=True,
        )
        result = json.loads(run.stdout)
        answers.append((sorted(result["arcs"]), result["lower_bound"], result["optimal"]))
        data["nodes"].reverse()
    assert answers[0] == answers[1]
    assert answers[0][2] is False


def test_forgetting_families_changes_no_count(monkeypatch):
    panel = edited_panel(20, 6)
    wanted = find_consensus(panel)
    monkeypatch.setattr(bit_panel, "MEMORY", 5_000)
    found = find_consensus(panel, time_limit=60)
    assert (found.parameters, found.optimal) == (wanted.parameters, True)


@pytest.fixture
def little_effort(monkeypatch):
    monkeypatch.setattr(solver, "LEAST_EFFORT", 500_000)
    monkeypatch.setattr(solver, "MOST_EFFORT", 1_000_000)


def test_more_effort_can_be_asked_for(little_effort):
    search = Search(edited_panel(76, 10))
    while not search.finished:
        search.step()
    search.extend()
    assert not search.finished


def test_arcs_point_as_most_inputs_draw_them():
    found = find_consensus(["C -> B -> A", "A -> B -> C", "A -> B -> C"])
    assert set(found.dag.arcs) == {("A", "B"), ("B", "C")}


def against_every_input(panel, arcs):
    drawn = {arc for drawing in panel.drawings for arc in drawing.arcs}
    return sum((b, a) in drawn and (a, b) not in drawn for a, b in arcs)


def test_of_the_optimal_orders_it_takes_one_with_fewest_arcs_against_every_input():
    choices = 0
    for seed in range(40):
        panel = random_panel(seed, most=5, least=5)
        every = [consensus_for(panel, order) for order in permutations(panel.nodes)]
        found = find_consensus(panel)
        ties = [dag for dag in every if parameters(dag, panel.states) == found.parameters]
        counts = {against_every_input(panel, dag.arcs) for dag in ties}
        assert against_every_input(panel, found.dag.arcs) == min(counts), seed
        choices += len(counts) > 1
    assert choices > 15


def test_a_start_that_reverses_a_long_chain_is_only_a_start():
    search = Search(make_panel([Dag(CHAIN[:300])]), start=NODES[300::-1])
    assert set(search.result().dag.arcs) == set(CHAIN[:300])


@needs_shared
def test_no_arc_is_against_every_input_on_sachs_pcalg():
    found = find_consensus(read_panel(SHARED / "real/sachs-pcalg/panel.json"))
    assert found.optimal and not against_every_input(found.panel, found.dag.arcs)


def test_a_large_panel_keeps_its_constraints_at_every_step():
    free = edited_panel(45, 6)
    tiers = ((("x40", "x3"), None, ("x7",)), (("x30",), ("x12", "x20")))
    for directions in ("free", "keep"):
        panel = changed(free, settings=Settings(tiers=tiers, directions=directions))
        search, count = Search(panel, start=panel.nodes[::-1]), None
        for _ in range(150):
            if search.parameters != count:
                count = search.parameters
                assert not panel.constraints.broken_by(search.order)
                assert count_for(panel, search.order) == count
            search.step()


def test_a_long_feedback_loop_is_proven():
    loop = " -> ".join([*NODES[:60], NODES[0]])
    found = find_consensus(f"loops: feedback\nin -> {loop} -> out")
    assert (found.parameters, found.optimal) == (2**61 - 1 + 2, True)


def test_many_inputs_that_share_no_variable():
    chains = [Dag(pairwise(NODES[i : i + 5][::-1])) for i in range(0, 5000, 5)]
    found = find_consensus(make_panel(chains))
    assert (found.parameters, found.optimal, len(found.dag.arcs)) == (9000, True, 4000)


def test_one_dag_or_equivalent_ones_are_proven_before_the_first_step():
    for seed in range(100):
        panel = random_panel(seed, most=20)
        dag = Dag(panel.dags[0].arcs, nodes=panel.nodes)
        assert Search(make_panel([dag], panel.states)).optimal
    assert Search(make_panel([Dag(CHAIN), Dag(turned(CHAIN))])).parameters == 9999


def test_chains_of_5000_nodes_that_disagree():
    collider = Dag(CHAIN[:2500] + turned(CHAIN[2500:]))
    found = find_consensus(make_panel([Dag(CHAIN), collider]))
    assert (found.parameters, found.optimal) == (9999 + 2, True)
    ring = make_panel([Dag(CHAIN), Dag([*CHAIN[1:], (NODES[-1], NODES[0])])])
    assert count_for(ring, NODES) == 1 + 2 + 4 * 4998


def test_a_node_with_60_parents_and_a_total_beyond_floats():
    parents = NODES[:60]
    inputs = [Dag((p, "c") for p in parents), Dag(pairwise(["c", *parents]))]
    found = find_consensus(make_panel(inputs, dict.fromkeys([*parents, "c"], 10**6)))
    assert found.optimal
    assert 10**365 < found.parameters < 10**366
    assert check_consensus(found, inputs) is None


def test_annealing_with_totals_beyond_floats(little_effort):
    rng = random.Random(0)
    dags = [random_dag(rng, NODES[:70], 0.25) for _ in range(3)]
    found = find_consensus(make_panel(dags, dict.fromkeys(NODES, 10**6)))
    assert found.lower_bound <= found.parameters == count_for(found.panel, found.order)
    assert found.parameters > 10**308


def test_many_wide_families_that_overlap():
    rng = random.Random(0)
    dags = [
        Dag([(p, "c") for p in rng.sample(NODES[:60], 50)], nodes=NODES[:60]) for _ in range(12)
    ]
    found = find_consensus(make_panel(dags), time_limit=0.2)
    assert 2**51 < found.lower_bound <= found.parameters <= 2**60 + 60


def test_complete_dags_in_opposite_orders():
    nodes = NODES[:40]
    found = find_consensus([nx.DiGraph(combinations(order, 2)) for order in (nodes, nodes[::-1])])
    assert (found.parameters, found.optimal) == (2**40 - 1, True)


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
def test_a_terminal_shows_progress_and_ctrl_c_prints_the_best_so_far():
    panel = edited_panel(200, 3)
    screen, terminal = os.openpty()
    with subprocess.Popen(
        [*COMMAND, "--time-limit", "600"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=terminal,
        cwd=ROOT / "pycore",
    ) as process:
        os.close(terminal)
        process.stdin.write(write_panel(panel).encode())
        process.stdin.close()
        shown = b""
        while b"no consensus has fewer than" not in shown:
            shown += os.read(screen, 200)
        process.send_signal(signal.SIGINT)
        result = json.loads(process.stdout.read())
    os.close(screen)
    assert process.returncode == 0
    assert count_for(panel, result["order"]) == result["parameters"]


@needs_shared
def test_the_benchmark_panels_that_are_small_or_of_learned_alarms_are_proven_by_default():
    table = json.loads((SHARED / "panels/best-known.json").read_text())
    for name, known in table.items():
        panel = read_panel(SHARED / f"panels/{name}.json")
        pinned = find_consensus(
            panel, order=panel.nodes if known["nodes"] < 80 else gho_order(panel)
        )
        assert pinned.lower_bound == known["lower_bound"], name
        if known["optimal"]:
            found = find_consensus(panel)
            assert (found.parameters, found.optimal) == (known["best"], True), name
