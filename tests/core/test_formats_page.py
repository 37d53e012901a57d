"""The pages on formats say what is so."""

import re

import pytest

from consensus_dag.formats import read_document, write_panel
from consensus_dag.formats.reading.detect import detect
from consensus_dag.formats.registry import FORMATS, READABLE, WRITABLE
from consensus_dag.model.errors import InputError
from tests.core.reading import read
from tests.support import ROOT, panel

PAGE = (ROOT / "docs" / "formats.md").read_text("utf-8")
OTHERS = [(ROOT / "docs" / name).read_text("utf-8") for name in ("tables.md", "network-files.md")]
AS_TEXT = [entry.name for entry in FORMATS if not entry.signs.magic]


def examples():
    """Each example, by the name of the format in the heading above it."""
    found = {}
    for section in re.split(r"(?m)^#{2,} (?=\w)", "\n".join([PAGE, *OTHERS])):
        names = re.findall(r"\(`(\w+)`", section.partition("\n")[0])
        blocks = re.findall(r"(?ms)^(```+)(?:text|json|xml)\n(.*?)^\1$", section)
        found.update((name, text) for name, (_, text) in zip(names, blocks, strict=False))
    return found


def test_every_format_has_an_example():
    assert examples().keys() == set(AS_TEXT)


@pytest.mark.parametrize("format", [name for name in AS_TEXT if name in READABLE])
def test_an_example_reads_as_its_format(format):
    text = examples()[format]
    assert read(text, format).dags[0].arcs
    source = "a.sif" if format == "sif" else None  # whose content is also a table
    assert read_document(text, source).sketches == read_document(text, source, format).sketches
    assert detect(text, source) == ("text" if format == "dagitty" else format)


@pytest.mark.parametrize("format", sorted(WRITABLE.keys() - READABLE.keys()))
def test_an_example_is_part_of_what_is_written(format):
    written = write_panel(panel('Smoking -> "Lung cancer"'), format).text
    assert all(line in written for line in examples()[format].splitlines())


@pytest.mark.parametrize("entry", FORMATS, ids=lambda entry: entry.name)
def test_the_table_says_what_each_format_holds(entry):
    def written(text):
        try:
            return write_panel(panel(text), entry.name)
        except InputError:
            return None

    (row,) = re.findall(rf"(?m)^\|[^|]+\| `{entry.name}` \|(.*)\|$", PAGE)
    reads, writes, *holds = (cell.strip() == "yes" for cell in row.split("|"))
    assert (reads, writes) == (entry.reads, entry.writes)
    if entry.writes:
        counts = "states: A=3\nA -> B"
        keeps_counts = entry.reads and read(written(counts).text).states["A"] == 3
        assert holds == [keeps_counts, bool(written("A <-> B")), bool(written("dag {A} dag {A}"))]
