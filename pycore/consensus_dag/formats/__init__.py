"""Bytes → text → document → panel, and a panel or a result → text."""

import unicodedata

from consensus_dag.formats.dsl import writer as dsl
from consensus_dag.formats.json_files import panel_json
from consensus_dag.formats.reading.assemble import assemble, assemble_as_drawn
from consensus_dag.formats.reading.decode import code_page_notice, decoded
from consensus_dag.formats.reading.detect import binary_format, container_of, detect
from consensus_dag.formats.reading.foreign import refuse_foreign
from consensus_dag.formats.reading.sketch import Document, ReadOptions
from consensus_dag.formats.registry import READABLE, reader, writer
from consensus_dag.formats.writing import Written, panel_of_answer
from consensus_dag.model.errors import InputError, errors_at
from consensus_dag.model.limits import MAX_FILE_BYTES
from consensus_dag.model.panel import Panel
from consensus_dag.model.result import Result, is_complete, verdict_of

__all__ = ["assemble", "assemble_as_drawn", "read_document", "write_panel", "write_result"]


def read_document(
    content: bytes | str,
    source: str | None = None,
    format: str | None = None,
    options: ReadOptions | None = None,
) -> Document:
    """One file, or one pasted text. `source` is its name, for messages and for unnamed DAGs."""
    options = options or ReadOptions()
    with errors_at(source):
        if len(content) <= MAX_FILE_BYTES and (binary := binary_format(content)):
            document = reader(binary)(content, options)
            document.format = binary
        else:
            document = _read_text(content, source, format, options)
        if not (document.sketches or document.settings):
            raise InputError("There is no DAG here. Write at least one arc, such as A -> B.")
    document.source = source
    document.offered = options.given
    return document


def _read_text(
    content: bytes | str, source: str | None, format: str | None, options: ReadOptions
) -> Document:
    text, guessed = decoded(content)
    if not text.strip():
        raise InputError("The input is empty. Write at least one arc, such as A -> B.")
    # Readers compare ids, which must match however their accents are encoded.
    text = unicodedata.normalize("NFC", text)
    name = format or detect(text, source)
    if name in READABLE and READABLE[name].signs.magic:
        raise InputError(f"This is text, not a file of the format {name}. Leave out --from.")
    if READABLE.get(name) and READABLE[name].unwrapper:
        document = _read_container(name, text, None, options)
    elif format in READABLE and format != "text" and (container := container_of(text)):
        document = _read_container(name := container, text, format, options)
    else:
        if name in ("text", "edges", "matrix") and not format:
            refuse_foreign(text)
        document = reader(name)(text, options)
    names = (node for sketch in document.sketches for node in sketch.nodes)
    if guessed and (notice := code_page_notice(names)):
        document.notice("code-page", notice)
    document.text, document.format = text, name
    return document


def _read_container(name: str, text: str, format: str | None, options: ReadOptions) -> Document:
    from consensus_dag.formats.containers.pieces import read_container  # not on the usual path

    return read_container(name, text, format, options)


def write_panel(panel: Panel, format: str = "text") -> Written:
    return writer(format)(panel)


def write_result(result: Result, format: str = "text") -> Written:
    """The whole result as JSON; in any other format, its one DAG."""
    if format == "json":
        return Written(panel_json.write_result(result))
    alone = panel_of_answer(result.dag, result.panel, format)
    if format != "text":
        return write_panel(alone, format)
    written = dsl.write(alone, keep_order=False)
    notes = [verdict_of(result), dsl.order_line(result.order)]
    if is_complete(result.dag):
        notes.insert(1, "This is the complete DAG: it claims no independence at all.")
    return written._replace(text="".join(f"# {note}\n" for note in notes) + written.text)
