"""One network in each table and network format: saved in other ways, damaged, and too large."""

import random
import re
from pathlib import Path

import pytest

from consensus_dag.formats.reading.detect import detect
from consensus_dag.model.errors import InputError
from tests.core.reading import read, refusal
from tests.core.test_language_robustness import damaged
from tests.support import dag

FILES = {
    "bif": "garden.bif",
    "xmlbif": "garden.xmlbif",
    "hugin": "garden.net",
    "xdsl": "garden.xdsl",
    "graphml": "garden.graphml",
    "gml": "garden.gml",
    "edges": "garden-edges.csv",
    "matrix": "garden-matrix.csv",
}
SAMPLES = {f: (Path(__file__).parent / "samples" / n).read_text("utf-8") for f, n in FILES.items()}
GARDEN = dag("Saison -> {Rain Arrosé} -> Grass")
KEYWORDS = r"\b(network|variable|probability|type|discrete|net|node|potential|states|graph|edge|"
KEYWORDS += r"source|target|directed|label|id|from|to|cpt|parents|smile)\b"
SAVINGS = {
    "as it is": str.encode,
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16, no mark": lambda text: text.encode("utf-16-be"),
    "Windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "old Mac line ends": lambda text: text.replace("\n", "\r"),
    "blank lines": lambda text: "\n" + text.replace("\n", " \n\n"),
    "capital keywords": lambda text: re.sub(KEYWORDS, lambda word: word[0].upper(), text),
    "split accents": lambda text: text.replace("é", "e\u0301", 1),
    "title": lambda text: "The garden, second draft\n" + text,
}


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("format", SAMPLES)
def test_a_file_reads_the_same_however_it_is_saved(format, saving):
    panel = read(SAVINGS[saving](SAMPLES[format]))
    assert detect(SAMPLES[format]) == format
    assert panel.dags == (GARDEN,)
    if format not in ("edges", "matrix"):
        assert panel.states == {"Saison": 4, "Rain": 3, "Arrosé": 2, "Grass": 2}


@pytest.mark.parametrize("delimiter", [";", "\t", " ; ", "|"])
@pytest.mark.parametrize("format", ["edges", "matrix"])
def test_a_table_with_decimal_commas(format, delimiter):
    assert read(SAMPLES[format].replace(",", delimiter).replace(".", ",")).dags == (GARDEN,)


@pytest.mark.parametrize("format", SAMPLES)
def test_a_damaged_file_gives_a_panel_or_our_own_error(format):
    rng, outcomes = random.Random(format), set()
    for _ in range(300):
        content = bytearray(damaged(SAMPLES[format], rng).encode(rng.choice(["utf-8", "utf-16"])))
        if content and rng.random() < 0.2:
            content[rng.randrange(len(content))] = rng.randrange(256)
        try:
            outcomes.add(bool(read(bytes(content), rng.choice([None, None, format])).nodes))
        except InputError:
            outcomes.add(False)
    assert outcomes == {True, False}


@pytest.mark.parametrize("format", SAMPLES)
def test_a_file_read_as_another_format_is_refused(format):
    for other in SAMPLES.keys() - {format, "edges", "matrix"}:
        assert refusal(SAMPLES[format], other)


MANY = {
    "bif": ("", "variable v{0} {{ type discrete [ 2 ] {{ a, b }}; }}\n", ""),
    "hugin": ("", 'node v{0} {{ states = ("a"); }}\n', ""),
    "xmlbif": ("<BIF><NETWORK>", "<VARIABLE><NAME>v{0}</NAME></VARIABLE>", "</NETWORK></BIF>"),
    "xdsl": ("<smile><nodes>", '<cpt id="v{0}"/>', "</nodes></smile>"),
    "graphml": ("<graphml><graph>", '<node id="v{0}"/>', "</graph></graphml>"),
    "gml": ("graph [", " node [ id {0} ]", " ]"),
    "edges": ("from,to\n", "v{0},\n", ""),
}


@pytest.mark.parametrize("format", MANY)
def test_the_limit_on_variables(format):
    start, node, end = MANY[format]
    assert len(read(start + "".join(map(node.format, range(5000))) + end).nodes) == 5000
    assert "5,000 variables" in refusal(start + "".join(map(node.format, range(5001))) + end)


def test_the_other_limits():
    assert "5,000 variables" in refusal(("0," * 6000 + "0\n") * 3)
    assert "100 levels" in refusal("<graphml>" + "<graph>" * 101)
    assert "100 levels" in refusal("graph [ " + "a [ " * 101)
    assert "1,000 DAGs" in refusal("graph [ node [ id 0 ] ]\n" * 1001)
    graphs = (f"graph [ {' '.join(f'node [ id {g}x{i} ]' for i in range(2000))} ]" for g in "abc")
    assert "5,000 variables" in refusal("\n".join([*graphs, "graph [ node [ id 0 ] ]"]), "gml")


def test_huge_tables_are_refused_before_their_arcs_are_made():
    assert "1,500,000 arcs" in refusal(("0" + ",1" * 1299 + "\n") * 1300, "matrix")
    assert "1,500,000 rows" in refusal("from,to\n" + "A,B\n" * 1_500_001)
    assert "20,000 cells" in refusal("from,to" + ",x" * 20_000, "edges")
