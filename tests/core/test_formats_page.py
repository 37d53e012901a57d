"""docs/formats.md says what is so."""

import re

import pytest

from consensus_dag.formats import write_panel
from consensus_dag.formats.reading.detect import detect
from consensus_dag.formats.registry import FORMATS, READABLE, WRITABLE
from consensus_dag.model.errors import InputError
from tests.core.reading import read
from tests.support import ROOT, panel

PAGE = (ROOT / "docs" / "formats.md").read_text("utf-8")


def examples():
    """Each example, by the name of the format in the heading above it."""
    found = {}
    for section in re.split(r"(?m)^#{2,} ", PAGE):
        names = re.findall(r"\(`(\w+)`", section.partition("\n")[0])
        blocks = re.findall(r"(?ms)^```(?:text|json|xml)\n(.*?)^```", section)
        found.update(zip(names, blocks, strict=True))
    return found


def test_every_format_has_an_example():
    assert examples().keys() == {entry.name for entry in FORMATS}


@pytest.mark.parametrize("format", READABLE)
def test_an_example_reads_as_its_format(format):
    text = examples()[format]
    assert read(text, format).dags[0].arcs
    assert read(text) == read(text, format)
    assert detect(text) == ("text" if format == "dagitty" else format)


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
