"""The errors that bad input raises. Each gives the place, the cause and, if it can, the cure."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager


class InputError(ValueError):
    """Input that cannot be used. `str(error)` is the whole message, place included."""

    remedy: tuple[str, object] | None = None  # the name and value of a setting that would cure it

    def __init__(self, cause: str, *, source: str | None = None, line: int | None = None) -> None:
        super().__init__(cause)
        self.cause = cause
        self.source = source
        self.line = line

    def __str__(self) -> str:
        return located(self.cause, self.source, self.line)


class CycleError(InputError):
    """Arcs that go round. `cycle` lists the nodes, with the first one again at the end."""

    def __init__(self, cause: str, cycle: Sequence[str] = ()) -> None:
        super().__init__(cause)
        self.cycle = tuple(cycle)


@contextmanager
def errors_at(source: str | None, line: int | None = None) -> Iterator[None]:
    """Give this place to each error that does not know its own."""
    try:
        yield
    except InputError as error:
        error.source = error.source or source
        error.line = error.line or line
        raise


def place(source: str | None, line: int | None) -> str:
    """`views.dag:7`, `views.dag`, `line 7` or nothing, by what is known."""
    if line is None:
        return source or ""
    return f"{source}:{line}" if source else f"line {line}"


def located(message: str, source: str | None, line: int | None) -> str:
    where = place(source, line)
    return f"{where}: {message}" if where else message
