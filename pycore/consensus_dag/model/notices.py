"""Notices: what the user should know about how the input was read, though it is no error."""

from collections.abc import Iterable, Mapping
from typing import Any, Self

from consensus_dag.model.errors import located
from consensus_dag.model.prose import listed

MOST_SOURCES = 3  # that a notice for many files names


class Notice(str):
    """A sentence with its place. It is a string, since that is what `Panel.warnings` holds.

    Code goes by `kind` and `data`, and never by the wording. `message` is the sentence without
    the place, which may hold the user's folder and so must stay out of what gets shared. If a
    setting would deal with the notice, `data["remedy"]` is that setting's name and value.

    >>> Notice("title", "Skipped as a title.", source="a.csv", line=1)
    'a.csv:1: Skipped as a title.'
    """

    kind: str
    message: str
    source: str | None
    line: int | None
    data: Mapping[str, Any]

    def __new__(
        cls,
        kind: str,
        message: str,
        source: str | None = None,
        line: int | None = None,
        data: Mapping[str, Any] | None = None,
    ) -> Self:
        notice = super().__new__(cls, located(message, source, line))
        notice.kind, notice.message, notice.data = kind, message, data or {}
        notice.source, notice.line = source, line
        return notice

    def __reduce__(self) -> tuple[Any, ...]:
        return Notice, (self.kind, self.message, self.source, self.line, self.data)

    def at(self, source: str | None, line: int | None) -> "Notice":
        """The same notice for another place."""
        return Notice(self.kind, self.message, source, line, self.data)


def as_notice(warning: str) -> Notice:
    """Callers may build a panel with plain strings as its warnings."""
    return warning if isinstance(warning, Notice) else Notice("other", warning)


def merged(notices: Iterable[Notice]) -> list[Notice]:
    """Each notice once. One that several files have names those files, and no line.

    >>> merged(Notice("matrix", "Read by rows.", f"{n}.csv") for n in range(30))
    ['0.csv, 1.csv, 2.csv and 27 more: Read by rows.']
    """
    alike: dict[tuple[str, str], list[Notice]] = {}
    for notice in notices:
        alike.setdefault((notice.kind, notice.message), []).append(notice)
    kept = []
    for first, *others in alike.values():
        sources = dict.fromkeys(notice.source for notice in (first, *others) if notice.source)
        kept.append(first.at(listed(sources, MOST_SOURCES), None) if len(sources) > 1 else first)
    return kept
