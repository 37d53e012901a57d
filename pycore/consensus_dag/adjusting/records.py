"""The parts of an answer."""

from dataclasses import dataclass

from consensus_dag.adjusting.roles import Names
from consensus_dag.model.dag import Arc
from consensus_dag.model.separation import Route


@dataclass(frozen=True)
class Objection:
    """Why the input named `dag` refuses a set: an open biasing `route`, or else a `forbidden`
    variable with the `causal` path that it lies on and, if it is off that path, its `descent` from
    it. `undirected` is an edge that leaves the effect unidentified. `reason` says it in words."""

    dag: str
    reason: str
    route: Route | None = None
    forbidden: str | None = None
    causal: Route | None = None
    descent: Route | None = None
    undirected: Arc | None = None


@dataclass(frozen=True)
class SetCheck:
    """One set, the inputs in which it is valid, and the objection of each other one."""

    set: Names
    valid_in: Names
    objections: tuple[Objection, ...]

    @property
    def valid(self) -> bool:
        return not self.objections


@dataclass(frozen=True)
class InputSets:
    """One input's own minimal `sets`, and whether the list is `complete`. If it has none, the
    `obstacle` says why. If the input takes no part, `left_out` says why."""

    name: str
    sets: tuple[Names, ...] = ()
    complete: bool = False
    left_out: str | None = None
    obstacle: Objection | None = None


@dataclass(frozen=True)
class Crux:
    """Without this `arc` in the input named `dag`, this `set` would be valid in every input."""

    dag: str
    arc: Arc
    set: Names
