"""GraphML, as networkx, igraph, Gephi, Cytoscape and yEd write it."""

import re
from collections.abc import Mapping

from consensus_dag.formats.networks.arrowheads import Link, add_drawing, label_text
from consensus_dag.formats.networks.network import Network, Node, centre
from consensus_dag.formats.networks.xml_tree import Element, parse
from consensus_dag.formats.reading.sketch import Document, ReadOptions
from consensus_dag.formats.writing import Written, legal_names, require_no_bidirected, the_one_dag
from consensus_dag.model.errors import InputError
from consensus_dag.model.panel import Panel

_LABEL_KEYS = ("name", "label", "id")
_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_HEAD = """\
<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="name" for="node" attr.name="name" attr.type="string"/>
  <key id="states" for="node" attr.name="states" attr.type="int"/>"""


def read(text: str, options: ReadOptions) -> Document:
    document = Document()
    root = parse(text, "graphml", variables=["node"])
    keys = {key.get("id"): key.get("attr.name").lower() for key in root.all("key")}
    defaults = {
        keys[key.get("id")]: key.text_of("default")
        for key in root.all("key")
        if keys[key.get("id")] == "states"
    }
    for graph in root.all("graph"):
        if hyperedge := next(graph.below("hyperedge"), None):
            cause = "A hyperedge is no arc of a DAG. Replace it with edges."
            raise InputError(cause, line=hyperedge.line)
        network = Network(_data(graph, keys).get("name") or graph.get("id"), graph.line)
        groups, links = [], []
        for node in graph.below("node"):
            network.declare(node.get("id"), _node(node, defaults | _data(node, keys)))
            groups += [node.get("id")] if node.all("graph") else []
        for part in (graph, *graph.below("graph")):
            default = part.get("edgedefault") or graph.get("edgedefault")
            directed = default.lower() != "undirected"
            links += [_link(edge, directed, _data(edge, keys)) for edge in part.all("edge")]
        for link in links:
            for end in link[:2]:
                if end not in network.nodes:  # networkx and igraph take such files too
                    network.declare(end, Node(link.line, kind="undeclared"))
        add_drawing(network, links, groups, document, options)
    return document


def _data(element: Element, keys: Mapping[str, str]) -> dict[str, str]:
    return {keys.get(d.get("key")) or d.get("key").lower(): d.text for d in element.all("data")}


def _drawn(element: Element, *tags: str) -> list[Element]:
    return [found for data in element.all("data") for found in data.below(*tags)]


def _node(node: Element, data: Mapping[str, str]) -> Node:
    # yEd's desktop program writes NodeLabel, and its web version writes Label.
    texts = (e.text or e.get("text") for e in _drawn(node, "nodelabel", "label", "label.text"))
    labels = [label_text(next(filter(None, texts), None)), *map(data.get, _LABEL_KEYS)]
    count = re.fullmatch(r"([0-9]{1,18})(?:\.0)?", data.get("states", ""))
    place = next((box.attributes for box in _drawn(node, "geometry")), data)
    position = centre(f"{place.get('x')} {place.get('y')}")
    return Node(node.line, int(count[1]) if count else None, labels, position=position)


def _link(edge: Element, by_default: bool, data: Mapping[str, str]) -> Link:
    if not (edge.get("source") and edge.get("target")):
        raise InputError("This edge needs both a source and a target.", line=edge.line)
    directed = edge.get("directed").lower()
    arrows = next(((a.get("source"), a.get("target")) for a in _drawn(edge, "arrows")), None)
    one_way = directed in ("true", "1") if directed else by_default
    others = [key for key, value in data.items() if value]
    return Link(edge.get("source"), edge.get("target"), one_way, arrows, edge.line, others)


def write(panel: Panel) -> Written:
    """networkx shows a node's id and igraph its `name`, so both hold the variable's name."""
    dag = the_one_dag(panel, "GraphML")
    require_no_bidirected(dag, "GraphML")
    names, warnings = legal_names(panel.nodes, _legal, "GraphML")
    ids = {node: _attribute(name) for node, name in names.items()}
    lines = [_HEAD, f'  <graph id={_attribute(_legal(dag.name) or "G")} edgedefault="directed">']
    for node, key in ids.items():
        name = f'<data key="name">{key[1:-1]}</data>'
        states = f'<data key="states">{panel.states[node]}</data>'
        lines.append(f"    <node id={key}>{name}{states}</node>")
    lines += [f"    <edge source={ids[a]} target={ids[b]}/>" for a, b in dag.arcs]
    return Written("\n".join([*lines, "  </graph>", "</graphml>\n"]), warnings)


def _legal(name: str) -> str:
    return _NOT_XML.sub("_", name)


def _attribute(text: str) -> str:
    return '"' + re.sub(r'[&<>"\t\n\r]', lambda match: f"&#{ord(match[0])};", text) + '"'
