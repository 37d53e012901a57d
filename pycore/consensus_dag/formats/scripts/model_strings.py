"""The grammar of bnlearn's model strings: `[A][B|A][C|A:B]`, a node and its parents a bracket."""

import re
from collections.abc import Iterable, Iterator

from consensus_dag.formats.reading.sketch import Document, Sketch, normal_name
from consensus_dag.model.errors import InputError
from consensus_dag.model.limits import MAX_VARIABLES, require_at_most
from consensus_dag.model.prose import quoted

Piece = tuple[str, int]  # whole brackets, and the line on which they start
Family = tuple[list[str], int]

_LINE = re.compile(r"(?:\[[^\[\]]*+\]|[^\n])++")
_BRACKET = re.compile(r"\s*+(?:\[([^\[\]]*+)\]|([^\s\[]++|\[))")


def lines_of(text: str, line: int = 1) -> Iterator[Piece]:
    """Each line, together with the next if it is broken inside a bracket."""
    counted_to = 0
    for match in _LINE.finditer(text):
        line += text.count("\n", counted_to, counted_to := match.start())
        yield match[0].strip(), line


def read_models(pieces: Iterable[Piece], document: Document, name: str = "") -> None:
    """Pieces go on one DAG, until one gives some node a second bracket: that starts the next."""
    model: dict[str, Family] = {}
    for text, line in pieces:
        families = _families(text, line)
        if not model.keys().isdisjoint(families):
            _fill(document.new_sketch(name, next(iter(model.values()))[1]), model)
            model = {}
        model |= families
        require_at_most(len(model), MAX_VARIABLES, "variables", line)
    if model:
        _fill(document.new_sketch(name, next(iter(model.values()))[1]), model)


def _families(text: str, line: int) -> dict[str, Family]:
    families: dict[str, Family] = {}
    for inside, at in _brackets(text, line):
        if inside in ("partially directed graph", "undirected graph"):
            cause = f"bnlearn has no model string for this {inside}."
            raise InputError(f"{cause} Save it with write.dot(file, x) instead.", line=at)
        child, bar, parents = re.sub(r"\n[ \t]*", "", inside).partition("|")
        names = [name.strip() for name in (child, *(parents.split(":") if bar else ()))]
        if "|" in parents or ":" in child or not all(names):
            cause = f"{quoted(f'[{inside}]')} is not of the form [node] or [node|parent:parent]."
            raise InputError(cause, line=at)
        node, *rest = (normal_name(name, at) for name in names)
        if node in families:
            cure = "Give each node one, and each DAG a line of its own."
            raise InputError(f"{quoted(node)} has two brackets. {cure}", line=at)
        families[node] = rest, at
        require_at_most(len(families), MAX_VARIABLES, "variables", at)
    return families


def _brackets(text: str, line: int) -> Iterator[tuple[str, int]]:
    counted_to = 0
    for match in _BRACKET.finditer(text.rstrip()):
        start = match.start(match.lastindex or 0)
        line += text.count("\n", counted_to, start)
        counted_to = start
        if match[2] == "[":
            raise InputError('This "[" is not closed. Add the "]".', line=line)
        if match[2]:
            cause = f"{quoted(match[2])} stands outside the brackets of the model string."
            raise InputError(f"{cause} Write it as [A][B|A].", line=line)
        yield match[1], line


def _fill(sketch: Sketch, model: dict[str, Family]) -> None:
    for node, (_, line) in model.items():
        sketch.add_node(node, line)
    for node, (parents, line) in model.items():
        for parent in parents:
            if parent not in model:
                cause = f"{quoted(parent)}, a parent of {quoted(node)}, has no bracket of its own."
                cure = 'Add one, check its spelling, or part the parents with ":".'
                raise InputError(f"{cause} {cure}", line=line)
            sketch.add_edge(parent, "->", node, line)
