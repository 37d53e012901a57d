"""A second opinion on the shown result, from networkx and none of our own graph code."""

import math
import time
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from consensus_dag.model.drawing import Drawing
from consensus_dag.model.prose import counted, quoted, readable
from consensus_dag.model.result import Result
from consensus_dag.web.session import SLICE, Job, Session

if TYPE_CHECKING:
    import networkx as nx


def verify(session: Session) -> Job:
    import networkx as nx

    result, end = session.result, time.monotonic() + SLICE
    for done, fault in enumerate(faults(result)):
        if fault:
            yield {"ok": False, "text": f"networkx {nx.__version__} disagrees: {fault}"}
        if time.monotonic() > end:
            progress = f"networkx has checked {done:,} of {len(result.order):,} variables."
            yield {"more": True, "text": progress}
            end = time.monotonic() + SLICE
    looped = not all(drawing.can_be_directed for drawing in result.panel.drawings)
    reading = "It read cycles as feedback loops. " if looped else ""
    yield {
        "ok": True,
        "text": f"networkx {nx.__version__} agrees: this DAG claims only independences that every "
        f"input shares, has no arc to spare, and has {counted(result.parameters, 'parameter')}. "
        f"{reading}It did not check the lower bound.",
    }


def faults(result: Result) -> Iterator[str | None]:
    """What is wrong with the result, or None after each variable that is in order."""
    import networkx as nx

    shown = nx.DiGraph(result.dag.arcs)
    shown.add_nodes_from(result.panel.nodes)
    if not nx.is_directed_acyclic_graph(shown):
        yield "the consensus has a cycle."
        return
    states = result.panel.states
    count = sum((states[v] - 1) * math.prod(states[p] for p in shown.pred[v]) for v in shown)
    if count != result.parameters:
        yield f"it counts {readable(count)} parameters."
    inputs = {
        drawing.name: _graph(drawing, result.panel.nodes) for drawing in result.panel.drawings
    }
    earlier: set[str] = set()
    for node in nx.topological_sort(shown):
        parents = set(shown.pred[node])
        for name, each in inputs.items():
            if not nx.is_d_separator(each, {node}, earlier - parents, parents):
                yield f"{quoted(name)} denies that {node}'s parents separate it from what precedes."
        for parent in shown.pred[node]:
            others = parents - {parent}
            if all(nx.is_d_separator(each, {node}, {parent}, others) for each in inputs.values()):
                yield f"no input needs {parent} -> {node}."
        earlier.add(node)
        yield None


def _graph(drawing: Drawing, nodes: Sequence[str]) -> "nx.DiGraph[Any]":
    """A DAG with the input's independences, in which each hidden cause is a node.

    The members of a feedback loop get one hidden cause, and all that enters the loop. Only the
    directions of undirected edges are taken from our own code.
    """
    import networkx as nx

    drawn: nx.DiGraph[Any] = nx.DiGraph(drawing.feedback_arcs)
    drawn.add_edges_from((pair, end) for pair in drawing.bidirected for end in pair)
    made: nx.DiGraph[Any] = nx.DiGraph()
    made.add_nodes_from(nodes)
    for loop in nx.strongly_connected_components(drawn):
        causes: set[Any] = {parent for member in loop for parent in drawn.pred[member]} - loop
        if len(loop) > 1:
            causes.add(frozenset(loop))
        made.add_edges_from((cause, member) for cause in causes for member in loop)
    return made
