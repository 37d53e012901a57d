"""The views Order, Other optima and Hardness, which show results of the paper."""

from consensus_dag.api.hardness import read_back, reduction_of
from consensus_dag.formats import read_document, write_panel
from consensus_dag.model.dag import parameters
from consensus_dag.model.mdi import consensus_for
from consensus_dag.model.prose import counted, readable
from consensus_dag.paper.independences import HOW_COUNTED
from consensus_dag.paper.optima import find_optima
from consensus_dag.web.pictures import compared
from consensus_dag.web.replies import against_best, still_there
from consensus_dag.web.session import Job, Session


def order(session: Session, order: str = "") -> Job:
    yield from session.searched()
    panel = session.result.panel
    tried = tuple(dict.fromkeys([*still_there(order, panel), *session.result.order]))
    refusal = None
    if pair := panel.constraints.broken_by(tried):
        rule = "the kept directions" if pair in panel.constraints.arcs else "the tiers"
        refusal = f"{pair[1]} stays after {pair[0]}, as {rule} require."
        tried = panel.constraints.repaired(tried)
    dag = consensus_for(panel, tried)
    count = parameters(dag, panel.states)
    yield {
        "order": tried,
        "refusal": refusal,
        "best": session.search.order,
        "edges": compared(dag.arcs, panel.drawings),
        "sentence": f"{counted(count, 'parameter')}: {against_best(count, session.search)}",
    }


def optima(session: Session) -> Job:
    panel = session.result.panel
    found = find_optima(panel)
    yield {
        "parameters": counted(found.parameters, "parameter"),
        "complete": found.complete,
        "scope": " under the constraints" if panel.constraints else "",
        "counting": HOW_COUNTED,
        "classes": [
            {
                "order": optimum.order,
                "edges": compared(optimum.dag.arcs, panel.drawings),
                "independences": optimum.independences,
            }
            for optimum in found.classes
        ],
    }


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
