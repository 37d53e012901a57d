"""A search run to its end."""

import time
from collections.abc import Callable

from consensus_dag.model.errors import InputError
from consensus_dag.search.solver import Search


def run(
    search: Search, time_limit: float | None = None, stop: Callable[[], bool] = lambda: False
) -> None:
    """Search with the default effort, or for `time_limit` seconds; in any case until a proof or
    until `stop`, which is asked between steps, says so."""
    if time_limit is not None and not time_limit >= 0:
        raise InputError(f"The time limit must be a number of seconds, not {time_limit}.")
    started = time.monotonic()
    while not search.optimal and not stop():
        if time_limit is None:
            if search.finished:
                return
        elif time.monotonic() - started >= time_limit:
            return
        search.step()
