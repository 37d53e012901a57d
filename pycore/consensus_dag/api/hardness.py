"""The reduction from feedback arc set, for graphs as callers and files give them."""

from collections.abc import Hashable

from consensus_dag.api.graphs import Graph, Labels, as_dag, as_document, labelled
from consensus_dag.formats.reading.sketch import Document
from consensus_dag.model.dag import Arc, Dag, topological_order
from consensus_dag.model.errors import InputError, errors_at
from consensus_dag.model.panel import Panel
from consensus_dag.model.verify import as_candidate, find_denial
from consensus_dag.paper.reduction import Reduction, feedback_arcs, reduction_for


def reduction_panel(graph: Graph) -> Panel:
    """The three DAGs whose optimal consensus solves feedback arc set for a graph with cycles.

    >>> len(reduction_panel("a -> b -> a").nodes)
    16
    """
    return reduction_of(as_document(graph, {})).panel


def feedback_arc_set(graph: Graph, consensus: Graph) -> list[tuple[Hashable, Hashable]]:
    """Arcs that break every cycle of `graph`, read from a consensus of its `reduction_panel`.

    If the consensus is optimal, no fewer arcs do.
    """
    labels: Labels = {}
    reduction = reduction_of(as_document(graph, labels))
    return labelled(read_back(reduction, as_dag(consensus)[0]), labels)


def reduction_of(document: Document) -> Reduction:
    """An undirected edge is an arc each way: that is how tables give a cycle of two."""
    with errors_at(document.source):
        if (count := len(document.sketches)) != 1:
            raise InputError(f"The reduction takes exactly one graph, but there are {count}.")
        sketch = document.sketches[0]
        for (a, b), line in sketch.bidirected.items():
            cure = "For a cycle of two, write an arc each way."
            raise InputError(f"The reduction takes only arcs, not {a} <-> {b}. {cure}", line=line)
        both_ways = [arc for a, b in sketch.undirected for arc in ((a, b), (b, a))]
        return reduction_for([*sketch.arcs, *both_ways], sketch.nodes)


def read_back(reduction: Reduction, consensus: Dag) -> tuple[Arc, ...]:
    dag = as_candidate(consensus, reduction.panel)
    if denial := find_denial(dag, reduction.panel.dags):
        raise InputError(f"This is no consensus of the reduction's three DAGs. {denial}")
    return feedback_arcs(reduction, topological_order(dag))
