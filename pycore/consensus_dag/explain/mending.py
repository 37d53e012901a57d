"""The order in which a candidate lacks the fewest arcs.

Orders are built from the end, by taking sinks off the candidate. A sink that lacks no parent can
go at once: that changes no other node's boundary. So only the faulty sinks pose a choice.
"""

import heapq

from consensus_dag.model.bits import bit_dag, mask_of, members
from consensus_dag.model.dag import Dag, Order
from consensus_dag.model.panel import Panel

SEARCH_EFFORT = 2_000_000  # boundaries computed × nodes


class _Candidate:
    """Nodes are numbered by `nodes`; `left` is always the set of those not yet taken off."""

    def __init__(self, panel: Panel, candidate: Dag, nodes: Order) -> None:
        number = {node: i for i, node in enumerate(nodes)}
        self.dags = [bit_dag(dag, nodes) for dag in panel.dags]
        self.parents = [mask_of(number[p] for p in candidate.parents[node]) for node in nodes]
        self.children = [mask_of(number[c] for c in candidate.children[node]) for node in nodes]
        self.everything = (1 << len(nodes)) - 1

    def lacks(self, sink: int, left: int) -> int:
        needed = 0
        for dag in self.dags:
            needed |= dag.boundary(sink, left ^ 1 << sink)
        return (needed & ~self.parents[sink]).bit_count()

    def sinks(self, among: int, left: int) -> list[int]:
        return [node for node in members(among) if not self.children[node] & left]


def forgiving_order(panel: Panel, dag: Dag, preferred: Order) -> tuple[str, ...]:
    """An order that `dag` follows. No other lacks fewer arcs, unless the search for one runs out
    of its fixed effort, as it can when a large candidate has many faults."""
    candidate = _Candidate(panel, dag, preferred)
    lacking, backwards = _greedy(candidate)
    better = _search(candidate, lacking) if lacking > 1 else None
    return tuple(preferred[node] for node in reversed(better or backwards))


def _greedy(candidate: _Candidate) -> tuple[int, tuple[int, ...]]:
    """Take the sink that lacks least. A sink's number is renewed only when it seems the best."""
    left, lacking, backwards = candidate.everything, 0, []
    queue = [(0, -sink) for sink in candidate.sinks(left, left)]
    while queue:
        expected, key = heapq.heappop(queue)
        if (lacks := candidate.lacks(-key, left)) > expected:
            heapq.heappush(queue, (lacks, key))
            continue
        left, lacking = left ^ 1 << -key, lacking + lacks
        backwards.append(-key)
        for sink in candidate.sinks(candidate.parents[-key], left):
            heapq.heappush(queue, (0, -sink))
    return lacking, tuple(backwards)


def _search(candidate: _Candidate, to_beat: int) -> tuple[int, ...] | None:
    """Dijkstra's algorithm over the sets left."""
    looks = SEARCH_EFFORT // (len(candidate.dags) * len(candidate.parents))
    queue: list[tuple[int, int, tuple[int, ...]]] = [(0, candidate.everything, ())]
    seen = set()
    while queue and looks > 0:
        lacking, left, backwards = heapq.heappop(queue)
        if left in seen:
            continue
        seen.add(left)
        sinks, faulty = candidate.sinks(left, left), {}
        while sinks:
            sink, looks = sinks.pop(), looks - 1
            if lacks := candidate.lacks(sink, left):
                faulty[sink] = lacks
            else:
                left, backwards = left ^ 1 << sink, (*backwards, sink)
                sinks += candidate.sinks(candidate.parents[sink], left)
        if not left:
            return backwards
        for sink, lacks in faulty.items():
            if lacking + lacks < to_beat:
                heapq.heappush(queue, (lacking + lacks, left ^ 1 << sink, (*backwards, sink)))
    return None
