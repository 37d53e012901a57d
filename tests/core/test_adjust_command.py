"""Adjusting as a user meets it: the roles, the sentences, the command and the library."""

import json
from pathlib import Path

import networkx as nx
import pytest

from consensus_dag import adjustment_sets
from consensus_dag.adjusting.roles import likeliest_roles
from consensus_dag.api.graphs import as_drawn_panel
from consensus_dag.cli import main
from consensus_dag.model.errors import InputError

MARKS = "X [exposure]; Y [outcome]\n"
CONFOUNDER = "dag one { X <- C -> Y <- X; D }\n"
MEDIATOR = "dag two { X -> C -> Y; C -> D }\n"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """The exit status and the two streams of `adjust` on a file with this text."""
    monkeypatch.chdir(tmp_path)

    def run(text, *flags):
        Path("p.dag").write_text(text, encoding="utf-8")
        try:
            status = main(["adjust", "p.dag", *flags])
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run


ROLES = ("--exposure", "X", "--outcome", "Y")


@pytest.mark.parametrize(
    ("text", "sentence"),
    [
        (CONFOUNDER * 4, "Adjust for C: that is valid in all 4 graphs."),
        (MEDIATOR, 'No adjustment is needed: that holds in "two".'),
        (CONFOUNDER + MEDIATOR, "No set is valid in both graphs."),
        (
            CONFOUNDER + "dag { X -> Y -> X }",
            'Adjust for C: that is valid in "one" (1 more is left',
        ),
    ],
)
def test_the_answer_is_a_sentence_first(run, text, sentence):
    status, out, _ = run(text, *ROLES)
    assert status == 0 and out.startswith(sentence) and "total effect" in out


def test_the_json_has_the_nearest_set_and_the_crux(run):
    status, out, err = run(CONFOUNDER * 2 + MEDIATOR, *ROLES, "--to", "json")
    answer = json.loads(out)
    assert (status, err) == (0, "")
    expected = {"version": 1, "exposure": ["X"], "outcome": ["Y"], "sets": [], "complete": True}
    assert expected.items() <= answer.items()
    assert [(own["name"], own["sets"], own["left_out"]) for own in answer["inputs"]] == [
        ("one", [["C"]], None),
        ("one (2)", [["C"]], None),
        ("two", [[]], None),
    ]
    assert answer["nearest"] == {"set": ["C"], "valid_in": ["one", "one (2)"]}
    assert answer["inputs"][2]["refuses_nearest"]["forbidden"] == "C"
    assert answer["crux"] == [
        {"dag": "two", "arc": ["X", "C"], "set": ["C"]},
        {"dag": "two", "arc": ["C", "Y"], "set": ["C"]},
    ]


def test_a_given_set_is_checked_in_each_input(run):
    text = CONFOUNDER + MEDIATOR + "dag three { X; C; D }"
    status, out, err = run(text, *ROLES, "--given", "D", "--to", "json")
    one, two, three = json.loads(out)["inputs"]
    assert status == 1 and '"three" is left out, as it lacks the outcome Y.' in err
    assert (one["valid"], one["route"]) == (False, {"nodes": [*"XCY"], "marks": ["<-", "->"]})
    assert (two["valid"], two["forbidden"], three["valid"]) == (False, "D", None)
    assert two["reason"] == "D descends from C, on the causal path X -> C -> Y"
    status, out, _ = run(CONFOUNDER, *ROLES, "--given", "C,D")
    assert status == 0 and out.startswith('Yes. Adjusting for C and D is valid in "one".')
    assert [run(text, *ROLES, "--given", "")[0] for text in (CONFOUNDER, MEDIATOR)] == [1, 0]


def test_a_given_name_may_have_spaces_and_a_latent_one_is_pointed_out(run):
    text = 'X <- "Road state" -> Y; "Road state" [latent]'
    status, out, _ = run(text, *ROLES, "--given", "Road state")
    assert status == 0 and "Road state is latent" in out and "No set is valid" in out


def test_an_undirected_edge_is_named(run):
    _, out, _ = run("X -- M; M -- Y", *ROLES)
    assert "the undirected edge X -- M leaves the effect unidentified" in out


def test_a_list_that_most_cuts_short_says_so(run):
    text = "X <- A <- B -> Y"
    assert "So is each of these:\n  {B}" in run(text, *ROLES)[1]
    assert "cut short" in run(text, *ROLES, "--most", "1")[1]


@pytest.mark.parametrize(
    ("text", "flags", "message"),
    [
        (CONFOUNDER, [], 'No exposure is named. Choose the exposure with a line "exposure: NAME"'),
        (CONFOUNDER, ["--exposure", "X"], "No outcome is named"),
        (CONFOUNDER, ["--exposure", "Q", "--outcome", "Y"], '"Q", which no graph has'),
        ("exposure: X\noutcome: X\nX -> Y", [], 'p.dag:2: "X" cannot be both exposure and outcome'),
        (CONFOUNDER, [*ROLES, "--given", "C,X"], 'The given set holds the exposure "X"'),
        (CONFOUNDER, [*ROLES, "--given", "Y"], 'The given set holds the outcome "Y"'),
        (CONFOUNDER, [*ROLES, "--given", "Q"], 'The given set names "Q", which no graph has'),
        (CONFOUNDER, [*ROLES, "--most", "0"], "0 is not a whole number of at least 1"),
        ("dag a { X -> Y -> X }", ROLES, '"a" is left out, as it has a cycle: X -> Y -> X'),
        ("dag a { X -> Y -> Y }", ROLES, "it has a self-loop: Y -> Y"),
        ("X -- Y -- A -- B -- X", ROLES, "cannot be directed without a cycle or a new v-structure"),
    ],
)
def test_a_bad_question_gets_a_clear_error(run, text, flags, message):
    status, out, err = run(text, *flags)
    assert (status, out) == (2, "") and message in err


def test_roles_come_from_marks_unless_a_setting_overrides_them():
    graphs = [f"{MARKS}X <- A <- B -> Y; A [latent]", "X <- A <- B -> Y"]
    assert adjustment_sets(graphs).sets == (("B",),)
    assert adjustment_sets(graphs, latent="B").sets == (("A",),)
    assert adjustment_sets(graphs, latent=[]).sets == (("A",), ("B",))
    assert adjustment_sets(graphs, "B").summary.startswith("No adjustment is needed")


def test_different_marks_are_an_error_with_a_cure_but_the_page_takes_the_most_marked(run):
    other = "dag a { C [exposure]; Y [outcome]; X }\n"
    text = other + f"dag b {{ {MARKS} C }}\ndag c {{ {MARKS} C }}"
    status, _, err = run(text)
    assert status == 2 and 'p.dag:2: "b" marks "X" as the exposure, but "a" marks' in err
    assert "--exposure" in err and run(text, "--exposure", "X")[0] == 0
    roles, (notice,) = likeliest_roles(as_drawn_panel(text))
    assert roles.exposure == ("X",) and "2 of the 3 graphs" in notice


def test_the_library_takes_networkx_graphs_and_their_nodes():
    graph = nx.DiGraph([(0, 1), (0, 2), (1, 2), ((3, 3), 2)])
    answer = adjustment_sets([graph, graph], 1, [2], given=(3, 3))
    assert answer.sets == (("0",),) and answer.given.set == ("(3, 3)",) and not answer.given.valid
    assert adjustment_sets(graph, 1, 2, given=0).given.valid
    with pytest.raises(InputError, match='"most" must be'):
        adjustment_sets(graph, 1, 2, most=0)
