"""The grammar of Graphviz DOT (graphviz.org/doc/info/lang.html).

graph     = ["strict"] ("graph" | "digraph") [id] "{" statement* "}"
statement = ("graph" | "node" | "edge") attributes | id "=" id | end (arrow end)* attributes
end       = node ("," node)* | ["subgraph" [id]] "{" statement* "}"
node      = id (":" id)*
"""

from dataclasses import dataclass, field

from consensus_dag.formats.dot.meaning import LOOKS, Attributes, Drawing, Edges
from consensus_dag.formats.dot.tokens import Tokens
from consensus_dag.formats.reading.cursor import Token
from consensus_dag.formats.reading.sketch import Document
from consensus_dag.model.errors import InputError
from consensus_dag.model.limits import MAX_NESTING, require_at_most

KEYWORDS = ("node", "edge", "graph", "digraph", "subgraph", "strict")
MOST_ATTRIBUTES = 200  # that we keep for a node or an edge, since each copies its defaults
NAME_ATTRIBUTE = "dag_name"  # holds the name of a graph whose header must have none


@dataclass
class Scope:
    """A graph or a subgraph. A named subgraph keeps all this when it is opened again."""

    defaults: dict[str, Attributes] = field(default_factory=lambda: {"node": {}, "edge": {}})
    members: dict[str, None] = field(default_factory=dict)
    subgraphs: dict[str, "Scope"] = field(default_factory=dict)


def read_graph(text: str, offset: int, line: int, document: Document) -> int:
    """Add the graph whose header starts at `offset` to the document. Returns where it ends."""
    tokens = Tokens(text, line, offset)
    strict = tokens.take().keyword == "strict"
    directed = (tokens.take() if strict else tokens.last).keyword == "digraph"
    name = tokens.take().text.replace("\\\\", "\\") if tokens.peek().is_name else ""
    parser = _Parser(tokens, Drawing(directed, strict), document)
    parser.body(Scope(), {"node": {}, "edge": {}}, depth=1)
    parser.drawing.fill(document.new_sketch(name or parser.name, line), document)
    return tokens.last.end


class _Parser:
    def __init__(self, tokens: Tokens, drawing: Drawing, document: Document) -> None:
        self.tokens = tokens
        self.drawing = drawing
        self.document = document
        self.name = ""

    def body(self, scope: Scope, inherited: dict[str, Attributes], depth: int) -> None:
        tokens = self.tokens
        brace = tokens.take()
        if brace.kind != "{":
            raise _unexpected(brace, '"{"')
        require_at_most(depth, MAX_NESTING, "levels of braces", brace.line)
        defaults = {kind: inherited[kind] | own for kind, own in scope.defaults.items()}
        while not tokens.accept("}"):
            token = tokens.peek()
            if token.kind == "end" or token.keyword in ("digraph", "strict"):
                raise InputError('This "{" is not closed. Add the "}".', line=brace.line)
            if token.kind == ";":
                tokens.take()
            elif token.keyword in ("graph", "node", "edge") and tokens.peek(1).kind == "[":
                tokens.take()
                attributes = self._attributes()
                if token.keyword in defaults:
                    defaults[token.keyword] |= attributes
                    scope.defaults[token.keyword] |= attributes
                    count = len(defaults[token.keyword])
                    require_at_most(count, MOST_ATTRIBUTES, "attributes", token.line)
            elif token.is_name and tokens.peek(1).kind == "=":
                tokens.skip_to(tokens.peek(1).end)
                value = self._id("a value")
                if token.text == NAME_ATTRIBUTE and depth == 1:
                    self.name = value.replace("\\\\", "\\")
            else:
                self._statement(scope, defaults, depth)

    def _statement(self, scope: Scope, defaults: dict[str, Attributes], depth: int) -> None:
        tokens = self.tokens
        is_subgraph = self._at_subgraph()
        ends, arrows = [self._end(scope, defaults, depth)], []
        while tokens.peek().kind == "arrow":
            arrows.append(tokens.take())
            is_list = not self._at_subgraph()
            ends.append(self._end(scope, defaults, depth))
            if is_list and len(ends[-1]) > 1 and tokens.peek().kind == "arrow":
                rule = "a -> b, c -> d means a -> {b c} -> d"
                notice = f"In DOT, {rule}. Use a semicolon if two statements are meant."
                self.document.notice("comma", notice, arrows[-1].line)
        attributes = self._attributes()
        if not arrows and not is_subgraph:
            for node in ends[0]:
                self.drawing.nodes[node] |= attributes
        for arrow, tails, heads in zip(arrows, ends, ends[1:], strict=False):
            edges = Edges(tails, heads, arrow.line, defaults["edge"], attributes)
            self.drawing.add_edges(arrow, edges)

    def _at_subgraph(self) -> bool:
        return self.tokens.peek().kind == "{" or self.tokens.peek().keyword == "subgraph"

    def _end(self, scope: Scope, defaults: dict[str, Attributes], depth: int) -> list[str]:
        tokens, nodes = self.tokens, []
        if self._at_subgraph():
            inner = Scope()
            if tokens.peek().kind != "{" and tokens.take() and tokens.peek().is_name:
                inner = scope.subgraphs.setdefault(self._id("a name"), inner)
            self.body(inner, defaults, depth + 1)
            nodes = list(inner.members)
        else:
            while not nodes or (tokens.accept(",") and tokens.peek().kind not in ("}", ";")):
                nodes.append(self._node(defaults["node"]))
        scope.members.update(dict.fromkeys(nodes))
        return nodes

    def _node(self, defaults: Attributes) -> str:
        token = self.tokens.peek()
        if token.keyword in KEYWORDS:
            cause = f"{token} is a keyword of DOT. Put it in quotes if it is a variable."
            raise InputError(cause, line=token.line)
        node = self._id("a name")
        while self.tokens.accept(":"):
            self._id("a port")
        self.drawing.add_node(node, defaults, token.line)
        return node

    def _attributes(self) -> Attributes:
        tokens, found = self.tokens, {}
        while tokens.accept("["):
            opened = tokens.last.line
            while not tokens.accept("]"):
                if tokens.peek().kind in ("end", "arrow", "}", "["):
                    raise InputError('This "[" is not closed. Add the "]".', line=opened)
                if not (tokens.accept(",") or tokens.accept(";")):
                    key = self._id("an attribute").lower()
                    value = self._id("a value") if tokens.accept("=") else "true"
                    if not LOOKS.fullmatch(key):
                        found[key] = value
                        require_at_most(len(found), MOST_ATTRIBUTES, "attributes", opened)
        return found

    def _id(self, what: str) -> str:
        parts: list[str] = []
        while not parts or self.tokens.accept("+"):
            token = self.tokens.take()
            if not token.is_name:
                raise _unexpected(token, what)
            if token.kind == "name" and (parts or self.tokens.peek().kind == "+"):
                cure = "Put the name that holds it in double quotes."
                raise InputError(f'Unexpected "+" beside {token}. {cure}', line=token.line)
            parts.append(token.text)
        return "".join(parts)


def _unexpected(token: Token, wanted: str) -> InputError:
    return InputError(f"DOT needs {wanted} here, not {token}.", line=token.line)
