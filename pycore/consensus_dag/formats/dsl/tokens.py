"""The words of the DSL: names, quotes, arrows and punctuation."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager

from consensus_dag.formats.reading.cursor import Cursor, Token
from consensus_dag.formats.reading.sketch import circle_error
from consensus_dag.model.errors import InputError
from consensus_dag.model.prose import quoted

ARROWS = {
    "<-->": "<->", "<->": "<->", "\u2194": "<->",
    "-->": "->", "->": "->", "\u2192": "->",
    "<--": "<-", "<-": "<-", "\u2190": "<-",
    "---": "--", "--": "--",
}  # fmt: skip
# White space and comments, which are the same in DOT.
GAP = r"(?:[\s\ufeff\u200b]++|(?:#|//)[^\n]*+|/\*(?:[^*]++|\*(?!/))*+\*/)*+"

_CLOSERS = {
    '"': '"', "\u201c": "\u201d\u201c", "\u201d": "\u201d", "\u201e": "\u201c\u201d",
    "'": "'", "\u2018": "\u2019\u2018", "\u2019": "\u2019",
}  # fmt: skip
_QUOTES = "".join(_CLOSERS)

# Python's \w lacks combining marks, so take all that is not ASCII and sort it out afterwards.
_LETTER = rf"[^\x00-,\-/:-@\[-^`{{-\x7f\s\ufeff\u200b\u2190\u2192\u2194{_QUOTES}]"
_NAME = rf"{_LETTER}++(?:[-'\u2019]{_LETTER}++)*+['\u2019]*+"
_JOINERS = "-'\u2019\u2032\u2033\u00b7\u30fb\u200c\u200d_."
_TOKEN = re.compile(
    rf"{GAP}(?:(?P<name>{_NAME})|(?P<arrow>{'|'.join(ARROWS)})|(?P<sign>[{{}};,:]|=(?!=*+>))"
    r"""|(?P<attributes>\[(?:"(?:\\.|[^"\\\n])*+"|(?!->|<-)[^"\[\]])*+\])"""
    r"|(?P<other>=++>|/\*|.)|(?P<end>\Z))"
)
_QUOTED = {
    # A single quote between two letters is an apostrophe.
    opener: re.compile(rf"((?:\\[{_QUOTES}\\]|(?<=\w)['\u2019](?=\w)|[^{ends}\n])*+)[{ends}]")
    for opener, ends in _CLOSERS.items()
}
_ESCAPE = re.compile(rf"\\([{_QUOTES}\\])")
# A variable may be called "o", so Tetrad's marks count only with a space on each side.
_CIRCLE = re.compile(
    r"[ \t]*+(?:@-++(?![\d.])[@>]?|<?-++@"
    r"|(?<=[ \t])(?:o-++[o>]?|<?-++o)(?=[ \t]++[^\s;#/}\-<\u2190\u2192\u2194\[]))"
)
# A number, a word or a list of numbers. A comma before the next `key=` is not part of it.
_VALUE = re.compile(rf"[ \t]*+([-+]?{_LETTER}++(?:(?:[-+]|,-?(?=[\d.])){_LETTER}++(?![ \t]*+=))*+)")
_SETTING_SIGNS = ("<", "*", "%", "/", "+", "-")
_RESERVED = ("dag", "pdag", "digraph", "strict", "states", "order", "o", "o-o")


class Tokens(Cursor):
    """Besides the common kinds, a whole `[...]` is one token of the kind `attributes`."""

    _in_setting = False

    @contextmanager
    def in_setting(self) -> Iterator[None]:
        """Meanwhile each of `_SETTING_SIGNS` is a token, and a name may follow `=`."""
        self._in_setting = True
        yield
        self._in_setting = False
        self._ahead.clear()

    def _after(self, previous: Token) -> Token:
        text, named = self.text, previous.is_name
        if named and (circle := _CIRCLE.match(text, previous.end)):
            raise circle_error(circle[0].strip(), previous.line)
        if (
            previous.kind == "="
            and not self._in_setting
            and (value := _VALUE.match(text, previous.end))
        ):
            return Token("name", value[1], previous.line, *value.span(1))
        kind, word, line, start, end = token = self._scan(_TOKEN, previous)
        if kind == "name" and (strange := _strange_character(word)):
            raise _stray(strange, line)
        if named and start == previous.end and (kind == "name" or word in _QUOTED):
            cure = 'Put the whole name in quotes, and write a quote inside it as \\".'
            raise InputError(f"A quote stands inside a name, after {previous}. {cure}", line=line)
        if kind != "other":
            return token
        if self._in_setting and word in _SETTING_SIGNS:
            return token._replace(kind=word)
        if word not in _QUOTED:
            raise _stray(word, line)
        if not (inside := _QUOTED[word].match(text, end)):
            cause = f"The quote {word} is not closed on this line. Add the closing quote."
            raise InputError(cause, line=line)
        return Token("quoted", _ESCAPE.sub(r"\1", inside[1]), line, start, inside.end())


def _strange_character(word: str) -> str:
    if word.isascii():
        return ""
    strange = (c for c in word if unicodedata.category(c)[0] not in "LMN" and c not in _JOINERS)
    return next(strange, "")


def _stray(sign: str, line: int) -> InputError:
    if closer := {"[": "]", "/*": "*/"}.get(sign):
        return InputError(f'This "{sign}" is not closed. Add the "{closer}".', line=line)
    if sign[0] in "-<>=\u2013\u2014\u2212\u21d2\u27f6":
        cure = "The arrows are ->, <-, <-> and --; a name with this sign needs quotes."
    else:
        cure = "Remove it, or put the name that holds it in quotes."
    return InputError(f"Unexpected {quoted(sign)}. {cure}", line=line)


def spelled(name: str) -> str:
    r"""A name as the DSL writes it.

    >>> print(spelled("IL-6"), spelled("Road state"), spelled('a"b\\'))
    IL-6 "Road state" "a\"b\\"
    """
    if re.fullmatch(_NAME, name) and not _strange_character(name) and name.lower() not in _RESERVED:
        return name
    return '"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"'
