"""Blocks such as `dag { }` and `digraph { }`: bare, below a title, or as strings in a script."""

import re

from consensus_dag.formats.dsl import parser
from consensus_dag.formats.dsl.headers import Headers
from consensus_dag.formats.dsl.settings import SETTING_START
from consensus_dag.formats.dsl.tokens import GAP
from consensus_dag.formats.reading.detect import detect
from consensus_dag.formats.reading.sketch import Document, ReadOptions
from consensus_dag.formats.registry import reader
from consensus_dag.formats.scripts.strings import BLOCK_KIND
from consensus_dag.model.prose import quoted

_HEADER = rf"""(?i:{BLOCK_KIND}(?![ \t]*+(?:=|<-))[^{{\n]{{0,200}}+\s*+\{{)"""
_SCRIPT = rf"""\b(?:dagitty|dagify|dag|grViz)\s*+\(|["'\u2018\u201c](?:\s|\\n)*+{_HEADER}"""


def read_blocks(text: str, options: ReadOptions, headers: Headers) -> Document:
    if re.match(GAP + _HEADER, text):
        return parser.read(text, options, headers)
    if re.search(_SCRIPT, text):
        return read_script(text, options)
    header = re.search(rf"(?m)^[ \t]*+{_HEADER}", text)
    title = text[: header.start()] if header else ""
    if not title or re.search(rf"->|<-|--|[{{}}\u2190-\u2194]|(?i:{SETTING_START})", title):
        return parser.read(text, options, headers)
    document = parser.read("\n" * title.count("\n") + text[len(title) :], options, headers)
    document.notice("title", f"{quoted(title.strip())} is taken for a title, and skipped.", 1)
    return document


def read_script(text: str, options: ReadOptions) -> Document:
    """A script, in which a format's text stands in strings or calls."""
    return reader("python" if detect(text) == "python" else "r")(text, options)
