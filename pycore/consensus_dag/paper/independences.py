"""How many independences a small DAG claims (the measure that section 8 would prefer)."""

from consensus_dag.model.dag import Dag, topological_order

MAX_COUNTED_NODES = 10
HOW_COUNTED = (
    "An independence is a statement that X is separated from Y given Z, for two single variables "
    "and any set Z of the others, the empty set too. X and Y swapped count once. All statements "
    "about larger sets follow from these."
)


def count_independences(dag: Dag) -> int:
    """The count that `HOW_COUNTED` describes, for a DAG without hidden causes.

    Active routes are followed for all 2ⁿ sets Z at once: bit z of an int speaks of the set z.

    >>> count_independences(Dag([("A", "B"), ("B", "C")]))
    1
    """
    order = topological_order(dag)
    sets = range(1 << len(order))
    free = {node: sum(1 << z for z in sets if not z >> i & 1) for i, node in enumerate(order)}
    count = 0
    for position, source in enumerate(order):
        connected = _connected(dag, order, source, free)
        count += sum((free[source] & free[y] & ~connected[y]).bit_count() for y in order[:position])
    return count


def _connected(
    dag: Dag, order: tuple[str, ...], source: str, free: dict[str, int]
) -> dict[str, int]:
    """For each node, the sets Z for which an active route leads to it from `source`."""
    from_child, from_parent = dict.fromkeys(order, 0), dict.fromkeys(order, 0)
    from_child[source] = free[source]
    while True:
        before = dict(from_parent)
        for node in reversed(order):
            upwards = from_child[node] & free[node] | from_parent[node] & ~free[node]
            for parent in dag.parents[node]:
                from_child[parent] |= upwards
        for node in order:
            downwards = (from_child[node] | from_parent[node]) & free[node]
            for child in dag.children[node]:
                from_parent[child] |= downwards
        if from_parent == before:
            return {node: from_child[node] | from_parent[node] for node in order}
