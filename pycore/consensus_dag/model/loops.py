"""Cycles: the strongly connected parts of a graph, and their reading as feedback loops."""

from collections.abc import Iterable, Sequence
from itertools import combinations, product

from consensus_dag.model.dag import Arc, Dag, Node
from consensus_dag.model.limits import MAX_ARCS, require_at_most


def strong_parts(arcs: Iterable[tuple[Node, Node]]) -> dict[Node, Node]:
    """For each node of the arcs, one node that stands for its strongly connected part. An arc lies
    on a cycle just when its two ends have the same. O(arcs), by Kosaraju's two searches.

    >>> part = strong_parts(["ab", "ba", "bc"])
    >>> part["a"] == part["b"] != part["c"]
    True
    """
    children: dict[Node, list[Node]] = {}
    parents: dict[Node, list[Node]] = {}
    for parent, child in arcs:
        children.setdefault(parent, []).append(child)
        parents.setdefault(child, []).append(parent)

    finished: list[Node] = []
    seen: set[Node] = set()
    for root in children:
        path = [] if root in seen else [(root, iter(children[root]))]
        seen.add(root)
        while path:
            for child in path[-1][1]:
                if child not in seen:
                    seen.add(child)
                    path.append((child, iter(children.get(child, ()))))
                    break
            else:
                finished.append(path.pop()[0])

    # Among the nodes not yet placed, the one that finished last has no ancestor outside its part.
    part: dict[Node, Node] = {}
    for root in reversed(finished):
        waiting = [root]
        while waiting:
            if (node := waiting.pop()) not in part:
                part[node] = root
                waiting += parents.get(node, ())
    return part


def feedback_loops(nodes: Iterable[str], arcs: Iterable[Arc]) -> list[tuple[str, ...]]:
    """The members of each strongly connected part that has more than one."""
    part = strong_parts(arcs)
    members: dict[str, list[str]] = {}
    for node in nodes:
        members.setdefault(part.get(node, node), []).append(node)
    return [tuple(loop) for loop in members.values() if len(loop) > 1]


def without_loops(
    name: str, nodes: Sequence[str], arcs: Sequence[Arc], bidirected: Iterable[Arc]
) -> Dag:
    """The acyclic graph whose d-separations are the σ-separations (Forré and Mooij 2017) of a
    graph with cycles.

    At equilibrium, each member of a loop is a function of all that enters the loop. So the members
    lose their arcs to each other, share hidden causes, and get each other's parents and hidden
    causes.

    >>> dag = without_loops("", "ABC", ["AB", "BC", "CB"], [])
    >>> dag.arcs, dag.bidirected
    ((('A', 'B'), ('A', 'C')), (('B', 'C'),))
    """
    loops = feedback_loops(nodes, arcs)
    members = {node: loop for loop in loops for node in loop}

    def part(node: str) -> tuple[str, ...]:
        return members.get(node, (node,))

    def head(node: str) -> str:
        return part(node)[0]

    entering = dict.fromkeys((a, head(b)) for a, b in arcs if head(a) != head(b))
    confounded = dict.fromkeys((head(a), head(b)) for a, b in bidirected if head(a) != head(b))
    size = sum(len(part(b)) for _, b in entering)
    size += sum(len(part(a)) * len(part(b)) for a, b in confounded)
    size += sum(len(loop) * (len(loop) - 1) // 2 for loop in loops)
    require_at_most(size, MAX_ARCS, "edges in a graph once its feedback loops are resolved")
    hidden = [pair for a, b in confounded for pair in product(part(a), part(b))]
    hidden += [pair for loop in loops for pair in combinations(loop, 2)]
    resolved = [(a, member) for a, b in entering for member in part(b)]
    return Dag(resolved, nodes=nodes, bidirected=hidden, name=name)
