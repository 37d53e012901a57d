"""The vote, and its text in each format."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

from consensus_dag import formats
from consensus_dag.api.files import text_of
from consensus_dag.api.graphs import Inputs, Labels, as_drawn_panel, labelled, to_networkx
from consensus_dag.formats.dsl import writer as dsl
from consensus_dag.formats.json_files import panel_json
from consensus_dag.formats.registry import WRITABLE
from consensus_dag.formats.writing import Written, panel_of_answer
from consensus_dag.model.errors import InputError
from consensus_dag.model.notices import Notice
from consensus_dag.model.prose import digits, listed, printable
from consensus_dag.voting import VotedDag, voted_dag
from consensus_dag.voting.amounts import json_amount
from consensus_dag.voting.wording import doubtful_directions, given_up, summary_of, witness_of

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True, repr=False)
class Vote(VotedDag):
    """What `vote_consensus` returns: `dag`, `order`, `quorum`, `dissent`, `optimal`, `parameters`,
    `support`, `denied_by`, `not_checked`, `warnings` and the `panel`."""

    _labels: Labels = field(default_factory=dict, compare=False)

    def __repr__(self) -> str:
        return f"<Vote: {summary_of(self)}>"

    def _repr_html_(self) -> str:
        from consensus_dag.api.notebook import vote_html

        return vote_html(self)

    def to_networkx(self) -> nx.DiGraph[Any]:
        """The voted DAG, on the node objects of the input graphs. Each arc has its `votes`, `for`,
        `against` and `direction`, and any `<->` are in the graph's attribute `bidirected`."""
        graph = to_networkx(self.dag, self.panel.states, self._labels)
        for arc, each in zip(labelled(self.dag.arcs, self._labels), self.support, strict=True):
            amounts = {"votes": each.votes, "for": each.in_favour, "against": each.against}
            graph.edges[arc].update({key: float(value) for key, value in amounts.items()})
            graph.edges[arc]["direction"] = each.direction
        if self.dag.bidirected:
            graph.graph["bidirected"] = labelled(self.dag.bidirected, self._labels)
        return graph

    def to_text(self, format: str = "text") -> str:
        """What `consensus-dag vote --to FORMAT` prints."""
        return text_of(write_vote(self, format))


def vote_consensus(
    inputs: Inputs, *, seed: int = 0, time_limit: float | None = None, **settings: object
) -> Vote:
    """The DAG of the pairs that enough inputs join, directed so as to contradict them least.

    Unlike the strict consensus, it may claim an independence that an input denies. The inputs may
    have cycles. Without a `time_limit`, in seconds, the effort is a fixed amount of work, so that
    one input and seed always give one answer. Other keywords are settings, such as `quorum`,
    `weights` or `tiers`.

    >>> vote_consensus(["A -> B -> C", "A -> B -> C", "B -> A -> C"])
    <Vote: 2 arcs and 5 parameters at a quorum of 2 of 3 votes; dissent 1, proven least>
    """
    labels: Labels = {}
    result = voted_dag(as_drawn_panel(inputs, labels, **settings), seed, time_limit)
    return Vote(**vars(result), _labels=labels)


def write_vote(vote: VotedDag, format: str = "text") -> Written:
    """The whole vote as JSON; in any other format, its one DAG."""
    if format == "json":
        return Written(panel_json.dumps(_fields(vote)))
    dag = vote.dag
    alone = panel_of_answer(dag, vote.panel, format)
    if format == "text":
        written = dsl.write(alone, keep_order=False)
        notes = "".join(f"# {printable(note)}\n" for note in _notes(vote))
        return written._replace(text=notes + written.text)
    try:
        return formats.write_panel(alone, format)
    except InputError:
        if not dag.bidirected:
            raise
    # If the `<->` were not the cause, this raises the error again.
    arcs_only = panel_of_answer(replace(dag, bidirected=()), vote.panel, format)
    written = formats.write_panel(arcs_only, format)
    pairs = listed(f"{a} <-> {b}" for a, b in dag.bidirected)
    message = (
        f"The format {WRITABLE[format].label} cannot hold <->, so the voted DAG is written "
        f"without {pairs}. The DSL, JSON and DAGitty can."
    )
    return written._replace(warnings=(Notice("dropped-bidirected", message), *written.warnings))


def _notes(vote: VotedDag) -> Iterator[str]:
    yield summary_of(vote)
    yield from doubtful_directions(vote)
    yield from given_up(vote)
    if vote.denied_by and (denial := vote.denial(vote.denied_by[0])):
        yield f"For example: {witness_of(denial)}"


def _fields(vote: VotedDag) -> dict[str, object]:
    return {
        **panel_json.variables(vote.panel),
        "order": vote.order,
        "arcs": vote.dag.arcs,
        "bidirected": vote.dag.bidirected,
        "quorum": json_amount(vote.quorum),
        "total_weight": json_amount(vote.total_weight),
        "dissent": json_amount(vote.dissent),
        "dissent_lower_bound": json_amount(vote.lower_bound),
        "optimal": vote.optimal,
        "parameters": vote.parameters,
        "parameters_text": digits(vote.parameters),
        "support": [
            {
                "arc": each.arc,
                "votes": json_amount(each.votes),
                "for": json_amount(each.in_favour),
                "against": json_amount(each.against),
                "direction": each.direction,
            }
            for each in vote.support
        ],
        "denied_by": vote.denied_by,
        "not_checked": vote.not_checked,
        "warnings": vote.warnings,
    }
