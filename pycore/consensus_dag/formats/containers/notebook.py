"""Jupyter notebooks: their cells of code and of Markdown, and the text that the code printed."""

import json
import re
from collections.abc import Iterator

from consensus_dag.formats.containers.pieces import Piece
from consensus_dag.formats.json_files.panel_json import fields_of, load
from consensus_dag.model.errors import InputError

_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"')
_CELL_MAGIC = re.compile(r"\s*+%%(\w++)[^\n]*+")
_WRAPPING_MAGICS = ("time", "timeit", "capture")  # which run the cell's Python as it is


def unwrap(text: str) -> Iterator[Piece]:
    notebook = fields_of(load(text))
    if not isinstance(cells := notebook.get("cells"), list):
        raise InputError('This notebook has no list of "cells". Save it again with Jupyter.')
    metadata = fields_of(notebook.get("metadata"))
    kernel, info = fields_of(metadata.get("kernelspec")), fields_of(metadata.get("language_info"))
    language = str(kernel.get("language") or info.get("name") or "").lower()
    finder = _LineFinder(text)
    for cell in map(fields_of, cells):
        for key, value in cell.items():  # in the order of the file, which the finder needs
            if key == "outputs" and isinstance(value, list):
                for output in map(fields_of, value):
                    shown = output.get("text") or fields_of(output.get("data")).get("text/plain")
                    yield finder.piece(shown)._replace(kind="output")
            elif key == "source" and cell.get("cell_type") == "code":
                yield _code(finder.piece(value), language)
            elif key == "source":
                yield finder.piece(value)._replace(kind="prose")


def _code(piece: Piece, language: str) -> Piece:
    """A first line such as `%%R` gives the cell another language."""
    if not (magic := _CELL_MAGIC.match(piece.text)):
        return piece._replace(language=language)
    text = "\n" * magic[0].count("\n") + piece.text[magic.end() :]
    return Piece(text, piece.lines, "python" if magic[1] in _WRAPPING_MAGICS else magic[1].lower())


class _LineFinder:
    """Finds the file's line for each string of a notebook, if asked in the order of the file."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._strings = _STRING.finditer(text)
        self._line, self._offset = 1, 0

    def piece(self, value: object) -> Piece:
        """Jupyter stores a text as one string, or as a list of its lines."""
        parts = [p for p in (value if isinstance(value, list) else [value]) if isinstance(p, str)]
        lines: list[int] = []
        starts_line = True
        for part in parts:
            lines += [self._line_of(part)] * (starts_line + part[:-1].count("\n"))
            starts_line = part.endswith("\n")
        text = "".join(parts).replace("\r\n", "\n").removesuffix("\n")
        return Piece(text, lines or [self._line])

    def _line_of(self, part: str) -> int:
        for string in self._strings:
            if len(string[0]) > len(part) and json.loads(string[0]) == part:
                self._line += self._text.count("\n", self._offset, string.start())
                self._offset = string.start()
                break
        return self._line
