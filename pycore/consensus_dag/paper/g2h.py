"""Method G2H (figure 5), the paper's proof of Meek's conjecture."""

from collections.abc import Iterator

from consensus_dag.model.dag import Dag, Order, States, title, topological_order
from consensus_dag.model.errors import InputError
from consensus_dag.model.verify import Denial, find_denial
from consensus_dag.paper.board import Board
from consensus_dag.paper.cover import require_no_hidden_causes
from consensus_dag.paper.methods import B2, method_steps
from consensus_dag.paper.steps import Procedure, Run, Step

G2H = Procedure(
    "G2H",
    "Method G2H(G, H)",
    (
        "Take as α an order that H follows",
        "Change G by Method B2(G, α)",
        "Add each arc of H that G still lacks",
    ),
)


class NoIMapError(InputError):
    """H claims an independence that G denies. `denial` is the witness."""

    def __init__(self, cause: str, denial: Denial | None = None) -> None:
        super().__init__(cause)
        self.denial = denial


def g2h_run(g: Dag, h: Dag, states: States, preferred: Order | None = None) -> Run:
    """Arc additions and covered reversals that turn `g` into its I-map `h`, on the same nodes.

    After each, the graph is a DAG and `h` is an I-map of it. α is `preferred` if `h` follows that.
    """
    for dag in (g, h):
        require_no_hidden_causes(dag, "G2H")
    if denial := find_denial(h, [g]):
        cause = f"{title(h.name)} is no I-map of the first DAG, so G2H cannot reach it. {denial}"
        raise NoIMapError(cause, denial)
    alpha = topological_order(h, preferred or topological_order(g))  # 1
    return Run(g, alpha, _steps(Board(g, alpha, states), h))


def _steps(board: Board, h: Dag) -> Iterator[Step]:
    yield board.step(G2H, 1, "α is an order that H follows.")
    yield board.step(G2H, 2, "Run Method B2, which turns G into a part of H.")
    yield from method_steps(B2, board)  # 2
    for node in board.alpha:  # 3
        for arc in board.arcs_into(node, set(h.parents[node]) - board.parents[node]):
            yield board.step(G2H, 3, f"Add {arc[0]} -> {node}, which H has.", *arc, add=(arc,))
    yield board.step(G2H, 3, "G now equals H.")
