"""Adjustment sets on the noisy panels: how long they take, and what one graph alone would give."""

import random
import time
from collections import defaultdict
from itertools import chain, permutations
from statistics import median

from consensus_dag import read_panel
from consensus_dag.adjusting.roles import Roles
from consensus_dag.adjusting.solver import adjust, check_given
from consensus_dag.model.panel import make_panel
from tests.bench import panels
from tests.bench.tables import print_head, print_row

PAIRS = 50  # of exposure and outcome, for each panel


def trials(name):
    """For seeded pairs: the seconds, the answer, and whether the true network accepts the first
    common set and the first input's own first set (None where there is no such set)."""
    panel = read_panel(panels.panel_file(name))
    truth = make_panel([panels.true_network(name)])
    for exposure, outcome in random.Random(name).sample(list(permutations(panel.nodes, 2)), PAIRS):
        roles = Roles((exposure,), (outcome,), ())
        started = time.process_time()
        answer = adjust(panel, roles)
        seconds = time.process_time() - started
        common, own = (
            check_given(truth, roles, sets[0]).valid if sets else None
            for sets in (answer.sets, answer.inputs[0].sets)
        )
        yield seconds, answer, common, own


def share(verdicts):
    known = [verdict for verdict in verdicts if verdict is not None]
    return f"{sum(known) / len(known):.0%}" if known else ""


def report():
    rows = defaultdict(list)
    for name in panels.NOISY:
        rows[f"`{name.partition('-')[2]}`"] += trials(name)
    rows["All"] = list(chain(*rows.values()))
    print_head(
        "Kind", "Pairs", "With a common set", "Common set is right", "One input's set is right",
        "Cut short", "Median ms", "Slowest ms",
    )  # fmt: skip
    for kind, own in rows.items():
        seconds, answers, common, single = zip(*own, strict=True)
        cut = sum(any(notice.kind == "cut-short" for notice in a.warnings) for a in answers)
        shares = map(share, ([bool(answer.sets) for answer in answers], common, single))
        times = (f"{1000 * pick(seconds):,.0f}" for pick in (median, max))
        print_row(kind, f"{len(own):,}", *shares, cut, *times)
