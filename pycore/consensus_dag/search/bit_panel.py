"""A panel on bit sets, which remembers the families that it has worked out."""

from collections.abc import Sequence
from dataclasses import dataclass

from consensus_dag.model.bits import BitDag, members
from consensus_dag.search.meter import Task
from consensus_dag.search.required import Required

NodeOrder = Sequence[int]  # an order of numbered nodes; the model's `Order` holds names

# Bytes of families, after which they are forgotten. With the exact search's own allowance, this
# keeps a search within what a browser tab on a phone can spare.
MEMORY = 80_000_000


@dataclass(slots=True, eq=False)
class Family:
    """A node's parents in the consensus, as a set and one by one, and what they cost."""

    parents: int
    cost: int
    parent_list: tuple[int, ...]


class BitPanel:
    """The inputs over the set `nodes`. A family costs its waste, given the `required` sets."""

    def __init__(self, dags: Sequence[BitDag], nodes: int, required: Required) -> None:
        self.dags, self.nodes, self.required = dags, nodes, required
        self.meter = required.meter
        self.size = len(required.states)  # hidden causes are numbered from here
        # For each node, its family under each set of earlier nodes that has been asked about.
        self.known: list[dict[int, Family]] = [{} for _ in range(self.size)]
        self.bytes = 0  # an estimate, from the sizes of CPython's ints, tuples and dict entries
        self._removable: dict[tuple[int, int], bool] = {}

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
        reached = last = tried = 0
        for tried, dag in enumerate(self.dags, 1):  # noqa: B007
            reached |= (last := dag.reach(node, earlier))
            if reached & earlier == earlier:
                break
        parents = reached & earlier
        passed = (last & ~earlier).bit_count()  # in one input, as a sample of them all
        self.meter.work += 3 + tried * (1 + passed) * (800 + self.size) // 1000
        if not (found := known.get(parents)):
            cost = self.required.waste(node, parents)
            found = known[parents] = Family(parents, cost, tuple(members(parents)))
            self.meter.work += 2 + len(found.parent_list) // 2
            self.bytes += 300 + self.size // 4 + 40 * len(found.parent_list)
        known[earlier] = found
        self.bytes += 90 + self.size // 7
        return found

    def forget(self) -> None:
        for known in self.known:
            known.clear()
        self._removable.clear()
        self.bytes = 0

    def cost(self, order: NodeOrder, ceiling: int | None = None) -> Task[int]:
        """The cost of an order. The count may stop short once it has reached `ceiling`."""
        parents, total = [0] * self.size, 0
        for count, dag in enumerate(self.dags, 1):
            for node, boundary in dag.boundaries(order):
                parents[node] |= boundary
                self.meter.work += 2 + self.size // 100 + boundary.bit_count() // 4
                if self.meter.is_due():
                    yield
            # More inputs only add arcs, so look at the total after 1, 2, 4, ... of them.
            if count == len(self.dags) or (ceiling is not None and count.bit_count() == 1):
                total = sum(self.required.waste(node, parents[node]) for node in order)
                if ceiling is not None and total >= ceiling:
                    break
        return total

    def is_removable(self, node: int, parents: int) -> bool:
        """Whether, with these parents, hiding the node is the same as deleting it in each input."""
        if (verdict := self._removable.get((node, parents))) is None:
            failures = (
                i for i, dag in enumerate(self.dags) if not is_removable(dag, node, parents)
            )
            passed = next(failures, len(self.dags))
            verdict = self._removable[node, parents] = passed == len(self.dags)
            self.meter.work += 3 + passed
            self.bytes += 150
        return verdict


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
