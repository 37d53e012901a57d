"""Short ways to say what a text reads as."""

import pytest

from consensus_dag.formats import assemble, assemble_as_drawn, read_document
from consensus_dag.formats.reading.sketch import ReadOptions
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


def drawn(text, source=None, **options):
    """Each graph's name, with its edges and isolated nodes as `edges` spells them."""
    document = read_document(text, source, None, ReadOptions(**options))
    graphs = {}
    for drawing in assemble_as_drawn([document]).drawings:
        kinds = {">": drawing.arcs, "<>": drawing.bidirected, "-": drawing.undirected}
        joined = {node for pairs in kinds.values() for pair in pairs for node in pair}
        spelled = {f"{a}{mark}{b}" for mark, pairs in kinds.items() for a, b in pairs}
        graphs[drawing.name] = " ".join(sorted(spelled | set(drawing.nodes) - joined))
    return graphs


def only_graph(text, source=None, **options):
    (graph,) = drawn(text, source, **options).values()
    return graph


def notice_kinds(text, source=None, **options):
    return [n.kind for n in read_document(text, source, None, ReadOptions(**options)).notices]
