"""The voted DAG."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from consensus_dag.model.dag import Arc, Dag, parameters
from consensus_dag.model.errors import InputError
from consensus_dag.model.panel import Panel
from consensus_dag.model.prose import listed, quoted
from consensus_dag.model.verify import Denial
from consensus_dag.voting.denials import Claims
from consensus_dag.voting.notices import vote_notices
from consensus_dag.voting.support import Support, support_of
from consensus_dag.voting.tally import Tally


@dataclass(frozen=True)
class VotedDag:
    """`dag` has the pairs and the `<->` whose votes reach `quorum`, directed along `order`. No
    other directions that meet the tiers have less dissent than `lower_bound`."""

    panel: Panel
    order: tuple[str, ...]
    dag: Dag
    quorum: Fraction
    dissent: Fraction
    lower_bound: Fraction
    parameters: int
    _tally: Tally = field(compare=False, repr=False)

    @property
    def optimal(self) -> bool:
        """Whether the dissent is proven to be the least."""
        return self.dissent == self.lower_bound

    @property
    def total_weight(self) -> Fraction:
        return self._tally.total_weight

    @cached_property
    def support(self) -> tuple[Support, ...]:
        """The votes on each of `dag.arcs`."""
        return support_of(self.dag, self._tally)

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """The notices of the panel, and then those of the vote."""
        return (*self.panel.warnings, *vote_notices(self.dag, self.quorum, self._tally))

    @cached_property
    def denied_by(self) -> tuple[str, ...]:
        """The inputs that deny an independence which the voted DAG claims."""
        return tuple(name for name, dag in self._checkable.items() if self._claims.is_denied(dag))

    @property
    def not_checked(self) -> tuple[str, ...]:
        """The inputs that stand for no DAG, and so have no independences to compare with."""
        return tuple(name for name in self.panel.names if name not in self._checkable)

    def denial(self, name: str) -> Denial | None:
        """A claim that the input with this name denies, with the route that shows it. None if it
        is not among `denied_by`."""
        if name not in self.panel.names:
            raise InputError(
                f"No input is called {quoted(name)}. They are {listed(self.panel.names)}."
            )
        dag = self._checkable.get(name)
        return self._claims.denial(dag) if dag else None

    @cached_property
    def _checkable(self) -> dict[str, Dag]:
        dags = {}
        for drawing in self.panel.drawings:
            with suppress(InputError):
                dags[drawing.name] = drawing.dag(self.panel.feedback)
        return dags

    @cached_property
    def _claims(self) -> Claims:
        return Claims(self.dag, self.order)


def result_for(
    panel: Panel,
    tally: Tally,
    quorum: Fraction,
    order: tuple[str, ...],
    arcs: Iterable[Arc],
    dissent: int,
    bound: int,
) -> VotedDag:
    """`dissent` and `bound` are in the tally's units."""
    place = {node: i for i, node in enumerate(order)}
    hidden = tally.reaching(tally.bidirected_votes, quorum)
    dag = Dag(
        sorted(arcs, key=lambda arc: (place[arc[0]], place[arc[1]])),
        nodes=panel.nodes,
        bidirected=[(panel.nodes[a], panel.nodes[b]) for a, b in hidden],
        name="vote",
    )
    count = parameters(dag, panel.states)
    return VotedDag(
        panel, order, dag, quorum, dissent * tally.unit, bound * tally.unit, count, tally
    )
