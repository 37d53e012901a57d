"""All non-equivalent optimal consensuses."""

from dataclasses import dataclass

from consensus_dag.api.consensus import Consensus
from consensus_dag.api.graphs import Inputs, Labels, StateCounts, as_panel
from consensus_dag.model.result import result_for
from consensus_dag.paper.optima import MOST_OPTIMA, find_optima


@dataclass(frozen=True, repr=False)
class OptimalConsensus(Consensus):
    """A `Consensus` with its number of `independences`, which is None past 10 variables."""

    independences: int | None = None


@dataclass(frozen=True)
class AllOptima:
    """One consensus of each class. Unless they are `complete`, more classes exist."""

    consensuses: tuple[OptimalConsensus, ...]
    complete: bool


def all_optima(
    inputs: Inputs, *, states: StateCounts = None, most: int = MOST_OPTIMA, **settings: object
) -> AllOptima:
    """Up to `most` non-equivalent optimal consensuses of at most 12 variables.

    Those with most independences come first. An independence is a separation of two single
    variables, in either order, by some set of the others.

    >>> len(all_optima(["J -> I -> K -> L", "I -> J -> L -> K"]).consensuses)
    2
    """
    labels: Labels = {}
    panel = as_panel(inputs, labels, states=states, **settings)
    optima = find_optima(panel, most)
    consensuses = tuple(
        OptimalConsensus(
            **vars(result_for(panel, optimum.order, optima.parameters)),
            _labels=labels,
            independences=optimum.independences,
        )
        for optimum in optima.classes
    )
    return AllOptima(consensuses, optima.complete)
