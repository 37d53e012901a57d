"""Construct β (figure 1): an order that follows G and is as near to α as can be."""

from collections import Counter
from collections.abc import Iterator
from itertools import chain

from consensus_dag.model.dag import Dag, Order
from consensus_dag.model.errors import InputError
from consensus_dag.model.panel import checked_order
from consensus_dag.model.prose import quoted
from consensus_dag.paper.board import Board
from consensus_dag.paper.steps import Procedure, Step


def _pseudocode(line_3: str) -> tuple[str, ...]:
    return (
        "Start with an empty β",
        "Make a copy G′ of G",
        line_3,
        "Put A at the front of β",
        "Take as B the node after A in β",
        "If B exists, is no child of A in G, and comes before A in α:",
        "  swap A and B in β",
        "  go back to line 5",
        "Delete A from G′",
        "While G′ has nodes, go back to line 3",
        "Hand back β",
    )


CORRECTED = Procedure(
    "construct-beta",
    "Construct β(G, α)",
    _pseudocode("Of the sinks of G′, take as A the one that comes last in α"),
)
ORIGINAL = Procedure(
    "construct-beta-original",
    "Construct β(G, α), original",
    _pseudocode("Take any sink of G′ as A"),
)


def construct_beta(board: Board, sinks: Order | None = None) -> Iterator[Step]:
    """Leaves β on the board. With `sinks`, line 3 is the original one and takes those in turn."""
    this = CORRECTED if sinks is None else ORIGINAL
    board.beta = ()  # 1
    # G′ is kept as the nodes that it still has, in the order α, each with its number of children.
    counts = Counter(chain.from_iterable(board.parents.values()))
    children = {node: counts[node] for node in board.alpha}  # 2
    yield board.step(this, 2, "β is empty, and G′ is a copy of G.")
    while children:  # 10
        if sinks is None:  # 3
            a = next(node for node in reversed(children) if not children[node])
            yield board.step(this, 3, f"Of the sinks of G′, {a} comes last in α.", a)
        else:
            a = sinks[len(board.beta)]
            yield board.step(this, 3, f"{a} is a sink of G′. Take it.", a)
        behind: Order = board.beta
        board.beta = (a, *behind)  # 4
        yield board.step(this, 4, f"Put {a} at the front of β.", a)
        for position, b in enumerate(behind):  # 5, 8
            if a in board.parents[b] or board.rank[a] < board.rank[b]:  # 6
                reason = f"is a parent of {b}" if a in board.parents[b] else f"precedes {b} in α"
                yield board.step(this, 6, f"{a} {reason}, so it stays.", a, b)
                break
            board.interchange(position)  # 7
            yield board.step(this, 7, f"{b} precedes {a} in α and is not its child. Swap.", a, b)
        del children[a]  # 9
        for parent in board.parents[a]:
            children[parent] -= 1
        yield board.step(this, 9, f"Delete {a} from G′.", a)
    yield board.step(this, 11, "G′ is empty, so β is complete.")  # 11


def checked_sinks(sinks: Order, dag: Dag) -> tuple[str, ...]:
    """`sinks`, if it lists every node, and each after all its children."""
    turn = {node: i for i, node in enumerate(checked_order(sinks, dag.nodes, "The list of sinks"))}
    for node in sinks:
        for child in dag.children[node]:
            if turn[child] > turn[node]:
                raise InputError(
                    f"{quoted(node)} is no sink when its turn comes: its child {quoted(child)} "
                    "is still there. List each node after its children."
                )
    return tuple(sinks)
