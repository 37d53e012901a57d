"""What a reader returns: graphs as one file draws them, not yet checked or joined into a panel."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field

from consensus_dag.model.dag import Arc
from consensus_dag.model.errors import InputError
from consensus_dag.model.limits import MAX_DAGS, MAX_VARIABLES, require_at_most
from consensus_dag.model.panel import checked_states
from consensus_dag.model.prose import quoted

Line = int | None

# An edge's mark, by whether it has an arrowhead at its left end and at its right.
MARK_BY_HEADS = {(0, 1): "->", (1, 0): "<-", (1, 1): "<->", (0, 0): "--"}


@dataclass(frozen=True)
class ReadOptions:
    """What an adjacency matrix may not say for itself."""

    transpose: bool = False
    names: Sequence[str] | None = None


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
        edges = {"->": self.arcs, "<-": self.arcs, "<->": self.bidirected, "--": self.undirected}
        edges[mark].setdefault((b, a) if mark == "<-" else (a, b), line)

    def set_states(self, name: str, count: object, line: Line = None) -> None:
        self.states[self.add_node(name, line)] = checked_states(name, count, line)


@dataclass
class Document:
    """One file. `states` and `orders` are its `states:` and `order:` lines, which apply to all."""

    sketches: list[Sketch] = field(default_factory=list)
    states: list[tuple[str, int, Line]] = field(default_factory=list)
    orders: list[tuple[tuple[str, ...], Line]] = field(default_factory=list)
    notices: list[tuple[str, Line]] = field(default_factory=list)
    source: str | None = None
    text: str = field(default="", compare=False, repr=False)  # as decoded
    format: str = field(default="", compare=False)  # as detected or given
    _earlier_nodes: set[str] = field(default_factory=set, init=False, repr=False, compare=False)

    def new_sketch(self, name: str = "", line: Line = None) -> Sketch:
        require_at_most(len(self.sketches) + 1, MAX_DAGS, "DAGs", line)
        if self.sketches:
            self._earlier_nodes.update(self.sketches[-1].nodes)
            require_at_most(len(self._earlier_nodes), MAX_VARIABLES, "variables", line)
        printable = name.encode(errors="replace").decode()
        self.sketches.append(Sketch(unicodedata.normalize("NFC", printable), line))
        return self.sketches[-1]

    def notice(self, message: str, line: Line = None) -> None:
        self.notices.append((message, line))

    def join_two_way_arcs(self, sketch: Sketch) -> None:
        """Make an undirected edge of each pair that a table lists in both directions."""
        arcs = sketch.arcs
        if both := {(a, b): line for (a, b), line in arcs.items() if a != b and (b, a) in arcs}:
            sketch.arcs = {arc: line for arc, line in arcs.items() if arc not in both}
            sketch.undirected.update(both)
            (a, b), line = next(iter(both.items()))
            rule = "A pair that is listed in both directions is read as an undirected edge"
            self.notice(f"{rule}, as {a} -- {b} is.", line)


def circle_error(edge: str, line: Line) -> InputError:
    return InputError(
        f"{quoted(edge)} has a circle mark, so this is a PAG, which stands for many graphs with "
        "hidden causes. Replace each circle with a tail or an arrowhead.",
        line=line,
    )
