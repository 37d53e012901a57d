"""What each command does. Each returns the exit status."""

import sys
from argparse import Namespace
from collections.abc import Callable, Sequence
from pathlib import Path

from consensus_dag.api.files import limited_read, read_file
from consensus_dag.api.graphs import the_dag
from consensus_dag.cli.terminal import tell, watch
from consensus_dag.formats import assemble, read_document, write_panel, write_result
from consensus_dag.formats.assemble import errors_at
from consensus_dag.formats.sketch import Document, ReadOptions
from consensus_dag.formats.writing import Written
from consensus_dag.model.dag import parameters
from consensus_dag.model.errors import InputError
from consensus_dag.model.panel import Panel
from consensus_dag.model.prose import counted
from consensus_dag.model.result import Result
from consensus_dag.model.verify import as_candidate, find_denial
from consensus_dag.search import Search, result_for_order


def find(arguments: Namespace) -> int:
    result = _best(_read(arguments.files, arguments), arguments)
    return _write(write_result(result, arguments.to), arguments.output)


def mdi(arguments: Namespace) -> int:
    panel = _read(arguments.files, arguments)
    with errors_at(arguments.files[0]):
        the_dag(panel, "The input of map")
    if not panel.order:
        raise InputError('map needs an order. Give --order A,B,C or an "order:" line.')
    result = result_for_order(panel, panel.order)
    return _write(write_result(result, arguments.to), arguments.output)


def check(arguments: Namespace) -> int:
    panel = _read(arguments.files, arguments)
    with errors_at(arguments.candidate):
        drawn = the_dag(_read([arguments.candidate], arguments), "The candidate")
        candidate = as_candidate(drawn, panel)
    if denial := find_denial(candidate, panel.dags):
        print(f"No. {denial}")
        return 1
    cost = counted(parameters(candidate, panel.states), "parameter")
    print(f"Yes. The candidate claims only independences that all inputs share. It has {cost}.")
    return 0


def convert(arguments: Namespace) -> int:
    return _write(write_panel(_read(arguments.files, arguments), arguments.to), arguments.output)


COMMANDS: dict[str, Callable[[Namespace], int]] = {
    "find": find,
    "map": mdi,
    "check": check,
    "convert": convert,
}


def _best(panel: Panel, arguments: Namespace) -> Result:
    if panel.order:
        return result_for_order(panel, panel.order)
    search = Search(panel, arguments.seed)
    watch(search, arguments.time_limit)
    return search.result()


def _read(paths: Sequence[str], arguments: Namespace) -> Panel:
    """The panel in the files. If some cannot be read, the error names each of them."""
    options = ReadOptions(arguments.transpose, arguments.names)
    documents: list[Document] = []
    faults: list[str] = []
    for path in paths:
        try:
            if path == "-":
                content = limited_read(sys.stdin.buffer)
                documents.append(
                    read_document(content, "<stdin>", arguments.source_format, options)
                )
            else:
                documents.append(read_file(path, arguments.source_format, options))
        except InputError as error:
            faults.append(str(error))
    if faults:
        raise InputError("\n".join(faults))
    panel = assemble(documents, getattr(arguments, "order", None))
    for warning in panel.warnings:
        tell(f"warning: {warning}")
    return panel


def _write(written: Written, path: str | None) -> int:
    for warning in written.warnings:
        tell(f"warning: {warning}")
    if path is None or path == "-":
        print(written.text, end="", flush=True)
        return 0
    try:
        Path(path).write_text(written.text, encoding="utf-8", newline="\n")
    except OSError as error:
        raise InputError(f"This file cannot be written: {error.strerror}.", source=path) from None
    return 0
