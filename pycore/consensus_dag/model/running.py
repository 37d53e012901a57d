"""The loop that runs a search in short steps, be it for the strict consensus or for the vote."""

import time
from collections.abc import Callable
from typing import Protocol

from consensus_dag.model.errors import InputError


class Stepwise(Protocol):
    """A search that is `finished` once it is `optimal`, or has spent its default effort."""

    @property
    def optimal(self) -> bool: ...

    @property
    def finished(self) -> bool: ...

    def step(self) -> None: ...


def run_in_steps(
    search: Stepwise,
    time_limit: float | None,
    stop: Callable[[], bool],
    spent: float = 0,
    may_time_out: Callable[[], bool] = lambda: True,
) -> None:
    """Search with the default effort, or for `time_limit` seconds, of which some may be `spent`
    already; in any case until a proof or until `stop`, which is asked between steps, says so."""
    if time_limit is not None and not time_limit >= 0:
        raise InputError(f"The time limit must be a number of seconds, not {time_limit}.")
    started = time.monotonic() - spent
    while not search.optimal and not stop():
        if time_limit is None:
            if search.finished:
                return
        elif may_time_out() and time.monotonic() - started >= time_limit:
            return
        search.step()
