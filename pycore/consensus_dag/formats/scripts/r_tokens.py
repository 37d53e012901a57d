"""The words of R, as far as finding graphs in a script needs them."""

import re

from consensus_dag.formats.reading.cursor import Cursor, Token
from consensus_dag.model.errors import InputError

_TOKEN = re.compile(
    r"(?:\s++|#[^\n]*+)*+"
    r"""(?:(?P<raw>[rR](?:"-*+|'-*+)[(\[{])"""
    r"|(?P<number>\.?\d[\w.]*+)"
    r"|(?P<name>[^\x00-\-/:-@\[-^`{-\x7f\s\u2018\u201c]++|`[^`\n]++`)"
    # Python's triple quotes too, since DoWhy's users keep their DOT in them.
    r'|(?P<long>"""(?:\\.|(?!""")[^\\])*+"""|' + r"'''(?:\\.|(?!''')[^\\])*+''')"
    r"""|(?P<string>"(?:\\.|[^"\\]++)*+"|'(?:\\.|[^'\\]++)*+'"""
    r"|\u2018[^\u2019]*+\u2019|\u201c[^\u201d]*+\u201d)"
    r"|(?P<sign><<?-|->>?|\|>|[=!<>]=|:::?|%[^%\s]{0,9}%|.)|(?P<end>\Z))",
    re.DOTALL,
)
_ESCAPE = re.compile(r"\\(?:u\{([0-9a-fA-F]{1,4})\}|u([0-9a-fA-F]{4})|(.))", re.DOTALL)
_EMPTY_ARGUMENTS = re.compile(r"(?:(?:\s++|#[^\n]*+)*+,)++")
_QUOTES = ('"', "'", "`", "\u2018", "\u201c")
CLOSERS = {"(": ")", "[": "]", "{": "}"}


class Tokens(Cursor):
    """The kinds are `name` (in backticks or not), `string`, `number`, `end` and the signs.

    An operator in percent signs has the kind `%%`, unless it is a pipe.
    """

    def _after(self, previous: Token) -> Token:
        kind, word, line, start, end = token = self._scan(_TOKEN, previous)
        if kind == "raw":
            closer = CLOSERS[word[-1]] + word[-2:0:-1]
            if (stop := self.text.find(closer, end)) >= 0:
                return Token("string", self.text[end:stop], line, start, stop + len(closer))
        if kind == "raw" or kind in _QUOTES:
            raise InputError(f"The quote {word} is not closed. Add the closing quote.", line=line)
        if kind in ("long", "string"):
            inside = word[3:-3] if kind == "long" else word[1:-1]
            return Token("string", _ESCAPE.sub(_unescaped, inside), line, start, end)
        if len(kind) > 1 and kind[0] == "%" and kind not in ("%>%", "%<>%"):
            return token._replace(kind="%%")
        return token._replace(text=word[1:-1]) if word.startswith("`") else token

    def on_same_line(self) -> bool:
        """Whether the next token stands on the line on which the last one ends."""
        return self.text.find("\n", self.last.end, self.peek().start) < 0

    def skip_argument(self) -> None:
        """Go up to the `,` or `)` that ends the current argument."""
        depth = 0
        while (kind := self.peek().kind) != "end" and (depth or kind not in (",", ")")):
            depth += (kind in CLOSERS) - (kind in CLOSERS.values())
            self.take()

    def next_argument(self, call: Token, closer: str = ")") -> bool:
        """Go to the start of the next argument. After the last one, take the `closer`."""
        if self.accept(",") and (more := _EMPTY_ARGUMENTS.match(self.text, self.last.end)):
            self.skip_to(more.end())
        if self.peek().kind == "end":
            opened = f"The call of {call}" if call.kind == "name" else f"This {call}"
            raise InputError(f'{opened} is not closed. Add the "{closer}".', line=call.line)
        return not self.accept(closer)

    def argument_name(self) -> str:
        """Take the `name =` before an argument, if there is one."""
        if self.peek().kind not in ("name", "string") or self.peek(1).kind != "=":
            return ""
        name, _ = self.take(), self.take()
        return name.text


def _unescaped(escape: re.Match[str]) -> str:
    if code := escape[1] or escape[2]:
        return chr(int(code, 16))
    return {"n": "\n", "t": "\t", "r": ""}.get(escape[3], escape[3])
