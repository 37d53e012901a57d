"""The `consensus-dag` command."""

import os
import sys
from collections.abc import Sequence

from consensus_dag.cli import commands, paper_commands
from consensus_dag.cli.arguments import make_parser
from consensus_dag.cli.terminal import tell, use_utf8
from consensus_dag.model.errors import InputError

BAD_INPUT, INTERRUPTED = 2, 130
COMMANDS = {
    "find": commands.find,
    "map": paper_commands.mdi,
    "check": commands.check,
    "convert": commands.convert,
    "link": commands.link,
    "ask": commands.ask,
    "optima": paper_commands.optima,
    "g2h": paper_commands.g2h,
    "reduce": paper_commands.reduce,
}


def main(argv: Sequence[str] | None = None) -> int:
    use_utf8()
    arguments = make_parser().parse_args(argv)
    try:
        return COMMANDS[arguments.command](arguments)
    except InputError as error:
        tell(str(error))
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        # The reader has all it wants, as with `| head`. Keep the last flush from failing too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
