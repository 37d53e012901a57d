"""What the vote gives up: the independences that its DAG claims and an input denies.

A few of a graph's claims imply all the others. Each has the form "given its boundary, a node is
independent of the rest of a set of earlier nodes", and an input grants it just when the node's
boundary there lies within that one. For a node with no `<->`, one set is enough: all the earlier
nodes. A node with a `<->` needs one for each earlier node: the ancestors of the two. Those give the
pairwise Markov property, which implies the global one (Sadeghi and Lauritzen 2014).
"""

from collections.abc import Iterator
from functools import cached_property

from consensus_dag.model.bits import BitDag, bit_dag, mask_of, members
from consensus_dag.model.dag import Dag, Order, padded
from consensus_dag.model.result import is_complete
from consensus_dag.model.separation import active_route
from consensus_dag.model.verify import Denial


class Claims:
    """The independences of a voted DAG, its `<->` included. Nodes are numbered along `order`."""

    def __init__(self, voted: Dag, order: Order) -> None:
        self._voted, self._order = voted, tuple(order)
        self._number = {node: i for i, node in enumerate(order)}
        self._arcs, self._bidirected = set(voted.arcs), set(voted.bidirected)
        self._confounded = {self._number[node] for pair in voted.bidirected for node in pair}

    def is_denied(self, dag: Dag) -> bool:
        if is_complete(self._voted):
            return False
        if self._arcs.issuperset(dag.arcs) and self._bidirected.issuperset(dag.bidirected):
            return False
        return next(self._failing(dag), None) is not None

    def denial(self, dag: Dag) -> Denial | None:
        """A claim that the input denies. If it can, it takes one on a pair that the input joins,
        and with the fewest conditions, since that is the easiest to follow."""
        simplest = min(self._on_edges(dag), key=lambda claim: claim[2].bit_count(), default=None)
        if (claim := simplest or next(self._failing(dag), None)) is None:
            return None
        node, others, given = claim
        conditions = self._names(given)
        whole = padded(dag, self._order)
        route = active_route(whole, [self._order[node]], self._names(others), conditions)
        assert route is not None, "a node is not separated by a set that misses its boundary"
        return Denial(route.nodes[0], route.nodes[-1], conditions, dag.name, route)

    def _failing(self, dag: Dag) -> Iterator[tuple[int, int, int]]:
        """Claims that the input denies: a node, those it is independent of, and those given."""
        yield from self._on_edges(dag)
        theirs = bit_dag(padded(dag, self._order), self._order)
        own = sorted(self._number[name] for name in dag.nodes)
        for node, boundary in theirs.boundaries(own):
            if node not in self._confounded and (others := boundary & ~self._bits.parents[node]):
                yield node, others, self._bits.parents[node]
        for node in filter(self._confounded.__contains__, own):
            ancestral = (self._ancestors_of_both(node, other) for other in range(node))
            for earlier in dict.fromkeys(ancestral):
                given = self._bits.boundary(node, earlier)
                if others := theirs.boundary(node, earlier) & ~given:
                    yield node, others, given

    def _on_edges(self, dag: Dag) -> Iterator[tuple[int, int, int]]:
        """The claims that separate the two ends of one of the input's edges."""
        for a, b in (*dag.arcs, *dag.bidirected):
            if (a, b) not in self._arcs and (b, a) not in self._arcs:
                other, node = sorted((self._number[a], self._number[b]))
                given = self._bits.parents[node]
                if node in self._confounded:
                    given = self._bits.boundary(node, self._ancestors_of_both(node, other))
                if not given >> other & 1:
                    yield node, 1 << other, given

    def _ancestors_of_both(self, node: int, other: int) -> int:
        """With `other`, and without `node`."""
        return self._ancestors[node] | self._ancestors[other] | 1 << other

    @cached_property
    def _ancestors(self) -> list[int]:
        ancestors: list[int] = []
        for node in self._order:
            parents = [self._number[parent] for parent in self._voted.parents[node]]
            ancestors.append(mask_of(parents))
            for parent in parents:
                ancestors[-1] |= ancestors[parent]
        return ancestors

    @cached_property
    def _bits(self) -> BitDag:
        return bit_dag(self._voted, self._order)

    def _names(self, nodes: int) -> tuple[str, ...]:
        return tuple(self._order[node] for node in reversed(members(nodes)))
