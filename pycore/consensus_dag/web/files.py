"""Files and pasted graphs become blocks in the editor's text."""

import base64
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from consensus_dag.formats import read_document
from consensus_dag.formats.dsl.parser import parse_names
from consensus_dag.formats.reading.decode import decode
from consensus_dag.formats.reading.detect import detect
from consensus_dag.formats.reading.sketch import Document, ReadOptions
from consensus_dag.model.errors import InputError
from consensus_dag.model.notices import merged
from consensus_dag.sharing.editing import as_blocks, as_dsl, joined
from consensus_dag.web.replies import notices
from consensus_dag.web.session import Job, Session


def files(
    session: Session,
    text: str,
    contents: Sequence[tuple[str, str]],
    transpose: bool = False,
    names: str = "",
    labels: bool = False,
) -> Job:
    """`text` with a block for each file, given by name and in base64. A bad file is only named."""
    given = [(source, base64.b64decode(content)) for source, content in contents]
    listed = parse_names(names) or None
    if lists := [file for file in given if _names_in(*file)]:
        others = [file for file in given if file != lists[0]]
        if _read(others, ReadOptions()).has_matrix:
            given, listed = others, listed or _names_in(*lists[0])
    opened, problems, has_matrix = _read(given, ReadOptions(transpose, listed, labels))
    blocks = as_blocks(opened)
    yield {
        "text": joined([_in_blocks(text), *blocks]) if blocks else None,
        "problems": problems,
        "notices": notices(merged(n.at(d.source, None) for d in opened for n in d.notices)),
        "matrix": has_matrix,
    }


class _Batch(NamedTuple):
    opened: list[Document]
    problems: list[str]
    has_matrix: bool  # even a refused one, which other names or a transposition may cure


def _read(given: Sequence[tuple[str, bytes]], options: ReadOptions) -> _Batch:
    opened, problems, has_matrix = [], [], False
    for source, content in given:
        try:
            opened.append(read_document(content, source, None, options))
            has_matrix |= is_matrix(opened[-1])
        except InputError as error:
            problems.append(str(error))
            has_matrix |= _format(source, content) == "matrix"
    return _Batch(opened, problems, has_matrix)


def is_matrix(document: Document) -> bool:
    """Whether it is an adjacency matrix or holds one, as a workbook or a notebook may."""
    return document.format == "matrix" or "transpose" in document.applied


def _format(source: str, content: bytes) -> str | None:
    with suppress(InputError):
        return detect(decode(content), source)
    return None


def _names_in(source: str, content: bytes) -> list[str] | None:
    """The lines of a file that only lists names, as often comes with matrices that have none."""
    if _format(source, content) != "text":
        return None
    text = decode(content)
    return None if set(text) & set("<>{}:#") else [n for n in map(str.strip, text.split("\n")) if n]


def _in_blocks(text: str) -> str:
    """The editor's text, fit to stand beside more blocks. Faulty text stays as it is."""
    with suppress(InputError):
        return as_dsl(read_document(text))
    return text


def paste(session: Session, text: str, rest: str, pasted: str) -> Job:
    """Whether `pasted` is a graph of its own that cannot simply join the `rest` to make `text`."""
    whole, own, before = map(_graph_format, (text, pasted, rest))
    if own in ("text", "dot"):
        apart = before is not None and whole not in ("text", "dot")
    else:
        continues = whole == own and before in (own, None)  # as more rows of a table do
        apart = own is not None and bool(rest.strip()) and not continues
    yield {"apart": apart}


def _graph_format(text: str) -> str | None:
    """The format of a text that can be read and has edges."""
    with suppress(InputError):
        document = read_document(text)
        if any(s.arcs or s.undirected or s.bidirected for s in document.sketches):
            return document.format
    return None
