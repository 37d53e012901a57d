"""DAGitty, dagify and bnlearn: bare, and as R scripts hold them."""

import pytest

from tests.core.reading import edges, notices, read, refusal

PRINTED = """
  Bayesian network learned via Score-based methods

  model:
   [A][B|A]
   [C|A:B]\x20
  nodes:                                 3
  arcs:                                  3
"""


@pytest.mark.parametrize(
    "text",
    [
        "dagitty('dag {\nA [pos=\"1,2\"]\nA -> B\n}')",
        'g <- dagitty::dagitty( x = "dag { \\"A\\" -> B }", layout = TRUE)',
        'library(dagitty) # it\'s R\ng = dagitty("A -> B")\nplot(g, main = "Graph of a {b}")',
        "text <- 'dag { A -> B }'\ng <- dagitty(text)\nh <- as.dagitty(g)",
        'dagitty(paste("dag {", "A ->", "B }"))',
        '"dag { A -> B }" |> dagitty()',
        'dagitty(r"(dag { "A" -> B })")',
        "dagitty(‘dag { A -> B }’)",
        "> g <- dagitty('dag {\n+ A -> B\n+ }')",
        "Here's the DAG.\n```{r}\ng <- dagitty('dag { A -> B }')\n```\n",
        'ggdag::dag("A", "A -> B")',
        '[1] "dag {\\nA\\nB\\nA -> B\\n}\\n"',
        "mag { A -> B }",
        "Figure 2\ndag { A -> B }",
        "A E @-2.2,1.5\nB O @1.4,1.6\n\nA B @0.1,0.2\n",
    ],
)
def test_dagitty(text):
    assert edges(text, "dagitty") == {"A>B"}


def test_old_dagitty_has_encoded_names_and_lists_a_bidirected_edge_both_ways():
    text = "Road%20state 1 @0,0\nA A\nE E\n\nRoad%20state A E\nA E\nE A"
    assert edges(text, "dagitty") == {"Road state>A", "Road state>E", "A<>E"}


@pytest.mark.parametrize(
    ("formulas", "expected"),
    [
        ("y ~ x + z, x ~~ z", "x>y z>y x<>z"),
        ("y ~ ~x + z", "x<>y y<>z"),
        ("y ~ x + (~z) + w", "x>y y<>z w>y"),
        ("a + b ~ c", "c>a c>b"),
        ("y ~ x:z + curved(m, -0.5) + curved(k, curvature = bend)", "x>y z>y m>y k>y"),
        ("`a-b` ~ é.1 +\n  x_2, # z ~ y,\n k ~ 1,", "é.1>a-b x_2>a-b k"),
        ('y ~ x, exposure = "x", labels = c(y = "a ~ b)"), coords = tribble(~name, ~x)', "x>y"),
    ],
)
def test_dagify(formulas, expected):
    assert edges(f"g <- ggdag::dagify({formulas}) |> tidy_dagitty()") == set(expected.split())


def test_formulas_need_no_call():
    assert edges("y ~ x +\n  z\nx ~~ z; w ~ y", "dagify") == {"x>y", "z>y", "x<>z", "y>w"}


@pytest.mark.parametrize("format", [None, "dagitty", "dagify", "bnlearn"])
def test_each_graph_of_a_script_is_named_after_its_variable(format):
    script = """
    one <- dagitty("dag { A -> B }")
    two = tidy_dagitty(dagify(A ~ B))
    three <-
      model2network("[A][B|A]")
    ggdag(dagify(B ~ A), text = "[a-z]")
    """
    assert [(dag.name, *dag.arcs) for dag in read(script, format).dags] == [
        ("one", ("A", "B")),
        ("two", ("B", "A")),
        ("three", ("A", "B")),
        ("DAG 4", ("A", "B")),
    ]


def test_the_graphs_of_a_list_have_its_names():
    script = 'views <- list(\n  pc = dagify(B ~ A),\n  expert = dagitty("A <- B"))'
    assert [dag.name for dag in read(script).dags] == ["pc", "expert"]


def test_other_strings_of_a_script_are_no_graphs():
    script = 'g <- dagify(B ~ A)\nages <- c("[0-5]", "[6-10]")\ntitle("[1] Graph of a {b}")'
    assert edges(script) == {"A>B"}


def test_a_computed_graph_beside_others_gets_a_notice():
    script = 'a <- dagitty("A -> B")\nb <- dagitty(readLines("b.txt"))'
    assert notices(script).startswith("line 2: This graph is computed")


@pytest.mark.parametrize(
    "text",
    [
        "[A][B|A][C|A:B]",
        "[C|A:B] [B | A] [A]",
        "[A][B|A]\n\n[C|A:\nB]",
        '"Our model"\n[A][B|A][C|A:B]',
        's <- "\n[A][B|A]\n[C|A:B]\n"',
        "# from hc\n[A][B|A][C|A:B]",
        '[1] "[A][B|A][C|A:B]"',
        '## [1] "[A][B|A][C|A:B]"',
        '> modelstring(fit)\n[1] "[A][B|A][C|A:B]"',
        '"[A][B|A]",\n"[C|A:B]"',
        'model2network("[A][B|A][C|A:B]", ordering = c("A", "B", "C"))',
        'model2network(paste("[A][B|A][C|",\n  "A:B]", sep = ""))',
        's1 <- "[A][B|A]"\ns2 <- "[C|A:B]"\ndag <- model2network(paste0(s1, s2))',
        's <- "[A][B|A]"\ns <- paste0(s, "[C|A:B]")\ndag <- model2network(s)',
        'modelstring(dag) <- "[A][B|A][C|A:B]"',
        PRINTED,
        PRINTED.replace("\n", "\n## "),
        PRINTED.replace("\n", "\n#> "),
    ],
)
def test_bnlearn(text):
    assert edges(text, "bnlearn") == {"A>B", "A>C", "B>C"}


def test_bnlearn_names_may_hold_spaces_and_quotes():
    assert edges("[M. Work][Parkinson's|M. Work]") == {"M. Work>Parkinson's"}


@pytest.mark.parametrize(
    "text", ["[A][B|A]\n[B][A|B]", 'c("[A][B|A]", "[B][A|B]")', '[1] "[A][B|A]" "[B][A|B]"']
)
def test_a_node_that_comes_again_starts_the_next_model(text):
    assert [dag.arcs for dag in read(text).dags] == [(("A", "B"),), (("B", "A"),)]


@pytest.mark.parametrize(
    ("format", "text", "cause"),
    [
        ("dagitty", "\n\ng <- dagitty('dag {\nA -> B\nB -> A }')", 'line 5: "g" has a cycle'),
        ("dagitty", "dagitty('pag { A @-> B }')", "PAG"),
        ("dagitty", "mag { A -- B }", "selection"),
        ("dagitty", "dagitty('dag { A -> B })", "quote ' is not closed"),
        ("dagitty", "dagitty(paste('dag {', arcs, '}'))", "computed"),
        ("dagitty", "dagitty(text)", "computed"),
        ("dagitty", "A E @1,1\n\nA B", '"B" is not in the list'),
        ("dagify", "dagify(y ~ x,\nx ~ y)", "line 2: "),
        ("dagify", "dagify(y ~ x", "not closed"),
        ("dagify", "dagify(y ~ x z ~ y)", 'Unexpected "z"'),
        ("dagify", "dagify(y ~ self-esteem)", "backticks"),
        ("dagify", "dagify(y ~ x→z)", "backticks"),
        ("dagify", "dagify(y ~ x ~ z)", 'Unexpected "~"'),
        ("dagify", "dagify(~ x)", 'needs a "~"'),
        ("dagify", "dagify(first, y ~ x)", 'needs a "~"'),
        ("dagify", "dagify(y ~ .)", "needs a variable"),
        ("dagify", "y ~ x z", 'Unexpected "z"'),
        ("bnlearn", "[A|B][B|A]", "cycle"),
        ("bnlearn", "[A]\n[B|A", 'line 2: This "[" is not closed'),
        ("bnlearn", "[A][B|A]C|B]", "outside the brackets"),
        ("bnlearn", "[A][B|A]\nC|B]", "outside the brackets"),
        ("bnlearn", "[A][B|A]\nC]", "outside the brackets"),
        ("bnlearn", "[A][B][C|A,B]", '"A,B", a parent of "C", has no bracket'),
        ("bnlearn", "[A][B|A][B]", "two brackets"),
        ("bnlearn", "[A][B|]", "not of the form"),
        ("bnlearn", "  model:\n    [partially directed graph]\n  nodes: 3", "write.dot"),
        ("bnlearn", 'model2network(paste0("[A]", rest))', "computed"),
        ("bnlearn", 's <- "[A]"\n' + "s <- paste0(s, s)\n" * 60 + "model2network(s)", "computed"),
    ],
)
def test_bad_input(format, text, cause):
    assert cause in refusal(text, format)
