"""The runs that the Steps view plays."""

from consensus_dag.formats.dsl.parser import parse_names
from consensus_dag.formats.dsl.tokens import spelled
from consensus_dag.model.dag import Arc, Dag, parameters, topological_order
from consensus_dag.model.drawing import Drawing
from consensus_dag.model.errors import InputError
from consensus_dag.model.mdi import mdi_map
from consensus_dag.model.panel import DEFAULT_STATES
from consensus_dag.model.prose import counted, quoted
from consensus_dag.model.result import Result
from consensus_dag.paper.g2h import g2h_run
from consensus_dag.paper.runs import PROCEDURES, map_run
from consensus_dag.paper.steps import Run, Step, outcome, recorded
from consensus_dag.web.pictures import Edge, frame, kind_of
from consensus_dag.web.session import Job, Session

MOST_NAMES = 1_000_000


def steps(session: Session, input: str, method: str, sinks: str = "") -> Job:
    """One run, or with `sinks` the original method and the corrected one."""
    result = session.result
    panel = result.panel
    dag = next((dag for dag in panel.dags if dag.name == input), None)
    if dag is None:
        raise InputError(f"No input that is switched on is called {quoted(input)}.")
    drawing = panel.drawings[panel.names.index(input)]
    if method == "G2H" and not drawing.can_be_directed:
        raise InputError(
            f"G2H cannot be shown for {quoted(input)}: it has a feedback loop, and G2H needs a DAG "
            "without hidden causes. Choose another input or method."
        )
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
        "caveat": _caveat(drawing),
        "frame": _frame(list(runs.values())),
        "procedures": [PROCEDURES[name] for name in used],
        "sinks": ", ".join(map(spelled, reversed(topological_order(dag)))),
    }


def _caveat(drawing: Drawing) -> str | None:
    """How the graph that the steps start from differs from the one that was drawn."""
    if not drawing.can_be_directed:
        return (
            f"These steps cannot show the feedback loops of {quoted(drawing.name)}, since the "
            "methods need a DAG. They start from one with the same independences, in which the "
            "members of a loop have no arcs to each other, but share their parents and hidden "
            "causes."
        )
    changes = [
        *(["gives each undirected edge a direction"] if drawing.undirected else []),
        *(["has no self-loop"] if drawing.self_loops else []),
    ]
    start = f"The steps start from a DAG with the same independences as {quoted(drawing.name)}"
    return f"{start}, which {' and '.join(changes)}." if changes else None


def _run(title: str, run: Run, goal: Dag, result: Result) -> dict[str, object]:
    """`moments[n]` is the state of the run after n steps."""
    steps = list(run.steps)
    states = {**result.panel.states, **dict.fromkeys(run.hidden, DEFAULT_STATES)}
    betas: dict[tuple[str, ...], int] = {(): 0}  # listed once each, as most steps leave β alone
    start = Step(
        procedure=steps[0].procedure,
        line=0,
        text="This is the graph before the first step.",
        beta=(),
        focus=(),
        added=(),
        reversed=None,
        removed=(),
        parameters=parameters(run.start, states),
    )
    moments = [
        {
            "procedure": step.procedure,
            "line": step.line,
            "text": step.text,
            "focus": step.focus,
            "beta": betas.setdefault(step.beta, len(betas)),
            "parameters": counted(step.parameters, "parameter"),
            "changed": _appearing(step),
        }
        for step in (start, *steps)
    ]
    needed = set(goal.arcs)
    surplus = [arc for arc in outcome(run).arcs if arc not in needed]
    return {
        "title": title,
        "alpha": run.alpha,
        "betas": list(betas),
        "moments": moments,
        "spans": _spans(run.start, steps, set(surplus)),
        "surplus": surplus,
    }


def _appearing(step: Step) -> list[Arc]:
    return [*step.added, *([step.reversed[::-1]] if step.reversed else [])]


def _spans(start: Dag, steps: list[Step], surplus: set[Arc]) -> list[tuple[Edge, int, int]]:
    """Each edge that a picture shows, with the first and the last moment at which it does. That
    takes far less room than a graph for each moment. `surplus` arcs are marked at the last."""
    drawn, since = set(start.arcs), dict.fromkeys(start.arcs, 0)
    spans = []
    for moment, step in enumerate(steps, 1):
        for arc in _appearing(step):
            since.setdefault(arc, moment)
        for arc in (*([step.reversed] if step.reversed else []), *step.removed):
            if arc in since:
                spans.append((Edge(*arc, kind_of(arc, drawn)), since.pop(arc), moment - 1))
    last = len(steps)
    for arc, first in since.items():
        spans.append((Edge(*arc, kind_of(arc, drawn)), first, last - (arc in surplus)))
        if arc in surplus:
            spans.append((Edge(*arc, "surplus"), last, last))
    return spans


def _frame(runs: list[Run]) -> dict[str, object]:
    """One layout for every arc that any step shows, so that no node ever moves."""
    rank = {node: i for i, node in enumerate(runs[0].alpha)}
    arcs = [*runs[0].start.arcs, *(arc for run in runs for s in run.steps for arc in s.added)]
    forward = [(a, b) if rank[a] < rank[b] else (b, a) for a, b in arcs]
    return frame(runs[0].start.nodes, forward)
