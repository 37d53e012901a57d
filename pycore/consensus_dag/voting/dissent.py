"""The dissent of each way to direct the kept pairs, as a cost on arcs and on colliders.

An arc costs the weight of the inputs that draw it the other way. A path a - v - b, with a and b
not joined, costs the weight of the inputs that have the same path and differ on whether v is a
collider. We charge every path as if v were none, and correct that where a -> v <- b is chosen.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from consensus_dag.model.bits import mask_of, members
from consensus_dag.model.constraints import Constraints, Stop
from consensus_dag.model.loops import strong_parts
from consensus_dag.voting.tally import Pair, Tally

MAX_PATHS = 3_000_000  # each takes up to 300 bytes, and a few microseconds


@dataclass
class Part:
    """Variables whose arcs can be directed without regard to the others. All costs are in units.

    Its nodes are numbered from 0, and `variables` has their numbers in the panel. Its arcs are
    numbered so that `arc ^ 1` is the reverse of `arc`.
    """

    variables: list[int]
    ends: list[Pair] = field(default_factory=list)  # each arc's parent and child
    cost: list[int] = field(default_factory=list)
    # For each arc, the arcs with which it would form a collider, and what that adds to the
    # dissent. This is negative where most of the inputs have the collider.
    colliders: list[dict[int, int]] = field(default_factory=list)
    base: int = 0  # the cost of all paths if none is a collider
    arriving: list[dict[int, int]] = field(default_factory=list)  # each node's arc from a neighbour
    # The tiers, in two forms: the set of nodes that must precede each node, and the arcs of a graph
    # with a path wherever that is so. That graph has further nodes, numbered after the part's own.
    before: list[int] = field(default_factory=list)
    links: list[Pair] = field(default_factory=list)

    @property
    def size(self) -> int:
        """Its arcs and colliders, twice: the work of one pass over it."""
        return len(self.ends) + sum(map(len, self.colliders))

    def arcs_along(self, order: Sequence[int]) -> list[int]:
        """For each pair, the arc that follows the order."""
        place = {node: i for i, node in enumerate(order)}
        return [2 * i + (place[a] > place[b]) for i, (a, b) in enumerate(self.ends[::2])]

    def dissent(self, order: Sequence[int]) -> int:
        arcs = set(self.arcs_along(order))
        twice = sum(
            extra for arc in arcs for other, extra in self.colliders[arc].items() if other in arcs
        )
        return self.base + sum(self.cost[arc] for arc in arcs) + twice // 2


def parts_of(tally: Tally, kept: Sequence[Pair], tiers: Constraints) -> list[Part]:
    """The connected pieces of the kept pairs; or just one if there are tiers, since a cycle may
    then pass through several."""
    piece = strong_parts([*kept, *((b, a) for a, b in kept)])
    pairs: dict[int, list[Pair]] = {}
    for a, b in kept:
        pairs.setdefault(0 if tiers else piece[a], []).append((a, b))
    parts = [_with_arcs(tally, own) for own in pairs.values()]
    _require_few_paths(tally, parts)
    for part in parts:
        _add_colliders(tally, part)
        if tiers:
            _add_tiers(part, tiers, tally.panel.nodes)
    return parts


def _with_arcs(tally: Tally, pairs: Sequence[Pair]) -> Part:
    variables = sorted({variable for pair in pairs for variable in pair})
    node = {variable: i for i, variable in enumerate(variables)}
    part = Part(variables, arriving=[{} for _ in variables], before=[0] * len(variables))
    for pair in pairs:
        for a, b in (pair, pair[::-1]):
            part.arriving[node[b]][node[a]] = len(part.ends)
            part.ends.append((node[a], node[b]))
            part.cost.append(tally.weight(tally.arcs.get((b, a), 0)))
            part.colliders.append({})
    return part


def _open_ends(part: Part) -> Iterator[tuple[int, int, int]]:
    """Each `a` and `v`, with the set of all lower b on a path a - v - b whose ends are unjoined."""
    near = [mask_of(neighbours) for neighbours in part.arriving]
    for a, v in part.ends:
        if others := near[v] & ~near[a] & ((1 << a) - 1):
            yield a, v, others


def _require_few_paths(tally: Tally, parts: Sequence[Part]) -> None:
    if sum(others.bit_count() for part in parts for _, _, others in _open_ends(part)) > MAX_PATHS:
        raise tally.panel.settings.error(
            "quorum",
            f"The kept pairs form more than {MAX_PATHS:,} paths a - v - b with a and b not joined, "
            "which is the limit of the vote. Raise the quorum, or leave out a variable that has "
            "very many neighbours.",
        )


def _add_colliders(tally: Tally, part: Part) -> None:
    variables = part.variables
    for a, v, others in _open_ends(part):
        first = part.arriving[v][a]
        for b in members(others):
            with_collider, without = tally.path_weights(variables[a], variables[v], variables[b])
            part.base += with_collider
            if extra := without - with_collider:
                second = part.arriving[v][b]
                part.colliders[first][second] = part.colliders[second][first] = extra


def _add_tiers(part: Part, tiers: Constraints, nodes: Sequence[str]) -> None:
    own = [nodes[variable] for variable in part.variables]
    numbering = list(dict.fromkeys([*own, *nodes]))
    inside = (1 << len(own)) - 1
    part.before = [earlier & inside for earlier in tiers.predecessors(numbering)[: len(own)]]
    number: dict[Stop, int] = {name: i for i, name in enumerate(own)}
    part.links = [
        (number.setdefault(a, len(number)), number.setdefault(b, len(number)))
        for a, b in tiers.links()
    ]
