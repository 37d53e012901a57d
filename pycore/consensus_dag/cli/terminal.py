"""Standard error, progress and Ctrl-C."""

import io
import signal
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from consensus_dag.model.prose import printable
from consensus_dag.model.result import verdict
from consensus_dag.search import Search, run

REDRAW_SECONDS = 0.1
CLEAR_LINE = "\r\x1b[K"


def use_utf8() -> None:
    """Names in any script must survive a pipe, whatever the locale."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def tell(message: str) -> None:
    """One message on standard error. Control characters in names do not reach the terminal."""
    print("\n".join(map(printable, message.split("\n"))), file=sys.stderr)


def watch(search: Search, time_limit: float | None) -> None:
    """Run a search for the strict consensus, as `watching` shows it."""
    constrained = bool(search.panel.constraints)
    with watching(lambda: verdict(search.parameters, search.lower_bound, constrained)) as stop:
        run(search, time_limit, stop)


@contextmanager
def watching(state: Callable[[], str]) -> Iterator[Callable[[], bool]]:
    """Gives a function to call between the steps of a search. It shows the `state` in a progress
    line on a terminal, and tells whether Ctrl-C has asked to end early."""
    started = drawn = time.monotonic()
    on_terminal = sys.stderr.isatty()
    interrupts: list[int] = []

    def between_steps() -> bool:
        nonlocal drawn
        if on_terminal and (now := time.monotonic()) - drawn >= REDRAW_SECONDS:
            drawn = now
            line = f"{CLEAR_LINE}{now - started:.1f} s: {state()}"
            print(line, end="", file=sys.stderr, flush=True)
        return bool(interrupts)

    previous = signal.signal(signal.SIGINT, lambda number, _: interrupts.append(number))
    try:
        yield between_steps
    finally:
        signal.signal(signal.SIGINT, previous)
        if drawn > started:
            print(CLEAR_LINE, end="", file=sys.stderr, flush=True)
    if interrupts:
        tell("Interrupted. This is the best result so far.")
