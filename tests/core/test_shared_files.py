"""Every public sample and every published panel, opened as a user would: with no format given."""

import json
import random

import pytest

from consensus_dag import read_panel
from consensus_dag.model.errors import InputError
from tests.core.reading import read
from tests.support import SHARED, map_by_definition, needs_shared

pytestmark = needs_shared

NO_GRAPHS = ("panel.json", "SOURCE.md", "SOURCES.tsv", "node_names.txt")
FAULTS = {"cpc": "no consistent extension"}


def files(*patterns):
    found = sorted(path for pattern in patterns for path in SHARED.glob(pattern) if path.is_file())
    return [p for p in found if p.name not in NO_GRAPHS and not p.name.endswith(".expected.json")]


def colliders(dag):
    joined = set(map(frozenset, dag.arcs))
    pairs = ((a, b, node) for node, up in dag.parents.items() for a in up for b in up if a < b)
    return [{(a, node), (b, node)} for a, b, node in pairs if frozenset((a, b)) not in joined]


@pytest.mark.parametrize("named", [True, False], ids=["file", "pasted"])
@pytest.mark.parametrize("path", files("formats/*/*", "cases/*"), ids=lambda path: path.name)
def test_a_sample_reads_as_expected(path, named):
    def opened():
        return read_panel(path) if named else read(path.read_bytes())

    expected = json.loads(path.with_suffix(".expected.json").read_bytes())
    if "refused" in expected:
        with pytest.raises(InputError) as caught:
            opened()
        assert all(word in str(caught.value) for word in expected["refused"])
        return
    panel = opened()
    (dag,), arcs = panel.dags, set(map(tuple, expected["arcs"]))
    assert panel.states == dict.fromkeys(expected["nodes"], 2) | expected.get("states", {})
    assert arcs <= set(dag.arcs)
    for pairs, key in ((set(dag.arcs) - arcs, "undirected"), (dag.bidirected, "bidirected")):
        assert set(map(frozenset, pairs)) == set(map(frozenset, expected.get(key, [])))
    assert all(collider <= arcs for collider in colliders(dag))


@pytest.mark.parametrize("folder", sorted(SHARED.glob("real/*/")), ids=lambda path: path.name)
def test_the_original_files_give_the_consensus_of_their_panel(folder):
    listed = folder / "node_names.txt"
    names = listed.read_text("utf-8").split() if listed.exists() else None
    originals = read_panel(*files(f"real/{folder.name}/*"), names=names)
    panel = read_panel(folder / "panel.json")
    assert sorted(originals.nodes) == sorted(panel.nodes)
    for seed in range(2):
        order = random.Random(seed).sample(panel.nodes, len(panel.nodes))
        # Equal maps, DAG by DAG, say more than an equal union, which may be nearly complete.
        ours, theirs = (
            sorted(sorted(map_by_definition(dag, order).arcs) for dag in each.dags)
            for each in (originals, panel)
        )
        assert ours == theirs


@pytest.mark.parametrize("path", files("real/*/refused/*"), ids=lambda path: path.name)
def test_a_faulty_file_is_refused_with_its_fault(path):
    fault = FAULTS.get(path.stem, "has a cycle")
    with pytest.raises(InputError, match=rf"{path.name}:\d+: .* {fault}"):
        read_panel(path)
