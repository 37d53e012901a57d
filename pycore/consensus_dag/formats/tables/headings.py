"""The words that head the columns of an edge table."""

import re
from collections.abc import Sequence
from typing import NamedTuple

# A row of these is a header, even if variables have the same names.
_SURE = (("from", "to"), ("source", "target"), ("parent", "child"), ("variable1", "variable2"))
_TAILS = """from source src parent parents pa tail cause causes origin start begin predecessor pred
    regulator tf upstream sender predictor independent exposure input von quelle ursache de origen
    origem fuente padre causa"""
_HEADS = """to target tgt trg dst dest destination sink child children ch head effect effects end
    successor succ downstream receiver response dependent outcome output consequence nach ziel
    wirkung vers cible enfant destino hijo efecto effet"""
_SIDES = {**dict.fromkeys(_TAILS.split(), 0), **dict.fromkeys(_HEADS.split(), 1)}
_FILLER = r"(?:node|variable|var|vertex|name|label|id|gene|factor|concept|arcs?|edges?)*+"
_WORD = re.compile(rf"{_FILLER}({'|'.join(sorted(_SIDES, key=len, reverse=True))}){_FILLER}")
_NUMBERED = re.compile(r"(node|variable|var|vertex|gene|column|col|name|id|v)([12ab])")
_MOST_COLUMNS = 200
# A column that says to which graph each row belongs.
GROUP_HEADING = re.compile(
    r"(?:graph|dag|network|model|expert|rater|annotator|coder|reviewer|judge|panell?ist|person"
    r"|participant|respondent|student|team|group|algorithm|algo|method|learner|run|seed|fold"
    r"|replicate|repetition|iteration)s?(?:id|name|no|nr|number)?"
)


class Ends(NamedTuple):
    """The columns of an arc's tail and head. `sure` if the words can only be a header."""

    tail: int
    head: int
    sure: bool


def key(cell: str) -> str:
    """A heading without its case, spaces and punctuation."""
    return re.sub(r"[\W_]+", "", cell[:60].lower())


def end_columns(cells: Sequence[str]) -> Ends | None:
    """
    >>> end_columns(["weight", "Child node", "Parent node"])
    Ends(tail=2, head=1, sure=False)
    """
    if any(re.fullmatch(r"-?\d++[.,]\d++", cell) for cell in cells[:_MOST_COLUMNS]):
        return None  # a row with a weight is an arc, whatever its names
    keys = [key(cell) for cell in cells[:_MOST_COLUMNS]]
    for tail, head in _SURE:
        if tail in keys and head in keys:
            return Ends(keys.index(tail), keys.index(head), sure=True)
    if {"v", "w", "e"} <= set(keys):  # as dagitty lists edges
        return Ends(keys.index("v"), keys.index("w"), sure=False)
    columns: dict[str, int] = {}
    for column, word in enumerate(keys):
        if match := _WORD.fullmatch(word):
            columns.setdefault(match[1], column)
        elif match := _NUMBERED.fullmatch(word):
            columns.setdefault(match[1] + {"a": "1", "b": "2"}.get(match[2], match[2]), column)
    tails = [word for word in _SIDES if word in columns and _SIDES[word] == 0]
    heads = [word for word in _SIDES if word in columns and _SIDES[word] == 1]
    pairs = [
        *_SURE,
        *zip(tails[:1], heads[:1], strict=False),
        *((word, word[:-1] + "2") for word in columns if word.endswith("1")),
    ]
    for tail, head in pairs:
        if tail in columns and head in columns:
            return Ends(columns[tail], columns[head], sure=False)
    # Beside "node", one word is enough: node,parents, or name,to as ggdag has it.
    node = next((keys.index(word) for word in ("node", "variable", "name") if word in keys), None)
    for word in ("parent", "parents", "child", "children", "to"):
        if node is not None and word in columns:
            ends = (node, columns[word]) if _SIDES[word] else (columns[word], node)
            return Ends(*ends, sure=False)
    return None
