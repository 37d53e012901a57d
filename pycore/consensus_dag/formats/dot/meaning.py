"""What a DOT graph means: the nodes and arrowheads that Graphviz would draw."""

from dataclasses import dataclass, field

from consensus_dag.formats.dot.tokens import shown
from consensus_dag.formats.reading.cursor import Token
from consensus_dag.formats.reading.labels import names_from_labels
from consensus_dag.formats.reading.sketch import MARK_BY_HEADS, Document, Sketch, circle_error
from consensus_dag.model.errors import InputError
from consensus_dag.model.limits import MAX_VARIABLES, require_at_most
from consensus_dag.model.prose import listed, quoted

Attributes = dict[str, str]
MEANINGFUL = ("label", "style", "dir", "arrowhead", "arrowtail")

# Whether there is an arrowhead at the tail, and at the head.
_ENDS = {"forward": (0, 1), "back": (1, 0), "both": (1, 1), "none": (0, 0)}


@dataclass
class Drawing:
    """One graph by its ids. Names can be given only at the end, when all labels are known."""

    directed: bool
    strict: bool
    nodes: dict[str, Attributes] = field(default_factory=dict)
    lines: dict[str, int] = field(default_factory=dict)
    edges: dict[object, tuple[str, str, int, Attributes]] = field(default_factory=dict)

    def add_node(self, node: str, defaults: Attributes, line: int) -> None:
        if node not in self.nodes:
            self.nodes[node], self.lines[node] = dict(defaults), line
            require_at_most(len(self.nodes), MAX_VARIABLES, "variables", line)

    def add_edge(
        self, tail: str, arrow: Token, head: str, defaults: Attributes, own: Attributes
    ) -> None:
        if arrow.text == "->" and not self.directed:
            cause = 'A DOT "graph" cannot hold "->". Change its header to digraph or dag.'
            raise InputError(cause, line=arrow.line)
        # In a strict graph, a repeated edge is the same edge, with more attributes.
        key = (tail, head) if self.strict else len(self.edges)
        if key not in self.edges:
            undirected = {"dir": "none"} if arrow.text == "--" else {}
            self.edges[key] = (tail, head, arrow.line, undirected | defaults)
        self.edges[key][3].update(own)

    def fill(self, sketch: Sketch, document: Document) -> None:
        edges = [edge for edge in self.edges.values() if not _invisible(edge[3])]
        joined = {node for edge in edges for node in edge[:2]}
        nodes = [node for node, own in self.nodes.items() if node in joined or not _invisible(own)]
        if len(edges) < len(self.edges) or len(nodes) < len(self.nodes):
            notice = "Edges and nodes with style=invis only steer the layout, and are left out."
            document.notice("invisible", notice, sketch.line)

        ids = {node: node.replace("\\\\", "\\") for node in nodes}
        labels = {node: self.nodes[node].get("label", "") for node in nodes}
        by_id = names_from_labels({ids[n]: shown(labels[n], ids[n]) or None for n in nodes})
        names = {node: sketch.add_node(by_id[ids[node]], self.lines[node]) for node in nodes}
        doubts: dict[str, list[str]] = {}
        for tail, head, line, attributes in edges:
            a, b = names[tail], names[head]
            mark = _mark(a, b, attributes, line)
            sketch.add_edge(a, mark, b, line)
            if doubt := _doubt(mark, attributes):
                doubts.setdefault(doubt, []).append(f"{a} {mark} {b}")
        for doubt, spelled in doubts.items():
            document.notice("doubtful-edge", f"{listed(spelled)}: {doubt}", sketch.line)


def _doubt(mark: str, attributes: Attributes) -> str:
    """Why the edge's author may have meant something else."""
    if "dir" not in attributes and attributes.get("arrowtail", "none") != "none":
        return "as in Graphviz, an arrowtail counts only with dir=both or dir=back."
    # Dashes are the usual sign of a hidden cause; a solid line may be the a -- b of a CPDAG.
    if mark == "<->" and "dashed" not in attributes.get("style", ""):
        return "two arrowheads mean a hidden common cause. For an undirected edge, use dir=none."
    return ""


def _invisible(attributes: Attributes) -> bool:
    return "invis" in attributes.get("style", "").lower()


def _mark(tail: str, head: str, attributes: Attributes, line: int) -> str:
    direction = attributes.get("dir", "").strip().lower()
    if (direction or "forward") not in _ENDS:
        cure = f"Choose from {', '.join(_ENDS)}."
        raise InputError(f"dir={quoted(direction)} is no direction. {cure}", line=line)
    at_tail, at_head = _ENDS[direction or "forward"]
    back, front = (attributes.get(end, "").lower() for end in ("arrowtail", "arrowhead"))
    # Tetrad and causal-learn draw a circle mark as odot, and early Tetrad gave it no dir.
    if (back == "odot" and (at_tail or not direction)) or (front == "odot" and at_head):
        raise circle_error(f"{tail} -> {head}", line)
    return MARK_BY_HEADS[at_tail and back != "none", at_head and front != "none"]
