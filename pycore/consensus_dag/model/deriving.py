"""From a panel as drawn to one that the strict consensus can take, and what to say about it."""

from collections.abc import Iterator

from consensus_dag.model.dag import Order, title
from consensus_dag.model.drawing import Drawing
from consensus_dag.model.errors import InputError
from consensus_dag.model.loops import feedback_loops
from consensus_dag.model.notices import Notice, as_notice
from consensus_dag.model.panel import Panel, changed
from consensus_dag.model.prose import counted, listed, quoted

# The notices of these kinds are about the derived DAGs, and untrue of the graphs as drawn.
_KINDS = ("undirected-edges", "feedback-loop", "self-loop")
MOST_LOOP_NOTICES = 20


def with_dags(panel: Panel) -> Panel:
    """The panel with notices on how its DAGs are derived. It is an `InputError` if they cannot be,
    or if the pinned order reverses a kept direction."""
    for drawing in panel.drawings:
        drawing.dag(panel.feedback)
    if panel.order:
        try:
            require_constraints_met(panel, panel.order)
        except InputError as error:
            raise panel.settings.error("order", error.cause) from None
    return changed(panel, warnings=(*as_drawn(panel).warnings, *_notices(panel)))


def as_drawn(panel: Panel) -> Panel:
    """The panel without the notices that `with_dags` adds."""
    kept = tuple(warning for warning in panel.warnings if as_notice(warning).kind not in _KINDS)
    return changed(panel, warnings=kept)


def require_constraints_met(panel: Panel, order: Order) -> None:
    if pair := panel.constraints.broken_by(order):
        first, second = map(quoted, pair)
        kept = pair in panel.constraints.arcs
        rule = '"directions: keep" puts' if kept else "the tiers put"
        raise InputError(
            f"The order has {second} before {first}, but {rule} {first} first. "
            "Change the order, or remove one of the two settings."
        )


def _notices(panel: Panel) -> Iterator[Notice]:
    directed, looped = [], []
    for drawing in panel.drawings:
        if drawing.undirected and drawing.can_be_directed:
            directed.append(drawing)
        elif not drawing.can_be_directed:
            looped.append(drawing)
    if directed:
        names = [drawing.name for drawing in directed]
        edges = counted(sum(len(drawing.undirected) for drawing in directed), "undirected edge")
        subject = f"{listed(map(title, names))} {'has' if len(names) == 1 else 'have'} {edges}"
        yield Notice(
            "undirected-edges",
            f"{subject}. Directions were chosen that make no cycle and no new v-structure; all "
            "such choices have the same independences.",
            data={"graphs": names},
        )
    yield from map(_loop_notice, looped[:MOST_LOOP_NOTICES])
    if more := [drawing.name for drawing in looped[MOST_LOOP_NOTICES:]]:
        message = f"Cycles are read as feedback loops in {counted(len(more), 'more graph')}."
        yield Notice("feedback-loop", message, data={"graphs": more})
    if dropped := [(d.name, node, mark) for d in panel.drawings for node, mark in d.self_loops]:
        loops = listed(f"{node} {mark} {node} in {quoted(name)}" for name, node, mark in dropped)
        graphs = list(dict.fromkeys(name for name, _, _ in dropped))
        yield Notice("self-loop", f"A self-loop is dropped: {loops}.", data={"graphs": graphs})


def _loop_notice(drawing: Drawing) -> Notice:
    loops = feedback_loops(drawing.nodes, drawing.feedback_arcs)
    members = "; ".join(listed(loop) for loop in loops[:3]) + ("; ..." if loops[3:] else "")
    message = (
        f"{title(drawing.name)} is read as having {counted(len(loops), 'feedback loop')} "
        f"({members}). The members of a loop share their causes."
    )
    if drawing.undirected:
        message += " Its undirected edges count as arcs both ways."
    return Notice("feedback-loop", message, data={"graphs": [drawing.name], "loops": loops})
