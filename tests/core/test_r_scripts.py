"""What an R script builds step by step, what it only computes, and lavaan's models."""

import pytest

from tests.core.reading import drawn, notice_kinds, notices, only_graph, read, refusal

EMPTY = 'g <- empty.graph(nodes = c("A", "B", "C"))\n'
CHAIN = 'g <- model2network("[A][B|A][C|B]")\n'


@pytest.mark.parametrize(
    ("script", "graph"),
    [
        (EMPTY + 'g <- set.arc(g, to = "B", from = "A")\ng = set.arc(g, "B", to = "C")', "A>B B>C"),
        (EMPTY + 'g <- set.arc(set.arc(g, "B", "A"), "A", "B")', "A>B C"),
        (EMPTY + 'g <- g |> set.arc("A", "B") %>%\n  set.arc(., "C", "B")', "A>B C>B"),
        (EMPTY + 'g %<>% set.arc("A", "B") %>% set.edge("B", "C")', "A>B B-C"),
        (EMPTY + 'set.arc(g, "A", "B") -> g', "A>B C"),
        (EMPTY + 'h <- bnlearn::set.arc(g, "A", "B", check.cycles = FALSE)', "A>B C"),
        (EMPTY + 'arcs(g) <- matrix(c("A", "B", "A", "C"), ncol = 2, byrow = T)', "A>B A>C"),
        (EMPTY + 'arcs(g) <- matrix(c("A", "B", "C", "C"), ncol = 2)', "A>C B>C"),
        (EMPTY + 'arcs(g) <- rbind(c("A", "B"), c("B", "A"))', "A-B C"),
        (EMPTY + 'arcs(g) <- data.frame(from = c("A", "B"), to = "C")', "A>C B>C"),
        (
            EMPTY + 'm = matrix(c("A", "B"), byrow = TRUE, ncol = 2,\n'
            '  dimnames = list(NULL, c("from", "to")))\ncolnames(m) <- c("from", "to")\n'
            "arcs(g, check.cycles = FALSE) = m",
            "A>B C",
        ),
        (CHAIN + 'arcs(g) <- rbind(arcs(g), c("A", "C"))', "A>B A>C B>C"),
        (CHAIN + 'g <- drop.arc(g, "A", "B")\ng <- reverse.arc(g, "B", "C")', "A C>B"),
        (CHAIN + 'g <- remove.node(g, "C")\ng <- add.node(g, "D")', "A>B D"),
        (CHAIN + "h <- g\nfit <- bn.fit(g, data)\nplot(g); x <- if (a) 1 else 2", "A>B B>C"),
        ("make <- function() {\n" + EMPTY + 'g <- set.arc(g, "A", "B")\ng }', "A>B C"),
        ("g <- DAG(y ~ x + z, x ~ z, w ~ w, order = TRUE)", "w x>y z>x z>y"),
        ("g <- dagify(y ~ x)\np <- g |> tidy_dagitty() |> ggdag() + theme_dag()", "x>y"),
        ('g <- graph_from_data_frame(data.frame(a = "A", b = "B"))', "A>B"),
        ("model <- '\n # paths\n y ~ x\n'\nfit <- sem(model, data = d)\ncfa(model)", "x>y"),
        ('m <- "F =~ a + b"\nsummary(lavaan::cfa(data = d, model = m))', "F>a F>b"),
        ('g <- make_graph(c("A", "B", "B", "C"))', "A>B B>C"),
        ('arcs <- rbind(c("A", "B"))\nblack.arcs <- rbind(c("B", "A"))', "A>B"),
        ('DiagrammeR::mermaid("\ngraph LR\nA-->B")', "A>B"),
        ("grViz(\"digraph {\n a [tooltip = 'one\\ntwo']\n a -> b }\")", "a>b"),
    ],
)
def test_what_a_script_spells_out_is_followed(script, graph):
    assert only_graph(script) == graph
    assert set(notice_kinds(script)) <= {"both-ways"}


def test_a_change_to_a_copy_makes_a_second_graph():
    script = CHAIN + 'h <- drop.arc(g, "A", "B")\nk <- g\nk <- set.arc(k, "A", "C")'
    assert drawn(script) == {"g": "A>B B>C", "h": "A B>C", "k": "A>B A>C B>C"}


@pytest.mark.parametrize(
    "change",
    [
        'for (v in more) g <- set.arc(g, v, "C")',
        'if (dense) {\n g <- set.arc(g, "A", "C")\n}',
        'grow <- function() g <<- set.arc(g, "A", "C")',
        'g <- set.arc(g, cause, "C")',
        'set.arc(g, "A", "C")',
        "arcs(g) <- read.csv(file)",
        'arcs(g)[1, ] <- c("A", "C")',
        "amat(g) <- m",
        "nodes(g) <- LETTERS[4:6]",
        "g$arcs <- more",
        "g <- prune(g, 2)",
        'm <- rbind(c("A", "C"))\nm[1, 1] <- "B"\narcs(g) <- m',
        'm <- rbind(c("A", "C"))\nfor (i in 1:2) m <- rbind(m, c("B", "A"))\narcs(g) <- m',
    ],
)
def test_a_change_that_is_not_followed_gets_a_notice_with_the_graphs_name(change):
    assert only_graph(CHAIN + change) == "A>B B>C"
    assert notice_kinds(CHAIN + change) == ["not-run"]
    assert '"g"' in notices(CHAIN + change)


def test_a_learned_graph_beside_a_literal_one_gets_a_notice():
    assert notices(CHAIN + "h <- hc(data)").startswith("line 2: This graph is computed by hc()")


@pytest.mark.parametrize(
    "script",
    [
        'd <- read.csv("d.csv")\ng <- hc(d)\nplot(g)',
        "g = tabu(d)",
        'library(pcalg)\nnames(d) <- gsub("[a-z]", "", names(d))\nf <- "y ~ x"',
        EMPTY + "amat(g) <- m",
        EMPTY + 'for (v in c("A", "B")) g <- set.arc(g, v, "C")',
        'g <- hc(d)\ng <- set.arc(g, "A", "B")',
    ],
)
def test_a_script_with_no_literal_graph_is_told_that_scripts_are_not_run(script):
    assert "scripts are not run" in refusal(script).lower()


@pytest.mark.parametrize(
    ("script", "sign"),
    [
        (
            'dagify(y ~ x + u, exposure = "x", outcome = "y", latent = c("u"),\n'
            "  coords = list(x = c(x = 1, y = 2), y = c(y = -4, x = 3)))",
            -1,
        ),
        (
            'at <- tribble(~name, ~x, ~y, "x", 1, 3, "y", 2, -4)\n'
            'dagify(y ~ x + u, exposure = "x", outcome = "y", latent = "u", coords = at)',
            -1,
        ),
        (
            'g <- dagitty("dag { u [exposure]; {x u} -> y }")\nexposures(g) <- "x"\n'
            'outcomes(g) <- "y"; latents(g) <- "u"\n'
            "coordinates(g) <- list(x = c(x = 1, y = 2), y = c(x = 3, y = -4))",
            1,
        ),
        (
            'digraph { x [exposure, pos="1,3!"]; y [outcome=true, pos="2,-4"]\n'
            'u [observed="no"]; {x u} -> y }',
            -1,
        ),
    ],
)
def test_roles_and_positions(script, sign):
    (drawing,) = read(script).drawings
    assert drawing.roles == {"exposure": ("x",), "outcome": ("y",), "latent": ("u",)}
    assert drawing.positions == {"x": (1, 3 * sign), "y": (2, -4 * sign)}


def test_a_role_adds_no_variable():
    script = 'dagify(y ~ x, exposure = "X")'
    assert (only_graph(script), notice_kinds(script)) == ("x>y", ["unknown-role"])


@pytest.mark.parametrize(
    ("text", "by_id"),
    [
        ('dagify(x2 ~ x1, labels = c("x1" = "Rain", x2 = "Wet\\ngrass"))', "x1>x2"),
        ('digraph { a [label=Rain]; b [label="Wet grass"]; a -> b }', "a>b"),
        ("grViz('digraph { a [label=Rain]; b [label=\"Wet grass\"]; a -> b }')", "a>b"),
        ('states: Rain=2\ndigraph { Rain; b [label="Wet grass"]; Rain -> b }', "Rain>b"),
    ],
)
def test_labels_are_used_on_request(text, by_id):
    assert (only_graph(text), notice_kinds(text)) == (by_id, ["unused-labels"])
    assert only_graph(text, labels=True) == "Rain>Wet grass"
    assert notice_kinds(text, labels=True) == []


@pytest.mark.parametrize(
    ("model", "graph"),
    [
        ("F =~ 1*a + NA*b\ny ~ F", "F>a F>b F>y"),
        ("y ~ x + z\nx ~~ x + z\ny ~~ y", "x<>z x>y z>y"),
        ("y + w ~ 0.5*x +\n  start(1)*z\n  + -1*u ! a note", "u>w u>y x>w x>y z>w z>y"),
        ("y ~ 0*x + c(0, 0)*z + c(0, NA)*w; x ~~ 0*z", "w>y x z"),
        ("y ~ 1 + 2*x; y ~ 0*1\nsum := a*b + c\na == b\nb > 0\ny | t1 + t2\ny ~*~ y", "x>y"),
        ('C <~ 1*a + label("b+c")*b', "a>C b>C"),
        ("y ~ 1*x:z", "x>y z>y"),
    ],
)
def test_lavaan(model, graph):
    assert (only_graph(model), notice_kinds(model)) == (graph, [])


def test_lavaan_marks_its_factors():
    panel = read("F =~ a + l*b")
    assert panel.drawings[0].roles == {"latent": ("F",)}
    assert not panel.warnings


@pytest.mark.parametrize("text", ["y ~ x*z", "y ~ x*z\nF =~ x + w"])
def test_a_label_that_may_be_a_parent_gets_a_notice_with_the_other_reading(text):
    assert 'No arc is read from "x"' in notices(text)
    assert "write x + z" in notices(text)


def test_each_level_of_a_lavaan_model_is_a_graph():
    assert drawn("level: 1\ny ~ x\nlevel: 2\nx ~ y") == {"level 1": "x>y", "level 2": "y>x"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("F =~ a b", 'line 1: lavaan needs a variable here, not "a b"'),
        ("F =~ a\nthe end", 'line 2: "the end" is no formula'),
        ("\nm <- '\nF =~ a\ny ~ x +'\nsem(m)", "line 4: lavaan needs a variable"),
        (EMPTY + 'g <- set.arc(g, "A", "B"', 'line 2: The call of "set.arc" is not closed'),
        (CHAIN + 'g <- set.arc(g, "C", "A")', 'line 2: "g" has a cycle'),
        (CHAIN + "x <- c(1)\n" + "x <- c(x, x)\n" * 60, "Too much"),
    ],
)
def test_bad_input(text, cause):
    assert cause in refusal(text)


@pytest.mark.parametrize(
    ("script", "graph", "kinds"),
    [
        ('g <- empty.graph(names(d))\nmodelstring(g) <- "[A][B|A]"', "A>B", []),
        ('g <- empty.graph(names(d))\narcs(g) <- cbind("A", "B")', "A>B", ["not-run"]),
        ("g <- dagify(B ~ A) |> tidy_dagitty() |> mutate(colour = name)", "A>B", []),
        ('g <- dagify(B ~ A)\nlabel(g) <- c(A = "Rain")', "A>B", ["unused-labels"]),
        ('m <- "B ~ A"\nfit <- sem(c(m, "C ~ B"), d)', "A>B B>C", []),
        ('m <- "B ~ A"\nfit <- sem(m, d)\nupdate(fit, add = "C ~ B")', "A>B", ["not-run"]),
    ],
)
def test_a_notice_comes_only_if_the_graph_may_differ(script, graph, kinds):
    assert (only_graph(script), notice_kinds(script)) == (graph, kinds)


def test_a_template_is_no_graph():
    assert "scripts are not run" in refusal('dagitty(sprintf("dag { %s -> B }", cause))')


@pytest.mark.parametrize("datum", ["-0.25", '"yes"', "NA"])
def test_long_vectors_of_data_do_not_count_as_words(datum):
    data = "x <- c(" + f"{datum}, " * 250_000 + "\n1)\n"
    script = f"one <- dagify(B ~ A)\n{data}two <- dagify(A ~ B)"
    assert [(d.name, d.arcs) for d in read(script).dags] == [
        ("one", (("A", "B"),)),
        ("two", (("B", "A"),)),
    ]
    assert refusal(f"{script}\ndagify(A ~ B C)").startswith("line 5: ")


def test_a_script_past_the_limit_gives_the_graphs_at_its_top(monkeypatch):
    monkeypatch.setattr("consensus_dag.formats.scripts.following.MAX_WORDS", 100)
    graph, filler = "g <- dagify(B ~ A)\n", "x <- f(y)\n" * 100
    assert (only_graph(graph + filler), notice_kinds(graph + filler)) == ("A>B", ["too-long"])
    assert "Only the first 100 words" in refusal(filler + graph)
