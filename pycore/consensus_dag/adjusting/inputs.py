"""Each input as the searches see it, and why some cannot take part."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from consensus_dag.adjusting.criterion import BackDoor, Question
from consensus_dag.adjusting.orientations import Pattern
from consensus_dag.model.dag import Arc, Dag, find_cycle
from consensus_dag.model.drawing import Drawing
from consensus_dag.model.errors import InputError
from consensus_dag.model.extension import consistent_extension
from consensus_dag.model.prose import listed
from consensus_dag.model.separation import Route

# Only a graph with both `--` and `<->` needs more than one DAG. Listing this many DAGs, or this
# many edges in all, takes about a second.
MOST_LISTED_DAGS = 1_000
MOST_LISTED_EDGES = 100_000
MOST_CYCLE_SHOWN = 12  # variables


class LeftOut(Exception):
    """An input cannot answer the question. The text completes "It is left out, as ..."."""


class TooManyDags(LeftOut):
    """It has an answer, but finding that would take too long."""


@dataclass(frozen=True)
class Input:
    """A set is valid in the input if it is valid in all its `graphs`. But if there is an
    `undirected_start`, a possibly causal path whose first edge is undirected, no set is valid."""

    drawing: Drawing
    graphs: tuple[BackDoor, ...]
    undirected_start: Route | None = None

    @cached_property
    def forbidden(self) -> int:
        mask = 0
        for graph in self.graphs:
            mask |= graph.forbidden
        return mask


def as_input(drawing: Drawing, question: Question) -> Input:
    """Raises `LeftOut` if the drawing lacks an exposure or an outcome, or stands for no DAG."""
    own, roles = set(drawing.nodes), question.roles
    lacks = [
        f"the {role} {listed(missing)}"
        for role, names in (("exposure", roles.exposure), ("outcome", roles.outcome))
        if (missing := [name for name in names if name not in own])
    ]
    if lacks:
        raise LeftOut(f"it lacks {' and '.join(lacks)}")
    for node, mark in drawing.self_loops:
        raise LeftOut(f"it has a self-loop: {node} {mark} {node}")
    if cycle := find_cycle(drawing.arcs):
        shown = cycle if len(cycle) <= MOST_CYCLE_SHOWN else [*cycle[:3], "...", *cycle[-3:]]
        raise LeftOut(f"it has a cycle: {' -> '.join(shown)}")
    return with_arcs(drawing, drawing.arcs, question)


def with_arcs(drawing: Drawing, arcs: Sequence[Arc], question: Question) -> Input:
    """The input that the drawing would be with these `arcs`, which have no cycle."""
    undirected, bidirected = drawing.undirected, drawing.bidirected
    if not undirected:
        return Input(drawing, (BackDoor(question, arcs, bidirected),))
    try:
        consistent_extension(Dag(arcs, nodes=drawing.nodes), undirected)
    except InputError:
        raise LeftOut(
            "its undirected edges cannot be directed without a cycle or a new v-structure"
        ) from None
    pattern = Pattern(arcs, undirected)
    if path := pattern.undirected_start(question.roles.exposure, question.roles.outcome):
        return Input(drawing, (), path)
    most = max(1, min(MOST_LISTED_DAGS, MOST_LISTED_EDGES // (len(arcs) + len(undirected))))
    dags = list(islice(pattern.representatives(bidirected), most + 1))
    if len(dags) > most:
        raise TooManyDags(
            "it stands for too many DAGs to list; direct the undirected edges at the ends of its "
            "<-> edges"
        )
    return Input(drawing, tuple(BackDoor(question, dag, bidirected) for dag in dags))
