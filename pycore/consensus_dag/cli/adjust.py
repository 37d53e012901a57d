"""The command `adjust`."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace

from consensus_dag.adjusting.adjustment import Adjustment
from consensus_dag.adjusting.records import InputSets, Objection, SetCheck
from consensus_dag.adjusting.roles import agreed_roles
from consensus_dag.adjusting.solver import MOST_SETS, adjust
from consensus_dag.cli.arguments import Command, add_panel, names
from consensus_dag.cli.streams import read_panel, report, warn


def _flags(parser: ArgumentParser) -> None:
    add_panel(parser, ("text", "json"))
    parser.add_argument(
        "--given", type=names, metavar="C,D", help='a set of your own to check; "" is the empty set'
    )
    parser.add_argument(
        "--most",
        type=_at_least_one,
        default=MOST_SETS,
        metavar="N",
        help=f"list at most this many sets (default: {MOST_SETS})",
    )


def _at_least_one(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise ArgumentTypeError(f"{text} is not a whole number of at least 1")
    return int(text)


def _run(arguments: Namespace) -> int:
    panel, given = read_panel(arguments, as_drawn=True), arguments.given
    # A shell has taken the quotes off `--given "Road state"`.
    if given and " ".join(given) in panel.states and not set(given) <= set(panel.nodes):
        given = [" ".join(given)]
    answer = adjust(panel, agreed_roles(panel), given, arguments.most)
    warn(answer.warnings[len(panel.warnings) :])
    report(str(answer).split("\n"), _fields(answer), arguments)
    return 1 if answer.given and not answer.given.valid else 0


def _fields(answer: Adjustment) -> dict[str, object]:
    nearest, given = answer.nearest, answer.given
    return {
        **vars(answer),
        "inputs": [_input_fields(own, answer) for own in answer.inputs],
        "nearest": nearest and {"set": nearest.set, "valid_in": nearest.valid_in},
        "given": given and given.set,
        "summary": answer.summary,
    }


def _input_fields(own: InputSets, answer: Adjustment) -> dict[str, object]:
    fields = {**vars(own), "refuses_nearest": _objection(own, answer.nearest)}
    if answer.given:
        objection = _objection(own, answer.given)
        fields["valid"] = None if own.left_out else not objection
        for name in ("reason", "route", "forbidden", "causal", "descent", "undirected"):
            fields[name] = objection and getattr(objection, name)
    return fields


def _objection(own: InputSets, check: SetCheck | None) -> Objection | None:
    return next((no for no in check.objections if no.dag == own.name), None) if check else None


ADJUST = Command("adjust", "what to adjust for, whoever is right", _flags, _run)
