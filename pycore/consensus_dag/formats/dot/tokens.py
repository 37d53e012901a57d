"""The words of Graphviz DOT, and the text that its labels show."""

import re
from html import unescape

from consensus_dag.formats.dsl.tokens import GAP
from consensus_dag.formats.reading.cursor import Cursor, Token
from consensus_dag.model.errors import InputError
from consensus_dag.model.prose import quoted

ENTITY = re.compile(r"&#?\w{1,12};")

# Graphviz would cut `IL-6` and `S.Kn` in two or refuse them; nobody means that.
_LETTER = r"[^\x00-\-/:-@\[-^`{-\x7f\s\ufeff\u200b\u2018\u2019\u201c\u201d\u2190\u2192\u2194]"
_TOKEN = re.compile(
    rf"{GAP}(?:(?P<arrow>->|--(?![->]))|(?P<name>-?{_LETTER}++(?:[-'\u2019\xa0]{_LETTER}++)*+\u2019*+)"
    r"""|(?P<quoted>"(?:\\.|[^"\\]++)*+"|'[^'\n]*+'|\u201c[^\u201d\n]*+\u201d)"""
    r"|(?P<sign>[{}\[\];,:=+])|(?P<other><-++>?|-++>?|/\*|.)|(?P<end>\Z))",
    re.DOTALL,
)
_ESCAPE = re.compile(r'(\\\\)|\\(")|\\\n')
_ANGLE = re.compile("[<>]")


class Tokens(Cursor):
    """The text of a `quoted` token keeps every backslash but those before a quote or a line end.

    An HTML string becomes a `quoted` token that shows the same words.
    """

    def _after(self, previous: Token) -> Token:
        token = self._scan(_TOKEN, previous)
        if token.text == "'" and previous.kind == "=":
            # DiagrammeR's values stand in single quotes, and R has made their \n a line end.
            end = self.text.find("'", token.end) + 1
            token = (
                token._replace(kind="quoted", text=self.text[token.start : end], end=end)
                if end
                else token
            )
        if token.kind == "quoted":
            return token._replace(text=_ESCAPE.sub(r"\1\2", token.text[1:-1]))
        if token.text == "<":
            return self._html(token.start, token.line)
        if token.kind == "other":
            raise _stray(token.text, token.line)
        return token

    def _html(self, start: int, line: int) -> Token:
        depth = 0
        for angle in _ANGLE.finditer(self.text, start):
            depth += 1 if angle[0] == "<" else -1
            if not depth:
                markup = self.text[start + 1 : angle.start()]
                spaced = re.sub(r"(?i)<(?:br|/td)\b[^<>]*+>", " ", markup)
                words = " ".join(re.sub(r"<[^<>]*+>", "", spaced).split())
                return Token("quoted", words.replace("\\", "\\\\"), line, start, angle.end())
        raise InputError('This "<" is not closed. End the HTML string with ">".', line=line)


def _stray(sign: str, line: int) -> InputError:
    if closer := {'"': '"', "'": "'", "\u201c": "\u201d", "/*": "*/"}.get(sign):
        return InputError(f"This {sign} is not closed. Add the closing {closer}.", line=line)
    if sign[0] in "<-\u2190\u2192\u2194":
        cure = "DOT writes a -> b, with [dir=both] for <->. A dag { } block takes all arrows."
    else:
        cure = "Remove it, or put the name that holds it in double quotes."
    return InputError(f"Unexpected {quoted(sign)}. {cure}", line=line)


def shown(label: str, node: str) -> str:
    r"""The words that Graphviz draws for a node's label, on one line.

    >>> shown(r"Road\nstate &amp; \N", "n1")
    'Road state & n1'
    """
    escapes = {"N": node, "n": " ", "l": " ", "r": " ", "\\": "\\"}
    text = re.sub(r"\\(.)", lambda escape: escapes.get(escape[1], escape[0]), label)
    text = ENTITY.sub(lambda entity: unescape(entity[0]), text)
    return " ".join(text.split()).removeprefix(f"({node}) ")  # pyAgrum puts the id first
