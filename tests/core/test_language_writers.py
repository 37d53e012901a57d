"""What the graph languages write reads back the same, and other programs open it."""

import random
import re
import shutil
import subprocess
import unicodedata
from itertools import combinations, pairwise

import pydot
import pytest

from consensus_dag import find_consensus
from consensus_dag.formats import write_panel, write_result
from consensus_dag.formats.pictures.latex import needs_unicode_engine
from consensus_dag.formats.pictures.layout import layered
from consensus_dag.model.dag import Dag
from consensus_dag.model.errors import InputError
from consensus_dag.model.panel import make_panel
from tests.core.reading import read
from tests.support import random_dag, random_panel

WORDS = "dag pdag digraph strict graph node edge order states o o-o mag 1 1. -1 é 天 X' IL-6"
SIGNS = r"""" ' “ ’ \ \\ \n \N # // /* { } [ ] ( ) | : ; , = ~ -> --> <-> --- ... @ % $ _ ^"""
ODD = [
    *WORDS.split(),
    *SIGNS.split(),
    *[" ", "\t", "\n", "\r", "\x00", "\u00a0", "\u2028", "\u200b", "\ufeff", "\u0301", "```"],
    *["&amp;", 'a"b\\', "<img src=x onerror=alert(1)>", "=SUM(A1)", "dag {", "Graph Edges:", "dd"],
]
ROUND_TRIP = ["text", "json", "dagitty", "dot", "bnlearn", "tetrad"]


def odd_panel(seed, format):
    rng = random.Random(seed)
    names = ("".join(rng.choices(ODD, k=rng.randint(1, 3))) for _ in range(rng.randint(1, 6)))
    nodes = list(dict.fromkeys([name for name in names if name.strip()] or ["A"]))
    if format == "json":
        nodes = list(dict.fromkeys(unicodedata.normalize("NFC", node) for node in nodes))
    drawn = [
        random_dag(rng, nodes, 0.4, hidden=format != "bnlearn")
        for _ in range(1 if format == "tetrad" else rng.randint(1, 3))
    ]
    return make_panel(
        Dag(dag.arcs, nodes=nodes, bidirected=dag.bidirected, name=rng.choice(ODD)) for dag in drawn
    )


@pytest.mark.parametrize("format", ROUND_TRIP)
def test_odd_names_read_back_or_are_renamed_with_a_warning(format):
    for seed in range(300):
        panel = odd_panel(seed, format)
        text, warnings = write_panel(panel, format)
        back = read(text.encode(), format)
        names = dict(zip(panel.nodes, back.nodes, strict=True))
        assert (panel.nodes != back.nodes) == ("Renamed" in " ".join(warnings)), text
        for dag, copy in zip(panel.dags, back.dags, strict=True):
            arcs, hidden = (
                [(names[a], names[b]) for a, b in e] for e in (dag.arcs, dag.bidirected)
            )
            assert copy == Dag(arcs, nodes=back.nodes, bidirected=hidden), text
        assert {notice.kind for notice in back.warnings} <= {"no-arcs"}, text


@pytest.mark.parametrize("format", ["text", "json", "dot"])
def test_the_dsl_json_and_dot_hold_every_printable_name(format):
    panel = make_panel([Dag(pairwise(name for name in ODD if name.isprintable() and name != " "))])
    text, warnings = write_panel(panel, format)
    assert (read(text), warnings) == (panel, ())


@pytest.mark.parametrize("format", ["text", "json"])
def test_the_dsl_and_json_keep_the_whole_panel(format):
    for seed in range(60):
        drawn = random_panel(seed, most=40 if seed < 5 else 6)
        panel = make_panel(drawn.dags, drawn.states, drawn.nodes[::-1] if seed % 2 else None)
        back = read(write_panel(panel, format).text)
        assert back == panel
        assert [dag.name for dag in back.dags] == [dag.name for dag in panel.dags]


def test_the_dsl_of_many_small_dags_stays_small():
    panel = read("".join(f"dag {{ a{i} -> b{i} }}" for i in range(400)))
    text = write_panel(panel).text
    assert len(text) < 50 * 400
    assert read(text) == panel


@pytest.mark.parametrize(
    ("format", "text"),
    [
        ("text", 'dag G {\n  A -> {"B b" C}\n  "B b" -> C\n  D\n}\n'),
        ("dagitty", 'dag G {\nA\n"B b"\nC\nD\nA -> "B b"\nA -> C\n"B b" -> C\n}\n'),
        ("bnlearn", "[A][B b|A][C|A:B b][D]\n"),
        (
            "tetrad",
            "Graph Nodes:\nA;B_b;C;D\n\nGraph Edges:\n1. A --> B_b\n2. A --> C\n3. B_b --> C\n\n",
        ),
    ],
)
def test_the_written_form(format, text):
    assert write_panel(read('dag G { A -> {"B b" C}; "B b" -> C; D }'), format).text == text


def test_renaming_never_joins_two_variables():
    text, warnings = write_panel(read('"a b" -> a_b -> "a;b"'), "tetrad")
    assert read(text).nodes == ("a_b_2", "a_b", "a_b_3")
    assert '"a b" to "a_b_2" and "a;b" to "a_b_3"' in warnings[0]


def test_names_that_dagitty_forbids_are_renamed():
    assert read(write_panel(read("graph -> node"), "dagitty").text).nodes == ("graph_", "node_")


@pytest.mark.parametrize("format", ["dagitty", "dot", "bnlearn", "tetrad", "mermaid", "tikz"])
def test_lost_state_counts_get_a_warning(format):
    assert write_panel(read("A -> B"), format).warnings == ()
    (warning,) = write_panel(read("states: A=3\nA -> B"), format).warnings
    assert "those of A are lost" in warning


@pytest.mark.parametrize(
    ("format", "text", "cause"),
    [("bnlearn", "A <-> B", "A <-> B"), ("tetrad", "dag {A} dag {A}", "holds one DAG")],
)
def test_no_edge_and_no_dag_is_dropped(format, text, cause):
    with pytest.raises(InputError, match=cause):
        write_panel(read(text), format)


def test_pydot_opens_our_dot():
    panel = read(r'dag "a b" { node -> "a\"b\\" -> "x:y"; node <-> "<b>" } dag { é -> node }')
    first, second = pydot.graph_from_dot_data(write_panel(panel, "dot").text)
    assert [(e.get_source(), e.get_destination(), e.get("dir")) for e in first.get_edges()] == [
        ('"node"', r'"a\"b\\"', None),
        (r'"a\"b\\"', '"x:y"', None),
        ('"<b>"', '"node"', "both"),
    ]
    assert (first.get_name(), len(second.get_nodes())) == ('"a b"', 5)


def test_mermaid_keeps_names_as_text():
    text = write_panel(read(r'end -> "<b>\"#1\" *_x_*"; end <-> IL-6'), "mermaid").text
    assert text.splitlines() == [
        "flowchart TD",
        '  n1("end")',
        '  n2("#60;b#62;#34;#35;1#34; #42;#95;x#95;#42;")',
        '  n3("IL-6")',
        "  n1 --> n2",
        "  n3 <-.-> n1",
    ]


def test_mermaid_gives_each_dag_its_own_box_and_nodes():
    text = write_panel(read("dag P { A -> B } dag Q { B -> A }"), "mermaid").text
    assert re.findall(r"subgraph.*|\w+ --> \w+", text) == [
        'subgraph g1 ["P"]',
        "g1n1 --> g1n2",
        'subgraph g2 ["Q"]',
        "g2n2 --> g2n1",
    ]


def test_tikz_keeps_names_as_text():
    text, warnings = write_panel(read(r'"\input{x} 5%" -> a_b; a_b <-> 天'), "tikz")
    assert r"{\textbackslash{}input\{x\} 5\%};" in text
    assert r"{a\_b};" in text
    assert re.findall(r"\\draw.*", text) == [
        r"\draw[arc] (n1) -- (n2);",
        r"\draw[hidden] (n2) to (n3);",
    ]
    assert "LuaLaTeX" in warnings[0]


def test_in_a_layout_arcs_point_down_and_nothing_overlaps():
    for seed in range(40):
        rng = random.Random(seed)
        dag = random_panel(seed, most=14).dags[0]
        widths = {node: rng.uniform(0.5, 3) for node in dag.nodes}
        nodes, bends = layered(dag, widths)
        for a, b in dag.arcs:
            layers = [layer for _, layer in (nodes[a], *bends[a, b], nodes[b])]
            assert layers == list(range(nodes[a][1], nodes[b][1] + 1))
            assert nodes[a][1] < nodes[b][1]
        boxes = [(*nodes[node], widths[node]) for node in nodes]
        boxes += [(*point, 0) for points in bends.values() for point in points]
        for (x, layer, width), (x2, layer2, width2) in combinations(boxes, 2):
            assert layer != layer2 or abs(x - x2) > (width + width2) / 2


def test_a_layout_untangles_arcs():
    dag = Dag([("A", "Z"), ("B", "Y"), ("C", "X")], nodes="ABCXYZ")
    nodes, _ = layered(dag, dict.fromkeys(dag.nodes, 1))
    assert [nodes[a][0] for a in "ABC"] == pytest.approx([nodes[b][0] for b in "ZYX"])


def test_dowhy_finds_its_sign_of_dot_in_one_dag_which_keeps_its_name():
    text = write_panel(read('dag "My \\\\ view" { A -> B }'), "dot").text
    assert text.startswith("digraph {\n")
    assert read(text).names == ("My \\ view",)
    assert len(pydot.graph_from_dot_data(text)[0].get_nodes()) == 2


def test_tikz_spells_out_the_letters_that_latexs_default_encoding_lacks():
    text, warnings = write_panel(read('"ąęđþ«" -> "é β"'), "tikz")
    assert re.findall(r"\\selectfont(\\[\w{]+)", text) == [
        r"\k{a", r"\k{e", r"\dj", r"\th", r"\guillemotleft",
    ]  # fmt: skip
    assert (r"é ${\beta}$" in text, warnings) == (True, ())
    assert "LuaLaTeX" in write_panel(read("ħ"), "tikz").warnings[0]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_tikz_compiles_with_every_letter_for_which_it_gives_no_warning(tmp_path):
    letters = [c for c in map(chr, range(0x21, 0x2300)) if not needs_unicode_engine(c)]
    names = ["".join(letters[start : start + 20]) for start in range(0, len(letters), 20)]
    picture = write_panel(make_panel([Dag(nodes=names)]), "tikz").text
    start = r"\documentclass{article}\usepackage{tikz}\begin{document}"
    (tmp_path / "g.tex").write_text(f"{start}\n{picture}\\end{{document}}", "utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-draftmode", "g.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True)
    assert done.returncode == 0, done.stdout[-2000:]


def test_a_picture_may_have_every_variable_for_each_of_many_dags():
    panel = make_panel(Dag([(f"a{i}", f"b{i}")]) for i in range(250))
    assert write_panel(panel, "mermaid").text.count('("') == 250 * 500


def test_pictures_too_large_for_tex_share_one_warning():
    panel = make_panel([Dag(nodes=[f"variable {i}" for i in range(400)])] * 2)
    (warning,) = write_panel(panel, "tikz").warnings
    assert '"DAG 1" and "DAG 2" are too large' in warning


@pytest.mark.parametrize(("second", "exposures"), [("A", ("A",)), ("B", ())])
def test_a_consensus_for_dagitty_keeps_the_marks_that_its_inputs_share(second, exposures):
    first = 'dag { A -> B; A [exposure, pos="1,2"]; B [pos="3,4"] }'
    result = find_consensus(read(f"{first} dag {{ A -> B; {second} [exposure] }}"))
    (drawing,) = read(write_result(result, "dagitty").text).drawings
    assert drawing.roles.get("exposure", ()) == exposures
    assert drawing.positions == {"A": (1, 2), "B": (3, 4)}
