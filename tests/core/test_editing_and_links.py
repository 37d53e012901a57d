"""Text as the editor holds it, and the links and notebook pictures made from it."""

import base64
import json
import zlib
from xml.etree import ElementTree

import pytest

from consensus_dag import InputError, find_consensus, make_link, parse_panel, read_panel
from consensus_dag.cli import main
from consensus_dag.formats import assemble, read_document
from consensus_dag.sharing.editing import editor_text, with_setting
from tests.support import SHARED, needs_shared, random_panel

CHAINS = "# two views\ndag one { J -> I -> K -> L }\ndag two { I -> J -> L -> K }\n"


def unpacked(link):
    payload = base64.urlsafe_b64decode(link.partition("#v1=")[2] + "==")
    return json.loads(zlib.decompress(payload, wbits=-15))


@pytest.mark.parametrize(
    ("text", "pinned", "released"),
    [
        ("A -> B", "order: B, A\nA -> B", "A -> B"),
        ("# note\nA -> B", "# note\norder: B, A\nA -> B", "# note\nA -> B"),
        ("order: A,\n B # why\nA -> B", "order: B, A # why\nA -> B", " # why\nA -> B"),
        ("order: A, B\nA -> B\norder: A, B\n", "order: B, A\nA -> B\n", "A -> B\n"),
        ("digraph { A -> B [x=1] }\n", "order: B, A\ndigraph { A -> B [x=1] }\n", None),
        ("from,to\nA,B", 'order: B, A\ndag "DAG 1" {\n  A -> B\n}\n', None),
    ],
)
def test_pinning_changes_only_the_order(text, pinned, released):
    assert with_setting(text, "order", ["B", "A"]) == pinned
    assert parse_panel(pinned).order == ("B", "A")
    assert with_setting(text, "order", None) == (released or pinned.partition("\n")[2])


def test_pinning_finds_the_order_after_accents_written_in_two_characters():
    text = "dag { e\u0301 -> B }\norder: e\u0301, B\n"
    assert parse_panel(with_setting(text, "order", ["B", "é"])).order == ("B", "é")


FILES = {
    "plain.dag": "A -> B  # headerless",
    "block.dag": "states: A=3\ndag { B -> C }",
    "two.dag": "dag { A -> C } dag { C -> D }",
    "pc.txt": "Graph Nodes:\nA;B;C\n\nGraph Edges:\n1. A --- B\n2. B --- C\n",
    "script.R": "g <- dagitty('dag { A <-> \"odd name\" }')",
    "model.json": '{"states": {"D": 4, "B": 2}, "dags": [{"arcs": [["D", "B"]]}]}',
    "counts.dag": "states: D=5",
}


def test_files_as_one_text_give_the_same_panel_and_keep_comments():
    documents = [read_document(text, name) for name, text in FILES.items()]
    text, wanted = editor_text(documents), assemble(documents)
    panel = parse_panel(text)
    assert (panel.dags, panel.states) == (wanted.dags, wanted.states)
    assert [dag.name for dag in panel.dags] == [dag.name for dag in wanted.dags]
    assert "# headerless" in text


def test_a_stated_two_still_conflicts_in_the_editor():
    texts = (f'{{"states": {{"A": {count}}}, "arcs": [["A", "B"]]}}' for count in (2, 3))
    with pytest.raises(InputError, match="3 states here but 2"):
        parse_panel(editor_text([read_document(text) for text in texts]))


def test_a_link_holds_the_text_and_the_order_found():
    link = make_link(CHAINS, view="ask", query={"x": "I"}, off=["one"])
    assert link.startswith("http://localhost:8000/#v1=")
    order = ["I", "J", "L", "K"]
    assert unpacked(link) == {
        "text": CHAINS,
        "off": ["one"],
        "order": order,
        "view": "ask",
        "query": {"x": "I"},
    }


def test_a_link_to_a_result_shows_that_result():
    for seed in range(50):
        found = find_consensus(random_panel(seed), seed=seed)
        work = unpacked(make_link(found))
        assert find_consensus(work["text"], order=work["order"]).dag == found.dag


def test_the_command_makes_the_same_link(tmp_path, capsys):
    (tmp_path / "views.dag").write_text(CHAINS)
    flags = [
        "--base",
        "https://example.org/",
        "--view",
        "steps",
        "--step",
        "2",
        "--query",
        "method=A",
    ]
    assert main(["link", str(tmp_path / "views.dag"), *flags]) == 0
    wanted = make_link(
        CHAINS, base="https://example.org/", view="steps", step=2, query={"method": "A"}
    )
    assert capsys.readouterr().out == f"{wanted}\n"
    assert main(["link", str(tmp_path / "views.dag"), "--order", "L,K,J,I"]) == 0
    assert "order: L, K, J, I" in unpacked(capsys.readouterr().out.strip())["text"]


def test_a_link_holds_the_graph_as_read_in_the_format_given(tmp_path, capsys):
    (tmp_path / "one.txt").write_text("A,B\n")
    assert main(["link", "--from", "edges", str(tmp_path / "one.txt")]) == 0
    (dag,) = parse_panel(unpacked(capsys.readouterr().out.strip())["text"]).dags
    assert set(dag.arcs) == {("A", "B")}


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"off": ["three"]}, "No DAG is called"),
        ({"view": "x"}, "no view"),
        ({"step": -1}, "0 or more"),
    ],
)
def test_a_link_that_could_not_open_is_refused(options, words):
    with pytest.raises(InputError, match=words):
        make_link(CHAINS, **options)


def test_long_links_are_warned_of_and_huge_ones_refused():
    comment = base64.b64encode(zlib.compress(repr(list(range(9000))).encode())).decode()
    with pytest.warns(UserWarning, match="long links"):
        make_link(f"A -> B # {comment}")
    with pytest.raises(InputError, match="at most 5 MB"):
        make_link("A -> B #" + " " * 2**23)


@needs_shared
def test_the_link_for_three_learned_alarms_is_short():
    assert len(make_link(read_panel(SHARED / "panels/alarm-learned3.json"))) < 2000


def test_a_result_draws_itself_in_a_notebook_with_names_as_text():
    html = find_consensus('"<img src=x>" -> "a&b" -> c; "<img src=x>" -> c')._repr_html_()
    tree = ElementTree.fromstring(html)
    assert [each.text for each in tree.iterfind(".//{*}text")] == ["<img src=x>", "a&b", "c"]
    assert len(tree.findall(".//{*}path")) == 2 * 3
    assert "7 parameters, proven minimal; the complete DAG" in html
