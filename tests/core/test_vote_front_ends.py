"""The vote in the library and the command: its formats, links and notebook display."""

import base64
import json
import os
import subprocess
import sys
import zlib
from fractions import Fraction
from xml.etree import ElementTree

import networkx as nx
import pytest

from consensus_dag import (
    InputError,
    check_consensus,
    count_parameters,
    make_link,
    parse_panel,
    vote_consensus,
)
from consensus_dag.cli import main
from consensus_dag.formats.registry import READABLE, WRITABLE
from tests.support import ROOT, SHARED, needs_shared

TEXT = """states: A=3
dag one { A -> B -> C; C <-> D }
dag two { A -> B -> C; C <-> D }
dag three { B -> A -> C; D }
dag ring { A -> B -> C -> A; D }
quorum: 2
"""
WITHOUT_BIDIRECTED = ("bnlearn", "bif", "graphml", "edges", "matrix")


@pytest.fixture
def command(tmp_path, capsys):
    def run(name, *flags, text=TEXT):
        (tmp_path / "in.dag").write_text(text)
        return main([name, str(tmp_path / "in.dag"), *flags]), *capsys.readouterr()

    return run


def unpacked(link):
    return json.loads(zlib.decompress(base64.urlsafe_b64decode(link.split("#v1=")[1] + "=="), -15))


def test_the_json_has_the_votes_and_what_was_given_up(command):
    status, out, err = command("vote", "--to", "json", "--quorum", "3")
    data = json.loads(out)
    assert (status, data["quorum"], data["dissent"], data["optimal"]) == (0, 3, 1, True)
    assert data["support"] == [
        {"arc": ["A", "B"], "votes": 4, "for": 3, "against": 1, "direction": "contested"},
        {"arc": ["B", "C"], "votes": 3, "for": 3, "against": 0, "direction": "agreed"},
    ]
    assert (data["parameters"], data["parameters_text"], data["bidirected"]) == (8, "8", [])
    assert (data["denied_by"], data["not_checked"]) == (["one", "two", "three"], ["ring"])
    assert err == f"warning: {data['warnings'][0]}\n" and '"ring" has a cycle' in err


@pytest.mark.parametrize("weight", ["0.1", "1/3", "0.3333333333333333", "1e-20", "1e30"])
@pytest.mark.parametrize("quorum", ["50%", "33%"])
def test_amounts_in_the_json_are_exact(weight, quorum):
    vote = vote_consensus(TEXT, weights={"one": weight, "three": weight}, quorum=quorum)
    data = json.loads(vote.to_text("json"))
    total = 2 + 2 * Fraction(weight)
    assert Fraction(str(data["quorum"])) == total * int(quorum[:-1]) / 100
    assert Fraction(str(data["dissent"])) == vote.dissent
    assert weight != "0.1" or isinstance(data["quorum"], float)


@pytest.mark.parametrize("format", WRITABLE)
def test_every_format_is_written_and_reads_back(format, command):
    status, out, err = command("vote", "--to", format)
    assert status == 0 and ("without C <-> D" in err) == (format in WITHOUT_BIDIRECTED)
    assert "ring" in (out if format in ("text", "json") else err.partition("Not checked")[2])
    if format in READABLE:
        (dag,) = parse_panel(out, format=format).dags
        assert set(dag.arcs) == {("A", "B"), ("B", "C"), ("A", "C")}
        assert dag.bidirected == (() if format in WITHOUT_BIDIRECTED else (("C", "D"),))


def test_dagitty_text_keeps_roles_and_positions():
    text = 'dag { A [exposure, pos="1,2"] B [outcome, pos="3,4"] A -> B -> A; A <-> B }'
    (drawing,) = parse_panel(vote_consensus(text).to_text("dagitty")).drawings
    assert drawing.roles == {"exposure": ("A",), "outcome": ("B",)}
    assert drawing.positions == {"A": (1, 2), "B": (3, 4)}
    assert (len(drawing.arcs), len(drawing.bidirected)) == (1, 1)


def test_the_text_gives_a_witness():
    text = vote_consensus(TEXT, quorum=3).to_text()
    assert 'that D is independent of C, but in "one" the route D <-> C is active' in text


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--quorum", "5"], "above the total weight"),
        (["--weights", "four=2"], "no graph is called that"),
    ],
)
def test_bad_settings_get_a_clear_error(flags, words, command):
    status, out, err = command("vote", *flags)
    assert (status, out) == (2, "") and words in err


def test_bad_arguments_of_the_library_get_a_clear_error():
    for arguments in ({"weights": {"one": 0}}, {"weights": {"one": -1}}, {"time_limit": -1}):
        with pytest.raises(InputError):
            vote_consensus(TEXT, **arguments)
    with pytest.raises(InputError, match='No input is called "four"'):
        vote_consensus(TEXT).denial("four")


def test_networkx_graphs_keep_their_nodes_and_gain_the_votes():
    graphs = [nx.DiGraph([(1, 2), (2, 3), (3, 1)]), nx.DiGraph([(1, 2), (2, 3)])]
    assert dict(vote_consensus(graphs, quorum=1).to_networkx().edges) == {
        (1, 2): {"votes": 2, "for": 2, "against": 0, "direction": "agreed"},
        (1, 3): {"votes": 1, "for": 0, "against": 1, "direction": "contested"},
        (2, 3): {"votes": 2, "for": 2, "against": 0, "direction": "agreed"},
    }
    vote = vote_consensus(TEXT)
    assert vote_consensus(vote.to_networkx()).dag == vote.dag


def test_a_vote_can_be_passed_as_a_graph():
    inputs = ["A -> B -> C", "A -> B -> C", "A -> C; B"]
    vote = vote_consensus(inputs, quorum=2)
    assert count_parameters(vote) == vote.parameters == 5
    assert (check_consensus(vote, inputs).dag,) == vote.denied_by


def test_a_link_holds_the_voted_order(command):
    vote = vote_consensus(TEXT)
    links = make_link(vote), make_link(TEXT, view="vote"), command("link", "--view", "vote")[1]
    for link in links:
        work = unpacked(link.strip())
        assert (work["view"], work["voted"]) == ("vote", list(vote.order))
        assert vote_consensus(work["text"]).dag == vote.dag


def test_the_notebook_shows_votes_and_keeps_names_as_text():
    html = vote_consensus(
        ['"<b>" -> B', '"<b>" -> B', 'dag "<i>" { B -> "<b>" -> C }']
    )._repr_html_()
    root = ElementTree.fromstring(html)
    texts = [text.text for text in root.iter("{http://www.w3.org/2000/svg}text")]
    assert sorted(texts) == ["3", "<b>", "B", "C"] and "stroke-dasharray" in html
    assert '1 of 3 inputs denies: "<i>"' in "".join(root.itertext())


def test_the_answer_does_not_depend_on_the_order_of_sets():
    def output(seed):
        variables = {**os.environ, "PYTHONPATH": str(ROOT / "pycore"), "PYTHONHASHSEED": seed}
        line = [sys.executable, "-m", "consensus_dag", "vote", "-"]
        text = "dag { A -- B -- C -- D -- E -- A -- F } dag { A -> C -> E -> B -> D -> A }"
        return subprocess.run(
            line, input=text, text=True, capture_output=True, env=variables
        ).stdout

    assert output("1") == output("2") != ""


@needs_shared
def test_noisy_panels_get_the_quorum_and_dissent_that_others_found():
    for name, known in json.loads((SHARED / "noisy/peers.json").read_text()).items():
        vote = vote_consensus(SHARED / f"noisy/{name}.json")
        assert vote.optimal and vote.quorum == known["quorum"] and vote.dissent <= known["dissent"]


@needs_shared
@pytest.mark.parametrize(
    ("folder", "pattern", "count"),
    [("assessment-experts", "*.dagitty", 8), ("sachs-tetrad", "*.txt", 5)],
)
def test_real_graphs_that_the_strict_consensus_refuses_vote(folder, pattern, count):
    vote = vote_consensus(sorted((SHARED / "real" / folder).rglob(pattern)))
    assert vote.optimal and vote.total_weight == count and vote.not_checked
