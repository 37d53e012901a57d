"""Every way to an MDI map by its name, and every procedure's pseudocode."""

from collections import deque

from consensus_dag.model.dag import Dag, Order, States, with_hidden_causes
from consensus_dag.model.errors import InputError
from consensus_dag.model.mdi import mdi_map
from consensus_dag.model.panel import DEFAULT_STATES, checked_order
from consensus_dag.model.prose import listed, quoted
from consensus_dag.paper import baselines, beta, methods
from consensus_dag.paper.board import Board
from consensus_dag.paper.cover import COVER
from consensus_dag.paper.g2h import G2H
from consensus_dag.paper.steps import Run, outcome

_REVERSING = {m.procedure.name: m for m in (methods.A, methods.B, methods.A2, methods.B2)}
_BUILDING = {
    "boundary": baselines.boundary,
    "iamb": baselines.iamb,
    "brute-force": baselines.brute_force,
}
METHODS = ("boundary", *_REVERSING, "iamb", "brute-force")
PROCEDURES = {
    procedure.name: procedure
    for procedure in (
        *(beta.CORRECTED, beta.ORIGINAL, COVER),
        *(method.procedure for method in _REVERSING.values()),
        *(G2H, baselines.BOUNDARY, baselines.IAMB, baselines.BRUTE_FORCE),
    )
}


def map_run(dag: Dag, order: Order, states: States, method: str, sinks: Order | None = None) -> Run:
    """The run of one of `METHODS`. Bad input is refused here, before the first step.

    With `sinks`, Construct β is the original one, and the outcome may have arcs to spare.
    """
    if method not in METHODS:
        raise InputError(f"{quoted(str(method))} is no method. Choose from {', '.join(METHODS)}.")
    if method in _REVERSING:
        whole, board, hidden, picks = _set_up(dag, order, states, sinks)
        steps = methods.method_steps(_REVERSING[method], board, picks, hidden)
        return Run(whole, board.alpha, steps, hidden)
    if sinks is not None:
        raise InputError(f"{method} takes no sinks: only {listed(_REVERSING)} construct β.")
    alpha = checked_order(order, dag.nodes)
    if method == "brute-force":
        baselines.require_brute_force_in_reach(dag, alpha)
    empty = Dag(nodes=dag.nodes, name=dag.name)
    return Run(empty, alpha, _BUILDING[method](dag, Board(empty, alpha, states)))


def map_for(dag: Dag, order: Order, method: str, sinks: Order | None = None) -> Dag:
    """The plain form of `map_run`."""
    if method == "boundary" and sinks is None:
        return mdi_map(dag, order)
    return outcome(map_run(dag, order, _uncounted(dag), method, sinks))


def beta_for(dag: Dag, order: Order, sinks: Order | None = None) -> tuple[str, ...]:
    """The plain form of Construct β. Hidden causes are in it."""
    _, board, _, picks = _set_up(dag, order, _uncounted(dag), sinks)
    deque(beta.construct_beta(board, picks), maxlen=0)
    return board.beta


def _uncounted(dag: Dag) -> States:
    """One state each keeps the counts small when nobody reads them."""
    return dict.fromkeys(dag.nodes, 1)


def _set_up(
    dag: Dag, order: Order, states: States, sinks: Order | None
) -> tuple[Dag, Board, tuple[str, ...], Order | None]:
    """Each hidden cause becomes a binary node. It is last in α, and last among the sinks."""
    whole = with_hidden_causes(dag)
    hidden = whole.nodes[len(dag.nodes) :]
    alpha = checked_order(order, dag.nodes) + hidden
    board = Board(whole, alpha, {**states, **dict.fromkeys(hidden, DEFAULT_STATES)})
    return whole, board, hidden, None if sinks is None else beta.checked_sinks(sinks, dag) + hidden
