import pytest

from tests.core.reading import edges, notices, read, refusal


def tetrad(nodes, *lines):
    return f"Graph Nodes:\n{nodes}\n\nGraph Edges:\n" + "\n".join(lines) + "\n"


@pytest.mark.parametrize("nodes", ["A;B;C", "A,B,C", "A B \nC ", "A; B;\nC", "(A);B;[C]"])
def test_each_version_lists_its_nodes_in_another_way(nodes):
    assert edges(tetrad(nodes, "1. A --> B")) == {"A>B", "C"}


@pytest.mark.parametrize(
    "line",
    [
        "1. A --> B dd nl",
        "1. B <-- A",
        "1.A\t-->\tB",
        "A --> B",
        "\n1. A --> B",
        "1. A --> B [A --> B]:0.45;[A o-o B]:0.18;[no edge]:0.36;",
        "1. A --> B [A --> B pd pl]:0.9;[edge]:0.9 pd pl\n2. A ... B [no edge]:0.8;",
        "1. A --> B\n\nGraph Attributes:\nBIC: -5.2\n\nGraph Node Attributes:\nScore: [A: 1.5]",
        "1. A --> B\n\n\nAmbiguous triples (i.e. list of triples):\n<A, B, A>",
    ],
)
def test_what_follows_an_edge_is_skipped(line):
    assert edges(tetrad("A;B", line)) == {"A>B"}
    assert notices(tetrad("A;B", line)) == ""


def test_undirected_and_bidirected_edges():
    text = tetrad("A;B;C;D;E", "1. A --> B", "2. C --- B", "3. D <-> E")
    assert edges(text) == {"A>B", "B>C", "D<>E"}


def test_names_may_hold_spaces_commas_and_brackets():
    text = tetrad(
        "Age, years;Mass [kg];Mass;1.", "1. Age, years --> Mass [kg] dd", "2. 1. --> Mass"
    )
    assert edges(text) == {"Age, years>Mass [kg]", "1.>Mass"}


def test_a_log_may_come_first_and_headings_may_have_any_case():
    assert edges("Algorithm: FGES\n1. start\n\n" + tetrad("A;B", "1. A --> B").upper()) == {"A>B"}


def test_edges_under_a_mistyped_heading_are_not_taken_for_nodes():
    text = tetrad("A;B", "1. A --> B").replace("Edges", "Egdes")
    assert refusal(text) == 'line 5: "1. A --> B" must stand under "Graph Edges:".'


def test_edges_need_no_headings():
    assert edges("1. A --> B dd\n2. B --> C") == {"A>B", "B>C"}


def test_a_file_may_hold_several_graphs():
    panel = read(tetrad("A;B", "1. A --> B") + tetrad("A;B") + tetrad("A;B", "1. B --> A"))
    assert [dag.arcs for dag in panel.dags] == [(("A", "B"),), (), (("B", "A"),)]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("1. A o-> B", '"A o-> B" has a circle mark'),
        ("1. A o-o B", "PAG"),
        ("1. A --> Z", '"Z" is not under "Graph Nodes:"'),
        ("1. A --> B C", '"B C" is not under'),
        ("1. A --> B 2. B --> C", "give each edge a line"),
        ("1. A-->B", "is no edge"),
        ("1. A -", "is no edge"),
        ("1. A --> A", "self-loop"),
    ],
)
def test_bad_input(line, cause):
    message = refusal(tetrad("A;B;C", line))
    assert message.startswith("line 5: ")
    assert cause in message


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("1. A --> B [no edge]:0.96;[A --> B]:0.04;", {"A", "B"}),
        ("1. A --> B [A --> B]:0,5;[no edge]:0,5;", {"A", "B"}),
        ("1. A o-> B [A o-> B]:0.3;[edge]:0.3", {"A", "B"}),
        ("1. A --> B [A --> B]:0.2;[A <-- B]:0.5;[no edge]:0.3;", {"B>A"}),
        ("1. A ... B [no edge]:0.4;[A --> B dd]:0.2;[A --> B pd]:0.15;[B --> A]:0.25;", {"A>B"}),
    ],
)
def test_the_shares_of_a_bootstrap_override_the_edge(line, expected):
    assert edges(tetrad("A;B", line)) == expected
    assert "line 5: The shares" in notices(tetrad("A;B", line))


def test_a_variable_in_parentheses_is_latent():
    assert read(tetrad("(L);A", "1. L --> A")).drawings[0].roles == {"latent": ("L",)}


def test_skipped_lines_are_named_in_one_notice():
    told = notices(tetrad("A;B", "1. A --> B", "first note", "second note"))
    assert told == 'line 6: A line that is no edge is skipped: "first note" and "second note".'


@pytest.mark.parametrize("above", ["Graph Nodes:\n", "Graph Nodes:\nA;B\nGraph Edges:\n"])
def test_endless_lines_that_add_nothing_are_refused(above):
    assert "More than 50,000 lines have no edge" in refusal(above + "so on\n" * 60_000)


def test_edges_with_properties_below_a_title():
    assert edges("Our run\n1. A --> B dd nl\n2. B --> C") == {"A>B", "B>C"}
