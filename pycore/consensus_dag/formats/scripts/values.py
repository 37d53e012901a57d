"""The values that a script spells out. `None` stands for any value that only running would give."""

from dataclasses import dataclass, field
from typing import Any

from consensus_dag.formats.reading.sketch import Sketch

UNKNOWN = "\ufffc"  # in a string, it stands for a part that is computed


@dataclass(eq=False)
class Text:
    """A string or a number, which stands on the lines from `line` to `last_line`."""

    text: str
    line: int
    last_line: int = 0
    name: str = ""  # of the variable that it is given to
    is_number: bool = False
    is_whole: bool = True  # no part of it is computed
    is_used: bool = False  # it was read as a graph, or pasted into another string
    unfollowed: tuple[str, int] | None = None  # a change that we did not follow, and its line


@dataclass(eq=False)
class Items:
    """A list, vector or dictionary. A matrix or a data frame is a list of its rows."""

    values: list["Value"]
    line: int
    keys: list[str] = field(default_factory=list)  # if any value has one
    name: str = ""
    block: int = 0
    is_used: bool = False
    unfollowed: tuple[str, int] | None = None  # a change that we did not follow, and its line

    def by_key(self) -> dict[str, "Value"]:
        return dict(zip(self.keys, self.values, strict=False))


@dataclass(eq=False)
class Graph:
    """`block` is where it was made; see `Script.uncertain`."""

    sketch: Sketch
    block: int
    variable: str = ""
    mark: str = "->"  # of the edges that are added to it
    labels: dict[str, str] = field(default_factory=dict)
    is_written_out: bool = False  # as text or formulas, so that it counts even if it has no edge
    lacks_nodes: int = 0  # the line of a list of its nodes that is not spelled out
    # The lists and graphs that it was made from, by which we know a mere copy.
    sources: set[object] = field(default_factory=set)

    def remove_edge(self, a: str, b: str) -> None:
        self.sketch.arcs.pop((a, b), None)
        self.sketch.undirected.pop((a, b), None)
        self.sketch.undirected.pop((b, a), None)

    def reverse_arc(self, a: str, b: str, line: int) -> None:
        """Whichever way the arc between `a` and `b` points."""
        for tail, head in [arc for arc in ((a, b), (b, a)) if arc in self.sketch.arcs][:1]:
            self.remove_edge(tail, head)
            self.sketch.add_edge(head, "->", tail, line)

    def remove_node(self, node: str) -> None:
        sketch = self.sketch
        for edges in sketch.edges_by_mark().values():
            for edge in [edge for edge in edges if node in edge]:
                del edges[edge]
        tables: list[dict[str, Any]] = [sketch.nodes, sketch.states, sketch.positions]
        for table in (*tables, *sketch.roles.values()):
            table.pop(node, None)


Value = Text | Items | Graph | None
Pair = tuple[str, str, int]  # the two ends of an edge, and its line


def name_in(value: Value) -> str | None:
    return value.text if isinstance(value, Text) and value.is_whole else None


def names_in(value: Value) -> list[str] | None:
    """One name, or a list of names."""
    items = value.values if isinstance(value, Items) else [value]
    names = [name for item in items if (name := name_in(item)) is not None]
    return names if len(names) == len(items) else None


def pair_in(value: Value) -> Pair | None:
    """Two names, which a weight or a dictionary of attributes may follow."""
    if not isinstance(value, Items) or len(value.values) not in (2, 3) or value.unfollowed:
        return None
    a, b, *rest = value.values
    if isinstance(a, Text) and isinstance(b, Text) and a.is_whole and b.is_whole:
        is_triple = any(isinstance(third, Text) and not third.is_number for third in rest)
        return None if is_triple else (a.text, b.text, a.line)
    return None


def pairs_in(value: Value) -> list[Pair] | None:
    if not isinstance(value, Items):
        return None
    pairs = [pair for item in value.values if (pair := pair_in(item))]
    return pairs if len(pairs) == len(value.values) else None


def copy_of(sketch: Sketch, names: dict[str, str] | None = None) -> Sketch:
    """A copy, in which the nodes have these distinct `names`."""
    new = names or {node: node for node in sketch.nodes}
    copy = Sketch(sketch.name, sketch.line, {new[n]: line for n, line in sketch.nodes.items()})
    for mark, edges in copy.edges_by_mark().items():
        edges |= {(new[a], new[b]): line for (a, b), line in sketch.edges_by_mark()[mark].items()}
    copy.states = {new[node]: count for node, count in sketch.states.items()}
    copy.positions = {new[node]: point for node, point in sketch.positions.items()}
    copy.roles = {role: {new[n]: None for n in nodes} for role, nodes in sketch.roles.items()}
    return copy
