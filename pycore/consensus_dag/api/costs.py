"""Who costs what: the best count found with each input left out."""

from collections.abc import Iterator
from dataclasses import dataclass

from consensus_dag.api.consensus import find_consensus
from consensus_dag.api.graphs import Inputs, StateCounts, as_panel
from consensus_dag.model.errors import InputError
from consensus_dag.model.panel import Panel, changed, switched_off, unconstrained
from consensus_dag.model.result import Result
from consensus_dag.search import Search, result_for_order, run


@dataclass(frozen=True)
class Cost:
    """Without the input named `dag`, a consensus has `parameters`: `saving` fewer than with it.

    With kept directions the saving can be below 0: without the input that disputed an arc, that
    arc's direction must be kept too.
    """

    dag: str
    parameters: int
    saving: int
    lower_bound: int
    optimal: bool
    order: tuple[str, ...]


def input_costs(
    inputs: Inputs,
    *,
    states: StateCounts = None,
    time_limit: float | None = None,
    seed: int = 0,
    **settings: object,
) -> list[Cost]:
    """One `Cost` for each input. `time_limit` holds for each search: one for all inputs, and one
    for each left out. With a pinned order there is no search.

    >>> [cost.saving for cost in input_costs(["A -> B; C", "A -> B -> C"])]
    [0, 1]
    """
    panel = as_panel(inputs, states=states, **settings)
    _require_several(panel)
    costs = []
    for item in costs_in_turn(find_consensus(panel, time_limit=time_limit, seed=seed), seed):
        if isinstance(item, Cost):
            costs.append(item)
        else:
            run(item, time_limit)
    return costs


def costs_in_turn(full: Result, seed: int = 0) -> Iterator[Search | Cost]:
    """Each input's cost. Before it comes any search that it needs, for the caller to run."""
    panel = full.panel
    _require_several(panel)
    for name in panel.names:
        rest = switched_off(panel, [name])
        best: Search | Result
        if panel.order:
            if rest.constraints.broken_by(panel.order):
                rest = changed(unconstrained(rest), order=panel.order)
            best = result_for_order(rest, panel.order)
        else:
            # Starting from the full panel's order, the search cannot end up worse than that.
            best = Search(rest, seed, full.order)
            yield best
        saving = full.parameters - best.parameters
        yield Cost(name, best.parameters, saving, best.lower_bound, best.optimal, tuple(best.order))


def _require_several(panel: Panel) -> None:
    if len(panel.drawings) < 2:
        raise InputError("There is only one DAG, so none can be left out. Add another.")
