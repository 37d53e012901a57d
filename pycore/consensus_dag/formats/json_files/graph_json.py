"""JSON from other programs: node-link data, lists of edges, and adjacency lists."""

from collections.abc import Iterator, Mapping

from consensus_dag.formats.json_files.panel_json import fields_of, load, panel_in
from consensus_dag.formats.reading.labels import node_names
from consensus_dag.formats.reading.sketch import Document, ReadOptions, circle_error
from consensus_dag.model.errors import InputError
from consensus_dag.model.limits import MAX_ARCS, MAX_VARIABLES, require_at_most
from consensus_dag.model.prose import listed, quoted

Fields = dict[str, object]
Edge = tuple[object, str, object]

_EDGE_LISTS = ("edges", "links", "arcs")
_NODE_LISTS = ("nodes", "vertices", "variables")
_ENDS = (("source", "target"), ("from", "to"), ("parent", "child"), ("cause", "effect"))
_ENDS_TOO = (("src", "dst"), ("tail", "head"), ("start", "end"), ("u", "v"))
_MARKS = {
    **dict.fromkeys(("->", "-->", "directed"), "->"),
    **dict.fromkeys(("<-", "<--"), "<-"),
    **dict.fromkeys(("<->", "bidirected"), "<->"),
    **dict.fromkeys(("--", "---", "undirected"), "--"),
}
# Fields that say nothing of a graph's edges. Any other that we skip is named in a notice.
_HARMLESS = {"id", "key", "name", "label", "title", "description", "graph", "multigraph", "version"}
_HARMLESS |= {"x", "y", "position", "color", "shape", "size", "width", "index", "metadata"}
_FORMS = (
    'This JSON is no panel or graph. It needs "dags" or "arcs"; or "edges" or "links"; or a list '
    'of children for each node, as in {"A": ["B"]}.'
)


def read(text: str, options: ReadOptions) -> Document:
    data = load(text)
    arcs = (fields := fields_of(data)).get("arcs")
    has_objects = isinstance(arcs, list) and any(isinstance(arc, dict) for arc in arcs)
    if "dags" in fields or ("arcs" in fields and not has_objects):
        return panel_in(fields)
    document = Document()
    for name, graph in _graphs(data, ""):
        _Reader(document, options).read(name, graph)
    return document


def _graphs(data: object, name: str) -> Iterator[tuple[str, object]]:
    """Each graph with its name, from under the wrappers that programs put around graphs."""
    fields = fields_of(data)
    inner = fields.get("graphs") or fields.get("elements") or fields.get("graph")
    if _is_node_link(data):
        yield name, data
    elif isinstance(inner, dict) or (isinstance(inner, list) and isinstance(inner[0], dict)):
        yield from _graphs(inner, name)
    elif isinstance(data, list) and data and all(map(_is_node_link, data)):
        yield from (("", graph) for graph in data)
    elif isinstance(data, dict) and data and all(map(_is_whole_graph, data.values())):
        yield from data.items()
    else:
        yield name, data


def _is_node_link(data: object) -> bool:
    return any(isinstance(fields_of(data).get(key), list) for key in (*_EDGE_LISTS, *_NODE_LISTS))


def _is_whole_graph(data: object) -> bool:
    is_edges = isinstance(data, list) and bool(data) and isinstance(data[0], list | dict)
    return is_edges or _is_node_link(data)


def _entry(item: object) -> Fields:
    """Cytoscape keeps the fields of a node or an edge under "data"."""
    fields = fields_of(item)
    return (
        fields_of(fields.pop("data")) | fields if isinstance(fields.get("data"), dict) else fields
    )


def _name(value: object, subject: str) -> str:
    if isinstance(value, dict):  # d3 puts the node itself in the place of its id
        value = value.get("id", value.get("name"))
    if type(value) not in (str, int):
        raise InputError(f"{subject} needs a name, in quotes, or a whole number.")
    return str(value)


class _Reader:
    def __init__(self, document: Document, options: ReadOptions) -> None:
        self.document, self.options = document, options
        self.labels: dict[str, list[str | None]] = {}
        self.places: list[str] = []  # the ids in their order, since d3's links count the nodes
        self.edges: list[Edge] = []
        self.skipped: dict[str, None] = {}

    def read(self, name: str, data: object) -> None:
        fields = fields_of(data)
        if _is_node_link(data):
            own = fields.get("name") or fields_of(fields.get("graph")).get("name")
            name = name or (own if isinstance(own, str) else "")
            self._node_link(fields)
        elif isinstance(data, list) and data:
            self._edge_list(data, "->")
        elif isinstance(data, dict) and data:
            self._adjacency(data)
        else:
            raise InputError(_FORMS)
        self._fill(name)

    def _node_link(self, fields: Fields) -> None:
        mark = "--" if fields.pop("directed", True) in (False, "false") else "->"
        nodes = next((fields.pop(key) for key in _NODE_LISTS if key in fields), [])
        if isinstance(nodes, dict):  # the JSON Graph Format lists them by id
            nodes = [{**fields_of(own), "id": key} for key, own in nodes.items()]
        if not isinstance(nodes, list):
            raise InputError('"nodes" must be a list.')
        for number, node in enumerate(nodes, 1):
            self._node(node, f"Node {number}")
        lists = [fields.pop(key) for key in _EDGE_LISTS if isinstance(fields.get(key), list)]
        for edges in lists:
            self._edge_list(edges if isinstance(edges, list) else [], mark)
        if isinstance(rows := fields.get("adjacency"), list) and len(rows) == len(self.places):
            for node, row in zip(self.places, rows, strict=True):  # networkx's adjacency_data
                if not isinstance(row, list) or not all(isinstance(each, dict) for each in row):
                    raise InputError('Save the matrix under "adjacency" as CSV, with its names.')
                self.edges += [(node, mark, child) for child in row]
            del fields["adjacency"]
        elif not lists and not self.edges:
            raise InputError(_FORMS)
        self.skipped |= {key: None for key, value in fields.items() if value not in ([], {})}

    def _node(self, item: object, subject: str) -> None:
        fields = _entry(item) if isinstance(item, dict) else {"id": item}
        key = next((key for key in ("id", "key", "name", "label") if key in fields), "id")
        node = _name(fields.pop(key, None), subject)
        labels = (fields.get("label"), fields.get("name"))
        self.labels[node] = [label if isinstance(label, str) else None for label in labels]
        self.places.append(node)
        require_at_most(len(self.places), MAX_VARIABLES, "variables")
        self._relatives(node, fields)

    def _relatives(self, node: str, fields: Fields) -> None:
        for key, mark in (("parents", "<-"), ("children", "->")):
            if isinstance(others := fields.get(key), list):
                self.edges += [(node, mark, other) for other in others]
                del fields[key]
        self.skipped |= dict.fromkeys(fields)

    def _edge_list(self, items: list[object], mark: str) -> None:
        require_at_most(len(items), MAX_ARCS, "arcs in one graph")
        for number, item in enumerate(items, 1):
            fields = _entry(item)
            ends = next((e for e in (*_ENDS, *_ENDS_TOO) if all(k in fields for k in e)), None)
            if ends:
                a, b = map(fields.pop, ends)
            elif isinstance(item, list) and len(item) in (2, 3):
                a, b, *rest = item
                fields = (fields_of(rest[0]) or {"third item": rest[0]}) if rest else {}
            elif "id" in fields and isinstance(item, dict) and "data" in item:
                self._node(item, f"Item {number}")  # Cytoscape may mix nodes and edges
                continue
            else:
                forms = '["A", "B"] or {"source": "A", "target": "B"}'
                raise InputError(f"Edge {number} of this JSON must have the form {forms}.")
            self.edges.append((a, self._mark(fields, mark), b))

    def _mark(self, fields: Fields, mark: str) -> str:
        """A field of any name may give the kind of the edge."""
        for key, value in fields.items():
            word = value.strip().lower() if isinstance(value, str) else ""
            if word in ("o->", "<-o", "o-o", "o--", "--o"):
                raise circle_error(word, None)
            if word in _MARKS or (key == "directed" and isinstance(value, bool)):
                mark = _MARKS.get(word, "->" if value else "--")
            elif value != {}:
                self.skipped["an edge's label" if key == "label" else key] = None
        return mark

    def _adjacency(self, data: Mapping[str, object]) -> None:
        mark, is_plain = "<-" if self.options.transpose else "->", False
        for node, entry in data.items():
            self.labels[node] = []
            if {"parents", "children"} & fields_of(entry).keys():
                self._relatives(node, fields_of(entry))
            elif isinstance(entry, list | dict) and _are_children(entry):
                self.edges += [(node, mark, child) for child in entry]
                is_plain = True
            elif entry is not None:
                raise InputError(_FORMS)
        if is_plain:
            self.document.applied.add("transpose")
            kind, other = ("children", "parents") if mark == "->" else ("parents", "children")
            cure = f"If they are its {other}, {'give' if mark == '->' else 'drop'} --transpose."
            self.document.notice("adjacency", f"Each node's list is read as its {kind}. {cure}")

    def _fill(self, name: str) -> None:
        sketch, labels = self.document.new_sketch(name), self.labels
        ends = [end for a, _, b in self.edges for end in (a, b)]
        by_place = all(type(end) is int and 0 <= end < len(self.places) for end in ends)
        by_place = by_place and not all(str(end) in labels for end in ends)
        ids = [
            self.places[e] if by_place and type(e) is int else _name(e, "Each end") for e in ends
        ]
        unknown = [node for node in dict.fromkeys(ids) if node not in labels]
        require_at_most(len(labels) + len(unknown), MAX_VARIABLES, "variables")
        if unknown and self.places:
            cause = f"An edge names {listed(map(quoted, unknown))}, which the list of nodes lacks."
            self.document.notice("undeclared", cause)
        labels |= {node: [] for node in unknown}
        names = node_names(labels, self.document, self.options, None)
        for node in names.values():
            sketch.add_node(node)
        for a, (_, mark, _), b in zip(ids[::2], self.edges, ids[1::2], strict=True):
            sketch.add_edge(names[a], mark, names[b])
        if skipped := [quoted(key) for key in self.skipped if key not in _HARMLESS]:
            cause = f"Skipped in this JSON: {listed(skipped)}. Every edge that is listed counts."
            self.document.notice("skipped-field", cause)


def _are_children(entry: list[object] | Fields) -> bool:
    """networkx gives each child its attributes. With numbers, it would be a row of a matrix."""
    if isinstance(entry, list):
        return not any(isinstance(each, list) for each in entry)
    return all(isinstance(each, dict) for each in entry.values())
