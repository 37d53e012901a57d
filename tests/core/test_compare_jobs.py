"""What the view `compare` is told by Python."""

import pytest

from consensus_dag import InputError
from consensus_dag.formats import assemble_as_drawn, read_document
from consensus_dag.web import compare
from consensus_dag.web.session import Session


def reply(job, text, off=(), **args):
    session = Session()
    session.open(assemble_as_drawn([read_document(text)]), off)
    return list(job(session, **args))[-1]


def looks(found):
    return {f"{edge.a} {edge.mark} {edge.b}": edge.kind for edge in found["edges"]}


def test_a_cell_tells_a_lacking_variable_from_a_missing_edge():
    text = "dag x { A -> B; A <-> B } dag y { A; B } dag z { A } dag off { B -> A }"
    found = reply(compare.pairs, text, off=["off"])
    (row,) = found["rows"]
    cells = dict(zip(found["names"], row["cells"], strict=True))
    assert cells == {"x": ["->", "<->"], "y": [], "z": None}


def test_the_parts_of_a_long_table_hold_each_pair_once(monkeypatch):
    monkeypatch.setattr(compare, "MOST_ROWS", 2)
    text = "A -> B -> C -> D -> E -> F"
    parts = [reply(compare.pairs, text, part=part) for part in (0, 1, 99)]
    assert [row["a"] for part in parts for row in part["rows"]] == list("ABCDE")
    assert [row["a"] for row in reply(compare.pairs, text, variable="C")["rows"]] == ["B", "C"]


def test_many_inputs_share_the_rows_of_the_heat_map():
    found = reply(compare.distances, "dag { A -> B -> C } dag { A; B; C }" * 48)
    assert {len(band) for band in found["bands"]} == {4}
    assert found["cells"][0] == [0] * 12 + [2] * 12


def test_each_edge_of_two_graphs_is_in_one_of_four_kinds():
    text = "dag x { A -> B; C -> B; C -- D; D <-> E } dag y { A -> B -> C; D -> C; E -> D }"
    found = reply(compare.difference, text, first="x", second="y")
    assert looks(found) == {
        "A -> B": "in-both",
        "C -> B": "unlike",
        "C -- D": "unlike",
        "D <-> E": "only-first",
        "E -> D": "only-second",
    }
    assert "differ on 3 pairs, and agree on 1" in found["finding"]
    assert found["edges"][1].tip == 'In "x": C -> B\nIn "y": B -> C'


def test_classes_are_shown_where_both_graphs_have_one():
    text = "dag x { A -> B } dag y { B -> A } dag z { A -> B -> A }"
    assert (
        "Yet they are equivalent"
        in reply(compare.difference, text, first="x", second="y")["finding"]
    )
    as_classes = reply(compare.difference, text, first="x", second="y", classes=True)
    assert looks(as_classes) == {"A -- B": "in-both"}
    as_drawn = reply(compare.difference, text, first="x", second="z", classes=True)
    assert looks(as_drawn) == {"A -> B": "unlike"} and '"z" has no' in as_drawn["finding"]


def test_a_cycle_blocks_only_the_strict_consensus():
    text = "dag x { A -> B } dag y { A -> B } dag z { A -> B -> A }"
    assert looks(reply(compare.difference, text, first="x", second=":vote")) == {
        "A -> B": "in-both"
    }
    with pytest.raises(InputError, match="cycle"):
        reply(compare.difference, text, first="x", second=":consensus")
