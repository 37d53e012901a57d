"""Reading time for every format at n and 10n nodes, and for a 5 MB BIF beside pyAgrum."""

import random
import tempfile
import time
from pathlib import Path

import pyagrum

from consensus_dag import parse_panel, read_panel
from consensus_dag.formats import write_panel
from consensus_dag.formats.registry import READABLE, WRITABLE
from consensus_dag.model.dag import Dag
from consensus_dag.model.panel import make_panel
from tests.bench.tables import print_head, print_row

SMALL, LARGE = 200, 2000
PARENTS = 2
SHORTEST_SECONDS = 0.1  # quicker runs are repeated until they fill this

# For the formats that have no writer: the start, a node, a parent, the separator, the end.
TEMPLATES = {
    "python": ("model = DAG([\n", "{parents},\n", "('{parent}', '{node}')", ", ", "])"),
    "lavaan": ("", "{node} ~ {parents}\n", "1*{parent}", " + ", ""),
    "arrows": ("", "{parents}\n", "- {parent} -> {node}", "\n", ""),
    "dagify": ("dagify(\n", "{node} ~ {parents},\n", "{parent}", " + ", "coords = NULL)"),
    "hugin": (
        "net { }\n",
        'node {node} {{ states = ("a" "b"); }}\npotential ({node} | {parents}) {{ }}\n',
        "{parent}",
        " ",
        "",
    ),
    "xmlbif": (
        "<BIF><NETWORK>\n",
        "<VARIABLE><NAME>{node}</NAME><OUTCOME>a</OUTCOME><OUTCOME>b</OUTCOME></VARIABLE>\n"
        "<DEFINITION><FOR>{node}</FOR>{parents}</DEFINITION>\n",
        "<GIVEN>{parent}</GIVEN>",
        "",
        "</NETWORK></BIF>",
    ),
    "xdsl": (
        "<smile><nodes>\n",
        '<cpt id="{node}"><state id="a"/><state id="b"/><parents>{parents}</parents></cpt>\n',
        "{parent}",
        " ",
        "</nodes></smile>",
    ),
    "gml": (
        "graph [ directed 1\n",
        'node [ id "{node}" ]\n{parents}\n',
        'edge [ source "{parent}" target "{node}" ]',
        "\n",
        "]",
    ),
}
ARCS_ONLY = ("python", "lavaan", "arrows", "dagify")  # no entry for a node without parents


def sparse_dag(size):
    rng = random.Random(size)
    return Dag(
        (f"v{j}", f"v{i}") for i in range(size) for j in rng.sample(range(i), min(i, PARENTS))
    )


def text_of(dag, format):
    if format in WRITABLE:
        return write_panel(make_panel([dag]), format).text
    start, entry, link, separator, end = TEMPLATES[format]
    entries = (
        entry.format(node=n, parents=separator.join(link.format(parent=p, node=n) for p in parents))
        for n, parents in dag.parents.items()
        if parents or format not in ARCS_ONLY
    )
    return start + "".join(entries) + end


def timed(function, argument):
    """The result, and the CPU seconds for one call."""
    started, runs = time.process_time(), 0
    while (spent := time.process_time() - started) < SHORTEST_SECONDS:
        result = function(argument)
        runs += 1
    return result, spent / runs


def row(format):
    sizes, times = [], []
    parse_panel(text_of(sparse_dag(3), format))  # imports the reader
    for dag in map(sparse_dag, (SMALL, LARGE)):
        content = text_of(dag, format).encode()
        panel, seconds = timed(parse_panel, content)
        assert panel.dags == (dag,), f"{format} is misread"
        sizes.append(len(content))
        times.append(seconds)
    cells = [f"{1000 * seconds:,.1f} ms" for seconds in times]
    growth = [f"{large / small:.1f}" for small, large in (times, sizes)]
    return [READABLE[format].label, *cells, *growth]


def report_large_bif():
    dag = sparse_dag(830)
    text = write_panel(make_panel([dag], dict.fromkeys(dag.nodes, 10)), "bif").text
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder) / "large.bif").write_text(text)
        panel, ours = timed(read_panel, path)
        network, theirs = timed(pyagrum.loadBN, str(path))
    assert panel.dags == (dag,) and network.sizeArcs() == len(dag.arcs)
    print_head(f"A BIF of {len(text) / 2**20:.1f} MB", "CPU time")
    print_row("Consensus DAG, which skips the tables", f"{ours:.2f} s")
    print_row(f"pyAgrum {pyagrum.__version__}, which reads them", f"{theirs:.2f} s")


def report():
    print_head(
        "Format", f"{SMALL:,} nodes", f"{LARGE:,} nodes", "Growth in time", "Growth in bytes"
    )
    for format in READABLE:
        if format in WRITABLE or format in TEMPLATES:
            print_row(*row(format))
    print()
    report_large_bif()
