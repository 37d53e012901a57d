"""Whether a candidate claims only independences that a whole panel shares (Theorem 3)."""

from collections.abc import Iterable
from dataclasses import dataclass

from consensus_dag.model.dag import Dag, topological_order
from consensus_dag.model.errors import InputError
from consensus_dag.model.mdi import mdi_map
from consensus_dag.model.notices import Notice
from consensus_dag.model.panel import Panel, require_known
from consensus_dag.model.prose import listed, quoted
from consensus_dag.model.separation import Route, active_route


@dataclass(frozen=True)
class Denial:
    """The claim "`x` is independent of `y` given `given`", and the input named `dag` that denies
    it, by an active `route`."""

    x: str
    y: str
    given: tuple[str, ...]
    dag: str
    route: Route

    def __str__(self) -> str:
        condition = f" given {listed(self.given, most=len(self.given))}" if self.given else ""
        return (
            f"The candidate claims that {self.x} is independent of {self.y}{condition}, "
            f"but {quoted(self.dag)} denies it: the route {self.route} is active."
        )


def without_bidirected(candidate: Dag) -> tuple[Dag, tuple[Notice, ...]]:
    """A consensus has only arcs, but a voted DAG may have `<->`. Its arcs can still be checked."""
    if not candidate.bidirected:
        return candidate, ()
    pairs = listed(f"{a} <-> {b}" for a, b in candidate.bidirected)
    message = f"A consensus has only arcs, so the candidate is checked without {pairs}."
    dag = Dag(candidate.arcs, nodes=candidate.nodes, name=candidate.name)
    return dag, (Notice("dropped-bidirected", message),)


def as_candidate(candidate: Dag, panel: Panel) -> Dag:
    """The candidate over all the panel's variables; those that it lacks are isolated."""
    require_known(candidate.nodes, panel.nodes, "The candidate")
    if candidate.bidirected:
        a, b = candidate.bidirected[0]
        raise InputError(f"The candidate has {a} <-> {b}, but a consensus has only arcs.")
    return Dag(candidate.arcs, nodes=panel.nodes, name=candidate.name)


def find_denial(candidate: Dag, dags: Iterable[Dag]) -> Denial | None:
    """An independence that `candidate` claims and one of `dags`, on some of its nodes, denies.

    All of a DAG's claims follow from its causal list: given its parents, each node is independent
    of its other predecessors. An input grants such a statement just when the parents include the
    node's boundary there, so a route is sought only for a statement that fails.
    """
    order = topological_order(candidate)
    rank = {node: i for i, node in enumerate(order)}
    for dag in dags:
        own = sorted(dag.nodes, key=rank.__getitem__)
        boundaries = mdi_map(dag, own).parents
        for position, node in enumerate(own):
            given = candidate.parents[node]
            if set(boundaries[node]) <= set(given):
                continue
            route = active_route(dag, [node], set(own[:position]) - set(given), given)
            assert route is not None, "a node is not separated by a set that misses its boundary"
            return Denial(node, route.nodes[-1], given, dag.name, route)
    return None
