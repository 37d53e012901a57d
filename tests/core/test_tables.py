"""Edge tables and adjacency matrices, as spreadsheets, R and Python save them."""

import csv
import io
import random

import networkx as nx
import pytest

from consensus_dag import parse_panel
from consensus_dag.formats import read_document
from consensus_dag.model.errors import InputError
from tests.core.reading import edges, notices, read, refusal
from tests.support import random_dag

CHAIN = {"A>B", "B>C"}


@pytest.mark.parametrize(
    "text",
    [
        "from,to\nA,B\nB,C",
        "TARGET;SOURCE\nB;A\nC;B",
        "Child node\tParent node\nB\tA\nC\tB",
        "effect,cause\nB,A\nC,B",
        "weight;to;from\n0,5;B;A\n1,5;C;B",
        'id,source_id,note,target_id\n1,A,"x -> y, {z}\nmore",B\n2,B,,C',
        '"","from","to"\n"1","A","B"\n"2","B","C"',
        '"from" "to"\n"1" "A" "B"\n"2" "B" "C"',
        '"to"\t"from"\n"4"\t"B"\t"A"\n"9"\t"C"\t"B"',
        '     from to \n[1,] "A"  "B"\n[2,] "B"  "C"',
        "  from to\n1    A  B\n2    B  C",
        ",0,1\n0,A,B\n1,B,C",
        '"","V1","V2"\n"1","A","B"\n"2","B","C"',
        "ID,Variable 1,Dependency,Variable 2\n1,A,->,B\n2,C,<-,B",
        "ID\tVariable 1\tDependency\tVariable 2\n1\tA\t->\tB\n2\tB\t->\tC",
        "Node1,Interaction,Node2\nA,-->,B\nB,-->,C",
        "Variable 2,Dependency,Variable 1\nB,->,A\nB,<-,C",
        "child,arrow,parent\nB,<-,A\nC,<-,B",
        "```csv\nfrom,to\nA,B\nB,C\n```",
        "Arcs from parent to child\nto from\nB A\nC B",
        "Author:,none\nDate:,May\ncause,effect\nA,B\nB,C",
        "from,to,sign\nA,B,-\nB,C,-",
        "from, to\nA, B\nB, C",
        "from,to,\nA,B,\nB,C,\n,,\n",
        "from,to\nA,B,\nB,C,",
        "\n\nfrom,to\n\nA,B\n,\nB,C\n\n",
        ",,\n,from,to\n,A,B\n,B,C",
        "sep=;\nfrom;to\nA;B\nB;C",
        "Arcs (parent -> child)\nExported on 3 May, 2024\n\nfrom,to\nA,B\nB,C",
        "Our model;\n;\nfrom;to\nA;B\nB;C",
        "# by hand, twice\nfrom,to\nA,B\n#A,C\nB,C",
        "#to,from\nB,A\nC,B",
        "#,from,to\n1,A,B\n2,B,C",
        "from,to\nA,B\nfrom,to\nB,C",
        "| from | to |\n|---|---|\n| A | B |\n| B | C |",
        "'from','to'\n'A','B'\n'B','C'",
        'node,parents\nA,\nB,A\nC,"B"',
        '     [,1] [,2]\n[1,] "A"  "B" \n[2,] "B"  "C" ',
        "A,B\nB,C",
        "A, B\nB, C",
        "A B\nB C",
        "A;B;0,5\nB;C;1,5",
        "A,B,raises\nB,C,lowers",
        "1,A,B\n2,B,C",
        "Our model\nA,B\nB,C",
        "this,that,p\nA,B,0.1\nB,C,0.2",
        'from,to\n "A" ,\t"B"\n"B" , C',
        "edge\nA -> B\nB -> C",
        "Directed edges\nA → B\nC ← B",
        "id,arc,weight\n1,A->B->C,0.5",
        "  v w  e  x  y\n1 A B -> NA NA\n2 B C -> NA NA",
        '"v" "w" "e"\n"1" "A" "B" "->"\n"2" "B" "C" "->"',
        "left\tkind\tright\nA\t->\tB\nC\t<-\tB",
        "from to type\nA B ->\nC B <-",
        "A,B,->\nC,B,<-",
        "edge\nA -> B\nB -> C\nC",
        '"","x"\n"1","A -> B"\n"2","B -> C"',
        "|from|to|\n|-|:--|\n|A|B|\n|B|C|",
        "# A tibble: 2 × 2\n  from  to\n  <chr> <chr>\n1 A     B\n2 B     C",
        "x,y,p,q\nA,B,tail,arrow\nB,C,tail,arrow",
        ",this,that,\n1,A,B,\n2,B,C,",
    ],
)
def test_an_edge_table_in_any_layout(text):
    assert edges(text) == CHAIN


def test_what_networkx_writes():
    graph = nx.DiGraph([("A", "B", {"weight": 0.5, "note": "a, b"}), ("B", "C", {"weight": 1})])
    for write in (nx.write_edgelist, nx.write_weighted_edgelist):
        write(graph, file := io.BytesIO())
        assert edges(file.getvalue()) == CHAIN


def test_numbered_nodes_are_no_matrix():
    assert edges("0,1\n1,2") == edges("source,target\n0,1\n1,2") == {"0>1", "1>2"}
    assert edges("0 1 0.5\n0 2 0.5\n1 2 2") == {"0>1", "0>2", "1>2"}
    assert edges("from,to\n0,1\n2,0") == {"0>1", "2>0"}


def test_lists_of_children_are_not_taken_for_weighted_edges():
    assert "which two" in refusal("0,1,3\n1,4\n0,2,4\n2,3\n3,4", "edges")


@pytest.mark.parametrize("size", [2, 3, 4, 9, 70])
def test_random_dags_in_random_layouts(size):
    """As a data frame is saved, with variables that sound like headers."""
    for seed in range(60):
        rng = random.Random(seed)
        stem = rng.choice(["V", "", "my var "])
        names = [f"{stem}{i + 1}" for i in range(size)]
        names[:2] = rng.choice([names[:2], ["exposure", "outcome"], ["source", "target"]])
        arcs = random_dag(rng, names, 2 / size).arcs or ((names[1], names[0]),)
        zero, one = rng.choice([(0, 1), (False, True), (0.0, -2.5), (0, 7)])
        cells = [[one if (a, b) in arcs else zero for b in names] for a in names]
        named = [[name, *row] for name, row in zip(names, cells, strict=True)]
        listed = [[i, b, 0.5, a] for i, (a, b) in enumerate(arcs)]
        listed.insert(0, ["", "to", "weight", "from"])
        for rows in ([names, *cells], [names, *named], [["", *names], *named], named, listed):
            style = {"delimiter": rng.choice(",;\t "), "quoting": rng.choice([1, 2])}
            csv.writer(file := io.StringIO(), **style).writerows(rows)
            text = rng.choice(["", "Results of run 3\n"]) + file.getvalue()
            assert set(read(text).dags[0].arcs) == set(arcs), text


def test_header_words_that_come_back_are_variables():
    assert edges("cause,effect\neffect,cost") == {"cause>effect", "effect>cost"}
    assert edges("V1\tV2\nV3\tV4") == {"V1>V2", "V3>V4"}
    assert edges("x,source\nsource,target") == {"x>source", "source>target"}
    assert edges("from,to\nsource,target") == {"source>target"}


def test_kinds_of_edge():
    assert edges("from,to,type\nA,B,<->\nB,C,-->") == {"A<>B", "B>C"}
    assert edges("Source,Target,Type\nA,B,Directed\nC,B,Undirected") == CHAIN
    assert "PAG" in refusal("Node1,Interaction,Node2\nA,o->,B")
    assert 'line 3: "?" is no kind' in refusal("Variable 1,Dependency,Variable 2\nA,->,B\nB,?,C")


def test_a_pair_in_both_directions_is_undirected():
    for text in ("from,to\nA,B\nC,B\nB,C", "A,B,C\n0,1,0\n0,0,1\n0,1,0"):
        assert edges(text) == CHAIN
        assert "both directions" in notices(text)


def test_lists_of_parents():
    assert edges('node,parents\nA,\nC,"A, B"\nD,A;C') == {"A>C", "B>C", "A>D", "C>D"}


def test_na_is_missing_only_as_r_writes_it():
    assert edges('"name","direction","to"\n"A","->","B"\n"C",NA,NA') == {"A>B", "C"}
    assert edges("from,to\nK,NA\nNA,null") == {"K>NA", "NA>null"}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("A,B\nB,C", "first row is an arc"),
        ("from,to\nA,B\nC,", 'one name declares a variable, and no arc: "C"'),
        ("from,to\nA,B\n#C,D", "skipped as a comment"),
        ("from,to\nAge,B\nage,C", '"Age" and "age" count as different'),
        ("from,to\nA,B\n\nDrawn by hand, in May", "line 4: The last row stands apart"),
        ("from,to,strength,direction\nA,B,0.1,0.5", "strength is over one half"),
        ('from,to\nA,B\n"A ",C', '"A" and "A " count as different'),
        ("from,to,weight\nA,B,0", "weight of 0"),
        ("expert,from,to\nfirst,A,B\nsecond,B,C", '"expert", the rows make 2 graphs'),
        ("0,1\n0,0", "row -> column"),
        ("0,1\n0,0", "X1, X2"),
        ("0,1,0,\n0,0,1,\n0,0,0,\n0,0,0,", "blank cell among the zeros"),
        ("0,-1\n1,0", "causal-learn"),
        ("A,B\n0,1\nNA,0", '"NA" is read as no arc'),
    ],
)
def test_every_choice_is_told(text, words):
    assert words in notices(text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("from,to\nA,B\nAge, years,B", "line 3: This row has 3 cells"),
        ("from,to\nA,B\nB;C\nC,D", 'line 3: "B;C" is one cell'),
        ('from,to\nA,B\n"B,C\nC,D', "line 3: A quote"),
        ("from,to\nA,B\nB,C\nC,A", "line 4: .* cycle"),
        ("A,B,C\nB,C,D\nC,D,E", "which two"),
        ("a,b,c,d\n1,0,1,1\n0,0,1,0", "not square: it has 2 rows and 4 columns"),
        (",A,B,C\nA,0,1,0\nB,0,0\nC,0,0,0", "line 3: This row has 2 values"),
        (",A,B,C\nA,0,1,0\nB,0,0,1", "not square"),
        (",A,B,C\nA,0,1,0\nB,0,0,1\nD,0,0,0", 'row "D" has no column'),
        (",A,B,C\nA,0,1,0\nB,0,0,high\nC,0,0,0", 'line 3: "high"'),
        ("0,#REF!,0,0\n0,0,1,0\n0,0,0,1\n0,0,0,0", 'line 1: "#REF!"'),
        ("to,weight\nA,0.5\nB,0.7\nB,0.1", "which two"),
        ("0,1,0,0\nabout 0,0,1,0\n0,0,0,1\n0,0,0,0", 'line 2: "about 0"'),
        ("A,B,A\n0,1,0\n0,0,1\n0,0,0", '"A" more than once'),
        ("A,B,C\n0,1,0,0\n0,0,1,0\n0,0,0,0\n0,0,0,0", "line 1: This header"),
        (",A,B\nA,1,1\nB,0,0", "self-loop"),
        ("0,2,0\n1,0,-1\n0,1,0", "PAG"),
        ("0,2,0\n1,0,2\n0,3,0", "PAG"),
        ("edge\nA --> B\nB o-> C", "line 3: .* PAG"),
        ("from,to,how\nA,B,->\nB,C,<->\nC,D,??", "line 4: .* no kind of edge"),
        (",A,B\nA,0,2\nB,3,0", "PAG or MAG"),
        (",A,B\nA,0,2\nB,2,0", "PAG or MAG"),
        ("Adjacency Matrix 'amat' (2 x 2) of type ‘pag’:\n  A B\nA . 1\nB 1 .", "line 1: .* PAG"),
        ('from,to\n"A,B\n"C","D"', "line 2: A quote"),
    ],
)
def test_a_faulty_table_is_refused_with_its_place(text, words):
    with pytest.raises(InputError, match=words):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        ",A,B,C\nA,0,1,0\nB,0,0,1\nC,0,0,0",
        "A,B,C\n0,1,0\n0,0,1\n0,0,0",
        "A,0,1,0\nB,0,0,1\nC,0,0,0",
        "from/to,A,B,C\nA,0,1,0\nB,0,0,1\nC,0,0,0",
        "from -> to,A,B,C\nA,0,1,0\nB,0,0,1\nC,0,0,0",
        ",a,b,c\nA,0,1,0\nB,0,0,1\nC,0,0,0",
        ",A,B,C\nC,0,0,0\nA,0,1,0\nB,0,0,1",
        '"A" "B" "C"\n"A" 0 1 0\n"B" 0 0 1\n"C" 0 0 0',
        '"","A","B","C"\n"1",0,1,0\n"2",0,0,1\n"3",0,0,0',
        '"","V1","V2","V3"\n"A",0,1,0\n"B",0,0,1\n"C",0,0,0',
        "  A B C\nA . 1 .\nB . . 1\nC . . .",
        "  [,1] [,2] [,3]\nA 0 1 0\nB 0 0 1\nC 0 0 0",
        ";A;B;C\nA;0;0,5;0\nB;0,0;0;-1,5e-3\nC;0;0;0",
        "A B C\n0 0,5 0\n0 0 1,5\n0 0 0",
        'A,B,C\n0,"0,5",0\n0,0,"1,5"\n0,0,0',
        "A,B,C\nFALSE,TRUE,FALSE\nFalse,false,true\nFALSE,FALSE,FALSE",
        "A,B,C\n0,1,0\n0,0,-1\n0,0,0",
        "A,B,C\n0,-1,0\n1,0,-1\n0,-1,0",
        "\tA\tB\tC\nA\t\tx\t\nB\t\t\tX\nC\t\t\t",
        "\tA\tB\tC\nA\t-\t1\nB\t\t-\t1\nC",
        "A\tB\tC\nA\t0\t1\t0\nB\t0\t0\t1\nC\t0\t0\t0",
        "Our model,,,\n,,,\n,A,B,C\nA,0,1,0\n\nB,0,0,1\nC,0,0,0\nRows are parents,,,",
        "Exported on 3 May, 2024\nA,B,C\n0,1,0\n0,0,1\n0,0,0",
        ",,A,B,C,\n,A,0,1,0,\n,B,0,0,1,\n,C,0,0,0,",
        "A,B,C,\n0,1,0,\n0,0,1,\n0,0,0,",
        "# A,B,C\n0.0e+00,1.0e+00,0.0e+00\n0,0,1\n0,0,0",
        "  A B\nA 0 1\nB 0 0\nC 0 0\n  C\nA 0\nB 1\nC 0",
        "   A  B  \\\nA  0  1\nB  0  0\nC  0  0\n\n   C\nA  0\nB  1\nC  0\n",
        '3 x 3 sparse Matrix of class "dgCMatrix"\n  A B C\nA . 1 .\nB . . 1\nC . . .',
        "Object of class 'pcAlgo', from Call:\npc(suffStat = s)\n\nAdjacency Matrix G:\n"
        "  A B C\nA . 1 .\nB . . 1\nC . . .\nNumber of undirected edges:  0",
        '  A B C\nA 0 0 0\nB 1 0 0\nC 0 1 0\nattr(,"type")\n[1] "amat.cpdag"',
        "| | A | B | C |\n|---|---|---|---|\n|A|0|1|0|\n|B|0|0|1|\n|C|0|0|0|",
    ],
)
def test_a_matrix_in_any_layout(text):
    assert edges(text) == CHAIN


@pytest.mark.parametrize(
    "text",
    [
        "0,1,0\n0,0,1\n0,0,0",
        "Our model\n0 1 0\n0 0 1\n0 0 0",
        "# Made on 3 May\n0 1 0\n0 0 1\n0 0 0",
        "[[0, 1, 0], [0, 0, 1], [0, 0, 0]]",
        "array([[0., 1., 0.],\n       [0., 0., 1.],\n       [0., 0., 0.]], dtype=float32)",
        "     [,1] [,2] [,3]\n[1,]    0    1    0\n[2,]    0    0    1\n[3,]    0    0    0",
    ],
)
def test_a_matrix_with_no_names(text):
    assert edges(text) == {"X1>X2", "X2>X3"}
    assert parse_panel(text, names=["A", "B", "C"]) == parse_panel("dag { A -> B -> C }")


def test_names_that_look_like_cells_or_headers():
    assert edges(",0,1,2\n0,0,1,0\n1,0,0,1\n2,0,0,0") == {"0>1", "1>2"}
    assert edges("0,1,2\n0,1,0\n0,0,1\n0,0,0") == {"0>1", "1>2"}
    assert edges("x,y\n0,1\n0,0") == edges(",x,y\nx,0,1\ny,0,0") == {"x>y"}
    assert edges("source,target\n0,1\n0,0") == {"source>target"}
    assert edges('"","a.b","X2"\n"a b",0,1\n"2",0,0') == {"a b>2"}


def test_transposing_and_naming():
    assert parse_panel("A,B\n0,1\n0,0", transpose=True).dags[0].arcs == (("B", "A"),)
    assert parse_panel("A,B\n0,1\n0,0", names=["P", "Q"]).nodes == ("A", "B")
    with pytest.raises(InputError, match="2 variables, but the list has 3"):
        parse_panel("0,1\n0,0", names=["P", "Q", "R"])


def test_two_arrowheads_in_causal_learn_are_a_hidden_cause():
    assert edges("A,B,C\n0,1,1\n-1,0,0\n1,0,0") == {"B>A", "A<>C"}


def test_quotes_inside_names():
    assert edges('"6\\"" "B"\n"6\\"" 0 1\n"B" 0 0') == {'6">B'}
    assert edges('from,to\n"a\\","b\\"\n"big" dog,5" pipe') == {"a\\>b\\", '"big" dog>5" pipe'}


def test_a_wide_matrix_as_r_prints_it_with_no_names():
    def block(columns):
        rows = (f"{f'[{i},]':>5} " + " ".join(str(int(j == i + 1)) for j in columns) for i in ids)
        return "\n".join(["      " + " ".join(f"[,{j}]" for j in columns), *rows])

    ids = range(1, 13)
    text = block(ids[:8]) + "\n" + block(ids[8:])
    assert edges(text) == {f"X{i}>X{i + 1}" for i in ids[:-1]}


def test_a_column_of_arcs_in_a_file_may_have_any_heading_or_a_title():
    for text in ("Kante\nA -> B\nB -> C", "Our model\n\nedge\nA -> B\nB -> C"):
        assert list(read_document(text, "a.csv").sketches[0].nodes) == ["A", "B", "C"]


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("  from to\n1 A B\n [ reached 'max' / getOption(\"max.print\") -- omitted 9 rows ]", 3),
        ('  A B C\nA 0 1 0\nB 0 0 1\n [ reached getOption("max.print") -- omitted 1 row ]', 4),
        ("   source target\n0  A  B\n..  ...  ...\n98  B  C\n\n[99 rows x 2 columns]", 3),
        ("# A tibble: 9 x 2\n  from  to\n  <chr> <chr>\n1 A  B\n# i 8 more rows", 5),
        ("#>   from  to\n#> 1 A  B\n#> # ... with 8 more rows", 3),
    ],
)
def test_a_table_that_was_printed_in_part_is_refused(text, line):
    assert refusal(text).startswith(f"line {line}: This table was printed only in part.")


def test_a_footer_does_not_turn_row_numbers_into_yes_and_no():
    assert edges(",from,to\n0,A,B\n1,B,C\nSource: survey") == {"A>B", "B>C"}


@pytest.mark.parametrize("matrix", ['"A","B"\n"A",0,1\n"B",0,0', ",A,B\nA,0,1\nB,0,0"])
def test_a_matrix_with_a_footer_is_no_edge_table(matrix):
    assert edges(f"{matrix}\n\nSource: survey") == {"A>B"}
