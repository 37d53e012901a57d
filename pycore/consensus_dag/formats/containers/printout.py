"""Code with its output: a copy of the console, or output behind knitr's `##` or reprex's `#>`."""

import re
from collections.abc import Iterator
from itertools import groupby

from consensus_dag.formats.containers.pieces import Piece
from consensus_dag.formats.reading.signs import ONLY_COMMENTS
from consensus_dag.model.limits import require_at_most

MOST_LINES = 200_000  # R stops printing well before that

_PROMPT = re.compile(r"[ \t]*+(>>>|>)(?: |$)")
# igraph starts its own lines with a plus too: "+ 3/3 edges".
_CONTINUED = re.compile(r"[ \t]*+(?:\+(?! \d++/\d)|\.\.\.)(?: |$)")
_MARGIN = re.compile(r"[ \t]*+(?:##++|#>) ?")
_ANY_MARGIN = re.compile(r"[ \t]*+#++>? ?")


def unwrap(text: str) -> Iterator[Piece]:
    require_at_most(text.count("\n"), MOST_LINES, "lines of code and output")
    lines, prompt = text.split("\n"), _PROMPT.match(text.lstrip())
    has_one_hash = re.match(ONLY_COMMENTS, text) and not any(map(_MARGIN.match, lines))
    margin = _ANY_MARGIN if has_one_hash else _MARGIN
    marked = _console_lines(lines) if prompt else (_knitted_line(line, margin) for line in lines)
    code: list[tuple[int, str]] = []
    for is_output, run in groupby(enumerate(marked, 1), key=lambda each: each[1][0]):
        numbered = [(number, line) for number, (_, line) in run]
        if is_output:
            yield _piece(numbered, "", "output")
        else:
            code += numbered
    if code:
        yield _piece(code, ("r" if prompt[1] == ">" else "python") if prompt else "", "block")


def _piece(numbered: list[tuple[int, str]], language: str, kind: str) -> Piece:
    return Piece("\n".join(line for _, line in numbered), [n for n, _ in numbered], language, kind)


def _knitted_line(line: str, margin: re.Pattern[str]) -> tuple[bool, str]:
    """Whether the line is output, and its text. A blank line goes with the output around it."""
    mark = margin.match(line)
    return (True, line[mark.end() :]) if mark else (not line.strip(), line)


def _console_lines(lines: list[str]) -> Iterator[tuple[bool, str]]:
    """Code continues behind R's `+`; and without it, while a bracket or an operator is open."""
    depth, waits, was_code = 0, False, False
    for line in lines:
        prompt, continued = _PROMPT.match(line), _CONTINUED.match(line)
        was_code = bool(prompt or depth > 0 or waits or (continued and was_code))
        if not was_code:
            yield True, line
            continue
        code = line[mark.end() :] if (mark := prompt or continued) else line
        bare = code.partition("#")[0].rstrip()
        depth = (0 if prompt else depth) + sum(map(bare.count, "([{")) - sum(map(bare.count, ")]}"))
        waits = bare.endswith(("<-", "%", "|>", "+", "=", ","))
        yield False, code
