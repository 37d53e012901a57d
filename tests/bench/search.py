"""The search on each panel, beside the best input order and our own implementation of GHO."""

import json
import math
import multiprocessing
import random
import resource
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from itertools import pairwise
from typing import NamedTuple

from consensus_dag import Dag, find_consensus, read_panel
from consensus_dag.model.dag import parameters, topological_order
from consensus_dag.model.mdi import consensus_for
from consensus_dag.model.panel import make_panel
from consensus_dag.model.prose import readable
from tests.bench.gho import gho_order
from tests.bench.tables import print_head, print_row

LONGER = 10  # seconds, for the panels whose bound the default effort leaves lowest
MOST_LONGER = 6


class Run(NamedTuple):
    nodes: int
    count: int
    bound: int
    seconds: float
    megabytes: int


def timed(function, *arguments, **keywords):
    started = time.process_time()
    return function(*arguments, **keywords), time.process_time() - started


def searched(make, source, time_limit):
    """Runs in a process of its own, so that its peak memory is the search's."""
    panel = make(source)
    found, seconds = timed(find_consensus, panel, time_limit=time_limit)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = peak >> (20 if sys.platform == "darwin" else 10)
    return Run(len(panel.nodes), found.parameters, found.lower_bound, seconds, megabytes)


def baselines(file):
    """The counts of the best input order and of GHO, and GHO's seconds."""
    panel = read_panel(file)

    def count(order):
        return parameters(consensus_for(panel, order), panel.states)

    gho, seconds = timed(lambda: count(gho_order(panel)))
    return min(count(topological_order(dag)) for dag in panel.dags), gho, seconds


def separate_chains(count):
    return make_panel(Dag(pairwise(f"x{i}_{j}" for j in range(5))) for i in range(count))


def unrelated_dags(size):
    """Two DAGs in random orders of their own, with two parents for each node."""
    rng, nodes, dags = random.Random(0), [f"x{i}" for i in range(size)], []
    for _ in range(2):
        order = rng.sample(nodes, size)
        arcs = [(p, order[i]) for i in range(size) for p in rng.sample(order[:i], min(i, 2))]
        dags.append(Dag(arcs))
    return make_panel(dags)


LARGE = (
    ("1,000 chains of 5 variables, all different", separate_chains, 1000, None),
    ("Two unrelated DAGs, limit 2 s", unrelated_dags, 2000, 2),
)


def cells(run):
    bound = "proven" if run.bound == run.count else readable(run.bound)
    return run.nodes, readable(run.count), bound, f"{run.seconds:.2f}", run.megabytes


def print_mean(title, pairs):
    """The geometric mean and range of some ratios, whose terms may be too large for floats."""
    logs = [math.log(max(above, 1)) - math.log(max(below, 1)) for above, below in pairs]
    if logs:
        mean, least, most = (math.exp(x) for x in (sum(logs) / len(logs), min(logs), max(logs)))
        print(f"\n{title}: geometric mean {mean:.3f}, from {least:.3f} to {most:.3f}.")


def report(files, time_limit):
    context = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(1, context, max_tasks_per_child=1) as pool:

        def apart(function, *arguments):
            """A new process starts with this one's peak memory, so no work is done in this one."""
            return pool.submit(function, *arguments).result()

        runs = report_panels(files, time_limit, apart)
        if time_limit is None:
            report_longer(runs, apart)
            print()
            print_head("Large input", "Nodes", "Parameters", "Bound", "Seconds", "Peak MB")
            for title, *arguments in LARGE:
                print_row(title, *cells(apart(searched, *arguments)))


def report_panels(files, time_limit, apart):
    table = files[0].with_name("best-known.json")
    known = json.loads(table.read_bytes()) if table.exists() else {}
    print(f"Effort: {'the default' if time_limit is None else f'{time_limit:g} s'}.\n")
    columns = ["Nodes", "Parameters", "Bound", "Seconds", "Peak MB", "Input order", "GHO", "GHO, s"]
    print_head("Panel", *columns, *(["÷ best known"] if known else []))
    runs, against_gho, against_known = {}, [], []
    for file in files:
        run = runs[file] = apart(searched, read_panel, file, time_limit)
        own, gho, seconds = apart(baselines, file)
        row = [*cells(run), readable(own), readable(gho), f"{seconds:.2f}"]
        against_gho.append((run.count, gho))
        if best := known.get(file.stem, {}).get("best"):
            against_known.append((run.count, best))
            row.append(f"{run.count / best:.3f}")
        print_row(f"`{file.stem}`", *row)
    unproven = [(run.bound, run.count) for run in runs.values() if run.bound < run.count]
    print(f"\nProven: {len(runs) - len(unproven)} of {len(runs)}.")
    print_mean("Bound ÷ parameters, where unproven", unproven)
    print_mean("Parameters ÷ GHO", against_gho)
    print_mean("Parameters ÷ the best known", against_known)
    return runs


def report_longer(runs, apart):
    unproven = [file for file, run in runs.items() if run.bound < run.count]
    weakest = sorted(unproven, key=lambda file: runs[file].bound / runs[file].count)[:MOST_LONGER]
    if weakest:
        print(f"\nWith a limit of {LONGER} s, the panels with the weakest bounds:\n")
        print_head("Panel", "Nodes", "Parameters", "Bound", "Seconds", "Peak MB", "÷ default")
    for file in weakest:
        run = apart(searched, read_panel, file, LONGER)
        print_row(f"`{file.stem}`", *cells(run), f"{run.count / runs[file].count:.3f}")
