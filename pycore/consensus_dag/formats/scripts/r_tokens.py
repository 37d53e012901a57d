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
    r"|(?P<sign><<?-|[=!<>]=|:::?|.)|(?P<end>\Z))",
    re.DOTALL,
)
_ESCAPE = re.compile(r"\\(?:u\{([0-9a-fA-F]{1,4})\}|u([0-9a-fA-F]{4})|(.))", re.DOTALL)
_QUOTES = ('"', "'", "`", "\u2018", "\u201c")
_CLOSERS = {"(": ")", "[": "]", "{": "}"}


class Tokens(Cursor):
    """The kinds are `name` (in backticks or not), `string`, `number`, `end` and the signs."""

    def _after(self, previous: Token) -> Token:
        kind, word, line, start, end = token = self._scan(_TOKEN, previous)
        if kind == "raw":
            closer = _CLOSERS[word[-1]] + word[-2:0:-1]
            if (stop := self.text.find(closer, end)) >= 0:
                return Token("string", self.text[end:stop], line, start, stop + len(closer))
        if kind == "raw" or kind in _QUOTES:
            raise InputError(f"The quote {word} is not closed. Add the closing quote.", line=line)
        if kind in ("long", "string"):
            inside = word[3:-3] if kind == "long" else word[1:-1]
            return Token("string", _ESCAPE.sub(_unescaped, inside), line, start, end)
        return token._replace(text=word[1:-1]) if word.startswith("`") else token

    def at_call(self, *functions: str) -> bool:
        """Whether one of these functions is called next; with none given, any function."""
        token = self.peek()
        is_function = token.kind == "name" and (not functions or token.text in functions)
        return is_function and self.peek(1).kind == "("

    def skip_argument(self) -> None:
        """Go up to the `,` or `)` that ends the current argument."""
        depth = 0
        while (kind := self.peek().kind) != "end" and (depth or kind not in (",", ")")):
            depth += (kind in _CLOSERS) - (kind in _CLOSERS.values())
            self.take()

    def next_argument(self, call: Token) -> bool:
        """Go to the start of the next argument. After the last one, take the `)`."""
        while self.accept(","):
            pass
        if self.peek().kind == "end":
            raise InputError(f'The call of {call} is not closed. Add the ")".', line=call.line)
        return not self.accept(")")

    def argument_name(self) -> str:
        """Take the `name =` before an argument, if there is one."""
        if self.peek().kind != "name" or self.peek(1).kind != "=":
            return ""
        name, _ = self.take(), self.take()
        return name.text


def _unescaped(escape: re.Match[str]) -> str:
    if code := escape[1] or escape[2]:
        return chr(int(code, 16))
    return {"n": "\n", "t": "\t", "r": ""}.get(escape[3], escape[3])


def code_in(text: str) -> str:
    """The code in R Markdown or in a copy of the console, each line where it was."""
    lines = text.split("\n") if "```" in text else []
    if any(line.lstrip().startswith("```") for line in lines):
        inside = False
        for number, line in enumerate(lines):
            is_fence = line.lstrip().startswith("```")
            inside ^= is_fence
            lines[number] = line if inside and not is_fence else ""
        text = "\n".join(lines)
    return re.sub(r"(?m)^[>+](?: |$)", "", text) if re.match(r"\s*+> ", text) else text
