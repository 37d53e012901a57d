"""Comparing, held to its definitions, in the library and the command."""

import csv
import io
import json
import random
import sys
from functools import cache
from itertools import combinations, permutations

import pytest

from consensus_dag import InputError, compare_dags
from consensus_dag.api import compare as api
from consensus_dag.cli import main
from consensus_dag.comparing.camps import camp_order
from consensus_dag.comparing.distances import class_distance
from consensus_dag.model.dag import Dag
from tests.support import SHARED, needs_shared, random_dag

KINDS = {"forward": "->", "backward": "<-", "undirected": "--", "bidirected": "<->"}
THREE = """
dag Ann { Age -> Smoking -> Cancer }
dag Bo { Age <- Smoking -> Cancer }
dag Cy { Smoking -> Cancer <- Age }
"""


def random_edges(rng, nodes):
    """For each pair in order, its arrows: any mixture, so with cycles and double edges."""
    choices = [(), (), ("->",), ("->",), ("<-",), ("--",), ("<->",), ("->", "<-"), ("<-", "<->")]
    return {pair: rng.choice(choices) for pair in combinations(nodes, 2)}


def text_of(edges):
    return "; ".join(
        f"{a}; {b}; " + "; ".join(f"{a} {e} {b}" for e in edges[a, b]) for a, b in edges
    )


@pytest.mark.parametrize("seed", range(40))
def test_pairs_and_distances_are_those_drawn(seed):
    rng = random.Random(seed)
    nodes = rng.sample("ABCDE", rng.randint(2, 5))
    graphs = [random_edges(rng, nodes) for _ in range(rng.randint(1, 7))]
    found = compare_dags(map(text_of, graphs))
    assert found.distance == tuple(
        tuple(sum(one[pair] != two[pair] for pair in one) for two in graphs) for one in graphs
    )
    joined = {frozenset(pair) for graph in graphs for pair in graph if graph[pair]}
    assert sorted(sorted((p.a, p.b)) for p in found.pairs) == sorted(map(sorted, joined))
    disputes = []
    for pair in found.pairs:
        key = tuple(sorted((pair.a, pair.b), key=nodes.index))
        mirror = {} if key == (pair.a, pair.b) else {"->": "<-", "<-": "->"}
        for kind, arrow in KINDS.items():
            drawn = [mirror.get(arrow, arrow) in graph[key] for graph in graphs]
            assert getattr(pair, kind) == tuple(
                n for n, has in zip(found.dags, drawn, strict=True) if has
            )
        assert len(pair.forward) >= len(pair.backward)
        disputes.append(sum(one[key] != two[key] for one, two in combinations(graphs, 2)))
    assert disputes == sorted(disputes, reverse=True)
    assert sorted(found.order) == sorted(found.dags)


@cache
def class_by_definition(dag):
    """The directions that each pair has among all DAGs with the same edges and v-structures."""
    pairs = set(map(frozenset, dag.arcs))

    def v_structures(arcs):
        meeting = ((a, v, b) for (a, v), (b, w) in permutations(arcs, 2) if v == w)
        return {(a, v, b) for a, v, b in meeting if frozenset((a, b)) not in pairs}

    directions = {pair: set() for pair in pairs}
    for order in permutations(dag.nodes):
        arcs = [tuple(sorted(pair, key=order.index)) for pair in pairs]
        if v_structures(arcs) == v_structures(dag.arcs):
            for arc in arcs:
                directions[frozenset(arc)].add(arc)
    return directions


@pytest.mark.parametrize("seed", range(12))
def test_class_distance_counts_the_pairs_on_which_the_classes_differ(seed):
    rng = random.Random(seed)
    dags = [random_dag(rng, list("ABCDE")[: 3 + seed % 3], rng.random()) for _ in range(6)]
    found = compare_dags(dags)
    for i, j in permutations(range(len(dags)), 2):
        one, two = class_by_definition(dags[i]), class_by_definition(dags[j])
        wanted = sum(one.get(pair) != two.get(pair) for pair in one | two)
        assert found.class_distance[i][j] == class_distance(dags[i], dags[j]) == wanted
        together = any({found.dags[i], found.dags[j]} <= set(group) for group in found.equivalent)
        assert together == (wanted == 0)


@needs_shared
@pytest.mark.parametrize("name", ["alarm-sites10", "insurance-partial12"])
def test_class_distance_is_that_of_the_shared_oracle(name, monkeypatch):
    monkeypatch.setattr(sys, "path", [str(SHARED), *sys.path])
    from oracle_drawn import class_distance as by_oracle

    file = SHARED / "noisy" / f"{name}.json"
    arcs = [dag["arcs"] for dag in json.loads(file.read_bytes())["dags"]]
    assert list(compare_dags(file).class_distance[0]) == [by_oracle(arcs[0], two) for two in arcs]


def test_a_cpdag_is_equivalent_to_its_dags_but_drawn_differently():
    found = compare_dags(["A -- B -- C", "A <- B <- C", "A -> B <- C"])
    assert found.distance[0] == (0, 2, 2) and found.class_distance[0] == (0, 0, 2)
    assert found.equivalent == (("DAG 1", "DAG 2"),) and not found.warnings


@pytest.mark.parametrize("loops", ["refuse", "feedback"])
@pytest.mark.parametrize(
    ("odd", "distance", "trait"),
    [
        ("A -> B -> C -> D -> A", 1, "a cycle"),
        ("A -- B -- C -- D -- A", 4, "cannot be directed"),
        ("A -> B -> C -> D -> D", 0, "a self-loop"),
        ("A -> B -> C -> D; A <-> B", 1, "a hidden cause"),
    ],
)
def test_a_graph_without_a_class_is_compared_as_drawn(odd, distance, trait, loops):
    found = compare_dags(["A -> B -> C -> D", odd, odd], loops=loops)
    assert found.distance[0] == (0, distance, distance)
    assert found.class_distance == ((0, None, None), (None,) * 3, (None,) * 3)
    assert found.equivalent == (("DAG 2", "DAG 3"),)
    (notice,) = found.warnings
    assert trait in notice and notice.data["graphs"] == ["DAG 2", "DAG 3"]


@pytest.mark.parametrize("seed", range(10))
def test_camps_stand_together_and_the_outlier_at_the_end(seed):
    rng = random.Random(seed)
    nodes = [f"v{i}" for i in range(15)]
    dags = [Dag(random_dag(rng, nodes, 0.9).arcs, name="outlier")]
    for camp in "abc":
        arcs = random_dag(rng, nodes, 0.25).arcs
        dags += [Dag(rng.sample(arcs, len(arcs) - 2), name=f"{camp}{i}") for i in range(4)]
    order = compare_dags(rng.sample(dags, len(dags))).order
    assert order[-1] == "outlier"
    assert all(len({name[0] for name in order[i : i + 4]}) == 1 for i in (0, 4, 8))


def test_graphs_without_distances_come_last_and_ties_keep_their_order():
    assert camp_order(((None,) * 3, (None, 0, 1), (None, 1, 0))) == [1, 2, 0]
    assert camp_order(((None,),)) == [0]
    assert camp_order(((0,) * 4,) * 4) == [0, 1, 2, 3]


def test_settings_join_names():
    found = compare_dags(["Smoking -> Cancer", "smoker -> Cancer"], same="Smoking = smoker")
    assert found.distance == ((0, 0), (0, 0))
    assert "draw it alike" in repr(found)


def run(capsys, tmp_path, text, *flags):
    (file := tmp_path / "panel.dag").write_text(text, encoding="utf-8")
    assert main(["compare", str(file), *flags]) == 0
    return capsys.readouterr()


def test_the_command_writes_the_fixed_json(capsys, tmp_path):
    text = "dag one { A -> B } dag two { B -> A }"
    pair = {"a": "A", "b": "B", "forward": ["one"], "backward": ["two"]}
    assert json.loads(run(capsys, tmp_path, text, "--to", "json").out) == {
        "version": 1,
        "dags": ["one", "two"],
        "pairs": [{**pair, "undirected": [], "bidirected": []}],
        "distance": [[0, 1], [1, 0]],
        "class_distance": [[0, 0], [0, 0]],
        "order": ["one", "two"],
        "equivalent": [["one", "two"]],
        "warnings": [],
    }


def test_the_command_prints_what_the_library_does_and_each_notice_once(capsys, tmp_path):
    text = THREE + "dag Di { Age -> Smoking -> Age }"
    printed = run(capsys, tmp_path, text)
    assert printed.out == compare_dags(text).to_text()
    assert printed.err.count("has a cycle") == printed.err.count("lacks Cancer") == 1
    assert "1 of 3" in run(capsys, tmp_path, text, "--most", "1").out


def test_many_inputs_are_counted_and_not_given_a_column_each():
    lines = str(compare_dags(["A -> B"] * 20 + ["A <- B"] * 9 + ["A; B"])).split("\n")
    assert lines[-1].split() == ["A", "B", "20", "9", "0", "0", "1"]
    assert 'Furthest: "DAG 30", at 1.0' in lines[2] and len(lines) < 25


def test_names_stay_text_in_a_spreadsheet_and_a_notebook():
    found = compare_dags('dag "=1+1" { "@a,b" -> "<i>"; "@a,b" <-> "<i>" } dag "<b>" { "<i>" }')
    assert list(csv.reader(io.StringIO(found.to_text("csv")))) == [
        ["a", "b", "'=1+1", "<b>"],
        ["'@a,b", "<i>", "forward+bidirected", ""],
    ]
    html = found._repr_html_()
    assert "&lt;i&gt;" in html and "<i>" not in html and "<b>" not in html


def test_an_unknown_format_and_a_huge_table_are_refused(monkeypatch):
    with pytest.raises(InputError, match="text, json and csv"):
        compare_dags(THREE).to_text("dot")
    monkeypatch.setattr(api, "MOST_CSV_CELLS", 8)
    with pytest.raises(InputError, match="9 cells"):
        compare_dags(THREE).to_text("csv")
