"""The command's flags."""

import math
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Collection

from consensus_dag.formats.dsl.parser import parse_names
from consensus_dag.formats.registry import READABLE, WRITABLE
from consensus_dag.model.errors import InputError
from consensus_dag.paper.optima import MAX_OPTIMA_NODES, MOST_OPTIMA
from consensus_dag.paper.runs import METHODS
from consensus_dag.sharing.link import DEFAULT_BASE, VIEWS


def make_parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog="consensus-dag",
        description="Find the DAG with the fewest parameters that claims only the independences "
        "that several DAGs share.",
        epilog="Exit status: 0 done, 1 check says no, 2 bad input or usage.",
        allow_abbrev=False,
    )
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, purpose: str) -> ArgumentParser:
        return commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)

    find = command("find", "the consensus of all DAGs in the files")
    _add_order(find, "use this order, and do not search")
    _add_effort(find)

    mdi = command("map", "one DAG's minimal I-map (MDI map) for an order")
    _add_order(mdi, 'the order; by default, that of an "order:" line')
    mdi.add_argument(
        "--method",
        choices=METHODS,
        default="boundary",
        metavar="NAME",
        help=f"{', '.join(METHODS)} (default: boundary); all give the same map",
    )
    mdi.add_argument("--steps", action="store_true", help="show each step too (text or json)")
    mdi.add_argument(
        "--sinks",
        type=_names,
        metavar="A,B,C",
        help="run the original, faulty Construct β, which takes these sinks in turn",
    )

    check = command("check", "whether a candidate claims only independences that all DAGs share")
    check.add_argument("candidate", metavar="CANDIDATE", help="a file with one DAG")

    convert = command("convert", "the panel as read")

    link = command("link", "a permalink to the page, with the text and the order found")
    link.add_argument(
        "--base",
        default=DEFAULT_BASE,
        metavar="URL",
        help=f"the address of the page, or of its embed.html (default: {DEFAULT_BASE})",
    )
    link.add_argument("--off", type=_names, default=[], metavar="A,B", help="DAGs to switch off")
    link.add_argument("--view", choices=VIEWS, default="", help="the view to open")
    link.add_argument("--step", type=int, default=0, metavar="N", help="the step of that view")
    link.add_argument(
        "--query",
        type=_setting,
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="a setting of that view; may be repeated",
    )
    _add_order(link, "pin this order, and do not search")
    _add_effort(link)

    ask = command("ask", "whether each DAG, and the consensus, has X independent of Y given Z")
    ask.add_argument("-x", type=_names, required=True, metavar="A,B", help="the set X")
    ask.add_argument("-y", type=_names, required=True, metavar="A,B", help="the set Y")
    ask.add_argument("--given", type=_names, default=[], metavar="A,B", help="the set Z")
    _add_order(ask, "ask the consensus for this order, and do not search")
    _add_effort(ask)

    optima = command("optima", f"all non-equivalent optima, up to {MAX_OPTIMA_NODES} variables")
    optima.add_argument(
        "--most", type=int, default=MOST_OPTIMA, metavar="N", help=f"default: {MOST_OPTIMA}"
    )

    g2h = command("g2h", "the arc additions and covered reversals that turn G into its I-map H")
    g2h.add_argument("g", metavar="G", help="a file with one DAG")
    g2h.add_argument("h", metavar="H", help="a file with one DAG")

    reduce = command("reduce", "a feedback arc set problem as a panel of three DAGs")
    reduce.add_argument("graph", metavar="GRAPH", help="a file with one graph, cycles allowed")
    reduce.add_argument(
        "--consensus", metavar="FILE", help="read the feedback arc set back from this consensus"
    )

    for reader in (find, mdi, check, convert, link, ask, optima):
        reader.add_argument("files", nargs="+", metavar="FILE", help="- is standard input")
    for writer in (find, mdi, convert, reduce):
        _add_output(writer, WRITABLE)
    for reporter in (check, ask, optima, g2h):
        _add_output(reporter, ("text", "json"))
    for each in commands.choices.values():
        _add_input(each)
    return parser


def _add_input(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--from",
        dest="source_format",
        choices=READABLE,
        metavar="FORMAT",
        help=f"by default told from the content: {', '.join(READABLE)}",
    )
    parser.add_argument(
        "--transpose", action="store_true", help="read matrices as column -> row, not row -> column"
    )
    parser.add_argument(
        "--names", type=_names, metavar="A,B,C", help="the variables of matrices that name none"
    )


def _add_output(parser: ArgumentParser, formats: Collection[str]) -> None:
    parser.add_argument(
        "--to",
        choices=formats,
        default="text",
        metavar="FORMAT",
        help=f"{', '.join(formats)} (default: text)",
    )
    parser.add_argument("-o", "--output", metavar="FILE", help="write here, not to standard output")


def _add_order(parser: ArgumentParser, purpose: str) -> None:
    parser.add_argument("--order", type=_names, metavar="A,B,C", help=purpose)


def _add_effort(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--time-limit",
        type=_seconds,
        metavar="SECONDS",
        help="search this long, or until a proof (default: a fixed amount of work)",
    )
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="default: 0")


def _names(text: str) -> list[str]:
    try:
        return parse_names(text)
    except InputError as error:
        raise ArgumentTypeError(error.cause) from None


def _setting(text: str) -> tuple[str, str]:
    key, sign, value = text.partition("=")
    if not sign:
        raise ArgumentTypeError(f"{text} is not of the form KEY=VALUE")
    return key, value


def _seconds(text: str) -> float:
    try:
        seconds = float(text)
    except ValueError:
        seconds = math.nan
    if not seconds >= 0:
        raise ArgumentTypeError(f"{text} is not a number of seconds")
    return seconds
