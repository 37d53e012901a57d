"""What the further columns of an edge table and the numbers of a matrix mean, and what is told."""

import pytest

from consensus_dag import parse_panel
from consensus_dag.formats import read_document
from consensus_dag.formats.reading.sketch import ReadOptions
from consensus_dag.model.errors import InputError
from tests.core.reading import notices, refusal


def drawn(text):
    """The one graph's edges as drawn, and its isolated nodes."""
    (sketch,) = read_document(text).sketches
    graph = sketch.drawing("", None)
    edges = {">": graph.arcs, "-": graph.undirected, "<>": graph.bidirected}
    joined = {node for pairs in edges.values() for pair in pairs for node in pair}
    spelled = {a + mark + b for mark, pairs in edges.items() for a, b in pairs}
    return spelled | set(graph.nodes) - joined


def kinds(text):
    return [notice.kind for notice in read_document(text).notices]


@pytest.mark.parametrize("heading", ["present", "significant", "Is it real?"])
@pytest.mark.parametrize(("yes", "no"), [("TRUE", "FALSE"), ("yes", "No"), ("1", "0"), ("T", "F")])
def test_rows_that_say_no_are_not_arcs(heading, yes, no):
    text = f"from,to,{heading}\nA,B,{no}\nB,C,{yes}\nC,A,{yes}\nD,A,{no}"
    assert drawn(text) == {"B>C", "C>A", "D"}
    assert f'"{heading}" are not arcs' in notices(text)


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("from,to,present\nA,B,x\nB,C,", {"A>B", "C"}),
        ("from,to,present\nA,B,no", {"A", "B"}),
        ("from,to,removed\nA,B,no\nB,C,yes", {"A>B", "C"}),
        ("from,to,directed,ok\nA,B,F,T\nB,C,T,T\nC,D,F,F", {"A-B", "B>C", "D"}),
        ("from,to,is_bidirected\nA,B,1\nB,C,0", {"A<>B", "B>C"}),
        ("from,to,type,keep\nA,B,<->,no\nB,C,<->,yes", {"A", "B<>C"}),
        ("from,to,present,sure\nA,B,yes,no\nB,C,no,yes", {"A>B", "C"}),
        ("this,that,real\nA,B,TRUE\nB,C,FALSE", {"A>B", "C"}),
        ("from,to,zz\nA,B,<->\nB,C,---\nC,D,no edge", {"A<>B", "B-C", "D"}),
        ("v,w,e\nA,B,<->\nC,B,<-", {"A<>B", "B>C"}),
        ("from,to,p,q\nA,B,TAIL,ARROW\nC,B,arrow,tail\nC,D,arrow,arrow", {"A>B", "B>C", "C<>D"}),
        ("node1,node2,endpoint2,endpoint1\nA,B,arrow,tail\nB,C,tail,tail", {"A>B", "B-C"}),
        ("from,to,to_mark,from_mark\nA,B,>,-", {"A>B"}),
        ("from,to,from_end,to_end\nA,B,-,>", {"A>B"}),
        ("to,from,p,q\nB,A,arrow,tail", {"A>B"}),
        ("from,to,strength,direction\nA,B,0.51,0.3\nB,C,0.5,1\nC,D,1,0.5", {"B>A", "C-D"}),
        ("from;to;strength;direction\nA;B;0,9;0,8\nB;A;0,9;0,2", {"A>B"}),
    ],
)
def test_a_column_means_what_it_says(text, edges):
    assert drawn(text) == edges


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("from,to,verdict\nA,B,keep\nB,C,doubtful", '"verdict"'),
        ("from,to,weight\nA,B,1\nB,C,2", '"weight"'),
        ("from,to,circular\nA,B,FALSE\nB,C,FALSE", '"circular"'),
        ("from,to,unsure\nA,B,x\nB,C,", '"unsure"'),
        ("from,to,lag\nA,B,1\nB,C,0", '"lag"'),
        ("from,to,strength\nA,B,0.001\nB,C,0.9", '"strength"'),
        ("from,to,p,q\nA,B,yes,no\nB,C,no,yes", '"p" and "q"'),
        ("A,B,0.5\nB,C,0.2", "column 3"),
        pytest.param("from,to,z\n" + "A,B,\n" * 35_000 + "B,C,no", '"z"', id="late"),
    ],
)
def test_an_ignored_column_is_named(text, named):
    assert drawn(text) == {"A>B", "B>C"}
    (notice,) = [n for n in read_document(text).notices if n.kind == "ignored-columns"]
    assert named in notice
    assert "rater" in notice


def test_a_column_that_is_empty_or_numbers_the_rows_is_not_named():
    assert kinds('"","from","to","x","note"\n"4","A","B",NA,\n"9","B","C",NA,') == []
    assert kinds("from,to,ID\nA,B,0\nB,C,1") == kinds("from,to,n\nA,B,1\nB,C,2\nC,D,3") == []


def test_what_a_known_column_cannot_mean_is_told():
    assert '"maybe" is neither' in notices("from,to,ok\nA,B,yes\nB,C,no\nC,D,maybe")
    assert "line 2: " in (message := refusal("from,to,p,q\nA,B,circle,arrow"))
    assert "PAG" in message
    shares = "from,to,strength,direction\nA,B,1,1\nB,A,1,0\nA,C,0,NA\nB,C,0.9,about 1"
    assert refusal(shares).startswith("line 5: A strength or direction")
    assert '"Ann" and "Bo" give different' in refusal("a,b,Ann,Bo\nA,B,forward,\nB,C,,forward")
    assert "PAG" in refusal("v,w,e\nA,B,@->\nB,C,->")


@pytest.mark.parametrize(
    "text",
    [
        "rater,from,to\nx,A,B\ny,B,A\nx,B,C",
        "from,to,Expert ID\nA,B,x\nB,C,x\nB,A,y",
        "graph,from,to\nx,A,B\n,B,C\ny,B,A",
        "algorithm,this,that\nx,A,B\nx,B,C\ny,B,A",
        "run,edge\nx,A -> B -> C\ny,B -> A",
        "run,from,to,present\nx,A,B,1\nx,B,C,1\ny,A,B,0\ny,B,A,1",
    ],
)
def test_a_column_groups_the_rows_into_graphs(text):
    graphs = {sketch.name: list(sketch.arcs) for sketch in read_document(text).sketches}
    assert graphs == {"x": [("A", "B"), ("B", "C")], "y": [("B", "A")]}
    assert "groups" in kinds(text)


def test_two_columns_group_together():
    text = "algorithm,run,from,to\npc,1,A,B\npc,2,A,B\nges,1,B,A"
    assert parse_panel(text).names == ("pc 1", "pc 2", "ges 1")


def test_a_matrix_of_shares():
    text = "A,B,C,D\n0,0.3,0.4,0\n0.25,0,0.3,0\n0.1,0.3,0,0.2\n0,0,0.7,0"
    assert drawn(text) == {"A>B", "B-C", "D>C"}
    assert "shares" in kinds(text)
    assert drawn(";A;B\nA;0%;10%\nB;80%;0%") == {"B>A"}


def test_other_numbers_are_weights():
    for text, edges in (("A,B\n0,0.1\n0,0", {"A>B"}), (",A,B\nA,0,0.1\nB,7,0", {"A-B"})):
        assert drawn(text) == edges
        assert "whatever its size; the smallest is 0.1" in notices(text)
    assert "weights" not in kinds("A,B\n0,1\n0,0")


@pytest.mark.parametrize("transpose", [False, True])
def test_the_title_of_pcalg_settles_the_direction(transpose):
    text = "Adjacency Matrix 'amat' (2 x 2) of type 'cpdag':\n  A B\nA . .\nB 1 ."
    assert parse_panel(text, transpose=transpose).dags[0].arcs == (("A", "B"),)


def test_a_matrix_that_reads_only_when_transposed_gets_that_advice():
    text = "A,B,C,D\n0,1,0,0\n0,0,1,0\n0,1,0,0\n0,0,1,0"  # A -> B -- C <- D
    assert "transpose it (--transpose)" in refusal(text)
    assert "transpose" in kinds(text)
    assert len(parse_panel(text, transpose=True).dags[0].arcs) == 3
    with pytest.raises(InputError, match="leave out --transpose"):
        parse_panel("A,B,C,D\n0,0,0,0\n1,0,1,0\n0,1,0,1\n0,0,0,0", transpose=True)
    assert "transpose" not in refusal("A,B,C\n0,1,0\n0,0,1\n1,0,0")


@pytest.mark.parametrize(
    ("text", "applied"),
    [
        ("from,to\nA,B", set()),
        ("A,B\n0,1\n0,0", {"transpose"}),
        ("0,1\n0,0", {"transpose", "names"}),
    ],
)
def test_only_options_that_had_an_effect_count_as_applied(text, applied):
    options = ReadOptions(transpose=True, names=["P", "Q"], labels=True)
    assert read_document(text, options=options).applied == applied
