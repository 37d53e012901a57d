"""Graphs inside Markdown, notebooks and printed output, and arrows in a list."""

import json

import pytest

from consensus_dag.formats import write_panel
from consensus_dag.formats.registry import READABLE, WRITABLE
from tests.core.reading import drawn, edges, notice_kinds, notices, only_graph, read, refusal


def markdown(*blocks):
    fenced = (f"```{language}\n{text}\n```\n\nIt's so.\n" for language, text in blocks)
    return "# Notes\n\nWhat we assume (for now):\n\n" + "".join(fenced)


def notebook(*cells, language="python", indent=1):
    def cell(kind, source, printed=""):
        outputs = [{"output_type": "stream", "text": printed.splitlines(True)}] if printed else []
        return {"cell_type": kind, "outputs": outputs, "source": source.splitlines(True)}

    metadata = {"kernelspec": {"language": language}}
    return json.dumps({"cells": [cell(*c) for c in cells], "metadata": metadata}, indent=indent)


@pytest.mark.parametrize("format", sorted(READABLE.keys() & WRITABLE.keys()))
def test_every_format_that_we_write_reads_from_a_block(format):
    written = write_panel(read("A -> B <- C"), format).text
    for text in (markdown(("", written)), notebook(("markdown", markdown(("text", written))))):
        assert only_graph(text) == "A>B C>B"


@pytest.mark.parametrize(
    "text",
    [
        markdown(("sh", "pip install --upgrade x"), ("", "make --jobs 2"), ("dag", "A -> B")),
        markdown(("{r setup}", 's <- "dag { A -> B }"'), ("{r, echo=FALSE}", "g <- dagitty(s)")),
        markdown(("python", "g = DAG()"), ("{python}", "#| echo: false\ng.add_edge('A', 'B')")),
        markdown(("{mermaid}", "%%| label: fig\nflowchart LR\nA --> B"), ("r", "plot(1)")),
        markdown(("{dot}", "//| label: fig\ndigraph { A -> B }")),
        markdown(("r", "g <- dagify(B ~ A)\ng"), ("", "## dag {\n## A\n## B\n## A -> B\n## }")),
        markdown(("r", "dag { A -> B }")),
        "---\ntitle: Ours\norder: 2\n---\n1. First:\n\n   ~~~~ csv\n   from,to\n   A,B\n   ~~~~\n",
        '<div align="center">x</div>\n\n````text\nA -> B\n````',
        "```\nA -> B",
        notebook(("code", "e = [('A', 'B')]"), ("code", "%%time\ng = DAG(e)", "[('A', 'B')]")),
        notebook(("code", "%%R -i d\ng <- dagify(B ~ A)"), ("code", "%%bash\nls"), indent=None),
        notebook(("markdown", "# Ours"), ("code", "dagify(B ~ A)"), language="R"),
        '#>      from to \n#> [1,] "A"  "B"',
        "## A -> B",
        "##   model:\n##    [A][B|A]\n##   nodes: 2\nSource: survey",
        "Figure 1: ours\n\n#>   model:\n#>    [A][B|A]\n#>   nodes: 2",
        "#   model:\n#    [A][B|A]\n#   nodes: 2",
        "#   from to\n# 1    A  B",
        "> [A][B|A]",
        "> m <- '\n+ B ~ A\n+ '\n> fit <- sem(m, d)",
        markdown(("r", "dagify(B ~ A)"), ("", "## This is mine 0.6\n## mine is new software")),
        ">>> g = DAG()\n>>> g.add_edges_from(\n...   [('A', 'B')])\n>>> g.edges\n[('A', 'B')]",
        "> g <- dagitty('dag {\nA -> B\n}')\n> g\ndag {\nA\nB\nA -> B\n}",
    ],
)
def test_a_container_gives_its_graph(text):
    assert (only_graph(text), notice_kinds(text)) == ("A>B", [])


@pytest.mark.parametrize(
    "text",
    [
        '> arcs(learned)\n     from to \n[1,] "A"  "B"',
        '> g\n  model:\n   [A][B|A]\n> arcs(g)\n     from to \n[1,] "A"  "B"',
        'g <- hc(d)\narcs(g)\n##      from to \n## [1,] "A"  "B"',
        markdown(("r", "g <- hc(d)\nmodelstring(g)"), ("", '## [1] "[A][B|A]"')),
        notebook(
            ("code", "d.head()", "  x y\n0 a b\n1 b a"), ("code", "m.edges()", "[('A', 'B')]")
        ),
    ],
)
def test_output_is_read_if_the_code_holds_no_graph(text):
    assert only_graph(text) == "A>B"
    assert "printed" in notice_kinds(text)


def test_a_call_above_its_printed_matrix():
    assert only_graph("amat(g)\n##   A B\n## A 0 1\n## B 0 0") == "A>B"


def test_each_block_is_a_graph_and_settings_apply_to_all():
    text = markdown(("", "states: A=3"), ("mermaid", "graph TD\nA-->B"), ("r", "g = dagify(A ~ B)"))
    assert drawn(text) == {"DAG 1": "A>B", "g": "B>A"}
    assert read(text).states["A"] == 3


def test_a_given_format_is_that_of_the_blocks():
    assert edges(markdown(("", "A,B")), "edges") == {"A>B"}


@pytest.mark.parametrize(
    ("text", "start"),
    [
        (markdown(("", "A -> B"), ("", "A -> (B)")), "line 11: A block is skipped. Unexpected"),
        (markdown(("", "A -> B"), ("plantuml", "A --> C")), "line 11: A block is skipped."),
        (markdown(("", "A -> B")) + "- B -> C", "line 8: The prose here seems to hold another"),
        (notebook(("code", "DAG([('A', 'B')])", "[('B', 'A')]")), "line 9: The output here"),
    ],
)
def test_what_is_skipped_and_may_be_a_graph_gets_a_notice(text, start):
    assert notices(text).startswith(start)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (markdown(("", "A -> B\nB -> A")), 'line 7: "DAG 1" has a cycle'),
        (markdown(("", "A -> B"), ("dot", "digraph {\nA -> B\nB <- A }")), "line 13: Unexpected"),
        (markdown(("r", "x <- 1"), ("r", "\ndagify(y ~ x z)")), 'line 12: Unexpected "z"'),
        (markdown(("", "A -> (B)")), 'line 6: Unexpected "("'),
        (markdown(("r", "g <- hc(d)")), "Scripts are not run"),
        (markdown(("mermaid", "sequenceDiagram\nA->>B: hi")), 'block of "mermaid"'),
        ("## Only a heading", "There is no DAG"),
        ("# A -> B\n# B -> C", "There is no DAG"),
        ('{"nbformat": 3, "worksheets": []}', "Save it again"),
    ],
)
def test_an_error_has_the_line_of_the_file(text, cause):
    assert cause in refusal(text)


def test_an_error_in_a_notebook_has_the_line_of_the_file():
    text = notebook(("code", "g = DAG([(1, 2)])\n", "x"), ("code", "x = 1\ng.add_edge(2, 1)\n"))
    (line,) = [n for n, each in enumerate(text.split("\n"), 1) if "add_edge" in each]
    assert refusal(text).startswith(f'line {line}: "g" has a cycle')


@pytest.mark.parametrize(
    ("text", "graph"),
    [
        ("# Ours\n\nWe think:\n\n- heart rate -> BP\n- **age** → `BP`.", "age>BP heart rate>BP"),
        ("1. A -> B -> C\n2) D <-> C; E -- A", "A>B B>C C<>D E-A"),
        ("A -> B\n-\xa0B\xa0->\xa0C", "A>B B>C"),
        ("* A, B -> C\n* C -> {D E}", "A>C B>C C>D C>E"),
        ('• "Weight (kg)" -> B\n• A -> Weight (kg)', "A>Weight (kg) Weight (kg)>B"),
        ('[1] "A->B" "B->C"\n[3] "D->C"', "A>B B>C D>C"),
        ('## [1] "A -> B"  "B -> C"', "A>B B>C"),
        ('edges <- c("A -> B",\n  "B <- C")', "A>B C>B"),
        ('[\n "A -> B",\n "B -> C"\n]', "A>B B>C"),
        ("['A -> B', 'B -> C']", "A>B B>C"),
        (
            "IGRAPH 1a2b3c4 DN-- 3 2 -- \n+ attr: name (v/c)\n"
            "+ edges from 1a2b3c4 (vertex names):\n"
            "[1] frost->crop   crop ->income",
            "crop>income frost>crop",
        ),
    ],
)
def test_arrows_in_a_list(text, graph):
    assert (only_graph(text), notice_kinds(text)) == (graph, [])


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("- A -> B (a guess)", "remark"),
        ("- A -> B: as Smith has it, and others", "remark"),
        ("- A -> B\n- C", "skipped-line"),
        ("- A -> B\n\nPerhaps also B -> C.", "skipped-line"),
        ('[1] "A~B"', "tilde"),
    ],
)
def test_what_a_list_has_besides_gets_a_notice(text, kind):
    assert (only_graph(text), notice_kinds(text)) == ("A>B", [kind])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("- A -> B\n- B ->", "line 2: "),
        ("- A -> B, C -> D", "unclear"),
        ("- A o-> B", "PAG"),
        ("+ 9/9 edges from 1a:\n[1] A->B\n+ ... omitted several edges", "line 3: igraph"),
    ],
)
def test_a_faulty_list(text, cause):
    assert cause in refusal(text)
