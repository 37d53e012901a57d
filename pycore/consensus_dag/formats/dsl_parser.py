"""The grammar of the DSL.

text      = (setting | block)* | (setting | statement)*
block     = ("dag" | "pdag") [name] "{" (setting | statement)* "}"
setting   = "states:" (name "=" count)* | "order:" name*
statement = name "=" value | term (arrow term)*
term      = (name | "{" statement* "}") attributes*
"""

from collections import Counter

from consensus_dag.formats.dsl_tokens import ARROWS, Token, Tokens
from consensus_dag.formats.sketch import Document, Sketch, circle_error, normal_name
from consensus_dag.model.errors import InputError
from consensus_dag.model.limits import MAX_NESTING, MAX_VARIABLES, require_at_most
from consensus_dag.model.panel import checked_states
from consensus_dag.model.prose import quoted

HEADERS = ("dag", "pdag")
SETTINGS = ("states", "order")
MOST_SPLIT_NAMES = 10


class Parser:
    def __init__(self, text: str) -> None:
        self.tokens = Tokens(text)
        self.document = Document()
        self.sketch = Sketch()
        self.uses: Counter[str] = Counter()
        # Names with only spaces between them, and whether one of the two stands alone.
        self.neighbours: list[tuple[Token, Token, bool]] = []
        self.ended_alone = False

    def parse(self) -> Document:
        outside, first_outside = self.sketch, None
        while (token := self.tokens.peek()).kind != "end":
            if self._at_header():
                self._block()
            elif not self._skip_or_setting():
                self.sketch = outside
                self._statement(depth=0)
                first_outside = first_outside or (token if outside.nodes else None)
        if first_outside and self.document.sketches:
            cure = "Move it into a block, or start its line with # if it is a comment."
            cause = f"{first_outside} stands outside every dag {{ }} block. {cure}"
            raise InputError(cause, line=first_outside.line)
        if first_outside:
            self.document.sketches.append(outside)
        self._warn_of_split_names()
        return self.document

    def _at_header(self) -> bool:
        peek = self.tokens.peek
        if peek().kind != "name" or peek().text.lower() not in HEADERS:
            return False
        if peek(1).kind == "{" or (peek(1).is_name and peek(2).kind == "{"):
            return True
        if peek(1).is_name and peek(1).line == peek().line:
            cure = "Write dag Name { ... }, with quotes around a name that has spaces."
            raise InputError(
                f'The header {peek()} is not followed by "{{". {cure}', line=peek().line
            )
        return False

    def _block(self) -> None:
        header = self.tokens.take()
        name = self.tokens.take().text if self.tokens.peek().is_name else ""
        self.sketch = self.document.new_sketch(name, header.line)
        self._body(self.tokens.take(), depth=1)

    def _body(self, brace: Token, depth: int) -> list[str]:
        """The statements up to the closing brace. Returns the nodes that they name."""
        require_at_most(depth, MAX_NESTING, "levels of braces", brace.line)
        nodes: dict[str, None] = {}
        while (token := self.tokens.peek()).kind != "}":
            if token.kind == "end" or self._at_next_block(brace):
                raise InputError('This "{" is not closed. Add the "}".', line=brace.line)
            if not self._skip_or_setting():
                nodes.update(dict.fromkeys(self._statement(depth)))
        self.tokens.take()
        return list(nodes)

    def _at_next_block(self, brace: Token) -> bool:
        peek = self.tokens.peek
        if peek().kind != "name" or peek().text.lower() not in HEADERS or peek() is brace:
            return False
        opener = peek(2) if peek(1).is_name else peek(1)
        return opener.kind == "{" and opener.line == peek().line

    def _skip_or_setting(self) -> bool:
        """Take what adds no node: a separator, a `key=value` or a setting."""
        tokens, token = self.tokens, self.tokens.peek()
        if token.kind in (";", ","):
            tokens.take()
        elif token.is_name and tokens.peek(1).kind == "=":
            self._value(tokens.take())
        elif token.is_name and tokens.peek(1).kind == ":":
            self._setting()
        else:
            return False
        return True

    def _value(self, key: Token) -> str:
        sign, value = self.tokens.take(), self.tokens.take()
        if sign.kind != "=" or not value.is_name or value.line != key.line:
            raise InputError(f"{key} lacks its value. Write it as {key.text}=3.", line=key.line)
        return value.text

    def _setting(self) -> None:
        tokens = self.tokens
        keyword, _ = tokens.take(), tokens.take()
        if keyword.kind != "name" or keyword.text.lower() not in SETTINGS:
            cure = 'Only "states:" and "order:" take a colon; a name with one needs quotes.'
            raise InputError(f'Unexpected ":" after {keyword}. {cure}', line=keyword.line)
        names = []
        while self._setting_goes_on():
            token = tokens.take()
            if token.kind == ",":
                continue
            if not token.is_name:
                raise InputError(
                    f"Unexpected {token} in this {keyword.text}: line.", line=token.line
                )
            names.append(normal_name(token.text, token.line))
            require_at_most(len(names), MAX_VARIABLES, "variables", token.line)
            if keyword.text.lower() == "states":
                text = self._value(token)
                count = int(text) if text.isdecimal() and len(text) < 20 else text
                states = checked_states(token.text, count, token.line)
                self.document.states.append((names[-1], states, token.line))
        if keyword.text.lower() == "order":
            self.document.orders.append((tuple(names), keyword.line))

    def _setting_goes_on(self) -> bool:
        """A setting ends with its line, unless that ends in a comma and more names follow."""
        peek, last = self.tokens.peek, self.tokens.last
        if peek().kind in ("end", ";", "}") or self._at_next_block(last):
            return False
        if peek().line == last.line:
            return True
        return last.kind in (",", ":") and peek().is_name and peek(1).kind not in (":", "arrow")

    def _statement(self, depth: int) -> list[str]:
        tokens = self.tokens
        before, first = tokens.last, tokens.peek()
        left = self._term(depth)
        nodes, alone = list(left), tokens.peek().kind != "arrow"
        if first.kind == "{" and alone and depth == 0:
            raise _header_error(before, first)
        while tokens.peek().kind == "arrow":
            arrow = tokens.take()
            if not (tokens.peek().is_name or tokens.peek().kind == "{"):
                cause = f"The arrow {arrow} needs a name after it, not {tokens.peek()}."
                raise InputError(cause, line=arrow.line)
            right = self._term(depth)
            for a in left:
                for b in right:
                    self.sketch.add_edge(a, ARROWS[arrow.text], b, arrow.line)
            nodes += right
            left = right
        if before.kind == first.kind == "name" and before.line == first.line:
            if before.text.lower() in SETTINGS and self.ended_alone:
                self.document.notice(
                    f'{before} is read as a variable. Is a ":" missing?', first.line
                )
            elif not (alone and self.ended_alone):
                self.neighbours.append((before, first, alone or self.ended_alone))
        elif first.text.lower() == "states" and alone and tokens.peek(1).kind == "=":
            cause = f'{first} needs a colon, as in "states: A=3".'
            raise InputError(cause, line=first.line)
        self.ended_alone = alone
        return nodes

    def _term(self, depth: int) -> list[str]:
        token = self.tokens.take()
        if token.is_name:
            nodes = [self.sketch.add_node(token.text, token.line)]
            self.uses[token.text] += 1
        elif token.kind == "{":
            nodes = self._body(token, depth + 1)
        elif token.kind == "arrow":
            raise InputError(f"The arrow {token} needs a name before it.", line=token.line)
        else:
            cure = 'No "{" is open here.' if token.kind == "}" else "A name should stand here."
            raise InputError(f"Unexpected {token}. {cure}", line=token.line)
        while self.tokens.peek().kind == "attributes":
            self.tokens.take()
        return nodes

    def _warn_of_split_names(self) -> None:
        """`a -> my var` is legal, but seldom meant. So is `a -> my var -> b`, which looks like two
        statements and is suspect only if the two words never occur apart."""
        together = Counter((a.text, b.text) for a, b, _ in self.neighbours)
        suspects: dict[tuple[str, str], int] = {}
        for a, b, alone in self.neighbours:
            inseparable = self.uses[a.text] == self.uses[b.text] == together[a.text, b.text]
            if alone or (inseparable and b.start == a.end + 1 and len(b.text) > 1):
                suspects.setdefault((a.text, b.text), a.line)
        for (left, right), line in list(suspects.items())[:MOST_SPLIT_NAMES]:
            self.document.notice(
                f"{left} and {right} are read as two variables. "
                f"If they are one name, put it in quotes: {quoted(f'{left} {right}')}.",
                line,
            )


def _header_error(before: Token, brace: Token) -> InputError:
    if before.text.lower() == "pag":
        return circle_error("pag", before.line)
    after = f", not {before}" if before.is_name else ""
    cause = f'This "{{" must follow a header{after}. Write dag {{ or dag Name {{.'
    return InputError(cause, line=brace.line)


def parse_names(text: str) -> list[str]:
    """A list of names, quoted as in the DSL.

    >>> parse_names('A, "Road state",B')
    ['A', 'Road state', 'B']
    """
    tokens, names = Tokens(text), []
    while (token := tokens.take()).kind != "end":
        if token.is_name:
            names.append(normal_name(token.text))
        elif token.kind != ",":
            raise InputError(f"Unexpected {token} in the list of names. Part them with commas.")
    return names
