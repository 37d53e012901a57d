"""The sentences about a voted DAG, the same in the library, the command and the page."""

from fractions import Fraction

from consensus_dag.model.prose import counted, listed, quoted
from consensus_dag.model.verify import Denial
from consensus_dag.voting.amounts import amount
from consensus_dag.voting.result import VotedDag


def size_of(vote: VotedDag) -> str:
    """`23 arcs and 97 parameters`."""
    hidden = [counted(len(vote.dag.bidirected), "hidden cause")] if vote.dag.bidirected else []
    arcs, parameters = counted(len(vote.dag.arcs), "arc"), counted(vote.parameters, "parameter")
    return listed([arcs, *hidden, parameters])


def share_of_votes(votes: Fraction, total: Fraction) -> str:
    """`2 of 5 votes`."""
    return f"{amount(votes)} of {amount(total)} vote{'' if total == 1 else 's'}"


def dissent_of(vote: VotedDag) -> str:
    """`dissent 5, proven least`."""
    dissent = f"dissent {amount(vote.dissent)}"
    scope = " under the tiers" if vote.panel.settings.tiers else ""
    if vote.optimal:
        return f"{dissent}, proven least{scope}"
    return f"{dissent}; no directions{scope} give less than {amount(vote.lower_bound)}"


def summary_of(vote: VotedDag) -> str:
    quorum = share_of_votes(vote.quorum, vote.total_weight)
    return f"{size_of(vote)} at a quorum of {quorum}; {dissent_of(vote)}"


def doubtful_directions(vote: VotedDag) -> list[str]:
    """The arcs that some input draws the other way, and those whose direction nothing decides."""
    sentences = []
    for direction in ("contested", "arbitrary"):
        arcs = [" -> ".join(each.arc) for each in vote.support if each.direction == direction]
        if arcs:
            sentences.append(f"{counted(len(arcs), f'{direction} direction')}: {listed(arcs)}.")
    return sentences


def given_up(vote: VotedDag) -> list[str]:
    """Which inputs deny an independence that the voted DAG claims, and which are not checked."""
    names = f" {listed(map(quoted, vote.denied_by))}." if vote.denied_by else ""
    return [sentence for sentence in (denied(vote) + names, unchecked(vote)) if sentence]


def denied(vote: VotedDag) -> str:
    """It ends in a colon if there are inputs to name, and is empty if none was checked."""
    inputs = len(vote.panel.drawings)
    if count := len(vote.denied_by):
        share = f"{count:,} of {counted(inputs, 'input')} {'denies' if count == 1 else 'deny'}"
        return f"The voted DAG claims independences that {share}:"
    if len(vote.not_checked) == inputs:
        return ""
    subject = "No input that was checked" if vote.not_checked else "No input"
    return f"{subject} denies an independence that the voted DAG claims."


def unchecked(vote: VotedDag) -> str:
    if not vote.not_checked:
        return ""
    cause = "it stands" if len(vote.not_checked) == 1 else "they stand"
    return f"Not checked, since {cause} for no DAG: {listed(map(quoted, vote.not_checked))}."


def witness_of(denial: Denial) -> str:
    given = f" given {listed(denial.given, most=len(denial.given))}" if denial.given else ""
    return (
        f"The voted DAG claims that {denial.x} is independent of {denial.y}{given}, "
        f"but in {quoted(denial.dag)} the route {denial.route} is active."
    )
