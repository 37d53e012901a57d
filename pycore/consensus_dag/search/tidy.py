"""Among equivalent consensuses, the one whose arcs point as the inputs' do."""

from collections import Counter

from consensus_dag.model.dag import Dag, topological_order
from consensus_dag.model.result import Result, result_for


def tidied(result: Result) -> Result:
    """An equivalent consensus in which no covered arc goes against most inputs.

    Reversing a covered arc changes neither the independences nor the count.
    """
    panel, consensus = result.panel, result.dag
    votes = Counter(arc for dag in panel.dags for arc in dag.arcs)
    parents = {node: set(family) for node, family in consensus.parents.items()}
    contrary = sorted((a, b) for a, b in consensus.arcs if votes[b, a] > votes[a, b])
    touching: dict[str, list[tuple[str, str]]] = {}
    for arc in contrary:
        for node in arc:
            touching.setdefault(node, []).append(arc)
    while contrary:
        a, b = contrary.pop()
        if a in parents[b] and parents[b] == parents[a] | {a}:
            parents[b].remove(a)
            parents[a].add(b)
            contrary += touching[a] + touching[b]
    arcs = [(parent, node) for node in parents for parent in parents[node]]
    reordered = result_for(
        panel, topological_order(Dag(arcs, nodes=panel.nodes)), result.lower_bound
    )
    # A poor order can get cheaper on the way, but the count must stay the one that was reported.
    return reordered if reordered.parameters == result.parameters else result
