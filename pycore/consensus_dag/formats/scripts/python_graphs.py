"""The calls with which networkx, pgmpy, pyAgrum, CausalNex and the like make and change graphs."""

import re
from itertools import pairwise
from typing import NamedTuple

from consensus_dag.formats.scripts.following import Script
from consensus_dag.formats.scripts.values import (
    Graph,
    Items,
    Pair,
    Text,
    Value,
    name_in,
    names_in,
    pair_in,
    pairs_in,
)


class Call(NamedTuple):
    """`function` is in lower case and without underscores, so `add_arc` and `addArc` are one."""

    function: str
    shown: str  # in messages
    values: list[Value]
    keywords: dict[str, Value]
    line: int


CONSTRUCTOR = re.compile(
    r"\w*(?:digraph|bayesiannetwork|bayesianmodel|edgeview)|(?:make|cp|p)?dag|admg|bayesnet"
    r"|structuremodel|(?:multi)?graph|causalgraphicalmodel|fromedgelist|markov(?:network|model)"
)
_UNDIRECTED = ("graph", "multigraph", "edgeview", "fromedgelist", "markovnetwork", "markovmodel")
_EDGE_KEYWORDS = {
    **dict.fromkeys(("ebunch", "incoming_graph_data", "data", "edges", "arcs", "edgelist"), ""),
    **dict.fromkeys(("directed_ebunch", "di_edges", "dag", "DAG"), "->"),
    **dict.fromkeys(("bidirected_ebunch", "bi_edges", "latent_edges"), "<->"),
    "undirected_ebunch": "--",
}
_ROLE_KEYWORDS = {"latents": "latent", "exposures": "exposure", "outcomes": "outcome"}
# Keywords that give only a name, a look or a number.
_HARMLESS_KEYWORD = re.compile(
    r"name|comment|\w*label|title|format|engine|filename|\w+_attr|directed|create_using|verbose"
    r"|methodtype|\w*color|weights?|shape|font\w+|\w*width|size|pos|origin"
)

_ONE_EDGE = ("addedge", "addarc", "adddirectededge", "edge")
_MANY_EDGES = ("addedgesfrom", "addedges", "addarcs", "addweightededgesfrom", "edges")
_NODES = ("addnode", "addnodes", "addnodesfrom", "addvertex", "addvertices", "add", "node")
_REMOVE_EDGES = ("removeedge", "removeedgesfrom", "removearc", "erasearc")
_REMOVE_NODES = ("removenode", "removenodesfrom", "erase")
# The calls by which we know that an object is a graph.
GRAPH_METHODS = (*_ONE_EDGE[:-1], *_MANY_EDGES[:-1], *_NODES[:-2], *_REMOVE_EDGES, "reversearc")
METHODS = (*_ONE_EDGE, *_MANY_EDGES, *_NODES, *_REMOVE_EDGES, *_REMOVE_NODES, "reversearc")


def construct(script: Script, call: Call, name: str) -> Graph | None:
    """The graph that a constructor makes, unless its edges are computed."""
    graph = script.new_graph(name, call.line)
    is_directed = (
        name_in(call.keywords.get("directed")) == "True" or "create_using" in call.keywords
    )
    graph.mark = "--" if call.function in _UNDIRECTED and not is_directed else "->"
    for key, value in [*(("", each) for each in call.values), *call.keywords.items()]:
        script.use(value, graph)
        if isinstance(value, Graph) and not graph.sketch.nodes:
            copy = script.copy(value, name, call.line)
            graph.sketch, graph.labels, graph.sources = copy.sketch, copy.labels, copy.sources
        elif key in ("nodes", "vertices") or (not key and _is_list_of_names(value)):
            if not _add_nodes(graph, value, call.line):
                script.not_followed(name, "the list of nodes", call.line)
        elif key in _EDGE_KEYWORDS or not (key or isinstance(value, Text)):
            if not add_edges(script, graph, value, _EDGE_KEYWORDS.get(key) or graph.mark):
                script.computed(f"the argument of {call.shown}", call.line)
                del script.graphs[graph]
                return None
        elif key and key not in _ROLE_KEYWORDS and not _HARMLESS_KEYWORD.fullmatch(key):
            script.not_followed(name, f"{key}=", call.line)
    for key in [key for key in call.keywords if key in _ROLE_KEYWORDS]:
        if (names := names_in(call.keywords[key])) is None:
            script.not_followed(name, f"{key}=", call.line)
        script.set_role(graph, _ROLE_KEYWORDS[key], names or (), call.line)
    return graph


def _is_list_of_names(value: Value) -> bool:
    return isinstance(value, Items) and not value.keys and bool(names_in(value))


def add_edges(script: Script, graph: Graph, edges: Value, mark: str) -> bool:
    """From a list of pairs, or a dictionary of each node's children. Returns whether it is one."""
    if isinstance(edges, Items) and edges.keys:
        children = {node: _keys_or_names(each) for node, each in edges.by_key().items()}
        if None in children.values():
            return False
        for node, names in children.items():
            script.spend(len(names or ()), edges.line)
            graph.sketch.add_node(node, edges.line)
            graph.sketch.join_groups([node], mark, names or (), edges.line)
        return True
    for a, b, line in (pairs := pairs_in(edges)) or ():
        graph.sketch.add_edge(a, mark, b, line)
    return pairs is not None


def _keys_or_names(value: Value) -> list[str] | None:
    return (value.keys or names_in(value)) if isinstance(value, Items) else None


def _add_nodes(graph: Graph, nodes: Value, line: int) -> bool:
    """A node may come with its attributes, as `("A", {...})`."""
    items = nodes.values if isinstance(nodes, Items) else [nodes]
    firsts = [each.values[0] if isinstance(each, Items) and each.values else each for each in items]
    names = (isinstance(nodes, Items) and nodes.keys) or names_in(Items(firsts, line))
    for name in names or ():
        graph.sketch.add_node(name, line)
    return names is not None


def change(script: Script, graph: Graph, call: Call) -> bool:
    """Apply one of the `METHODS`. Returns whether its arguments were spelled out."""
    function, sketch = call.function, graph.sketch
    ends = ("u", "v", "u_of_edge", "v_of_edge", "source", "target", "tail_name", "head_name")
    keywords = {key: value for key, value in call.keywords.items() if key not in (*ends, "ebunch")}
    values = [*call.values, *(call.keywords[k] for k in (*ends, "ebunch") if k in call.keywords)]
    first = values[0] if values else None
    script.use(first, graph)
    if function in _NODES:
        return _add_node(script, graph, call, first)
    if function in _REMOVE_NODES:
        for name in (names := names_in(first)) or ():
            script.spend(sketch.edge_count, call.line)
            graph.remove_node(name)
        return names is not None
    is_many = function in _MANY_EDGES or function.endswith("from")
    one = pair_in(Items(values[:2], call.line))
    pairs: list[Pair] | None = pairs_in(first) if is_many else [one] if one else None
    if "arc" in function and any(_is_index(end, graph) for pair in pairs or () for end in pair[:2]):
        return False
    for a, b, line in pairs or ():
        if function in _REMOVE_EDGES:
            graph.remove_edge(a, b)
        elif function == "reversearc":
            graph.reverse_arc(a, b, line)
        else:
            sketch.add_edge(a, graph.mark, b, line)
    for key in [key for key in keywords if not _HARMLESS_KEYWORD.fullmatch(key)]:
        script.not_followed(graph.variable, f"{key}=", call.line)
    return pairs is not None


def _is_index(name: str, graph: Graph) -> bool:
    """pyAgrum also takes a node by the number that it gave it."""
    return name.isdecimal() and bool(graph.sketch.nodes) and name not in graph.sketch.nodes


def _add_node(script: Script, graph: Graph, call: Call, nodes: Value) -> bool:
    if not _add_nodes(graph, nodes, call.line):
        return False
    if isinstance(nodes, Text):
        second = call.keywords.get("label") or (call.values[1] if call.values[1:] else None)
        if isinstance(second, Text) and not second.is_number:
            graph.labels[nodes.text] = second.text
        elif isinstance(second, Text) and call.function == "add":  # pyAgrum's number of states
            graph.sketch.set_states(nodes.text, _count(second.text), call.line)
        if name_in(call.keywords.get("latent")) == "True":
            graph.sketch.set_role(nodes.text, "latent")
    return True


def _count(number: str) -> object:
    return int(number) if number.isdecimal() and len(number) < 20 else number


def add_path(graph: Graph, nodes: Value, line: int) -> bool:
    for a, b in pairwise((names := names_in(nodes)) or ()):
        graph.sketch.add_edge(a, graph.mark, b, line)
    return names is not None


_FAST_PART = re.compile(r"(->|<-|;)|([^\[\]{};]+?)(\[[^\[\]]*+\]|\{[^{}]*+\})?\s*+(?=->|<-|;|\Z)")


def from_fast_syntax(script: Script, call: Call, name: str) -> Graph | None:
    """pyAgrum's `fastBN("A[3]->B{yes|no}<-C;D", 2)`, whose last argument is the default count."""
    text, default = [*call.values, None, None][:2]
    if not isinstance(text, Text) or not text.is_whole:
        script.computed(f"the argument of {call.shown}", call.line)
        return None
    text.is_used, graph = True, script.new_graph(name, call.line)
    sketch, previous, arrow, position, source = graph.sketch, "", ";", 0, text.text.strip()
    script.spend(len(source), call.line)
    while position < len(source):
        if not (part := _FAST_PART.match(source, position)):
            script.not_followed(name, f"the rest of the text in {call.shown}", call.line)
            break
        position = part.end()
        if part[1]:
            arrow = part[1]
        elif part[2].strip():
            node = sketch.add_node(part[2].strip(), text.line)
            if arrow != ";" and previous:
                sketch.add_edge(previous, arrow, node, text.line)
            if part[3] or (isinstance(default, Text) and node not in sketch.states):
                sketch.set_states(node, _states(part[3] or f"[{name_in(default)}]"), text.line)
            previous = node
    return graph


def _states(domain: str) -> object:
    """`{a|b|c}` lists states, `[3]` counts them, `[1,3]` is a range, and more numbers are ticks."""
    if domain[0] == "{":
        return domain.count("|") + 1
    numbers = [part.strip() for part in domain[1:-1].split(",")]
    if len(numbers) == 2 and all(re.fullmatch(r"-?\d{1,9}", number) for number in numbers):
        return int(numbers[1]) - int(numbers[0]) + 1
    return _count(numbers[0]) if len(numbers) == 1 else len(numbers) - 1
