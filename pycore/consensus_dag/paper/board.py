"""The variables that the paper's procedures share: the graph G and the orders α and β."""

import math

from consensus_dag.model.dag import Arc, Dag, Order, States, parameters
from consensus_dag.paper.steps import Procedure, Step


class Board:
    """A graph that changes arc by arc and keeps its parameter count. Each operation is O(n)."""

    def __init__(self, dag: Dag, alpha: Order, states: States) -> None:
        self.alpha = tuple(alpha)
        self.rank = {node: i for i, node in enumerate(alpha)}
        self.beta: tuple[str, ...] = ()
        self.parents = {node: set(parents) for node, parents in dag.parents.items()}
        self._states = states
        self._rows = {v: math.prod(states[p] for p in dag.parents[v]) for v in dag.nodes}
        self._parameters = parameters(dag, states)

    def step(
        self,
        procedure: Procedure,
        line: int,
        text: str,
        *focus: str,
        add: tuple[Arc, ...] = (),
        reverse: Arc | None = None,
        remove: tuple[Arc, ...] = (),
    ) -> Step:
        """Make these changes to the graph, and report them."""
        for arc in add:
            self._add(*arc)
        if reverse:
            self._remove(*reverse)
            self._add(*reverse[::-1])
        for arc in remove:
            self._remove(*arc)
        count = self._parameters
        return Step(procedure.name, line, text, self.beta, focus, add, reverse, remove, count)

    def interchange(self, left: int) -> None:
        """Swap the node at this position of β with its right neighbour."""
        beta = list(self.beta)
        beta[left], beta[left + 1] = beta[left + 1], beta[left]
        self.beta = tuple(beta)

    def arcs_into(self, child: str, parents: set[str]) -> tuple[Arc, ...]:
        return tuple((parent, child) for parent in sorted(parents, key=self.rank.__getitem__))

    def drop(self, node: str) -> tuple[Arc, ...]:
        """Stop counting a node that has no children. Returns its arcs, for a step to remove."""
        self._parameters -= (self._states[node] - 1) * self._rows[node]
        self._rows[node] = 0
        return self.arcs_into(node, self.parents[node])

    def _add(self, parent: str, child: str) -> None:
        self.parents[child].add(parent)
        self._resize(child, self._rows[child] * self._states[parent])

    def _remove(self, parent: str, child: str) -> None:
        self.parents[child].remove(parent)
        self._resize(child, self._rows[child] // self._states[parent])

    def _resize(self, node: str, rows: int) -> None:
        self._parameters += (self._states[node] - 1) * (rows - self._rows[node])
        self._rows[node] = rows
