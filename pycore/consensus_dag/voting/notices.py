"""What the user should know about how the vote took the inputs, and why a result is empty."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from consensus_dag.model.dag import Dag
from consensus_dag.model.notices import Notice
from consensus_dag.model.prose import listed, quoted
from consensus_dag.voting.amounts import amount
from consensus_dag.voting.tally import Tally


def vote_notices(voted: Dag, quorum: Fraction, tally: Tally) -> Iterator[Notice]:
    drawings = tally.panel.drawings
    cyclic: list[str] = []
    undirectable: list[str] = []
    for drawing in drawings:
        if not drawing.can_be_directed:
            (cyclic if drawing.has_cycle else undirectable).append(drawing.name)
    if cyclic:
        yield _about(cyclic, "voted-cycle", "a cycle, whose arcs vote as drawn.")
    if undirectable:
        yield _about(
            undirectable,
            "voted-undirectable",
            "undirected edges that cannot all be directed without a cycle or a new v-structure. "
            "They vote as drawn.",
        )
    if looped := [drawing.name for drawing in drawings if drawing.self_loops]:
        yield _about(looped, "voted-self-loop", "a self-loop, which joins no pair and has no vote.")
    if tally.panel.order:
        yield Notice("unused-order", '"order:" does not bind the vote. To do that, use "tiers:".')
    if not voted.arcs:
        yield Notice("empty-vote", f"The voted DAG has no arcs: {_why_empty(quorum, tally)}")


def _about(names: Sequence[str], kind: str, what: str) -> Notice:
    subject = f"{listed(map(quoted, names))} {'has' if len(names) == 1 else 'each have'}"
    return Notice(kind, f"{subject} {what}", data={"graphs": list(names)})


def _why_empty(quorum: Fraction, tally: Tally) -> str:
    if not tally.votes:
        return "no input has an arc or an undirected edge between two variables."
    most = amount(max(tally.votes.values()) * tally.unit)
    return (
        f"the quorum is {amount(quorum)}, and the most votes for any pair are {most}. "
        "Lower the quorum."
    )
