"""The paper's efficiency claim (section 7): each method's time as the number of nodes doubles."""

import random
import time
from itertools import combinations

from consensus_dag.model.dag import Dag
from consensus_dag.model.errors import InputError
from consensus_dag.model.mdi import mdi_map
from consensus_dag.paper.g2h import g2h_run
from consensus_dag.paper.runs import METHODS, map_run
from consensus_dag.paper.steps import outcome
from tests.bench.tables import print_head, print_row

SIZES = (8, 16, 32, 64, 128, 256, 512)
ARCS_PER_NODE = 2
LAST_SECONDS = 0.4  # a method that took longer is not run at the next size
SHORTEST_SECONDS = 0.05  # quicker runs are repeated until they fill this


def instance(size):
    """A sparse random DAG, and an order that has nothing to do with it."""
    rng = random.Random(size)
    nodes = [f"v{i}" for i in range(size)]
    arcs = rng.sample(list(combinations(nodes, 2)), ARCS_PER_NODE * size)
    return Dag(arcs, nodes=nodes), rng.sample(nodes, size)


def seconds_for(method, dag, order, wanted):
    """CPU time for one run with its steps on. G2H goes from the DAG to its MDI map."""
    states = dict.fromkeys(order, 2)
    started, runs = time.process_time(), 0
    while (spent := time.process_time() - started) < SHORTEST_SECONDS:
        if method == "G2H":
            found = outcome(g2h_run(dag, wanted, states, order))
        else:
            found = outcome(map_run(dag, order, states, method))
        runs += 1
    assert found == wanted, f"{method} is wrong on {len(order)} nodes"
    return spent / runs


def row(method, cases):
    """The time at each size, and how much it grew at the last doubling."""
    times, cells = [], []
    for case in cases:
        if times and times[-1] > LAST_SECONDS and method != "brute-force":
            cells.append("not run")
            continue
        try:
            times.append(seconds_for(method, *case))
            cells.append(f"{times[-1] * 1000:,.1f}")
        except InputError:
            cells.append("refused")
    return [f"`{method}`", *cells, f"× {times[-1] / times[-2]:.1f}"]


def report():
    cases = [(dag, order, mdi_map(dag, order)) for dag, order in map(instance, SIZES)]
    print_head("CPU ms", *(f"n = {size}" for size in SIZES), "Last doubling")
    for method in (*METHODS, "G2H"):
        print_row(*row(method, cases))
