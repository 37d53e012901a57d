"""Mermaid flowcharts: those that people write, and our own."""

import pytest

from consensus_dag.formats import write_panel
from consensus_dag.model.dag import Dag
from consensus_dag.model.panel import make_panel
from tests.core.reading import drawn, notice_kinds, only_graph, read, refusal


@pytest.mark.parametrize(
    ("body", "graph"),
    [
        ("A-->B-->C; D", "A>B B>C D"),
        ("A & B --> C & D", "A>C A>D B>C B>D"),
        ("A ---> B ==> C -.-> D -..-> E", "A>B B>C C>D D>E"),
        ("A --- B\nB === C\nC <-.-> D", "A-B B-C C<>D"),
        ("A --- B --> C", "A-B B>C"),
        ("A -.-> B --> C", "A>B B>C"),
        ('A -->|"a | b"| B -- co-factor --> C -. weak .-> D == x ==> E', "A>B B>C C>D D>E"),
        ("A--raises-->B-- no ---C", "A>B B-C"),
        ("a[One] --> b(Two) --> c((Three)) --> d{Four}", "One>Two Three>Four Two>Three"),
        ("a([One]) --> b[[Two]] --> c[(Three)] --> d{{Four}}", "One>Two Three>Four Two>Three"),
        ("a>One] --> b[/Two/] --> c[\\Three/] --> d(((Four)))", "One>Two Three>Four Two>Three"),
        (
            'a --> b\na["Rain (mm)"]:::hot\nb@{ shape: rect, label: "Wet, cold" }',
            "Rain (mm)>Wet, cold",
        ),
        ('a["Road<br/>state"] --> b["`**R**&amp;D #35;1`"]', "Road state>R&D #1"),
        ("IL-6 --> x.1 --> é天 --> ox", "IL-6>x.1 x.1>é天 é天>ox"),
        ("A e1@--> B\ne1@{ animate: true }", "A>B"),
        ("%% A --> C\nA --> B\nstyle A fill:#f9f;\nclassDef hot color:red\nclass A hot", "A>B"),
        ("subgraph one [Causes]\ndirection TB\nA\nend\nsubgraph Two words\nB\nend\nA --> B", "A>B"),
        ("style --> class --> ending", "class>ending style>class"),
    ],
)
def test_statements(body, graph):
    text = f"flowchart LR\n{body}"
    assert (only_graph(text), notice_kinds(text)) == (graph, [])


@pytest.mark.parametrize(
    "start",
    [
        "graph TD;",
        "graph LR ",
        "flowchart\n",
        "%%{init: {}}%%\ngraph BT\n",
        "---\ntitle: x\n---\ngraph RL\n",
    ],
)
def test_headers(start):
    assert only_graph(f"{start}A --> B") == "A>B"


@pytest.mark.parametrize(
    ("body", "graph", "kind"),
    [
        ("A ~~~ B", "A B", "invisible"),
        ("A --x B", "A>B", "doubtful-edge"),
        ("A <--> B", "A<>B", "doubtful-edge"),
        ("A -.- B", "A-B", "doubtful-edge"),
        ("a[U] --> b[U]", "U (a)>U (b)", "repeated-labels"),
        ("subgraph s [Group]\nA\nend\ns --> B", "A Group>B", "linked-box"),
    ],
)
def test_what_may_surprise_gets_a_notice(body, graph, kind):
    text = f"graph TD\n{body}"
    assert (only_graph(text), notice_kinds(text)) == (graph, [kind])


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("A o--> B", "PAG"),
        ("A --> B\nB --> A", "line 3: "),
        ("A -> B", 'line 2: Mermaid needs a link, such as -->, here, not "-> B"'),
        ("A --> heart rate", 'not "rate"'),
        ("A[Rain --> B", 'not "[Rain --> B"'),
        ("A -->", "needs a node"),
        ("subgraph s\nA", "line 2: This subgraph is not closed"),
        ("A\nend", "closes no subgraph"),
    ],
)
def test_bad_input(body, cause):
    assert cause in refusal(f"graph TD\n{body}")


@pytest.mark.parametrize("count", [1, 3])
def test_our_own_reads_back_whole(count):
    names = [
        "end",
        ' "a"  b ',
        "<b>#1;</b>",
        "`x`",
        "a\\nb",
        "fa:fa-car",
        "é\xa0天",
        "1) (x]",
        "&lt;",
    ]
    dags = [
        Dag([names[i : i + 2]], nodes=names, bidirected=[names[-2:]], name=f'View "{i}" [x]')
        for i in range(count)
    ]
    panel = make_panel(dags)
    back = read(write_panel(panel, "mermaid").text)
    assert (back, back.names, back.warnings) == (panel, panel.names, ())


def test_the_boxes_of_the_first_release_are_separate_dags():
    box = (
        '  subgraph g{0} ["P{0}"]\n    direction TB\n    g{0}n1("A")\n    g{0}n2("B")\n{1}\n  end\n'
    )
    text = "flowchart TD\n" + box.format(1, "g1n1 --> g1n2") + box.format(2, "g2n2 --> g2n1")
    assert drawn(text) == {"P1": "A>B", "P2": "B>A"}


def test_a_flowchart_that_mermaid_will_not_draw_gets_a_warning():
    def warnings(count, stem="v"):
        star = Dag(("hub", f"{stem}{i}") for i in range(count))
        return " ".join(write_panel(make_panel([star]), "mermaid").warnings)

    assert warnings(500) == ""
    assert "at most 500 edges" in warnings(501)
    assert "maxTextSize" in warnings(300, stem="v" * 200)
