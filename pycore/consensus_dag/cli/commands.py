"""The commands about a panel and its consensus. Each returns the exit status."""

from argparse import Namespace

from consensus_dag.api.links import searched
from consensus_dag.cli.streams import (
    panel_of,
    read_dag,
    read_documents,
    read_panel,
    report,
    source_name,
    write,
)
from consensus_dag.cli.terminal import watch
from consensus_dag.explain import ask as asking
from consensus_dag.explain.review import review
from consensus_dag.formats import write_panel, write_result
from consensus_dag.formats.reading.assemble import errors_at
from consensus_dag.model.panel import Panel
from consensus_dag.model.result import Result
from consensus_dag.search import best_result
from consensus_dag.sharing.editing import editor_text, with_order
from consensus_dag.sharing.link import Work, write_link


def find(arguments: Namespace) -> int:
    write(write_result(_best(read_panel(arguments), arguments), arguments.to), arguments.output)
    return 0


def check(arguments: Namespace) -> int:
    panel = read_panel(arguments)
    candidate = read_dag(arguments.candidate, arguments, "The candidate")
    with errors_at(source_name(arguments.candidate)):
        found = review(panel, candidate, panel.order)
    report(str(found).split("\n"), vars(found), arguments)
    return 0 if found.valid else 1


def convert(arguments: Namespace) -> int:
    write(write_panel(read_panel(arguments), arguments.to), arguments.output)
    return 0


def link(arguments: Namespace) -> int:
    documents = read_documents(arguments.files, arguments)
    panel_of(documents, arguments)  # so that faults and notices name the files
    text = editor_text(documents)
    if arguments.order:
        text = with_order(text, arguments.order)
    work = Work(text, arguments.off, (), arguments.view, arguments.step, dict(arguments.query))
    work = searched(work, arguments.seed, lambda search: watch(search, arguments.time_limit))
    written = write_link(work, arguments.base)
    write(written._replace(text=written.text + "\n"), None)
    return 0


def ask(arguments: Namespace) -> int:
    panel = read_panel(arguments)
    statement = asking.checked_statement(panel.nodes, arguments.x, arguments.y, arguments.given)
    answer = asking.ask(panel, _best(panel, arguments).dag, statement)
    report(str(answer).split("\n"), vars(answer), arguments)
    return 0


def _best(panel: Panel, arguments: Namespace) -> Result:
    return best_result(panel, arguments.seed, lambda search: watch(search, arguments.time_limit))
