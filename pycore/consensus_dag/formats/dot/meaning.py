"""What a DOT graph means: the nodes and arrowheads that Graphviz would draw."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

from consensus_dag.formats.dot.tokens import shown
from consensus_dag.formats.dsl.attributes import ROLE_WORDS
from consensus_dag.formats.reading.cursor import Token
from consensus_dag.formats.reading.labels import node_names
from consensus_dag.formats.reading.sketch import (
    MARK_BY_HEADS,
    Document,
    ReadOptions,
    Sketch,
    circle_error,
)
from consensus_dag.model.errors import InputError
from consensus_dag.model.limits import MAX_ARCS, MAX_VARIABLES, require_at_most
from consensus_dag.model.prose import listed, quoted

Attributes = dict[str, str]
# Graphviz's attributes (graphviz.org/doc/info/attrs.html) that give only a look or a layout.
LOOKS = re.compile(
    r"(?:fill|font|bg|pen)color|colorscheme|font\w+|label\w+|(?:head|tail|edge)\w+|x?lp|[xf]label|arrowsize"
    r"|constraint|weight|len|minlen|same(?:head|tail)|l(?:head|tail)|decorate|id|class|comment|url"
    r"|href|target|tooltip|layer|key|shape\w*|width|height|fixedsize|margin|group|peripheries|pin"
    r"|regular|sides|orientation|distortion|skew|image\w*|rects|rank\w*|nojustify|_\w+_"
)

_TIPS = ("arrowtail", "arrowhead")
_OF_EDGES = (*_TIPS, "dir", "style", "label", "color", "penwidth", "pos", "name")
_ARROWHEAD = re.compile(r"(?i)|none|o?[lr]?normal|[lr]?vee|open|empty|halfopen")
# Whether there is an arrowhead at the tail, and at the head.
_ENDS = {"forward": (0, 1), "back": (1, 0), "both": (1, 1), "none": (0, 0)}


class Edges(NamedTuple):
    """Those of one arrow: from each of the `tails` to each of the `heads`."""

    tails: Sequence[str]
    heads: Sequence[str]
    line: int
    defaults: Attributes
    own: Attributes


@dataclass
class Drawing:
    """One graph by its ids. Names can be given only at the end, when all labels are known."""

    directed: bool
    strict: bool
    nodes: dict[str, Attributes] = field(default_factory=dict)
    lines: dict[str, int] = field(default_factory=dict)
    edges: list[Edges] = field(default_factory=list)
    edge_count: int = 0

    def add_node(self, node: str, defaults: Attributes, line: int) -> None:
        if node not in self.nodes:
            self.nodes[node], self.lines[node] = dict(defaults), line
            require_at_most(len(self.nodes), MAX_VARIABLES, "variables", line)

    def add_edges(self, arrow: Token, edges: Edges) -> None:
        if arrow.text == "->" and not self.directed:
            cause = 'A DOT "graph" cannot hold "->". Change its header to digraph or dag.'
            raise InputError(cause, line=arrow.line)
        self.edge_count += len(edges.tails) * len(edges.heads)
        require_at_most(self.edge_count, MAX_ARCS, "arcs in one graph", arrow.line)
        undirected = {"dir": "none"} if arrow.text == "--" else {}
        self.edges.append(edges._replace(defaults=undirected | edges.defaults))

    def _each_edge(self) -> Iterator[tuple[str, str, int, Attributes]]:
        """In a strict graph, a repeated edge is the same edge, with more attributes."""
        merged: dict[tuple[str, str], tuple[int, Attributes]] = {}
        for tails, heads, line, defaults, own in self.edges:
            shared = line, defaults | own
            for pair in product(tails, heads):
                if not self.strict:
                    yield *pair, *shared
                elif (first := merged.setdefault(pair, shared)) is not shared and own:
                    merged[pair] = first[0], first[1] | own
        yield from ((*pair, *rest) for pair, rest in merged.items())

    def fill(self, sketch: Sketch, document: Document) -> None:
        edges = [edge for edge in self._each_edge() if not _invisible(edge[3])]
        joined = {node for edge in edges for node in edge[:2]}
        nodes = [node for node, own in self.nodes.items() if node in joined or not _invisible(own)]
        has_invisible = any(_invisible(group.defaults | group.own) for group in self.edges)
        if has_invisible or len(nodes) < len(self.nodes):
            notice = "Edges and nodes with style=invis only steer the layout, and are left out."
            document.notice("invisible", notice, sketch.line)
        names = self._add_nodes(nodes, sketch, document)
        doubts: dict[str, list[str]] = {}
        previous, mark, doubt = None, "", ""
        for tail, head, line, attributes in edges:
            a, b = names[tail], names[head]
            if attributes is not previous:
                previous, mark = attributes, _mark(a, b, attributes, line)
                doubt = _doubt(mark, attributes)
            sketch.add_edge(a, mark, b, line)
            if doubt:
                doubts.setdefault(doubt, []).append(f"{a} {mark} {b}")
        for doubt, spelled in doubts.items():
            document.notice("doubtful-edge", f"{listed(spelled)}: {doubt}", sketch.line)

    def _add_nodes(
        self, nodes: Sequence[str], sketch: Sketch, document: Document
    ) -> dict[str, str]:
        """Give the sketch the nodes with their roles and positions. Returns each id's name."""
        ids = {node: node.replace("\\\\", "\\") for node in nodes}
        labels = {  # igraph puts a node's name into the attribute `name`
            ids[node]: [
                shown(self.nodes[node].get(key, ""), ids[node]) for key in ("label", "name")
            ]
            for node in nodes
        }
        options = ReadOptions(labels="labels" in document.offered)
        by_id = node_names(labels, document, options, sketch.line)
        names = {node: sketch.add_node(by_id[ids[node]], self.lines[node]) for node in nodes}
        for node, name in names.items():
            for role in _roles(self.nodes[node]):
                sketch.set_role(name, role)
            x, y, *_ = [*self.nodes[node].get("pos", "").rstrip("! ").split(","), ""]
            with suppress(ValueError):
                sketch.set_position(name, x, -float(y) or 0.0)  # Graphviz's y grows upwards
        return names


def _roles(attributes: Attributes) -> Iterator[str]:
    """As DAGitty marks them, and as DoWhy marks an unobserved variable."""
    for key, value in attributes.items():
        is_off = value.lower() in ("0", "false", "no")
        if key == "observed" and is_off:
            yield "latent"
        elif key in ROLE_WORDS and not is_off:
            yield ROLE_WORDS[key]


def _doubt(mark: str, attributes: Attributes) -> str:
    """Why the edge's author may have meant something else."""
    if "dir" not in attributes and attributes.get("arrowtail", "none") != "none":
        return "as in Graphviz, an arrowtail counts only with dir=both or dir=back."
    # Dashes are the usual sign of a hidden cause; a solid line may be the a -- b of a CPDAG.
    if mark == "<->" and "dashed" not in attributes.get("style", ""):
        return "two arrowheads mean a hidden common cause. For an undirected edge, use dir=none."
    if mark == "--" and re.search("dashed|dotted", attributes.get("style", "")):
        return "with no arrowheads, this is an undirected edge. For a hidden cause, use dir=both."
    if (
        attributes.get("color") in ("transparent", "invis", "none")
        or attributes.get("penwidth") == "0"
    ):
        return "this counts, though it cannot be seen. To leave it out, use style=invis."
    if odd := [
        attributes[end] for end in _TIPS if not _ARROWHEAD.fullmatch(attributes.get(end, ""))
    ]:
        return f"the shape {quoted(odd[0])} is read as an arrowhead."
    if unknown := [quoted(key) for key in attributes if key not in _OF_EDGES]:
        return f"skipped {listed(unknown)}, which Graphviz does not know either."
    return ""


def _invisible(attributes: Attributes) -> bool:
    return "invis" in attributes.get("style", "").lower()


def _mark(tail: str, head: str, attributes: Attributes, line: int) -> str:
    direction = attributes.get("dir", "").strip().lower()
    if (direction or "forward") not in _ENDS:
        cure = f"Choose from {', '.join(_ENDS)}."
        raise InputError(f"dir={quoted(direction)} is no direction. {cure}", line=line)
    at_tail, at_head = _ENDS[direction or "forward"]
    back, front = (attributes.get(end, "").lower() for end in _TIPS)
    # Tetrad and causal-learn draw a circle mark as odot, and early Tetrad gave it no dir.
    if (back == "odot" and (at_tail or not direction)) or (front == "odot" and at_head):
        raise circle_error(f"{tail} -> {head}", line)
    return MARK_BY_HEADS[at_tail and back != "none", at_head and front != "none"]
