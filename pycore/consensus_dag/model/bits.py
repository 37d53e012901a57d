"""A DAG on bit sets: nodes are numbers, and a set of nodes is an int."""

from collections.abc import Iterable, Sequence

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
    """`parents[v]` is a set, and `order` a topological order. Hidden causes are numbered last."""

    def __init__(self, parents: Sequence[int], order: Sequence[int]) -> None:
        self.parents = parents
        self.order = order
        # For each child of a node: the child with its descendants, and the child with its parents.
        self.offspring: list[list[tuple[int, int]]] = [[] for _ in parents]
        for child in reversed(order):
            if parents[child]:
                below = 1 << child
                for further, _ in self.offspring[child]:
                    below |= further
                entry = below, parents[child] | 1 << child
                for parent in members(parents[child]):
                    self.offspring[parent].append(entry)

    def boundary(self, node: int, earlier: int) -> int:
        """The fewest `earlier` nodes that separate `node` from the other earlier nodes.

        They are those that it reaches, through later and hidden nodes only, in the moral graph of
        the ancestors of itself and the earlier nodes. O(arcs at the nodes passed).
        """
        parents, offspring = self.parents, self.offspring
        reached = frontier = 1 << node
        anchors, later = earlier | reached, ~earlier
        while frontier:
            passed = frontier.bit_length() - 1
            near = parents[passed]
            for below, family in offspring[passed]:
                if below & anchors:
                    near |= family
            frontier = frontier ^ 1 << passed | near & later & ~reached
            reached |= near
        return reached & earlier


def bit_dag(dag: Dag, numbering: Order) -> BitDag:
    """The DAG with each node replaced by its position in `numbering`."""
    whole = with_hidden_causes(dag)
    names = [*numbering, *whole.nodes[len(dag.nodes) :]]
    number = {name: i for i, name in enumerate(names)}
    parents = [0] * len(names)
    for parent, child in whole.arcs:
        parents[number[child]] |= 1 << number[parent]
    return BitDag(parents, [number[name] for name in topological_order(whole, names)])
