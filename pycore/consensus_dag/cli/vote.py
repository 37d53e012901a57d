"""The command `vote`."""

from argparse import ArgumentParser, Namespace

from consensus_dag.api.vote import write_vote
from consensus_dag.cli.arguments import Command, add_effort, add_panel
from consensus_dag.cli.streams import read_panel, warn, write
from consensus_dag.cli.terminal import watching
from consensus_dag.formats.registry import WRITABLE
from consensus_dag.voting import VoteSearch
from consensus_dag.voting.wording import dissent_of, given_up


def _add_flags(parser: ArgumentParser) -> None:
    add_panel(parser, WRITABLE)
    add_effort(parser)


def _vote(arguments: Namespace) -> int:
    panel = read_panel(arguments, as_drawn=True)
    search = VoteSearch(panel, arguments.seed)
    with watching(lambda: dissent_of(search.result())) as is_interrupted:
        search.run(arguments.time_limit, is_interrupted)
    vote = search.result()
    warn(vote.warnings[len(panel.warnings) :])
    # The other formats have no place to say what was given up.
    if arguments.to not in ("text", "json") and (vote.denied_by or vote.not_checked):
        warn(given_up(vote))
    write(write_vote(vote, arguments.to), arguments.output)
    return 0


VOTE = Command("vote", "the voted DAG: what most of the graphs have", _add_flags, _vote)
