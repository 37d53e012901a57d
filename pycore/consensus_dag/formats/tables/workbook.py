"""Excel workbooks: each sheet is read as an edge table or a matrix, just as its CSV would be."""

import re
from functools import partial

from consensus_dag.formats.reading.sketch import Document, ReadOptions
from consensus_dag.formats.registry import reader
from consensus_dag.formats.tables.cells import SAMPLE_ROWS
from consensus_dag.formats.tables.signs import SURE_RULES, Sample, table_format
from consensus_dag.formats.tables.xlsx import sheets_in
from consensus_dag.model.errors import InputError
from consensus_dag.model.notices import merged
from consensus_dag.model.prose import quoted

_UNNAMED = re.compile(r"(?i)(?:sheet|tabelle|feuille?|hoja|foglio|planilha|blad) ?\d*")


def read(content: bytes, options: ReadOptions) -> Document:
    """A workbook often has notes, data or a list of variables beside its graphs. So if some sheets
    are surely graphs, another counts only if it can be read, and joins two of their variables."""
    document = Document()
    sheets = sheets_in(content, document, partial(_check_top, options))
    sure = [title for title, text in sheets.items() if _is_surely_a_graph(text)]
    sure = sure or [t for t, text in sheets.items() if table_format(text, False, True) == "edges"]
    parts = {title: _read_sheet(title, sheets[title], options) for title in sure or sheets}
    known = {node for part in parts.values() for sketch in part.sketches for node in sketch.nodes}
    for title in [title for title in sheets if title not in parts]:
        try:
            part = _read_sheet(title, sheets[title], options)
        except InputError as error:
            document.notice("skipped-sheet", f"{error.cause} That sheet is skipped.")
            continue
        pairs = (pair for s in part.sketches for e in s.edges_by_mark().values() for pair in e)
        if any(map(known.issuperset, pairs)):
            parts[title] = part
        else:
            cure = 'If it is a graph, give it a header with "from" and "to".'
            document.notice("skipped-sheet", f"The sheet {quoted(title)} is skipped. {cure}")

    for title in filter(parts.__contains__, sheets):
        for sketch in parts[title].sketches:
            prefix = (
                title if len(parts) > 1 or not (sketch.name or _UNNAMED.fullmatch(title)) else ""
            )
            sketch.name = f"{prefix} {sketch.name}".strip()
            document.new_sketch()  # for its checks of the limits
            document.sketches[-1] = sketch
        document.applied |= parts[title].applied
        document.settings += parts[title].settings
    notices = (n.at(quoted(title), n.line) for title in parts for n in parts[title].notices)
    for notice in merged(notices):
        message = f"In {notice.source}: {notice.message}"
        document.notice(notice.kind, message, notice.line, **notice.data)
    return document


def _check_top(options: ReadOptions, title: str, text: str, is_alone: bool) -> None:
    """Refuse a large sheet by its first rows, if it must be a graph and they have a fault."""
    lines = text.split("\n")
    filled = [line for line in lines if line]
    # The top of a matrix is no square. But nor is it much higher than wide.
    is_high = bool(filled) and len(filled) > filled[0].count("\t") + SAMPLE_ROWS
    if is_high and (is_alone or _is_surely_a_graph(text)):
        _read_sheet(title, text, options, f"the first {len(lines):,} rows of the sheet")


def _is_surely_a_graph(text: str) -> bool:
    sample = Sample(text, hinted=True, in_file=True)
    return any(rule(sample) for rule, _ in SURE_RULES)


def _read_sheet(title: str, text: str, options: ReadOptions, part: str = "the sheet") -> Document:
    try:
        return reader(table_format(text, hinted=True, in_file=True) or "text")(text, options)
    except InputError as error:
        row = f", row {error.line}" if error.line else ""
        raise InputError(f"In {part} {quoted(title)}{row}: {error.cause}") from None
