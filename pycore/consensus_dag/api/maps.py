"""The paper's procedures on one DAG: MDI maps, their steps, and G2H."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from typing import TYPE_CHECKING, Any

from consensus_dag.api.graphs import (
    Graph,
    Labels,
    StateCounts,
    as_arc,
    as_dag,
    as_panel,
    like,
    names_of,
)
from consensus_dag.model.dag import Dag
from consensus_dag.model.errors import InputError
from consensus_dag.paper.cover import cover_run
from consensus_dag.paper.g2h import g2h_run
from consensus_dag.paper.runs import PROCEDURES, beta_for, map_for, map_run
from consensus_dag.paper.steps import Step, outcome

if TYPE_CHECKING:
    import networkx as nx


def mdi_map(
    graph: Graph,
    order: Iterable[Hashable],
    *,
    method: str = "boundary",
    sinks: Iterable[Hashable] | None = None,
) -> Dag | nx.DiGraph[Any]:
    """The one DAG that follows `order`, claims only independences of `graph` and has no spare arc.

    Every `method` gives the same map: `boundary`, `A`, `B`, `A2`, `B2`, `iamb` or `brute-force`.
    With `sinks`, A, B, A2 and B2 use the original Construct β, and may leave arcs to spare.

    >>> mdi_map("A -> C <- B", ["A", "C", "B"]).arcs
    (('A', 'C'), ('A', 'B'), ('C', 'B'))
    """
    labels: Labels = {}
    dag, panel = as_dag(graph, None, labels)
    return like(graph, map_for(dag, names_of(order), method, _picks(sinks)), panel.states, labels)


def mdi_steps(
    graph: Graph,
    order: Iterable[Hashable],
    *,
    method: str = "B2",
    sinks: Iterable[Hashable] | None = None,
    states: StateCounts = None,
) -> Iterator[Step]:
    """What `mdi_map` does, line by line.

    >>> [step.text for step in mdi_steps("A -> C <- B", ["A", "C", "B"]) if step.reversed]
    ['Add A -> B to cover B -> C, and reverse it.']
    """
    dag, panel = as_dag(graph, states)
    return iter(map_run(dag, names_of(order), panel.states, method, _picks(sinks)).steps)


def construct_beta(
    graph: Graph, order: Iterable[Hashable], *, sinks: Iterable[Hashable] | None = None
) -> list[Hashable]:
    """An order that `graph` follows, near to `order`. With `sinks`, by the original procedure.

    >>> construct_beta("I -> K <- J; J -> L -> M", ["M", "I", "K", "J", "L"])
    ['J', 'L', 'M', 'I', 'K']
    """
    labels: Labels = {}
    dag, _ = as_dag(graph, None, labels)
    return [labels.get(node, node) for node in beta_for(dag, names_of(order), _picks(sinks))]


def cover_and_reverse(graph: Graph, arc: Iterable[Hashable]) -> Dag | nx.DiGraph[Any]:
    """The graph with the arc reversed, after each of its ends has got the other's parents."""
    labels: Labels = {}
    dag, panel = as_dag(graph, None, labels)
    return like(graph, outcome(cover_run(dag, as_arc(arc), panel.states)), panel.states, labels)


def g2h_steps(graph: Graph, target: Graph, *, states: StateCounts = None) -> Iterator[Step]:
    """The arc additions and covered reversals that turn `graph` into `target`, an I-map of it.

    If `target` is no I-map, the `InputError` has the witness as its `denial`.
    """
    as_dag(graph)
    as_dag(target)
    both = as_panel([graph, target], states=states)
    return iter(g2h_run(both.dags[0], both.dags[1], both.states).steps)


def pseudocode(procedure: str) -> dict[int, str]:
    """The lines of the procedure that a step names, by their numbers.

    >>> pseudocode("G2H")[2]
    'Change G by Method B2(G, α)'
    """
    if procedure not in PROCEDURES:
        raise InputError(f"{procedure!r:.60} is no procedure. Choose from {', '.join(PROCEDURES)}.")
    return dict(enumerate(PROCEDURES[procedure].lines, 1))


def _picks(sinks: Iterable[Hashable] | None) -> tuple[str, ...] | None:
    return None if sinks is None else names_of(sinks)
