"""BIF, XMLBIF, Hugin, XDSL, GraphML and GML."""

import random

import networkx as nx
import pyagrum
import pytest

from consensus_dag import read_panel
from consensus_dag.formats import read_document
from consensus_dag.formats.reading.labels import node_names
from consensus_dag.formats.reading.sketch import Document, ReadOptions
from tests.core.reading import edges, notices, read, refusal
from tests.support import random_dag


def bif(*tables, names=("A", "B", "C")):
    variables = (f"variable {name} {{ type discrete [ 2 ] {{ a, b }}; }}" for name in names)
    return "\n".join([*variables, *(f"probability ( {table} ) {{ }}" for table in tables)])


def graphml(body, default="directed"):
    nodes = '<node id="A"/><node id="B"/><node id="C"/>'
    return f'<graphml><graph edgedefault="{default}">{nodes}\n{body}</graph></graphml>'


def drawn(source, target, *shapes):
    arrows = '<y:Arrows source="{}" target="{}"/>'.format(*shapes)
    return f'<edge source="{source}" target="{target}"><data key="d">{arrows}</data></edge>'


def xdsl(nodes, rest=""):
    return f"<smile><nodes>{nodes}</nodes>{rest}</smile>"


def cpt(name, parents="", tag="cpt"):
    return f'<{tag} id="{name}"><state/><state/><state/><parents>{parents}</parents></{tag}>'


@pytest.mark.parametrize("extension", ["bif", "net", "xdsl", "bifxml"])
def test_what_pyagrum_writes(extension, tmp_path):
    for seed in range(5):
        rng = random.Random(seed)
        states = {name: rng.randint(2, 4) for name in ["rain", "net", "node_5", "B2", "wet", "x"]}
        dag, network = random_dag(rng, list(states), 0.4), pyagrum.BayesNet()
        for name, count in states.items():
            network.add(name, count)
        network.addArcs(list(dag.arcs))
        pyagrum.saveBN(network, str(path := tmp_path / f"{seed}.{extension}"))
        panel = read(path.read_bytes())
        assert (panel.dags, panel.states, panel.warnings) == ((dag,), states, ())


@pytest.mark.parametrize("write", [nx.write_graphml, nx.write_gml])
def test_what_networkx_writes(write, tmp_path):
    graph = nx.DiGraph([("天气", 'say "a" & <b>'), ("天气", "7"), ("7", "a ] # b")], name="Mine")
    graph.add_node("alone", label="Not its name", size=float("inf"))
    write(graph, tmp_path / "graph")
    (dag,) = read_panel(tmp_path / "graph").dags
    assert (set(dag.nodes), set(dag.arcs), dag.name) == (set(graph), set(graph.edges), "Mine")


@pytest.mark.parametrize(
    ("labels", "names"),
    [
        ({"n0": "Rain", "n1": "Wet\n grass"}, ["Rain", "Wet grass"]),
        ({"7": "Rain", "12": ""}, ["Rain", "12"]),
        ({"node_5": "Rain", "node_6": "Rain"}, ["node_5", "node_6"]),
        ({"n0": "n1", "n1": None}, ["n0", "n1"]),
        ({"A1": "Rain", "B1": "Grass"}, ["A1", "B1"]),
        ({"n0": "\u00e9", "n1": "e\u0301"}, ["n0", "n1"]),
    ],
)
def test_labels_name_only_machine_made_ids_and_only_if_unique(labels, names):
    sources = {node: [label] for node, label in labels.items()}
    assert list(node_names(sources, Document(), ReadOptions(), None).values()) == names


@pytest.mark.parametrize(
    "text",
    [
        'node R { label = "Rain"; states = ("a"); }\npotential (R) { }',
        xdsl(cpt("R"), '<extensions><node id="R"><name>Rain</name></node></extensions>'),
        'graph [ node [ id "R" label "Rain" ] ]',
        '<graphml><graph><node id="R"><data key="label">Rain</data></node></graph></graphml>',
    ],
)
def test_labels_are_used_on_request_and_otherwise_named(text):
    plain, asked = (read_document(text, options=ReadOptions(labels=on)) for on in (False, True))
    (notice,) = plain.notices
    assert (notice.kind, list(plain.sketches[0].nodes)) == ("unused-labels", ["R"])
    assert '"Rain" for "R"' in notice
    assert (asked.notices, list(asked.sketches[0].nodes)) == ([], ["Rain"])
    assert asked.applied == {"labels"}


def test_igraph_keeps_names_in_an_attribute():
    nodes = 'node [ id 0 name "A" label "a" ] node [ id 1 name "B" label "b" ]'
    gml = f'Creator "igraph" graph [ directed 1 {nodes} edge [ source 0 target 1 ] ]'
    assert edges(gml) == {"A>B"}
    key, node = '<key id="v" attr.name="name"/>', '<node id="n0"><data key="v">A</data></node>'
    assert edges(f"<graphml>{key}<graph>{node}</graph></graphml>") == {"A"}


@pytest.mark.parametrize("quote", ['"""', "'"])
def test_gml_in_a_script_for_dowhy(quote):
    graph = 'graph[directed 1 node[id "A"] \\\n node[id "B"] edge[source "A" target "B"]]'
    script = f"model = CausalModel(\n  outcome=['B'],\n  graph={quote}{graph}{quote})\n"
    assert edges(script) == {"A>B"}
    assert "several graphs" in refusal(script * 2)


def test_names_with_spaces_and_brackets_in_bif():
    names = ("soil type", "f(x)", '"a, b|c"')
    text = bif("soil type", "f(x) | soil type", '"a, b|c" | soil type, f(x)', names=names)
    assert edges(text) == {"soil type>f(x)", "soil type>a, b|c", "f(x)>a, b|c"}


def test_a_list_of_parents_with_spaces_is_split_in_the_one_way_that_fits():
    assert edges(xdsl(cpt("a b") + cpt("c") + cpt("d", "a b c"))) == {"a b>d", "c>d"}
    assert "more than one way" in refusal(
        xdsl("".join(map(cpt, ["a", "b", "a b"])) + cpt("d", "a b"))
    )


def test_several_networks_in_a_file_are_several_dags():
    for text in (
        "\n".join(f"network {name} {{}}\n{bif('A')}" for name in ("One", "Two")),
        "".join(f"class {name} {{ inputs = (); node A {{}} }}\n" for name in ("One", "Two")),
        '<graphml><graph id="One"><node id="A"/></graph><graph id="Two"><node id="A"/></graph>'
        "</graphml>",
    ):
        assert [dag.name for dag in read(text).dags] == ["One", "Two"]


def test_a_network_that_nobody_named_takes_the_name_of_its_file(tmp_path):
    (path := tmp_path / "mine.bif").write_text("network unknown {}\n" + bif("A", "B", "C"))
    assert read_panel(path).dags[0].name == "mine"


def test_a_continuous_variable_has_two_states_unless_another_file_knows_better(tmp_path):
    (tmp_path / "a").write_text("continuous node A { }\npotential (A) { }")
    (tmp_path / "b").write_text(xdsl(cpt("A")))
    assert read_panel(tmp_path / "a").states == {"A": 2}
    assert read_panel(tmp_path / "a", tmp_path / "b").states == {"A": 3}


def test_edges_are_read_as_yed_draws_them():
    text = graphml(drawn("A", "B", "standard", "standard") + drawn("B", "C", "standard", "none"))
    assert edges(text) == {"A<>B", "C>B"}
    loose = graphml(drawn("A", "B", "none", "delta") + drawn("C", "B", "none", "none"))
    assert edges(loose) == {"A>B", "B>C"}
    assert edges(graphml(drawn("B", "A", "none", "none"))) == {"B>A", "C"}


def test_undirected_graphml_edges_get_directions_that_make_no_collider():
    body = '<edge source="A" target="B" directed="true"/><edge source="C" target="B"/>'
    assert edges(graphml(body, "undirected")) == {"A>B", "B>C"}


def test_signs_that_a_program_did_not_escape():
    assert edges(xdsl('<cpt id="R&D"><state id="<5"/><state id="&gt;=5"/></cpt>')) == {"R&D"}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (bif("A", "B | A"), 'no table for "C"'),
        ("variable A { type discrete [ 3 ] { a, b }; }", "declares 3 states"),
        (graphml('<edge source="A" target="D"/>'), 'line 2: An edge names "D"'),
        ("variable A { type continuous; }", "continuous"),
        (xdsl(cpt("A", tag="equation")), 'continuous variable counts as two states: "A"'),
        (xdsl(cpt("A", tag="decision") + cpt("U", "A", tag="utility")), "utility node"),
        (xdsl(cpt("A"), f"<dynamic>{cpt('A', 'A')}</dynamic>"), "time slices"),
        ("graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 ] ]", "directed 1"),
        ('graph [ node [ id 0 label "A" ] node [ id 1 label "A" ] ]', "same label"),
        (graphml('<node id="G"><graph/></node><edge source="A" target="G"/>'), 'group "G"'),
    ],
)
def test_every_choice_is_told(text, words):
    assert words in notices(text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (bif("A | D"), 'line 4: "D" is used here'),
        (bif("A | B", "B | A"), "cycle"),
        (bif("A | B", "A | C"), 'line 5: "A" has a second table'),
        (bif("A, B | C"), "line 4: A table must be for one variable"),
        (bif(names="AA"), 'line 2: "A" is also declared on line 1'),
        (bif("A")[:-1], "line 4: This block is not closed"),
        (bif("A") + "\nprobability ( B | A", "line 5: This table lacks"),
        (bif("A") + "\nprobabilty ( B | A ) { }", 'line 5: "probabilty'),
        (bif().replace("2", "1000001"), "from 1 to 1,000,000"),
        ("class C { instance I : D (x = y) { } node A { } }\npotential (A) { }", "instance"),
        (graphml("<hyperedge/>"), "line 2: A hyperedge"),
        (graphml(drawn("A", "B", "transparent_circle", "standard")), "PAG"),
        (graphml("")[:-10], "cut short"),
        (graphml("</node>"), "line 2: The XML is faulty"),
        ("graph [ node [ id 0 ]\nnode [ id 1", 'line 2: This "[" is not closed'),
        ("graph [ node [ id 0 ]\nnode [ id ] ]", 'line 2: Unexpected "id"'),
    ],
)
def test_a_faulty_file_is_refused_with_its_place(text, words):
    assert words in refusal(text)


def test_entities_are_neither_expanded_nor_fetched(tmp_path):
    (secret := tmp_path / "secret").write_text("hidden")
    for doctype in (
        '<!DOCTYPE graphml [<!ENTITY a "hidden"><!ENTITY x "&a;&a;">]>',
        f'<!DOCTYPE graphml [<!ENTITY x SYSTEM "{secret.as_uri()}">]>',
        f'<!DOCTYPE graphml SYSTEM "{secret.as_uri()}">',
    ):
        assert edges(doctype + graphml("")) == {"A", "B", "C"}
        for use in ('<node id="n&x;"/>', "<desc>&x;</desc>"):
            assert "never expanded" in refusal(doctype + graphml(use))


@pytest.mark.parametrize(
    "text",
    [
        'variable A { type discrete [ 2 ] { a, b }; property "position = (10, 20)"; }',
        "<BIF><VARIABLE><NAME>A</NAME><PROPERTY>position = (10, 20)</PROPERTY></VARIABLE></BIF>",
        "node A { position = (10 -20); }",
        xdsl(
            cpt("A"), '<extensions><node id="A"><position>0 0 20 40</position></node></extensions>'
        ),
        'graph [ node [ id "A" graphics [ x 10.0 y 2e1 ] ] ]',
        '<graphml><graph><node id="A"><data key="d"><y:Geometry x="10" y="20"/></data></node>'
        "</graph></graphml>",
    ],
)
def test_positions_are_kept_with_y_downwards(text):
    assert read(text).drawings[0].positions == {"A": (10, 20)}


@pytest.mark.parametrize("generate", [nx.generate_graphml, nx.generate_gml])
def test_ignored_attributes_of_edges_are_named(generate):
    graph = nx.DiGraph([("A", "B", {"verdict": "no"})])
    assert 'ignored: "verdict"' in notices("\n".join(generate(graph)))
    assert notices("\n".join(generate(nx.DiGraph([("A", "B")])))) == ""


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("A pd B C\nD\n# a note\nB -> E", {"A>B", "A>C", "B>E", "D"}),
        ("heart rate\tgoes up with\tB\t\nold age\n", {"heart rate>B", "old age"}),
        ("source interaction target\n1 -1 2\n2 1 3", {"1>2", "2>3"}),
        ("A - B\nC <- B\nC <-> D", {"A>B", "B>C", "C<>D"}),
    ],
)
def test_sif(text, expected):
    assert read_document(text, "a.sif").format == "sif"
    assert edges(text, "sif") == expected


def test_sif_is_told_from_its_content_and_its_relations_are_named():
    text = "A raises B\nC raises B\nB lowers D"
    assert edges(text) == {"A>B", "C>B", "B>D"}
    assert '"raises" and "lowers"' in notices(text)
    assert refusal("A pp B\nB C", "sif").startswith('line 2: "B C" is neither')
