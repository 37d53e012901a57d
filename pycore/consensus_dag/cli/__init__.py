"""The `consensus-dag` command."""

import os
import sys
from argparse import ArgumentParser
from collections.abc import Sequence

from consensus_dag.cli import adjust, commands, compare, paper_commands, vote
from consensus_dag.cli.terminal import tell, use_utf8
from consensus_dag.model.errors import InputError

BAD_INPUT, INTERRUPTED = 2, 130
COMMANDS = (
    commands.FIND,
    vote.VOTE,
    compare.COMPARE,
    adjust.ADJUST,
    commands.CHECK,
    commands.ASK,
    commands.CONVERT,
    commands.LINK,
    paper_commands.MAP,
    paper_commands.OPTIMA,
    paper_commands.G2H,
    paper_commands.REDUCE,
)


def make_parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog="consensus-dag",
        description="Combine and compare several DAGs over the same variables.",
        epilog="Exit status: 0 done, 1 check or adjust --given says no, 2 bad input or usage.",
        allow_abbrev=False,
    )
    choices = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, purpose, add_flags, run in COMMANDS:
        own = choices.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)
        add_flags(own)
        own.set_defaults(run=run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    use_utf8()
    arguments = make_parser().parse_args(argv)
    try:
        status: int = arguments.run(arguments)
        return status
    except InputError as error:
        tell(str(error))
        return BAD_INPUT
    except MemoryError as error:
        error.with_traceback(None)  # frees all that the command had made, so that it can report
        tell("There is not enough memory for this input. Try fewer graphs or variables.")
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        # The reader has all it wants, as with `| head`. Keep the last flush from failing too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
