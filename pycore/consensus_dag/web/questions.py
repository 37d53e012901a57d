"""What the page's other views ask about the shown result."""

from collections.abc import Iterable

from consensus_dag.api.costs import Cost, costs_in_turn
from consensus_dag.api.graphs import the_dag
from consensus_dag.api.hardness import read_back, reduction_of
from consensus_dag.explain import ask as asking
from consensus_dag.explain.review import review
from consensus_dag.explain.why import why_arc
from consensus_dag.formats import assemble, read_document, write_panel
from consensus_dag.formats.dsl.parser import parse_names
from consensus_dag.model.dag import parameters
from consensus_dag.model.errors import InputError
from consensus_dag.model.mdi import consensus_for
from consensus_dag.model.prose import counted, readable
from consensus_dag.model.result import Result
from consensus_dag.paper.independences import HOW_COUNTED
from consensus_dag.paper.optima import find_optima
from consensus_dag.search import Search
from consensus_dag.web.replies import compared, marked
from consensus_dag.web.session import Job, Session, advance


def _against_best(count: int, search: Search) -> str:
    best = "the minimum" if search.optimal else "the best found"
    if count == search.parameters:
        return best
    gap = readable(abs(count - search.parameters))
    side = "more" if count > search.parameters else "fewer"
    return f"{gap} {side} than {best}, {readable(search.parameters)}"


def _searched(session: Session) -> Job:
    """Finish the search that a pinned order put off. One that the user stopped stays stopped."""
    while session.search.panel.order and not session.search.finished:
        advance(session.search)
        yield {"more": True}


def _still_there(names: str, result: Result) -> list[str]:
    """A view's settings outlive edits of the text, which may take variables away."""
    return [name for name in parse_names(names) if name in result.panel.states]


def order(session: Session, order: str = "") -> Job:
    yield from _searched(session)
    panel = session.result.panel
    tried = tuple(dict.fromkeys([*_still_there(order, session.result), *session.result.order]))
    dag = consensus_for(panel, tried)
    count = parameters(dag, panel.states)
    yield {
        "order": tried,
        "best": session.search.order,
        "edges": compared(dag, panel.dags),
        "sentence": f"{counted(count, 'parameter')}: {_against_best(count, session.search)}",
    }


def _verdicts(verdicts: Iterable[asking.Verdict]) -> list[dict[str, object]]:
    return [{**vars(verdict), "text": str(verdict)} for verdict in verdicts]


def why(session: Session, parent: str, child: str) -> Job:
    reason = why_arc(session.result.panel, session.result.dag, (parent, child))
    yield {
        "summary": reason.summary,
        "statement": reason.statement,
        "verdicts": _verdicts(reason.forced_by),
        "reversible": reason.reversible,
    }


def ask(session: Session, x: str, y: str, given: str) -> Job:
    """An empty X or Y is filled with a variable that is not in the question yet."""
    result = session.result
    if len(result.order) < 2:
        raise InputError("A question needs two variables, and there is only one.")
    xs, ys, zs = (_still_there(names, result) for names in (x, y, given))
    named = {*xs, *ys, *zs}
    free = [node for node in result.order if node not in named] or zs
    xs = xs or [free.pop(0) for _ in free[:1]]
    ys = ys or [free.pop() for _ in free[:1]]
    statement = asking.checked_statement(result.panel.nodes, xs, ys, zs)
    answer = asking.ask(result.panel, result.dag, statement)
    yield {
        "summary": answer.summary,
        "statement": statement,
        "verdicts": _verdicts([*answer.inputs, answer.consensus]),
    }


def check(session: Session, candidate: str) -> Job:
    drawn = the_dag(assemble([read_document(candidate)]), "The candidate")
    yield from _searched(session)
    found = review(session.result.panel, drawn, session.result.order)
    spare = set(found.spare)
    yield {
        "valid": found.valid,
        "lines": str(found).split("\n"),
        "cost": f"That is {_against_best(found.mended_parameters, session.search)}.",
        "edges": marked((arc for arc in drawn.arcs if arc not in spare), "kept")
        + marked(found.spare, "spare")
        + marked(found.lacking, "lacking"),
    }


def optima(session: Session) -> Job:
    panel = session.result.panel
    found = find_optima(panel)
    yield {
        "parameters": counted(found.parameters, "parameter"),
        "complete": found.complete,
        "counting": HOW_COUNTED,
        "classes": [
            {
                "order": optimum.order,
                "edges": compared(optimum.dag, panel.dags),
                "independences": optimum.independences,
            }
            for optimum in found.classes
        ],
    }


def costs(session: Session) -> Job:
    full = session.result if session.result.panel.order else session.search.result()
    rows: list[dict[str, object]] = []
    total = readable(full.parameters)
    for cost in costs_in_turn(full):
        if not isinstance(cost, Cost):
            while not cost.finished:
                advance(cost)
                yield {"more": True, "total": total, "rows": rows}
            continue
        rows.append(
            {
                "name": cost.dag,
                "parameters": readable(cost.parameters),
                "saving": readable(cost.saving),
                "share": cost.saving / full.parameters if full.parameters else 0,
                "optimal": cost.optimal,
            }
        )
        yield {"more": True, "total": total, "rows": rows}
    yield {"total": total, "rows": rows}


def reduction(session: Session, graph: str) -> Job:
    made = reduction_of(read_document(graph))
    result = session.result
    shown = (result.panel.states, result.panel.dags) == (made.panel.states, made.panel.dags)
    yield {
        "text": write_panel(made.panel).text,
        "base": readable(made.base),
        "optimal": result.optimal,
        "arcs": read_back(made, result.dag) if shown else None,
    }
