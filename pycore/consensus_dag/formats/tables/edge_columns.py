"""What the columns of an edge table say beside the two ends of each arc.

A column is understood by its heading and its first cells. Each function in `_KINDS` finds the
columns of one kind, and returns how they decide a row's mark. The columns left over are ignored.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from consensus_dag.formats.reading.sketch import MARK_BY_HEADS, circle_error
from consensus_dag.formats.tables.cells import Row, column
from consensus_dag.formats.tables.edge_layout import Layout, counts_up, holds_marks
from consensus_dag.formats.tables.headings import GROUP_HEADING, end_columns, key
from consensus_dag.formats.tables.values import (
    CIRCLE,
    ENDPOINTS,
    NO_EDGE,
    answer,
    is_blank,
    is_mark,
    mark_of,
    number,
)
from consensus_dag.model.errors import InputError
from consensus_dag.model.prose import listed, quoted

_MARK_HEADINGS = (
    "dependency",
    "direction",
    "type",
    "edgetype",
    "edge",
    "arrow",
    "mark",
    "interaction",
)
WEIGHT_HEADINGS = ("weight", "value", "strength", "freq", "coefficient")
# The marks for yes and for no, by the heading of the column.
_QUESTIONS = {
    "directed": ("->", "--"),
    "undirected": ("--", "->"),
    "bidirected|bidirectional": ("<->", "->"),
    "reversed?": ("<-", "->"),
    "absent|noedge|forbidden|(?:remove|delete|exclude)d?|rejected": (NO_EDGE, "->"),
    "present|exists?|edge|arc|link|keep|included?|selected": ("->", NO_EDGE),
}
_NO_QUESTIONS = ("sign", "polarity", "lag", "key")  # their 0 and 1 are no answers


class Column(NamedTuple):
    """`word` is the `key` of its heading, and `cells` are its first that are not blank."""

    place: int
    title: str  # for messages
    word: str
    cells: list[str]


class Decider(NamedTuple):
    """`mark` takes a row's cells in the `columns`. It returns None if it cannot tell."""

    columns: list[Column]
    mark: Callable[..., str | None]
    notice: str = ""


class Columns(NamedTuple):
    groups: list[Column]  # say to which graph a row belongs
    deciders: list[Decider]
    ignored: list[Column]


def columns_of(layout: Layout, body: Sequence[Row]) -> Columns:
    others = [
        Column(c, quoted(heading) if heading else str(c + 1), key(heading), cells)
        for c, heading in enumerate(layout.header)
        if c not in (layout.tail, layout.head)
        for cells in [[cell for cell in column(body, c) if not is_blank(cell)]]
    ]
    groups = [c for c in others if GROUP_HEADING.fullmatch(c.word) and c.cells]
    others = [c for c in others if c not in groups and not _numbers_rows(c, layout)]
    deciders = []
    for kind in _KINDS:
        for decider in list(kind(others, layout)):
            deciders.append(decider)
            others = [c for c in others if c not in decider.columns]
    return Columns(groups, deciders, others)


def _numbers_rows(c: Column, layout: Layout) -> bool:
    if not c.cells or not all(cell.strip("#[],").isdecimal() for cell in c.cells):
        return False
    is_index = re.fullmatch(r"(?:edge|arc|row)?(?:id|no|nr|number|index)|row|unnamed0", c.word)
    if is_index or (c.word in ("", "x") and c.place < min(layout.tail, layout.head)):
        return True
    return len(c.cells) > 2 and counts_up(c.cells) and c.word not in WEIGHT_HEADINGS


def _strength_and_direction(others: list[Column], layout: Layout) -> Iterator[Decider]:
    """bnlearn's `boot.strength`: the share of graphs that join a pair, and the share of those in
    which the arc points this way."""

    def mark(*cells: str) -> str:
        strength, direction = map(_share, cells)
        if strength is not None and strength <= 0.5:
            return NO_EDGE
        if strength is None or direction is None:
            cell = quoted(cells[strength is not None])
            raise InputError(f"A strength or direction is a number from 0 to 1, but {cell} is not.")
        return "--" if direction == 0.5 else "->" if direction > 0.5 else "<-"

    shares = {c.word: c for c in others if [*map(_share, c.cells)].count(None) * 2 < len(c.cells)}
    if "strength" in shares and "direction" in shares:
        notice = "A pair is an edge if its strength is over one half, in its likelier direction."
        yield Decider([shares["strength"], shares["direction"]], mark, notice)


def _share(cell: str) -> float | None:
    found = number(cell)
    return found if found is not None and 0 <= found <= 1 else None


def _endpoints(others: list[Column], layout: Layout) -> Iterator[Decider]:
    """Two columns with the mark at each end, such as Tetrad's `TAIL` and `ARROW`."""

    def word(cell: str) -> str:
        return cell.lower().removeprefix("endpoint.")

    def mark(*cells: str) -> str:
        if unknown := [cell for cell in cells if word(cell) not in ENDPOINTS]:
            raise InputError(f"{quoted(unknown[0])} is no endpoint. Write tail or arrow.")
        at_tail, at_head = (ENDPOINTS[word(cell)] for cell in cells)
        if at_tail is None or at_head is None:
            raise circle_error(" ".join(cells), None)
        return MARK_BY_HEADS[at_tail, at_head]

    pair = [c for c in others if c.cells and all(word(cell) in ENDPOINTS for cell in c.cells)]
    if len(pair) == 2 and any(ENDPOINTS[word(cell)] != 0 for c in pair for cell in c.cells):
        # Headings such as "to_mark" tell which is which. Others are in the order of the names.
        sides = end_columns([re.sub("endpoint|mark|type|arrow|end", "var", c.word) for c in pair])
        is_swapped = sides.tail > sides.head if sides else layout.tail > layout.head
        yield Decider(pair[::-1] if is_swapped else pair, mark)


def _arrows(others: list[Column], layout: Layout) -> Iterator[Decider]:
    """A column of `->`, `<->`, `undirected` and the like."""

    def is_arrows(c: Column) -> bool:
        between = min(layout.tail, layout.head) < c.place < max(layout.tail, layout.head)
        expected = between or c.word in _MARK_HEADINGS
        marks = list(filter(is_mark, c.cells))
        if holds_marks(marks) and (expected or len(marks) * 2 > len(c.cells)):
            return True
        only_dashes = bool(marks) and marks == c.cells
        return c.word == "dependency" or (only_dashes and between and not c.word)

    def mark(cell: str, *more: str) -> str:
        if any(mark_of(other) != mark_of(cell) for other in more):
            cause = f"The columns {listed(c.title for c in found)} give different edges."
            cure = (
                'If each is a graph, give each edge a row, and name its graph in a column "graph".'
            )
            raise InputError(f"{cause} {cure}")
        if CIRCLE.fullmatch(cell):
            raise circle_error(cell, None)
        if (said := "->" if is_blank(cell) else mark_of(cell)) is None:
            raise InputError(f"{quoted(cell)} is no kind of edge. Write ->, <-, <-> or --.")
        # In `child,<-,parent` the arrow points as it looks, and says what the header says.
        mirrored = layout.head < found[0].place < layout.tail and found[0].word != "dependency"
        return "->" if mirrored and said == "<-" else said

    found = list(filter(is_arrows, others))
    if found := [c for c in found if c.word in _MARK_HEADINGS][:1] or found:
        yield Decider(found, mark)


def _answers(others: list[Column], layout: Layout) -> Iterator[Decider]:
    """Columns of yes and no. Under an unknown heading, the question is whether the row is an arc,
    provided that there is just one such column and that it has both answers."""
    known, unknown = [], []
    for c in filter(_holds_answers, others):
        asked = (m for q, m in _QUESTIONS.items() if re.fullmatch(f"(?:is|has)?(?:{q})", c.word))
        if marks := next(asked, None):
            known.append(_question(c, *marks))
        elif {True, False} <= set(map(answer, c.cells)) and c.word not in _NO_QUESTIONS:
            unknown.append(_question(c, "->", NO_EDGE))
    yield from known
    if len(unknown) == 1 and not any(decider.notice for decider in known):
        yield from unknown


def _holds_answers(c: Column) -> bool:
    """A few other words may stand among the answers, but no other numbers."""
    others = [cell for cell in c.cells if answer(cell) is None]
    return len(others) * 2 < len(c.cells) and all(number(cell) is None for cell in others)


def _question(c: Column, if_yes: str, if_no: str) -> Decider:
    def mark(cell: str) -> str | None:
        said = False if is_blank(cell) else answer(cell)
        return None if said is None else if_yes if said else if_no

    no_arc = "say yes" if if_yes == NO_EDGE else "say no, or nothing,"
    notice = f"Rows that {no_arc} in the column {c.title} are not arcs."
    return Decider([c], mark, notice if NO_EDGE in (if_yes, if_no) else "")


_KINDS = (_strength_and_direction, _endpoints, _arrows, _answers)
