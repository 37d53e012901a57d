"""Reading a piece of a file, such as a string of a script or a cell of a notebook."""

import re
from collections.abc import Callable, Iterator
from typing import Any

from consensus_dag.formats.reading.sketch import Document, Line
from consensus_dag.model.errors import InputError


class NoGraphError(InputError):
    """The text has no fault, but no graph either. Another piece of the same file may have one."""


def read_excerpt(read: Callable[[], Document], file_line: Callable[[int], int]) -> Document:
    """What `read` returns or raises, with each line of the excerpt changed to that of the file."""

    def moved(line: Line) -> Line:
        return line and file_line(line)

    try:
        document = read()
    except InputError as error:
        error.line = file_line(error.line or 1)
        raise
    for sketch in document.sketches:
        sketch.line = file_line(sketch.line or 1)
        tables: list[dict[Any, Line]] = [sketch.nodes, *sketch.edges_by_mark().values()]
        for lines in tables:
            lines.update({key: moved(line) for key, line in lines.items()})
    document.settings = [entry._replace(line=moved(entry.line)) for entry in document.settings]
    document.notices = [notice.at(None, moved(notice.line)) for notice in document.notices]
    return document


def add_excerpt(document: Document, excerpt: Document) -> None:
    for sketch in excerpt.sketches:
        document.new_sketch(line=sketch.line)  # which checks the limits
        document.sketches[-1] = sketch
    document.settings += excerpt.settings
    document.nodes += excerpt.nodes
    document.notices += excerpt.notices
    document.applied |= excerpt.applied


def with_plain_spaces(text: str) -> str:
    """Code that is copied from a web page or a mail has no-break spaces."""
    return text.replace("\xa0", " ")


def filled_lines(text: str, comment: str = "#") -> Iterator[tuple[int, str]]:
    """The lines that are not blank and start no comment, each with its number.

    >>> list(filled_lines("a\\n\\n # b\\n c"))
    [(1, 'a'), (4, ' c')]
    """
    number, counted_to = 1, 0
    for line in re.finditer(rf"(?m)^[^\S\n]*+[^\s{comment}][^\n]*+", text):
        number += text.count("\n", counted_to, counted_to := line.start())
        yield number, line[0]
