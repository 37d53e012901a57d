"""The page's jobs, called as its worker calls them."""

import base64
import json
import random
import subprocess
import sys

import pytest

from consensus_dag import find_consensus, input_costs, mdi_map, parse_panel, web
from consensus_dag.web import call, panel, session
from tests.support import ROOT

CHAINS = "dag one { J -> I -> K -> L }\ndag two { I -> J -> L -> K }\n"
LOOP = "dag loop { A -> B -> C -> B; C -> D }\ndag plain { A -> B -> C -> D }\n"


@pytest.fixture(autouse=True)
def new_session(monkeypatch):
    monkeypatch.setattr(web, "_session", session.Session())


def last(job, **args):
    """A job's last value, or its error."""
    reply = json.loads(call(json.dumps({"job": job, "args": args})))
    while reply.get("value", {}).get("more"):
        reply = json.loads(call(json.dumps({"job": job})))
    return reply.get("value", reply)


def solved(text, **args):
    assert "error" not in last("panel", text=text, **args)
    return last("consensus")


def spelled(edges):
    return sorted(f"{a} {mark} {b}" for a, b, _, _, mark, *_ in edges)


def opened(*files, text="", **options):
    contents = [(name, base64.b64encode(content.encode()).decode()) for name, content in files]
    return last("files", text=text, contents=contents, **options)


def test_the_module_of_a_view_is_imported_only_for_its_job():
    code = (
        "import sys; from consensus_dag.web import call\n"
        """call('{"job": "panel", "args": {"text": "A -> B"}}')\n"""
        "assert 'consensus_dag.web.costs' not in sys.modules\n"
        """call('{"job": "costs", "args": {}}')\n"""
        "assert 'consensus_dag.web.costs' in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code], cwd=ROOT / "pycore", check=True)


def test_graphs_are_shown_as_drawn_and_a_cycle_stops_only_the_consensus():
    read = last("panel", text="pdag p { A -- B -> C <-> D }\ndag q { A -> B -> A; C -> C }")
    assert [spelled(each["edges"]) for each in read["inputs"]] == [
        ["A -- B", "B -> C", "C <-> D"],
        ["A -> B", "B -> A", "C -> C"],
    ]
    assert [each["nodes"] for each in read["inputs"]] == [list("ABCD"), list("ABC")]
    refused = last("consensus")
    assert (refused["line"], refused["remedy"]) == (2, ["loops", "feedback"])


def test_a_file_with_a_cycle_opens_and_its_remedy_gives_the_librarys_consensus():
    text = opened(("loop.csv", "from,to\nA,B\nB,C\nC,D\nD,B\n"))["text"]
    text = last("exchange.remedies", text=text, remedies=[solved(text)["remedy"]])["text"]
    assert text.startswith("loops: feedback\n")
    assert solved(text)["score"]["parameters"] == str(find_consensus(text).parameters)


def test_an_arc_along_an_undirected_edge_counts_as_kept_either_way():
    for order in ("A, B, C", "C, B, A"):
        answer = solved(f"order: {order}\npdag {{ A -- B -- C }}")["answer"]
        assert {edge[2] for edge in (*answer["edges"], *answer["maps"][0])} == {"kept"}


def test_costs_with_a_pinned_order_are_the_librarys():
    text = f"order: K, J, I, L\n{CHAINS}dag three {{ I -> J; K; L }}"
    solved(text)
    savings = [int(row["saving"]) for row in last("costs")["rows"]]
    assert savings == [cost.saving for cost in input_costs(text)] == [2, 2, 0]


def test_switching_off_keeps_the_variables_and_ignores_names_that_are_gone():
    read = last("panel", text="dag a { A -> B }\ndag b { B -> C }", off=["b", "gone"])
    assert (read["names"], [each["name"] for each in read["inputs"]]) == (["a", "b"], ["a"])
    assert last("consensus")["score"]["parameters"] == "4"


def test_constraints_start_a_new_search_and_show_their_price():
    free = solved("A -> C <- B")["score"]
    assert (free["sentence"], free["price"]) == ("6 parameters, proven minimal", None)
    bound = solved("tiers: C < *\nA -> C <- B")
    assert bound["answer"]["order"][0] == "C"
    assert bound["score"]["sentence"] == "7 parameters, proven minimal under the constraints"
    assert bound["score"]["price"] == "Without the constraints, the minimum is 6: they add 1."
    assert solved("A -> C <- B")["score"] == free


def test_a_stopped_search_does_not_call_the_constraints_free():
    last("panel", text="tiers: L < *\n" + CHAINS)
    assert "stopped before" in last("consensus.stop")["score"]["price"]
    assert last("consensus.longer")["score"]["price"].startswith("Without the constraints")


def test_ask_counts_the_inputs_that_deny_if_they_are_many():
    solved("".join(f"dag g{i} {{ A -> B }}" for i in range(4)) + "dag apart { A; B }")
    asked = last("independence.ask", x="A", y="B", given="")
    assert asked["summary"] == "Only in some inputs. 4 of 5 inputs deny that A is independent of B."


def test_a_comment_does_not_start_a_new_search():
    solved(CHAINS)
    search = web._session.search
    solved(f"# a note\n{CHAINS}")
    assert web._session.search is search


@pytest.mark.parametrize(
    ("settings", "order", "words"),
    [
        ("", "AAB", "does not fit"),
        ("directions: keep", "CAB", "breaks"),
        ("tiers: B < A", "ABC", "breaks"),
    ],
)
def test_a_stored_order_that_cannot_stand_gives_a_notice_and_a_new_search(settings, order, words):
    found = solved(f"{settings}\nA -> C <- B", order=list(order))
    (notice,) = found["answer"]["notices"]
    assert (notice["kind"], words in notice["text"]) == ("stored-order", True)
    assert found["score"]["parameters"] == "6"


def test_the_order_view_keeps_to_the_constraints():
    solved("tiers: A < C\nA -> C <- B")
    tried = last("paper.order", order="C, B, A")
    assert tried["order"].index("A") < tried["order"].index("C")
    assert tried["refusal"] == "C stays after A, as the tiers require."
    assert last("paper.order", order="A, C, B")["refusal"] is None


@pytest.mark.parametrize("method", ["A", "B", "A2", "B2", "iamb", "brute-force", "boundary"])
def test_the_pictures_of_a_run_lead_from_the_input_to_its_map(method):
    rng = random.Random(method)
    for _ in range(5):
        arcs = {(a, b) for a in "ABCDE" for b in "ABCDE" if a < b and rng.random() < 0.5}
        order = rng.sample("ABCDE", 5)
        graph = f"dag g {{ A B C D E; {'; '.join(map(' -> '.join, sorted(arcs)))} }}"
        solved(f"order: {', '.join(order)}\n{graph}")
        (run,) = last("steps", input="g", method=method)["runs"]
        graphs = [
            [edge for edge, first, final in run["spans"] if first <= moment <= final]
            for moment in range(len(run["moments"]))
        ]
        assert {(a, b) for a, b, *_ in graphs[-1]} == set(mdi_map(graph, order).arcs)
        if method in ("A", "B", "A2", "B2"):
            assert {(a, b) for a, b, *_ in graphs[0]} == arcs
            for edges, moment in zip(graphs, run["moments"], strict=True):
                assert len({frozenset(edge[:2]) for edge in edges}) == len(edges)
                assert all(arc in [edge[:2] for edge in edges] for arc in moment["changed"])
            for a, b, kind, *_ in graphs[-1]:
                assert kind == (
                    "kept" if (a, b) in arcs else "reversed" if (b, a) in arcs else "added"
                )


def test_every_question_reads_a_loop_as_feedback():
    solved(f"loops: feedback\n{LOOP}")
    asked = last("independence.ask", x="A", y="C", given="B")
    assert [verdict["independent"] for verdict in asked["verdicts"]] == [False, True, False]
    assert asked["summary"].startswith("Only in some inputs.")
    assert not last("independence.check", candidate="A -> B -> C -> D")["valid"]
    assert last("verification.verify")["ok"]
    assert "cannot show the feedback loops" in last("steps", input="loop", method="B2")["caveat"]
    assert "feedback loop" in last("steps", input="loop", method="G2H")["error"]
    assert last("steps", input="plain", method="B2")["caveat"] is None


def test_networkx_agrees_on_seeded_panels_with_loops():
    rng = random.Random(0)
    for _ in range(30):
        marks = ("->", "->", "<->")
        graphs = (
            "; ".join(f" {rng.choice(marks)} ".join(rng.sample("ABCDEF", 2)) for _ in range(7))
            for _ in range(2)
        )
        text = "loops: feedback\n" + "\n".join(f"dag {{ {graph} }}" for graph in graphs)
        solved(text)
        assert last("verification.verify")["ok"], text


def test_a_candidate_is_checked_without_its_hidden_causes():
    solved("A -> B -> C")
    checked = last("independence.check", candidate="A -> B -> C; A <-> C")
    assert checked["valid"]
    assert "without A <-> C" in checked["dropped"][0]


def test_thirty_matrices_give_one_notice_and_take_their_names_from_a_file():
    matrices = [(f"{number}.csv", "0,1\n0,0\n") for number in range(30)]
    reply = opened(*matrices, ("names.txt", "rain\nwet\n"))
    assert (len(reply["notices"]), reply["matrix"], reply["problems"]) == (1, True, [])
    assert parse_panel(reply["text"]).nodes == ("rain", "wet")


def test_labels_can_take_the_place_of_ids():
    file = ("g.dot", 'digraph { r [label="Rain"]; wg [label="Wet grass"]; r -> wg }')
    assert [notice["kind"] for notice in opened(file)["notices"]] == ["unused-labels"]
    assert parse_panel(opened(file, labels=True)["text"]).nodes == ("Rain", "Wet grass")


def test_a_variable_is_matched_only_with_those_that_share_no_input_with_it():
    last(
        "panel", text="dag a { Smoking -> C <- Age }\ndag b { Smoking -> C }\ndag c { smoker -> C }"
    )
    assert last("matching")["variables"] == [
        {"name": "smoker", "where": "c", "others": ["Smoking", "Age"]}
    ]


def test_positions_are_used_only_if_one_input_places_nearly_all_variables():
    placed = " ".join(f'{node} [pos="{i},{i * i}"]' for i, node in enumerate("ABCD"))
    text = f"dag mine {{ {placed} }}\ndag other {{ A -> E <- C }}"
    arrangement = last("panel", text=text)["arrangement"]
    assert (arrangement["author"], dict(arrangement["positions"])["E"]) == ("mine", [1, 2])
    assert last("panel", text=f"{text}\ndag third {{ F -> G }}")["arrangement"] is None


def test_one_input_is_exported_as_drawn_and_with_the_roles_of_the_settings():
    last("panel", text=f"exposure: A\n{LOOP}")
    written = last("exchange.export", subject="input", name="loop", format="dagitty")["text"]
    read = last("panel", text=written)["inputs"]
    assert [spelled(each["edges"]) for each in read] == [["A -> B", "B -> C", "C -> B", "C -> D"]]
    assert "A [exposure]" in written


def test_running_out_of_memory_is_an_error_like_any_other(monkeypatch):
    def exhausted(text):
        raise MemoryError

    monkeypatch.setattr(panel, "read_document", exhausted)
    assert "ran out of memory" in last("panel", text="A -> B")["error"]
