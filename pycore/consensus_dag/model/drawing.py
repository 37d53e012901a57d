"""A graph as its author drew it, and the DAG that is derived from it."""

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise

from consensus_dag.model.dag import Arc, Dag, title
from consensus_dag.model.errors import CycleError, InputError, errors_at
from consensus_dag.model.extension import consistent_extension
from consensus_dag.model.loops import without_loops
from consensus_dag.model.settings import Settings

ROLES = ("exposure", "outcome", "latent", "adjusted")
Point = tuple[float, float]  # x grows to the right and y downwards, in any unit


@dataclass(frozen=True)
class Drawing:
    """One input as drawn: `nodes` are only its own variables, and `arcs` may form cycles.

    Each edge is listed once, and no `undirected` pair has an arc as well. An edge from a node to
    itself is in none of the three lists but in `self_loops`, as the node and the edge's mark.
    `roles` has the variables that are marked with each of `ROLES`, where there are any.
    """

    name: str
    nodes: tuple[str, ...]
    arcs: tuple[Arc, ...] = ()
    undirected: tuple[Arc, ...] = ()
    bidirected: tuple[Arc, ...] = ()
    self_loops: tuple[tuple[str, str], ...] = ()
    roles: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    positions: Mapping[str, Point] = field(default_factory=dict)
    # Where it was read, for errors: the file, the graph's line, and the line of each edge.
    source: str | None = field(default=None, compare=False, repr=False)
    line: int | None = field(default=None, compare=False, repr=False)
    lines: Mapping[Arc, int | None] = field(default_factory=dict, compare=False, repr=False)
    advice: str = field(default="", compare=False, repr=False)  # the reader's, if it has no DAG

    @property
    def can_be_directed(self) -> bool:
        """Whether, self-loops aside, its edges can be directed with no cycle or new v-structure."""
        return isinstance(self._directed, Dag)

    @property
    def has_cycle(self) -> bool:
        """Whether its arcs go round, self-loops aside."""
        return isinstance(self._directed, CycleError)

    @property
    def has_dag(self) -> bool:
        """Whether it stands for a DAG."""
        return self.can_be_directed and not self.self_loops

    def dag(self, feedback: bool = False) -> Dag:
        """The DAG over its own variables that the strict consensus uses.

        If it stands for none, that is an `InputError`, unless cycles are read as `feedback`.
        """
        if feedback:
            return self._directed if isinstance(self._directed, Dag) else self._as_feedback
        if self.self_loops:
            node, mark = self.self_loops[0]
            kind = "a self-loop, a cycle" if mark == "->" else "a self-loop"
            cause = f"{title(self.name)} has {kind}: {node} {mark} {node}. Remove it."
            raise self._refusal(InputError(cause), self.lines.get((node, node)), "drop it")
        if isinstance(self._directed, Dag):
            return self._directed
        error = copy(self._directed)
        if isinstance(error, CycleError):
            line = max(self.lines.get(arc) or 0 for arc in pairwise(error.cycle))
            raise self._refusal(error, line, "read it as a feedback loop")
        raise self._refusal(
            error, self.lines.get(self.undirected[0]), "read them as arcs both ways"
        )

    @property
    def feedback_arcs(self) -> tuple[Arc, ...]:
        """The arcs in the reading as feedback. If the undirected edges cannot all be directed,
        each counts as an arc both ways."""
        if isinstance(self._directed, Dag):
            return self._directed.arcs
        return (*self.arcs, *self.undirected, *((b, a) for a, b in self.undirected))

    @cached_property
    def _directed(self) -> Dag | InputError:
        """The graph with all edges directed and self-loops aside, or why there is none."""
        try:
            dag = Dag(self.arcs, nodes=self.nodes, bidirected=self.bidirected, name=self.name)
            return consistent_extension(dag, self.undirected) if self.undirected else dag
        except InputError as error:
            return error.with_traceback(None)

    @cached_property
    def _as_feedback(self) -> Dag:
        with errors_at(self.source, self.line):
            return without_loops(self.name, self.nodes, self.feedback_arcs, self.bidirected)

    def _refusal(self, error: InputError, line: int | None, effect: str) -> InputError:
        error.cause += f" {self.advice}" if self.advice else ""
        error.cause += f' Or use the setting "loops: feedback" to {effect}.'
        error.args = (error.cause,)
        error.source, error.line = self.source, line or self.line
        error.remedy = ("loops", "feedback")
        return error


def owners_of(nodes: Sequence[str], drawings: Sequence[Drawing]) -> dict[str, int]:
    """For each variable the drawings that have it, as a bit set of their positions."""
    owners = dict.fromkeys(nodes, 0)
    for number, drawing in enumerate(drawings):
        bit = 1 << number
        for node in drawing.nodes:
            owners[node] |= bit
    return owners


def with_set_roles(drawing: Drawing, settings: Settings) -> Drawing:
    """The drawing with the roles that the settings give in place of those that it marks."""
    roles = dict(drawing.roles)
    for role in ("exposure", "outcome", "latent"):
        if (nodes := getattr(settings, role)) is not None:
            roles[role] = tuple(node for node in nodes if node in drawing.nodes)
    return replace(drawing, roles={role: roles[role] for role in ROLES if roles.get(role)})


def marked_like(dag: Dag, inputs: Sequence[Drawing], settings: Settings) -> Drawing:
    """An answer with the marks of its inputs: the positions of the one that has most, all latent
    variables, and each other role if the inputs that mark it agree."""
    roles: dict[str, tuple[str, ...]] = {}
    for role in ROLES:
        marks = [drawing.roles[role] for drawing in inputs if role in drawing.roles]
        if role == "latent" or len(set(map(frozenset, marks))) == 1:
            roles[role] = tuple(dict.fromkeys(node for nodes in marks for node in nodes))
    positions = max((drawing.positions for drawing in inputs), key=len)
    return with_set_roles(replace(drawing_of(dag), roles=roles, positions=positions), settings)


def drawing_of(dag: Dag) -> Drawing:
    """A DAG that was drawn just as it is."""
    drawing = Drawing(dag.name, dag.nodes, dag.arcs, bidirected=dag.bidirected)
    vars(drawing)["_directed"] = dag  # spares the check for cycles, and a copy
    return drawing
