"""The benchmark's own panels: a seeded network, and several DAGs that each edit it at random."""

import json
import random

from consensus_dag import Dag, write_panel
from consensus_dag.model.dag import find_cycle
from consensus_dag.model.panel import make_panel

SHAPES = ((8, 3), (12, 5), (20, 10), (27, 3), (37, 5), (56, 3), (76, 5), (200, 3), (1000, 3))


def edited_panel(size, inputs, seed=0):
    rng = random.Random(f"{size} {inputs} {seed}")
    nodes = [f"x{i}" for i in range(size)]
    network = []
    for i in range(1, size):
        # Parents come from the last few nodes, as in the classic networks, which are nearly planar.
        near = nodes[max(0, i - 12) : i]
        count = min(len(near), rng.choice([0, 1, 1, 1, 2, 2, 3]))
        network += [(parent, nodes[i]) for parent in rng.sample(near, count)]
    edits = min(max(2, len(network) // 7), 30)
    dags = [Dag(edit(network, nodes, edits, rng), nodes=nodes) for _ in range(inputs)]
    return make_panel(dags, {node: rng.choice([2, 2, 3, 4]) for node in nodes})


def edit(arcs, nodes, count, rng):
    """Drop, turn or add an arc, `count` times."""
    while count:
        changed, kind = list(arcs), rng.randrange(3)
        if kind == 2:
            i = rng.randrange(len(nodes) - 1)
            pair = [nodes[i], rng.choice(nodes[i + 1 : i + 10])]
            changed.append(tuple(rng.sample(pair, 2)))
        else:
            arc = changed.pop(rng.randrange(len(changed)))
            changed += [arc[::-1]] * kind
        if not find_cycle(changed):
            arcs, count = changed, count - 1
    return arcs


def write_own(folder):
    for size, inputs in SHAPES:
        text = write_panel(edited_panel(size, inputs), "json")
        (folder / f"seeded{size}-edit{inputs}.json").write_text(text, encoding="utf-8")
    return folder


def files_in(folder):
    """The JSON panels in a folder, smallest first."""
    loaded = {file: json.loads(file.read_bytes()) for file in folder.glob("*.json")}
    sizes = {file: len(data.get("nodes", ())) for file, data in loaded.items() if "dags" in data}
    return sorted(sizes, key=lambda file: (sizes[file], file.name))
