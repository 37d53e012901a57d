"""JSON from other programs."""

import json

import networkx as nx
import pytest

from tests.core.reading import drawn, notice_kinds, notices, only_graph, refusal

GRAPH = nx.DiGraph({"A": ["B"], "B": ["C"], "D": []})
LINKS = [{"source": 0, "target": 1}, {"source": 1, "target": 2}]


@pytest.mark.parametrize(
    "data",
    [
        nx.node_link_data(GRAPH, edges="edges"),
        nx.node_link_data(GRAPH, edges="links"),
        nx.adjacency_data(GRAPH),
        {
            "elements": {
                "nodes": [{"data": {"id": n}} for n in "ABCD"],
                "edges": [["A", "B"], ["B", "C"]],
            }
        },
        {"nodes": [{"name": name} for name in "ABCD"], "links": LINKS},
        {"nodes": [{"id": i, "label": name} for i, name in enumerate("ABCD")], "edges": LINKS},
        {"Nodes": list("ABCD"), "arcs": [{"from": "A", "to": "B"}, {"From": "B", "To": "C"}]},
        {"graph": {"nodes": {name: {} for name in "ABCD"}, "edges": [["A", "B"], ["B", "C"]]}},
        {"B": {"parents": ["A"], "children": ["C"]}, "D": None},
    ],
)
def test_node_link_data(data):
    assert (only_graph(json.dumps(data)), notice_kinds(json.dumps(data))) == ("A>B B>C D", [])


def test_what_networkx_writes_for_cytoscape():
    assert only_graph(json.dumps(nx.cytoscape_data(GRAPH))) == "A>B B>C D"


@pytest.mark.parametrize("write", [nx.to_dict_of_lists, nx.to_dict_of_dicts])
def test_adjacency_lists_say_which_way_they_are_read(write):
    text = json.dumps(write(GRAPH))
    assert (only_graph(text), notice_kinds(text)) == ("A>B B>C D", ["adjacency"])
    assert only_graph(text, transpose=True) == "B>A C>B D"


@pytest.mark.parametrize(
    ("data", "graph"),
    [
        ({"directed": False, "edges": [["A", "B"]]}, "A-B"),
        ([{"from": "A", "to": "B", "kind": "<->"}], "A<>B"),
        ([{"source": "A", "target": "B", "directed": False}], "A-B"),
    ],
)
def test_kinds_of_edges(data, graph):
    assert only_graph(json.dumps(data)) == graph


def test_several_graphs():
    expected = {"ann": "A>B", "bo": "B>A"}
    assert drawn('{"ann": [["A", "B"]], "bo": {"edges": [["B", "A"]]}}') == expected
    text = '[{"name": "ann", "edges": [["A", "B"]]}, {"name": "bo", "arcs": [["B", "A"]]}]'
    assert drawn(text) == expected


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ('[{"from": "A", "to": "B", "present": false}]', '"present"'),
        ('{"edges": [["A", "B"]], "hidden_edges": [["B", "C"]]}', '"hidden_edges"'),
        ('[["A", "B", 0]]', "third item"),
        ('{"nodes": ["A", "b"], "edges": [["A", "B"]]}', '"B", which the list of nodes lacks'),
        ('{"nodes": [{"id": "a", "label": "Rain"}, "b"], "edges": [["a", "b"]]}', "--labels"),
    ],
)
def test_what_is_skipped_is_named(text, word):
    assert word in notices(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"nodes": ["A"]}', "no panel or graph"),
        ('{"name": "x", "version": 2}', "no panel or graph"),
        ('{"A": {"A": 0, "B": 1}, "B": {"A": 0, "B": 0}}', "no panel or graph"),
        ('{"edges": [{"a": "A", "b": "B"}]}', "Edge 1 of this JSON must have the form"),
        ('{"edges": [["A", null]]}', "needs a name"),
        ('[{"from": "A", "to": "B", "type": "o->"}]', "PAG"),
    ],
)
def test_bad_input(text, cause):
    assert cause in refusal(text)


def test_an_empty_field_gets_no_notice():
    assert notice_kinds('{"edges": [["A", "B"]], "hyperedges": []}') == []


def test_pairs_under_an_unknown_key_are_told_the_known_forms():
    assert "no panel or graph" in refusal('{"V": ["A", "B"], "E": [["A", "B"]]}')
