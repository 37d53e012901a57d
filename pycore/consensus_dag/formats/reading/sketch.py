"""What a reader returns: graphs as one file draws them, not yet checked or joined into a panel."""

import math
import unicodedata
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import product
from typing import Any, NamedTuple

from consensus_dag.model.dag import Arc
from consensus_dag.model.drawing import ROLES, Drawing, Point
from consensus_dag.model.errors import InputError
from consensus_dag.model.limits import (
    MAX_ARCS,
    MAX_DAGS,
    MAX_PANEL_ARCS,
    MAX_VARIABLES,
    require_at_most,
)
from consensus_dag.model.notices import Notice
from consensus_dag.model.panel import checked_states
from consensus_dag.model.prose import quoted

Line = int | None

# An edge's mark, by whether it has an arrowhead at its left end and at its right.
MARK_BY_HEADS = {(0, 1): "->", (1, 0): "<-", (1, 1): "<->", (0, 0): "--"}


@dataclass(frozen=True)
class ReadOptions:
    """What a file may not say for itself: which way a matrix points, the names of its variables,
    and whether nodes go by their `labels` and not their ids."""

    transpose: bool = False
    names: Sequence[str] | None = None
    labels: bool = False

    @property
    def given(self) -> set[str]:
        """The names of the options that are set."""
        return {option for option, value in vars(self).items() if value}


class Stated(NamedTuple):
    """One entry of the setting with this name (see `formats/dsl/values.py`), and its line."""

    name: str
    value: Any
    line: Line = None


def normal_name(name: str, line: Line = None) -> str:
    """A variable's name in NFC, so that both spellings of an accented letter are one name."""
    if not name.strip():
        raise InputError("A variable has an empty name.", line=line)
    if not name.isascii() and any("\ud800" <= c <= "\udfff" for c in name):
        raise InputError(f"The name {quoted(name)} is not valid Unicode.", line=line)
    return unicodedata.normalize("NFC", name)


@dataclass
class Sketch:
    """One graph. Nodes and edges map to the line that first gives them."""

    name: str = ""
    line: Line = None
    nodes: dict[str, Line] = field(default_factory=dict)
    arcs: dict[Arc, Line] = field(default_factory=dict)
    bidirected: dict[Arc, Line] = field(default_factory=dict)
    undirected: dict[Arc, Line] = field(default_factory=dict)
    states: dict[str, int] = field(default_factory=dict)
    roles: dict[str, dict[str, None]] = field(default_factory=dict)  # the nodes of each role
    positions: dict[str, Point] = field(default_factory=dict)
    advice: str = ""  # the reader's cure, should the graph stand for no DAG
    # The edges of the file's earlier graphs, and those that groups have repeated in this one. They
    # count towards the limit, since a short text can repeat a product of groups many times.
    spent: int = field(default=0, compare=False, repr=False)

    @property
    def edge_count(self) -> int:
        return len(self.arcs) + len(self.undirected) + len(self.bidirected)

    def edges_by_mark(self) -> dict[str, dict[Arc, Line]]:
        return {"->": self.arcs, "--": self.undirected, "<->": self.bidirected}

    def add_node(self, name: str, line: Line = None) -> str:
        """Declare a node, and return its name as it is kept."""
        if name not in self.nodes:
            name = normal_name(name, line)
            self.nodes.setdefault(name, line)
            require_at_most(len(self.nodes), MAX_VARIABLES, "variables", line)
        return name

    def add_edge(self, left: str, mark: str, right: str, line: Line = None) -> None:
        """Add `left mark right`, where `mark` is `->`, `<-`, `<->` or `--`."""
        a, b = self.add_node(left, line), self.add_node(right, line)
        if mark == "<-":
            a, mark, b = b, "->", a
        edges = self.arcs if mark == "->" else self.edges_by_mark()[mark]
        edges.setdefault((a, b), line)
        if len(edges) > MAX_ARCS:
            require_at_most(len(edges), MAX_ARCS, "arcs in one graph", line)

    def join_groups(self, left: Sequence[str], mark: str, right: Sequence[str], line: Line) -> None:
        """Add an edge from each to each. Too many are refused before any is made."""
        size, before = len(left) * len(right), self.edge_count
        require_at_most(size, MAX_ARCS, "arcs in one graph", line)
        require_few_edges(self.spent + before + size, line)
        for a, b in product(left, right):
            self.add_edge(a, mark, b, line)
        self.spent += before + size - self.edge_count

    def set_states(self, name: str, count: object, line: Line = None) -> None:
        self.states[self.add_node(name, line)] = checked_states(name, count, line)

    def set_role(self, name: str, role: str) -> None:
        """`role` is one of `ROLES`."""
        self.roles.setdefault(role, {})[self.add_node(name)] = None

    def set_position(self, name: str, x: str | float, y: str | float) -> None:
        """y grows downwards. A position only guides the picture, so a faulty one is skipped."""
        with suppress(ValueError, OverflowError):
            point = float(x), float(y)
            if all(map(math.isfinite, point)):
                self.positions[self.add_node(name)] = point

    def drawing(self, name: str, source: str | None) -> Drawing:
        """The finished graph, with each edge once."""
        loose: dict[Arc, None] = {}
        for a, b in self.undirected:
            if a != b and not ((b, a) in loose or (a, b) in self.arcs or (b, a) in self.arcs):
                loose[a, b] = None
        hidden = dict.fromkeys((min(a, b), max(a, b)) for a, b in self.bidirected if a != b)
        self_loops = tuple(
            (node, mark)
            for mark, edges in self.edges_by_mark().items()
            for node in (self.nodes if edges else ())
            if (node, node) in edges
        )
        others = {**self.bidirected, **self.undirected}
        return Drawing(
            name,
            tuple(self.nodes),
            tuple(arc for arc in self.arcs if arc[0] != arc[1]),
            tuple(loose),
            tuple(hidden),
            self_loops,
            {role: tuple(self.roles[role]) for role in ROLES if self.roles.get(role)},
            self.positions,
            source,
            self.line,
            others | self.arcs if others else self.arcs,
            self.advice,
        )


def sketch_of(drawing: Drawing) -> Sketch:
    """A graph of a panel, to be joined into another."""
    sketch = Sketch(drawing.name, drawing.line, dict.fromkeys(drawing.nodes), advice=drawing.advice)
    loops = [(mark, [(node, node)]) for node, mark in drawing.self_loops]
    edges = [("->", drawing.arcs), ("--", drawing.undirected), ("<->", drawing.bidirected), *loops]
    for mark, pairs in edges:
        sketch.edges_by_mark()[mark].update((pair, drawing.lines.get(pair)) for pair in pairs)
    sketch.roles = {role: dict.fromkeys(nodes) for role, nodes in drawing.roles.items()}
    sketch.positions = dict(drawing.positions)
    return sketch


def require_few_edges(count: int, line: Line = None) -> None:
    require_at_most(count, MAX_PANEL_ARCS, "arcs in all graphs together", line)


@dataclass
class Document:
    """One file. Its `settings` apply to the whole panel. `nodes` are variables that it declares for
    the panel, apart from any graph."""

    sketches: list[Sketch] = field(default_factory=list)
    settings: list[Stated] = field(default_factory=list)
    nodes: list[str] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    source: str | None = None
    text: str = field(default="", compare=False, repr=False)  # as decoded
    format: str = field(default="", compare=False)  # as detected or given
    # The `ReadOptions` that were set, by name, and those that the reader had a use for.
    offered: set[str] = field(default_factory=set, compare=False)
    applied: set[str] = field(default_factory=set, compare=False)
    _earlier_nodes: set[str] = field(default_factory=set, init=False, repr=False, compare=False)

    def new_sketch(self, name: str = "", line: Line = None) -> Sketch:
        require_at_most(len(self.sketches) + 1, MAX_DAGS, "DAGs", line)
        spent = 0
        if self.sketches:
            self._earlier_nodes.update(self.sketches[-1].nodes)
            spent = self.sketches[-1].spent + self.sketches[-1].edge_count
            require_at_most(len(self._earlier_nodes), MAX_VARIABLES, "variables", line)
            require_few_edges(spent, line)
        printable = name.encode(errors="replace").decode()
        self.sketches.append(Sketch(unicodedata.normalize("NFC", printable), line, spent=spent))
        return self.sketches[-1]

    def notice(self, kind: str, message: str, line: Line = None, **data: object) -> None:
        """The message must not hold the file's name, which is added where it may be shown."""
        self.notices.append(Notice(kind, message, None, line, data))

    def without_settings(self, is_dropped: Callable[[Stated], bool]) -> "Document":
        return replace(self, settings=[entry for entry in self.settings if not is_dropped(entry)])

    def join_two_way_arcs(self, sketch: Sketch) -> None:
        """Make an undirected edge of each pair that a table lists in both directions."""
        arcs = sketch.arcs
        if both := {(a, b): line for (a, b), line in arcs.items() if a != b and (b, a) in arcs}:
            sketch.arcs = {arc: line for arc, line in arcs.items() if arc not in both}
            sketch.undirected.update(both)
            (a, b), line = next(iter(both.items()))
            rule = "A pair that is listed in both directions is read as an undirected edge"
            self.notice("both-ways", f"{rule}, as {a} -- {b} is.", line)


def circle_error(edge: str, line: Line) -> InputError:
    return InputError(
        f"{quoted(edge)} has a circle mark, so this is a PAG, which stands for many graphs with "
        "hidden causes. Replace each circle with a tail or an arrowhead.",
        line=line,
    )
