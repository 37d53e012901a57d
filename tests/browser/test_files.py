"""Files into the page, and out of it."""

import struct
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from consensus_dag import find_consensus, parse_panel, read_panel, write_panel
from consensus_dag.formats import read_document
from consensus_dag.formats.registry import READABLE, WRITABLE
from tests.browser.driving import arcs_in, count, enter, open_view, press, settle
from tests.core.test_workbooks import workbook
from tests.support import ROOT, SHARED, needs_shared

GARDEN = read_panel(ROOT / "tests/core/samples/garden.bif")
SAMPLES = [
    *((file.name, file.read_bytes()) for file in sorted(ROOT.glob("tests/core/samples/*"))),
    *(
        (f"garden-{name}.txt", write_panel(parse_panel("a -> b <- c"), name).encode())
        for name in ("text", "json", "dagitty", "dot", "bnlearn", "tetrad")
    ),
    ("garden.sif", b"a\tcauses\tb\nc\tcauses\tb\n"),
    ("garden.xlsx", workbook(Garden=[["from", "to"], ["a", "b"], ["c", "b"]])),
    ("garden.R", b"dagify(b ~ a + c)"),
]


def choose(page, *files, state="done"):
    given = [{"name": name, "mimeType": "", "buffer": content} for name, content in files]
    page.locator("input[type=file]").set_input_files(given)
    settle(page, state)


def in_editor(page):
    return parse_panel(page.locator("#source").input_value())


def test_the_samples_cover_every_format():
    found = {read_document(content, name).format for name, content in SAMPLES}
    assert found | {"dagitty"} == set(READABLE)  # DAGitty text is DSL too


@pytest.mark.parametrize(("name", "content"), SAMPLES, ids=[name for name, _ in SAMPLES])
def test_a_file_of_each_format_becomes_a_block(page, tmp_path, name, content):
    (tmp_path / name).write_bytes(content)
    wanted = read_panel(tmp_path / name)
    choose(page, (name, content))
    assert (in_editor(page).dags, in_editor(page).states) == (wanted.dags, wanted.states)
    assert arcs_in(page.locator(".input-dag")) == set(wanted.dags[0].arcs)


@needs_shared
def test_published_files_read_as_they_do_natively(page):
    files = [f for f in sorted(SHARED.glob("formats/*/*")) if not f.name.endswith(".expected.json")]
    for file in files:
        page.locator("#examples").select_option("two-optima")
        expect(page.locator("#about")).to_contain_text("Two chains")
        choose(page, (file.name, file.read_bytes()))
        wanted = read_panel(file)
        assert (in_editor(page).dags, in_editor(page).states) == (wanted.dags, wanted.states), file


def test_one_bad_file_among_five_is_named_and_the_rest_join_the_text(page):
    enter(page, "A -> B  # mine")
    choose(
        page,
        ("one.dot", b"digraph { B -> C }"),
        ("two.csv", "from;to\r\nC;É\r\n".encode("utf-16")),
        ("slip.dag", b"A => B"),
        ("four.txt", b"[A][C|A]"),
        ("counts.dag", b"states: A=3"),
    )
    expect(page.locator("#problem")).to_contain_text("slip.dag:1")
    expect(page.locator("#switches label")).to_have_text(["DAG 1", "one", "two", "four"])
    assert "# mine" in page.locator("#source").input_value()
    assert in_editor(page).states == {"A": 3, "B": 2, "C": 2, "É": 2}


def test_a_damaged_workbook_is_told_what_to_save_instead(page):
    before = page.locator("#source").input_value()
    choose(page, ("arcs.xlsx", b"PK\3\4\0\0xl/workbook.xml"))
    expect(page.locator("#problem")).to_contain_text("CSV")
    expect(page.locator("#source")).to_have_value(before)


def test_a_file_with_a_cycle_enters_the_editor_and_a_button_reads_it_as_feedback(page):
    choose(page, ("loop.csv", b"from,to\nA,B\nB,C\nC,D\nD,B\n"), state="error")
    expect(page.locator("#problem")).to_contain_text("B -> C -> D -> B")
    before = page.locator("#source").input_value()
    press(page, "Show the vote instead")
    settle(page)
    expect(page.locator("#problem")).to_be_empty()
    press(page, "Strict consensus")
    press(page, "Write “loops: feedback”")
    settle(page)
    expect(page.locator("#source")).to_have_value(f"loops: feedback\n{before}")
    assert arcs_in(page.locator(".input-dag")) == {tuple(arc) for arc in ["AB", "BC", "CD", "DB"]}
    open_view(page, "Independence", "Ask")
    expect(page.locator("#view .legend")).to_contain_text("implied by a feedback loop")
    page.keyboard.press("Control+Z")
    settle(page, "error")
    expect(page.locator("#source")).to_have_value(before)


def test_a_cpdag_stays_one_in_the_editor_and_in_its_picture(page):
    choose(page, ("pc.csv", b"from,to\nA,B\nB,A\nB,C\nC,B\n"))
    assert len(in_editor(page).drawings[0].undirected) == 2
    assert [page.locator(f".input-dag .{part}").count() for part in ("line", "head")] == [2, 0]


def test_a_button_uses_the_labels_of_a_file_or_of_the_text(page):
    dot = 'digraph { r [label="Rain"]; wg [label="Wet grass"]; r -> wg }'
    for bring in (lambda: choose(page, ("g.dot", dot.encode())), lambda: enter(page, dot)):
        bring()
        expect(page.locator("#notices li")).to_have_count(1)
        press(page, "Use the labels as names")
        expect(page.locator("#consensus .node")).to_have_text(["Rain", "Wet grass"])


def test_names_can_be_merged_by_the_warning_and_by_the_dialog(page):
    enter(
        page, "dag a { Smoking -> Cancer }\ndag b { smoking -> Cancer }\ndag c { Fumar -> Cancer }"
    )
    press(page, "Treat them as one")
    settle(page)
    press(page, "Match up variables…")
    page.get_by_label("Fumar is the same as").select_option("Smoking")
    press(page, "Write the lines")
    settle(page)
    assert in_editor(page).nodes == ("Smoking", "Cancer")
    expect(page.locator("#notices")).to_be_empty()


@pytest.mark.parametrize(
    "pasted",
    [
        "import networkx as nx\ng = nx.DiGraph([('a', 'b'), ('c', 'b')])",
        "flowchart TD\n  a --> b\n  c --> b",
        "My notes\n\n```dot\ndigraph { a -> b; c -> b }\n```\n",
        '{"a": ["b"], "c": ["b"], "b": []}',
    ],
    ids=["python", "mermaid", "markdown", "json"],
)
def test_other_sources_can_be_pasted_alone_or_beside_a_block(page, pasted):
    enter(page, pasted)
    assert arcs_in(page.locator("#consensus")) == {("a", "b"), ("c", "b")}
    enter(page, "dag mine { a -> b }\n")
    paste(page, pasted)
    assert [len(dag.arcs) for dag in in_editor(page).dags] == [1, 2]


def test_files_can_be_dropped(page):
    page.evaluate("""() => {
      const dataTransfer = new DataTransfer();
      for (const name of "ab") dataTransfer.items.add(new File(["digraph { x -> y }"], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }""")
    expect(page.locator("#switches label")).to_have_text(["a", "b"])


def test_spreadsheet_cells_can_be_pasted_beside_other_dags(page):
    enter(page, "dag mine { A -> B }\n")
    paste(page, "\tA\tB\tC\r\nA\t0\t0\t1\r\nB\t0\t0\t1\r\nC\t0\t0\t0\r\n")
    expect(page.locator("#switches label")).to_have_count(2)
    assert [set(dag.arcs) for dag in in_editor(page).dags] == [
        {("A", "B")},
        {("A", "C"), ("B", "C")},
    ]


def paste(page, text):
    page.evaluate("(text) => navigator.clipboard.writeText(text)", text)
    page.locator("#source").press("Control+End")
    page.keyboard.press("Control+V")
    settle(page)


def test_rows_extend_a_table_and_a_block_stands_beside_it_and_both_can_be_undone(page):
    table = "from,to\nA,B\nB,C\n"
    enter(page, table)
    paste(page, "C,D\nD,E\n")
    expect(page.locator("#source")).to_have_value(table + "C,D\nD,E\n")
    paste(page, "dag z { C -> A }")
    joined = page.locator("#source").input_value()
    assert [len(dag.arcs) for dag in in_editor(page).dags] == [4, 1]
    for _ in range(3):
        page.keyboard.press("Control+Z")
    expect(page.locator("#source")).to_have_value(table)
    for _ in range(4):
        page.keyboard.press("Control+Shift+Z")
    expect(page.locator("#source")).to_have_value(joined)


def test_files_opened_in_quick_succession_all_replace_the_blank_template(page):
    press(page, "New")
    for name in ("a.dot", "b.dot"):
        file = {"name": name, "mimeType": "", "buffer": b"digraph { x -> y }"}
        page.locator("input[type=file]").set_input_files(file)
    expect(page.locator("#switches label")).to_have_text(["a", "b"])


def test_a_matrix_can_be_named_and_transposed(page):
    choose(page, ("m.csv", b"0,1\n0,0\n"))
    choose(page, ("names.txt", b"rain\nwet grass\n"))
    assert in_editor(page).dags[0].arcs == (("rain", "wet grass"),)
    page.get_by_label("Transpose").check()
    settle(page)
    assert in_editor(page).dags[0].arcs == (("wet grass", "rain"),)
    enter(page, "0 1\n0 0")
    page.get_by_label("Names").fill("P, Q")
    page.get_by_label("Names").press("Enter")
    expect(page.locator("#consensus .node")).to_have_text(["P", "Q"])


def downloaded(page):
    page.wait_for_timeout(150)  # Chromium drops downloads past ten a second
    with page.expect_download() as event:
        press(page, "Download")
    return event.value.suggested_filename, event.value.path().read_bytes()


@pytest.mark.filterwarnings("ignore:The BIF file")
def test_every_format_can_be_copied_and_downloaded(page):
    text = "dag one { A -> C <- B }\ndag two { A -> B; C }"
    enter(page, text)
    found = find_consensus(text)
    assert count(page) == found.parameters
    press(page, "Export")
    for name, entry in WRITABLE.items():
        page.get_by_label("Format").select_option(name)
        expect(page.get_by_label("Exported text")).to_have_value(found.to_text(name))
        assert downloaded(page) == (f"consensus{entry.extensions[0]}", found.to_text(name).encode())
    press(page, "Copy")
    expect(page.locator("dialog")).to_contain_text("Copied")
    assert page.evaluate("navigator.clipboard.readText()") == found.to_text("tikz")

    page.get_by_role("combobox", name="Graph").select_option(label="All inputs")
    page.get_by_label("Format").select_option("bif")
    expect(page.locator("dialog .bad")).to_contain_text("holds one DAG")

    page.get_by_role("combobox", name="Graph").select_option(label="MDI map of one")
    page.get_by_label("Format").select_option("svg")
    name, content = downloaded(page)
    labels = sorted(e.text for e in ElementTree.fromstring(content).iterfind(".//{*}text"))
    assert (name, labels) == ("one-map.svg", ["A", "B", "C"])
    page.get_by_label("Format").select_option("png")
    name, content = downloaded(page)
    assert (name, content[1:4]) == ("one-map.png", b"PNG")
    assert min(struct.unpack(">II", content[16:24])) > 100
    press(page, "Copy")
    expect(page.locator("dialog")).to_contain_text("Copied")
    assert page.evaluate("navigator.clipboard.read().then(([item]) => item.types)") == ["image/png"]
