"""The JSON forms: a panel, and a result, which reads back as a panel of one DAG."""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import accumulate

from consensus_dag.formats.dsl.settings import (
    SETTINGS,
    entries_of,
    parse_setting,
    setting_lines,
    stated_in,
)
from consensus_dag.formats.reading.sketch import Document, Sketch, Stated, normal_name
from consensus_dag.formats.writing import Written
from consensus_dag.model.dag import Dag
from consensus_dag.model.drawing import ROLES, Drawing, drawing_of
from consensus_dag.model.errors import InputError
from consensus_dag.model.limits import MAX_DAGS, MAX_NESTING, MAX_VARIABLES, require_at_most
from consensus_dag.model.panel import Panel, checked_states, distinct_names
from consensus_dag.model.prose import digits, listed, quoted
from consensus_dag.model.result import Result

VERSION = 1
_MARKS = {"arcs": "->", "bidirected": "<->", "undirected": "--"}
_NO_BRACKETS = re.compile(r'(?:[^][{}"]++|"(?:[^"\\]++|\\.)*+"?)++')
_AFTER_ESCAPE = re.compile(r"(\\(?:u....|.))([^\x00-\x7f]*+)")
_PANEL_FIELDS = ("nodes", "states", "dags", "order", "settings", "warnings")
_RESULT_FIELDS = ("maps", "steps", "support")
_DAG_FIELDS = ("name", "nodes", "weight", "drawn", *_MARKS)


def panel_in(data: dict[str, object]) -> Document:
    if "dags" not in data and "arcs" not in data:
        raise InputError('This JSON is no panel: it needs an object with "dags" or "arcs".')
    if _whole(data.get("version", VERSION)) != VERSION:
        version = f"{data['version']!r:.20}"
        raise InputError(f"This JSON has version {version}, but this release reads {VERSION}.")
    declared = Sketch()
    for node in _names(data.get("nodes", []), '"nodes"'):
        declared.add_node(node)
    states = data.get("states", {})
    if not isinstance(states, dict):
        raise InputError('"states" must be an object, such as {"A": 3}.')

    document = Document(nodes=list(declared.nodes))
    weights: dict[int, object] = {}
    entries = _list(data.get("dags", [data]), '"dags"')
    require_at_most(len(entries), MAX_DAGS, "DAGs")
    for number, entry in enumerate(map(fields_of, entries), 1):
        if "arcs" not in entry:
            raise InputError(f'DAG {number} of "dags" must be an object with "arcs".')
        name = entry.get("name", "")
        if not isinstance(name, str):
            raise InputError(f'The "name" of DAG {number} must be a string.')
        sketch = document.new_sketch(name)
        _fill(sketch, entry, declared, f"DAG {number}")
        if "drawn" in entry:
            _take_drawing(fields_of(entry["drawn"]), declared, f"DAG {number}", document)
        if "dags" in data and "weight" in entry:
            weights[number - 1] = entry["weight"]
        if "dags" in data and (unknown := [key for key in entry if key not in _DAG_FIELDS]):
            document.notice(
                "skipped-field",
                f"DAG {number} has {listed(map(quoted, unknown))}, which is skipped.",
            )
    _add_states(document, states)
    # A lone number or word holds no edges, but a list or an object may.
    others = (key for key, value in data.items() if value and isinstance(value, list | dict))
    known = _PANEL_FIELDS if "dags" in data else (*_PANEL_FIELDS, *_DAG_FIELDS, *_RESULT_FIELDS)
    if unknown := [key for key in others if key not in known]:
        cause = f"This JSON has {listed(map(quoted, unknown))}, which is skipped."
        document.notice("skipped-field", cause)
    # A result's order says how it was found; only a panel's order is pinned.
    if "dags" in data and "order" in data:
        document.settings.append(Stated("order", tuple(_names(data["order"], '"order"'))))
    for index, name in enumerate(distinct_names(sketch.name for sketch in document.sketches)):
        if index in weights:
            document.sketches[index].name = name
            (weight,) = entries_of("weights", {name: weights[index]})
            document.settings.append(Stated("weights", weight))
    document.settings += _settings(data.get("settings", []))
    return document


def _take_drawing(
    fields: Mapping[str, object], declared: Sketch, where: str, document: Document
) -> None:
    """Put the drawing in place of the last graph, if that is still the DAG derived from it. A
    program that knows only `arcs` may have changed them."""
    stated, drawn = document.sketches[-1], Sketch(document.sketches[-1].name)
    _fill(drawn, fields, declared, f'"drawn" of {where}')
    derived, given = drawn.drawing("", None).dag(feedback=True), stated.drawing("", None)
    edges = [
        {*map(tuple, each.arcs), *map(frozenset, each.bidirected)} for each in (derived, given)
    ]
    if edges[0] == edges[1] and not given.undirected:
        document.sketches[-1] = drawn
    else:
        cause = f'The "arcs" of {where} do not match its "drawn", so "drawn" is skipped.'
        document.notice("skipped-field", cause)


def _settings(lines: object) -> Iterator[Stated]:
    for line in _list(lines, '"settings"'):
        name, _, value = str(line).partition(":")
        if name not in SETTINGS:
            cure = 'Each is a line of the DSL, such as "quorum: 3".'
            raise InputError(f'{quoted(str(line))} in "settings" is no setting. {cure}')
        yield from (Stated(name, entry) for entry in parse_setting(name, value))


def load(text: str) -> object:
    # In the browser, deep nesting ends the whole interpreter before `json` can raise an error.
    depths = accumulate(1 if c in "[{" else -1 for c in _NO_BRACKETS.sub("", text))
    if any(depth > MAX_NESTING for depth in depths):
        raise InputError(f"The JSON nests more than {MAX_NESTING} deep, which is the limit.")
    try:
        # A result's counts may pass Python's cap on digits, and reading needs none of them.
        return json.loads(text, parse_int=lambda number: int(number[:100]))
    except json.JSONDecodeError as error:
        cause = f"This is not valid JSON at column {error.colno}: {error.msg}."
        raise InputError(cause, line=error.lineno) from None


def fields_of(value: object) -> dict[str, object]:
    """The fields of an object that are not null, by their names in lower case."""
    items = value.items() if isinstance(value, dict) else ()
    return {key.lower(): field for key, field in items if field is not None}


def _fill(sketch: Sketch, entry: Mapping[str, object], declared: Sketch, where: str) -> None:
    if "nodes" in entry:
        sketch.nodes.update(dict.fromkeys(_names(entry["nodes"], f'"nodes" of {where}')))
    else:
        sketch.nodes.update(declared.nodes)
    for key, mark in _MARKS.items():
        for number, item in enumerate(_list(entry.get(key, []), f'"{key}" of {where}'), 1):
            subject = f'Item {number} in "{key}" of {where}'
            pair = _names(item, subject)
            if len(pair) != 2:
                raise InputError(f'{subject} must be a pair, such as ["A", "B"].')
            sketch.add_edge(pair[0], mark, pair[1])
    for role, nodes in fields_of(entry.get("roles")).items():
        for node in _names(nodes, f'"{role}" of {where}') if role in ROLES else ():
            sketch.set_role(node, role)
    positions = entry.get("positions")
    for node, point in positions.items() if isinstance(positions, dict) else ():
        if isinstance(point, list) and len(point) == 2:
            sketch.set_position(node, str(point[0]), str(point[1]))
    if declared.nodes and (unknown := [n for n in sketch.nodes if n not in declared.nodes]):
        raise InputError(f'{where} names {listed(map(quoted, unknown))}, which "nodes" lacks.')


def _add_states(document: Document, states: Mapping[str, object]) -> None:
    counts = {normal_name(node): count for node, count in states.items() if count is not None}
    for sketch in document.sketches:
        for node in [node for node in sketch.nodes if node in counts] if counts else ():
            sketch.set_states(node, _whole(counts.pop(node)))
    for node in [node for node in document.nodes if node in counts]:
        count = checked_states(node, _whole(counts.pop(node)))
        document.settings.append(Stated("states", (node, count)))
    if counts:
        document.notice(
            "unused-states", f"No DAG has {listed(map(quoted, counts))}, so its states are ignored."
        )


def _whole(value: object) -> object:
    """3 for 3.0 and for "3", as R and spreadsheets write it; anything else as it is."""
    if isinstance(value, float) and value.is_integer():
        return int(value)
    return int(value) if isinstance(value, str) and value.isdecimal() and len(value) < 20 else value


def _list(value: object, subject: str) -> list[object]:
    if not isinstance(value, list):
        raise InputError(f"{subject} must be a list.")
    return value


def _names(value: object, subject: str) -> list[str]:
    items = _list(value, subject)
    require_at_most(len(items), MAX_VARIABLES, "variables")
    if any(type(item) not in (str, int) for item in items):
        raise InputError(f"{subject} must hold only names, in quotes.")
    return [normal_name(str(item)) for item in items]


def write(panel: Panel) -> Written:
    """`arcs` is the derived DAG. Where the drawing is more or less than that, `drawn` has it."""
    dags = []
    for dag, drawing in zip(panel.dags, panel.drawings, strict=True):
        is_plain = replace(drawing_of(dag), nodes=drawing.nodes) == drawing
        is_plain &= len(drawing.nodes) == len(panel.nodes)
        dags.append(_entry(dag) if is_plain else {**_entry(dag), "drawn": _drawn(drawing)})
    stated = (entry for entry in stated_in(panel) if entry.name not in ("states", "order"))
    optional = {"order": panel.order, "settings": setting_lines(stated)}
    return Written(dumps({**variables(panel), "dags": dags, **_filled(optional)}))


def _drawn(drawing: Drawing) -> dict[str, object]:
    edges = {key: list(getattr(drawing, key)) for key in _MARKS}
    for key, mark in _MARKS.items():
        edges[key] += [(node, node) for node, own in drawing.self_loops if own == mark]
    marks = {"roles": drawing.roles, "positions": drawing.positions}
    return {"nodes": drawing.nodes, "arcs": edges.pop("arcs"), **_filled({**edges, **marks})}


def _filled(fields: Mapping[str, object]) -> dict[str, object]:
    return {key: value for key, value in fields.items() if value}


def write_result(result: Result, extra: Mapping[str, object] | None = None) -> str:
    return dumps(
        {
            **variables(result.panel),
            "order": result.order,
            "arcs": result.dag.arcs,
            "parameters": result.parameters,
            "lower_bound": result.lower_bound,
            "optimal": result.optimal,
            "parameters_text": digits(result.parameters),
            "lower_bound_text": digits(result.lower_bound),
            "maps": [_entry(dag) for dag in result.maps],
            "warnings": result.panel.warnings,
            **_filled({"constrained": bool(result.panel.constraints)}),
            **(extra or {}),
        }
    )


def variables(panel: Panel) -> dict[str, object]:
    return {"version": VERSION, "nodes": panel.nodes, "states": dict(panel.states)}


def _entry(dag: Dag) -> dict[str, object]:
    hidden = {"bidirected": dag.bidirected} if dag.bidirected else {}
    return {"name": dag.name, "arcs": dag.arcs, **hidden}


def dumps(fields: Mapping[str, object]) -> str:
    """One field a line. Counts are written by hand, since `json` refuses very long integers."""

    def dump(value: object) -> str:
        if type(value) is int:
            return digits(value)
        # Reading brings the text to NFC, which would join an accent to the letter of an escape.
        text = json.dumps(value, ensure_ascii=False)
        return _AFTER_ESCAPE.sub(lambda found: found[1] + json.dumps(found[2])[1:-1], text)

    return (
        "{\n" + ",\n".join(f'  "{key}": {dump(value)}' for key, value in fields.items()) + "\n}\n"
    )
