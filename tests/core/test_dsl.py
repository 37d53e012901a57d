"""The DSL's grammar, line by line of its manual."""

import pytest

from consensus_dag.formats.dsl.parser import parse_names
from consensus_dag.model.errors import InputError
from tests.core.reading import edges, notices, read, refusal

EXAMPLE = """\
# A comment. So is // this.
states: Weather=3, "Road state"=4    # others have 2
order: Weather, "Road state", Crash, Delay

dag Planner {
  Weather -> "Road state" -> {Crash Delay}
}
dag "Second view" {
  Crash <- Weather; Crash -> Delay
}
"""


def test_the_example_has_states_an_order_and_two_named_dags():
    panel = read(EXAMPLE)
    assert panel.states == {"Weather": 3, "Road state": 4, "Crash": 2, "Delay": 2}
    assert panel.order == ("Weather", "Road state", "Crash", "Delay")
    assert {dag.name: dag.arcs for dag in panel.dags} == {
        "Planner": (("Weather", "Road state"), ("Road state", "Crash"), ("Road state", "Delay")),
        "Second view": (("Weather", "Crash"), ("Crash", "Delay")),
    }


@pytest.mark.parametrize("space", ["", " "])
@pytest.mark.parametrize(
    ("arrows", "edge"),
    [("-> --> →", "A>B"), ("<- <-- ←", "B>A"), ("<-> <--> ↔", "A<>B"), ("-- ---", "A>B")],
)
def test_each_arrow_has_several_spellings(arrows, edge, space):
    for arrow in arrows.split():
        assert edges(f"A{space}{arrow}{space}B", "text") == {edge}
        assert ("undirected" in notices(f"A {arrow} B", "text")) == (arrow in ("--", "---"))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("A -> B; C", "A>B C"),
        ("A -> B B -> C", "A>B B>C"),
        ("A -> B, B -> C", "A>B B>C"),
        ("A ->\n  B\n  -> C", "A>B B>C"),
        ("{A B} -> {C, D}", "A>C A>D B>C B>D"),
        ("A -> {B -> C}", "A>B A>C B>C"),
        ("DAG{A->B}", "A>B"),
        ("pdag\nName\n{ A -> B };", "A>B"),
        ("dag { {A B} }", "A B"),
        ("/* a\n{ note */ A -> B // C\n# D", "A>B"),
        ('dag { bb="0,0,1,1" A [exposure,pos="1,2"] A -> B [beta=-.5] }', "A>B"),
        ('dag { graph [bb="0,0,1,1"] bb=-1.5,0,1e-3,1 rankdir=LR A -> B [label="]->"] }', "A>B"),
        ("U [latent]\nU -> {A B}", "U>A U>B"),
        ("order -> states -> dag -> pdag", "order>states states>dag dag>pdag"),
        ("dag -> digraph; order; graph [latent]", "dag>digraph order graph"),
        ("dag { dag -> {o strict} }", "dag>o dag>strict"),
        ("A -> o o -> B", "A>o o>B"),
        ("IL-6 -> Parkinson’s -> X' -> X''", "IL-6>Parkinson’s Parkinson’s>X' X'>X''"),
        ("X'->a.b_1->2x", "X'>a.b_1 a.b_1>2x"),
        ("天气 -> मौसम -> طقس", "天气>मौसम मौसम>طقس"),
        ("e\u0301 -> x; \u00e9 -> X", "é>x é>X"),
        ("A\u200b ->\u00a0B", "A>B"),
    ],
)
def test_statements(text, expected):
    assert edges(text, "text") == set(expected.split())


@pytest.mark.parametrize(
    ("written", "name"),
    [
        ('"a b"', "a b"),
        ("'a b'", "a b"),
        ("“a b”", "a b"),
        ("‘a b’", "a b"),
        ("„a b“", "a b"),
        ("'Parkinson's disease'", "Parkinson's disease"),
        (r'"a\"b\\"', 'a"b\\'),
        (r'"C:\new"', r"C:\new"),
        ('"# -> { // }"', "# -> { // }"),
        ('"<img src=x onerror=alert(1)>"', "<img src=x onerror=alert(1)>"),
    ],
)
def test_quotes(written, name):
    assert read(f"{written} -> Z").nodes == (name, "Z")


@pytest.mark.parametrize(
    "settings",
    [
        "states: A=3, 1=4",
        "States : A = 3 1 = 4",
        "states: A=3,1=4",
        "states: A=3,\n  1=4",
        "states:\n  A=3\n  1=4",
        "states: A=3\nstates: 1=4, A=3",
        "states: 'A'=3, 1=4;",
    ],
)
def test_ways_to_give_states(settings):
    for text in (
        f"{settings}\nA -> 1",
        f"dag {{ A -> 1\n{settings} }}",
        f"{settings}\ndag\n{{A 1}}",
    ):
        assert read(text).states == {"A": 3, "1": 4}


def test_unnamed_dags_get_numbers_and_repeated_names_a_suffix():
    names = [dag.name for dag in read("dag {A} dag X {A} dag X {A} dag {A}").dags]
    assert names == ["DAG 1", "X", "X (2)", "DAG 4"]


def test_a_digraph_block_is_read_by_the_rules_of_dot():
    panel = read(
        """states: Rain=3
        dag Mine { Rain -> Wet }
        strict digraph "Theirs" {
          node [shape=box]; /* } */
          n1 [label="Rain"]; n2 [label=<<b>Wet</b>>]
          n1:s -> n2 [dir=back]
        }
        dag { Rain Wet }"""
    )
    assert [(dag.name, dag.arcs) for dag in panel.dags] == [
        ("Mine", (("Rain", "Wet"),)),
        ("Theirs", (("Wet", "Rain"),)),
        ("DAG 3", ()),
    ]
    assert panel.states == {"Rain": 3, "Wet": 2}


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("dag P {\nA -> B\nB -> C\nC -> A }", 4, '"P" has a cycle: A -> B -> C -> A.'),
        ("A -> B\nB -> A", 2, "cycle: A -> B -> A"),
        ("\nA -> A", 2, "self-loop"),
        ("A <-> A", 1, "self-loop"),
        ("A -- A", 1, "self-loop"),
        ("A -> B\nC ! D", 2, 'Unexpected "!"'),
        ("A - B", 1, "The arrows are"),
        ("A => B", 1, "The arrows are"),
        ("A –> B", 1, "The arrows are"),
        ("A -> 😀", 1, "in quotes"),
        ("A ->", 1, "needs a name after it"),
        ("-> A", 1, "needs a name before it"),
        ("A -> B, C", 1, "Write a group"),
        ("A, B -> C", 1, "Write a group"),
        ("A -> B\n}", 2, 'No "{" is open'),
        ("dag {\nA -> B", 1, '"{" is not closed'),
        ("dag X {\nA -> B\ndag Y {\nA -> B }", 1, '"{" is not closed'),
        ("dag X {\nA -> B\ndigraph {\nA -> B }", 1, '"{" is not closed'),
        ('A -> "B\nC -> D"', 1, "not closed on this line"),
        ("A [x\nA -> B\nB [y]", 1, '"[" is not closed'),
        ("A /* B", 1, '"/*" is not closed'),
        ('a"b" -> C', 1, "A quote stands inside a name"),
        ('"a"b -> C', 1, "A quote stands inside a name"),
        ('"" -> A', 1, "empty name"),
        ("dga Mine {\nA -> B }", 1, 'must follow a header, not "dga Mine"'),
        ("dag {A} dgа {B}", 1, "must follow a header"),
        ("{ A -> B }", 1, "must follow a header"),
        ("dag My view { A }", 1, "quotes if the name has spaces"),
        ("dag { A }\nB -> C", 2, "outside every"),
        ("digraph {\nA -> B\n}\n?", 4, 'Unexpected "?"'),
        ("dag { A }\ndigraph {\nA ->\n}", 4, "DOT needs a name"),
        ("A\nstates: A=0", 2, '"A" cannot have 0 states'),
        ("A\nstates: A=2.5", 2, "whole number"),
        ("A\nstates: A=-3", 2, "whole number"),
        ("A\nstates: A=1,000", 2, "whole number"),
        ("A\nstates: A=1000001", 2, "1 to 1,000,000"),
        ("A\nstates: A=" + "9" * 5000, 2, "whole number"),
        ("A\nstates: A", 2, "lacks its value"),
        ("A\nstates A=3", 2, "lacks its colon"),
        ("A -> B\norder B, A", 2, "lacks its colon"),
        ("A\nstate: A=3", 2, "The settings are states, order"),
        ("A -> B\norder: A", 2, 'misses "B"'),
        ("A -> B\norder: A, B, A", 2, 'repeats "A"'),
        ("A -> B\norder: A, B, C", 2, '"C", which no DAG has'),
        ("A o-> B", 1, "PAG"),
        ("A o-o B", 1, "PAG"),
        ("A <-o B", 1, "PAG"),
        ("dag { A @-> B }", 1, "PAG"),
        ("dag { A<-@B }", 1, "PAG"),
        ("pag G { A -> B }", 1, "PAG"),
        ("pag G { A @-@ B }", 1, "PAG"),
    ],
)
def test_bad_input_gets_its_line_and_cause(text, line, cause):
    message = refusal(text, "text")
    assert message.startswith(f"line {line}: ")
    assert cause in message


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (" \n", "empty"),
        ("# a note", "no DAG"),
        ("states: A=3", "no DAG"),
        ("dag {}", "no variable"),
    ],
)
def test_text_with_nothing_to_work_on_is_refused(text, cause):
    assert cause in refusal(text)


def test_a_name_with_a_space_reads_as_in_dagitty_with_a_warning():
    assert edges("a -> my var") == {"a>my", "var"}
    for text in ("a -> my var", "my var -> b", "a -> my var -> b"):
        assert 'put it in quotes: "my var"' in notices(text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("A -> Item#1", '"Item#1" is read as "Item"'),
        ("C# -> A", '"C#" is read as "C"'),
        ("X[t-1] -> Y", '"X[t-1]" is read as "X"'),
        ("states: A=3\nB=4\nA -> B", 'value given to "B" is skipped'),
        ("A -> B\norder B A", 'Is a ":" missing?'),
        ("states: Z=3\nA -> B", 'No DAG has "Z"'),
    ],
)
def test_likely_slips_get_a_notice(text, words):
    assert words in notices(text)


@pytest.mark.parametrize(
    "text",
    ["dag { G -> D D -> A <- G }", "A B C\nA -> B", "x=1 A -> B# note", "A -> B; C", "A[u] A -> B"],
)
def test_ordinary_text_gets_no_notice(text):
    assert notices(text, "text") == ""


def test_lists_of_names_are_quoted_as_in_the_dsl():
    assert parse_names("A,'b, c' , IL-6") == ["A", "b, c", "IL-6"]
    with pytest.raises(InputError, match="Separate names with commas"):
        parse_names("A -> B")
