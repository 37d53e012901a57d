"""An algorithm as it can be watched: pseudocode, and a run that is a series of changes."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from consensus_dag.model.dag import Arc, Dag
from consensus_dag.model.errors import InputError
from consensus_dag.model.prose import listed

MAX_RECORDED_NAMES = 5_000_000


@dataclass(frozen=True)
class Procedure:
    """Line n of the pseudocode is `lines[n - 1]`. Leading spaces are its indentation."""

    name: str
    title: str
    lines: tuple[str, ...]


@dataclass(frozen=True)
class Step:
    """What one line of a procedure did. `beta` and `parameters` are as the line left them.

    To follow the graph, put in `added`, reverse `reversed` (given as it pointed before) and
    take out `removed`.
    """

    procedure: str
    line: int
    text: str
    beta: tuple[str, ...]
    focus: tuple[str, ...]
    added: tuple[Arc, ...]
    reversed: Arc | None
    removed: tuple[Arc, ...]
    parameters: int


@dataclass(frozen=True)
class Run:
    """`steps` change the graph `start`. They are computed as they are read, and read only once.

    `hidden` are the nodes of `start` that stand for hidden causes. They end `alpha`.
    """

    start: Dag
    alpha: tuple[str, ...]
    steps: Iterable[Step]
    hidden: tuple[str, ...] = ()


def outcome(run: Run) -> Dag:
    """The graph that the steps leave: the plain form of every algorithm."""
    arcs = set(run.start.arcs)
    for step in run.steps:
        arcs.update(step.added)
        if step.reversed:
            arcs.remove(step.reversed)
            arcs.add(step.reversed[::-1])
        arcs.difference_update(step.removed)
    rank = {node: i for i, node in enumerate(run.alpha)}
    return Dag(
        sorted(arcs, key=lambda arc: (rank[arc[1]], rank[arc[0]])),
        nodes=run.start.nodes[: len(run.start.nodes) - len(run.hidden)],
        name=run.start.name,
    )


def recorded(run: Run, most_names: int = MAX_RECORDED_NAMES) -> Run:
    """The run with its steps in a tuple. It is refused once its βs hold `most_names` names."""
    steps, names = [], 0
    for step in run.steps:
        steps.append(step)
        names += len(step.beta) + len(step.focus)
        if names > most_names:
            raise InputError(
                f"This run is too long to show: its first {len(steps):,} steps list more than "
                f"{most_names:,} names, which is the limit. Take a smaller DAG."
            )
    return replace(run, steps=tuple(steps))


def arrows(arcs: Iterable[Arc]) -> str:
    """Arcs for a sentence.

    >>> arrows([("A", "B"), ("C", "B")])
    'A -> B and C -> B'
    """
    return listed(f"{parent} -> {child}" for parent, child in arcs)
