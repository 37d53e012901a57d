"""Why an input refuses a set, as a route or a variable that the user can find in the drawing."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from consensus_dag.adjusting.criterion import BackDoor, Question
from consensus_dag.adjusting.inputs import Input
from consensus_dag.adjusting.records import Objection, SetCheck
from consensus_dag.model.dag import Arc, Dag
from consensus_dag.model.drawing import Drawing
from consensus_dag.model.prose import listed
from consensus_dag.model.separation import Route, active_route


def check_set(inputs: Sequence[Input], question: Question, chosen: int) -> SetCheck:
    verdicts = [(one.drawing.name, objection_to(chosen, one, question)) for one in inputs]
    return SetCheck(
        question.names(chosen),
        tuple(name for name, objection in verdicts if not objection),
        tuple(objection for _, objection in verdicts if objection),
    )


def objection_to(chosen: int, one: Input, question: Question) -> Objection | None:
    """None if the set is valid in the input."""
    drawing, given = one.drawing, question.names(chosen)
    if one.undirected_start:
        return _unidentified(drawing.name, one.undirected_start, given)
    for graph in one.graphs:
        if chosen & graph.forbidden:
            return _forbidden(drawing, graph, question, chosen)
    for graph in one.graphs:
        if route := _biasing_route(graph, question, given):
            reason = f"the biasing route {route} is open"
            if opened := list(dict.fromkeys(node for node in route.nodes if node in given)):
                reason += f", since the set holds the collider{'s' * (len(opened) > 1)} "
                reason += listed(opened)
            return Objection(drawing.name, reason + _directions(drawing, route), route)
    return None


def obstacle_in(one: Input, question: Question) -> Objection:
    """Why an input that has no valid set has none."""
    if one.undirected_start:
        return _unidentified(one.drawing.name, one.undirected_start, ())
    for graph in one.graphs:
        # If any set is valid in a DAG, so is this one (van der Zander, Liśkiewicz and Textor 2014).
        given = question.names(graph.ancestors & question.covariates & ~one.forbidden)
        if route := _biasing_route(graph, question, given):
            reason = f"the biasing route {route} cannot be blocked"
            if not set(given).isdisjoint(route.nodes):
                reason += " without opening another"
            return Objection(one.drawing.name, reason + _directions(one.drawing, route), route)
    # Each of its DAGs has a set, but none suits all. They differ at variables with hidden causes.
    confounded = {node for pair in one.drawing.bidirected for node in pair}
    drawn = {arc for graph in one.graphs for arc in graph.arcs}
    edges = [
        (a, b)
        for a, b in one.drawing.undirected
        if {(a, b), (b, a)} <= drawn and not confounded.isdisjoint((a, b))
    ]
    reason = f"what to adjust for depends on how {listed(map(' -- '.join, edges))} "
    reason += f"{'is' if len(edges) == 1 else 'are'} directed"
    return Objection(one.drawing.name, reason, undirected=edges[0])


def _biasing_route(graph: BackDoor, question: Question, given: Collection[str]) -> Route | None:
    exposure, outcome, _ = question.roles
    causal = set(question.names(graph.causal))
    arcs = [(a, b) for a, b in graph.arcs if not (b in causal and a in exposure)]
    back_door = Dag(arcs, nodes=(*exposure, *outcome), bidirected=graph.bidirected)
    return active_route(back_door, exposure, outcome, given)


def _forbidden(drawing: Drawing, graph: BackDoor, question: Question, chosen: int) -> Objection:
    """A mediator is named in preference to a descendant of one."""
    exposure, outcome, _ = question.roles
    variable = question.names(chosen & graph.causal or chosen & graph.forbidden)[0]
    arcs = [(a, b) for a, b in graph.arcs if b not in exposure]
    descent = _directed_path(arcs, question.names(graph.causal), [variable])
    fork = descent[0]
    causal = _route(
        _directed_path(arcs, exposure, [fork]) + _directed_path(arcs, [fork], outcome)[1:]
    )
    if fork == variable:
        reason = f"{variable} lies on the causal path {causal}{_directions(drawing, causal)}"
        return Objection(drawing.name, reason, forbidden=variable, causal=causal)
    source = f"the outcome {fork}" if fork in outcome else f"{fork}, on the causal path {causal}"
    reason = f"{variable} descends from {source}{_directions(drawing, causal, _route(descent))}"
    return Objection(drawing.name, reason, None, variable, causal, _route(descent))


def _unidentified(name: str, causal: Route, given: Collection[str]) -> Objection:
    """With its first edge one way, the path is causal and a set must leave it open. With that
    edge the other way, it is a biasing route and a set must block it."""
    a, b = causal.nodes[:2]
    biasing = Route(causal.nodes, ("<-", *causal.marks[1:]))
    reason = (
        f"the undirected edge {a} -- {b} leaves the effect unidentified: "
        f"the path may be {causal} or {biasing}"
    )
    objection = Objection(name, reason, undirected=(a, b))
    if held := [node for node in causal.nodes if node in given]:
        return replace(objection, forbidden=held[0], causal=causal)
    return replace(objection, route=biasing)


def _directions(drawing: Drawing, *routes: Route) -> str:
    """A remark, if the routes give directions to edges that were drawn without."""
    undirected = set(map(frozenset, drawing.undirected))
    edges = [
        " -- ".join(pair)
        for route in routes
        for pair, mark in zip(pairwise(route.nodes), route.marks, strict=True)
        if mark != "<->" and frozenset(pair) in undirected
    ]
    return f" (in one way to direct {listed(dict.fromkeys(edges))})" if edges else ""


def _directed_path(arcs: Iterable[Arc], sources: Sequence[str], ends: Collection[str]) -> list[str]:
    """A shortest one, of which there must be one. It may be a single variable."""
    children: dict[str, list[str]] = {}
    for a, b in arcs:
        children.setdefault(a, []).append(b)
    came: dict[str, str | None] = dict.fromkeys(sources)
    queue = list(sources)
    for node in queue:
        if node in ends:
            break
        fresh = [child for child in children.get(node, ()) if child not in came]
        came.update(dict.fromkeys(fresh, node))
        queue += fresh
    path = [node]
    while (before := came[path[-1]]) is not None:
        path.append(before)
    return path[::-1]


def _route(path: Sequence[str]) -> Route:
    return Route(tuple(path), ("->",) * (len(path) - 1))
