"""Which arcs keep their direction in all DAGs with the same independences."""

from consensus_dag.model.dag import Arc, Dag, topological_order


def reversible_arcs(dag: Dag) -> tuple[Arc, ...]:
    """The arcs that some equivalent DAG reverses. `dag` has no hidden causes. O(arcs).

    After Chickering (1995): a node's arcs are settled by comparing it with its latest parent.

    >>> reversible_arcs(Dag([("A", "B"), ("B", "C"), ("D", "C")]))
    (('A', 'B'),)
    """
    position = {node: i for i, node in enumerate(topological_order(dag))}
    parents = {node: set(dag.parents[node]) for node in position}
    compelled: dict[str, set[str]] = {}
    for node in position:
        compelled[node] = parents[node]
        if parents[node]:
            latest = max(parents[node], key=position.__getitem__)
            if compelled[latest] <= parents[node] and parents[node] - {latest} <= parents[latest]:
                compelled[node] = compelled[latest]
    return tuple(arc for arc in dag.arcs if arc[0] not in compelled[arc[1]])
