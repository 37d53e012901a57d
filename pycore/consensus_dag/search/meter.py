"""Effort, counted in work and not in seconds, so that every machine gives the same answer."""

from collections.abc import Generator
from typing import TypeVar

T = TypeVar("T")
Task = Generator[None, None, T]  # yields wherever it may be paused, and returns a T

STEP = 3_000  # work between pauses: short enough for the page to stay responsive


class Meter:
    """A unit of `work` is about a microsecond natively. A task yields when a pause `is_due`."""

    def __init__(self) -> None:
        self.work = 0
        self._next_pause = STEP

    def is_due(self) -> bool:
        if self.work < self._next_pause:
            return False
        self._next_pause = self.work + STEP
        return True


def finish(task: Task[T]) -> T:
    """Run a task without pauses."""
    while True:
        try:
            next(task)
        except StopIteration as end:
            result: T = end.value
            return result
