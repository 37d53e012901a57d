"""Short ways to say what a text reads as."""

import pytest

from consensus_dag.formats import assemble, read_document
from consensus_dag.model.errors import InputError


def read(text, format=None):
    return assemble([read_document(text, None, format)])


def edges(text, format=None):
    """The one DAG's edges and isolated nodes, as a set of plain strings."""
    (dag,) = read(text, format).dags
    joined = {node for edge in dag.arcs + dag.bidirected for node in edge}
    return (
        {f"{a}>{b}" for a, b in dag.arcs}
        | {f"{a}<>{b}" for a, b in dag.bidirected}
        | set(dag.nodes) - joined
    )


def refusal(text, format=None):
    with pytest.raises(InputError) as caught:
        read(text, format)
    return str(caught.value)


def notices(text, format=None):
    return " ".join(read(text, format).warnings)
