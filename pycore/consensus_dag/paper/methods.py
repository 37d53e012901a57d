"""Methods A and B (figure 1), and A2 and B2 (figure 3): β is sorted into α, and G follows it.

The four differ in which node travels next (line 2) and in which direction. A and B need one
addition, which A2 and B2 have in line 4: a node stops at the end of β. All four test line 8 before
line 2, since β may equal α from the start. Each makes O(n²) steps of O(n).
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import chain, pairwise

from consensus_dag.model.dag import Order
from consensus_dag.model.prose import listed
from consensus_dag.paper.beta import construct_beta
from consensus_dag.paper.board import Board
from consensus_dag.paper.cover import cover_and_reverse
from consensus_dag.paper.steps import Procedure, Step

LEFT, RIGHT = -1, 1


@dataclass(frozen=True)
class Method:
    """`travellers` is line 2: each time that it is asked, it gives the next Y."""

    procedure: Procedure
    direction: int
    travellers: Callable[[Board], Iterator[str]]


def _method(
    name: str, direction: int, choice: str, travellers: Callable[[Board], Iterator[str]]
) -> Method:
    in_beta, in_alpha, arc = (
        ("before", "after", "Z → Y") if direction == LEFT else ("after", "before", "Y → Z")
    )
    lines = (
        "Get β from Construct β(G, α)",
        f"Take as Y {choice}",
        f"Take as Z the node just {in_beta} Y in β",
        f"If Z exists and comes {in_alpha} Y in α:",
        f"  if G has {arc}, cover that arc and reverse it",
        "  swap Y and Z in β",
        "  go back to line 3",
        "While β differs from α, go back to line 2",
        "Hand back G",
    )
    return Method(Procedure(name, f"Method {name}(G, α)", lines), direction, travellers)


def _first_misplaced_pair(board: Board) -> tuple[str, str]:
    return next((a, b) for a, b in pairwise(board.beta) if board.rank[a] > board.rank[b])


def _travellers_a(board: Board) -> Iterator[str]:
    while True:
        yield _first_misplaced_pair(board)[1]


def _travellers_b(board: Board) -> Iterator[str]:
    while True:
        yield _first_misplaced_pair(board)[0]


def _travellers_a2(board: Board) -> Iterator[str]:
    # A node passes only nodes that have had their turn, so the others keep their places.
    yield from board.beta


def _travellers_b2(board: Board) -> Iterator[str]:
    yield from reversed(board.alpha)


A = _method("A", LEFT, "the first node of β that α puts before its left neighbour", _travellers_a)
B = _method("B", RIGHT, "the first node of β that α puts after its right neighbour", _travellers_b)
A2 = _method("A2", LEFT, "the first node of β that has not had its turn", _travellers_a2)
B2 = _method("B2", RIGHT, "the last node of α that has not had its turn", _travellers_b2)


def method_steps(
    method: Method, board: Board, sinks: Order | None = None, hidden: Order = ()
) -> Iterator[Step]:
    """Turn the board's graph into its MDI map, and then drop the `hidden` nodes, which end α."""
    this = method.procedure
    yield board.step(this, 1, "First, construct β.")
    yield from construct_beta(board, sinks)  # 1
    travellers = method.travellers(board)
    while board.beta != board.alpha:  # 8
        y = next(travellers)  # 2
        yield board.step(this, 2, f"It is the turn of {y}.", y)
        yield from _percolate(method, board, y)  # 3-7
    text = "β equals α, so G is the result."
    if hidden:
        text = f"β equals α. Drop the hidden {listed(hidden)}, now a parent of no observed node."
        board.beta = board.beta[: -len(hidden)]
    dropped = tuple(chain.from_iterable(map(board.drop, hidden)))
    yield board.step(this, 9, text, *hidden, remove=dropped)  # 9


def _percolate(method: Method, board: Board, y: str) -> Iterator[Step]:
    this, here = method.procedure, board.beta.index(y)
    while 0 <= (there := here + method.direction) < len(board.beta):
        z = board.beta[there]  # 3
        left, right = (z, y) if method.direction == LEFT else (y, z)
        if board.rank[left] < board.rank[right]:  # 4
            yield board.step(this, 4, f"{left} precedes {right} in α too, so {y} stops.", y, z)
            return
        if left in board.parents[right]:  # 5
            yield cover_and_reverse(board, (left, right), this, 5)
        board.interchange(min(here, there))  # 6
        yield board.step(this, 6, f"{right} precedes {left} in α. Swap them in β.", y, z)
        here = there  # 7
    yield board.step(this, 4, f"{y} has no further neighbour in β, so it stops.", y)
