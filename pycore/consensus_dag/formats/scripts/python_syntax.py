"""The statements of a Python script, parsed by `ast` one at a time.

One at a time, because pasted code and notebooks have lines that are no Python. Each is measured
first: in the browser, a deep tree overflows the stack and ends the interpreter before it can raise
an error.
"""

import ast
import re
import warnings
from collections.abc import Iterator
from textwrap import dedent
from typing import NamedTuple

from consensus_dag.formats.scripts.following import require_short
from consensus_dag.formats.scripts.values import UNKNOWN
from consensus_dag.model.errors import InputError
from consensus_dag.model.limits import MAX_NESTING, require_at_most

MAX_DEPTH = 200  # of a statement's tree, as `_top_level` estimates it from above
_WORDS_PER_STATEMENT = 5  # a call of the parser takes about as long as this many words

_TOKEN = re.compile(
    r"(?P<newline>(?:(?:#[^\n]*+)?\n[ \t]*+)++)|(?P<comma>(?:[,;][ \t]*+)++)"
    r"|(?P<prefix>[a-zA-Z]{0,2})(?P<string>"
    r'"""(?:\\.|(?!""")[^\\])*+"""|'
    r"'''(?:\\.|(?!''')[^\\])*+'''|"
    r""""(?:\\.|[^"\\\n])*+"|'(?:\\.|[^'\\\n])*+')"""
    r"|(?P<curly>\u2018[^\u2019\n]{0,200}+\u2019|\u201c[^\u201d\n]{0,200}+\u201d)"
    r"|(?P<word>\w++)|(?P<open>[(\[{])|(?P<close>[)\]}])|\\\n|#[^\n]*+|(?P<sign>\S)",
    re.DOTALL,
)
_SHELL_LINE = re.compile(r"^([ \t]*+)(?:[%!]{1,2}[a-z]|pip install)[^\n]*+", re.MULTILINE)
# What print("Learned edges:", g.edges) shows before the list.
_PRINTED_LABEL = re.compile(
    r"""(?m)^(?!(?:if|elif|else|for|while|try|with|except|finally)\b)([A-Za-z][\w ]{0,80}+):\s*+"""
    r"""(?=(?:\w*View\()?[\[(]\(?['"])"""
)
_SAME_STATEMENT = re.compile(r"(?:else|elif|except|finally)\b")
_NESTING_WORDS = ("not", "if", "await", "yield")


class Statement(NamedTuple):
    """The lines in the `trees` count from that of the statement, which is the script's `line`."""

    text: str
    line: int
    trees: list[ast.stmt]
    error: InputError | None = None


def statements(text: str) -> Iterator[Statement]:
    if re.match(r"\s*+\[\['[^'\n]*+' '", text):  # NumPy prints an array with no commas
        text = re.sub(r"(?<=['\]])(?= '|\n \[)", ",", text)
    text = _PRINTED_LABEL.sub(_assignment, text)
    text = _SHELL_LINE.sub(r"\1pass", dedent(text) if text[:1] in " \t\n" else text)
    for source, line, depth in _top_level(text):
        try:
            if depth > MAX_DEPTH:
                raise SyntaxError("it chains too many operations")
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # of escapes such as "\d"
                statement = Statement(source, line, ast.parse(source.lstrip(" \t")).body)
        except (SyntaxError, ValueError) as error:
            reason = getattr(error, "msg", "it is not valid Unicode").partition(" (detected")[0]
            at = line + (getattr(error, "lineno", 1) or 1) - 1
            cause = f"This cannot be read as Python: {reason.rstrip('.?')}."
            statement = Statement(source, line, [], InputError(cause, line=at))
        yield statement


def _assignment(label: re.Match[str]) -> str:
    return label[1].strip().replace(" ", "_") + " = " + "\\\n" * label[0].count("\n")


def _top_level(text: str) -> Iterator[tuple[str, int, int]]:
    """Each statement that is not indented, with its line and a bound on the depth of its tree.

    A tree gets deeper with each open bracket, with each operator since the last comma in each of
    them, and with each `elif` and `lambda`.
    """
    pieces: list[str] = []
    outer: list[int] = []  # the depth at each open bracket
    line, start, words, depth, deepest, chained = 1, 0, 0, 0, 0, 0
    for token in _TOKEN.finditer(text):
        kind = token.lastgroup
        if kind == "close" and outer:
            depth = outer.pop()
        elif kind in ("comma", "newline") and (kind == "comma" or not outer):
            depth = outer[-1] if outer else 0
            ends = kind == "newline" and token[0].endswith("\n")
            if ends and not _SAME_STATEMENT.match(text, token.end()):
                source = "".join(pieces) + text[start : token.end()]
                if not source.startswith("@"):  # a decorator
                    yield source, line, deepest + chained
                line, words = line + source.count("\n"), words + _WORDS_PER_STATEMENT
                pieces, start, deepest, chained = [], token.end(), 0, 0
        elif kind != "newline":
            words += 1
            require_short(words, line)
            depth += kind in ("open", "sign") or token[0] in _NESTING_WORDS
            chained += token[0] in ("elif", "lambda")
            deepest = max(deepest, depth)
            if kind == "open":
                outer.append(depth)
                require_at_most(len(outer), MAX_NESTING, "levels of brackets", line)
            elif kind == "curly" or (kind == "string" and token["prefix"]):
                pieces += [text[start : token.start()], _plain_string(token)]
                start = token.end()
    yield "".join(pieces) + text[start:], line, deepest + chained


def _plain_string(token: re.Match[str]) -> str:
    """An f-string holds code, which we have not measured, so it becomes a plain string that
    is marked as not whole."""
    if token["curly"]:
        return repr(token[0][1:-1])
    if not re.fullmatch(r"(?i)r?[ft]r?", token["prefix"]):
        return token[0]
    prefix, body = re.sub("[fFtT]", "", token["prefix"]), token["string"]
    if not re.search("[{}]", re.sub(r"\{\{|\}\}", "", body)):
        return prefix + body.replace("{{", "{").replace("}}", "}")
    return f'{prefix}{body} "{UNKNOWN}"'
