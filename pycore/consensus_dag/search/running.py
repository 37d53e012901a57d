"""A search run to its end."""

from collections.abc import Callable

from consensus_dag.model.panel import Panel
from consensus_dag.model.result import Result
from consensus_dag.model.running import run_in_steps
from consensus_dag.search.solver import Search, result_for_order


def best_result(panel: Panel, seed: int, drive: Callable[[Search], None]) -> Result:
    """The consensus for the pinned order, or else the best of a search that `drive` runs."""
    if panel.order:
        return result_for_order(panel, panel.order)
    search = Search(panel, seed)
    drive(search)
    return search.result()


def run(
    search: Search, time_limit: float | None = None, stop: Callable[[], bool] = lambda: False
) -> None:
    """Search with the default effort, or for `time_limit` seconds, its set-up included; in any case
    until a proof or until `stop`, which is asked between steps, says so."""
    run_in_steps(search, time_limit, stop, spent=search.set_up_seconds)
