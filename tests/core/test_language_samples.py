"""Public files in the graph languages, each told from its content alone."""

import json

import pytest

from consensus_dag import read_panel
from consensus_dag.model.errors import InputError
from tests.core.reading import read
from tests.support import SHARED, digraph, needs_shared

pytestmark = needs_shared


def files(*patterns):
    found = sorted(path for pattern in patterns for path in SHARED.glob(pattern))
    return [pytest.param(path, id=path.name) for path in found if path.suffix != ".json"]


def v_structures(dag):
    joined = digraph(dag).to_undirected()
    return {
        (a, node, b)
        for node, parents in dag.parents.items()
        for a in parents
        for b in parents
        if a < b and not joined.has_edge(a, b)
    }


@pytest.mark.parametrize(
    "path",
    files(
        *(f"formats/{folder}/*" for folder in ("dagitty", "dot", "bnlearn", "tetrad")),
        *(f"cases/*.{extension}" for extension in ("dagitty", "dot", "R", "txt")),
    ),
)
def test_a_sample_reads_as_expected(path):
    expected = json.loads(path.with_suffix(".expected.json").read_bytes())
    if "refused" in expected:
        with pytest.raises(InputError) as caught:
            read(path.read_bytes())
        assert all(word in str(caught.value) for word in expected["refused"])
        return
    (dag,) = read(path.read_bytes()).dags
    arcs = set(map(tuple, expected["arcs"]))
    assert set(dag.nodes) == set(expected["nodes"])
    assert arcs <= set(dag.arcs)
    for pairs, key in ((set(dag.arcs) - arcs, "undirected"), (dag.bidirected, "bidirected")):
        assert set(map(frozenset, pairs)) == set(map(frozenset, expected.get(key, [])))
    assert all({(a, node), (b, node)} <= arcs for a, node, b in v_structures(dag))


@pytest.mark.parametrize("folder", ["assessment-experts", "diabetes-revisions", "sachs-tetrad"])
def test_the_original_files_give_dags_equivalent_to_the_panels(folder):
    def meaning(panel):
        return sorted(
            (sorted(map(sorted, dag.arcs)), sorted(v_structures(dag)), sorted(dag.bidirected))
            for dag in panel.dags
        )

    here = SHARED / "real" / folder
    originals = [path for path in sorted(here.glob("*.*")) if path.suffix in (".txt", ".dagitty")]
    assert meaning(read_panel(*originals)) == meaning(read_panel(here / "panel.json"))


@pytest.mark.parametrize("path", files("real/a*experts/refused/*", "real/sachs*/refused/*"))
def test_a_faulty_file_is_refused_with_its_fault(path):
    fault = "no consistent extension" if path.stem == "cpc" else "has a cycle"
    with pytest.raises(InputError, match=rf"{path.name}:\d+: .* {fault}"):
        read_panel(path)
