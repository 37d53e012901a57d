"""What network files share: nodes declared by id, with labels and state counts, and edges."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from consensus_dag.formats.reading.labels import node_names
from consensus_dag.formats.reading.sketch import Document, Line, ReadOptions
from consensus_dag.model.drawing import Point
from consensus_dag.model.errors import InputError
from consensus_dag.model.limits import MAX_VARIABLES, require_at_most
from consensus_dag.model.prose import listed, quoted

# What programs call a network that nobody has named. The file's name says more.
_UNNAMED = re.compile(
    r"(?:unknown|unnamed|untitled|no_?name|anonymous|new|my)?[ _]?(?:network|net|bn|graph|g)?\d*",
    re.IGNORECASE,
)
_MOST_WORDS = 16
_NOTICES = {
    "continuous": "Each continuous variable counts as two states: {}.",
    "stateless": "The file gives no states for {}, so each counts as two.",
    "decision": "Each decision node is read as an ordinary variable: {}.",
    "utility": "Each utility node is read as an ordinary variable of two states: {}.",
    "tableless": "The file has no table for {}, and so no parents. Is it cut short?",
    "undeclared": "An edge names {}, which the file does not declare. Check the spelling.",
    "group": "Edges end at the group {}, so it is read as one variable, apart from its members.",
}


@dataclass
class Node:
    """`labels` are the names that it could go by, best first. `kind` is a key of `_NOTICES`."""

    line: Line
    states: int | None = None
    labels: Sequence[str | None] = ()
    kind: str = ""
    position: Point | None = None


@dataclass
class Network:
    name: str = ""
    line: Line = None
    nodes: dict[str, Node] = field(default_factory=dict)
    edges: list[tuple[str, str, str, Line]] = field(default_factory=list)
    families: dict[str, set[str]] = field(default_factory=dict)

    def declare(self, key: str, node: Node) -> None:
        if not key.strip():
            raise InputError("This node has no name or id. Give it one.", line=node.line)
        if key in self.nodes:
            cause = f"{quoted(key)} is also declared on line {self.nodes[key].line}."
            raise InputError(f"{cause} Remove or rename one of the two.", line=node.line)
        self.nodes[key] = node
        require_at_most(len(self.nodes), MAX_VARIABLES, "variables", node.line)

    def set_parents(self, child: str, parents: Sequence[str], line: Line) -> None:
        self._require(child, line)
        if self.families.setdefault(child, set(parents)) != set(parents):
            cause = f"{quoted(child)} has a second table here, with other parents. Keep one."
            raise InputError(cause, line=line)
        self.edges += [(parent, "->", child, line) for parent in parents]

    def expect_tables(self) -> None:
        """In formats whose tables give the arcs, a lost table is a lost family."""
        for key, node in self.nodes.items():
            if key not in self.families and not node.kind:
                node.kind = "tableless"

    def ids_in(self, text: str, line: Line) -> list[str]:
        """The ids in a list separated by spaces, where an id may itself hold spaces."""
        words = text.split()
        # ways[i] counts the readings of words[i:], and step[i] is where the first id in one ends.
        ways, step = [0] * len(words) + [1], [0] * len(words)
        for i in reversed(range(len(words))):
            for j in range(i + 1, min(i + _MOST_WORDS, len(words)) + 1):
                if ways[j] and " ".join(words[i:j]) in self.nodes:
                    ways[i], step[i] = min(ways[i] + ways[j], 2), j
        if ways[0] > 1:
            cause = f"{quoted(text.strip())} can be split into variables in more than one way."
            raise InputError(f"{cause} Take the spaces out of their ids.", line=line)
        if not ways[0]:
            return words  # one of them is unknown, and will be named as such
        ids, i = [], 0
        while i < len(words):
            ids.append(" ".join(words[i : step[i]]))
            i = step[i]
        return ids

    def add_to(self, document: Document, options: ReadOptions) -> None:
        if not self.nodes:
            raise InputError("This network has no variable. Is the file cut short?", line=self.line)
        labels = {key: node.labels for key, node in self.nodes.items()}
        names = node_names(labels, document, options, self.line)
        title = "" if _UNNAMED.fullmatch(self.name) else self.name
        sketch = document.new_sketch(title, self.line)
        for key, node in self.nodes.items():
            sketch.add_node(names[key], node.line)
            if node.position:
                sketch.set_position(names[key], *node.position)
            if node.states is not None:
                sketch.set_states(names[key], node.states, node.line)
        for left, mark, right, line in self.edges:
            self._require(left, line)
            self._require(right, line)
            sketch.add_edge(names[left], mark, names[right], line)
        for kind, notice in _NOTICES.items():
            if keys := [key for key, node in self.nodes.items() if node.kind == kind]:
                shown = listed(quoted(names[key]) for key in keys)
                document.notice(kind, notice.format(shown), self.nodes[keys[0]].line)

    def _require(self, key: str, line: Line) -> None:
        if key not in self.nodes:
            cause = f"{quoted(key)} is used here, but the file does not declare it."
            raise InputError(f"{cause} Check its spelling.", line=line)


def stated_count(states: int, kind: str = "") -> tuple[int | None, str]:
    """The `states` and `kind` of a node that lists so many states."""
    if kind in ("continuous", "utility"):
        return None, kind
    return (states, kind) if states else (None, "stateless")


def centre(text: str) -> Point | None:
    """The point that two numbers give, or the centre of the box between two such points.

    >>> centre("position = (1, 2)"), centre("0 0 4 2"), centre("")
    ((1.0, 2.0), (2.0, 1.0), None)
    """
    numbers = [float(word) for word in re.findall(r"-?\d++(?:\.\d*+)?(?:[eE][-+]?\d++)?", text)]
    if len(numbers) not in (2, 4):
        return None
    return (numbers[0] + numbers[-2]) / 2, (numbers[1] + numbers[-1]) / 2
