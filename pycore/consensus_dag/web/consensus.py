"""The jobs that run the search for the strict consensus, and report on it as it goes."""

import time

from consensus_dag.model.dag import family_parameters
from consensus_dag.model.equivalence import reversible_arcs
from consensus_dag.model.prose import digits, readable
from consensus_dag.model.result import Result, is_complete, is_dense, verdict
from consensus_dag.web.pictures import compared, frame
from consensus_dag.web.replies import notices
from consensus_dag.web.session import Job, Session, advance

REDRAW = 0.4  # seconds, at least, between two answers of one search
PINNED_STEPS = 25  # spent on the bound for a pinned order; enough to prove a classroom example


def consensus(session: Session) -> Job:
    search = session.search
    if search.panel.order:
        for _ in range(PINNED_STEPS):
            if not search.finished:
                search.step()
    else:
        yield from _searching(session)
        yield from _pricing(session)
    yield _reply(session, more=False, with_answer=True)


def longer(session: Session) -> Job:
    session.search.extend()
    session.stored_order, session.stopped = None, False
    return consensus(session)


def stop(session: Session) -> Job:
    session.stopped = True
    yield _reply(session, more=False, with_answer=True)


def _searching(session: Session) -> Job:
    """The score after each slice, and a better answer as often as drawing it leaves time for."""
    search, shown, next_redraw = session.search, None, 0.0
    while True:
        advance(search)
        if search.finished:
            return
        started, is_fixed = time.monotonic(), bool(session.fixed_order)
        count = -1 if is_fixed else search.parameters
        news = (search.warmed_up or is_fixed) and count != shown
        reply = _reply(session, more=True, with_answer=news and started >= next_redraw)
        if "answer" in reply:
            shown = count
            next_redraw = started + max(REDRAW, 10 * (time.monotonic() - started))
        yield reply


def _pricing(session: Session) -> Job:
    """With constraints, search without them too, while the answer is already on show."""
    if not session.search.panel.constraints:
        return
    free, is_first = session.free_search(), True
    advance(free)
    while not free.finished:
        yield _reply(session, more=True, with_answer=is_first)
        advance(free)
        is_first = False


def _reply(session: Session, more: bool, with_answer: bool) -> dict[str, object]:
    reply: dict[str, object] = {"more": more}
    if with_answer:
        reply["answer"] = _answer(session.renewed())
    search, constrained = session.search, bool(session.search.panel.constraints)
    count = session.result.parameters if session.fixed_order else search.parameters
    is_priced = constrained and not more and not search.panel.order
    reply["score"] = {
        "count": readable(count),
        "sentence": verdict(count, search.lower_bound, constrained),
        "parameters": digits(count),
        "bound": readable(search.lower_bound),
        "share": search.lower_bound / count if count else 1,
        "optimal": count == search.lower_bound,
        "better": readable(search.parameters) if search.parameters < count else None,
        "price": _price(session, count) if is_priced else None,
    }
    return reply


def _price(session: Session, count: int) -> str:
    free = session.free_search()
    if not free.finished:
        return "The search was stopped before it found what the constraints add."
    if free.parameters >= count:
        found = "is the same" if free.optimal else "found is no lower"
        return f"Without the constraints, the best count {found}."
    best = "the minimum" if free.optimal else "the best count found"
    return (
        f"Without the constraints, {best} is {readable(free.parameters)}: "
        f"they add {readable(count - free.parameters)}."
    )


def _answer(result: Result) -> dict[str, object]:
    panel, dag = result.panel, result.dag
    costs = {node: family_parameters(node, dag.parents[node], panel.states) for node in dag.nodes}
    edges = compared(dag.arcs, panel.drawings)
    heaviest_first = sorted(edges, key=lambda edge: -edge.weight)
    return {
        "order": result.order,
        "pinned": bool(panel.order),
        "complete": is_complete(dag),
        "dense": is_dense(result),
        "notices": notices(panel.warnings),
        "edges": edges,
        "reversible": reversible_arcs(dag),
        "frame": frame(dag.nodes, [(edge.a, edge.b) for edge in heaviest_first]),
        "families": [
            (node, panel.states[node], dag.parents[node], readable(costs[node]))
            for node in result.order
        ],
        "maps": [
            [edge._replace(weight=0) for edge in compared(mapped.arcs, [drawing])]
            for mapped, drawing in zip(result.maps, panel.drawings, strict=True)
        ],
    }
