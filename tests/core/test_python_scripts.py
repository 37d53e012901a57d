"""Graphs in Python, which is parsed and never run."""

import pytest

from tests.core.reading import drawn, notice_kinds, notices, only_graph, read, refusal

START = "import networkx as nx\ng = nx.DiGraph([('A', 'B'), ('B', 'C')])\n"


@pytest.mark.parametrize(
    ("script", "graph"),
    [
        ("[('A', 'B'), ('B', 'C')]", "A>B B>C"),
        ("[(0, 1), (1, 2)]", "0>1 1>2"),
        ("{('A', 'B')}", "A>B"),
        ("[['A', 'B'], ['B', 'C']]", "A>B B>C"),
        ("[['A' 'B']\n ['B' 'C']]", "A>B B>C"),
        ("('A', 'B'),\n('B', 'C')", "A>B B>C"),
        ("[(‘A’, “B”)]", "A>B"),
        ("OutEdgeView([('A', 'B', {})])", "A>B"),
        ("    edges = [\n        ('A', 'B'),  # it's sure\n    ]\n", "A>B"),
        ("A, B = 'A', 'B'\nedges = [(A, B)] + [(B, 'C')]\nm = DAG(edges)", "A>B B>C"),
        ("e = [('A', 'B')]\nm = BayesianNetwork(ebunch=e)\ng = nx.DiGraph(e)", "A>B"),
        ("m = BayesianModel([('A', 'B')])\ng = nx.DiGraph(m.edges())\nnx.draw(g)", "A>B"),
        ("g = nx.DiGraph({'A': ['B', 'C'], 'D': []})", "A>B A>C D"),
        ("g = nx.Graph([('A', 'B')])", "A-B"),
        ("PDAG(directed_ebunch=[('A', 'B')], undirected_ebunch=[('B', 'C')])", "A>B B-C"),
        ("CausalGraphicalModel(nodes=['A', 'B', 'C'], latent_edges=[('A', 'B')])", "A<>B C"),
        ("g.add_edge('A', 'B', weight=2)\ng.add_edge(v='C', u='B')", "A>B B>C"),
        ("g = Net()\ng.add_nodes_from(['A', ('D', {})])\ng.add_edges_from([('A', 'B')])", "A>B D"),
        (START + "g.remove_edge('A', 'B')\ng.add_node('D')", "A B>C D"),
        (START + "g.remove_nodes_from(['C'])\nnx.add_path(g, ['B', 'D', 'E'])", "A>B B>D D>E"),
        (START + "for cause in ['A', 'B']:\n    g.add_edge(cause, 'D')", "A>B A>D B>C B>D"),
        ("edges = [('A', 'B')]\ng = DAG()\nfor a, b in edges:\n    g.add_edge(a, b)", "A>B"),
        ("edges = []\nedges.append(('A', 'B'))\nedges += [('B', 'C')]\nDAG(edges)", "A>B B>C"),
        ("def make():\n    g = DAG()\n    g.add_edge('A', 'B')\n    return g", "A>B"),
        (
            "import x\nif __name__ == '__main__':\n    self.g = DAG()\n    self.g.add_edge(1, 2)",
            "1>2",
        ),
        (
            "%matplotlib inline\n!pip install it's\n" + START + "g.fit(d)\nprint(f'{g!r}')",
            "A>B B>C",
        ),
        (START + "cpd = TabularCPD('A', 2, [[0.3, 0.7], [0.5, 0.5]])\ng.add_cpds(cpd)", "A>B B>C"),
        (
            "import dowhy\ng = '''digraph {\nA -> B }'''\nCausalModel(graph=g.replace('x', ''))",
            "A>B",
        ),
        (
            "import a\ng = 'graph [directed 1 node [id 1] node [id 2] edge [source 1 target 2]]'",
            "1>2",
        ),
        ("d = graphviz.Digraph('G')\nd.node('C')\nd.edge('A', 'B')\nd.render()", "A>B C"),
        ("g = BayesNet()\na = g.add(LabelizedVariable('A', '', 3))\ng.addArc(*[a, 'B'])", "A>B"),
        ("m = DAG([(cause, 'C') for cause in ['A', 'B']])", "A>C B>C"),
        ("rows = [('B', 'A', 'why', 1)]\nm = DAG([(a, b) for b, a, *_ in rows])", "A>B"),
        ("m = MarkovNetwork()\nm.add_edge('A', 'B')", "A-B"),
        (START + "plt.title(f'DAG {i}')\nprint('Graph {}: ok'.format(i))", "A>B B>C"),
        ("import a\ng = 'digraph { A -> B }'\nprint('Using ' + g)\nCausalModel(graph=g)", "A>B"),
        ("Learned edges: [('A', 'B')]", "A>B"),
        ("Edges:\nOutEdgeView([('A', 'B')])", "A>B"),
        ("def main():\n    g = DAG([('A', 'B')])\n    print('a' f'{g}' f'[{x}][y]')", "A>B"),
        (START + "nx.d_separated(g, a, b, c)\nnx.ancestors(g, 'B')\ng.name = 'x'", "A>B B>C"),
        (
            "import a\ng = ('graph[directed 1' 'node[id 1] node[id 2] edge[source 1 target 2]]')",
            "1>2",
        ),
        ("edges\xa0=\xa0[('A',\xa0'B')]", "A>B"),
        ("bn = gum.BayesNet('x')\nbn.add('A', 2)\nbn.addArc('A', 'B')", "A>B"),
    ],
)
def test_what_a_script_spells_out_is_followed(script, graph):
    assert (only_graph(script), notice_kinds(script)) == (graph, [])


def test_nothing_is_run(tmp_path):
    mark = tmp_path / "ran"
    assert only_graph(f"{START}open({str(mark)!r}, 'w')") == "A>B B>C"
    assert not mark.exists()


def test_graphs_have_the_names_of_their_variables_or_keys():
    expected = {"ann": "A>B", "bo": "B>A"}
    assert drawn("ann = DAG([('A', 'B')])\nbo = DAG([('B', 'A')])") == expected
    assert drawn("ann = [('A', 'B')]\nbo = [('B', 'A')]") == expected
    assert drawn("views = {'ann': [('A', 'B')], 'bo': [('B', 'A')]}", "a.py") == expected
    script = "ann = DAG([('A', 'B')])\nbo = ann.copy()\nbo.remove_edge('A', 'B')\n"
    assert drawn(script + "bo.add_edge('B', 'A')") == expected


def test_equal_graphs_from_two_lists_both_count():
    assert len(drawn("ann = DAG([('A', 'B')])\nbo = DAG([('A', 'B')])")) == 2


def test_pyagrums_short_form_gives_state_counts():
    panel = read("bn = gum.fastBN('A[4]->B{x|y|z}<-C; D[1,5]')")
    assert panel.dags[0].arcs == (("A", "B"), ("C", "B"))
    assert panel.states == {"A": 4, "B": 3, "C": 2, "D": 5}


def test_roles():
    (drawing,) = read("DAG([('A', 'B')], latents={'A'})").drawings
    assert drawing.roles == {"latent": ("A",)}


@pytest.mark.parametrize(
    "change",
    [
        "for cause in data.columns:\n    g.add_edge(cause, 'C')",
        "for cause in ['A']:\n    if cause in data:\n        g.add_edge(cause, 'C')",
        "while more():\n    g.remove_node('A')",
        "def grow():\n    g.add_edge('A', 'C')",
        "[g.add_edge('A', v) for v in 'CD']",
        "g.add_edges_from(read())",
        "g.add_edge(f'x{i}', 'C')",
        "g.prune(0.5)",
        "g = g.reverse()",
        "g = nx.relabel_nodes(g, names)",
        "rewire(g)",
        "g = g.to_undirected()",
        "g.do(['B'], inplace=True)",
        "g.addArc(0, 2)",
        "g.add_edge('A', 'B', dir='back')",
    ],
)
def test_a_change_that_is_not_followed_gets_a_notice_with_the_graphs_name(change):
    assert only_graph(START + change) == "A>B B>C"
    assert notice_kinds(START + change) == ["not-run"]
    assert '"g"' in notices(START + change)


@pytest.mark.parametrize(
    ("script", "kind"),
    [
        ("e = [('A', 'B')]\nfor v in more:\n    e.append((v, 'B'))\nDAG(e)", "not-run"),
        ("g = DAG([('A', 'B')])\nothers = [('B', 'A')]", "skipped-list"),
        ("edges = [('A', 'B')]\nblacklist = [('B', 'A')]", "skipped-list"),
        ("g = DAG([('A', 'B')])\nh = search.estimate()", "computed"),
        ("g = DAG([('A', 'B')])\nprint g", "skipped-line"),
        ("import a\ng = 'digraph { A -> B }'\ng = g.replace('A', 'Age')", "not-run"),
        ("pairs = [('A', 'B')]", "list-of-pairs"),
        ("m = Unknown([('A', 'B')])", "list-of-pairs"),
        ("{'A': ['B'], 'B': []}", "adjacency"),
        ("graph = {'A': ['B']}", "adjacency"),
    ],
)
def test_a_guess_or_an_omission_gets_a_notice(script, kind):
    assert (only_graph(script), notice_kinds(script)) == ("A>B", [kind])


@pytest.mark.parametrize(
    "script",
    [
        "import pandas as pd\nd = pd.read_csv('d.csv')\ng = HillClimbSearch(d).estimate()",
        "import x\nno = [('A', 'B')]\ng = search.learn(black_list=no)",
        "g = nx.DiGraph()\nfor row in table:\n    g.add_edge(row[0], row[1])",
        "g = load('g.pkl')\ng.add_edge('A', 'B')",
        "g = nx.DiGraph([(a, b) for a, b in table])",
        "import x\ng = 'digraph { \"%s\" -> B }' % cause",
        "import x\ng = 'graph [directed 1 node [id \"{0}\"]]'.format(cause)",
        "import x\ng = 'digraph { ' f'{cause} -> B' ' }'",
        "import x\ntable = [[0, 1], [1, 0]]\nprint(table)",
    ],
)
def test_a_script_with_no_literal_graph_is_told_that_scripts_are_not_run(script):
    assert "scripts are not run" in refusal(script).lower()


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ("\nm = DAG([('A', 'B'),\n ('B', 'C')", "line 2: This cannot be read as Python"),
        (START + "\ng.add_edge('C', 'A')", 'line 4: "g" has a cycle'),
        (START + "x = " + "[" * 101 + "]" * 101, "line 3: There are more than 100 levels"),
        (START + "x = [1]\n" + "x += x\n" * 60, "Too much"),
        ("import a\ng = '''digraph {\nA -> B\nB <- C }'''", 'line 4: Unexpected "<-"'),
    ],
)
def test_bad_input(script, cause):
    assert cause in refusal(script)


@pytest.mark.parametrize(
    "deep",
    [
        "1" + " + 1" * 5000,
        "-" * 5000 + "1",
        "not " * 5000 + "a",
        "a" + ".b()" * 5000,
        "lambda a, b: " * 5000 + "1",
        "a if b else " * 5000 + "c",
        "1\nif a: pass" + "\nelif a: pass" * 5000,
    ],
    ids=lambda deep: deep[:12],
)
def test_a_deep_statement_never_reaches_the_parser(deep):
    assert "chains too many operations" in notices(f"{START}x = {deep}")


def test_a_long_list_of_data_does_not_count_as_words():
    script = START + "x = [" + "-0.25, " * 60_000 + "]\ng.add_edge('C', 'D')"
    assert (only_graph(script), notice_kinds(script)) == ("A>B B>C C>D", [])
