"""What the commands read and write: files, or standard input and output."""

import json
import sys
from argparse import Namespace
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from consensus_dag.api.files import limited_read, read_file
from consensus_dag.api.graphs import the_dag
from consensus_dag.cli.arguments import given_settings
from consensus_dag.cli.terminal import tell
from consensus_dag.formats import assemble, assemble_as_drawn, read_document
from consensus_dag.formats.json_files.panel_json import VERSION
from consensus_dag.formats.reading.sketch import Document, ReadOptions
from consensus_dag.formats.writing import Written
from consensus_dag.model.dag import Dag
from consensus_dag.model.errors import InputError, errors_at
from consensus_dag.model.panel import Panel
from consensus_dag.model.prose import printable


def source_name(path: str) -> str:
    return "<stdin>" if path == "-" else path


def read_documents(paths: Sequence[str], arguments: Namespace) -> list[Document]:
    """If some files cannot be read, the error names each of them."""
    options, format = (
        ReadOptions(arguments.transpose, arguments.names, arguments.labels),
        arguments.source_format,
    )
    documents: list[Document] = []
    faults: list[str] = []
    for path in paths:
        try:
            if path == "-":
                content = limited_read(sys.stdin.buffer)
                documents.append(read_document(content, source_name(path), format, options))
            else:
                documents.append(read_file(path, format, options))
        except InputError as error:
            faults.append(str(error))
    if faults:
        raise InputError("\n".join(faults))
    return documents


def panel_of(documents: Sequence[Document], arguments: Namespace, as_drawn: bool = False) -> Panel:
    """With the settings of the flags. Taken `as_drawn`, a graph may have cycles."""
    panel = (assemble_as_drawn if as_drawn else assemble)(documents, given_settings(arguments))
    warn(panel.warnings)
    return panel


def read_panel(arguments: Namespace, as_drawn: bool = False) -> Panel:
    return panel_of(read_documents(arguments.files, arguments), arguments, as_drawn)


def dag_of(document: Document, subject: str) -> Dag:
    """The one DAG of a file that stands beside the panel. The flags' settings are not for it."""
    with errors_at(document.source):
        panel = assemble([replace(document, offered=set())])
        warn(panel.warnings)
        return the_dag(panel, subject)


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        tell(f"warning: {warning}")


def write(written: Written, path: str | None) -> None:
    warn(written.warnings)
    if path is None or path == "-":
        print(written.text, end="", flush=True)
        return
    try:
        Path(path).write_text(written.text, encoding="utf-8", newline="\n")
    except OSError as error:
        raise InputError(f"This file cannot be written: {error.strerror}.", source=path) from None


def report(lines: Iterable[str], fields: Mapping[str, object], arguments: Namespace) -> None:
    """An answer that is no DAG: the lines, or with `--to json` the fields."""
    write(Written(as_json(fields) if arguments.to == "json" else as_text(lines)), arguments.output)


def as_text(lines: Iterable[str], prefix: str = "") -> str:
    """Control characters in names can neither reach the terminal nor end a comment."""
    return "".join(f"{prefix}{printable(line)}".rstrip() + "\n" for line in lines)


def as_json(fields: Mapping[str, object]) -> str:
    """Data classes among the fields become objects."""
    with long_integers():
        return json.dumps({"version": VERSION, **fields}, ensure_ascii=False, default=vars) + "\n"


@contextmanager
def long_integers() -> Iterator[None]:
    """Let `json` write counts of any length."""
    cap = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    try:
        yield
    finally:
        sys.set_int_max_str_digits(cap)
