import pytest

from tests.core.reading import edges, notices, read, refusal


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("a -> b -> c; d", "a>b b>c d"),
        ('rankdir=LR; graph [size="1,2"] NODE [shape=box][x=1;y] a -> b [label="->];"]', "a>b"),
        ("a -> {b c}; {b; c} -> d", "a>b a>c b>d c>d"),
        ("a, b -> c; a -> {d, e,}", "a>c b>c a>d a>e"),
        ("subgraph cluster_0 { label=x; a -> b } { rank=same; a c }", "a>b c"),
        ("subgraph s { a } x -> subgraph s { b }", "x>a x>b"),
        ('a:out:s -> b:"in"', "a>b"),
        ('/* x -> y */ a -> b // c\n# 1 "file"\n', "a>b"),
        ('"a" + "b" -> "c\\\nd" -> "e\\"f"', 'ab>cd cd>e"f'),
        ('"node" -> -1.5 -> é天', "node>-1.5 -1.5>é天"),
        ("IL-6->S.Kn->2x", "IL-6>S.Kn S.Kn>2x"),
        ("'a' -> b [label='x']", "a>b"),
        ("a -> b [dir=back]", "b>a"),
        ('a -> b [dir="both"]', "a<>b"),
        ("a -> b [dir=both, arrowtail=none, arrowhead=normal]", "a>b"),
        ("a -> b [dir=both, arrowtail=normal, arrowhead=none]", "b>a"),
        ("a -> b; c -> b [dir=none]", "a>b b>c"),
        ("a -> b; c -> b [arrowhead=none]", "a>b b>c"),
        ("a -> b; c -- b", "a>b b>c"),
        ("a -> b; edge [dir=back] c -> d; e -> f [dir=forward]", "a>b d>c e>f"),
        ("edge [dir=back] { a -> b; edge [dir=both] c -> d } e -> f", "b>a c<>d f>e"),
        ("a -> b; a -> b [dir=both]", "a>b a<>b"),
        ("a -> b; b -> a [style=invis]; x [style=invis]; x -> c [style=invis]", "a>b c"),
        ('n0 [label="R"]; n1 [label=W]; n0 -> n1', "R>W"),
        ('rain [label="R"]; wet [label=W]; rain -> wet', "rain>wet"),
        ("1 [label=A]; 2 [label=A]; 1 -> 2", "1>2"),
        ('node [label="\\N"]; X1 -> X2', "X1>X2"),
        ("1 -> 2; node [label=x]; 1 [label=a]", "a>2"),
        ('0 [label="(0) a"]; 1 [label="(1) b"]; 0 -> 1', "a>b"),
    ],
)
def test_statements(body, expected):
    assert edges(f"digraph {{ {body} }}") == set(expected.split())


def test_a_label_is_the_words_that_graphviz_shows():
    text = r'digraph { 1 [label="Road\nstate\l"]; 2 [label=<<b>R&amp;D</b><br/>cost>]; 1 -> 2 }'
    assert read(text).nodes == ("Road state", "R&D cost")


def test_a_repeated_edge_of_a_strict_graph_is_the_same_edge():
    assert edges("strict digraph { a -> b; a -> b [dir=back] }") == {"b>a"}


def test_an_undirected_graph_is_a_cpdag():
    text = 'graph { edge [dir=none] "a" -- "b" ; edge [dir=none] "c" -- "b" ; }'
    assert edges(text) in ({"a>b", "b>c"}, {"b>a", "b>c"}, {"b>a", "c>b"})
    assert "2 undirected edges" in notices(text)


def test_a_file_may_hold_several_graphs():
    panel = read('digraph one { a -> b };\nDiGraph "and two"\n{ b -> a }')
    assert {dag.name: dag.arcs for dag in panel.dags} == {
        "one": (("a", "b"),),
        "and two": (("b", "a"),),
    }


@pytest.mark.parametrize(
    "text",
    [
        'graph = """\ndigraph {\n a -> b;\n}\n"""\nmodel = CausalModel(data=df, graph=graph)',
        "grViz(\"digraph G { graph [layout = dot] 'a' -> b }\")",
        "Our model:\n```dot\ndigraph { a -> b }\n```\nThat's it.",
        "Our model\n\ndigraph { a -> b }",
    ],
)
def test_dot_is_found_in_a_script_a_fence_or_below_a_title(text):
    assert edges(text, "dot") == {"a>b"}


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("a -> b [style=invis]", "left out"),
        ("a -> b [arrowtail=normal]", "counts only with dir=both"),
        ("a -> b [dir=both]", "a <-> b: two arrowheads mean a hidden common cause"),
        ("a -> b [dir=none, style=dashed]", "For a hidden cause, use dir=both"),
        ("a -> b [color=transparent]", "cannot be seen"),
        ("a -> b [arrowhead=tee]", '"tee" is read as an arrowhead'),
        ("a -> b [kept=no, penwidth=2]", 'a -> b: skipped "kept"'),
        ("a -> b, c -> d", "Use a semicolon"),
    ],
)
def test_what_may_surprise_gets_a_notice(body, words):
    assert words in notices(f"digraph {{ {body} }}")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("digraph {\na -> b\nb -> a }", 'line 3: "DAG 1" has a cycle'),
        ("digraph {\na -> b [dir=both, arrowtail=odot] }", 'line 2: "a -> b" has a circle mark'),
        ("digraph { a -> b [arrowtail=odot, arrowhead=normal] }", "PAG"),
        ("digraph { a -> b [dir=up] }", "no direction"),
        ("digraph { a <- b; c -> d }", 'Unexpected "<-"'),
        ("digraph { a --> b }", 'Unexpected "-->"'),
        ("digraph { a + b -> c }", 'Unexpected "+"'),
        ("graph { a -> b }", "Change its header"),
        ("digraph { a -> node }", "keyword"),
        ("digraph {\na -> b", 'line 1: This "{" is not closed'),
        ("digraph {\na [x=1\na -> b }", 'line 2: This "[" is not closed'),
        ('digraph {\na -> "b }', 'line 2: This " is not closed'),
        ("digraph { a [label=<x] }", '"<" is not closed'),
        ("digraph { a /* }", "/* is not closed"),
        ("digraph { a -> b }\nc -> d", 'line 2: "c" stands outside'),
        ("a -> b", "not DOT"),
    ],
)
def test_bad_input(text, cause):
    assert cause in refusal(text, "dot")


def test_a_script_may_call_its_string_graph():
    assert edges('graph = """digraph {A -> B; B -> C}"""') == {"A>B", "B>C"}


def test_igraphs_attribute_name_stands_for_a_missing_label():
    assert edges("digraph { 0 [name=rent]; 1 [name=wage]; 1 -> 0 }") == {"wage>rent"}


def test_too_many_arcs_are_refused_before_they_are_made():
    tails, heads = (" ".join(f"{stem}{i}" for i in range(2500)) for stem in "ab")
    assert "1,500,000 arcs" in refusal(f"digraph {{ {{{tails}}} -> {{{heads}}} }}")
