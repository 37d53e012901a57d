"""Reading the pieces of a container. Each is read in its own format, as a file would be.

The chunks of R are read as one script, and so are those of Python, since a later chunk may use an
earlier one. A script's output often repeats its graph or shows a by-product, so output and prose
are read only if nothing else holds a graph.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from consensus_dag.formats.reading.detect import container_of, detect
from consensus_dag.formats.reading.excerpts import NoGraphError, add_excerpt, read_excerpt
from consensus_dag.formats.reading.foreign import refuse_foreign
from consensus_dag.formats.reading.signs import BRACE, GAP
from consensus_dag.formats.reading.sketch import Document, ReadOptions
from consensus_dag.formats.registry import READABLE, reader, unwrapper
from consensus_dag.model.dag import Arc
from consensus_dag.model.errors import InputError
from consensus_dag.model.limits import MAX_DAGS, require_at_most
from consensus_dag.model.prose import quoted

MOST_PIECES = 3 * MAX_DAGS  # for each graph: some prose, its code and the code's output
MOST_FAULTS = 20  # before any graph; a text with more holds none

SCRIPTS = ("r", "python")
_TABLES = ("edges", "matrix")
_LANGUAGES = {"py": "python", "python3": "python", "ipython3": "python", "graphviz": "dot"}
_PLAIN = ("", "text", "txt", "plain", "plaintext", "none", "console", "output", "pycon", "xml")
_FILE_TYPES = {*READABLE, *(end[1:] for entry in READABLE.values() for end in entry.extensions)}
_ARROW = re.compile(r"""[\w"'}\]][ \t]*+(?:<?-{1,2}>|<-{1,2}|[\u2190\u2192\u2194]| -- )""")
_BLOCK = re.compile(rf"{GAP}(?:strict\s++)?(?:p?dag|digraph){BRACE}", re.IGNORECASE)
# A line that starts a block, or is nothing but a chain of arrows.
_TYPED = re.compile(
    rf"(?im)^[ \t]*+(?:(?:p?dag|digraph){BRACE}"
    r"|[\w.]++(?:[ \t]*+(?:<?->|<-)[ \t]*+[\w.]++)++[ \t;]*+$)"
)
_EDGE_HEADER = re.compile(r"(?i)\b(?:from|source|parents?|cause|v\s++w)\b|\[1,\]")


class Piece(NamedTuple):
    """`lines` has the file's line for each line of the `text`. `language` is as the file names it.

    `kind` is `block`, or else `output` or `prose`.
    """

    text: str
    lines: Sequence[int]
    language: str = ""
    kind: str = "block"

    def file_line(self, line: int) -> int:
        return self.lines[min(line, len(self.lines)) - 1]


def read_container(name: str, text: str, format: str | None, options: ReadOptions) -> Document:
    """`format`, if given, is that of each piece that is not a script."""
    found = _Found(options)
    pieces = [piece for piece in _unwrapped(unwrapper(name)(text)) if piece.text.strip()]
    scripts: dict[str, list[Piece]] = {language: [] for language in SCRIPTS}
    later = []
    for piece in pieces:
        language = _LANGUAGES.get(piece.language, piece.language)
        if piece.kind != "block":
            if not (piece.kind == "prose" and found.take_typed(piece)):
                later.append(piece)
            continue
        is_script = language in SCRIPTS and not _BLOCK.match(piece.text)
        own = language if is_script else format or _format_of(piece, language)
        if own in SCRIPTS:
            scripts[own].append(piece)
        elif not own:
            found.skip(piece)
        elif own in _TABLES and language in _PLAIN and not format:
            later.append(piece)
        else:
            found.read(piece, own, is_guess=own in ("text", "arrows") and language in _PLAIN)
    for language, chunks in scripts.items():
        if chunks:
            lines = [line for chunk in chunks for line in chunk.lines]
            found.read(Piece("\n".join(chunk.text for chunk in chunks), lines), language)
    has_script = any(scripts.values())
    has_graph = bool(found.document.sketches)
    for piece in later:
        own = format or _format_of(piece, "")
        # Scripts print their data and messages too, and those may look like edges.
        is_data = own in ("edges", "sif") and not _EDGE_HEADER.search(piece.text[:200])
        if own and not (is_data and has_script):
            found.read_or_mention(piece, own, only_mention=has_graph, is_printed=has_script)
    return found.finish()


def _unwrapped(pieces: Iterable[Piece], depth: int = 0) -> Iterator[Piece]:
    """A notebook's cell may hold Markdown, and a block of Markdown a copy of the console."""
    for count, piece in enumerate(pieces, 1):
        require_at_most(count, MOST_PIECES, "blocks and cells", piece.lines[0])
        inner = container_of(piece.text) if depth < 2 else None
        if inner == "printout" or (inner == "markdown" and piece.kind == "prose"):
            for part in _unwrapped(unwrapper(inner)(piece.text), depth + 1):
                is_own = inner == "markdown" or part.kind == "output"
                language, kind = (part if is_own else piece)[2:]
                yield Piece(part.text, [piece.file_line(n) for n in part.lines], language, kind)
        else:
            yield piece


def _format_of(piece: Piece, language: str) -> str:
    """The piece's format, or "" if it shows no sign of a graph."""
    if language not in (*_PLAIN, *SCRIPTS) and language not in _FILE_TYPES:
        return ""
    name = detect(piece.text, f"block.{language}" if language in _FILE_TYPES else None)
    if not READABLE[name].reader or (piece.kind == "prose" and name not in ("arrows", *_TABLES)):
        return ""
    if name == "text" and language == "mermaid":  # another kind of diagram
        return ""
    if name == "text" and language in READABLE and language not in SCRIPTS:
        name = language
    is_dsl = _ARROW.search(piece.text) or re.search(r"(?im)^[ \t]*+(?:p?dag\b|states:)", piece.text)
    return name if name != "text" or is_dsl else ""


class _Found:
    def __init__(self, options: ReadOptions) -> None:
        self.options = options
        self.document = Document()
        self.faults: list[InputError] = []  # of pieces that we only took for graphs
        self.no_graph: NoGraphError | None = None
        self._formats: dict[frozenset[Arc], str] = {}  # of each graph that was read, by its arcs

    def skip(self, piece: Piece) -> None:
        if _ARROW.search(piece.text):
            cause = f"This block of {quoted(piece.language)} has arrows, but is no graph that can"
            self.faults.append(InputError(f"{cause} be read.", line=piece.lines[0]))

    def read(self, piece: Piece, format: str, is_guess: bool = False) -> None:
        if excerpt := self._excerpt(piece, format, is_guess):
            self._add(excerpt, format)

    def _add(self, excerpt: Document, format: str) -> None:
        add_excerpt(self.document, excerpt)
        self._formats |= {frozenset(sketch.arcs): format for sketch in excerpt.sketches}

    def _is_known(self, excerpt: Document, unless_in: str) -> bool:
        formats = (self._formats.get(frozenset(sketch.arcs)) for sketch in excerpt.sketches)
        return all(format not in (None, unless_in) for format in formats)

    def read_or_mention(
        self, piece: Piece, format: str, only_mention: bool, is_printed: bool
    ) -> None:
        faults = len(self.faults)
        excerpt = self._excerpt(piece, format, is_guess=True)
        if only_mention:
            del self.faults[faults:]
        if not excerpt or not any(sketch.edge_count for sketch in excerpt.sketches):
            return
        # Two learners may well print the same graph, but then in the same form.
        if self._is_known(excerpt, unless_in="" if only_mention else format):
            return
        if only_mention:
            self.mention(piece.kind, piece.lines[0])
        else:
            self._add(excerpt, format)
            if is_printed:
                cause = "The script is not run, so the graph is read from its printed output."
                self.document.notice("printed", f"{cause} Check that it is whole.", piece.lines[0])

    def take_typed(self, prose: Piece) -> bool:
        """Read or mention the DSL that someone typed before they pasted a fenced block below it."""
        if _BLOCK.match(prose.text):
            self.read(prose, "text", is_guess=True)
            return True
        if (typed := _TYPED.search(prose.text)) and not _format_of(prose, ""):
            self.mention("text", prose.file_line(prose.text.count("\n", 0, typed.start()) + 1))
        return False

    def mention(self, kind: str, line: int) -> None:
        cause = f"The {kind} here seems to hold another graph, which is skipped."
        cure = "To use it, give it as an input of its own."
        self.document.notice("skipped-output", f"{cause} {cure}", line)

    def _excerpt(self, piece: Piece, format: str, is_guess: bool) -> Document | None:
        def read() -> Document:
            if format == "text":
                refuse_foreign(piece.text)
            return reader(format)(piece.text, self.options)

        try:
            return read_excerpt(read, piece.file_line)
        except NoGraphError as error:
            self.no_graph = self.no_graph or error
        except InputError as error:
            if not is_guess:
                raise
            self.faults.append(error)
            if len(self.faults) > MOST_FAULTS and not self.document.sketches:
                raise self.faults[0] from None
        return None

    def finish(self) -> Document:
        document, no_graph = self.document, self.no_graph
        if not document.sketches and not document.settings:
            if no_graph and self.faults:
                fault = self.faults[0]
                no_graph.cause += f" Line {fault.line} cannot be read either: {fault.cause}"
            if error := no_graph or next(iter(self.faults), None):
                raise error
        for fault in self.faults:
            document.notice("skipped-block", f"A block is skipped. {fault.cause}", fault.line)
        document.sketches.sort(key=lambda sketch: sketch.line or 0)
        return document
