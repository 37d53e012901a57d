"""The words of the DSL: names, quotes, arrows and punctuation."""

import re
import unicodedata
from typing import NamedTuple

from consensus_dag.formats.sketch import circle_error
from consensus_dag.model.errors import InputError
from consensus_dag.model.prose import quoted

ARROWS = {
    "<-->": "<->", "<->": "<->", "\u2194": "<->",
    "-->": "->", "->": "->", "\u2192": "->",
    "<--": "<-", "<-": "<-", "\u2190": "<-",
    "---": "--", "--": "--",
}  # fmt: skip
_CLOSERS = {
    '"': '"', "\u201c": "\u201d\u201c", "\u201d": "\u201d", "\u201e": "\u201c\u201d",
    "'": "'", "\u2018": "\u2019\u2018", "\u2019": "\u2019",
}  # fmt: skip
_QUOTES = "".join(_CLOSERS)

# Python's \w lacks combining marks, so take all that is not ASCII and sort it out afterwards.
_LETTER = rf"[^\x00-,\-/:-@\[-^`{{-\x7f\s\u2190\u2192\u2194{_QUOTES}]"
_NAME = rf"{_LETTER}++(?:[-'\u2019]{_LETTER}++)*+['\u2019]*+"
_JOINERS = "-'\u2019\u2032\u2033\u00b7\u30fb\u200c\u200d_."
_TOKEN = re.compile(
    r"(?:[\s\ufeff\u200b]++|(?:#|//)[^\n]*+)*+"
    rf"(?:(?P<name>{_NAME})|(?P<arrow>{'|'.join(ARROWS)})|(?P<sign>[{{}};,:=])"
    r"""|(?P<attributes>\[(?:"(?:\\.|[^"\\\n])*+"|(?!->|<-)[^"\[\]])*+\])"""
    r"|(?P<other>.)|(?P<end>\Z))"
)
_QUOTED = {
    # A single quote between two letters is an apostrophe.
    opener: re.compile(rf"((?:\\[{_QUOTES}\\]|(?<=\w)['\u2019](?=\w)|[^{ends}\n])*+)[{ends}]")
    for opener, ends in _CLOSERS.items()
}
_ESCAPE = re.compile(rf"\\([{_QUOTES}\\])")
_CIRCLE = re.compile(
    r"[ \t]*(?:@-+[@>]?|<?-+@)|[ \t]+(?:o-+[o>]?|<?-+o)(?=[ \t]+[^\s;#}\-<\u2190\u2192\u2194\[])"
)
_VALUE = re.compile(r"[ \t]*[-+]?[\w.][\w.,+-]*(?<![,-])")


class Token(NamedTuple):
    """`kind` is `name`, `quoted`, `arrow`, `attributes`, `end`, or the sign itself."""

    kind: str
    text: str
    line: int
    start: int
    end: int

    @property
    def is_name(self) -> bool:
        return self.kind in ("name", "quoted")

    def __str__(self) -> str:
        return "the end of the text" if self.kind == "end" else quoted(self.text)


class Tokens:
    """A cursor that reads tokens only when asked, so that a block can go to another parser."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.last = Token("end", "", 1, 0, 0)
        self._ahead: list[Token] = []

    def peek(self, distance: int = 0) -> Token:
        while len(self._ahead) <= distance:
            self._ahead.append(self._after(self._ahead[-1] if self._ahead else self.last))
        return self._ahead[distance]

    def take(self) -> Token:
        self.last = self.peek()
        del self._ahead[0]
        return self.last

    def skip_to(self, offset: int) -> None:
        """Go on from a later `offset`."""
        line = self.last.line + self.text.count("\n", self.last.start, offset)
        self.last = Token(";", "", line, offset, offset)
        self._ahead.clear()

    def _after(self, previous: Token) -> Token:
        text = self.text
        if previous.is_name and (circle := _CIRCLE.match(text, previous.end)):
            raise circle_error(circle[0].strip(), previous.line)
        if previous.kind == "=" and (value := _VALUE.match(text, previous.end)):
            word = re.split(r",(?![-\d.])", value[0])[0]  # a comma may also end the statement
            return Token(
                "name", word.strip(), previous.line, value.start(), value.start() + len(word)
            )
        match = _TOKEN.match(text, previous.end)
        assert match and match.lastgroup, "the last two alternatives match anything"
        kind = match.lastgroup
        word, start, end = match[kind], match.start(kind), match.end()
        line = previous.line + text.count("\n", previous.start, start)
        if kind == "name" and (strange := _strange_character(word)):
            raise _stray(strange, line)
        if kind == "other":
            if word not in _QUOTED:
                raise _stray(word, line)
            if not (inside := _QUOTED[word].match(text, end)):
                cause = f"The quote {word} is not closed on this line. Add the closing quote."
                raise InputError(cause, line=line)
            return Token("quoted", _ESCAPE.sub(r"\1", inside[1]), line, start, inside.end())
        return Token(word if kind == "sign" else kind, word, line, start, end)


def _strange_character(word: str) -> str:
    if word.isascii():
        return ""
    strange = (c for c in word if unicodedata.category(c)[0] not in "LMN" and c not in _JOINERS)
    return next(strange, "")


def _stray(character: str, line: int) -> InputError:
    if character == "[":
        return InputError('This "[" is not closed. End the attributes with "]".', line=line)
    if character in "-<>\u2013\u2014\u2212\u21d2\u27f6":
        cure = "The arrows are ->, <-, <-> and --."
    else:
        cure = "Remove it, or put the name that holds it in quotes."
    return InputError(f"Unexpected {quoted(character)}. {cure}", line=line)


def spelled(name: str) -> str:
    r"""A name as the DSL writes it.

    >>> print(spelled("IL-6"), spelled("Road state"), spelled('a"b\\'))
    IL-6 "Road state" "a\"b\\"
    """
    plain = re.fullmatch(_NAME, name) and not _strange_character(name)
    if plain and name.lower() not in ("dag", "pdag", "digraph", "states", "order", "o", "o-o"):
        return name
    return '"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"'
