"""The command `compare`."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace

from consensus_dag.api.compare import FORMATS, compare_dags
from consensus_dag.cli.arguments import Command, add_panel
from consensus_dag.cli.streams import as_text, read_panel, warn, write
from consensus_dag.comparing.summary import MOST_PAIRS, summary_lines
from consensus_dag.formats.writing import Written


def _flags(parser: ArgumentParser) -> None:
    add_panel(parser, FORMATS)
    parser.add_argument(
        "--most",
        type=_count,
        default=MOST_PAIRS,
        metavar="N",
        help=f"the disputed pairs that the text lists (default: {MOST_PAIRS}); "
        "JSON and CSV always have all pairs",
    )


def _count(text: str) -> int:
    if not text.isdecimal():
        raise ArgumentTypeError(f"{text} is not a number of pairs")
    return int(text)


def _compare(arguments: Namespace) -> int:
    panel = read_panel(arguments, as_drawn=True)
    found = compare_dags(panel)
    warn(warning for warning in found.warnings if warning not in panel.warnings)
    if arguments.to == "text":
        text = as_text(summary_lines(found, arguments.most))
    else:
        text = found.to_text(arguments.to)
    write(Written(text), arguments.output)
    return 0


COMPARE = Command("compare", "where the graphs differ: pairs and distances", _flags, _compare)
