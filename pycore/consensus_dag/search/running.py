"""A search run to its end."""

import time
from collections.abc import Callable

from consensus_dag.model.errors import InputError
from consensus_dag.model.panel import Panel
from consensus_dag.model.result import Result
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
    if time_limit is not None and not time_limit >= 0:
        raise InputError(f"The time limit must be a number of seconds, not {time_limit}.")
    started = time.monotonic() - search.set_up_seconds
    while not search.optimal and not stop():
        if time_limit is None:
            if search.finished:
                return
        elif time.monotonic() - started >= time_limit:
            return
        search.step()
