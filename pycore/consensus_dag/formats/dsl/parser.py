"""The grammar of the DSL.

text      = (setting | block)* | (setting | statement)*
block     = ("dag" | "pdag") [name] "{" (setting | statement)* "}" | a digraph in DOT
setting   = name ":" value, for the names and values in `settings.py`
statement = name "=" value | term (arrow term)*
term      = (name | "{" statement* "}") attributes*
"""

import re
from typing import NamedTuple

from consensus_dag.formats.dsl.attributes import apply_attributes
from consensus_dag.formats.dsl.headers import DSL, Headers, header_error
from consensus_dag.formats.dsl.settings import SETTINGS, read_line
from consensus_dag.formats.dsl.slips import Slips
from consensus_dag.formats.dsl.tokens import ARROWS, Tokens
from consensus_dag.formats.dsl.values import names
from consensus_dag.formats.reading.cursor import Token
from consensus_dag.formats.reading.sketch import Document, ReadOptions, Sketch
from consensus_dag.model.errors import InputError
from consensus_dag.model.limits import MAX_NESTING, MAX_VARIABLES, require_at_most


class Statement(NamedTuple):
    nodes: list[str]
    last: Token
    alone: bool  # it has no arrow


def read(text: str, options: ReadOptions, headers: Headers = DSL) -> Document:
    parser = Parser(text, headers)
    parser.document.offered = options.given  # for the digraph blocks
    return parser.parse()


class Parser:
    """Reads `text`, whose first line has the number `line`."""

    def __init__(self, text: str, headers: Headers = DSL, line: int = 1) -> None:
        self.tokens = Tokens(text, line)
        self.headers = headers
        self.slips = Slips(text)
        self.document = Document()
        self.sketch = Sketch()
        self.spans: dict[str, list[tuple[int, int]]] = {}  # where each setting's lines stand

    def parse(self) -> Document:
        outside, first_outside, previous = self.sketch, None, None
        while (token := self.tokens.peek()).kind != "end":
            if self.headers.at_dot(self.tokens):
                self._dot_block()
            elif self.headers.at_own(self.tokens) or self.headers.at_named(self.tokens):
                self._block()
            elif not self._skip_or_setting():
                self.sketch = outside
                previous = self._statement(0, previous)
                first_outside = first_outside or token
        if first_outside and self.document.sketches:
            cure = "Move it into a block, or start its line with # if it is a comment."
            cause = f"{first_outside} stands outside every dag {{ }} block. {cure}"
            raise InputError(cause, line=first_outside.line)
        if first_outside:
            self.document.sketches.append(outside)
        self.document.notices += self.slips.notices()
        return self.document

    def _dot_block(self) -> None:
        from consensus_dag.formats.dot.parser import read_graph

        header = self.tokens.peek()
        self.tokens.skip_to(read_graph(self.tokens.text, header.start, header.line, self.document))

    def _block(self) -> None:
        tokens = self.tokens
        header = tokens.take()
        name = tokens.take().text if tokens.peek().is_name else ""
        if tokens.peek().kind != "{":
            cure = f"Write {header.keyword} Name {{ ... }}, with quotes if the name has spaces."
            raise InputError(f'The header {header} lacks its "{{". {cure}', line=header.line)
        self.sketch = self.document.new_sketch(name, header.line)
        self._body(tokens.take(), depth=1)
        if header.keyword == "mag" and self.sketch.undirected:
            (a, b), line = next(iter(self.sketch.undirected.items()))
            cause = f"In a MAG, {a} -- {b} stands for selection, which no DAG here can hold."
            raise InputError(f"{cause} If this is a CPDAG, change mag to pdag.", line=line)

    def _body(self, brace: Token, depth: int) -> list[str]:
        """The statements up to the closing brace. Returns the nodes that they name."""
        require_at_most(depth, MAX_NESTING, "levels of braces", brace.line)
        nodes: dict[str, None] = {}
        previous = None
        while not self.tokens.accept("}"):
            if self.tokens.peek().kind == "end" or self.headers.at_next_block(self.tokens):
                raise InputError('This "{" is not closed. Add the "}".', line=brace.line)
            if not self._skip_or_setting():
                previous = self._statement(depth, previous)
                nodes.update(dict.fromkeys(previous.nodes))
        return list(nodes)

    def _skip_or_setting(self) -> bool:
        """Take what adds no node: a separator, a `key=value` or a setting."""
        tokens, token = self.tokens, self.tokens.peek()
        if token.kind in (";", ","):
            tokens.take()
            return True
        following = tokens.peek(1) if token.is_name else token
        if following.kind == "=" and token.is_name:
            self.slips.see_option(token, self._value(tokens.take()))
        elif following.kind == ":" and token.is_name:
            self._setting()
        elif token.text == "graph" and re.match(r"\[\s*bb\s*=", following.text):
            tokens.skip_to(following.end)  # DAGitty's other way to give the drawing's size
        else:
            return False
        return True

    def _value(self, key: Token) -> str:
        sign, value = self.tokens.take(), self.tokens.take()
        if sign.kind != "=" or not value.is_name or value.line != key.line:
            cure = f"Write it as {key.text:.40}=3, with quotes around a name that has spaces."
            raise InputError(f"{key} lacks its value. {cure}", line=key.line)
        return value.text

    def _setting(self) -> None:
        tokens = self.tokens
        keyword, _ = tokens.take(), tokens.take()
        if (name := keyword.keyword) not in SETTINGS:
            cure = f"The settings are {', '.join(SETTINGS)}; a name with a colon needs quotes."
            raise InputError(f'Unexpected ":" after {keyword}. {cure}', line=keyword.line)
        words: list[Token] = []
        with tokens.in_setting():
            is_column = SETTINGS[name].is_table and tokens.peek().line > keyword.line
            while self._setting_goes_on(is_column):
                words.append(tokens.take())
                # No variable takes more words than `name = 1 / 3 ,` has.
                require_at_most(len(words) // 6, MAX_VARIABLES, "variables", words[-1].line)
        self.document.settings += read_line(name, words, keyword.line)
        self.spans.setdefault(name, []).append((keyword.start, tokens.last.end))

    def _setting_goes_on(self, is_column: bool) -> bool:
        """A setting ends with its line, unless that ends in a comma or the counts form a column."""
        peek, last = self.tokens.peek, self.tokens.last
        if peek().kind in ("end", ";", "}") or self.headers.at_next_block(self.tokens):
            return False
        if peek().line == last.line:
            return True
        if not peek().is_name or peek(1).kind in (":", "arrow") or self.headers.at_own(self.tokens):
            return False
        return last.kind in (",", ":", "<") or (is_column and peek(1).kind == "=")

    def _statement(self, depth: int, previous: Statement | None) -> Statement:
        tokens = self.tokens
        before, first = tokens.last, tokens.peek()
        left = self._term(depth)
        nodes, alone = list(left), tokens.peek().kind != "arrow"
        if first.kind == "{" and alone and depth == 0:
            raise header_error(tokens.text, before, first)
        while tokens.peek().kind == "arrow":
            arrow = tokens.take()
            if not (tokens.peek().is_name or tokens.peek().kind == "{"):
                cause = f"The arrow {arrow} needs a name after it, not {tokens.peek()}."
                raise InputError(cause, line=arrow.line)
            right = self._term(depth, follows_arrow=True)
            self.sketch.join_groups(left, ARROWS[arrow.text], right, arrow.line)
            nodes += right
            left = right
        starts_line = before.kind == "start" or before.line < first.line
        if first.keyword in SETTINGS and alone and starts_line and tokens.peek().line == first.line:
            self._require_colon(first)
        if previous and previous.last.line == first.line and not (alone and previous.alone):
            one_alone = alone or previous.alone
            if before.kind == "," and one_alone:
                cause = f"It is unclear what the comma after {previous.last} joins."
                cure = "Write a group as A -> {B C}, and separate statements with a semicolon."
                raise InputError(f"{cause} {cure}", line=before.line)
            if before is previous.last and before.kind == first.kind == "name":
                self.slips.see_neighbours(before, first, one_alone)
        return Statement(nodes, tokens.last, alone)

    def _require_colon(self, word: Token) -> None:
        """`states A=3` and `order A, B` would otherwise declare a variable and set nothing."""
        tokens = self.tokens
        if not tokens.peek().is_name:
            return
        # The words of the other settings were plain names in stored texts, so they get a notice.
        if (word.keyword, tokens.peek(1).kind) in (("states", "="), ("order", ",")):
            cure = f"Write {word.keyword}:, or put the word in quotes if it is a variable."
            raise InputError(f"{word} lacks its colon. {cure}", line=word.line)
        self.document.notice(
            "missing-colon", f'{word} is read as a variable. Is a ":" missing?', word.line
        )

    def _term(self, depth: int, follows_arrow: bool = False) -> list[str]:
        token = self.tokens.take()
        if token.is_name:
            nodes = [self.sketch.add_node(token.text, token.line)]
            self.slips.see_name(token)
        elif token.kind == "{":
            nodes = self._body(token, depth + 1)
        elif token.kind == "arrow":
            raise InputError(f"The arrow {token} needs a name before it.", line=token.line)
        else:
            cure = 'No "{" is open here.' if token.kind == "}" else "A name should stand here."
            raise InputError(f"Unexpected {token}. {cure}", line=token.line)
        while self.tokens.peek().kind == "attributes":
            brackets = self.tokens.take()
            ends_edge = follows_arrow and self.tokens.peek().kind != "arrow"
            for key in apply_attributes(brackets, nodes, self.sketch, ends_edge):
                self.slips.see_unknown_attribute(key, brackets)
        return nodes


def parse_names(text: str) -> list[str]:
    """A list of names, quoted as in the DSL.

    >>> parse_names('A, "Road state",B')
    ['A', 'Road state', 'B']
    """
    tokens, words = Tokens(text), []
    while (token := tokens.take()).kind != "end":
        words.append(token)
    try:
        return list(names(words))
    except InputError as error:
        error.line = None
        raise
