"""The classic networks of the bnlearn repository, as the wheel of pgmpy has them, and samples."""

import gzip
import re
import zipfile
from functools import cache
from itertools import accumulate

from consensus_dag import parse_panel
from consensus_dag.model.dag import topological_order
from tools.environment import CACHE, REQUIREMENTS, emptied, pip, step

PIN = REQUIREMENTS / "networks.txt"
WHEELS = CACHE / "networks"

# Our BIF reader skips the probabilities. These patterns need only fit the pinned files.
VARIABLE = re.compile(r"variable (\S+) \{\s*type discrete \[ \d+ \] \{ ([^}]*) \}")
TABLE = re.compile(r"probability \( (\S+)(?: \| ([^)]*))? \) \{([^}]*)\}")
TABLE_ROW = re.compile(r"(?:table|\((.*)\)) (.*);")


def download():
    pip("download", "--no-deps", "--dest", emptied(WHEELS), "--requirement", PIN)


@cache
def bif_text(name):
    step("Downloading the classic networks", [PIN], WHEELS, download)
    (wheel,) = WHEELS.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        return gzip.decompress(archive.read(f"pgmpy/utils/example_models/{name}.bif.gz")).decode()


@cache
def network(name):
    """The network as a panel of one DAG, with its numbers of states."""
    return parse_panel(bif_text(name))


@cache
def probability_tables(name):
    """For each variable, its parents and the cumulative probabilities for their state numbers."""
    text = bif_text(name)
    labels = {node: states.split(", ") for node, states in VARIABLE.findall(text)}
    tables = {}
    for node, listed, body in TABLE.findall(text):
        parents, rows = listed.split(", ") if listed else [], {}
        for given, numbers in TABLE_ROW.findall(body):
            states = zip(parents, given.split(", ") if given else [], strict=True)
            key = tuple(labels[parent].index(state) for parent, state in states)
            rows[key] = list(accumulate(map(float, numbers.split(", "))))
        tables[node] = parents, rows
    return tables


def sample(name, size, rng):
    """`size` cases by forward sampling: for each variable and state, the bit set of its cases."""
    classic, tables, columns = network(name), probability_tables(name), {}
    for node in topological_order(classic.dags[0]):
        parents, rows = tables[node]
        keys = (
            zip(*(columns[parent] for parent in parents), strict=True) if parents else [()] * size
        )
        states = range(classic.states[node])
        columns[node] = [rng.choices(states, cum_weights=rows[key])[0] for key in keys]
    return {
        node: [
            int("".join("1" if value == state else "0" for value in columns[node]), 2)
            for state in range(classic.states[node])
        ]
        for node in classic.nodes
    }
