"""A second opinion on the shown result, from networkx and none of our own graph code."""

import math
import time
from collections.abc import Iterator
from typing import Any

from consensus_dag.model.dag import Dag
from consensus_dag.model.prose import counted, quoted, readable
from consensus_dag.model.result import Result
from consensus_dag.web.session import SLICE, Job, Session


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
    yield {
        "ok": True,
        "text": f"networkx {nx.__version__} agrees: this DAG claims only independences that every "
        f"input shares, has no arc to spare, and has {counted(result.parameters, 'parameter')}. "
        "It did not check the lower bound.",
    }


def faults(result: Result) -> Iterator[str | None]:
    """What is wrong with the result, or None after each variable that is in order."""
    import networkx as nx

    def graph(dag: Dag) -> "nx.DiGraph[Any]":
        causes = [(pair, end) for pair in dag.bidirected for end in pair]
        made: nx.DiGraph[Any] = nx.DiGraph()
        made.add_edges_from([*dag.arcs, *causes])
        made.add_nodes_from(dag.nodes)
        return made

    shown = nx.DiGraph(result.dag.arcs)
    shown.add_nodes_from(result.panel.nodes)
    if not nx.is_directed_acyclic_graph(shown):
        yield "the consensus has a cycle."
        return
    states = result.panel.states
    count = sum((states[v] - 1) * math.prod(states[p] for p in shown.pred[v]) for v in shown)
    if count != result.parameters:
        yield f"it counts {readable(count)} parameters."
    inputs = {dag.name: graph(dag) for dag in result.panel.dags}
    earlier: set[str] = set()
    for node in nx.topological_sort(shown):
        parents = set(shown.pred[node])
        for name, each in inputs.items():
            if not nx.is_d_separator(each, {node}, earlier - parents, parents):
                yield f"{quoted(name)} denies that {node}'s parents shield it from what precedes."
        for parent in shown.pred[node]:
            others = parents - {parent}
            if all(nx.is_d_separator(each, {node}, {parent}, others) for each in inputs.values()):
                yield f"no input needs {parent} -> {node}."
        earlier.add(node)
        yield None
