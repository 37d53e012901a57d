"""Markdown, Quarto and R Markdown: their fenced blocks, and the prose between them."""

import re
from collections.abc import Iterator

from consensus_dag.formats.containers.pieces import Piece

_FENCE = re.compile(r"^([ \t]*+)(`{3,}+|~{3,}+)([^`\n]*+)$", re.MULTILINE)


def unwrap(text: str) -> Iterator[Piece]:
    line, start = 1, 0
    opener: re.Match[str] | None = None
    for fence in _FENCE.finditer(text):
        if opener and (fence[3].strip() or not fence[2].startswith(opener[2])):
            continue  # only a fence of the same kind, and no shorter, ends a block
        yield _piece(text[start : max(start, fence.start() - 1)], line, opener)
        line += text.count("\n", start, fence.end()) + 1
        start, opener = fence.end() + 1, None if opener else fence
    yield _piece(text[start:], line, opener)


def _piece(text: str, line: int, opener: re.Match[str] | None) -> Piece:
    lines = range(line, line + text.count("\n") + 1)
    if not opener:
        return Piece(text, lines, kind="prose")
    if opener[1]:  # a block in a list is indented
        text = re.sub(rf"(?m)^[ \t]{{0,{len(opener[1])}}}", "", text)
    language = re.search(r"\w++|\Z", opener[3].lower())  # as in r, {r setup} and {.dot}
    return Piece(text, lines, language[0] if language else "")
