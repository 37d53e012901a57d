"""The adjustment criterion in one DAG (Shpitser, VanderWeele and Robins 2010), on bit sets.

A *causal* variable lies on a directed path from an exposure to an outcome that passes no other
exposure; the outcome counts and the exposure does not. Causal variables and their descendants are
*forbidden*. A set is valid if it holds none of those, and separates exposure from outcome in the
*back-door graph*, which lacks the first arc of each such path (van der Zander, Liśkiewicz and
Textor 2014).
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from consensus_dag.adjusting.effort import Effort
from consensus_dag.adjusting.roles import Names, Roles, alphabetical
from consensus_dag.model.bits import mask_of, members
from consensus_dag.model.dag import Arc

CALL_STEPS = 4  # setting up a search for a path takes about as long as this many steps


class Question:
    """The roles as bit sets, with the numbering of the variables that all graphs share."""

    def __init__(self, nodes: Iterable[str], roles: Roles) -> None:
        self.roles = roles
        self.nodes = alphabetical(nodes)
        self.number = {node: i for i, node in enumerate(self.nodes)}
        self.exposure, self.outcome, latent = map(self.mask, roles)
        self.covariates = self.mask(self.nodes) & ~(self.exposure | self.outcome | latent)

    def mask(self, names: Iterable[str]) -> int:
        return mask_of(self.number[name] for name in names)

    def names(self, mask: int) -> Names:
        return tuple(self.nodes[i] for i in reversed(members(mask)))


def reached(start: int, following: Mapping[int, int], shut: int = 0) -> int:
    """`start`, and all that it leads to without entering `shut`."""
    found = waiting = start
    while waiting:
        node = waiting.bit_length() - 1
        fresh = following.get(node, 0) & ~(found | shut)
        found |= fresh
        waiting ^= 1 << node | fresh
    return found


class BackDoor:
    """The back-door graph of the DAG with these `arcs`, and its forbidden variables."""

    def __init__(self, question: Question, arcs: Sequence[Arc], bidirected: Sequence[Arc]) -> None:
        self.arcs, self.bidirected = arcs, bidirected
        self.exposure, self.outcome = exposure, outcome = question.exposure, question.outcome
        self.parents: defaultdict[int, int] = defaultdict(int)
        self.children: defaultdict[int, int] = defaultdict(int)
        self.spouses: defaultdict[int, int] = defaultdict(int)  # by `<->`
        number = question.number
        for a, b in arcs:
            self.parents[number[b]] |= 1 << number[a]
            self.children[number[a]] |= 1 << number[b]
        for a, b in bidirected:
            self.spouses[number[a]] |= 1 << number[b]
            self.spouses[number[b]] |= 1 << number[a]

        self.causal = reached(exposure, self.children) & reached(outcome, self.parents, exposure)
        self.forbidden = reached(self.causal, self.children, exposure)
        for node in members(exposure):
            self.children[node] &= ~self.causal
        for node in members(self.causal):
            self.parents[node] &= ~exposure
        self.ancestors = reached(exposure | outcome, self.parents)
        # The variables that can join any valid set and leave it valid, as they open no path.
        caused = mask_of({*self.parents, *self.spouses})
        self.harmless = (self.ancestors | ~caused) & ~self.forbidden

    def open_path(self, chosen: int, free: int, effort: Effort, avoided: int = 0) -> int | None:
        """The `free` variables on a path that `chosen` leaves open, or None if it separates.

        The path is one with the fewest free variables, among those that pass none of `avoided`.
        It lies in the moral graph of the ancestors of exposure, outcome and `chosen`. That graph
        only grows with `chosen`, so a larger set separates only if it holds a variable of the path.
        O(variables) operations on sets.
        """
        parents, children, spouses = self.parents, self.children, self.spouses
        inside = self.ancestors | reached(chosen & ~self.ancestors, parents, self.ancestors)
        unmarried = inside  # those whose parents have not been joined to the search yet
        unseen = inside & ~(chosen | avoided | self.exposure)
        trail: list[tuple[int, int]] = []  # each variable passed, and what it was first to reach
        # Free variables wait for the next round, so round k passes k of them on each path.
        this_round, next_round, steps = self.exposure, 0, CALL_STEPS
        while this_round:
            node = this_round.bit_length() - 1
            this_round ^= 1 << node
            heads = near = (1 << node | children[node]) & unmarried
            while heads:
                head = heads.bit_length() - 1
                unmarried ^= 1 << head
                near |= parents[head] | 1 << head
                heads = (heads | spouses[head]) & unmarried
                steps += 1
            near &= unseen
            trail.append((node, near))
            if near & self.outcome:
                effort.spend(steps + len(trail))
                return _path_to_last(trail) & free
            unseen ^= near
            this_round |= near & ~free
            next_round |= near & free
            if not this_round:
                this_round, next_round = next_round, 0
        effort.spend(steps + len(trail))
        return None


def _path_to_last(trail: Sequence[tuple[int, int]]) -> int:
    path = latest = 1 << trail[-1][0]
    for node, near in reversed(trail):
        if near & latest:
            latest = 1 << node
            path |= latest
    return path
