"""Files that an earlier release wrote or read must keep their meaning."""

import json

import pytest

from consensus_dag import find_consensus
from consensus_dag.formats import write_result
from consensus_dag.model.dag import Dag
from tests.core.reading import read
from tests.support import ROOT

FROZEN = ROOT / "tests" / "frozen"
NODES = ("Weather", "Road state", "Crash", "IL-6", 'a"b\\')


@pytest.mark.parametrize("name", ["panel.dag", "panel.json"])
def test_a_stored_panel_opens(name):
    weather, road, crash, il6, odd = NODES
    panel = read((FROZEN / name).read_bytes())
    assert panel.nodes == NODES
    assert [panel.states[node] for node in NODES] == [3, 4, 2, 2, 2]
    assert panel.order == (weather, road, il6, odd, crash)
    assert {dag.name: dag for dag in panel.dags} == {
        "Planner": Dag([(weather, road), (road, crash), (road, il6)], nodes=NODES),
        "Second view": Dag([(weather, crash), (crash, il6)], bidirected=[(road, odd)]),
        "Third": Dag([(weather, crash)], nodes=NODES),
    }


def test_a_stored_result_opens_as_its_one_dag_with_no_pinned_order():
    panel = read((FROZEN / "result.json").read_bytes())
    assert panel.dags == (Dag([("A", "B"), ("B", "C")]),)
    assert (panel.states, panel.order, panel.warnings) == ({"A": 3, "B": 2, "C": 2}, None, ())


def test_a_result_still_has_every_stored_field():
    panel = read("states: A=3\ndag first {A -> B; C}\ndag second {A; B -> C}")
    written = json.loads(write_result(find_consensus(panel, order=["A", "B", "C"]), "json").text)
    stored = json.loads((FROZEN / "result.json").read_bytes())
    for field, value in stored.items():
        may_improve = field.startswith(("lower_bound", "optimal"))
        assert type(written[field]) is type(value)
        assert may_improve or written[field] == value
