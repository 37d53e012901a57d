"""MDI maps: the minimal directed independence map of a DAG, or of each input, for one order."""

from collections.abc import Iterator

from consensus_dag.model.bits import bit_dag, members
from consensus_dag.model.dag import Dag, Order, trusted_dag, union
from consensus_dag.model.limits import MAX_ARCS, require_at_most
from consensus_dag.model.panel import Panel, checked_order


def mdi_map(dag: Dag, order: Order) -> Dag:
    """The one DAG that follows `order`, claims only independences of `dag` and has no spare arc."""
    names = checked_order(order, dag.nodes)
    # A few arcs can give a map with millions, so count them while they are still bits.
    boundaries, size = [], 0
    for node, parents in bit_dag(dag, names).boundaries(range(len(names))):
        size += parents.bit_count()
        require_at_most(size, MAX_ARCS, "arcs in the MDI map for this order")
        boundaries.append((node, parents))
    arcs = [
        (names[parent], names[node]) for node, parents in boundaries for parent in members(parents)
    ]
    return trusted_dag(tuple(reversed(arcs)), dag.nodes, dag.name)


def mdi_maps(panel: Panel, order: Order) -> Iterator[Dag]:
    """Each input's map over its own variables. One that it lacks would be isolated in the map."""
    position = {node: i for i, node in enumerate(checked_order(order, panel.nodes))}
    return (mdi_map(dag, sorted(dag.nodes, key=position.__getitem__)) for dag in panel.own_dags)


def consensus_for(panel: Panel, order: Order) -> Dag:
    """The union of the inputs' MDI maps: the cheapest consensus for `order` (Theorem 4)."""
    return union([Dag(nodes=panel.nodes), *mdi_maps(panel, order)])
