"""Ways to an MDI map that find each node's parents in turn, starting from no arcs.

Brute force and IAMB are the paper's baselines (section 7). It gives them in prose, so the line
numbers are ours. `boundary` is the way that the rest of this package takes.
"""

import math
from collections.abc import Iterator
from itertools import combinations

from consensus_dag.model.dag import Dag, Order
from consensus_dag.model.errors import InputError
from consensus_dag.model.mdi import mdi_map
from consensus_dag.model.prose import counted, listed, readable
from consensus_dag.model.separation import is_separated
from consensus_dag.paper.board import Board
from consensus_dag.paper.steps import Procedure, Step

MAX_BRUTE_FORCE_WORK = 20_000_000  # subsets × (nodes + edges); any DAG of 16 nodes is within it

BRUTE_FORCE = Procedure(
    "brute-force",
    "Brute force(G, α)",
    (
        "For each node A, in the order α:",
        "  try the sets X of nodes before A, from small to large",
        "  the first X that separates A in G from the other nodes before it is A's parents",
        "Hand back the graph",
    ),
)
IAMB = Procedure(
    "iamb",
    "IAMB(G, α)",
    (
        "For each node A, in the order α, starting with no parents:",
        "  while G connects A, given its parents, to another node before it, add that as a parent",
        "  remove each parent that the other parents separate from A in G",
        "Hand back the graph",
    ),
)
BOUNDARY = Procedure(
    "boundary",
    "Boundary(G, α)",
    (
        "For each node A, in the order α:",
        "  take the moral graph of the ancestors in G of A and the nodes before it",
        "  A's parents are the nodes before it that it reaches there by way of later nodes only",
        "Hand back the graph",
    ),
)


def brute_force(dag: Dag, board: Board) -> Iterator[Step]:
    """O(2ⁿ) separation tests."""
    for position, node in enumerate(board.alpha):  # 1
        earlier = board.alpha[:position]
        for size in range(position + 1):  # 2
            tried = counted(math.comb(position, size), "set")
            text = f"For {node}, try {tried} of {counted(size, 'earlier node')}."
            yield board.step(BRUTE_FORCE, 2, text, node)
            separators = (
                given
                for given in combinations(earlier, size)
                if is_separated(dag, [node], set(earlier).difference(given), given)
            )
            if (parents := next(separators, None)) is not None:  # 3
                yield _adopt(board, BRUTE_FORCE, node, parents)
                break
    yield _done(board, BRUTE_FORCE)  # 4


def require_brute_force_in_reach(dag: Dag, order: Order) -> None:
    """The size of each answer, which `mdi_map` finds at once, tells how many sets come first."""
    parents = mdi_map(dag, order).parents
    allowed = MAX_BRUTE_FORCE_WORK // (len(dag.nodes) + len(dag.arcs) + len(dag.bidirected))
    subsets = 0
    for position, node in enumerate(order):
        for size in range(len(parents[node]) + 1):
            subsets += math.comb(position, size)
            if subsets > allowed:
                raise InputError(
                    f"Brute force would take too long: it could have to test more than "
                    f"{readable(allowed)} subsets, the limit for a DAG of this size. "
                    "Choose another method; all give the same map."
                )


def iamb(dag: Dag, board: Board) -> Iterator[Step]:
    """O(n³) separation tests."""
    for position, node in enumerate(board.alpha):  # 1
        yield board.step(IAMB, 1, f"Find the parents of {node}.", node)
        earlier, parents, growing = board.alpha[:position], board.parents[node], True
        while growing:  # 2
            growing = False
            for other in earlier:
                if other not in parents and not is_separated(dag, [node], [other], parents):
                    growing = True
                    text = f"{node} depends on {other}, given its parents so far. Add the arc."
                    yield board.step(IAMB, 2, text, node, other, add=((other, node),))
        for other in earlier:  # 3
            if other in parents and is_separated(dag, [node], [other], parents - {other}):
                text = f"The other parents separate {node} from {other}. Remove the arc."
                yield board.step(IAMB, 3, text, node, other, remove=((other, node),))
    yield _done(board, IAMB)  # 4


def boundary(dag: Dag, board: Board) -> Iterator[Step]:
    parents = mdi_map(dag, board.alpha).parents
    for node in board.alpha:
        yield _adopt(board, BOUNDARY, node, parents[node])
    yield _done(board, BOUNDARY)


def _adopt(board: Board, procedure: Procedure, node: str, parents: tuple[str, ...]) -> Step:
    if parents:
        text = f"Given {listed(parents)}, {node} depends on no other earlier node."
    else:
        text = f"{node} depends on no earlier node."
    arcs = tuple((parent, node) for parent in parents)
    return board.step(procedure, 3, text, node, *parents, add=arcs)


def _done(board: Board, procedure: Procedure) -> Step:
    return board.step(procedure, 4, "Every node has its parents.")
