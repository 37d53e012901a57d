"""Excel workbooks: one graph for each sheet."""

import datetime
import io
import re
import subprocess
import sys
import zipfile

import pytest
from openpyxl import Workbook
from openpyxl.xml.constants import SHEET_MAIN_NS

from consensus_dag.formats import assemble, read_document
from consensus_dag.formats.reading.sketch import ReadOptions
from tests.core.reading import edges, notices, read, refusal
from tests.support import ROOT

ARCS = [["from", "to"], ["A", "B"], ["B", "C"]]
MATRIX = [[None, "A", "B", "C"], ["A", 0, 1.0, 0], ["B", 0, 0, True], ["C", 0, 0, 0]]
SHEET = "xl/worksheets/sheet1.xml"


def workbook(hidden="", **sheets):
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title == hidden else "visible"
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def edited(content, name, edit):
    old = zipfile.ZipFile(io.BytesIO(content))
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as new:
        for part in old.namelist():
            new.writestr(part, edit(old.read(part)) if part == name else old.read(part))
    return file.getvalue()


@pytest.mark.parametrize(
    "rows",
    [
        ARCS,
        MATRIX,
        ARCS[1:],
        [["Our model"], [], *([None, *row] for row in ARCS)],
        [["Our model"], [], *([None, *row] for row in MATRIX)],
        [[None, "A", "B", "C"], ["A", None, "x"], ["B", None, None, "x"], ["C"]],
        [["A", "B", "C"], [None, 1], [None, None, 1], [0]],
        [["from", "to", "note"], [" A ", "B", 'one\n"two",\tthree'], ["B", "C"]],
        [["from", "to", "present"], ["A", "B", True], ["B", "C", True], ["C", "A", False]],
        [["edge"], ["A -> B"], ["B -> C"]],
        [["A -> B"], ["B -> C"]],
        [["from,to"], ["A,B"], ["B,C"]],
    ],
)
def test_a_sheet_in_any_layout(rows):
    assert edges(workbook(Sheet1=rows)) == {"A>B", "B>C"}


def test_names_are_the_cells_as_they_show():
    rows = [["from", "to"], ["heart rate, max", 7], ["#1", "e\u0301"], ["NA", 2.5]]
    assert edges(workbook(one=rows)) == {"heart rate, max>7", "#1>é", "NA>2.5"}


def test_each_sheet_is_a_graph_with_its_title():
    groups = [["run", "from", "to"], [1, "A", "B"], [2, "B", "A"]]
    panel = read(workbook(Ann=ARCS, Empty=[], Bo=[["C", "A"]], pc=groups, Cy=MATRIX))
    assert panel.names == ("Ann", "Bo", "pc 1", "pc 2", "Cy")
    assert assemble([read_document(workbook(Sheet1=ARCS), "mine.xlsx")]).names == ("mine",)


def test_sheets_that_are_no_graphs_are_skipped_and_named():
    others = {
        "Notes": [["Drawn in May, by three of us"]],
        "Variables": [["name", "meaning"], ["A", "age"], ["B", "blood"]],
        "Data": [["A", "B", "C", "D"], [1, 2, 3, 4], [5, 6, 7, 8]],
        "Draft": ARCS,
    }
    panel = read(workbook(hidden="Draft", Ann=ARCS, **others))
    assert panel.names == ("Ann",)
    assert all(f'sheet "{title}"' in " ".join(panel.warnings) for title in others)


def test_errors_and_notices_name_the_sheet():
    faulty = [*MATRIX[:3], [], ["D", 0, 0, 0]]
    assert refusal(workbook(Ann=ARCS, Bo=faulty)).startswith('In the sheet "Bo", row 5: The row')
    assert 'In "Ann" and "Bo": The matrix is read' in notices(workbook(Ann=MATRIX, Bo=MATRIX))


def test_the_options_for_matrices_apply():
    options = ReadOptions(transpose=True, names=["P", "Q"])
    document = read_document(workbook(one=[[0, 1], [0, 0]]), options=options)
    assert list(document.sketches[0].arcs) == [("Q", "P")]
    assert document.applied == {"transpose", "names"}


def test_dates_errors_and_formulas_are_not_misread_in_silence():
    told = notices(workbook(one=[*ARCS, [datetime.date(2020, 9, 2), "#REF!"]]))
    assert 'dates or errors: "2020-09-02 00:00:00" and "#REF!"' in told
    content = workbook(one=[*ARCS, ["C", "=1+1"]])
    assert "no stored results" in refusal(content)
    calculated = edited(content, SHEET, lambda xml: re.sub(rb"<v ?/>|<v></v>", b"<v>2</v>", xml))
    assert edges(calculated) == {"A>B", "B>C", "C>2"}


def test_a_stated_size_is_not_trusted():
    for size in (b"A1:A1", b"A1:XFD1048576"):
        content = edited(workbook(one=ARCS), SHEET, lambda xml, s=size: xml.replace(b"A1:B3", s))
        assert edges(content) == {"A>B", "B>C"}


@pytest.mark.parametrize(
    ("part", "edit", "words"),
    [
        (SHEET, lambda xml: xml + b" " * 51 * 2**20, "limit of 50 MB"),
        ("xl/styles.xml", lambda xml: xml + b" " * 6 * 2**20, "limit of 5 MB"),
        (SHEET, lambda xml: b'<!DOCTYPE a [<!ENTITY x "y">]>' + xml, "never expanded"),
        (SHEET, lambda xml: ("<!DOCTYPE a>" + xml.decode()).encode("utf-16"), "never expanded"),
        (SHEET, lambda xml: xml.replace(b'<row r="3"', b'<row r="999999999"'), "1,100,000 rows"),
        (SHEET, lambda xml: xml.replace(b"</row>", b"<c/>" * 2**21, 1), "bytes in one row"),
        (SHEET, lambda xml: xml[:-40], "damaged"),
        ("xl/workbook.xml", lambda xml: b"", "damaged"),
    ],
)
def test_a_harmful_or_damaged_workbook_is_refused(part, edit, words):
    assert words in refusal(edited(workbook(one=ARCS), part, edit))


def test_a_huge_sparse_sheet_is_refused():
    assert "5,000,000 cells" in refusal(workbook(one=[{"XFD": 1}] * 400))
    assert "5,000,000 cells" in refusal(workbook(one=[{"XFD": 1}, *[["A"]] * 400]))


def with_shared_strings(rows, strings):
    """As Excel saves text: once, with its index in the cells. The `rows` hold such indices."""
    content = edited(workbook(one=rows), SHEET, lambda xml: xml.replace(b't="n"', b't="s"'))
    kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"
    entry = f'<Override PartName="/xl/strings.xml" ContentType="{kind}"/><Override'.encode()
    content = edited(content, "[Content_Types].xml", lambda x: x.replace(b"<Override", entry, 1))
    items = "".join(f"<si><t>{string}</t></si>" for string in strings)
    with zipfile.ZipFile(file := io.BytesIO(content), "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/strings.xml", f'<sst xmlns="{SHEET_MAIN_NS}">{items}</sst>')
    return file.getvalue()


def test_shared_strings_are_read_but_not_without_bound():
    assert edges(with_shared_strings([[0, 1], [2, 3]], ["to", "from", "B", "A"])) == {"A>B"}
    assert "characters in the workbook" in refusal(with_shared_strings([[0] * 99], ["a" * 2**20]))


def test_openpyxl_is_imported_only_for_a_workbook():
    script = (
        "import sys; from consensus_dag import parse_panel\n"
        "parse_panel('from,to\\nA,B'); print('openpyxl' in sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", script], cwd=ROOT / "pycore", capture_output=True)
    assert done.stdout.split() == [b"False"]


def test_a_large_sheet_is_refused_by_its_top(monkeypatch):
    monkeypatch.setattr("consensus_dag.formats.tables.xlsx._TOP_CELLS", 200)
    rows = [["from", "type", "to"], *([f"a{i}", "->", "B"] for i in range(200))]
    assert len(edges(workbook(Ann=rows))) == 200
    names = [f"v{i}" for i in range(60)]
    assert len(edges(workbook(Ann=[names, *([0] * 60 for _ in names)]))) == 60
    rows[2][1] = "o->"
    assert refusal(workbook(Ann=rows)).startswith('In the first 67 rows of the sheet "Ann", row 3')
