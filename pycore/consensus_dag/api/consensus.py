"""Finding and checking a consensus."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from consensus_dag import formats
from consensus_dag.api.files import text_of
from consensus_dag.api.graphs import (
    Graph,
    Inputs,
    Labels,
    StateCounts,
    as_panel,
    candidate_dag,
    to_networkx,
)
from consensus_dag.model.result import Result, verdict_of
from consensus_dag.model.verify import Denial, as_candidate, find_denial
from consensus_dag.search import best_result, run

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True, repr=False)
class Consensus(Result):
    """What `find_consensus` returns: `dag`, `order`, `maps`, `parameters`, `lower_bound`,
    `optimal` and the `panel`."""

    _labels: Labels = field(default_factory=dict, compare=False)

    def __repr__(self) -> str:
        return f"<Consensus: {verdict_of(self)}>"

    def _repr_html_(self) -> str:
        from consensus_dag.api.notebook import result_html

        return result_html(self)

    def to_networkx(self) -> nx.DiGraph[Any]:
        """The consensus, on the node objects of the input graphs."""
        return to_networkx(self.dag, self.panel.states, self._labels)

    def to_text(self, format: str = "text") -> str:
        """What `consensus-dag find --to FORMAT` prints."""
        return text_of(formats.write_result(self, format))


def find_consensus(
    inputs: Inputs,
    *,
    states: StateCounts = None,
    order: Iterable[Hashable] | None = None,
    time_limit: float | None = None,
    seed: int = 0,
    **settings: object,
) -> Consensus:
    """The DAG with the fewest parameters found that claims only what all inputs share.

    With an `order` there is no search. Without a `time_limit`, in seconds, the effort is a fixed
    amount of work, so that one input and seed always give one answer. Other keywords are
    settings, such as `tiers` or `loops`.

    >>> find_consensus(["J -> I -> K -> L", "I -> J -> L -> K"])
    <Consensus: 11 parameters, proven minimal>
    """
    labels: Labels = {}
    panel = as_panel(inputs, labels, states=states, order=order, **settings)
    result = best_result(panel, seed, lambda search: run(search, time_limit))
    return Consensus(**vars(result), _labels=labels)


def check_consensus(candidate: Graph, inputs: Inputs, **settings: object) -> Denial | None:
    """None if the candidate claims only independences that all inputs share; else one that fails.

    >>> check_consensus("A -> B; C", ["A -> B", "B -> C"]).route.nodes
    ('C', 'B')
    """
    panel = as_panel(inputs, **settings)
    dag = candidate_dag(candidate)
    return find_denial(as_candidate(dag, panel), panel.own_dags)
