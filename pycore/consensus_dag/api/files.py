"""Panels from files and texts, and back to text."""

import os
import warnings
from collections.abc import Sequence
from typing import BinaryIO

from consensus_dag import formats
from consensus_dag.formats.dsl.settings import Given, given_by
from consensus_dag.formats.reading.settling import with_given
from consensus_dag.formats.reading.sketch import Document, ReadOptions
from consensus_dag.formats.writing import Written
from consensus_dag.model.errors import InputError
from consensus_dag.model.limits import MAX_FILE_BYTES
from consensus_dag.model.panel import Panel

FilePath = str | os.PathLike[str]


def read_panel(
    *paths: FilePath,
    format: str | None = None,
    transpose: bool = False,
    names: Sequence[str] | None = None,
    labels: bool = False,
    **settings: object,
) -> Panel:
    """All DAGs in these files. Each file's format is told from its content, unless given.

    `transpose` and `names` apply to adjacency matrices. With `labels`, nodes go by their labels
    and not their ids. Other keywords are settings, and replace the files' lines for them.
    """
    options = ReadOptions(transpose, names, labels)
    return assemble_with([read_file(path, format, options) for path in paths], given_by(settings))


def parse_panel(
    *texts: str | bytes,
    format: str | None = None,
    transpose: bool = False,
    names: Sequence[str] | None = None,
    labels: bool = False,
    **settings: object,
) -> Panel:
    """As `read_panel`, for contents that are at hand."""
    options = ReadOptions(transpose, names, labels)
    documents = [formats.read_document(text, None, format, options) for text in texts]
    return assemble_with(documents, given_by(settings))


def assemble_with(documents: Sequence[Document], given: Given, as_drawn: bool = False) -> Panel:
    """The panel, with the settings of keywords. Each replaces all lines of its name, but `states`
    only the counts of the variables that it names."""
    if counts := dict(given.get("states", ())):
        documents = [
            each.without_settings(lambda entry: entry.name == "states" and entry.value[0] in counts)
            for each in documents
        ]
        documents += with_given([], {"states": given["states"]})
    others = {name: entries for name, entries in given.items() if name != "states"}
    return (formats.assemble_as_drawn if as_drawn else formats.assemble)(documents, others)


def write_panel(panel: Panel, format: str = "text") -> str:
    """The panel in a format. What the format changes or loses is told by `warnings.warn`."""
    return text_of(formats.write_panel(panel, format))


def text_of(written: Written) -> str:
    for warning in written.warnings:
        warnings.warn(warning, stacklevel=3)
    return written.text


def read_file(
    path: FilePath, format: str | None = None, options: ReadOptions | None = None
) -> Document:
    source = os.fspath(path)
    try:
        with open(path, "rb") as file:
            content = limited_read(file)
    except FileNotFoundError:
        raise InputError("There is no such file. Check the path.", source=source) from None
    except OSError as error:
        raise InputError(f"This file cannot be read: {error.strerror}.", source=source) from None
    return formats.read_document(content, source, format, options)


def limited_read(file: BinaryIO) -> bytes:
    """Enough of a file to hold all of it, or to show that it is past the limit."""
    return file.read(MAX_FILE_BYTES + 1)
