"""Directions for the undirected edges of a partially directed graph."""

import heapq
from collections.abc import Sequence

from consensus_dag.model.dag import Arc, Dag, title, with_hidden_causes
from consensus_dag.model.errors import InputError
from consensus_dag.model.prose import listed


def consistent_extension(directed: Dag, undirected: Sequence[Arc]) -> Dag:
    """`directed`, with each undirected edge directed so as to make no cycle and no new v-structure.

    After Dor and Tarsi (1992): a node can be last if it has no children and each of its undirected
    neighbours is adjacent to all its other neighbours. Point its edges at it, remove it, repeat.
    """
    whole = with_hidden_causes(directed)
    number = {node: i for i, node in enumerate(whole.nodes)}
    near = [{i} for i in number.values()]  # each node with its neighbours
    loose: list[set[int]] = [set() for _ in number]
    for a, b in (*whole.arcs, *undirected):
        near[number[a]].add(number[b])
        near[number[b]].add(number[a])
    for a, b in undirected:
        loose[number[a]].add(number[b])
        loose[number[b]].add(number[a])
    children = [{number[child] for child in whole.children[node]} for node in whole.nodes]

    arcs = list(directed.arcs)
    queued = set(number.values())
    queue = sorted(-node for node in queued)  # late nodes first, so that A -- B gives A -> B
    while queue:
        node = -heapq.heappop(queue)
        queued.remove(node)
        if children[node] or not all(near[node] <= near[other] for other in loose[node]):
            continue
        arcs += [(whole.nodes[other], whole.nodes[node]) for other in sorted(loose[node])]
        loose[node].clear()
        for other in near[node] - {node}:
            for neighbours in (near, loose, children):
                neighbours[other].discard(node)
            if other not in queued:
                queued.add(other)
                heapq.heappush(queue, -other)

    if stuck := [f"{a} -- {b}" for a, b in undirected if number[b] in loose[number[a]]]:
        raise InputError(
            f"{title(directed.name)} has no consistent extension: the undirected edges "
            f"{listed(stuck, most=20)} cannot be given directions without a cycle or a new "
            "v-structure. Direct some of them yourself."
        )
    return Dag(arcs, nodes=directed.nodes, bidirected=directed.bidirected, name=directed.name)
