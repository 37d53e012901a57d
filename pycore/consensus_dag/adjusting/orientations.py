"""The DAGs that a partially directed graph stands for, as far as adjustment can tell them apart.

It stands for each way to direct its undirected edges with no cycle and no new v-structure among
its arcs. There may be exponentially many, but Perković, Kalisch and Maathuis (UAI 2017) show how
to do without the list. Direct every edge on which those DAGs agree. If a causal path from the
exposure to the outcome can then start with an undirected edge, no set is valid in all of them.
Otherwise they all have the same valid sets, and any one of them can answer for the rest.
"""

from collections import defaultdict, deque
from collections.abc import Collection, Iterator, Sequence
from itertools import chain

from consensus_dag.model.dag import Arc, Dag
from consensus_dag.model.extension import consistent_extension
from consensus_dag.model.separation import Route


class Pattern:
    """A graph that stands for some DAG, with every edge directed on which all its DAGs agree.

    >>> Pattern([("A", "B")], [("C", "B"), ("D", "E")]).arcs
    [('A', 'B'), ('B', 'C')]
    """

    def __init__(self, arcs: Sequence[Arc], undirected: Sequence[Arc]) -> None:
        self.parents: defaultdict[str, set[str]] = defaultdict(set)
        self.children: defaultdict[str, set[str]] = defaultdict(set)
        self.loose: defaultdict[str, set[str]] = defaultdict(set)  # neighbours by undirected edges
        self.near: defaultdict[str, set[str]] = defaultdict(set)  # neighbours by any edge
        for a, b in arcs:
            self.parents[b].add(a)
            self.children[a].add(b)
        both_ways = [arc for a, b in undirected for arc in ((a, b), (b, a))]
        for a, b in both_ways:
            self.loose[a].add(b)
        for a, b in (*arcs, *undirected):
            self.near[a].add(b)
            self.near[b].add(a)
        self._direct_forced(set(both_ways))
        self.arcs = [*arcs, *((a, b) for a, b in both_ways if a in self.parents[b])]
        self.undirected = [(a, b) for a, b in undirected if b in self.loose[a]]

    def _direct_forced(self, waiting: set[Arc]) -> None:
        """The result is the same in whatever order the `waiting` directions are tried."""
        while waiting:
            a, b = waiting.pop()
            if b in self.loose[a] and self._is_forced(a, b):
                self.loose[a].remove(b)
                self.loose[b].remove(a)
                self.parents[b].add(a)
                self.children[a].add(b)
                # A rule that uses the new arc directs an edge at its ends, or at a child of `b`.
                for node in (a, b, *self.children[b]):
                    for other in self.loose[node]:
                        waiting.update([(node, other), (other, node)])

    def _is_forced(self, a: str, b: str) -> bool:
        """Whether one of the four rules of Meek (1995) turns `a -- b` into `a -> b`."""
        parents, near = self.parents, self.near
        beside = parents[b] & self.loose[a]
        return (
            not parents[a] <= near[b]
            or not self.children[a].isdisjoint(parents[b])
            or any(beside - near[c] - {c} for c in beside)
            or any((parents[c] & near[a]) - near[b] for c in beside)
        )

    def undirected_start(self, exposure: Sequence[str], outcome: Collection[str]) -> Route | None:
        """A path from an exposure to an outcome, past no other exposure, that is causal in some of
        the DAGs and starts with an undirected edge. Others differ on just that edge of the path.

        >>> str(Pattern([], [("X", "M"), ("M", "Y")]).undirected_start(["X"], ["Y"]))
        'X -> M -> Y'
        """
        for source in exposure:
            if path := self._possibly_causal(source, outcome, {*exposure, *self.parents[source]}):
                return Route(tuple(path), ("->",) * (len(path) - 1))
        return None

    def _possibly_causal(self, source: str, ends: Collection[str], shut: set[str]) -> list[str]:
        """A breadth-first search over edges. After its first edge, the path takes no step that
        has a shortcut: such a path is causal in some DAG unless it goes against an arc."""
        came: dict[Arc, Arc | None] = {(source, b): None for b in sorted(self.loose[source] - shut)}
        queue = deque(came)
        while queue:
            before, node = edge = queue.popleft()
            if node in ends:
                path = [node, before]
                while earlier := came[edge]:
                    edge = earlier
                    path.append(edge[0])
                return path[::-1]
            onward = (self.children[node] | self.loose[node]) - shut - {before}
            for following in sorted(onward if before == source else onward - self.near[before]):
                if (node, following) not in came:
                    came[node, following] = edge
                    queue.append((node, following))
        return []

    def representatives(self, bidirected: Sequence[Arc]) -> Iterator[tuple[Arc, ...]]:
        """The arcs of enough DAGs to answer for all, if there is no `undirected_start`.

        One is enough without hidden causes. But a variable with a hidden cause is a collider or
        not by the direction of its undirected edges, so each choice for those edges needs a DAG.
        """
        confounded = {node for pair in bidirected for node in pair}
        waiting = [self]
        while waiting:
            pattern = waiting.pop()
            edge = next((e for e in pattern.undirected if not confounded.isdisjoint(e)), None)
            if edge is None:
                directed = Dag(pattern.arcs, nodes=chain(*pattern.undirected))
                yield consistent_extension(directed, pattern.undirected).arcs
            else:
                others = [other for other in pattern.undirected if other != edge]
                ways = (edge[1], edge[0]), edge
                waiting += [Pattern([*pattern.arcs, arc], others) for arc in ways]
