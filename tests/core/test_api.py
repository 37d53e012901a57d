"""The public API: what it exports, and what it takes and gives back."""

import inspect
import json
import subprocess
import sys
from dataclasses import asdict, fields

import networkx as nx
import pytest

import consensus_dag as cd
from tests.support import ROOT, dag

CHAINS = ["J -> I -> K -> L", "I -> J -> L -> K"]
READING = "format=None, transpose=False, names=None"
SIGNATURES = {
    "Dag": "(arcs=(), *, nodes=(), bidirected=(), name='')",
    "InputError": "(cause, *, source=None, line=None)",
    "Panel": "(nodes, states, dags, order=None, warnings=())",
    "all_optima": "(inputs, *, states=None, most=50)",
    "ask_independence": "(inputs, x, y, given=(), *, consensus=None)",
    "check_consensus": "(candidate, inputs)",
    "construct_beta": "(graph, order, *, sinks=None)",
    "count_parameters": "(graph, *, states=None)",
    "cover_and_reverse": "(graph, arc)",
    "explain_arc": "(inputs, arc, *, consensus=None)",
    "feedback_arc_set": "(graph, consensus)",
    "find_consensus": "(inputs, *, states=None, order=None, time_limit=None, seed=0)",
    "g2h_steps": "(graph, target, *, states=None)",
    "input_costs": "(inputs, *, states=None, time_limit=None, seed=0)",
    "is_separated": "(graph, x, y, given=())",
    "make_link": "(inputs, *, base='http://localhost:8000/', states=None, off=(), view='', step=0,"
    " query=None, time_limit=None, seed=0)",
    "mdi_map": "(graph, order, *, method='boundary', sinks=None)",
    "mdi_steps": "(graph, order, *, method='B2', sinks=None, states=None)",
    "parse_panel": f"(*texts, {READING})",
    "pseudocode": "(procedure)",
    "read_panel": f"(*paths, {READING})",
    "reduction_panel": "(graph)",
    "reversible_arcs": "(graph)",
    "review_candidate": "(candidate, inputs, *, states=None)",
    "vote_consensus": "(inputs, *, seed=0, time_limit=None, **settings)",
    "adjustment_sets": "(inputs, exposure=None, outcome=None, *, given=None, most=50, **settings)",
    "compare_dags": "(inputs, **settings)",
    "write_panel": "(panel, format='text')",
}
RESULT = "panel order dag maps parameters lower_bound"
RETURNED = {
    RESULT: lambda: cd.find_consensus(CHAINS),
    "consensuses complete": lambda: cd.all_optima(CHAINS),
    f"{RESULT} independences": lambda: cd.all_optima(CHAINS).consensuses[0],
}
PLAIN = {
    "procedure line text beta focus added reversed removed parameters": lambda: next(
        cd.mdi_steps(CHAINS[0], "IJKL")
    ),
    "x y given dag route": lambda: cd.check_consensus(CHAINS[0], CHAINS),
    "nodes marks": lambda: cd.check_consensus(CHAINS[0], CHAINS).route,
    "statement inputs consensus shared lost": lambda: cd.ask_independence(CHAINS, "I", "J"),
    "x y given": lambda: cd.ask_independence(CHAINS, "I", "J").statement,
    "dag independent route": lambda: cd.ask_independence(CHAINS, "I", "J").consensus,
    "arc statement forced_by reversible": lambda: cd.explain_arc("A -> B", ("A", "B")),
    "valid denial lacking spare parameters mended_parameters order": lambda: cd.review_candidate(
        CHAINS[0], CHAINS
    ),
    "dag parameters saving lower_bound optimal order": lambda: cd.input_costs(CHAINS)[0],
}


RECORDS = (
    "AllOptima Answer Consensus Cost Denial Notice OptimalConsensus Reason Review Route Statement "
    "Step Verdict Comparison Pair Support Vote Adjustment Crux InputSets Objection SetCheck"
)


def test_the_exported_names_are_frozen():
    assert sorted(cd.__all__) == sorted([*SIGNATURES, *RECORDS.split()])


@pytest.mark.parametrize("name", SIGNATURES)
def test_every_released_call_keeps_its_meaning(name):
    scope = {}
    exec(f"def released{SIGNATURES[name]}: pass", scope)
    released = list(inspect.signature(scope["released"]).parameters.values())
    now = list(inspect.signature(getattr(cd, name)).parameters.values())
    for old, new in zip(released, now[: len(released)], strict=True):
        assert (old.name, old.kind) == (new.name, new.kind)
        assert old.default in (old.empty, new.default)
    for added in now[len(released) :]:
        assert added.default is not added.empty or added.kind == added.VAR_KEYWORD


@pytest.mark.parametrize("names", [*RETURNED, *PLAIN])
def test_the_fields_of_what_is_returned_are_frozen(names):
    value = {**RETURNED, **PLAIN}[names]()
    assert [f.name for f in fields(value) if not f.name.startswith("_")] == names.split()
    if names in PLAIN:
        assert list(json.loads(json.dumps(asdict(value)))) == names.split()


def test_the_reference_lists_every_export_with_its_signature():
    reference = (ROOT / "docs" / "api.md").read_text(encoding="utf-8").replace('"', "'")
    assert [name for name in RECORDS.split() if f"`{name}`" not in reference] == []
    for name in SIGNATURES.keys() - {"Panel"}:  # its further arguments are not public
        given = inspect.signature(getattr(cd, name)).parameters.values()
        assert (
            f"{name}{inspect.Signature([p.replace(annotation=p.empty) for p in given])}"
            in reference
        )


def test_importing_the_package_does_not_import_networkx():
    script = "import sys, consensus_dag.cli; sys.exit('networkx' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], cwd=ROOT / "pycore").returncode == 0


def test_a_graph_may_be_networkx_a_dag_text_a_path_or_a_consensus(tmp_path):
    text = "A -> C <- B"
    (tmp_path / "g.dag").write_text(text)
    forms = [nx.DiGraph(dag(text).arcs), dag(text), text, tmp_path / "g.dag"]
    for graph in [*forms, cd.find_consensus(text)]:
        assert cd.count_parameters(graph) == 6
        assert cd.is_separated(graph, "A", "B") and not cd.is_separated(graph, "A", {"B"}, ["C"])
        found = cd.mdi_map(graph, "ACB")
        assert isinstance(found, nx.DiGraph if graph is forms[0] else cd.Dag)
        assert cd.count_parameters(found) == 7
    assert cd.find_consensus(forms).parameters == 6


def test_networkx_graphs_come_back_with_their_own_node_objects_and_states():
    corner = (0, 0)
    graph = nx.DiGraph([(1, corner), (2, corner)], name="grid")
    graph.nodes[1]["states"] = 3
    found = cd.mdi_map(graph, [1, corner, 2], method="A2")
    assert set(found.edges) == {(1, corner), (1, 2), (corner, 2)}
    assert (found.name, found.nodes[1]["states"]) == ("grid", 3)
    assert set(cd.cover_and_reverse(graph, (2, corner)).edges) == set(found.edges)
    assert set(cd.reversible_arcs(found)) == set(found.edges)
    assert cd.construct_beta(graph, [2, corner, 1]) == [2, 1, corner]
    assert not cd.is_separated(graph, 1, 2, corner)
    assert not cd.is_separated(graph, (1, 2), corner)
    assert set(cd.find_consensus([graph]).to_networkx().edges) == set(graph.edges)
    assert set(cd.all_optima(graph).consensuses[0].to_networkx().edges) == set(graph.edges)
    assert set(graph.edges) == {(1, corner), (2, corner)}


def test_the_states_argument_beats_the_inputs():
    assert cd.count_parameters("states: A=5, B=3; A -> B", states={"A": 3}) == 8
    assert cd.count_parameters(cd.find_consensus("states: A=5; A -> B")) == 9
    assert next(cd.mdi_steps("A -> B", "AB", states={"B": 4})).parameters == 7
    assert cd.review_candidate("A -> B", "A -> B", states={"B": 4}).parameters == 7


def test_panels_are_read_and_written(tmp_path):
    panel = cd.parse_panel("states: A=3; dag x { A -> B }", b"B -> A")
    (tmp_path / "panel.json").write_text(cd.write_panel(panel, "json"))
    assert cd.read_panel(tmp_path / "panel.json") == cd.parse_panel(cd.write_panel(panel)) == panel


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: cd.mdi_map("dag { A } dag { A }", "A"), "exactly one DAG, but there are 2"),
        (lambda: cd.mdi_map("A -> B", "A"), 'order misses "B"'),
        (lambda: cd.mdi_map(nx.DiGraph([(1, 2), (2, 1)]), [1, 2]), "cycle"),
        (lambda: cd.mdi_map(nx.path_graph(2), [0, 1]), "undirected"),
        (lambda: cd.mdi_map("views.dag", "A"), "looks like a file name"),
        (lambda: cd.count_parameters(3), "not int"),
        (lambda: cd.count_parameters("A", states={"B": 2}), 'names "B"'),
        (lambda: cd.count_parameters("A", states={"A": 0}), "cannot have 0 states"),
        (lambda: cd.find_consensus([]), "no DAG"),
        (lambda: cd.find_consensus(nx.DiGraph([(1, "1")])), "same name"),
        (lambda: cd.g2h_steps("dag { A } dag { A }", "A"), "exactly one DAG"),
        (lambda: cd.reversible_arcs("A <-> B"), "only for plain DAGs"),
        (lambda: cd.pseudocode("C"), "no procedure"),
    ],
)
def test_bad_input_raises_an_input_error(call, message):
    with pytest.raises(cd.InputError, match=message):
        call()


@pytest.mark.parametrize("path", ["asia.bif", "data/asia.txt", "C:\\data\\asia.net"])
def test_a_path_given_as_text_is_told_how_to_open_it(path):
    with pytest.raises(cd.InputError, match="looks like a file name"):
        cd.find_consensus([path])


def test_the_page_starts_without_the_modules_of_its_views():
    script = (
        "import sys, consensus_dag.web\n"
        "assert not [name for name in sys.modules if 'voting' in name or 'adjusting' in name]\n"
        "from consensus_dag import *\n"
        "assert find_consensus and 'Vote' in dir(sys.modules['consensus_dag'])"
    )
    assert subprocess.run([sys.executable, "-c", script], cwd=ROOT / "pycore").returncode == 0
