"""What real input means when several graphs and files are joined into a panel."""

import pytest

from consensus_dag.formats import assemble, read_document
from consensus_dag.model.errors import InputError
from tests.core.reading import edges, notices, read, refusal


def joined(order=None, **files):
    return assemble([read_document(text, f"{name}.txt") for name, text in files.items()], order)


def stating(count):
    return f'{{"states": {{"A": {count}}}, "arcs": [["A", "B"]]}}'


def test_a_variable_that_one_dag_lacks_is_isolated_in_it():
    panel = read("dag P { A -> B } dag Q { A -> B -> C }")
    assert panel.dags[0].nodes == ("A", "B", "C")
    assert panel.warnings == ('"P" lacks C, so it is isolated in that DAG.',)


def test_notices_of_missing_variables_are_summed_up_after_twenty():
    warnings = read("".join(f"dag {{ hub -> v{i} }}" for i in range(30))).warnings
    assert len(warnings) == 21
    assert "10 more DAGs" in warnings[-1]


def test_the_notices_of_one_file_are_summed_up_after_twenty():
    warnings = read("[A][B|A]\n" + "".join(f"remark {i}\n" for i in range(30)), "bnlearn").warnings
    assert warnings[20:] == ("Not shown: 10 more notices.",)


@pytest.mark.parametrize(
    ("a", "b"),
    [
        ("HTshotOnTarget", "HTshotsOnTarget"),
        ("age", "Age"),
        ("Road state", "Road_state"),
        ("IL-6", "IL6"),
        ("Smoking", "Smokign"),
    ],
)
def test_names_that_nearly_match_are_different_variables_with_a_warning(a, b):
    panel = read(f'dag P {{ "{a}" -> Z }} dag Q {{ "{b}" -> Z }}')
    assert set(panel.nodes) == {a, b, "Z"}
    assert f'"{a}" (in "P") and "{b}" (in "Q")' in panel.warnings[0]


@pytest.mark.parametrize(
    "pair", ["X1 X2", "Sensor1 Sensor12", "GroupA GroupB", "dose_a dose_b", "cat car", "X X'"]
)
def test_members_of_a_series_are_no_near_miss(pair):
    assert "different variables" not in notices("dag {{ {} }} dag {{ {} }}".format(*pair.split()))


def test_names_that_one_dag_uses_together_are_no_near_miss():
    assert "different variables" not in notices("dag { HTshots ATshots } dag { HTshots }")


def test_undirected_edges_make_no_new_v_structure():
    assert edges("A -> B -- C -- D") == {"A>B", "B>C", "C>D"}
    assert "2 undirected edges" in notices("A -> B -- C -- D")


def test_undirected_edges_with_no_consistent_extension_are_named():
    message = refusal("pdag Ring {\nA -- B -- C -- D -- A }")
    assert message.startswith('line 2: "Ring" has no consistent extension')
    assert "A -- B, B -- C, C -- D and D -- A" in message


def test_an_unnamed_dag_gets_the_name_of_its_file():
    names = [dag.name for dag in joined(pc="A -> B", ges="dag {A} dag Own {B}").dags]
    assert names == ["pc", "ges", "Own"]


def test_a_file_of_settings_applies_to_the_others():
    panel = joined(settings="states: A=3\norder: B, A", graph="[A][B|A]")
    assert (panel.states, panel.order) == ({"A": 3, "B": 2}, ("B", "A"))


def test_a_given_order_overrides_an_order_line():
    assert joined({"order": [("A", "B")]}, graph="order: B, A\nA -> B").order == ("A", "B")


def test_files_that_state_different_counts_are_both_named():
    with pytest.raises(InputError, match=r'two.txt: "A" has 4 states here but 3 in one.txt'):
        joined(one=stating(3), two=stating(4))


def test_a_states_line_settles_different_counts():
    assert joined(one=stating(3), two=stating(4), fix="states: A=5").states["A"] == 5


def test_the_default_count_never_conflicts():
    assert joined(one="A -> B", two=stating(4)).states["A"] == 4


@pytest.mark.parametrize(
    ("first", "second"), [("states: A=3", "states: A=2"), ("order: A, B", "order: B, A")]
)
def test_settings_may_be_repeated_but_not_disagree(first, second):
    assert joined(one=f"{first}\nA -> B", two=first).nodes == ("A", "B")
    with pytest.raises(InputError, match=r"two.txt:1: .* in one.txt:1"):
        joined(one=f"{first}\nA -> B", two=second)


def test_the_limits_hold_across_files():
    one, two = (" ".join(f"{stem}{i}" for i in range(3000)) for stem in "ab")
    with pytest.raises(InputError, match=r"two.txt: .* more than 5,000 variables"):
        joined(one=one, two=two)
    with pytest.raises(InputError, match="more than 1,000 DAGs"):
        joined(one="dag {A}" * 1000, two="A")


FENCED = "\n```mermaid\ngraph LR\n A --> C\n```\n"


def test_typed_graphs_above_a_fenced_block_are_not_lost():
    assert [dag.arcs for dag in read("dag one { A -> B }\n" + FENCED).dags] == [
        (("A", "B"),),
        (("A", "C"),),
    ]
    for typed in ("A -> B\n", "states: A=3\ndag { A -> B }\n", "Ours:\n\ndag { A -> B }\n"):
        panel = read(typed + FENCED)
        assert len(panel.dags) == 2 or "another graph" in " ".join(panel.warnings), typed


def test_a_note_below_a_table_is_not_an_arc_in_silence():
    assert "Remove it if it is a note" in notices("from to\na b\nb c\nSource: survey\n")


def test_a_printed_list_of_nodes_gives_the_isolated_ones():
    assert edges("Nodes: ['a', 'b', 'z']\nEdges: [('a', 'b')]\n") == {"a>b", "z"}
