"""A panel on bit sets, which remembers the families that it has worked out."""

from collections.abc import Sequence

from consensus_dag.model.bits import BitDag, members
from consensus_dag.search.meter import Task
from consensus_dag.search.required import Required

Order = Sequence[int]
Family = tuple[int, int, tuple[int, ...]]  # the parents as a set, their cost, and one by one

MEMORY = 80_000_000  # bytes of families, after which they are forgotten


class Space:
    """The inputs over the set `nodes`. A family costs its waste, given the `required` sets."""

    def __init__(self, dags: Sequence[BitDag], nodes: int, required: Required) -> None:
        self.dags, self.nodes, self.required = dags, nodes, required
        self.meter = required.meter
        self.size = len(required.states)  # hidden causes are numbered from here
        self.known: list[dict[int, Family]] = [{} for _ in range(self.size)]
        self.bytes = 0
        self._removable: dict[tuple[int, int], bool] = {}

    def family(self, node: int, earlier: int) -> Family:
        """The family of `node` in the consensus, when the `earlier` nodes precede it.

        Any set between the parents and `earlier` gives the same parents. Callers pass the smallest
        that they know, since small sets recur. Hot loops look in `known` themselves first.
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
            found = known[parents] = parents, cost, tuple(members(parents))
            self.meter.work += 2 + len(found[2]) // 2
            self.bytes += 300 + self.size // 4 + 40 * len(found[2])
        known[earlier] = found
        self.bytes += 90 + self.size // 7
        return found

    def forget(self) -> None:
        for known in self.known:
            known.clear()
        self._removable.clear()
        self.bytes = 0

    def cost(self, order: Order, ceiling: int | None = None) -> Task[int]:
        """The cost of an order. The count may stop short once it has reached `ceiling`."""
        parents, total = [0] * self.size, 0
        for count, dag in enumerate(self.dags, 1):
            for node, boundary in dag.boundaries(order):
                parents[node] |= boundary
                self.meter.work += 2 + self.size // 100 + boundary.bit_count() // 4
                if self.meter.is_due():
                    yield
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
    """True if covered reversals make the node a sink, once the children that lead to no `earlier`
    node are dropped, or if it hangs on a single earlier node."""
    covered = dag.parents[node] | 1 << node
    for child, below, family in reversed(dag.offspring[node]):
        if below & earlier and not deleted >> child & 1:
            covered |= 1 << child
            if (family ^ covered) & ~deleted:
                return (dag.reach(node, earlier, deleted) & earlier).bit_count() <= 1
    return True
