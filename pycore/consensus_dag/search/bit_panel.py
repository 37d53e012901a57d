"""A panel on bit sets, which remembers the families that it has worked out."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from consensus_dag.model.bits import BitDag
from consensus_dag.search.lookup import MOST_BITS, Lookup
from consensus_dag.search.meter import Task
from consensus_dag.search.precedence import Precedence
from consensus_dag.search.required import Required, Span

NodeOrder = Sequence[int]  # an order of numbered nodes; the model's `Order` holds names

# Bytes of families, after which they are forgotten. With the exact search's own allowance, this
# keeps a search within what a browser tab on a phone can spare.
MEMORY = 80_000_000
LOOKUP_AFTER = 400  # families worked out, by when tables would have paid for themselves


@dataclass(slots=True, eq=False)
class Family:
    """A node's parents in the consensus, and what they cost."""

    parents: int
    cost: int
    removable: bool | None = None  # worked out by `BitPanel.is_removable`, when first asked


class BitPanel:
    """The inputs over the set `nodes`. A family costs its waste, given the `required` sets.

    Only orders that meet the `precedence` count.
    """

    def __init__(
        self, dags: Sequence[BitDag], nodes: int, required: Required, precedence: Precedence
    ) -> None:
        self.dags, self.nodes, self.required, self.precedence = dags, nodes, required, precedence
        self.meter = required.meter
        self.size = len(required.states)  # hidden causes are numbered from here
        # For each node, the inputs in which it has an edge. No other gives it a parent.
        self.inputs_at: list[list[BitDag]] = [[] for _ in range(self.size)]
        for dag in dags:
            for node in dag.order:
                if node < self.size and (dag.parents[node] or dag.offspring[node]):
                    self.inputs_at[node].append(dag)
        # For each node, its family under each set of earlier nodes that has been asked about.
        self.known: list[dict[int, Family]] = [{} for _ in range(self.size)]
        self.bytes = 0  # an estimate, from the sizes of CPython's ints, tuples and dict entries
        self._lookup: Lookup | None = None
        self._asked = 0

    def family(self, node: int, earlier: int) -> Family:
        """The family of `node` in the consensus, when the `earlier` nodes precede it.

        Any set between the parents and `earlier` gives the same parents. We call such a set the
        node's *candidates*. Callers pass the smallest that they know, since small sets recur. Hot
        loops look in `known` themselves first, to save the call.
        """
        known = self.known[node]
        if found := known.get(earlier):
            return found
        if self.bytes > MEMORY:
            self.forget()
        parents = (
            self._lookup.parents(node, earlier) if self._lookup else self._reached(node, earlier)
        )
        found = known[earlier] = self.with_parents(node, parents)
        self.bytes += 90 + self.size // 7
        return found

    def _reached(self, node: int, earlier: int) -> int:
        reached = last = tried = 0
        for tried, dag in enumerate(self.inputs_at[node], 1):  # noqa: B007
            reached |= (last := dag.reach(node, earlier))
            if reached & earlier == earlier:
                break
        passed = (last & ~earlier).bit_count()  # in one input, as a sample of them all
        self.meter.work += 4 + tried * (1 + passed) * (1000 + self.size) // 1000
        self._asked += 1
        if self._asked == LOOKUP_AFTER and sum(len(dag.parents) for dag in self.dags) <= MOST_BITS:
            self._lookup = Lookup(self.dags, self.size, self.meter)
        return reached & earlier

    def with_parents(self, node: int, parents: int) -> Family:
        """The family of a node whose parents in some consensus are known."""
        if family := self.known[node].get(parents):
            return family
        family = Family(parents, self.family_cost(node, parents))
        self.known[node][parents] = family
        self.meter.work += 7
        self.bytes += 200 + self.size // 4
        return family

    def family_cost(self, node: int, parents: int) -> int:
        return self.required.waste(node, parents)

    def requiring(self, spans: Iterable[Span]) -> "BitPanel":
        """The same inputs, with other required sets."""
        required = Required(spans, self.required.states, self.meter)
        return BitPanel(self.dags, self.nodes, required, self.precedence)

    def forget(self) -> None:
        for known in self.known:
            known.clear()
        self.bytes, self._lookup, self._asked = 0, None, 0

    def parents(self, order: NodeOrder) -> Task[list[int]]:
        """Each node's parents in the consensus. In a large panel, this is quicker than `family`."""
        parents, position = [0] * self.size, {node: i for i, node in enumerate(order)}
        for dag in self.dags:
            yield from self._add_boundaries(dag, position, parents)
        return parents

    def cost(self, order: NodeOrder, ceiling: int | None = None) -> Task[int]:
        """The cost of an order. The count may stop short once it has reached `ceiling`."""
        parents, position = [0] * self.size, {node: i for i, node in enumerate(order)}
        for count, dag in enumerate(self.dags):
            # More inputs only add arcs, so look at the total after 1, 2, 4, ... of them.
            if ceiling is not None and count.bit_count() == 1:
                total = yield from self._total(order, parents)
                if total >= ceiling:
                    return total
            yield from self._add_boundaries(dag, position, parents)
        return (yield from self._total(order, parents))

    def _add_boundaries(
        self, dag: BitDag, position: dict[int, int], parents: list[int]
    ) -> Task[None]:
        own = sorted(filter(position.__contains__, dag.order), key=position.__getitem__)
        for node, boundary in dag.boundaries(own):
            parents[node] |= boundary
            self.meter.work += 2 + self.size // 100 + boundary.bit_count() // 4
            if self.meter.is_due():
                yield

    def _total(self, order: NodeOrder, parents: Sequence[int]) -> Task[int]:
        total = 0
        for node in order:
            total += self.family_cost(node, parents[node])
            self.meter.work += 1
            if self.meter.is_due():
                yield
        return total

    def is_removable(self, node: int, family: Family) -> bool:
        """Whether, in this family, hiding the node is the same as deleting it in each input."""
        if family.removable is None:
            dags = self.inputs_at[node]
            family.removable = all(is_removable(dag, node, family.parents) for dag in dags)
            self.meter.work += 4 + (len(dags) if family.removable else 1)
        return family.removable


def is_removable(dag: BitDag, node: int, earlier: int, deleted: int = 0) -> bool:
    """Whether marginalizing `node` out leaves the `earlier` nodes as deleting it would (rule 2).

    That is so if covered reversals make it a sink, once the children that lead to no earlier node
    are dropped. It is also so if its boundary has at most one node.
    """
    covered = dag.parents[node] | 1 << node
    # Children come in topological order. Each reversal makes that child a parent of the node, so
    # the next arc is covered only if its child's family is exactly the grown family.
    for child, below, family in reversed(dag.offspring[node]):
        if below & earlier and not deleted >> child & 1:
            covered |= 1 << child
            if (family ^ covered) & ~deleted:
                return (dag.reach(node, earlier, deleted) & earlier).bit_count() <= 1
    return True
