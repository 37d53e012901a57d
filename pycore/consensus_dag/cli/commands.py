"""The commands about a panel and its strict consensus."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace

from consensus_dag.api.links import searched
from consensus_dag.cli.arguments import Command, add_effort, add_panel, given_settings, names
from consensus_dag.cli.streams import (
    dag_of,
    panel_of,
    read_documents,
    read_panel,
    report,
    warn,
    write,
)
from consensus_dag.cli.terminal import tell, watch
from consensus_dag.explain import ask as asking
from consensus_dag.explain.review import review
from consensus_dag.formats import write_panel, write_result
from consensus_dag.formats.dsl.settings import stated_in
from consensus_dag.formats.reading.sketch import Document
from consensus_dag.formats.registry import WRITABLE
from consensus_dag.model.deriving import with_dags
from consensus_dag.model.errors import errors_at
from consensus_dag.model.panel import Panel, switched_off
from consensus_dag.model.prose import counted
from consensus_dag.model.result import Result, is_dense, mean_edges
from consensus_dag.model.verify import without_bidirected
from consensus_dag.search import best_result
from consensus_dag.sharing.editing import editor_text, with_entries
from consensus_dag.sharing.link import DEFAULT_BASE, DRAWN_VIEWS, VIEWS, Work, write_link


def _best(panel: Panel, arguments: Namespace) -> Result:
    return best_result(panel, arguments.seed, lambda search: watch(search, arguments.time_limit))


def _find_flags(parser: ArgumentParser) -> None:
    add_panel(parser, WRITABLE)
    add_effort(parser)


def _find(arguments: Namespace) -> int:
    result = _best(read_panel(arguments), arguments)
    write(write_result(result, arguments.to), arguments.output)
    if is_dense(result):
        tell(
            f"note: The strict consensus has {counted(len(result.dag.arcs), 'arc')}, and the mean "
            f"input {round(mean_edges(result.panel), 1):,g}. For a graph of what most inputs "
            'believe, try "consensus-dag vote".'
        )
    return 0


def _check_flags(parser: ArgumentParser) -> None:
    parser.add_argument("candidate", metavar="CANDIDATE", help="a file with one DAG")
    add_panel(parser, ("text", "json"))


def _check(arguments: Namespace) -> int:
    *documents, own = read_documents([*arguments.files, arguments.candidate], arguments)
    # A flag such as --transpose has had its use if it applied to the candidate alone.
    panel = panel_of([*documents, Document(applied=own.applied)], arguments)
    candidate, notices = without_bidirected(dag_of(own, "The candidate"))
    warn(notices)
    with errors_at(own.source):
        found = review(panel, candidate, panel.order)
    report(str(found).split("\n"), vars(found), arguments)
    return 0 if found.valid else 1


def _convert(arguments: Namespace) -> int:
    write(write_panel(read_panel(arguments), arguments.to), arguments.output)
    return 0


def _link_flags(parser: ArgumentParser) -> None:
    add_panel(parser)
    parser.add_argument(
        "--base",
        default=DEFAULT_BASE,
        metavar="URL",
        help=f"the address of the page, or of its embed.html (default: {DEFAULT_BASE})",
    )
    parser.add_argument("--off", type=names, default=[], metavar="A,B", help="DAGs to switch off")
    parser.add_argument("--view", choices=VIEWS, default="", help="the view to open")
    parser.add_argument("--step", type=int, default=0, metavar="N", help="the step of that view")
    parser.add_argument(
        "--query",
        type=_key_and_value,
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="a choice within that view; may be repeated",
    )
    add_effort(parser)


def _key_and_value(text: str) -> tuple[str, str]:
    key, sign, value = text.partition("=")
    if not sign:
        raise ArgumentTypeError(f"{text} is not of the form KEY=VALUE")
    return key, value


def _link(arguments: Namespace) -> int:
    documents = read_documents(arguments.files, arguments)
    # The panel is joined from the files first, so that faults and notices name them.
    panel = panel_of(documents, arguments, as_drawn=True)
    if arguments.view not in DRAWN_VIEWS:
        warn(with_dags(switched_off(panel, arguments.off)).warnings[len(panel.warnings) :])
    text = editor_text(documents)
    for name, entries in given_settings(arguments).items():
        if name == "states":  # the text has the counts that the graphs state as such lines too
            entries = [entry.value for entry in stated_in(panel) if entry.name == name]
        text = with_entries(text, name, entries)
    work = Work(text, arguments.off, (), arguments.view, arguments.step, dict(arguments.query))
    work = searched(work, arguments.seed, arguments.time_limit, watch)
    written = write_link(work, arguments.base)
    write(written._replace(text=written.text + "\n"), None)
    return 0


def _ask_flags(parser: ArgumentParser) -> None:
    add_panel(parser, ("text", "json"))
    parser.add_argument("-x", type=names, required=True, metavar="A,B", help="the set X")
    parser.add_argument("-y", type=names, required=True, metavar="A,B", help="the set Y")
    parser.add_argument("--given", type=names, default=[], metavar="A,B", help="the set Z")
    add_effort(parser)


def _ask(arguments: Namespace) -> int:
    panel = read_panel(arguments)
    statement = asking.checked_statement(panel.nodes, arguments.x, arguments.y, arguments.given)
    answer = asking.ask(panel, _best(panel, arguments).dag, statement)
    report(str(answer).split("\n"), vars(answer), arguments)
    return 0


FIND = Command("find", "the strict consensus: what is safe whoever is right", _find_flags, _find)
CHECK = Command(
    "check", "whether a candidate claims only independences that all share", _check_flags, _check
)
ASK = Command(
    "ask", "whether each DAG, and the consensus, has X independent of Y given Z", _ask_flags, _ask
)
CONVERT = Command("convert", "the panel as read", lambda p: add_panel(p, WRITABLE), _convert)
LINK = Command("link", "a permalink to the page, with the text and the answer", _link_flags, _link)
