"""A node's parents by table look-up: what `BitDag.reach` gives, about twice as fast.

`reach` asks of each child of each node that it passes whether that child is an ancestor. Here all
inputs' ancestors are found at once, and a node's moral neighbours are remembered under the children
that count. The tables take a while to fill, so they pay only in a panel that is asked often.
"""

from collections.abc import Sequence

from consensus_dag.model.bits import BitDag, mask_of, members
from consensus_dag.search.meter import Meter

MOST_BITS = 6_000  # inputs × nodes; past that, the sets of all ancestors are too long to be quick


# For each node of an input: the node as a set, its children, and its neighbours in the moral graph
# under each set of children that are ancestors. Rows start at 1, so `bit_length` gives the index.
_Rows = list[tuple[int, int, dict[int, int]]]


class Lookup:
    """Tables for the `dags`, whose visible nodes are numbered below `size`."""

    def __init__(self, dags: Sequence[BitDag], size: int, meter: Meter) -> None:
        self._meter, self._bytes = meter, (size + 7) // 8
        # The inputs lie side by side in one long set, each from its own offset.
        ancestors, offset = [0] * size, 0
        self._inputs_at: list[list[tuple[int, _Rows, Sequence[int]]]] = [[] for _ in range(size)]
        for dag in dags:
            rows: _Rows = [(0, 0, {})]
            for node, offspring in enumerate(dag.offspring):
                children = mask_of(child for child, _, _ in offspring)
                rows.append((1 << node, children, {0: dag.parents[node]}))
            above = [0] * len(dag.parents)
            for node in dag.order:
                above[node] |= 1 << node
                for child, _, _ in dag.offspring[node]:
                    above[child] |= above[node]
                if node < size and (dag.parents[node] or dag.offspring[node]):
                    ancestors[node] |= above[node] << offset
                    self._inputs_at[node].append((offset, rows, dag.parents))
            offset += len(dag.parents)
        self._everything = (1 << max((len(dag.parents) for dag in dags), default=size)) - 1
        # For each byte of a set of nodes and each value of it: the ancestors of those nodes.
        self._ancestors = []
        for first in range(0, size, 8):
            table = [0]
            for own in ancestors[first : first + 8]:
                table += [others | own for others in table]
            self._ancestors.append(table)
        meter.work += 6 * offset + 8 * size

    def parents(self, node: int, earlier: int) -> int:
        """The union over the inputs of the node's boundary among the `earlier` nodes."""
        anchors, all_ancestors = earlier | 1 << node, 0
        for table, byte in zip(self._ancestors, anchors.to_bytes(self._bytes, "little")):  # noqa: B905
            all_ancestors |= table[byte]
        missing, hidden, passed = earlier, self._everything ^ earlier, 0
        inputs = self._inputs_at[node]
        for rank, (offset, rows, parents) in enumerate(inputs):
            ancestors, unpassed = all_ancestors >> offset, hidden
            reached = frontier = 1 << node
            while frontier:
                bit, children, neighbours = rows[frontier.bit_length()]
                try:
                    reached |= neighbours[children & ancestors]
                except KeyError:
                    near = children & ancestors
                    for child in members(near):
                        near |= parents[child]
                    near = neighbours[children & ancestors] = near | neighbours[0]
                    reached |= near
                    passed += 10
                unpassed ^= bit
                frontier = reached & unpassed
            passed += 2 + (unpassed ^ hidden).bit_count()
            missing ^= missing & reached
            if not missing:
                # An input that completes the family is likely to do so again: try it sooner.
                if rank:
                    inputs[rank - 1], inputs[rank] = inputs[rank], inputs[rank - 1]
                break
        self._meter.work += 5 + passed // 3
        return earlier ^ missing
