"""Tokens, and the cursor over them that the parsers of the DSL, DOT and R share."""

import re
from abc import ABC, abstractmethod
from typing import NamedTuple

from consensus_dag.model.prose import quoted


class Token(NamedTuple):
    """`kind` is `name`, `quoted`, `arrow`, `end`, another class of word, or the sign itself."""

    kind: str
    text: str
    line: int
    start: int
    end: int

    @property
    def is_name(self) -> bool:
        return self.kind in ("name", "quoted")

    @property
    def keyword(self) -> str:
        """The word in lower case, unless it is quoted or no word."""
        return self.text.lower() if self.kind == "name" else ""

    def __str__(self) -> str:
        return "the end of the text" if self.kind == "end" else quoted(self.text)


class Cursor(ABC):
    """Reads tokens only when asked.

    So a block can go to another parser, and input past a limit is refused before the rest is read.
    """

    def __init__(self, text: str, line: int = 1, offset: int = 0) -> None:
        self.text = text
        self.last = Token("start", "", line, offset, offset)
        self._ahead: list[Token] = []

    def peek(self, distance: int = 0) -> Token:
        ahead = self._ahead
        while len(ahead) <= distance:
            ahead.append(self._after(ahead[-1] if ahead else self.last))
        return ahead[distance]

    def take(self) -> Token:
        self.last = self._ahead.pop(0) if self._ahead else self._after(self.last)
        return self.last

    def accept(self, kind: str) -> bool:
        """Take the next token if it is of this kind."""
        if self.peek().kind != kind:
            return False
        self.take()
        return True

    def skip_to(self, offset: int) -> None:
        """Go on from a later `offset`."""
        self.last = Token("start", "", self._line_at(offset, self.last), offset, offset)
        self._ahead.clear()

    def _scan(self, pattern: re.Pattern[str], previous: Token) -> Token:
        """The next token, whose kind is the name of the group of `pattern` that matches."""
        match = pattern.match(self.text, previous.end)
        assert match and match.lastgroup, "a pattern ends in alternatives that match anything"
        kind = match.lastgroup
        word, (start, end) = match[kind], match.span(kind)
        line = self._line_at(start, previous)
        return Token(word if kind == "sign" else kind, word, line, start, end)

    def _line_at(self, offset: int, previous: Token) -> int:
        return previous.line + self.text.count("\n", previous.start, offset)

    @abstractmethod
    def _after(self, previous: Token) -> Token:
        """The token that follows; at the end of the text, `end` again and again."""
