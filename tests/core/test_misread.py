"""Small inputs of the kinds that are easily misread, each with what it must read as."""

import json
import re

import pytest

from consensus_dag.formats import assemble, read_document
from consensus_dag.model.errors import InputError
from tests.support import SHARED, needs_shared

pytestmark = needs_shared

CASES = [path for path in sorted(SHARED.glob("misread/*")) if ".expected." not in path.name]
# Their content is also valid DSL, or a plain table, so that only the extension tells.
FILES_ONLY = (".sif",)


def has_words(text, wanted):
    return all(re.search("|".join(map(re.escape, w.split("|"))), text, re.I) for w in wanted)


@pytest.mark.parametrize(
    ("path", "source"),
    [(path, path.name) for path in CASES]
    + [(p, None) for p in CASES if p.suffix not in FILES_ONLY],
    ids=lambda value: getattr(value, "stem", "file" if value else "pasted"),
)
def test_a_case_reads_as_expected(path, source):
    expected = json.loads(path.with_suffix(".expected.json").read_bytes())
    if "refused" in expected:
        with pytest.raises(InputError) as caught:
            assemble([read_document(path.read_bytes(), source)])
        assert has_words(caught.value.cause, expected["refused"])
        return
    panel = assemble([read_document(path.read_bytes(), source)])
    assert sorted(panel.nodes) == sorted(expected["nodes"])
    graphs = expected.get("dags") or {panel.names[0]: expected["arcs"]}
    assert {dag.name: sorted(map(list, dag.arcs)) for dag in panel.dags} == {
        name: sorted(arcs) for name, arcs in graphs.items()
    }
    hidden = [sorted(pair) for dag in panel.dags for pair in dag.bidirected]
    assert sorted(hidden) == sorted(map(sorted, expected.get("bidirected", [])))
    messages = " ".join(notice.message for notice in panel.warnings)
    assert has_words(messages, expected.get("notice", []))
