"""The search on each panel, beside the best input order and GHO."""

import json
import math
import multiprocessing
import resource
import sys
import time
from concurrent.futures import ProcessPoolExecutor

from consensus_dag import find_consensus, read_panel
from consensus_dag.model.dag import parameters, topological_order
from consensus_dag.model.mdi import consensus_for
from consensus_dag.model.prose import readable
from tests.bench.gho import gho_order
from tests.bench.tables import print_head, print_row


def timed(function, *arguments, **keywords):
    started = time.perf_counter()
    return function(*arguments, **keywords), time.perf_counter() - started


def measure(file, time_limit):
    """Runs in a process of its own, so that its peak memory is the search's."""
    panel = read_panel(file)

    def count(order):
        return parameters(consensus_for(panel, order), panel.states)

    found, seconds = timed(find_consensus, panel, time_limit=time_limit)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> (
        20 if sys.platform == "darwin" else 10
    )
    own = timed(lambda: min(count(topological_order(dag)) for dag in panel.dags))
    gho = timed(lambda: count(gho_order(panel)))
    return len(panel.nodes), found.parameters, found.lower_bound, seconds, peak, own, gho


def geometric_mean(ratios):
    return math.exp(sum(map(math.log, ratios)) / len(ratios))


def report(files, time_limit):
    table = files[0].with_name("best-known.json")
    known = json.loads(table.read_bytes()) if table.exists() else {}
    print(f"Effort: {'the default' if time_limit is None else f'{time_limit:g} s'}.\n")
    columns = ["Nodes", "Parameters", "Bound", "Seconds", "Peak MB", "Input order", "s", "GHO", "s"]
    print_head("Panel", *columns, *(["÷ best known"] if known else []))
    against_gho, against_known = [], []
    context = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(1, context, max_tasks_per_child=1) as pool:
        for file in files:
            size, count, bound, seconds, peak, *others = pool.submit(
                measure, file, time_limit
            ).result()
            cells = [size, readable(count), "proven" if bound == count else readable(bound)]
            cells += [f"{seconds:.2f}", peak]
            cells += [cell for other, took in others for cell in (readable(other), f"{took:.2f}")]
            against_gho.append(max(count, 1) / max(others[1][0], 1) or sys.float_info.min)
            if best := known.get(file.stem, {}).get("best"):
                against_known.append(count / best)
                cells.append(f"{count / best:.3f}")
            print_row(file.stem, *cells)
    for name, ratios in (("GHO", against_gho), ("the best known", against_known)):
        if ratios:
            mean = geometric_mean(ratios)
            print(f"\nParameters ÷ {name}: geometric mean {mean:.3f}, at worst {max(ratios):.3f}.")
