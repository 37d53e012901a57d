"""Telling a format from the content."""

import subprocess
import sys

import pytest

from consensus_dag.formats.reading.detect import detect
from tests.core.reading import edges, refusal
from tests.support import ROOT

DSL = [
    '# from,to\nstates: Weather=3, "Road state"=4\norder: Weather, "Road state"\n\n'
    'dag Planner {\n  Weather -> "Road state" [pos="1,2"]\n}\n',
    "A, B, C\nD, E, F\nA -> B, C -> D\nB -> E",
    "from -> to\nsource -> target\nparent -> child",
    "from, to\nfrom -> to",
    "cause effect\ncause -> effect",
    "A\t->\tB\nB\t->\tC",
    "1 -> 2\n2 -> 3\n0 -> 1",
    "A; B; C\nA -> B; B -> C",
    "graph [exposure]\nnetwork [outcome]\nnet -> node -> variable\ngraph -> network",
    'A [exposure][pos="1,2"]\nB [label="[x][y|x]"]\nA -> B',
    "// dagify(y ~ x), or dagitty('dag {}')\n# Graph Nodes:\n# [A][B|A]\nA -> B",
    '"dagify(" -> "probability (A) {"\n"Graph Nodes:" -> "[A][B|A]"',
    "heart rate -> blood pressure\nage -> heart rate",
    "A => B\nB => C",
    "A - B\nB - C",
    "Rain, Wet grass\nSun, Dry grass",
    "network Mine { A -> B }",
    "A \u2192 B\nB \u2192 C",
    "A <- B\nB <- C",
    "A\nB\nC",
    "A,B\nC,D\nA->C",
    "import export\nimport -> price <- from",
    "weight <- height(cm)\nA -> B\nB = f(x)",
    "graph\n-> flowchart",
    "A -> B\n/* left out:\n * B -> C\n```\nC -> D\n```\n*/",
    "A -> B\n## [1] Smith\nB -> C # g.add_edge(1, 2)",
    "{'heart rate' age} -> 'x ~ y'",
]


@pytest.mark.parametrize("text", DSL)
def test_the_dsl_is_the_dsl_at_every_keystroke(text):
    assert {
        text[:end]: name for end in range(len(text) + 1) if (name := detect(text[:end])) != "text"
    } == {}


@pytest.mark.parametrize(
    "text",
    [
        "digraph { A -> B }\ndag { B -> A }",
        "digraph { A -> B } # one\nstates: A=3",
        "states: A=3\ndigraph { A -> B }",
        "dag { B -> A }\ndigraph { A -> B }",
        "A -> B\ndigraph { A -> B }",
    ],
)
def test_dot_among_blocks_or_settings_is_the_dsl(text):
    assert detect(text) == "text"


@pytest.mark.parametrize(
    ("format", "text"),
    [
        ("json", '{"arcs": [["A", "B"]]}'),
        ("dot", "/* by hand */ strict digraph dag { A -> B }"),
        ("markdown", "My model\n```dot\ndigraph { A -> B }\n```"),
        ("dot", 'causal_graph = """digraph { A -> B }"""'),
        ("dot", 'grViz("\ndigraph g { A -> B }")'),
        ("r", "library(dagitty)\ng <- dagitty::dagitty('dag {\nA -> B\n}')"),
        ("dagitty", "g <- 'dag { A -> B }'"),
        ("dagitty", '[1] "dag {\\nA -> B\\n}"'),
        ("r", 'dag("A -> B")'),
        ("markdown", "```\ndag { A -> B }\n```"),
        ("dagitty", "mag { A -> B }"),
        ("dagitty", "A E @-2.2,1.5\nB O @1,1\n\nA B"),
        ("r", "g <- ggdag::dagify(B ~ A)"),
        ("dagify", "B ~ A"),
        ("bnlearn", "[A][B|A]"),
        ("bnlearn", '[1] "[B|A][A]"'),
        ("r", 'model2network(paste0("[A]",\n"[B|A]"))'),
        ("printout", "##   model:\n##    [A][B|A]\n##   nodes: 2"),
        ("tetrad", "A title\n\nGRAPH NODES:\nA;B\n\nGRAPH EDGES:\n1. A --> B"),
        (
            "gml",
            'graph [ directed 1 node [ id "A" ] node [ id "B" ] edge [ source "A" target "B" ] ]',
        ),
        ("mermaid", "flowchart TD\n  A --> B"),
        ("python", "[('A', 'B')]"),
        ("json", '[["A", "B"]]'),
        ("lavaan", "B ~ b*A"),
        ("arrows", "- A -> B"),
        ("dagitty", "A E\nB O\n\nA B"),
        ("edges", "From\tTo\nA\tB"),
        ("edges", "1,A,->,B"),
        ("edges", "A B {}"),
        ("matrix", "\tA\tB\nA\t0\t1\nB\t0\t0"),
    ],
)
def test_the_content_tells_the_format_whatever_the_extension(format, text):
    assert {detect(text, name) for name in (None, "a.txt", "a.csv", "a.bif", "a.dag")} == {format}
    assert edges(text) == {"A>B"}


def test_odd_names_do_not_change_the_format():
    assert detect("[a->b][c|a->b]") == "bnlearn"
    assert detect("Graph Nodes:\n{x};y\n\nGraph Edges:\n") == "tetrad"


def test_the_extension_settles_what_the_content_leaves_open():
    assert (detect("A, B"), detect("A, B", "arcs.CSV")) == ("text", "edges")
    titled = "Figure 2\ndag { A -> B }"
    assert [detect(titled, name) for name in (None, "a.dag", "a.txt")] == [
        "text",
        "text",
        "dagitty",
    ]
    assert detect("A -> B\nB -> C", "arcs.csv") == "text"
    assert (detect("dag { A }"), detect("dag { A }", "a.dagitty")) == ("text", "dagitty")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("sequenceDiagram\n  A->>B: hello", "no flowchart"),
        ('<?xml version="1.0"?>\n<svg xmlns="x"></svg>', "image"),
        ("<!DOCTYPE html><html></html>", "web page"),
        ('<?xml version="1.0"?><gexf/>', "not GraphML, XMLBIF or XDSL"),
        ("{\\rtf1\\ansi A -> B}", "plain text"),
        ('belief network "x"\nnode A { type : discrete }\nprobability ( A ) { 1; }', "DSC"),
        ('*Vertices 2\n1 "A"\n2 "B"\n*Arcs\n1 2', "Pajek"),
        ("net N\n{\n HEADER = { ID = N; };\n node A { TYPE = CPT; };\n};", "XDSL"),
        ("// ~->[DNET-1]->~\nbnet N { node A { states = (a, b); }; };", "Netica"),
    ],
)
def test_a_well_known_format_that_is_not_read_is_named(text, words):
    assert words in refusal(text)


def test_detection_imports_no_reader():
    script = (
        "import sys; from consensus_dag.formats.reading.detect import detect\n"
        "before = set(sys.modules)\n"
        "for text in ['<BIF>', 'from,to\\nA,B', '0,1\\n0,0', 'digraph {}']: detect(text)\n"
        "print([name for name in set(sys.modules) - before if 'consensus' in name], "
        "'pyexpat' in sys.modules, 'consensus_dag.formats.tables.edges' in sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", script], cwd=ROOT / "pycore", capture_output=True)
    assert done.stdout.split() == [b"[]", b"False", b"False"]
