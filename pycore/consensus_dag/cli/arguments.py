"""The flags that several commands share."""

import math
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Collection
from functools import partial
from typing import Any, NamedTuple

from consensus_dag.formats.dsl.parser import parse_names
from consensus_dag.formats.dsl.settings import SETTINGS, Given, parse_setting
from consensus_dag.formats.registry import READABLE
from consensus_dag.model.errors import InputError


class Command(NamedTuple):
    """`add_flags` declares its arguments. `run` does its work, and returns the exit status."""

    name: str
    purpose: str
    add_flags: Callable[[ArgumentParser], None]
    run: Callable[[Namespace], int]


def add_panel(parser: ArgumentParser, formats: Collection[str] = ()) -> None:
    """The files of a panel, how to read them, its settings, and the `formats` of the output."""
    parser.add_argument("files", nargs="+", metavar="FILE", help="- is standard input")
    if formats:
        add_output(parser, formats)
    add_input(parser)
    add_settings(parser)


def add_input(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("reading")
    group.add_argument(
        "--from",
        dest="source_format",
        choices=READABLE,
        metavar="FORMAT",
        help=f"by default told from the content: {', '.join(READABLE)}",
    )
    group.add_argument(
        "--transpose", action="store_true", help="read matrices as column -> row, not row -> column"
    )
    group.add_argument(
        "--names", type=names, metavar="A,B,C", help="the variables of matrices that name none"
    )
    group.add_argument(
        "--labels", action="store_true", help="name the variables by their labels, not their ids"
    )


def add_settings(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("settings", "Each replaces the files' lines of its name.")
    for name, setting in SETTINGS.items():
        group.add_argument(
            f"--{name}",
            type=partial(_checked, partial(parse_setting, name)),
            action="extend" if setting.repeats else "store",
            metavar=setting.example,
            help=setting.purpose.replace("%", "%%"),
        )


def given_settings(arguments: Namespace) -> Given:
    flags = vars(arguments)
    return {name: flags[name] for name in SETTINGS if flags.get(name) is not None}


def add_output(parser: ArgumentParser, formats: Collection[str]) -> None:
    parser.add_argument(
        "--to",
        choices=formats,
        default="text",
        metavar="FORMAT",
        help=f"{', '.join(formats)} (default: text)",
    )
    parser.add_argument("-o", "--output", metavar="FILE", help="write here, not to standard output")


def add_effort(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--time-limit",
        type=_seconds,
        metavar="SECONDS",
        help="search this long, or until a proof (default: a fixed amount of work)",
    )
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="default: 0")


def names(text: str) -> list[str]:
    """The type of a flag that lists variables."""
    return _checked(parse_names, text)


def _checked(parse: Callable[[str], list[Any]], text: str) -> list[Any]:
    try:
        return parse(text)
    except InputError as error:
        raise ArgumentTypeError(error.cause) from None


def _seconds(text: str) -> float:
    try:
        seconds = float(text)
    except ValueError:
        seconds = math.nan
    if not seconds >= 0:
        raise ArgumentTypeError(f"{text} is not a number of seconds")
    return seconds
