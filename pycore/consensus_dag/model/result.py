"""The output: a consensus, the order behind it, and how good it is known to be."""

from dataclasses import dataclass

from consensus_dag.model.dag import Dag, Order, parameters, union
from consensus_dag.model.mdi import mdi_map
from consensus_dag.model.panel import Panel
from consensus_dag.model.prose import counted, readable


@dataclass(frozen=True)
class Result:
    """`dag` is the union of `maps`, one for each input. No order beats `lower_bound`."""

    panel: Panel
    order: tuple[str, ...]
    dag: Dag
    maps: tuple[Dag, ...]
    parameters: int
    lower_bound: int

    @property
    def optimal(self) -> bool:
        return self.parameters == self.lower_bound


def result_for(panel: Panel, order: Order, lower_bound: int) -> Result:
    maps = tuple(mdi_map(dag, order) for dag in panel.dags)
    position = {node: i for i, node in enumerate(order)}
    arcs = sorted(union(maps).arcs, key=lambda arc: (position[arc[0]], position[arc[1]]))
    dag = Dag(arcs, nodes=panel.nodes, name="consensus")
    return Result(panel, tuple(order), dag, maps, parameters(dag, panel.states), lower_bound)


def verdict(count: int, lower_bound: int) -> str:
    """What is known of a parameter count.

    >>> verdict(2142, 2025)
    '2,142 parameters; no consensus has fewer than 2,025'
    """
    if count == lower_bound:
        return f"{counted(count, 'parameter')}, proven minimal"
    return f"{counted(count, 'parameter')}; no consensus has fewer than {readable(lower_bound)}"


def is_complete(dag: Dag) -> bool:
    """Whether there are nodes to join and all are joined, so that no independence is claimed."""
    size = len(dag.nodes)
    return size > 1 and len(dag.arcs) == size * (size - 1) // 2
