"""Which nodes must come before which, on bit sets."""

from collections.abc import Sequence
from operator import itemgetter

from consensus_dag.model.bits import mask_of, members
from consensus_dag.model.constraints import Constraints
from consensus_dag.model.dag import Order


class Precedence:
    """`before[v]` is the set that must precede v, and `after[v]` the set that must follow it.

    Both include what follows through other nodes. So deleting a node needs no change here: callers
    look only at the nodes that they have.
    """

    def __init__(self, before: Sequence[int], after: Sequence[int]) -> None:
        self.before, self.after = before, after
        self._binds = any(before)
        self._latest: dict[int, list[int]] = {}
        self._earliest: dict[int, list[int]] = {}

    def __bool__(self) -> bool:
        return self._binds

    def limits(self, node: int, nodes: int) -> tuple[list[int], list[int]]:
        """Some of the `nodes` that must precede `node`, and some that must follow it. In a valid
        order they include the nearest on each side, so a slide need check no others."""
        return (
            _not_implied(self.before[node] & nodes, self.before, self._latest),
            _not_implied(self.after[node] & nodes, self.after, self._earliest),
        )

    def repaired(self, order: Sequence[int]) -> list[int]:
        """The order, with all that must precede each node brought forward to just before it."""
        if not self:
            return list(order)
        position = {node: i for i, node in enumerate(order)}
        left, mended = mask_of(order), []
        for node in order:
            if left >> node & 1:
                due = self.before[node] & left | 1 << node
                left ^= due
                # A node has more predecessors than any of its own, so this sorts topologically.
                mended += sorted(
                    members(due), key=lambda v: (self.before[v].bit_count(), position[v])
                )
        return mended

    def renumbered(self, nodes: Sequence[int]) -> "Precedence":
        """Among just these nodes, with `nodes[i]` called i."""
        size = len(self.before)
        digits = itemgetter(*[size - 1 - node for node in reversed(nodes)])

        def translated(mask: int) -> int:
            # Picking binary digits from a string is far quicker than a loop over a large set.
            return mask and int("".join(digits(f"{mask:0{size}b}")), 2)

        return Precedence(
            [translated(self.before[node]) for node in nodes],
            [translated(self.after[node]) for node in nodes],
        )

    def merged(self, node: int, host: int) -> "Precedence":
        """After `node` became part of `host`. The pair stands where its earlier member stood, so
        it precedes what either must precede, and follows only what both must follow."""
        if not self:
            return self
        old, new = 1 << node, 1 << host
        pair = old | new
        before = [mask & ~old | new if mask & pair else mask for mask in self.before]
        after = [mask & ~(old if mask & pair == pair else pair) for mask in self.after]
        before[host] = self.before[node] & self.before[host]
        after[host] = (self.after[node] | self.after[host]) & ~pair
        before[node] = after[node] = 0
        return Precedence(before, after)


def _not_implied(nodes: int, beyond: Sequence[int], known: dict[int, list[int]]) -> list[int]:
    """The nodes that lie `beyond` no other of them. A whole tier asks the same, hence `known`."""
    if nodes not in known:
        implied, unseen = 0, nodes
        while unseen:
            node = unseen.bit_length() - 1
            implied |= beyond[node]
            unseen &= ~(implied | 1 << node)
        known[nodes] = members(nodes & ~implied)
    return known[nodes]


def precedence_of(constraints: Constraints, numbering: Order) -> Precedence:
    """The constraints, with each variable replaced by its position in `numbering`."""
    backwards = Constraints(
        tuple((second, first) for first, second in constraints.tiers),
        tuple((b, a) for a, b in constraints.arcs),
    )
    return Precedence(constraints.predecessors(numbering), backwards.predecessors(numbering))
