"""Cover-and-reverse: the one move by which the methods reverse an arc (section 2)."""

from consensus_dag.model.dag import Arc, Dag, States, find_cycle, title, topological_order
from consensus_dag.model.errors import InputError
from consensus_dag.model.prose import listed
from consensus_dag.paper.board import Board
from consensus_dag.paper.steps import Procedure, Run, Step, arrows

COVER = Procedure(
    "cover-and-reverse",
    "Cover and reverse(G, A → B)",
    ("Give A and B each other's other parents, then reverse A → B",),
)


def cover_and_reverse(board: Board, arc: Arc, procedure: Procedure, line: int) -> Step:
    """Once both ends have the same other parents, turning the arc changes no independence."""
    tail, head = arc
    of_tail, of_head = board.parents[tail], board.parents[head] - {tail}
    cover = board.arcs_into(tail, of_head - of_tail) + board.arcs_into(head, of_tail - of_head)
    if cover:
        text = f"Add {arrows(cover)} to cover {tail} -> {head}, and reverse it."
    else:
        text = f"{tail} -> {head} is covered already. Reverse it."
    return board.step(procedure, line, text, tail, head, add=cover, reverse=arc)


def cover_run(dag: Dag, arc: Arc, states: States) -> Run:
    """The move on its own, for any arc that can be reversed without making a cycle."""
    require_no_hidden_causes(dag, "Cover-and-reverse")
    tail, head = arc
    if arc not in dag.arcs:
        raise InputError(f"{title(dag.name)} has no arc {tail} -> {head}. Choose one that it has.")
    if cycle := find_cycle([(head, tail), *(other for other in dag.arcs if other != arc)]):
        raise InputError(
            f"Reversing {tail} -> {head} would make a cycle, since {tail} also reaches {head} "
            f"through {listed(cycle[2:-1])}. Reverse an arc of that route first."
        )
    order = topological_order(dag)
    return Run(dag, order, [cover_and_reverse(Board(dag, order, states), arc, COVER, 1)])


def require_no_hidden_causes(dag: Dag, subject: str) -> None:
    if dag.bidirected:
        a, b = dag.bidirected[0]
        raise InputError(
            f"{title(dag.name)} has {a} <-> {b}. {subject} only adds and reverses arcs, and "
            "neither move applies to a hidden cause or removes it. Draw the cause as a node."
        )
