"""What callers may pass for a DAG or a panel. networkx is imported only to return a graph."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from numbers import Integral
from os import PathLike
from typing import TYPE_CHECKING, Any, TypeAlias

from consensus_dag.api.files import read_file
from consensus_dag.formats import assemble, read_document
from consensus_dag.formats.reading.sketch import Document, Sketch, normal_name
from consensus_dag.model.dag import Arc, Dag, States
from consensus_dag.model.errors import InputError
from consensus_dag.model.panel import Panel, checked_order, checked_states, require_known
from consensus_dag.model.prose import quoted
from consensus_dag.model.result import Result

if TYPE_CHECKING:
    import networkx as nx

Graph: TypeAlias = "Dag | nx.DiGraph[Any] | str | PathLike[str] | Result"
Inputs: TypeAlias = "Panel | Graph | Iterable[Graph]"
StateCounts: TypeAlias = Mapping[Any, int] | None
Labels: TypeAlias = dict[str, Hashable]  # the caller's own node object for each name


def is_networkx(value: object) -> bool:
    return hasattr(value, "is_directed") and hasattr(value, "edges")


def names_of(nodes: Iterable[Hashable]) -> tuple[str, ...]:
    return tuple(normal_name(str(node)) for node in nodes)


def name_set(nodes: Hashable | Iterable[Hashable], panel: Panel) -> tuple[str, ...]:
    """The names of one node or of several. A tuple may itself be a node of a networkx graph."""
    if (
        isinstance(nodes, Iterable)
        and not isinstance(nodes, str)
        and str(nodes) not in panel.states
    ):
        return names_of(nodes)
    return names_of([str(nodes)])


def as_arc(arc: Iterable[Hashable]) -> Arc:
    names = names_of(arc) if isinstance(arc, Iterable) and not isinstance(arc, str) else ()
    if len(names) != 2:
        raise InputError(f'An arc must be a pair, such as ("A", "B"), not {arc!r:.60}.')
    return names[0], names[1]


def labelled(arcs: Iterable[Arc], labels: Labels) -> list[tuple[Hashable, Hashable]]:
    return [(labels.get(a, a), labels.get(b, b)) for a, b in arcs]


def as_panel(
    inputs: Inputs,
    states: StateCounts = None,
    order: Iterable[Hashable] | None = None,
    labels: Labels | None = None,
) -> Panel:
    """`states` and `order` beat what the inputs say. `labels` is filled in."""
    counts = {
        name: checked_states(name, _plain(count))
        for name, count in zip(names_of(states or {}), (states or {}).values(), strict=True)
    }
    pinned = None if order is None else names_of(order)
    if isinstance(inputs, Panel):
        panel = inputs
    else:
        graphs: Any = inputs
        if not isinstance(graphs, Iterable) or isinstance(graphs, str) or is_networkx(graphs):
            graphs = [graphs]
        seen = {} if labels is None else labels
        documents = [as_document(graph, seen) for graph in graphs]
        for document in documents:
            document.states = [entry for entry in document.states if entry[0] not in counts]
        settled = Document(states=[(name, count, None) for name, count in counts.items()])
        panel = assemble([*documents, settled], pinned)
    require_known(counts, panel.nodes, "The table of states")
    pinned = panel.order if pinned is None else checked_order(pinned, panel.nodes)
    return replace(panel, states={**panel.states, **counts}, order=pinned)


def the_dag(panel: Panel, subject: str) -> Dag:
    if len(panel.dags) != 1:
        raise InputError(f"{subject} must be exactly one DAG, but there are {len(panel.dags)}.")
    return panel.dags[0]


def as_dag(
    graph: Graph, states: StateCounts = None, labels: Labels | None = None
) -> tuple[Dag, Panel]:
    """One DAG, and the panel of it alone, which has its states."""
    panel = as_panel(graph, states, None, labels)
    return the_dag(panel, "The graph"), panel


def _plain(count: object) -> object:
    return int(count) if isinstance(count, Integral) and not isinstance(count, bool) else count


def as_document(graph: Any, labels: Labels) -> Document:
    """The graph as drawn: it may still have a cycle."""
    if isinstance(graph, str):
        return _text_document(graph)
    if isinstance(graph, PathLike):
        return read_file(graph)
    document = Document()
    if isinstance(graph, Dag):
        _draw(document.new_sketch(graph.name), graph.nodes, graph.arcs, graph.bidirected)
    elif isinstance(graph, Result):
        sketch = document.new_sketch(graph.dag.name)
        _draw(sketch, graph.dag.nodes, graph.dag.arcs, ())
        sketch.states.update(graph.panel.states)
    elif is_networkx(graph):
        _draw_networkx(document.new_sketch(str(graph.name)), graph, labels)
    else:
        kinds = "a networkx DiGraph, a Dag, text or a pathlib.Path"
        raise InputError(f"A DAG must be {kinds}, not {type(graph).__name__}.")
    return document


def _text_document(text: str) -> Document:
    if re.fullmatch(r"[^\s<>{}\[\];,\"'\u2190-\u2194]+\.\w+", text) and "--" not in text:
        raise InputError(f"{quoted(text)} looks like a file name. Open it with read_panel().")
    return read_document(text)


def _draw(sketch: Sketch, nodes: Iterable[Any], arcs: Iterable[Any], pairs: Iterable[Any]) -> None:
    for node in nodes:
        sketch.add_node(str(node))
    for mark, edges in (("->", arcs), ("<->", pairs)):
        for a, b in edges:
            sketch.add_edge(str(a), mark, str(b))


def _draw_networkx(sketch: Sketch, graph: nx.DiGraph[Any], labels: Labels) -> None:
    if not graph.is_directed():
        raise InputError("This networkx graph is undirected. Pass a DiGraph.")
    for name, node in zip(names_of(graph), graph, strict=True):
        if labels.setdefault(name, node) != node:
            raise InputError(f"The nodes {labels[name]!r} and {node!r} have the same name.")
    _draw(sketch, graph, graph.edges(), graph.graph.get("bidirected", ()))
    for node, attributes in graph.nodes(data=True):
        if (count := attributes.get("states")) is not None:
            listed = isinstance(count, list | tuple)
            sketch.set_states(str(node), len(count) if listed else _plain(count))


def to_networkx(dag: Dag, states: States, labels: Labels) -> nx.DiGraph[Any]:
    import networkx as nx

    graph: nx.DiGraph[Any] = nx.DiGraph()
    graph.name = dag.name
    graph.add_nodes_from((labels.get(node, node), {"states": states[node]}) for node in dag.nodes)
    graph.add_edges_from(labelled(dag.arcs, labels))
    return graph


def like(given: Graph, dag: Dag, states: States, labels: Labels) -> Dag | nx.DiGraph[Any]:
    """`dag` as a networkx graph if the caller gave one."""
    return to_networkx(dag, states, labels) if is_networkx(given) else dag
