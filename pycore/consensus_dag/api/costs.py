"""Who costs what: the best count found with each input left out."""

from dataclasses import dataclass

from consensus_dag.api.consensus import find_consensus
from consensus_dag.api.graphs import Inputs, StateCounts, as_panel
from consensus_dag.model.errors import InputError
from consensus_dag.model.panel import Panel, only
from consensus_dag.model.result import Result
from consensus_dag.search import Search, result_for_order, run


@dataclass(frozen=True)
class Cost:
    """Without the input named `dag`, a consensus has `parameters`: `saving` fewer than with it."""

    dag: str
    parameters: int
    saving: int
    lower_bound: int
    optimal: bool
    order: tuple[str, ...]


def input_costs(
    inputs: Inputs, *, states: StateCounts = None, time_limit: float | None = None, seed: int = 0
) -> list[Cost]:
    """One `Cost` for each input. `time_limit` holds for each search: one for all inputs, and one
    for each left out. With a pinned order there is no search.

    >>> [cost.saving for cost in input_costs(["A -> B; C", "A -> B -> C"])]
    [0, 1]
    """
    panel = as_panel(inputs, states)
    rests = [without(panel, index) for index in range(len(panel.dags))]
    full = find_consensus(panel, time_limit=time_limit, seed=seed)
    costs = []
    for index, rest in enumerate(rests):
        if panel.order:
            costs.append(cost_of(full, index, result_for_order(rest, panel.order)))
        else:
            search = search_without(full, index, seed)
            run(search, time_limit)
            costs.append(cost_of(full, index, search))
    return costs


def without(panel: Panel, index: int) -> Panel:
    if len(panel.dags) < 2:
        raise InputError("There is only one DAG, so none can be left out. Add another.")
    return only(panel, panel.dags[:index] + panel.dags[index + 1 :])


def search_without(full: Result, index: int, seed: int = 0) -> Search:
    """A search, not yet run. It starts from the full panel's order, so it is never worse."""
    return Search(without(full.panel, index), seed, full.order)


def cost_of(full: Result, index: int, rest: Search | Result) -> Cost:
    """The cost as it stands; the search may go on."""
    name, saving = full.panel.dags[index].name, full.parameters - rest.parameters
    return Cost(name, rest.parameters, saving, rest.lower_bound, rest.optimal, tuple(rest.order))
