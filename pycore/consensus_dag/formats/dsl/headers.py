"""Where a block starts. A header's word is also a legal name, so this takes looking ahead."""

import re
from collections.abc import Collection
from typing import NamedTuple

from consensus_dag.formats.dsl.tokens import GAP
from consensus_dag.formats.reading.cursor import Cursor, Token
from consensus_dag.formats.reading.sketch import circle_error
from consensus_dag.model.errors import InputError
from consensus_dag.model.prose import quoted

_DOT_HEADER = re.compile(
    rf"(?:strict\b{GAP})?((?:di)?graph)\b{GAP}"
    rf"""(?:"(?:\\.|[^"\\])*+"|'[^'\n]*+'|<[^<>]*+>|[^\s{{}};"<>#/]{{1,200}}+)?{GAP}\{{""",
    re.IGNORECASE,
)


class Headers(NamedTuple):
    """The words that start a block in the DSL's own grammar, and one in DOT's."""

    own: Collection[str] = ("dag", "pdag")
    dot: Collection[str] = ("digraph",)

    def at_dot(self, tokens: Cursor) -> bool:
        token = tokens.peek()
        header = token.kind == "name" and _DOT_HEADER.match(tokens.text, token.start)
        return bool(header and header[1].lower() in self.dot)

    def at_own(self, tokens: Cursor, one_line: bool = False) -> bool:
        peek = tokens.peek
        if peek().keyword not in self.own:
            return False
        brace = peek(2) if peek(1).is_name else peek(1)
        return brace.kind == "{" and (brace.line == peek().line or not one_line)

    def at_named(self, tokens: Cursor) -> bool:
        """Whether a header's word and a name come next, with or without their brace."""
        peek = tokens.peek
        is_header = peek().keyword in (*self.own, *self.dot)
        return is_header and peek(1).is_name and peek(1).line == peek().line

    def at_next_block(self, tokens: Cursor) -> bool:
        """The stricter test for where no block should start."""
        return self.at_own(tokens, one_line=True) or self.at_dot(tokens)


DSL = Headers()


def header_error(text: str, before: Token, brace: Token) -> InputError:
    """The error for a `brace` at the top level that follows no header."""
    words = text[text.rfind("\n", 0, before.start) + 1 : before.end].rpartition("}")[2].strip()
    if words.lower().split()[:1] == ["pag"]:
        return circle_error(words, before.line)
    instead = f", not {quoted(words)}" if before.is_name else ""
    cause = f'This "{{" must follow a header{instead}. Write dag {{ or dag Name {{.'
    return InputError(cause, line=brace.line)
