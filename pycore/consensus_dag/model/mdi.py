"""MDI maps: the minimal I-map of a DAG, or of a whole panel, for one order of the nodes."""

from consensus_dag.model.bits import bit_dag, members
from consensus_dag.model.dag import Dag, Order, union
from consensus_dag.model.panel import Panel, checked_order


def mdi_map(dag: Dag, order: Order) -> Dag:
    """The one DAG that follows `order`, claims only independences of `dag` and has no spare arc."""
    names = checked_order(order, dag.nodes)
    boundaries = bit_dag(dag, names).boundaries(range(len(names)))
    arcs = [
        (names[parent], names[node]) for node, parents in boundaries for parent in members(parents)
    ]
    return Dag(reversed(arcs), nodes=dag.nodes, name=dag.name)


def consensus_for(panel: Panel, order: Order) -> Dag:
    """The union of the inputs' MDI maps: the cheapest consensus for `order` (Theorem 4)."""
    return union(mdi_map(dag, order) for dag in panel.dags)
