"""Questions about one DAG, and about a consensus."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import TypeAlias

from consensus_dag.api.consensus import find_consensus
from consensus_dag.api.graphs import (
    Graph,
    Inputs,
    Labels,
    StateCounts,
    as_arc,
    as_dag,
    as_panel,
    candidate_dag,
    labelled,
    name_set,
)
from consensus_dag.explain.ask import Answer, ask, checked_statement, verdict_on
from consensus_dag.explain.review import Review, review
from consensus_dag.explain.why import Reason, why_arc
from consensus_dag.model import equivalence
from consensus_dag.model.dag import Dag, parameters, title
from consensus_dag.model.errors import InputError
from consensus_dag.model.panel import Panel
from consensus_dag.model.verify import as_candidate, find_denial

Nodes: TypeAlias = Hashable | Iterable[Hashable]


def count_parameters(graph: Graph, *, states: StateCounts = None) -> int:
    """The exact number of free parameters. Hidden causes are not counted.

    >>> count_parameters("A -> B", states={"A": 3})
    5
    """
    dag, panel = as_dag(graph, states)
    return parameters(dag, panel.states)


def is_separated(graph: Graph, x: Nodes, y: Nodes, given: Nodes = ()) -> bool:
    """Whether `given` d-separates `x` from `y`. Each is one node or several.

    >>> is_separated("A -> C <- B", "A", "B"), is_separated("A -> C <- B", "A", "B", "C")
    (True, False)
    """
    dag, panel = as_dag(graph)
    statement = checked_statement(panel.nodes, *(name_set(s, panel) for s in (x, y, given)))
    return verdict_on(statement, dag).independent


def reversible_arcs(graph: Graph) -> list[tuple[Hashable, Hashable]]:
    """The arcs that some DAG with the same independences has the other way round."""
    labels: Labels = {}
    dag, _ = as_dag(graph, None, labels)
    if dag.bidirected:
        a, b = dag.bidirected[0]
        cure = "Equivalence is told here only for plain DAGs. Draw the cause as a node."
        raise InputError(f"{title(dag.name)} has {a} <-> {b}. {cure}")
    return labelled(equivalence.reversible_arcs(dag), labels)


def ask_independence(
    inputs: Inputs,
    x: Nodes,
    y: Nodes,
    given: Nodes = (),
    *,
    consensus: Graph | None = None,
    **settings: object,
) -> Answer:
    """Whether each input, and the consensus, has `x` independent of `y` given `given`.

    Without a `consensus`, it is that of `find_consensus(inputs)`.

    >>> ask_independence(["A -> B -> C", "C -> B -> A"], "A", "C", "B").summary
    'All inputs agree that A is independent of C given B, and the consensus shows it.'
    """
    panel = as_panel(inputs, **settings)
    statement = checked_statement(panel.nodes, *(name_set(s, panel) for s in (x, y, given)))
    return ask(panel, _consensus(panel, consensus), statement)


def explain_arc(
    inputs: Inputs, arc: Iterable[Hashable], *, consensus: Graph | None = None, **settings: object
) -> Reason:
    """Which inputs force an arc of the consensus, and by which routes.

    Without a `consensus`, it is that of `find_consensus(inputs)`.
    """
    panel, pair = as_panel(inputs, **settings), as_arc(arc)
    return why_arc(panel, _consensus(panel, consensus), pair)


def review_candidate(
    candidate: Graph, inputs: Inputs, *, states: StateCounts = None, **settings: object
) -> Review:
    """Whether a candidate is a valid consensus, the arcs that it lacks or could drop, and its cost.

    >>> review_candidate("A -> B; A -> C", ["A -> B; C", "B -> A; C"]).spare
    (('A', 'C'),)
    """
    panel = as_panel(inputs, states=states, **settings)
    return review(panel, candidate_dag(candidate), panel.order)


def _consensus(panel: Panel, given: Graph | None) -> Dag:
    if given is None:
        return find_consensus(panel).dag
    dag = as_candidate(as_dag(given)[0], panel)
    if denial := find_denial(dag, panel.own_dags):
        raise InputError(f"This is no consensus of the inputs. {denial}")
    return dag
