"""The functions of dagitty, ggdag, bnlearn, ggm, lavaan and igraph that make or change a graph."""

from collections.abc import Callable, Iterator
from functools import partial

from consensus_dag.formats.reading.sketch import Sketch
from consensus_dag.formats.scripts.following import SAYS_CONSTRAINT, SAYS_EDGES, Script
from consensus_dag.formats.scripts.r_values import Arguments, joined
from consensus_dag.formats.scripts.values import (
    Graph,
    Items,
    Text,
    Value,
    name_in,
    names_in,
    pairs_in,
)

_ROLES = {
    "exposures": "exposure",
    "outcomes": "outcome",
    "latents": "latent",
    "adjustedNodes": "adjusted",
}
EDGE_EDITORS = ("set.arc", "drop.arc", "reverse.arc", "set.edge", "drop.edge")
EDITORS = (*EDGE_EDITORS, "add.node", "remove.node")


def from_formulas(script: Script, call: Arguments, sketch: Sketch) -> Graph:
    if call.function == "DAG":  # in ggm, `a ~ a` declares a node
        sketch.arcs = {arc: line for arc, line in sketch.arcs.items() if arc[0] != arc[1]}
    graph, options = script.new_graph(call.name, call.line, sketch), dict(call.values)
    for role in ("exposure", "outcome", "latent"):
        if role in options and (names := names_in(options[role])) is not None:
            script.set_role(graph, role, names, call.line)
        elif role in options:
            script.not_followed(call.name, f"{role} =", call.line)
    _label(graph, options.get("labels"))
    _place(graph, options.get("coords"), y_sign=-1)  # ggplot2's y grows upwards
    return graph


def _from_string(language: str, script: Script, call: Arguments) -> Value:
    given = call.values[0][1] if call.values else None
    if isinstance(given, Items):
        given = joined(script, call._replace(values=[("", each) for each in given.values]), "\n")
    if isinstance(given, Text):
        return script.graph_in(given, language, call.name)
    if not isinstance(given, Graph) and not call.function.startswith("as."):
        script.computed(f"the argument of {call.function}()", call.line)
    return given


def _from_statements(script: Script, call: Arguments) -> Graph | None:
    """ggdag's `dag("A -> B", "B -> C")`. Other packages have a `dag` too, which takes no arrows."""
    text = joined(script, call, "; ")
    has_arrow = "->" in text.text or "<-" in text.text
    return script.graph_in(text, "dagitty", call.name) if has_arrow else None


def _from_model(script: Script, call: Arguments) -> None:
    """The result of lavaan's functions is a fit, so the graph has the name of the model."""
    (model,) = call.matched("model")
    name = model.name if isinstance(model, Text | Items) else ""
    _from_string("lavaan", script, call._replace(values=[("", model)], name=name or call.name))


def _empty(script: Script, call: Arguments) -> Graph:
    graph, (nodes,) = script.new_graph(call.name, call.line), call.matched("nodes")
    script.use(nodes, graph)
    if (names := names_in(nodes)) is None:
        graph.lacks_nodes = call.line
    for name in names or ():
        graph.sketch.add_node(name, call.line)
    return graph


def _from_table(script: Script, call: Arguments) -> Graph | None:
    edges, directed = call.matched("d", "directed")
    if call.function == "make_graph" and isinstance(edges, Items):  # all ends in one vector
        ends, starts = edges.values, range(0, len(edges.values), 2)
        edges = Items([Items(ends[i : i + 2], call.line) for i in starts], call.line)
    graph = script.new_graph(call.name, call.line)
    graph.mark = "--" if name_in(directed) == "FALSE" else "->"
    if not _set_arcs(script, graph, edges):
        script.computed(f"the argument of {call.function}()", call.line)
        return None
    if "vertices" in dict(call.values):
        script.not_followed(call.name, "vertices =", call.line)
    return graph


MAKERS: dict[str, Callable[[Script, Arguments], Value]] = {
    **dict.fromkeys(("dagitty", "as.dagitty"), partial(_from_string, "dagitty")),
    "dag": _from_statements,
    **dict.fromkeys(("model2network", "as.bn"), partial(_from_string, "bnlearn")),
    **dict.fromkeys(("sem", "cfa", "growth", "lavaan", "lavaanify", "bsem", "bcfa"), _from_model),
    "empty.graph": _empty,
    **dict.fromkeys(("graph_from_edgelist", "graph_from_data_frame", "make_graph"), _from_table),
}


def read_loose_tables(script: Script) -> None:
    """In a script that makes no graph, a table with a name such as `arcs` is one."""
    for name, table in script.variables.items():
        if SAYS_EDGES.search(name) and not SAYS_CONSTRAINT.search(name) and pairs_in(table):
            assert isinstance(table, Items)
            _set_arcs(script, script.new_graph(name, table.line), table)


def edit(script: Script, graph: Graph, call: Arguments) -> bool:
    """Apply one of bnlearn's `EDITORS`. Returns whether its arguments were spelled out."""
    parameters = ("x", "from", "to") if call.function in EDGE_EDITORS else ("x", "node")
    names = [name_in(value) or "" for value in call.matched(*parameters)[1:]]
    if not all(names):
        return False
    a, b, sketch = names[0], names[-1], graph.sketch
    match call.function:
        case "add.node":
            sketch.add_node(a, call.line)
        case "remove.node":
            script.spend(sketch.edge_count, call.line)
            graph.remove_node(a)
        case "reverse.arc":
            graph.reverse_arc(a, b, call.line)
        case "drop.edge":
            sketch.undirected.pop((a, b), None)
            sketch.undirected.pop((b, a), None)
        case _:  # each of these removes whatever joins the two nodes
            graph.remove_edge(a, b)
            graph.remove_edge(b, a)
            if call.function != "drop.arc":
                sketch.add_edge(a, "->" if call.function == "set.arc" else "--", b, call.line)
    return True


def replace(script: Script, graph: Graph, function: str, value: Value, line: int) -> bool:
    """Apply `function(graph) <- value`. Returns whether we know how."""
    if function == "arcs":
        return _set_arcs(script, graph, value)
    if function == "label":
        _label(graph, value)
        return True
    if function == "coordinates":
        _place(graph, value, y_sign=1)
        return True
    if function in _ROLES and (names := names_in(value)) is not None:
        script.set_role(graph, _ROLES[function], names, line)
        return True
    return False


def _set_arcs(script: Script, graph: Graph, table: Value) -> bool:
    if (pairs := pairs_in(table)) is None:
        return False
    script.use(table, graph)
    first = table.values[0] if isinstance(table, Items) and pairs else None
    if isinstance(first, Items) and first.keys[:1] == ["to"]:
        cause = 'As in bnlearn and igraph, arcs start in the first column, though it is named "to".'
        script.document.notice("column-order", cause, first.line)
    graph.sketch.arcs, graph.sketch.undirected = {}, {}
    for a, b, line in pairs:
        graph.sketch.add_edge(a, graph.mark, b, line)
    script.document.join_two_way_arcs(graph.sketch)
    return True


def _label(graph: Graph, labels: Value) -> None:
    if isinstance(labels, Items):
        graph.labels = {key: name_in(label) or "" for key, label in labels.by_key().items()}


def _place(graph: Graph, coordinates: Value, y_sign: int) -> None:
    sketch = graph.sketch
    for node, x, y in _points(coordinates) if isinstance(coordinates, Items) else ():
        if node in sketch.nodes and isinstance(x, Text) and isinstance(y, Text):
            sketch.positions.pop(node, None)
            sketch.set_position(node, x.text, y.text)
            if point := sketch.positions.get(node):
                sketch.positions[node] = point[0], y_sign * point[1] or 0.0


def _points(coordinates: Items) -> Iterator[tuple[str, Value, Value]]:
    """From `list(x = c(A = 1), y = c(A = 2))`, or from a table with the columns name, x and y."""
    xs, ys = map(coordinates.by_key().get, "xy")
    if isinstance(xs, Items) and isinstance(ys, Items):
        heights = ys.by_key()
        yield from ((node, x, heights.get(node)) for node, x in xs.by_key().items())
        return
    for row in coordinates.values:
        cells = row.by_key() if isinstance(row, Items) else {}
        yield name_in(cells.get("name")) or "", cells.get("x"), cells.get("y")
