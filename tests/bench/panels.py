"""The benchmark's panels. `NETWORK-KINDk` holds k DAGs that each differ from a classic network.

All come from seeds. They are kept in the build cache, and made again when this code changes.
"""

import json
import random
import re
import sys
from pathlib import Path

from consensus_dag import Dag, write_panel
from consensus_dag.model.dag import find_cycle, topological_order
from consensus_dag.model.panel import make_panel
from tests.bench import learners
from tests.bench.networks import PIN, network, sample
from tools.environment import CACHE, digest

SMALL = ("asia", "sachs", "child", "insurance", "alarm")  # 8 to 37 variables
MEDIUM = ("hailfinder", "hepar2", "win95pts")  # 56 to 76
LARGE = ("andes", "pigs", "munin")  # 223 to 1,041

# Panels whose DAGs nearly agree, and panels whose DAGs disagree a lot.
EDITED = tuple(
    [f"{name}-edit{inputs}" for name in SMALL for inputs in (3, 10)]
    + [f"{name}-edit3" for name in MEDIUM + LARGE]
)
NOISY_KINDS = ("drawn3", "drawn8", "partial12", "sites10", "mixed6")
NOISY = tuple(f"{name}-{kind}" for name in SMALL + MEDIUM for kind in NOISY_KINDS)

MOST_EDITS = 30  # in a DAG of the kind `edit`, so that the large panels still nearly agree
NEAR = 10  # an added arc spans fewer places than this in the order of the nodes


def lightly_edited(name, number, rng):
    dag = network(name).dags[0]
    return edit(dag.arcs, topological_order(dag), light_edits(dag.arcs), rng)


def drawn(name, number, rng):
    """The network after one edit for every three arcs. An added arc may join any two nodes."""
    dag = network(name).dags[0]
    return edit(dag.arcs, topological_order(dag), len(dag.arcs) // 3, rng, reach=len(dag.nodes))


def partial(name, number, rng):
    """Two fifths of the arcs, a tenth of them reversed, and shortcuts past a mediator."""
    dag = network(name).dags[0]
    shortcuts = {(a, c) for a, b in dag.arcs for c in dag.children[b]} - set(dag.arcs)
    kept = rng.sample(dag.arcs, round(len(dag.arcs) * 2 / 5))
    arcs = kept + rng.sample(sorted(shortcuts), min(len(shortcuts), round(len(kept) / 3)))
    for place, (a, b) in enumerate(kept):
        changed = [*arcs[:place], (b, a), *arcs[place + 1 :]]
        if rng.random() < 0.1 and not find_cycle(changed):
            arcs = changed
    return arcs


def site(name, number, rng):
    """What hill climbing finds in 1,000 cases of its own."""
    return learners.hill_climbing(shuffled(sample(name, 1000, rng), rng))


def mixed(name, number, rng):
    """What one of three learners, by turns, finds in 5,000 cases of its own."""
    learn = (learners.hill_climbing, learners.bayesian_hill_climbing, learners.hybrid)[number % 3]
    return learn(shuffled(sample(name, 5000, rng), rng))


def shuffled(data, rng):
    return {node: data[node] for node in rng.sample(list(data), len(data))}


KINDS = {"edit": lightly_edited, "drawn": drawn, "partial": partial, "sites": site, "mixed": mixed}


def name_parts(name):
    """The network, the kind and the number of DAGs, as in `alarm-sites10`."""
    classic, kind, inputs = re.fullmatch(r"(\w+)-([a-z]+)(\d+)", name).groups()
    return classic, kind, int(inputs)


def true_network(name):
    """The DAG behind the panel of this name."""
    return network(name_parts(name)[0]).dags[0]


def panel_file(name, seed=0):
    """The JSON file of the panel of this name. Another seed gives another panel of its kind."""
    recipe = [PIN, *(Path(__file__).with_stem(stem) for stem in ("panels", "networks", "learners"))]
    file = CACHE / "panels" / digest(recipe) / str(seed) / f"{name}.json"
    if not file.exists():
        print(f"Making {name} ...", file=sys.stderr, flush=True)
        file.parent.mkdir(parents=True, exist_ok=True)
        unfinished = file.with_suffix(".part")
        unfinished.write_text(write_panel(classic_panel(name, seed), "json"), encoding="utf-8")
        unfinished.replace(file)
    return file


def files_of(names):
    return [panel_file(name) for name in names]


def classic_panel(name, seed):
    classic, kind, inputs = name_parts(name)
    truth, dags = network(classic), []
    for number in range(inputs):
        arcs = KINDS[kind](classic, number, random.Random(f"{name} {seed} {number}"))
        dags.append(Dag(arcs, nodes=truth.nodes, name=f"{kind}{number + 1}"))
    return make_panel(dags, truth.states)


def edited_panel(size, inputs, seed=0):
    """Edits of a random network of any size. It needs no download, so the tests use it too."""
    rng = random.Random(f"{size} {inputs} {seed}")
    nodes = [f"x{i}" for i in range(size)]
    arcs = []
    for i in range(1, size):
        # Parents come from the last few nodes, as in the classic networks, which are nearly planar.
        near = nodes[max(0, i - 12) : i]
        count = min(len(near), rng.choice([0, 1, 1, 1, 2, 2, 3]))
        arcs += [(parent, nodes[i]) for parent in rng.sample(near, count)]
    edits = light_edits(arcs)
    dags = [Dag(edit(arcs, nodes, edits, rng), nodes=nodes) for _ in range(inputs)]
    return make_panel(dags, {node: rng.choice([2, 2, 3, 4]) for node in nodes})


def light_edits(arcs):
    return min(max(2, len(arcs) // 7), MOST_EDITS)


def edit(arcs, nodes, count, rng, reach=NEAR):
    """Remove, reverse or add an arc, `count` times."""
    while count:
        changed, kind = list(arcs), rng.randrange(3)
        if kind == 2:
            i = rng.randrange(len(nodes) - 1)
            pair = [nodes[i], rng.choice(nodes[i + 1 : i + reach])]
            changed.append(tuple(rng.sample(pair, 2)))
        else:
            arc = changed.pop(rng.randrange(len(changed)))
            changed += [arc[::-1]] * kind
        if not find_cycle(changed):
            arcs, count = changed, count - 1
    return arcs


def files_in(folder):
    """The JSON panels in a folder, smallest first."""
    loaded = {file: json.loads(file.read_bytes()) for file in folder.glob("*.json")}
    sizes = {file: len(data.get("nodes", ())) for file, data in loaded.items() if "dags" in data}
    return sorted(sizes, key=lambda file: (sizes[file], file.name))
