"""d-separation, by the paper's definition (section 2): a route may pass a node more than once."""

from collections import deque
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass

from consensus_dag.model.dag import Dag

Visit = tuple[str, bool]  # a node, and whether the route came into it by an arrowhead


@dataclass(frozen=True)
class Route:
    """`marks[i]`, one of `->`, `<-` and `<->`, joins `nodes[i]` to `nodes[i + 1]`."""

    nodes: tuple[str, ...]
    marks: tuple[str, ...]

    def __str__(self) -> str:
        steps = (f" {mark} {node}" for mark, node in zip(self.marks, self.nodes[1:], strict=True))
        return self.nodes[0] + "".join(steps)


def active_route(
    dag: Dag, sources: Iterable[str], targets: Collection[str], given: Collection[str] = ()
) -> Route | None:
    """A shortest route from a source to a target on which just the colliders are `given`.

    The three sets must be disjoint. A node that the DAG lacks counts as isolated. O(arcs), as in
    Geiger, Verma and Pearl (1990).
    """
    ends, observed = set(targets), set(given)
    spouses: dict[str, list[str]] = {}
    for a, b in dag.bidirected:
        spouses.setdefault(a, []).append(b)
        spouses.setdefault(b, []).append(a)

    def moves(node: str, by_head: bool) -> Iterator[tuple[str, Visit]]:
        if node not in observed:
            yield from (("->", (child, True)) for child in dag.children[node])
        if by_head == (node in observed):
            yield from (("<-", (parent, False)) for parent in dag.parents[node])
            yield from (("<->", (spouse, True)) for spouse in spouses.get(node, ()))

    starts = ((node, False) for node in sources if node in dag.parents)
    came: dict[Visit, tuple[Visit, str] | None] = dict.fromkeys(starts)
    queue = deque(came)
    while queue:
        visit = queue.popleft()
        if visit[0] in ends:
            return _route_to(visit, came)
        for mark, following in moves(*visit):
            if following not in came:
                came[following] = visit, mark
                queue.append(following)
    return None


def _route_to(visit: Visit, came: Mapping[Visit, tuple[Visit, str] | None]) -> Route:
    nodes, marks = [visit[0]], []
    while step := came[visit]:
        visit, mark = step
        nodes.append(visit[0])
        marks.append(mark)
    return Route(tuple(reversed(nodes)), tuple(reversed(marks)))


def is_separated(
    dag: Dag, sources: Iterable[str], targets: Collection[str], given: Collection[str] = ()
) -> bool:
    return active_route(dag, sources, targets, given) is None
