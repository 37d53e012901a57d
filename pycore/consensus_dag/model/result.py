"""The output: a consensus, the order behind it, and how good it is known to be."""

from dataclasses import dataclass
from itertools import chain

from consensus_dag.model.dag import Dag, Order, padded, parameters, trusted_dag
from consensus_dag.model.limits import MAX_ARCS, require_at_most
from consensus_dag.model.mdi import mdi_maps
from consensus_dag.model.panel import Panel
from consensus_dag.model.prose import counted, readable

DENSE = 1.5  # times the edges of the mean input: past that, the vote is the more readable answer


@dataclass(frozen=True)
class Result:
    """`dag` is the union of `maps`, one for each input. No order that meets the panel's
    constraints has fewer parameters than `lower_bound`."""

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
    maps = tuple(padded(mapped, panel.nodes) for mapped in mdi_maps(panel, order))
    children: dict[str, set[str]] = {node: set() for node in order}
    for parent, child in chain.from_iterable(mapped.arcs for mapped in maps):
        children[parent].add(child)
    require_at_most(sum(map(len, children.values())), MAX_ARCS, "arcs in the consensus")
    place = {node: i for i, node in enumerate(order)}.__getitem__
    arcs = [(parent, child) for parent in order for child in sorted(children[parent], key=place)]
    dag = trusted_dag(tuple(arcs), tuple(panel.nodes), "consensus")
    return Result(panel, tuple(order), dag, maps, parameters(dag, panel.states), lower_bound)


def verdict(count: int, lower_bound: int, constrained: bool = False) -> str:
    """What is known of a parameter count, with or without tiers or kept directions.

    >>> verdict(2142, 2025)
    '2,142 parameters; no consensus has fewer than 2,025'
    >>> verdict(38, 38, constrained=True)
    '38 parameters, proven minimal under the constraints'
    """
    cost, scope = counted(count, "parameter"), " under the constraints" if constrained else ""
    if count == lower_bound:
        return f"{cost}, proven minimal{scope}"
    return f"{cost};{scope and scope + ','} no consensus has fewer than {readable(lower_bound)}"


def verdict_of(result: Result) -> str:
    return verdict(result.parameters, result.lower_bound, bool(result.panel.constraints))


def is_complete(dag: Dag) -> bool:
    """Whether there are nodes to join and all are joined, so that no independence is claimed."""
    size = len(dag.nodes)
    return size > 1 and len(dag.arcs) == size * (size - 1) // 2


def is_dense(result: Result) -> bool:
    """Whether the consensus has so many more arcs than its inputs that one should try the vote."""
    return len(result.dag.arcs) > DENSE * mean_edges(result.panel)


def mean_edges(panel: Panel) -> float:
    """The arcs and undirected edges of the mean input, as drawn."""
    return sum(len(each.arcs) + len(each.undirected) for each in panel.drawings) / len(
        panel.drawings
    )
