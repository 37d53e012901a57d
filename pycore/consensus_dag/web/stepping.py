"""The runs that the Steps view plays."""

from consensus_dag.formats.dsl.parser import parse_names
from consensus_dag.formats.dsl.tokens import spelled
from consensus_dag.model.dag import Dag, parameters, topological_order
from consensus_dag.model.errors import InputError
from consensus_dag.model.mdi import mdi_map
from consensus_dag.model.panel import DEFAULT_STATES
from consensus_dag.model.prose import counted, quoted
from consensus_dag.model.result import Result
from consensus_dag.paper.g2h import g2h_run
from consensus_dag.paper.runs import PROCEDURES, map_run
from consensus_dag.paper.steps import Run, outcome, recorded
from consensus_dag.web.replies import frame
from consensus_dag.web.session import Job, Session

MOST_NAMES = 1_000_000


def steps(session: Session, input: str, method: str, sinks: str = "") -> Job:
    """One run, or with `sinks` the original method and the corrected one."""
    result = session.result
    panel = result.panel
    dag = next((dag for dag in panel.dags if dag.name == input), None)
    if dag is None:
        raise InputError(f"No input that is switched on is called {quoted(input)}.")
    if method == "G2H":
        runs = {"": g2h_run(dag, result.dag, panel.states, result.order)}
    else:
        runs = {"Corrected" if sinks else "": map_run(dag, result.order, panel.states, method)}
        if sinks:
            original = map_run(dag, result.order, panel.states, method, parse_names(sinks))
            runs = {"Original": original, **runs}
    runs = {title: recorded(run, MOST_NAMES) for title, run in runs.items()}
    goal = result.dag if method == "G2H" else mdi_map(dag, result.order)
    used = dict.fromkeys(step.procedure for run in runs.values() for step in run.steps)
    yield {
        "runs": [_run(title, run, goal, result) for title, run in runs.items()],
        "frame": _frame(list(runs.values())),
        "procedures": [PROCEDURES[name] for name in used],
        "sinks": ", ".join(map(spelled, reversed(topological_order(dag)))),
    }


def _run(title: str, run: Run, goal: Dag, result: Result) -> dict[str, object]:
    played, beta, needed = [], None, set(goal.arcs)
    for step in run.steps:
        # Most steps leave β as it was, and it is the bulk of a run.
        news = {"beta": step.beta if step.beta != beta else None}
        played.append({**vars(step), **news, "parameters": counted(step.parameters, "parameter")})
        beta = step.beta
    states = {**result.panel.states, **dict.fromkeys(run.hidden, DEFAULT_STATES)}
    return {
        "title": title,
        "arcs": run.start.arcs,
        "parameters": counted(parameters(run.start, states), "parameter"),
        "alpha": run.alpha,
        "steps": played,
        "surplus": [arc for arc in outcome(run).arcs if arc not in needed],
    }


def _frame(runs: list[Run]) -> dict[str, object]:
    """One layout for every arc that any step shows, so that no node ever moves."""
    rank = {node: i for i, node in enumerate(runs[0].alpha)}
    arcs = [*runs[0].start.arcs, *(arc for run in runs for s in run.steps for arc in s.added)]
    forward = [(a, b) if rank[a] < rank[b] else (b, a) for a, b in arcs]
    return frame(Dag(forward, nodes=runs[0].start.nodes))
