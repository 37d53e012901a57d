"""The JSON forms: a panel, and a result, which reads back as a panel of one DAG."""

import json
import re
from collections.abc import Mapping
from itertools import accumulate

from consensus_dag.formats.reading.sketch import Document, ReadOptions, Sketch, normal_name
from consensus_dag.formats.writing import Written
from consensus_dag.model.dag import Dag
from consensus_dag.model.errors import InputError
from consensus_dag.model.limits import MAX_DAGS, MAX_NESTING, MAX_VARIABLES, require_at_most
from consensus_dag.model.panel import Panel
from consensus_dag.model.prose import digits, listed, quoted
from consensus_dag.model.result import Result

VERSION = 1
_MARKS = {"arcs": "->", "bidirected": "<->", "undirected": "--"}
_NO_BRACKETS = re.compile(r'(?:[^][{}"]++|"(?:[^"\\]++|\\.)*+"?)++')
_AFTER_ESCAPE = re.compile(r"(\\(?:u....|.))([^\x00-\x7f]*+)")
_DAG_FIELDS = ("name", *_MARKS)


def read(text: str, options: ReadOptions) -> Document:
    data = _fields(_load(text))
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

    document = Document()
    entries = _list(data.get("dags", [data]), '"dags"')
    require_at_most(len(entries), MAX_DAGS, "DAGs")
    for number, entry in enumerate(map(_fields, entries), 1):
        if "arcs" not in entry:
            raise InputError(f'DAG {number} of "dags" must be an object with "arcs".')
        name = entry.get("name", "")
        if not isinstance(name, str):
            raise InputError(f'The "name" of DAG {number} must be a string.')
        _fill(document.new_sketch(name), entry, declared, f"DAG {number}")
        if "dags" in data and (unknown := [key for key in entry if key not in _DAG_FIELDS]):
            document.notice(f"DAG {number} has {listed(map(quoted, unknown))}, which is skipped.")
    _add_states(document, states)
    # A result's order says how it was found; only a panel's order is pinned.
    if "dags" in data and "order" in data:
        document.orders.append((tuple(_names(data["order"], '"order"')), None))
    return document


def _load(text: str) -> object:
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


def _fields(value: object) -> dict[str, object]:
    """The fields of an object that are not null, by their names in lower case."""
    items = value.items() if isinstance(value, dict) else ()
    return {key.lower(): field for key, field in items if field is not None}


def _fill(sketch: Sketch, entry: Mapping[str, object], declared: Sketch, where: str) -> None:
    sketch.nodes.update(declared.nodes)
    for key, mark in _MARKS.items():
        for number, item in enumerate(_list(entry.get(key, []), f'"{key}" of {where}'), 1):
            subject = f'Item {number} in "{key}" of {where}'
            pair = _names(item, subject)
            if len(pair) != 2:
                raise InputError(f'{subject} must be a pair, such as ["A", "B"].')
            sketch.add_edge(pair[0], mark, pair[1])
    if 0 < len(declared.nodes) < len(sketch.nodes):
        unknown = list(sketch.nodes)[len(declared.nodes) :]
        raise InputError(f'{where} names {listed(map(quoted, unknown))}, which "nodes" lacks.')


def _add_states(document: Document, states: Mapping[str, object]) -> None:
    counts = {normal_name(node): count for node, count in states.items() if count is not None}
    for sketch in document.sketches:
        for node in [node for node in sketch.nodes if node in counts] if counts else ():
            sketch.set_states(node, _whole(counts.pop(node)))
    if counts:
        document.notice(f"No DAG has {listed(map(quoted, counts))}, so its states are ignored.")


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
    fields = {**_variables(panel), "dags": [_entry(dag) for dag in panel.dags]}
    return Written(_dumps({**fields, "order": panel.order} if panel.order else fields))


def write_result(result: Result, extra: Mapping[str, object] | None = None) -> str:
    return _dumps(
        {
            **_variables(result.panel),
            "order": result.order,
            "arcs": result.dag.arcs,
            "parameters": result.parameters,
            "lower_bound": result.lower_bound,
            "optimal": result.optimal,
            "parameters_text": digits(result.parameters),
            "lower_bound_text": digits(result.lower_bound),
            "maps": [_entry(dag) for dag in result.maps],
            "warnings": result.panel.warnings,
            **(extra or {}),
        }
    )


def _variables(panel: Panel) -> dict[str, object]:
    return {"version": VERSION, "nodes": panel.nodes, "states": dict(panel.states)}


def _entry(dag: Dag) -> dict[str, object]:
    hidden = {"bidirected": dag.bidirected} if dag.bidirected else {}
    return {"name": dag.name, "arcs": dag.arcs, **hidden}


def _dumps(fields: Mapping[str, object]) -> str:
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
