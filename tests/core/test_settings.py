"""Settings: each as a DSL line, a flag and a keyword; what they do; and what they refuse."""

import json
import random
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, pairwise, permutations, product

import networkx as nx
import pytest

from consensus_dag import InputError, find_consensus, parse_panel, read_panel, write_panel
from consensus_dag.api.graphs import as_drawn_panel, as_panel
from consensus_dag.cli import main
from consensus_dag.formats import read_document
from consensus_dag.formats.dsl.settings import SETTINGS
from consensus_dag.model.settings import Quorum
from consensus_dag.sharing.editing import editor_text, with_remedy, with_setting
from tests.support import SHARED, dag, needs_shared

GRAPHS = 'dag P { A -> B -> "C c"; D }\ndag "Second view" { B -> A; "C c" -> D }\n'
# For each setting: its text, and the same as a Python value.
VALUES = {
    "states": ('A=3, "C c"=4', {"A": 3, "C c": 4}),
    "order": ('D, "C c", B, A', ["D", "C c", "B", "A"]),
    "same": ("A = D", ["A", "D"]),
    "weights": ('P=2, "Second view"=0.1', {"P": 2, "Second view": 0.1}),
    "quorum": ("1.5", 1.5),
    "tiers": ('A, B < * < "C c"', [["A", "B"], "*", "C c"]),
    "directions": ("keep", "keep"),
    "loops": ("feedback", "feedback"),
    "exposure": ('"C c"', "C c"),
    "outcome": ("A, B", ["A", "B"]),
    "latent": ("D", {"D"}),
}


@pytest.mark.parametrize("name", SETTINGS)
def test_line_flag_and_keyword_say_the_same(name, tmp_path, capsys):
    text, value = VALUES[name]
    wanted = parse_panel(f"{name}: {text}\n{GRAPHS}")
    assert wanted != parse_panel(GRAPHS)
    assert parse_panel(GRAPHS, **{name: value}) == wanted
    assert as_panel(parse_panel(GRAPHS), **{name: value}) == wanted
    assert parse_panel(with_setting(GRAPHS, name, value)) == wanted
    (tmp_path / "graphs.dag").write_text(GRAPHS)
    for format in ("text", "json"):
        assert (
            main(["convert", str(tmp_path / "graphs.dag"), f"--{name}", text, "--to", format]) == 0
        )
        assert parse_panel(capsys.readouterr().out) == wanted


def test_a_flag_replaces_all_lines_of_its_name(tmp_path, capsys):
    (tmp_path / "g.dag").write_text(f"tiers: A < B\ntiers: Typo < D\nquorum: 2\n{GRAPHS}")
    assert main(["convert", str(tmp_path / "g.dag"), "--tiers", "B < A", "--tiers", "A < D"]) == 0
    assert capsys.readouterr().out.startswith("quorum: 2\ntiers: B < A\ntiers: A < D\n\n")


def test_the_keyword_for_states_keeps_the_other_counts():
    panel = parse_panel(f"states: A=3, B=4\n{GRAPHS}", states={"A": 5})
    assert (panel.states["A"], panel.states["B"]) == (5, 4)


def test_an_unknown_keyword_is_a_mistake_in_the_call():
    with pytest.raises(TypeError, match="tier"):
        find_consensus("A -> B", tier="A < B")


@pytest.mark.parametrize(
    ("line", "quorum"),
    [
        ("3", Quorum(Fraction(3))),
        ("50%", Quorum(Fraction(1, 2), True)),
        ("12.5 %", Quorum(Fraction(1, 8), True)),
        ("2/3", Quorum(Fraction(2, 3))),
        ("1e-2", Quorum(Fraction(1, 100))),
    ],
)
def test_a_quorum_is_exact(line, quorum):
    panel = parse_panel(f"quorum: {line}\nA -> B")
    assert panel.settings.quorum == parse_panel(write_panel(panel)).settings.quorum == quorum


@pytest.mark.parametrize(
    ("lines", "line", "words"),
    [
        ("weights: P=0", 1, "above 0"),
        ("weights: P=-1", 1, "above 0"),
        ("weights: P=heavy", 1, "above 0"),
        ("weights: P=1,5", 1, "above 0"),
        ("weights: P=1e999999999", 1, "above 0"),
        ("weights: P=1/0", 1, "above 0"),
        ("weights: P", 1, "lacks its value"),
        ("weights: P=1,\n Q=1", 2, 'The graphs are "P" and "Second view"'),
        ("weights: P=1\nweights: P=2", 2, "another weight in line 1"),
        ("quorum: 0", 1, "above 0"),
        ("quorum: -2", 1, "above 0"),
        ("quorum: 101%", 1, "up to 100%"),
        ("quorum: 1 2", 1, "quorum cannot be"),
        ("quorum: 1\nquorum: 2", 2, "differs from the one in line 1"),
        ("tiers: A", 1, "both sides"),
        ("tiers: A < < B", 1, "both sides"),
        ("tiers: A, * < B", 1, "tier of its own"),
        ("tiers: * < A < *", 1, "only once"),
        ("tiers: A < Z", 1, '"Z", which no graph has'),
        ("tiers: A < C c", 1, "spaces in quotes"),
        ("tiers: A < B < A", 1, "contradict"),
        ("tiers: A < B\ntiers: D < *\ntiers: B < D\ntiers: A < B", 3, "contradict"),
        ('tiers: A < B\norder: B, A, D, "C c"', 2, 'the tiers put "A" first'),
        ('directions: keep\norder: A, B, D, "C c"', 2, '"directions: keep" puts "C c" first'),
        ("directions: up", 1, '"free" or "keep"'),
        ("loops: yes", 1, '"refuse" or "feedback"'),
        ("same: A", 1, "two different names"),
        ("same: A, B", 1, "same: A = B = C"),
        ("same: A = Z", 1, '"Z", which no graph has'),
        ("exposure: Z", 1, '"Z", which no graph has'),
        ("latent: A < B", 1, "Separate names with commas"),
    ],
)
def test_a_bad_setting_gets_its_line_and_cure(lines, line, words):
    with pytest.raises(InputError) as caught:
        parse_panel(f"{lines}\n{GRAPHS}")
    assert (caught.value.line, words in caught.value.cause) == (line, True), caught.value


def test_the_words_of_settings_are_still_names():
    assert parse_panel("exposure -> outcome\nlatent same, tiers").nodes == (
        *("exposure", "outcome", "latent", "same", "tiers"),
    )


def test_an_empty_role_survives_above_a_lone_variable():
    assert parse_panel(with_setting("U [latent]\nA -> B", "latent", [])).settings.latent == ()


def test_same_merges_graphs_and_the_other_settings():
    panel = parse_panel(
        "same: Smoking = smoker = Fumar\nsame: Cancer = Parkinson's\n"
        "states: Fumar=3\nexposure: smoker\ntiers: smoker, Fumar < *\n"
        "dag { Smoking -> Cancer } dag { smoker [adjusted]; smoker -> Fumar -> Parkinson's }"
    )
    assert panel.dags == (dag("Smoking -> Cancer"),) * 2
    assert panel.states == {"Smoking": 3, "Cancer": 2}
    assert panel.settings.exposure == ("Smoking",)
    assert panel.settings.tiers == ((("Smoking",), None),)
    assert panel.drawings[1].roles == {"adjusted": ("Smoking",)}
    (notice,) = panel.warnings
    assert (notice.kind, "smoker -> Fumar" in notice) == ("merged-edge", True)


def test_a_states_line_settles_the_counts_of_merged_names():
    files = [
        '{"states": {"Age": 3}, "arcs": [["Age", "B"]]}',
        '{"states": {"Edad": 4}, "arcs": [["Edad", "B"]]}',
    ]
    with pytest.raises(InputError, match='Settle it with a "states:" line'):
        parse_panel(*files, same=["Age", "Edad"])
    texts = [*files, "same: Age = Edad\nstates: Age=5"]
    assert parse_panel(*texts).states["Age"] == 5
    assert parse_panel(editor_text([read_document(text) for text in texts])) == parse_panel(*texts)


def test_a_near_miss_offers_the_line_that_cures_it():
    text = "dag { Age -> B } dag { age -> B } dag { age -> B }"
    (notice,) = [notice for notice in parse_panel(text).warnings if notice.kind == "near-miss"]
    cured = with_remedy(text, *notice.data["remedy"])
    assert cured == f"same: age = Age\n{text}"
    assert parse_panel(cured).warnings == ()


def test_replacing_a_panels_dags_keeps_the_drawings_that_still_fit():
    panel = parse_panel("dag P { A -- B } dag Q { B -> C }")
    assert replace(panel, dags=panel.dags[:1]).drawings == panel.drawings[:1]
    other = replace(panel, dags=(dag("dag P { B -> A; C }"),))
    assert (other.drawings[0].arcs, other.drawings[0].undirected) == ((("B", "A"),), ())


def test_a_constrained_result_says_so():
    found = find_consensus("A -> C <- B", tiers="C < *")
    assert found.to_text().startswith("# 7 parameters, proven minimal under the constraints\n")
    assert json.loads(found.to_text("json"))["constrained"] is True
    assert found.order[0] == "C"


def constraints_by_definition(graphs, lines, nodes):
    before = set()
    for line in lines:
        rest = set(nodes) - {node for tier in line if tier != "*" for node in tier}
        tiers = [rest if tier == "*" else tier for tier in line]
        before |= {
            pair for first, second in combinations(tiers, 2) for pair in product(first, second)
        }
    drawn = {arc for arcs in graphs for arc in arcs}
    whole = nx.DiGraph([*before, *((a, b) for a, b in drawn if (b, a) not in drawn)])
    return before, before | {(a, b) for a, b in whole.edges if not nx.has_path(whole, b, a)}


def test_constraints_allow_just_the_orders_of_their_definition():
    nodes = list("ABCDE")
    for seed in range(120):
        rng = random.Random(seed)
        graphs = [rng.sample(list(permutations(nodes, 2)), 3) for _ in range(rng.randint(1, 3))]
        lines = []
        for _ in range(rng.randint(0, 2)):
            a, b, c = rng.sample(nodes, 3)
            lines.append(rng.choice([[[a], [b, c]], [[a], "*", [b]], ["*", [a]], [[a], [b], [c]]]))
        texts = [" ".join(nodes) + "".join(f"\n{a} -> {b}" for a, b in arcs) for arcs in graphs]
        tiers, pairs = constraints_by_definition(graphs, lines, nodes)
        if not nx.is_directed_acyclic_graph(nx.DiGraph(list(tiers))):
            with pytest.raises(InputError, match="contradict"):
                as_drawn_panel(texts, tiers=lines)
            continue
        constraints = as_drawn_panel(texts, tiers=lines, directions="keep").constraints
        closure = nx.transitive_closure(nx.DiGraph(list(pairs)))
        assert constraints.predecessors(nodes) == [
            sum(1 << i for i, a in enumerate(nodes) if closure.has_edge(a, b)) for b in nodes
        ]
        for order in permutations(nodes):
            holds = all(order.index(a) < order.index(b) for a, b in pairs)
            assert (constraints.broken_by(order) is None) == holds, seed
            repaired = constraints.repaired(order)
            assert not constraints.broken_by(repaired) and (repaired == order) == holds


def test_tiers_over_thousands_of_variables_take_no_pairs():
    names = [f"v{i}" for i in range(5000)]
    text = "\n".join(f"{a} -> {b}" for a, b in pairwise(names))
    assert len(list(parse_panel(text, tiers=[names[:2500], "*"]).constraints.links())) == 5000


@needs_shared
def test_translated_files_join_their_panel():
    folder = SHARED / "real/credit-students"
    usual = read_panel(folder / "AlfTang.net")
    for file in folder.glob("translated/*.net"):
        own = [node for node in read_panel(file).nodes if node not in usual.nodes]
        lacking = [node for node in usual.nodes if node not in read_panel(file).nodes]
        same = list(zip(lacking, own, strict=True))
        panel = read_panel(folder / "AlfTang.net", file, same=same, states=usual.states)
        assert panel.nodes == usual.nodes
