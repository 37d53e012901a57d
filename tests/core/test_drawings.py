"""Graphs as drawn: what is kept of them, the DAGs derived from them, and feedback loops."""

import copy
import json
import pickle
import random
from itertools import combinations, permutations

import networkx as nx
import pytest

from consensus_dag import (
    Dag,
    InputError,
    ask_independence,
    check_consensus,
    find_consensus,
    mdi_map,
    parse_panel,
    read_panel,
    write_panel,
)
from consensus_dag.api.graphs import as_drawn_panel
from consensus_dag.formats import assemble_as_drawn, read_document
from consensus_dag.model import limits
from consensus_dag.model.loops import strong_parts
from consensus_dag.model.separation import is_separated
from consensus_dag.sharing.editing import editor_text, with_remedy
from tests.support import ROOT, dag

MARKED = """dag P {
  X [exposure,pos="0,-1.5"]; Y [outcome]; U [latent]; Z [adjusted]
  U -> Z -> X -> Y [pos="9,9"]; Z <-> Y
}
dag Q { X -- Y -- W }
"""


def test_a_panel_keeps_each_graph_as_drawn():
    first, second = parse_panel(MARKED).drawings
    assert first.roles == {
        "exposure": ("X",),
        "outcome": ("Y",),
        "latent": ("U",),
        "adjusted": ("Z",),
    }
    assert first.positions == {"X": (0, -1.5)}
    assert (second.nodes, second.arcs) == (("X", "Y", "W"), ())
    assert second.undirected == (("X", "Y"), ("Y", "W"))


def test_the_dags_are_directed_and_have_all_variables():
    assert parse_panel(MARKED).dags[1] == dag("X -> Y -> W; U; Z")


def random_drawing(rng, nodes):
    own = rng.sample(nodes, rng.randint(1, len(nodes)))
    lines = [f"{n} [{rng.choice(['exposure', 'latent', 'pos=1,2', '', ''])}]" for n in own]
    lines += [
        f"{rng.choice(own)} {rng.choice(['->', '->', '--', '<->'])} {rng.choice(own)}"
        for _ in range(rng.randint(0, 7))
    ]
    return "dag {\n" + "\n".join(rng.sample(lines, len(lines))) + "\n}\n"


def contents(drawing):
    edges = [
        drawing.arcs,
        drawing.bidirected,
        drawing.self_loops,
        map(frozenset, drawing.undirected),
    ]
    roles = {role: set(nodes) for role, nodes in drawing.roles.items()}
    return set(drawing.nodes), *map(set, edges), roles, drawing.positions


@pytest.mark.parametrize("format", ["text", "json", "dagitty"])
def test_drawings_read_back(format, recwarn):
    for seed in range(150):
        rng = random.Random(seed)
        text = "".join(random_drawing(rng, list("ABCDEF")) for _ in range(3))
        panel = parse_panel(text, loops="feedback")
        back = parse_panel(write_panel(panel, format), loops="feedback")
        assert list(map(contents, back.drawings)) == list(map(contents, panel.drawings)), text
        assert back == panel, text


def test_in_json_arcs_stay_the_derived_dag():
    first, second = json.loads(write_panel(parse_panel("dag{A -> B} dag{A -- B}"), "json"))["dags"]
    assert first == {"name": "DAG 1", "arcs": [["A", "B"]]}
    assert (second["arcs"], second["drawn"]["undirected"]) == ([["A", "B"]], [["A", "B"]])


def test_json_takes_a_graphs_own_nodes_and_weight():
    text = (
        '{"nodes": ["A", "B", "C"], "dags": [{"nodes": ["A"], "weight": 0.5, "arcs": [["A","B"]]}]}'
    )
    panel = parse_panel(text)
    assert (panel.nodes, panel.drawings[0].nodes) == (("A", "B", "C"), ("A", "B"))
    assert panel.settings.weights == {"DAG 1": 0.5}
    assert parse_panel(write_panel(panel, "json")).drawings == panel.drawings


def test_roles_from_settings_are_written_for_dagitty():
    text = write_panel(parse_panel("A [exposure]; A -> B -> C", exposure="B"), "dagitty")
    assert "\nA\nB [exposure]\n" in text


def test_the_old_dagitty_form_has_roles_and_positions_too():
    (drawing,) = parse_panel("X E @1,2\nY O @3,4\n\nX Y").drawings
    assert drawing.roles == {"exposure": ("X",), "outcome": ("Y",)}
    assert drawing.positions == {"X": (1, 2), "Y": (3, 4)}


@pytest.mark.parametrize(
    "text", ["A -> B [dir=back]", "S [selected]; A -> S", "A->B [style=invis]"]
)
def test_an_attribute_that_could_change_the_graph_is_named(text):
    assert [notice.kind for notice in parse_panel(text).warnings] == ["skipped-attribute"]


def test_the_editor_keeps_undirected_edges_and_cycles_but_no_folder():
    files = {
        "/home/me/pc.txt": "Graph Nodes:\nA;B;C\n\nGraph Edges:\n1. A --- B\n2. B --- C\n",
        "/home/me/loop.csv": "A,B,C\n0,1,0\n0,0,1\n1,0,0\n",
        "/home/me/more.csv": "A,B,C\n0,1,0\n0,0,1\n0,0,0\n",
    }
    documents = [read_document(text, name) for name, text in files.items()]
    text = editor_text(documents)
    assert as_drawn_panel(text).drawings == assemble_as_drawn(documents).drawings
    assert "A -- B" in text and "/home" not in text
    assert text.count("# The matrix is read") == 1


def test_a_notice_that_thirty_files_share_is_told_once(tmp_path):
    for number in range(30):
        (tmp_path / f"{number}.csv").write_text("A,B,C\n0,1,0\n1,0,1\n0,1,0\n")
    warnings = read_panel(*tmp_path.iterdir()).warnings
    assert len(warnings) == len({notice.kind for notice in warnings}) == 3
    assert "and 27 more" in warnings[0]


def test_a_graph_with_no_arcs_gets_a_warning():
    (notice,) = parse_panel("dag P { A -> B } dag Q { A; B }").warnings
    assert (notice.kind, notice.data["graphs"]) == ("no-arcs", ["Q"])


def test_a_flag_that_applies_to_no_file_is_named():
    table, matrix = "from,to\nX1,X2", "0,1\n0,0"
    assert "--names has no effect" in parse_panel(table, names=["A", "B"]).warnings[0]
    kinds = [notice.kind for notice in parse_panel(table, matrix, transpose=True).warnings]
    assert "unused-option" not in kinds


def test_panels_can_be_copied_and_pickled():
    panel = parse_panel(MARKED + "dag R { X -> Y -> X }", loops="feedback")
    for other in (copy.deepcopy(panel), pickle.loads(pickle.dumps(panel))):
        assert (other, other.drawings, other.warnings) == (panel, panel.drawings, panel.warnings)
        assert other.warnings[0].kind == panel.warnings[0].kind


@pytest.mark.parametrize("text", ["A -> B -> C -> A", "A -> A -> B", "A -- B -- C -- D -- A"])
def test_what_stands_for_no_dag_is_refused_with_the_setting_that_reads_it(text):
    for _ in range(2):
        with pytest.raises(InputError, match="loops: feedback") as caught:
            parse_panel(text)
    assert str(caught.value).count("loops: feedback") == 1
    cured = parse_panel(with_remedy(text, *caught.value.remedy))
    assert {notice.kind for notice in cured.warnings} <= {"feedback-loop", "self-loop"}
    assert cured.warnings and find_consensus(cured).optimal


def test_strong_parts_are_those_of_networkx():
    for seed in range(200):
        graph = nx.gnm_random_graph(12, seed % 25, seed=seed, directed=True)
        part = strong_parts(graph.edges)
        for members in nx.strongly_connected_components(graph):
            assert members == {
                n for n in graph if part.get(n, n) == part.get(min(members), min(members))
            }


def is_sigma_separated(graph, x, y, given):
    """No walk joins x and y on which every collider is given, and every given non-collider points
    only into its own loop (Forré and Mooij 2017). Hidden causes are nodes of `graph`."""
    loop = {n: part for part in nx.strongly_connected_components(graph) for n in part}
    steps = {
        n: [(m, True) for m in graph.succ[n]] + [(m, False) for m in graph.pred[n]] for n in graph
    }
    seen = {(x, node, down) for node, down in steps[x]}
    waiting = list(seen)
    while waiting:
        before, node, came_down = waiting.pop()
        if node == y:
            return False
        for after, goes_down in steps[node]:
            pointed_at = [before] * (not came_down) + [after] * goes_down
            if pointed_at:
                is_open = node not in given or all(other in loop[node] for other in pointed_at)
            else:
                is_open = node in given
            if is_open and (node, after, goes_down) not in seen:
                seen.add((node, after, goes_down))
                waiting.append((node, after, goes_down))
    return True


def test_a_feedback_loop_has_the_independences_of_sigma_separation():
    nodes, loops = list("ABCDE"), 0
    for seed in range(150):
        rng = random.Random(seed)
        arcs = rng.sample(list(permutations(nodes, 2)), rng.randint(3, 7))
        hidden = rng.sample(list(combinations(nodes, 2)), rng.randint(0, 1))
        lines = [*nodes, *(f"{a} -> {b}" for a, b in arcs), *(f"{a} <-> {b}" for a, b in hidden)]
        (derived,) = parse_panel("\n".join(lines), loops="feedback").dags
        graph = nx.DiGraph([*arcs, *((pair, end) for pair in hidden for end in pair)])
        graph.add_nodes_from(nodes)
        loops += not nx.is_directed_acyclic_graph(graph)
        for x, y in combinations(nodes, 2):
            rest = [node for node in nodes if node not in (x, y)]
            for given in (set(some) for size in range(4) for some in combinations(rest, size)):
                wanted = is_sigma_separated(graph, x, y, given)
                assert is_separated(derived, [x], [y], given) == wanted, (seed, x, y, given)
    assert loops > 50


def test_questions_agree_with_the_reading_as_feedback():
    text = "X -> A -> B -> A; Y -> B"
    assert ask_independence(text, "X", "Y", loops="feedback").shared
    assert not ask_independence(text, "X", "Y", ["A", "B"], loops="feedback").shared
    assert check_consensus("X -> A -> B <- Y", text, loops="feedback")
    assert not check_consensus(find_consensus(text, loops="feedback"), text, loops="feedback")


def test_too_many_arcs_are_refused_before_they_are_made():
    left, right = (" ".join(f"{stem}{i}" for i in range(2500)) for stem in "ab")
    with pytest.raises(InputError, match=f"{limits.MAX_ARCS:,} arcs in one graph"):
        parse_panel(f"{{{left}}} -> {{{right}}}")
    leaves = [f"v{i}" for i in range(2000)]
    with pytest.raises(InputError, match="arcs in the MDI map"):
        mdi_map(Dag(("hub", leaf) for leaf in leaves), [*leaves, "hub"])
    with pytest.raises(InputError, match="once its feedback loops are resolved"):
        parse_panel(" -> ".join([*leaves, "v0"]), loops="feedback")


@pytest.mark.parametrize("name", ["drawn.dag", "drawn.json"])
def test_stored_drawings_and_settings_still_open(name):
    panel = read_panel(ROOT / "tests/frozen" / name)
    planner, learner = panel.drawings
    assert (planner.roles["exposure"], planner.positions["Price"]) == (("Price",), (0, 1.5))
    assert ("Backlog", "Price") in planner.arcs
    assert learner.undirected == (("Price", "Demand"),)
    assert panel.settings.weights == {"Planner": 2, "PC run": 0.5}
    assert panel.settings.quorum == (0.5, True)
    assert panel.settings.tiers == ((("Season",), None),)
    assert (panel.settings.directions, panel.settings.loops) == ("keep", "feedback")
    assert (panel.settings.outcome, panel.settings.latent) == (("Backlog",), ("Season",))
    assert panel.states == {"Season": 4, "Price": 2, "Demand": 2, "Backlog": 2}


def test_arcs_that_a_program_changed_count_and_not_the_stale_drawing():
    data = json.loads(write_panel(parse_panel("A -- B; C"), "json"))
    data["dags"][0]["arcs"].append(["B", "C"])
    panel = parse_panel(json.dumps(data))
    assert panel.dags == (dag("A -> B -> C"),)
    assert [notice.kind for notice in panel.warnings] == ["skipped-field"]


def test_an_unknown_field_that_may_hold_edges_is_named():
    (notice,) = parse_panel('{"arcs": [["A", "B"]], "more": [["B", "C"]], "year": 1}').warnings
    assert '"more"' in notice and "year" not in notice
