"""Arrows in a list: the items of a list in Markdown, or a vector of edges as R prints it.

Unlike the DSL, an item needs no quotes around a name with spaces.
"""

import re
from collections.abc import Iterator
from itertools import pairwise

from consensus_dag.formats.dsl.tokens import ARROWS
from consensus_dag.formats.reading.excerpts import filled_lines, with_plain_spaces
from consensus_dag.formats.reading.signs import BULLET
from consensus_dag.formats.reading.sketch import Document, ReadOptions, Sketch, circle_error
from consensus_dag.model.errors import InputError
from consensus_dag.model.prose import quoted

MOST_WORDS = 6  # in a name; a longer one is more likely a sentence
MOST_SKIPPED = 1_000  # lines; a text with more is no list of arrows

_MARKS = ARROWS | {"\u27f6": "->", "\u21d2": "->", "=>": "->", "~": "->"}
_ARROW = "|".join(arrow for arrow in _MARKS if arrow != "~")
_QUOTED = r""""[^"]*+"|(?<!\w)'[^']*+'(?!\w)|\u201c[^\u201d]*+\u201d"""
_VECTOR = re.compile(r"[ \t]*+(?:[\w.]++[ \t]*+(?:<-|=)[ \t]*+)?(?:\[\d++\]|\[|c\()?[ \t]*+[\"']")
_REMARK = re.compile(r":\s|\s[-\u2013\u2014#]\s|\s[(\[]")


def read(text: str, options: ReadOptions) -> Document:
    document = Document()
    sketch = document.new_sketch()
    for item, line in _items(text, document):
        _add_chain(item, line, sketch, document)
    return document


def _items(text: str, document: Document) -> Iterator[tuple[str, int]]:
    skipped = 0
    for number, line in filled_lines(with_plain_spaces(text)):
        bullet, index = re.match(BULLET, line), re.match(r"\s*+\[\d++\]", line)
        if line.startswith("+ ... omitted"):
            cause = "igraph has left out some edges. Print them with print(g, full = TRUE)."
            raise InputError(cause, line=number)
        if bullet and re.search(_ARROW, line):
            plain = re.sub(r"\*\*|`|(?<!\w)[*_](?=\w)|(?<=\w)[*_](?!\w)", "", line[bullet.end() :])
            yield from ((item, number) for item in plain.rstrip(" .,;").split(";"))
        elif re.fullmatch(rf"\s*+\w++(?:\s*+(?:{_ARROW})\s*+\w++)++\s*+", line):
            yield line, number  # an item that lacks its bullet
        elif strings := _strings(line):
            yield from ((string[1:-1], number) for string in strings)
        elif index:  # igraph pads its names, and puts no quotes around an edge
            edges = re.sub(r"\s*+(->|--)\s*+", r"\1", line[index.end() :])
            yield from ((edge, number) for edge in re.split(r"\s++", edges.strip()))
        else:
            if (skipped := skipped + 1) > MOST_SKIPPED:
                raise InputError("Most lines of this text are no arrows in a list.", line=number)
            is_header = re.match(r"IGRAPH |\+ (?:attr:|edges? |\d++/\d++ edge)|[-=\s]++$", line)
            if (bullet or re.search(_ARROW, line)) and not is_header:
                cause = f"{quoted(line.strip())} is skipped: it is no list item with an arrow."
                document.notice("skipped-line", cause, number)


def _strings(line: str) -> list[str]:
    """Those of a line of a vector, which has no arrow outside its quotes."""
    start = _VECTOR.match(line)
    rest = line[start.end() - 1 :] if start else ""
    return [] if re.search(_ARROW, re.sub(_QUOTED, "", rest)) else re.findall(_QUOTED, rest)


def _add_chain(item: str, line: int, sketch: Sketch, document: Document) -> None:
    if circle := re.search(r"\s(?:o-++[o>]?|<?-++o)\s", item):
        raise circle_error(circle[0].strip(), line)
    if not re.search(_ARROW, item) and item.count("~") == 1:
        cause = 'As in the edge names of R\'s package graph, "a~b" is read as a -> b.'
        document.notice("tilde", cause, line)
    parts = re.split(f"({_ARROW if re.search(_ARROW, item) else '~'})", item)
    terms, arrows = [part.strip() for part in parts[::2]], parts[1::2]
    if not arrows or not all(terms):
        raise InputError(f"{quoted(item.strip())} needs an arrow between two names.", line=line)
    if (remark := _REMARK.search(terms[-1])) and not _is_one_name(terms[-1], sketch):
        cause = f"{quoted(terms[-1][remark.start() :].strip())} is skipped as a remark."
        document.notice("remark", f"{cause} If it is part of the name, use quotes.", line)
        terms[-1] = terms[-1][: remark.start()].strip()
    groups = [_names(term, line, sketch, document) for term in terms]
    if any(len(group) > 1 for group in groups[1:-1]):
        cause = f"It is unclear what the commas in {quoted(item.strip())} join."
        raise InputError(f"{cause} Give each arrow an item of its own.", line=line)
    for (left, right), arrow in zip(pairwise(groups), arrows, strict=True):
        sketch.join_groups(left, _MARKS[arrow], right, line)


def _is_one_name(term: str, sketch: Sketch) -> bool:
    return term in sketch.nodes or bool(re.fullmatch(_QUOTED, term))


def _names(term: str, line: int, sketch: Sketch, document: Document) -> list[str]:
    """One name, or several with commas between them or braces around them."""
    if re.fullmatch(_QUOTED, term):
        return [sketch.add_node(term[1:-1], line)]
    is_group = term[:1] + term[-1:] == "{}"
    inside = term[1:-1] if is_group else term
    names = inside.split() if is_group and "," not in term else map(str.strip, inside.split(","))
    kept = [sketch.add_node(name.strip("\"'") if is_group else name, line) for name in names]
    for name in kept:
        if len(name.split()) > MOST_WORDS or re.search(r":\s|\sand\s", name):
            document.notice("long-name", f"{quoted(name)} is read as one variable.", line)
    return kept
