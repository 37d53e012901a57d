"""A directed acyclic graph over named variables."""

import heapq
import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import TypeVar

from consensus_dag.model.errors import CycleError, InputError
from consensus_dag.model.prose import quoted

Arc = tuple[str, str]
Order = Sequence[str]
States = Mapping[str, int]
Node = TypeVar("Node", bound=Hashable)


@dataclass(frozen=True, init=False, eq=False)
class Dag:
    """Arcs `(parent, child)`, and `bidirected` pairs that each have a hidden common cause.

    `nodes` need only list the variables that no edge names. Two DAGs are equal when they have the
    same nodes and edges, whatever their names and the order in which those are listed.
    """

    arcs: tuple[Arc, ...]
    nodes: tuple[str, ...]
    bidirected: tuple[Arc, ...]
    name: str

    def __init__(
        self,
        arcs: Iterable[Arc] = (),
        *,
        nodes: Iterable[str] = (),
        bidirected: Iterable[Arc] = (),
        name: str = "",
    ) -> None:
        unique = tuple(dict.fromkeys((parent, child) for parent, child in arcs))
        pairs = tuple(dict.fromkeys((min(a, b), max(a, b)) for a, b in bidirected))
        named = tuple(dict.fromkeys(chain(nodes, *unique, *pairs)))
        object.__setattr__(self, "arcs", unique)
        object.__setattr__(self, "nodes", named)
        object.__setattr__(self, "bidirected", pairs)
        object.__setattr__(self, "name", name)
        if cycle := find_cycle(unique):
            raise _cycle_error(name, cycle)
        for a, b in pairs:
            if a == b:
                raise InputError(f"{title(name)} has a self-loop: {a} <-> {a}. Remove it.")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Dag) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def _identity(self) -> tuple[frozenset[str], frozenset[Arc], frozenset[Arc]]:
        return frozenset(self.nodes), frozenset(self.arcs), frozenset(self.bidirected)

    @cached_property
    def parents(self) -> Mapping[str, tuple[str, ...]]:
        return _grouped(self.nodes, ((child, parent) for parent, child in self.arcs))

    @cached_property
    def children(self) -> Mapping[str, tuple[str, ...]]:
        return _grouped(self.nodes, self.arcs)


def _grouped(nodes: Iterable[str], pairs: Iterable[Arc]) -> dict[str, tuple[str, ...]]:
    groups: dict[str, list[str]] = {}
    for key, member in pairs:
        groups.setdefault(key, []).append(member)
    return {node: tuple(groups.get(node, ())) for node in nodes}


def trusted_dag(
    arcs: tuple[Arc, ...], nodes: tuple[str, ...], name: str, bidirected: tuple[Arc, ...] = ()
) -> Dag:
    """A DAG from distinct arcs that are known to have no cycle and to lie among the `nodes`.

    Checking that takes longer than finding a large consensus does.
    """
    dag = Dag.__new__(Dag)
    vars(dag).update(arcs=arcs, nodes=nodes, bidirected=bidirected, name=name)
    return dag


def padded(dag: Dag, nodes: tuple[str, ...]) -> Dag:
    """The DAG over `nodes`, which include its own; the others are isolated.

    It shares its edges with `dag` and its nodes with the caller, so it takes no time or memory.
    """
    return dag if dag.nodes == nodes else trusted_dag(dag.arcs, nodes, dag.name, dag.bidirected)


def title(name: str) -> str:
    """How a sentence starts that speaks of the DAG with this name."""
    return quoted(name) if name else "The DAG"


def find_cycle(arcs: Iterable[tuple[Node, Node]]) -> list[Node]:
    """A directed cycle, closed by its first node, or an empty list. O(arcs)."""
    children: dict[Node, list[Node]] = {}
    for parent, child in arcs:
        children.setdefault(parent, []).append(child)
    cleared: set[Node] = set()
    for root, below_root in children.items():
        path = {root: iter(below_root)}
        while path:
            node = next(reversed(path))
            step = next(path[node], None)
            if step is None:
                cleared.add(path.popitem()[0])
            elif step in path:
                walked = list(path)
                return [*walked[walked.index(step) :], step]
            elif step not in cleared:
                path[step] = iter(children.get(step, ()))
    return []


def _cycle_error(name: str, cycle: Sequence[str]) -> CycleError:
    spelled = " -> ".join(cycle if len(cycle) <= 60 else [*cycle[:30], "...", *cycle[-30:]])
    if len(cycle) == 2:
        return CycleError(f"{title(name)} has a self-loop, a cycle: {spelled}. Remove it.", cycle)
    cure = "Remove or reverse one of these arcs."
    return CycleError(f"{title(name)} has a cycle: {spelled}. {cure}", cycle)


def topological_order(dag: Dag, preferred: Order | None = None) -> tuple[str, ...]:
    """Parents before children, and otherwise as in `preferred` (by default, `dag.nodes`)."""
    nodes = preferred or dag.nodes
    rank = {node: i for i, node in enumerate(nodes)}
    waiting = {node: len(parents) for node, parents in dag.parents.items()}
    ready = sorted(rank[node] for node, count in waiting.items() if not count)
    order = []
    while ready:
        order.append(nodes[heapq.heappop(ready)])
        for child in dag.children[order[-1]]:
            waiting[child] -= 1
            if not waiting[child]:
                heapq.heappush(ready, rank[child])
    return tuple(order)


def family_parameters(node: str, parents: Iterable[str], states: States) -> int:
    return (states[node] - 1) * math.prod(states[parent] for parent in parents)


def parameters(dag: Dag, states: States) -> int:
    """The exact number of free parameters. Hidden causes are not counted."""
    return sum(family_parameters(node, dag.parents[node], states) for node in dag.nodes)


def union(dags: Iterable[Dag]) -> Dag:
    """All nodes and arcs of DAGs that follow one order."""
    parts = list(dags)
    arcs = chain.from_iterable(dag.arcs for dag in parts)
    return Dag(arcs, nodes=chain.from_iterable(dag.nodes for dag in parts))


def with_hidden_causes(dag: Dag) -> Dag:
    """The DAG with a node `U(A,B)` for each `A <-> B`. These follow the DAG's own nodes."""
    if not dag.bidirected:
        return dag
    taken, arcs = set(dag.nodes), list(dag.arcs)
    for a, b in dag.bidirected:
        cause = f"U({a},{b})"
        while cause in taken:
            cause += "'"
        taken.add(cause)
        arcs += [(cause, a), (cause, b)]
    return Dag(arcs, nodes=dag.nodes, name=dag.name)
