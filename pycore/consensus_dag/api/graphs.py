"""What callers may pass for a DAG or a panel. networkx is imported only to return a graph."""

from __future__ import annotations

import re
import warnings
from collections.abc import Hashable, Iterable, Mapping
from os import PathLike
from typing import TYPE_CHECKING, Any, TypeAlias

from consensus_dag.api.files import assemble_with, read_file
from consensus_dag.formats import read_document
from consensus_dag.formats.dsl.settings import Given, given_by, stated_in
from consensus_dag.formats.dsl.values import plain_count
from consensus_dag.formats.reading.coverage import KINDS as COVERAGE
from consensus_dag.formats.reading.sketch import Document, Sketch, normal_name, sketch_of
from consensus_dag.model.dag import Arc, Dag, States
from consensus_dag.model.deriving import as_drawn, with_dags
from consensus_dag.model.errors import InputError
from consensus_dag.model.notices import as_notice
from consensus_dag.model.panel import Panel, changed
from consensus_dag.model.prose import quoted
from consensus_dag.model.result import Result
from consensus_dag.model.verify import without_bidirected
from consensus_dag.voting import VotedDag

if TYPE_CHECKING:
    import networkx as nx

Graph: TypeAlias = "Dag | nx.DiGraph[Any] | str | PathLike[str] | Result | VotedDag"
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


def as_panel(inputs: Inputs, labels: Labels | None = None, /, **settings: object) -> Panel:
    """A panel whose graphs all give DAGs. `settings` override the inputs. `labels` is filled in."""
    given = given_by(settings)
    if isinstance(inputs, Panel) and not given:
        return inputs
    return with_dags(_as_drawn(inputs, labels, given))


def as_drawn_panel(inputs: Inputs, labels: Labels | None = None, /, **settings: object) -> Panel:
    """As `as_panel`, for the questions that take graphs as drawn: they may have cycles."""
    return _as_drawn(inputs, labels, given_by(settings))


def _as_drawn(inputs: Inputs, labels: Labels | None, given: Given) -> Panel:
    if isinstance(inputs, Panel):
        return _with_settings(as_drawn(inputs), given) if given else as_drawn(inputs)
    graphs: Any = inputs
    if not isinstance(graphs, Iterable) or isinstance(graphs, str) or is_networkx(graphs):
        graphs = [graphs]
    seen = {} if labels is None else labels
    return assemble_with([as_document(graph, seen) for graph in graphs], given, as_drawn=True)


def _with_settings(panel: Panel, given: Given) -> Panel:
    """The panel is taken apart and joined again, so that settings are checked in one place."""
    document = Document(
        [sketch_of(drawing) for drawing in panel.drawings], [*stated_in(panel)], [*panel.nodes]
    )
    joined = assemble_with([document], given, as_drawn=True)
    if "same" not in given:
        return changed(joined, warnings=panel.warnings, drawings=panel.drawings)
    lasting = (warning for warning in panel.warnings if as_notice(warning).kind not in COVERAGE)
    return changed(joined, warnings=(*lasting, *joined.warnings))


def require_one_graph(count: int, subject: str) -> None:
    if count != 1:
        raise InputError(f"{subject} must be exactly one DAG, but there are {count}.")


def the_dag(panel: Panel, subject: str) -> Dag:
    require_one_graph(len(panel.drawings), subject)
    return panel.dags[0]


def as_dag(
    graph: Graph, states: StateCounts = None, labels: Labels | None = None
) -> tuple[Dag, Panel]:
    """One DAG, and the panel of it alone, which has its states."""
    panel = as_panel(graph, labels, states=states)
    return the_dag(panel, "The graph"), panel


def candidate_dag(graph: Graph) -> Dag:
    """A DAG to be checked. If it loses its `<->` for that, `warnings.warn` tells."""
    dag, notices = without_bidirected(the_dag(as_panel(graph), "The candidate"))
    for notice in notices:
        warnings.warn(notice, stacklevel=3)
    return dag


def as_document(graph: Any, labels: Labels) -> Document:
    """The graph as drawn: it may still have a cycle."""
    if isinstance(graph, str):
        return _text_document(graph)
    if isinstance(graph, PathLike):
        return read_file(graph)
    document = Document()
    if isinstance(graph, Dag):
        _draw(document.new_sketch(graph.name), graph.nodes, graph.arcs, graph.bidirected)
    elif isinstance(graph, Result | VotedDag):
        sketch = document.new_sketch(graph.dag.name)
        _draw(sketch, graph.dag.nodes, graph.dag.arcs, graph.dag.bidirected)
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
            sketch.set_states(str(node), len(count) if listed else plain_count(count))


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
