"""The commands that run the paper's algorithms."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator
from dataclasses import replace
from textwrap import wrap

from consensus_dag.api.graphs import require_one_graph, the_dag
from consensus_dag.api.hardness import read_back, reduction_of
from consensus_dag.cli import streams
from consensus_dag.cli.arguments import (
    Command,
    add_input,
    add_output,
    add_panel,
    add_settings,
    names,
)
from consensus_dag.cli.streams import as_json, as_text, read_panel, source_name, write
from consensus_dag.formats import write_panel, write_result
from consensus_dag.formats.dsl import writer as dsl
from consensus_dag.formats.dsl.tokens import spelled
from consensus_dag.formats.json_files import panel_json
from consensus_dag.formats.reading.assemble import reading_notices
from consensus_dag.formats.registry import WRITABLE
from consensus_dag.formats.writing import WIDTH, Written
from consensus_dag.model.dag import Dag, parameters
from consensus_dag.model.errors import InputError, errors_at
from consensus_dag.model.panel import Panel
from consensus_dag.model.prose import counted, digits, readable
from consensus_dag.model.result import Result, verdict
from consensus_dag.paper.g2h import g2h_run
from consensus_dag.paper.independences import HOW_COUNTED
from consensus_dag.paper.optima import MAX_OPTIMA_NODES, MOST_OPTIMA, Optima, find_optima
from consensus_dag.paper.runs import METHODS, map_for, map_run
from consensus_dag.paper.steps import Run, arrows, outcome, recorded
from consensus_dag.search import result_for_order


def _map_flags(parser: ArgumentParser) -> None:
    add_panel(parser, WRITABLE)
    parser.add_argument(
        "--method",
        choices=METHODS,
        default="boundary",
        metavar="NAME",
        help=f"{', '.join(METHODS)} (default: boundary); all give the same map",
    )
    parser.add_argument("--steps", action="store_true", help="show each step too (text or json)")
    parser.add_argument(
        "--sinks",
        type=names,
        metavar="A,B,C",
        help="run the original, faulty Construct β, which takes these sinks in turn",
    )


def _map(arguments: Namespace) -> int:
    if arguments.steps and arguments.to not in ("text", "json"):
        raise InputError(f"{arguments.to} cannot hold steps. Choose --to text or --to json.")
    panel = read_panel(arguments)
    with errors_at(source_name(arguments.files[0])):
        dag = the_dag(panel, "The input of map")
    if not panel.order:
        raise InputError('map needs an order. Give --order A,B,C or an "order:" line.')
    minimal = result_for_order(panel, panel.order)
    if arguments.steps:
        run = recorded(map_run(dag, panel.order, panel.states, arguments.method, arguments.sinks))
        written = _with_steps(_with_map(minimal, outcome(run)), run, arguments.to)
    else:
        found = map_for(dag, panel.order, arguments.method, arguments.sinks)
        written = write_result(_with_map(minimal, found), arguments.to)
    write(written, arguments.output)
    return 0


def _with_steps(result: Result, run: Run, format: str) -> Written:
    if format == "text":
        return _commented(_step_lines(run), write_result(result))
    with streams.long_integers():
        return Written(panel_json.write_result(result, {"steps": _step_fields(run)}))


def _with_map(minimal: Result, found: Dag) -> Result:
    """The result with the graph that the chosen method made."""
    needed = set(minimal.dag.arcs)
    if spare := [arc for arc in found.arcs if arc not in needed]:
        streams.warn([f"This is not the MDI map: it could drop {arrows(spare)}."])
    rank = {node: i for i, node in enumerate(minimal.order)}
    arcs = sorted(found.arcs, key=lambda arc: (rank[arc[0]], rank[arc[1]]))
    dag = Dag(arcs, nodes=found.nodes, name=minimal.dag.name)
    return replace(
        minimal, dag=dag, maps=(found,), parameters=parameters(dag, minimal.panel.states)
    )


def _g2h_flags(parser: ArgumentParser) -> None:
    parser.add_argument("g", metavar="G", help="a file with one DAG")
    parser.add_argument("h", metavar="H", help="a file with one DAG")
    add_output(parser, ("text", "json"))
    add_input(parser)
    add_settings(parser)


def _g2h(arguments: Namespace) -> int:
    documents = streams.read_documents([arguments.g, arguments.h], arguments)
    for document, subject in zip(documents, "GH", strict=True):
        with errors_at(document.source):
            require_one_graph(len(document.sketches), subject)
    both = streams.panel_of(documents, arguments)
    run = recorded(g2h_run(both.dags[0], both.dags[1], both.states, both.order))
    streams.report(_step_lines(run), {"order": run.alpha, "steps": _step_fields(run)}, arguments)
    return 0


def _step_fields(run: Run) -> list[dict[str, object]]:
    return [{**vars(step), "parameters_text": digits(step.parameters)} for step in run.steps]


def _step_lines(run: Run) -> Iterator[str]:
    """β and the count are shown where they change."""
    yield f"α = {', '.join(run.alpha)}"
    beta, count = run.alpha[:0], None
    for step in run.steps:
        changes = [f"β = {', '.join(step.beta)}"] if step.beta != beta else []
        if step.parameters != count:
            changes.append(counted(step.parameters, "parameter"))
        beta, count = step.beta, step.parameters
        state = f"  [{'; '.join(changes)}]" if changes else ""
        yield f"{step.procedure} line {step.line}: {step.text}{state}"


def _optima_flags(parser: ArgumentParser) -> None:
    add_panel(parser, ("text", "json"))
    parser.add_argument(
        "--most", type=int, default=MOST_OPTIMA, metavar="N", help=f"default: {MOST_OPTIMA}"
    )


def _optima(arguments: Namespace) -> int:
    panel = read_panel(arguments)
    found = find_optima(panel, arguments.most)
    dags = tuple(
        Dag(optimum.dag.arcs, nodes=panel.nodes, name=f"optimum {number}")
        for number, optimum in enumerate(found.classes, 1)
    )
    if arguments.to == "json":
        entries = [
            {"name": dag.name, "arcs": dag.arcs, "order": o.order, "independences": o.independences}
            for dag, o in zip(dags, found.classes, strict=True)
        ]
        counts = {"parameters": found.parameters, "parameters_text": digits(found.parameters)}
        fields = {"nodes": panel.nodes, "states": dict(panel.states), "dags": entries, **counts}
        written = Written(as_json({**fields, "complete": found.complete}))
    else:
        written = _commented(
            _notes(found, panel), write_panel(Panel(panel.nodes, panel.states, dags))
        )
    write(written, arguments.output)
    return 0


def _notes(found: Optima, panel: Panel) -> Iterator[str]:
    yield verdict(found.parameters, found.parameters, bool(panel.constraints))
    extent = "There are no others." if found.complete else "There are more: raise --most."
    yield f"One DAG for each equivalence class: {len(found.classes):,} in all. {extent}"
    for number, optimum in enumerate(found.classes, 1):
        count = optimum.independences
        claims = "" if count is None else f"{counted(count, 'independence')}; "
        yield f"optimum {number}: {claims}{dsl.order_line(optimum.order)}"
    if found.classes[0].independences is not None:
        yield from wrap(HOW_COUNTED, WIDTH)


def _reduce_flags(parser: ArgumentParser) -> None:
    parser.add_argument("graph", metavar="GRAPH", help="a file with one graph, cycles allowed")
    parser.add_argument(
        "--consensus", metavar="FILE", help="read the feedback arc set back from this consensus"
    )
    add_output(parser, WRITABLE)
    add_input(parser)


def _reduce(arguments: Namespace) -> int:
    if arguments.consensus and arguments.to not in ("text", "json"):
        raise InputError("A feedback arc set is written as text or json. Choose one for --to.")
    (document,) = streams.read_documents([arguments.graph], arguments)
    streams.warn(reading_notices([document]))
    reduction = reduction_of(document)
    if arguments.consensus:
        (solved,) = streams.read_documents([arguments.consensus], arguments)
        with errors_at(solved.source):
            arcs = read_back(reduction, streams.dag_of(solved, "The consensus"))
        note = f"# {counted(len(arcs), 'feedback arc')}: the fewest, if the consensus is optimal"
        lines = [note, *(f"{spelled(tail)} -> {spelled(head)}" for tail, head in arcs)]
        streams.report(lines, {"arcs": arcs}, arguments)
        return 0
    written = write_panel(reduction.panel, arguments.to)
    if arguments.to == "text":
        note = f"The optimum is {readable(reduction.base)} + 2k, for k feedback arcs."
        written = _commented([note], written)
    write(written, arguments.output)
    return 0


def _commented(lines: Iterable[str], written: Written) -> Written:
    return written._replace(text=as_text(lines, "# ") + written.text)


MAP = Command("map", "one DAG's minimal I-map (MDI map) for an order", _map_flags, _map)
OPTIMA = Command(
    "optima",
    f"all non-equivalent optima, up to {MAX_OPTIMA_NODES} variables",
    _optima_flags,
    _optima,
)
G2H = Command(
    "g2h", "the arc additions and covered reversals that turn G into its I-map H", _g2h_flags, _g2h
)
REDUCE = Command(
    "reduce", "a feedback arc set problem as a panel of three DAGs", _reduce_flags, _reduce
)
