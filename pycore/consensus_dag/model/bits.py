"""A DAG on bit sets: nodes are numbers, and a set of nodes is an int."""

from collections.abc import Iterable, Iterator, Sequence

from consensus_dag.model.dag import Dag, Order, topological_order, with_hidden_causes


def members(mask: int) -> list[int]:
    """The nodes of a set, highest first.

    >>> members(0b1101)
    [3, 2, 0]
    """
    nodes = []
    while mask:
        node = mask.bit_length() - 1
        nodes.append(node)
        mask ^= 1 << node
    return nodes


def mask_of(nodes: Iterable[int]) -> int:
    """The set of some distinct nodes."""
    return sum(1 << node for node in nodes)


class BitDag:
    """`parents[v]` is a set, and `order` a topological order, which may leave out isolated nodes.
    Hidden causes are numbered last."""

    def __init__(self, parents: Sequence[int], order: Sequence[int]) -> None:
        self.parents = parents
        self.order = order
        # A node's children, last first: each alone, with its descendants, and with its parents.
        # Childless nodes share one empty list, since an input may use few of a panel's nodes.
        self.offspring: list[list[tuple[int, int, int]]] = [[]] * len(parents)
        for child in reversed(order):
            if parents[child]:
                below = 1 << child
                for _, further, _ in self.offspring[child]:
                    below |= further
                entry = child, below, parents[child] | 1 << child
                for parent in members(parents[child]):
                    if not self.offspring[parent]:
                        self.offspring[parent] = []
                    self.offspring[parent].append(entry)

    def boundary(self, node: int, earlier: int) -> int:
        """The fewest `earlier` nodes that separate `node` from the other earlier nodes."""
        return self.reach(node, earlier) & earlier

    def reach(self, node: int, earlier: int, skipped: int = 0) -> int:
        """What `node` reaches, through later and hidden nodes only, in the moral graph of the
        ancestors of itself and the `earlier` nodes. O(arcs at the nodes passed).

        The result includes `skipped`, nodes that are not passed.
        """
        parents, offspring = self.parents, self.offspring
        reached = frontier = 1 << node
        anchors = earlier | frontier
        # Not `~(...)`: bit operations on a negative int copy it first.
        unpassed = (1 << len(parents)) - 1 ^ (earlier | skipped) | frontier
        while frontier:
            passed = frontier.bit_length() - 1
            reached |= parents[passed]
            for _, below, family in offspring[passed]:
                if below & anchors:
                    reached |= family
            unpassed ^= 1 << passed
            frontier = reached & unpassed
        return reached | skipped

    def boundaries(self, order: Sequence[int]) -> Iterator[tuple[int, int]]:
        """Each node of `order` with its boundary, last node first.

        What a node reaches is kept for the next of its boundary nodes, which reaches all of it too.
        Without that, a long chain in the wrong order would be crossed anew from every node.
        """
        earlier = mask_of(order)
        waiting: dict[int, int] = {}
        position = {node: i for i, node in enumerate(order)}
        for node in reversed(order):
            earlier ^= 1 << node
            reached = self.reach(node, earlier, waiting.pop(node, 0))
            boundary = reached & earlier
            # If no earlier node descends from this one, the ancestors shrink and so may the piece.
            if any(below & earlier for _, below, _ in self.offspring[node]):
                heir = max(members(boundary), key=position.__getitem__)
                waiting[heir] = waiting.get(heir, 0) | reached
            yield node, boundary


def bit_dag(dag: Dag, numbering: Order) -> BitDag:
    """The DAG with each node replaced by its position in `numbering`."""
    whole = with_hidden_causes(dag)
    names = [*numbering, *whole.nodes[len(dag.nodes) :]]
    number = {name: i for i, name in enumerate(names)}
    parents = [0] * len(names)
    for parent, child in whole.arcs:
        parents[number[child]] |= 1 << number[parent]
    return BitDag(parents, [number[name] for name in topological_order(whole, names)])
