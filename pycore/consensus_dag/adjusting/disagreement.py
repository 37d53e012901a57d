"""What helps when no set is common: the set that most inputs accept, and the arcs to blame."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress

from consensus_dag.adjusting.criterion import Question, reached
from consensus_dag.adjusting.effort import Effort, OutOfEffort
from consensus_dag.adjusting.inputs import Input, LeftOut, TooManyDags, with_arcs
from consensus_dag.adjusting.sets import (
    branches,
    graphs_of,
    minimal_sets,
    narrowest_path,
    some_set,
    sure_branch,
)
from consensus_dag.model.dag import Arc

# Directing the edges of a partially directed graph takes about this many steps for each edge.
DIRECTING_STEPS = 12


def nearest_set(
    inputs: Sequence[Input], covariates: int, effort: Effort
) -> tuple[int | None, bool]:
    """A set that as many inputs accept as can be, and whether that is proven. None if none was
    found that any input accepts. It is a smallest set for the inputs that accept it."""
    best: int | None = None
    accepting: list[Input] = []
    try:
        for improved in _ever_more_accepted(inputs, covariates, effort):
            best, accepting = improved
    except OutOfEffort:
        return best, False
    if best is None:
        return None, True
    smallest, _ = minimal_sets(accepting, covariates, 1, effort)
    return (smallest[0] if smallest else best), True


def _ever_more_accepted(
    inputs: Sequence[Input], covariates: int, effort: Effort
) -> Iterator[tuple[int, list[Input]]]:
    """Sets, each with the inputs that accept it, which are more each time. Branch and bound.

    It branches on an open path as the search for common sets does, with one more branch in which
    the path stays open and its input is lost. A branch ends when it has lost too many inputs.
    """
    most = 0
    stack = [(0, covariates, [one for one in inputs if not one.undirected_start])]
    while stack:
        chosen, free, hopeful = stack.pop()
        effort.spend(len(hopeful))
        hopeful = [one for one in hopeful if not chosen & one.forbidden]
        if len(hopeful) <= most:
            continue
        paths = [
            narrowest_path(one.graphs, chosen, free & ~one.forbidden, effort) for one in hopeful
        ]
        accepting = [one for one, path in zip(hopeful, paths, strict=True) if path is None]
        if len(accepting) > most:
            most = len(accepting)
            yield chosen, accepting
        hopeful = [one for one, path in zip(hopeful, paths, strict=True) if path != 0]
        if len(hopeful) > most:
            path = min(filter(None, paths), key=int.bit_count)
            sure = sure_branch(graphs_of(hopeful), chosen, free, path)
            choices = sure or [*branches(chosen, free, path), (chosen, free ^ path)]
            stack += [(*branch, hopeful) for branch in reversed(choices)]


def crux_arcs(
    inputs: Sequence[Input], question: Question, effort: Effort
) -> tuple[list[tuple[Input, Arc, int]], bool]:
    """Each arc whose removal from its input would give a common set, with a smallest such set;
    and whether those are all. The input must still stand for a DAG without the arc."""
    found: list[tuple[Input, Arc, int]] = []
    covariates, relevant, complete = question.covariates, _relevant(inputs, question), True
    with suppress(OutOfEffort):
        for one in inputs:
            effort.spend(len(inputs))
            others = [other for other in inputs if other is not one]
            if some_set(others, covariates, effort) is None:
                continue
            for arc in one.drawing.arcs:
                if not relevant >> question.number[arc[1]] & 1:
                    continue
                try:
                    changed = _without(one, arc, question, effort)
                except LeftOut as reason:
                    if isinstance(reason, TooManyDags):
                        raise OutOfEffort from None
                    continue
                sets, settled = minimal_sets([changed, *others], covariates, 1, effort)
                found += [(one, arc, chosen) for chosen in sets]
                complete &= settled or bool(sets)
        return found, complete
    return found, False


def _without(one: Input, arc: Arc, question: Question, effort: Effort) -> Input:
    drawing = one.drawing
    edges = len(drawing.arcs) + len(drawing.undirected) + len(drawing.bidirected)
    effort.spend(edges * (DIRECTING_STEPS * (1 + len(one.graphs)) if drawing.undirected else 1))
    return with_arcs(drawing, [other for other in drawing.arcs if other != arc], question)


def _relevant(inputs: Sequence[Input], question: Question) -> int:
    """What leads to the exposure or the outcome along the edges of all inputs together.

    Cut down to these variables, a common set stays common, and no arc into another variable bears
    on its validity. So removing such an arc cannot help.
    """
    parents: defaultdict[int, int] = defaultdict(int)
    for one in inputs:
        undirected = one.drawing.undirected
        for a, b in (*one.drawing.arcs, *undirected, *((b, a) for a, b in undirected)):
            parents[question.number[b]] |= 1 << question.number[a]
    return reached(question.exposure | question.outcome, parents)
