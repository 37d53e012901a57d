"""The vote beside a plain majority: how near each comes to the true network, and how fast."""

import random
import time
from collections import Counter, defaultdict
from itertools import chain
from statistics import mean, median

from consensus_dag import Dag, read_panel, vote_consensus, write_panel
from consensus_dag.comparing.distances import class_distance
from consensus_dag.model.dag import find_cycle
from consensus_dag.model.panel import make_panel
from tests.bench import panels
from tests.bench.tables import print_head, print_row
from tests.support import random_dag

SLIDER_PANELS = ("child-sites10", "insurance-partial12", "alarm-partial12", "alarm-sites10")
# Moves the slider as a key does. Gives the ms until the next frame that has a new picture.
MOVE = """(stop) => new Promise((resolve) => {
  const [slider, old] = ["#quorum", "#vote svg"].map((s) => document.querySelector(s));
  const started = performance.now();
  const look = () => document.querySelector("#vote svg") === old
    ? requestAnimationFrame(look) : setTimeout(() => resolve(performance.now() - started));
  slider.value = stop;
  for (const kind of ["input", "change"]) slider.dispatchEvent(new Event(kind));
  look();
})"""


def plain_majority(panel):
    """The pairs that over half of the inputs join, each in its more frequent direction. The
    strongest come first, and an arc that would close a cycle is dropped."""
    drawn = Counter(chain.from_iterable(dag.arcs for dag in panel.own_dags))
    arcs = []
    for (a, b), _ in drawn.most_common():
        is_kept = 2 * (drawn[a, b] + drawn[b, a]) > len(panel.own_dags)
        if is_kept and not find_cycle([*arcs, (a, b)]):
            arcs.append((a, b))
    return Dag(arcs, nodes=panel.nodes)


def timed(function, *arguments):
    started = time.process_time()
    return function(*arguments), time.process_time() - started


def whole_answer(panel):
    """With the support of each arc, and the check of what was given up."""
    vote = vote_consensus(panel)
    vote.to_text("json")
    return vote


def report_distances():
    rows, seconds, proven = defaultdict(list), [], 0
    for name in panels.NOISY:
        panel, truth = read_panel(panels.panel_file(name)), panels.true_network(name)
        vote, taken = timed(whole_answer, panel)
        seconds.append(taken)
        proven += vote.optimal
        row = (
            mean(class_distance(dag, truth) for dag in panel.dags),
            class_distance(plain_majority(panel), truth),
            class_distance(vote.dag, truth),
        )
        rows[f"`{name.partition('-')[2]}`"].append(row)
    rows["All"] = list(chain(*rows.values()))
    print_head(
        "Kind", "Panels", "Mean input", "Plain majority", "Vote", "Vote / majority", "Nearer",
        "Farther",
    )  # fmt: skip
    for kind, own in rows.items():
        inputs, majority, voted = map(sum, zip(*own, strict=True))
        nearer, farther = sum(v < m for _, m, v in own), sum(v > m for _, m, v in own)
        ratio = f"{voted / majority:.2f}" if majority else ""
        print_row(kind, len(own), f"{inputs:,.0f}", f"{majority:,}", voted, ratio, nearer, farther)
    print(
        f"\nThe dissent is proven least on {proven} of {len(seconds)} panels. "
        f"The slowest takes {max(seconds):.2f} s."
    )


def unrelated_panel(size, inputs, density):
    rng, nodes = random.Random(f"{size} {inputs}"), [f"x{i}" for i in range(size)]
    return make_panel(random_dag(rng, nodes, density) for _ in range(inputs))


def report_times():
    cases = {
        "`munin-edit3`": read_panel(panels.panel_file("munin-edit3")),
        "Edits of one network": panels.edited_panel(100, 1000),
        "Unrelated and dense": unrelated_panel(12, 30, 0.5),
        "Unrelated, mid-sized": unrelated_panel(80, 10, 0.05),
        "Unrelated and many": unrelated_panel(100, 1000, 0.04),
    }
    print_head("Panel", "Variables", "DAGs", "Arcs", "Dissent", "Lower bound", "Seconds")
    for name, panel in cases.items():
        vote, taken = timed(whole_answer, panel)
        counts = len(panel.nodes), len(panel.names), len(vote.dag.arcs)
        cells = (f"{int(number):,}" for number in (*counts, vote.dissent, vote.lower_bound))
        print_row(name, *cells, f"{taken:.2f}")


def report_slider(page):
    """For the browser's part of the benchmark: the slider goes once to each of its stops."""
    from tests.browser.driving import go, packed, settle

    texts = {f"`{name}`": read_panel(panels.panel_file(name)) for name in SLIDER_PANELS}
    texts["40 variables, unrelated"] = unrelated_panel(40, 10, 0.1)
    print_head("Quorum slider to new picture, ms", "Stops", "Median", "Worst")
    for name, panel in texts.items():
        go(page, packed({"text": write_panel(panel), "view": "vote"}))
        times = []
        for stop in range(int(page.locator("#quorum").get_attribute("max")) + 1):
            times.append(page.evaluate(MOVE, stop))
            settle(page)
        print_row(name, len(times), f"{median(times):.0f}", f"{max(times):.0f}")


def report():
    report_distances()
    print()
    report_times()
