"""GML, Himsolt's Graph Modelling Language, as networkx, igraph and yEd write it."""

import re
from dataclasses import dataclass, field

from consensus_dag.formats.networks.arrowheads import Link, add_drawing, label_text, unescaped
from consensus_dag.formats.networks.network import Network, Node, centre
from consensus_dag.formats.reading.sketch import Document, ReadOptions
from consensus_dag.model.errors import InputError
from consensus_dag.model.limits import MAX_NESTING, MAX_VARIABLES, require_at_most
from consensus_dag.model.prose import quoted

_GAP = r"(?:\s++|\\\n|#[^\n]*+)*+"
_WORD = r'[^\s\[\]"]++'
_VALUE = rf"\d++(?=node|edge)|{_WORD}"  # strings joined in Python give "directed 1node["
_ENTRY = re.compile(
    rf"{_GAP}(?P<entry>(?P<close>\])|(?P<end>\Z)|(?P<key>[^\W\d][^\s\[\]\"]*+){_GAP}"
    rf'(?:(?P<open>\[)|"(?P<string>[^"]*+)"|(?P<word>{_VALUE}))|(?P<other>{_WORD}|.))'
)
# DoWhy's users hold their graph in a Python string.
_START = re.compile(
    r"""(?P<quote>"{3}|'{3}|')?\s{0,80}+\b(?P<graph>graph\s*+\[)|"[^"\n]*+"|#[^\n]*+""",
    re.IGNORECASE,
)
_ARROWS = {"last": ("", "head"), "first": ("head", ""), "both": ("head", "head"), "none": ("", "")}


@dataclass(slots=True)
class _Record:
    """A bracketed list: its plain values and the lists in it, by their keys in lower case."""

    line: int
    values: dict[str, str] = field(default_factory=dict)
    lists: dict[str, list["_Record"]] = field(default_factory=dict)

    def all(self, key: str) -> list["_Record"]:
        return self.lists.get(key, [])

    def inner(self, key: str) -> dict[str, str]:
        return self.lists[key][0].values if key in self.lists else {}


def read(text: str, options: ReadOptions) -> Document:
    opening = next((match for match in _START.finditer(text) if match["graph"]), None)
    if not opening:
        raise InputError('There is no "graph [" here, with which GML starts.')
    start = opening.start("graph")
    if opening["quote"] and (end := text.find(opening["quote"], start)) > 0:
        if any(match["graph"] for match in _START.finditer(text, end)):
            raise InputError("This script has several graphs. Save each as a file of its own.")
        text = text[:end]
    creator = text[:start].lower()
    document = Document()
    for graph in _parse(text, start).all("graph"):
        network = Network(graph.values.get("name") or graph.values.get("label", ""), graph.line)
        groups = []
        for node in graph.all("node"):
            key = node.values.get("id") or node.values.get("label", "")
            network.declare(key, _node(node, name_first="igraph" in creator))
            groups += [key] if node.values.get("isgroup") == "1" else []
        directed = graph.values.get("directed", "0").lower() in ("1", "true")
        links = [_link(edge, directed, "yfiles" in creator) for edge in graph.all("edge")]
        if links and not directed and not any(link.arrows for link in links):
            cause = 'The graph lacks "directed 1", so its edges have no direction.'
            document.notice("undirected-graph", cause, graph.line)
        add_drawing(network, links, groups, document, options)
    return document


def _node(node: _Record, name_first: bool) -> Node:
    """networkx keeps a node's own name in `label`, and igraph keeps it in `name`."""
    keys = ("name", "label") if name_first else ("label", "name")
    labels = [*map(node.values.get, keys), node.inner("labelgraphics").get("text")]
    count = re.fullmatch(r"[0-9]{1,18}", node.values.get("states", ""))
    place = node.inner("graphics") or node.values
    position = centre(f"{place.get('x')} {place.get('y')}")
    states = int(count[0]) if count else None
    return Node(node.line, states, list(map(label_text, labels)), position=position)


def _link(edge: _Record, directed: bool, by_yed: bool) -> Link:
    if not ("source" in edge.values and "target" in edge.values):
        raise InputError("This edge needs both a source and a target.", line=edge.line)
    style = edge.inner("graphics")
    arrows = _ARROWS.get(style.get("arrow", "").lower())
    # yEd leaves out the key of an end that has no arrowhead.
    if "sourcearrow" in style or "targetarrow" in style or (by_yed and style and not arrows):
        arrows = style.get("sourcearrow", ""), style.get("targetarrow", "")
    others = [
        key for key, value in edge.values.items() if value and key not in ("source", "target")
    ]
    return Link(edge.values["source"], edge.values["target"], directed, arrows, edge.line, others)


def _parse(text: str, start: int) -> _Record:
    path = [_Record(1)]
    line, counted = 1, 0
    for match in _ENTRY.finditer(text, start):
        line += text.count("\n", counted, match.start("entry"))
        counted = match.start("entry")
        key = (match["key"] or "").lower()
        if match["open"]:
            require_at_most(len(path), MAX_NESTING, "levels of brackets", line)
            siblings = path[-1].lists.setdefault(key, [])
            siblings.append(_Record(line))
            path.append(siblings[-1])
            if key == "node":
                require_at_most(len(siblings), MAX_VARIABLES, "variables", line)
        elif key:
            if key in ("id", "source", "target") and key in path[-1].values and len(path) == 3:
                raise InputError(f'{quoted(key)} is given twice. Is a "]" missing?', line=line)
            path[-1].values.setdefault(key, match["word"] or unescaped(match["string"]))
        elif match["close"] and len(path) > 1:
            path.pop()
        elif match["end"] is None:
            cause = f"Unexpected {quoted(match['entry'])}. GML has a key and then its value."
            raise InputError(cause, line=line)
    if len(path) > 1:
        raise InputError('This "[" is not closed. Add the "]".', line=path[-1].line)
    return path[0]
