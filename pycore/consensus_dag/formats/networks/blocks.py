"""Text as `header { body }` blocks, as BIF and Hugin have it. One match skips a whole table."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from consensus_dag.model.errors import InputError
from consensus_dag.model.prose import quoted


class Block(NamedTuple):
    """`header` matched the end of the text before the brace."""

    header: re.Match[str]
    body: str
    line: int


class Syntax(NamedTuple):
    """A format's patterns. `body` matches up to a block's closing brace."""

    comment: str
    string: str
    header: re.Pattern[str]
    body: re.Pattern[str]
    expected: str


_MOST_LINES = 200
# Free text may stand between blocks, but not the remains of one.
_REMAINS = re.compile(r"^[ \t]*+(?:probability|potential)[ \t]*+\(", re.IGNORECASE | re.MULTILINE)


def blocks(text: str, syntax: Syntax) -> Iterator[Block]:
    """The blocks in order. One whose header has a group `outer` holds blocks, and has no body."""
    gap = re.compile(rf"(?:{syntax.comment}|{syntax.string}|[^{{}}])*+")
    hidden = re.compile(rf"({syntax.string})|{syntax.comment}")
    start, line = 0, 1
    outer: Block | None = None
    while True:
        found = gap.match(text, start)
        assert found, "the pattern matches the empty text too"
        before = hidden.sub(lambda match: match[1] or " " + "\n" * match[0].count("\n"), found[0])
        brace = text[found.end() : found.end() + 1]
        header = _header(before, syntax) if brace == "{" else None
        if lost := _REMAINS.search(before, 0, header.start() if header else len(before)):
            line += before.count("\n", 0, lost.start())
            raise InputError('This table lacks its ")" or its "{". Add it.', line=line)
        header_line = line + before.count("\n", 0, header.start() if header else None)
        end = found.end() + 1
        if not brace:
            if outer:
                raise _unclosed(outer.line)
            return
        if brace == "}":
            if not outer:
                raise InputError('No "{" is open here. Remove the "}".', line=header_line)
            outer = None
        elif not header:
            words = quoted(before.strip().rpartition("\n")[2].strip() + " {")
            cause = f"{words} starts no known block. Expected {syntax.expected}."
            raise InputError(cause, line=header_line)
        elif header.groupdict().get("outer"):
            yield (outer := Block(header, "", header_line))
        else:
            body = syntax.body.match(text, end)
            if not body or not text.startswith("}", body.end()):
                raise _unclosed(header_line)
            yield Block(header, body[0], header_line)
            end = body.end() + 1
        line += text.count("\n", start, end)
        start = end


def _header(before: str, syntax: Syntax) -> re.Match[str] | None:
    """The last keyword that starts a line or a statement, if all after it fits."""
    starts = [match.end() for match in re.finditer(r"(?:\A|[\n;])\s*+", before)]
    headers = (syntax.header.fullmatch(before, start) for start in starts[:-_MOST_LINES:-1])
    return next(filter(None, headers), None)


def _unclosed(line: int) -> InputError:
    return InputError('This block is not closed. Add the "}", if the file is whole.', line=line)
