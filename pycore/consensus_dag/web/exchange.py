"""What goes into the editor and out of the page: files, pasted text, exports and links."""

import base64
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from consensus_dag.formats import read_document, write_panel, write_result
from consensus_dag.formats.dsl.parser import parse_names
from consensus_dag.formats.reading.decode import decode
from consensus_dag.formats.reading.detect import detect
from consensus_dag.formats.reading.sketch import Document, ReadOptions
from consensus_dag.model.drawing import drawing_of
from consensus_dag.model.errors import InputError
from consensus_dag.model.notices import merged
from consensus_dag.model.panel import Panel
from consensus_dag.model.settings import Settings
from consensus_dag.sharing.editing import as_blocks, as_dsl, joined, with_remedy, with_setting
from consensus_dag.sharing.link import Work, write_link
from consensus_dag.web.replies import exported, notices
from consensus_dag.web.session import Job, Session


def settings(session: Session, text: str, values: Mapping[str, object]) -> Job:
    """The text with the lines of these settings replaced, or for None removed."""
    for name, value in values.items():
        text = with_setting(text, name, value)
    yield {"text": text}


def remedies(session: Session, text: str, remedies: Sequence[tuple[str, object]]) -> Job:
    for name, value in remedies:
        text = with_remedy(text, name, value)
    yield {"text": text}


def files(
    session: Session,
    text: str,
    contents: Sequence[tuple[str, str]],
    transpose: bool = False,
    names: str = "",
) -> Job:
    """`text` with a block for each file, given by name and in base64. A bad file is only named."""
    given = [(source, base64.b64decode(content)) for source, content in contents]
    has_matrix = any(_format(source, content) == "matrix" for source, content in given)
    listed = parse_names(names) or None
    if has_matrix and (lists := [file for file in given if _names_in(*file)]):
        listed = listed or _names_in(*lists[0])
        given.remove(lists[0])

    opened: list[Document] = []
    problems = []
    for source, content in given:
        try:
            document = read_document(content, source, None, ReadOptions(transpose, listed))
            opened.append(document)
        except InputError as error:
            problems.append(str(error))
    blocks = as_blocks(opened)
    yield {
        "text": joined([_in_blocks(text), *blocks]) if blocks else None,
        "problems": problems,
        "notices": notices(merged(n.at(d.source, None) for d in opened for n in d.notices)),
        "matrix": has_matrix,
    }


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
    whole, own = _graph_format(text), _graph_format(pasted)
    if own in ("text", "dot"):
        apart = _graph_format(rest) is not None and whole not in ("text", "dot")
    else:
        apart = own is not None and bool(rest.strip()) and whole != own  # or more rows of a table
    yield {"apart": apart}


def _graph_format(text: str) -> str | None:
    """The format of a text that can be read and has edges."""
    with suppress(InputError):
        document = read_document(text)
        if any(s.arcs or s.undirected or s.bidirected for s in document.sketches):
            return document.format
    return None


def export(session: Session, subject: str, name: str, format: str) -> Job:
    """`subject` is `consensus`, `panel`, or the `input` or `map` of the input with this `name`."""
    panel = session.panel
    if subject == "consensus":
        written = write_result(session.result, format)
    elif subject == "panel":
        written = write_panel(panel, format)
    else:
        index = panel.names.index(name)
        drawing = (
            drawing_of(session.result.maps[index]) if subject == "map" else panel.drawings[index]
        )
        reading = Settings(loops=panel.settings.loops if subject == "input" else "refuse")
        one = Panel(panel.nodes, panel.states, settings=reading, drawings=(drawing,))
        written = write_panel(one, format)
    yield exported(written, format)


def link(session: Session, work: Mapping[str, Any], base: str) -> Job:
    written = write_link(Work(**work), base)
    yield {"link": written.text, "warnings": written.warnings}
