"""BIF, GraphML, edge tables and matrices: what we write reads back, here and in other programs."""

import csv
import io
import random
from itertools import pairwise

import networkx as nx
import pyagrum
import pytest

from consensus_dag.formats import write_panel
from consensus_dag.model.dag import Dag
from consensus_dag.model.errors import InputError
from consensus_dag.model.panel import make_panel
from tests.core.reading import read
from tests.support import panel, random_dag

FORMATS = ["bif", "graphml", "edges", "matrix"]
ODD = [
    *["Road state", " lead", "trail ", "a,b", "a;b", "a|b", "a\tb", 'say "a"', "X'", "'a'", "a\\"],
    *["=SUM(A1)", "+1", "-", "@home", "'=x", " =1", "#1", "# n", "//", "a -> b", "->", "{", "{}"],
    *["from", "to", "source", "target", "NA", "x", "T", "TRUE", "0", "1", "2", "1.5", "V1", "V2"],
    *["天气", "Größe", "“a”", "<a>&amp;", "table", "Type", "dag", "states:", "[A][B|A]", "sep=;"],
    *["n0", "n1", "y ~ x", "dag {", "Graph Nodes:", "[1,]", "IL-6", "a.b", "graph", "."],
]


def odd_panel(seed):
    rng = random.Random(seed)
    nodes = rng.sample(ODD, rng.choice([1, 2, 2, 3, 3, 5, 12]))
    return make_panel([random_dag(rng, nodes, 0.5)], {node: rng.randint(2, 3) for node in nodes})


@pytest.mark.parametrize("format", ["graphml", "edges", "matrix"])
def test_odd_names_read_back(format):
    for given in map(odd_panel, range(300)):
        text = write_panel(given, format).text
        back = read(text)
        assert back.dags == given.dags, text
        assert format != "graphml" or back.states == given.states


def test_pyagrum_opens_our_bif_and_every_new_name_is_told(tmp_path):
    for given in map(odd_panel, range(60)):
        text, warnings = write_panel(given, "bif")
        (tmp_path / "a.bif").write_text(text)
        network, back = pyagrum.loadBN(str(tmp_path / "a.bif")), read(text)
        new = dict(zip(given.nodes, back.nodes, strict=True))
        arcs = {(network.variable(a).name(), network.variable(b).name()) for a, b in network.arcs()}
        assert arcs == set(back.dags[0].arcs) == {(new[a], new[b]) for a, b in given.dags[0].arcs}
        for old, name in new.items():
            assert network.variable(name).domainSize() == back.states[name] == given.states[old]
            assert network.cpt(name).toarray() == pytest.approx(1 / given.states[old])
            assert old == name or f'to "{name}"' in warnings[0]


def test_networkx_opens_our_graphml():
    for given in map(odd_panel, range(60)):
        graph = nx.parse_graphml(write_panel(given, "graphml").text)
        assert set(graph.edges) == set(given.dags[0].arcs)
        assert dict(graph.nodes(data="states")) == given.states


@pytest.mark.parametrize("format", ["edges", "matrix"])
def test_no_cell_is_a_formula(format):
    text = write_panel(make_panel([Dag(pairwise(ODD))]), format).text
    cells = [cell for row in csv.reader(io.StringIO(text)) for cell in row]
    assert "'=SUM(A1)" in cells
    assert not [cell for cell in cells if cell.lstrip().startswith(tuple("=+-@"))]


def test_the_tables_are_plain():
    given = panel('A -> "B c"; D')
    assert write_panel(given, "edges").text == 'from,to\nA,"B c"\nD,\n'
    assert write_panel(given, "matrix").text == ',A,"B c",D\nA,0,1,0\n"B c",0,0,0\nD,0,0,0\n'


@pytest.mark.parametrize("format", FORMATS)
def test_nothing_is_dropped_in_silence(format):
    with pytest.raises(InputError, match="A <-> B"):
        write_panel(panel("A <-> B"), format)
    if format != "edges":
        with pytest.raises(InputError, match="holds one DAG"):
            write_panel(panel("dag { A -> B } dag { B -> A }"), format)
    written = write_panel(make_panel([Dag([("a\x00", "B")])], {"B": 3}), format)
    assert "Renamed" in written.warnings[0]
    assert read(written.text).states["B"] == 3 or "state counts" in written.warnings[1]


def test_bif_is_refused_when_its_tables_would_be_huge():
    for parents, states in ((25, 2), (2, 1000), (2000, 1_000_000)):
        dag = Dag((f"p{i}", "child") for i in range(parents))
        with pytest.raises(InputError, match="more than 20 MB"):
            write_panel(make_panel([dag], dict.fromkeys(dag.nodes, states)), "bif")


def test_one_state_reads_back_from_bif_with_a_warning():
    written = write_panel(given := panel("states: A=1\nA -> B"), "bif")
    assert read(written.text).states == given.states
    assert "one state" in written.warnings[0]


def test_bif_has_names_that_bnlearn_reads_and_says_what_is_lost():
    written = write_panel(panel('"IL-6" -> "M.Work" -> M_Work'), "bif")
    assert read(written.text).nodes == ("IL_6", "M_Work_2", "M_Work")
    assert '"IL-6" to "IL_6"' in written.warnings[0]
    assert "state names and probability tables" in written.warnings[1]


def test_several_dags_get_a_graph_column():
    written = write_panel(panel('dag one { A -> B; C } dag "t,o" { B -> A }'), "edges")
    assert written.text == 'from,to,graph\nA,B,one\nC,,one\nB,A,"t,o"\n'


def test_several_dags_with_odd_names_read_back():
    for seed in range(200):
        rng = random.Random(seed)
        nodes = rng.sample(ODD, rng.choice([1, 2, 3, 6]))
        drawn = ((random_dag(rng, nodes, 0.4), name) for name in rng.sample(ODD, 3))
        given = make_panel(Dag(dag.arcs, nodes=nodes, name=name) for dag, name in drawn)
        back = read(text := write_panel(given, "edges").text)
        assert (back.dags, back.names) == (given.dags, given.names), text
