"""The votes on each arc of a voted DAG, and how firm its direction is."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from consensus_dag.model.constraints import Constraints, tier_constraints
from consensus_dag.model.dag import Arc, Dag
from consensus_dag.voting.tally import Pair, Tally, unordered


@dataclass(frozen=True)
class Support:
    """The weight of the inputs that join the pair, that draw this arc, and that draw its reverse.

    `direction` is `arbitrary` if as much weight draws the arc as its reverse, and neither the tiers
    nor the other arcs decide it. Otherwise it is `contested` if any input draws the reverse, and
    `agreed` if none does.
    """

    arc: Arc
    votes: Fraction
    in_favour: Fraction
    against: Fraction
    direction: str


def support_of(dag: Dag, tally: Tally) -> tuple[Support, ...]:
    arcs = [(tally.number[a], tally.number[b]) for a, b in dag.arcs]
    weights = {
        (a, b): (tally.weight(tally.arcs.get((a, b), 0)), tally.weight(tally.arcs.get((b, a), 0)))
        for a, b in arcs
    }
    tied = [arc for arc, (in_favour, against) in weights.items() if in_favour == against]
    arbitrary = _undecided(tied, arcs, tally) if tied else set()
    return tuple(
        Support(
            named,
            tally.votes[unordered(*arc)] * tally.unit,
            in_favour * tally.unit,
            against * tally.unit,
            "arbitrary" if arc in arbitrary else "contested" if against else "agreed",
        )
        for named, (arc, (in_favour, against)) in zip(dag.arcs, weights.items(), strict=True)
    )


def _undecided(tied: Iterable[Pair], arcs: list[Pair], tally: Tally) -> set[Pair]:
    """The tied arcs that remain when decisions have spread, as they do by Meek's rules.

    An arc is decided if decided arcs and tiers lead from its parent to its child, or if its reverse
    would add dissent: by undoing colliders at the child, or by making some with the decided arcs
    at the parent. `arcs` are in topological order, so one pass carries a decision down a chain.
    """
    nodes = tally.panel.nodes
    tiers = tier_constraints(tally.panel.settings.tiers, nodes).tiers
    joined = {unordered(*arc) for arc in arcs}
    parents: list[list[int]] = [[] for _ in nodes]
    for a, b in arcs:
        parents[b].append(a)

    def colliders(a: int, v: int, others: Iterable[int]) -> int:
        unjoined = (b for b in others if b != a and unordered(a, b) not in joined)
        paths = (tally.path_weights(a, v, b) for b in unjoined)
        return sum(without - with_collider for with_collider, without in paths)

    undecided, count = set(tied), None
    while undecided and len(undecided) != count:
        count = len(undecided)
        decided = tuple((nodes[a], nodes[b]) for a, b in arcs if (a, b) not in undecided)
        before = Constraints(tiers, decided).predecessors(nodes)
        for a, b in filter(undecided.__contains__, arcs):
            firm = (parent for parent in parents[a] if (parent, a) not in undecided)
            if before[b] >> a & 1 or colliders(b, a, firm) > colliders(a, b, parents[b]):
                undecided.remove((a, b))
    return undecided
