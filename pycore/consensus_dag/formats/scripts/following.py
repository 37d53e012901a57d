"""Following a script without running it: what the readers of R and of Python share.

They walk the statements in order, and keep each variable's value if the script spells it out. A
step that they cannot follow gets a notice if it could change a graph.
"""

import re
from collections import ChainMap
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from consensus_dag.formats.reading.excerpts import NoGraphError, add_excerpt
from consensus_dag.formats.reading.labels import node_names
from consensus_dag.formats.reading.sketch import Document, ReadOptions, Sketch
from consensus_dag.formats.scripts.strings import graph_language, read_string
from consensus_dag.formats.scripts.values import Graph, Items, Text, Value, copy_of
from consensus_dag.model.errors import InputError
from consensus_dag.model.prose import listed, quoted

# Names, strings, numbers and operators in one script. Parsing that many takes about a second.
MAX_WORDS = 200_000
# Items that may be copied or gone through. Without a limit, a short script that doubles a list
# again and again would fill the memory.
MAX_STEPS = 8_000_000

# What the name of a list tells of it.
SAYS_EDGES = re.compile(r"edge|arc|dag|graph|link|structure|ebunch", re.IGNORECASE)
# Learners take lists of the arcs that they must or must not find.
SAYS_CONSTRAINT = re.compile(r"black|white|forbid|tabu|required|fixed|banned|exclu", re.IGNORECASE)

_DATUM = r"""(?:[-+\w.]++|"[\w .-]*+"|'[\w .-]*+')"""
_DATA = re.compile(rf"(?:(?<=c\()|(?<=\[))(?:\s*+{_DATUM}\s*+,){{100,}}+\s*+{_DATUM}?")

_CURE = "Print the graph, and use that text."
NO_GRAPH = f"Scripts are not run, and this one spells out no graph in a form that is read. {_CURE}"


class TooLongError(InputError):
    """The statements before its line have been read."""


def require_short(words: int, line: int) -> None:
    if words > MAX_WORDS:
        cause = f"Only the first {MAX_WORDS:,} words of a script are read, and they end here."
        cure = "If a graph is made or changed further on, save it as an edge table."
        raise TooLongError(f"{cause} {cure}", line=line)


def without_data(text: str, words_per_number: int) -> str:
    """In a script that may pass the limit, each long vector becomes one unknown value."""
    if text.count(",") * words_per_number < MAX_WORDS:
        return text
    return _DATA.sub(lambda data: "_data_" + "\n" * data[0].count("\n"), text)


class Script:
    def __init__(self, options: ReadOptions) -> None:
        self.options = options
        self.document = Document()
        self.variables: ChainMap[str, Value] = ChainMap()
        self.graphs: dict[Graph, None] = {}
        self.block = 0
        self._blocks = 0
        self._steps = 0
        self._strings: list[Text] = []
        self._read: dict[Text, Graph | None] = {}

    def spend(self, steps: int, line: int) -> None:
        self._steps += steps
        if self._steps > MAX_STEPS:
            cause = "Too much of this graph is computed by the script, which is not run."
            raise InputError(f"{cause} {_CURE}", line=line)

    @contextmanager
    def uncertain(self, is_function: bool = False) -> Iterator[None]:
        """A block that may run any number of times: a branch, a loop or a function's body.

        A graph that is made in it is followed there. One that was made outside is not changed.
        """
        outer, self._blocks = self.block, self._blocks + 1
        self.block, self.variables = self._blocks, self.variables.new_child()
        yield
        assigned, self.block, self.variables = self.variables.maps[0], outer, self.variables.parents
        for name, value in () if is_function else assigned.items():
            self.variables[name] = value if isinstance(value, Graph) else None

    @contextmanager
    def up_to_the_limit(self) -> Iterator[None]:
        """A script that is too long still gives the graphs at its top."""
        try:
            yield
        except TooLongError as error:
            self._read_loose_strings()
            if not self.has_graph():
                raise
            self.document.notice("too-long", error.cause, error.line)
        else:
            self._read_loose_strings()

    def computed(self, what: str, line: int) -> None:
        cause = f"This graph is computed by {what}, and scripts are not run, so it cannot be read."
        self.document.notice("computed", f"{cause} {_CURE}", line)

    def not_followed(self, name: str, what: str, line: int) -> None:
        graph = quoted(name) if name else "the graph"
        cause = f"The script is not run, so what {what} does to {graph} is left out."
        self.document.notice("not-run", f"{cause} If that matters, print the final graph.", line)

    def may_change(self, graph: Graph, what: str, line: int) -> bool:
        if graph.block != self.block:
            self.not_followed(graph.variable, f"{what} in a loop, branch or function", line)
        return graph.block == self.block

    def new_graph(self, name: str, line: int, sketch: Sketch | None = None) -> Graph:
        """With a `sketch`, it is a graph that the script has written out."""
        graph = Graph(sketch or Sketch(), self.block, is_written_out=sketch is not None)
        graph.sketch.name, graph.sketch.line = graph.sketch.name or name, graph.sketch.line or line
        graph.sources.add(graph)
        self.graphs[graph] = None
        return graph

    def copy(self, graph: Graph, name: str, line: int) -> Graph:
        """It is not among the script's `graphs` until it is added there."""
        self.spend(4 * (len(graph.sketch.nodes) + graph.sketch.edge_count), line)
        copy = Graph(copy_of(graph.sketch), self.block, "", graph.mark, dict(graph.labels))
        copy.lacks_nodes = graph.lacks_nodes
        copy.sketch.name, copy.sketch.line, copy.sources = name, line, {*graph.sources, copy}
        return copy

    def use(self, value: Value, graph: Graph | None = None) -> None:
        """Note that a list goes into a graph."""
        if isinstance(value, Items):
            self.spend(len(value.values), value.line)
            value.is_used = True
            if graph and value.values and isinstance(value.values[0], Items):
                graph.sources.add(value)
            if value.unfollowed:
                self.not_followed(value.name, *value.unfollowed)

    def set_role(self, graph: Graph, role: str, names: Iterable[str], line: int) -> None:
        known = {name: name in graph.sketch.nodes for name in names}
        graph.sketch.roles[role] = {name: None for name in known if known[name]}
        if unknown := [quoted(name) for name in known if not known[name]]:
            cause = f"The graph has no {listed(unknown)}, so the role {role} is skipped."
            self.document.notice("unknown-role", cause, line)

    def string(self, text: str, line: int, last_line: int, is_whole: bool = True) -> Text:
        """A string of the script. If no call reads it, `finish` asks whether it holds a graph."""
        self._strings.append(Text(text, line, last_line, is_whole=is_whole))
        return self._strings[-1]

    def graph_in(self, string: Text, language: str, name: str) -> Graph | None:
        """Read the graphs of a string, once, and return the last."""
        string.is_used = True
        if string in self._read:
            known = self._read[string]
            return known and self.copy(known, name, string.line)
        self._read[string] = None
        if not string.is_whole:
            self.computed("code that builds a string", string.line)
            return None
        if string.unfollowed:
            self.not_followed(name or string.name, *string.unfollowed)
        inner = read_string(string, language, self.options)
        for sketch in inner.sketches:
            self._read[string] = self.new_graph(name or string.name, string.line, sketch)
        inner.sketches = []
        add_excerpt(self.document, inner)
        return self._read[string]

    def _read_loose_strings(self) -> None:
        """Read the graphs in strings that went to no function that we know."""
        loose = [string for string in self._strings if not string.is_used]
        certain = {graph_language(string, has_graph=True) for string in loose}
        has_graph = self.has_graph() or bool(certain - {"", "bnlearn"})
        pieces = []  # of bnlearn's model strings, as R prints them or as people break them up
        for string in loose:
            language = graph_language(string, has_graph)
            if language == "bnlearn" and not string.name and string.is_whole:
                pieces.append(string)
            elif language:
                self.graph_in(string, language, "")
        text = "\n".join(piece.text for piece in pieces)
        if "|" in text or text.count("[") > 1:
            self.graph_in(Text(text, pieces[0].line, pieces[-1].last_line), "bnlearn", "")

    def has_graph(self) -> bool:
        return any(graph.is_written_out or graph.sketch.edge_count for graph in self.graphs)

    def finish(self) -> Document:
        graphs = [g for g in self.graphs if g.is_written_out or g.sketch.edge_count]
        if not graphs and not self.document.notices:
            graphs = [graph for graph in self.graphs if graph.sketch.nodes]
        if not graphs and not self.document.settings:
            for notice in self.document.notices[:1]:
                cause = notice.message if notice.kind == "computed" else NO_GRAPH
                raise NoGraphError(cause, line=notice.line)
            raise NoGraphError(NO_GRAPH)
        for line in {graph.lacks_nodes: None for graph in graphs if graph.lacks_nodes}:
            cause = "This list of nodes is computed, so a node with no edge is left out."
            self.document.notice("not-run", cause, line)
        sketches = map(self._labelled, _without_copies(graphs))
        add_excerpt(self.document, Document(sorted(sketches, key=lambda each: each.line or 0)))
        return self.document

    def _labelled(self, graph: Graph) -> Sketch:
        sketch = graph.sketch
        if not graph.labels:
            return sketch
        labels = {node: [graph.labels.get(node)] for node in sketch.nodes}
        names = node_names(labels, self.document, self.options, sketch.line, ids_are_names=True)
        return copy_of(sketch, names)


def _without_copies(graphs: Iterable[Graph]) -> Iterator[Graph]:
    """Scripts often make one graph twice from one list, once to fit it and once to draw it."""
    sources: dict[tuple[frozenset[object], ...], set[object]] = {}
    for graph in graphs:
        edges = tuple(frozenset[object](each) for each in graph.sketch.edges_by_mark().values())
        earlier = sources.setdefault(edges, set())
        if earlier.isdisjoint(graph.sources):
            yield graph
        earlier |= graph.sources
