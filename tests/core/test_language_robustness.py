"""The graph languages on damaged text and past the limits."""

import json
import random
from contextlib import suppress

import pytest

from consensus_dag.model.errors import InputError
from tests.core.reading import read, refusal
from tests.support import ROOT

FROZEN = ROOT / "tests" / "frozen"
SAMPLES = [
    ("text", (FROZEN / "panel.dag").read_text("utf-8")),
    ("json", (FROZEN / "panel.json").read_text("utf-8")),
    ("dagitty", "s <- 'dag { \"é b\" [pos=\"1,2\"] -> {C D} }'\ng <- dagitty(s)\ndag('A -> B')"),
    ("dagitty", "A%20b E @1,2\nB O @-1,2\n\nA%20b B @3,4\n"),
    (
        "dot",
        'strict digraph "g" { edge [dir=back]; 1 [label=<<b>é</b>>]; 2 [label="x\\ny" + "z"]\n'
        "subgraph s { 1:n -> 2, 3 } -> 4 [dir=both, arrowtail=none] /* c */ }",
    ),
    ("bnlearn", "[A][é b|A]\n[C|A:é b]\n[A]"),
    ("bnlearn", 's <- "[A][B|A]"\nm <- model2network(paste(s, "[C|A:B]", sep = ""))'),
    ("bnlearn", "## model:\n##  [A][B|A]\n##  [C|B]\n## nodes: 3"),
    ("dagify", 'g <- dagify(y ~ x + curved(`é b`, 1), x ~~ (z), labels = c(y = "\\u00e9"))'),
    *(
        (format, (ROOT / "tests/core/samples" / name).read_text("utf-8"))
        for format, name in {
            "r": "garden-script.R",
            "python": "garden-python.txt",
            "lavaan": "garden.lav",
            "arrows": "garden-list.txt",
            "mermaid": "garden.mmd",
            "markdown": "garden.qmd",
            "notebook": "garden.ipynb",
            "printout": "garden-printed.txt",
        }.items()
    ),
    ("json", '{"nodes": [{"id": 1, "name": "é"}, 2], "links": [{"from": 1, "to": 2}, [2, 3]]}'),
    ("tetrad", "Graph Nodes:\nA;(é);C\n\nGraph Edges:\n1. A --> é dd\n2. é --- C [no edge]:0.1;\n"),
]
SIGNS = [*"{}[]()<>\"'`\\|:;,=+~#@%-\n\t 0é“", "->", "/*", "\\ud800", "null", "dag ", "digraph "]


def damaged(text, rng):
    for _ in range(rng.randint(1, 3)):
        start = rng.randrange(len(text) + 1)
        end = start + rng.choice([0, 0, 1, 1, 4, 15, len(text)])
        text = text[:start] + rng.choice(["", rng.choice(SIGNS), text[start:end] * 2]) + text[end:]
    return text


@pytest.mark.parametrize(("format", "sample"), SAMPLES, ids=[format for format, _ in SAMPLES])
def test_damaged_text_gives_a_panel_or_our_own_error(format, sample):
    assert read(sample, format).dags[0].arcs
    rng = random.Random(1)
    for _ in range(600):
        with suppress(InputError):
            assert read(damaged(sample, rng), rng.choice([format, format, None])).nodes


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(("format", "sample"), SAMPLES[1:], ids=[f for f, _ in SAMPLES[1:]])
def test_text_saved_on_windows_reads_the_same(format, sample, encoding):
    assert read(sample.replace("\n", "\r\n").encode(encoding), format) == read(sample, format)


NAMES = [f"v{i}" for i in range(5001)]
MANY_VARIABLES = {
    "text": lambda names: "; ".join(names),
    "json": lambda names: json.dumps({"nodes": names, "arcs": []}),
    "dot": lambda names: f"digraph {{ {' '.join(names)} }}",
    "bnlearn": lambda names: f"[{']['.join(names)}]",
    "dagify": lambda names: f"dagify({names[0]} ~ {' + '.join(names[1:])})",
    "tetrad": lambda names: f"Graph Nodes:\n{';'.join(names)}",
}
MANY_DAGS = {
    "text": lambda count: "dag { A }" * count,
    "json": lambda count: json.dumps({"dags": [{"arcs": [["A", "B"]]}] * count}),
    "dot": lambda count: "digraph { A }" * count,
    "dagitty": lambda count: "dagitty('A -> B')\n" * count,
    "bnlearn": lambda count: "[A]\n" * count,
    "dagify": lambda count: "dagify(B ~ A)\n" * count,
    "tetrad": lambda count: "Graph Nodes:\nA\n" * count,
}
DEEP = {
    "text": lambda depth: "dag " + "{" * depth + "A" + "}" * depth,
    "dot": lambda depth: "digraph " + "{" * depth + "A" + "}" * depth,
    "dagify": lambda depth: "dagify(B ~ " + "(" * depth + "A" + ")" * depth + ")",
    "bnlearn": lambda depth: "model2network(" + "paste0(" * depth + '"[A]"' + ")" * (depth + 1),
}


@pytest.mark.parametrize("format", MANY_VARIABLES)
def test_the_limit_on_variables(format):
    assert len(read(MANY_VARIABLES[format](NAMES[:-1]), format).nodes) == 5000
    assert "more than 5,000 variables" in refusal(MANY_VARIABLES[format](NAMES), format)


@pytest.mark.parametrize("format", MANY_DAGS)
def test_the_limit_on_dags(format):
    assert len(read(MANY_DAGS[format](1000), format).dags) == 1000
    assert "more than 1,000 DAGs" in refusal(MANY_DAGS[format](1001), format)


@pytest.mark.parametrize("format", DEEP)
def test_the_limit_on_nesting(format):
    assert "A" in read(DEEP[format](100), format).nodes
    for depth in (101, 100_000):
        assert "more than 100 levels" in refusal(DEEP[format](depth), format)


def test_the_limit_on_nesting_in_json():
    def nested(depth):
        return '{"arcs": [["[[", "B"]], "note": ' + "[" * (depth - 1) + "]" * (depth - 1) + "}"

    assert read(nested(100)).nodes == ("[[", "B")
    for depth in (101, 1_000_000):
        assert "more than 100 deep" in refusal(nested(depth))
