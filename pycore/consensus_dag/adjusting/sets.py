"""The minimal sets that are valid in several inputs at once.

A variable that blocks a path in one graph may open one in another, so a common set need not be
minimal in any input, and a valid set may have invalid supersets. The searches therefore grow a set
from nothing. At each step they take a path that is still open in some graph. Any valid superset
holds one of the variables on it, so they branch on those. A *branch* is the set `chosen` so far,
with the variables that are still `free` to join it.
"""

import heapq
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import count, islice

from consensus_dag.adjusting.criterion import BackDoor
from consensus_dag.adjusting.effort import Effort, OutOfEffort
from consensus_dag.adjusting.inputs import Input
from consensus_dag.model.bits import members

Branch = tuple[int, int]  # chosen, free


def branches(chosen: int, free: int, path: int) -> list[Branch]:
    """One for each variable of the path. Each rules out those before it, so no set comes twice."""
    found = []
    for node in reversed(members(path)):
        free ^= 1 << node
        found.append((chosen | 1 << node, free))
    return found


def sure_branch(graphs: Sequence[BackDoor], chosen: int, free: int, path: int) -> list[Branch]:
    """The only branch needed, if size is no object and the path has a variable that can harm no
    graph. Without this, a search would retry all such choices before each real conflict."""
    for graph in graphs:
        path &= graph.harmless
    return branches(chosen, free, path & -path)


def narrowest_path(
    graphs: Sequence[BackDoor], chosen: int, free: int, effort: Effort
) -> int | None:
    """The open path, in any of the graphs, that leaves the least choice. None if there is none."""
    narrowest = None
    for graph in graphs:
        path = graph.open_path(chosen, free, effort)
        if path is not None and (narrowest is None or path.bit_count() < narrowest.bit_count()):
            narrowest = path
            if not path:
                break
    return narrowest


def some_set(inputs: Sequence[Input], covariates: int, effort: Effort) -> int | None:
    """Any common set of these `covariates`, by depth-first search. None if there is none."""
    if any(one.undirected_start for one in inputs):
        return None
    graphs = graphs_of(inputs)
    stack = [(0, _allowed(inputs, covariates))]
    while stack:
        chosen, free = stack.pop()
        path = narrowest_path(graphs, chosen, free, effort)
        if path is None:
            return chosen
        stack += sure_branch(graphs, chosen, free, path) or reversed(branches(chosen, free, path))
    return None


def minimal_sets(
    inputs: Sequence[Input], covariates: int, most: int, effort: Effort
) -> tuple[list[int], bool]:
    """The `most` smallest minimal common sets, and whether those are all.

    If the effort runs out, the sets are still minimal, but there may be others, even smaller ones.
    """
    found: list[int] = []
    fallback: list[int] = []
    complete = False
    with suppress(OutOfEffort):
        if (first := some_set(inputs, covariates, effort)) is None:
            return [], True
        fallback = [minimal_subset(inputs, first, effort)]
        for chosen in islice(_smallest_first(inputs, covariates, effort), most + 1):
            found.append(chosen)
        complete = len(found) <= most
    kept = found[:most] or fallback
    return sorted(kept, key=lambda mask: (mask.bit_count(), members(mask)[::-1])), complete


def minimal_subset(inputs: Sequence[Input], valid: int, effort: Effort) -> int:
    """A minimal common set within a `valid` one.

    Dropping one variable at a time is not enough: a collider and the variable that closes its path
    again may be needless only together. So each variable gets a search for a set without it.
    """
    for node in members(valid):
        if valid >> node & 1:
            smaller = some_set(inputs, valid ^ 1 << node, effort)
            valid = valid if smaller is None else smaller
    return valid


def _smallest_first(inputs: Sequence[Input], covariates: int, effort: Effort) -> Iterator[int]:
    """All minimal common sets, by best-first search on a lower bound for their size.

    Since smaller sets come first, a valid set is minimal unless it holds one that came before.
    """
    graphs, arrival = graphs_of(inputs), count()
    found: list[int] = []
    # The bound; then the larger and the older first; the branch; and its narrowest path, if known.
    heap: list[tuple[int, int, int, Branch, int]] = []

    def add(bound: int, branch: Branch, path: int = 0) -> None:
        heapq.heappush(heap, (bound, -branch[0].bit_count(), next(arrival), branch, path))

    add(0, (0, _allowed(inputs, covariates)))
    while heap:
        bound, _, _, (chosen, free), path = heapq.heappop(heap)
        effort.spend(1 + len(found) // 4)
        lacking = [earlier & ~chosen for earlier in found]
        if not all(lacking):
            continue
        for rest in lacking:
            if rest.bit_count() == 1:  # it would complete an earlier set
                free &= ~rest
        if path:
            for branch in branches(chosen, free, path & free):
                add(bound, branch)
        elif (paths := _disjoint_paths(graphs, chosen, free, effort)) == []:
            found.append(chosen)
            yield chosen
        elif all(paths):
            bound = max(bound, chosen.bit_count() + len(paths))
            if forced := sum(path for path in paths if path.bit_count() == 1):
                add(bound, (chosen | forced, free ^ forced))
            else:
                add(bound, (chosen, free), min(paths, key=int.bit_count))


def _disjoint_paths(
    graphs: Sequence[BackDoor], chosen: int, free: int, effort: Effort
) -> list[int]:
    """Open paths that share no free variable, so that each needs one of its own. The list ends
    early at a path that has none."""
    paths: list[int] = []
    used = 0
    for graph in graphs:
        while (path := graph.open_path(chosen, free, effort, used)) is not None:
            paths.append(path)
            if not path:
                return paths
            used |= path
    return paths


def graphs_of(inputs: Sequence[Input]) -> list[BackDoor]:
    return [graph for one in inputs for graph in one.graphs]


def _allowed(inputs: Sequence[Input], covariates: int) -> int:
    for one in inputs:
        covariates &= ~one.forbidden
    return covariates
