"""Edge tables: a row for each arc."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from itertools import chain, islice

from consensus_dag.formats.reading.sketch import Document, ReadOptions, Sketch
from consensus_dag.formats.tables.cells import (
    SAMPLE_ROWS,
    Row,
    delimiter_of,
    name_in,
    plain_table,
    require_whole,
    rows_of,
)
from consensus_dag.formats.tables.edge_columns import WEIGHT_HEADINGS, Columns, columns_of
from consensus_dag.formats.tables.edge_layout import Layout, arc_column, layout_of, with_arcs_split
from consensus_dag.formats.tables.headings import key
from consensus_dag.formats.tables.values import NO_EDGE, is_blank, number
from consensus_dag.model.errors import InputError
from consensus_dag.model.limits import MAX_ARCS, MAX_PANEL_ARCS, require_at_most
from consensus_dag.model.prose import counted, listed, quoted

_LAYOUT_ROWS = 500  # from which the header and the ends are told
_SAMPLE_CELLS = 100_000  # from which the other columns are told
# What a row may be noted for, and the notice that lists such rows.
_NOTES = {
    "comment": "A row that starts with # is skipped as a comment: {}. Quote it if it is a name.",
    "header": "The header is repeated, and skipped: {}. It starts no new graph.",
    "alone": "A row with one name declares a variable, and no arc: {}.",
    "NA": "{} is read as the name of a variable. For no arc, leave its cell empty.",
    "zero": "Every row is an arc, even one with a weight of 0: {}. Remove those that are not.",
    "answer": "{} is neither yes nor no, so its row is read as an arc.",
    "no-group": "A row that names no graph belongs to the graph of the row above: {}.",
    "footer": "The last row stands apart, but is read as an arc: {}. Remove it if it is a note.",
}


def read(text: str, options: ReadOptions) -> Document:
    require_whole(text)
    document = Document()
    rows = _rows(plain_table(text), document)
    sample = list(islice(rows, _LAYOUT_ROWS))
    layout = layout_of(sample, document)
    body = [*sample[layout.first :], *islice(rows, _SAMPLE_CELLS // len(layout.header))]
    data = [
        row for row in body if row.filled > 1 and not row.comment and row.cells != layout.header
    ]
    columns = columns_of(layout, data)
    _require_few_rows(text, columns)
    table = _Table(layout, columns, document)
    for row in chain(body, rows):
        try:
            table.add(row)
        except InputError as error:
            error.line = row.line
            raise
    if not document.sketches:
        raise InputError("The edge table has no rows. Add one for each arc, such as A,B.")
    table.notice_choices(sample[max(layout.first - 1, 0)].line)
    _notice_twins(document)
    for sketch in document.sketches:
        document.join_two_way_arcs(sketch)
    return document


def _rows(text: str, document: Document) -> Iterator[Row]:
    rows = rows_of(text, delimiter_of(text))
    top = list(islice(rows, SAMPLE_ROWS))
    data = [row for row in top if not row.comment]
    if not (place := arc_column(data)):
        return chain(top, rows)
    i, c = place
    document.notice("columns", f"Arcs are read from the column {quoted(data[i].cells[c])}.")
    return chain(data[:i], with_arcs_split(data[i], chain(data[i + 1 :], rows), c))


def _require_few_rows(text: str, columns: Columns) -> None:
    """Counted beforehand, since reading that many rows would take long."""
    is_one_graph = not (columns.groups or any(decider.notice for decider in columns.deciders))
    limit = MAX_ARCS if is_one_graph else MAX_PANEL_ARCS
    if text.count("\n") > limit:
        rows = sum(1 for _ in re.finditer(r"\w.*+", text))
        require_at_most(rows - 1, limit, "rows of arcs in this table")


class _Table:
    """Adds rows to the graphs of a document, and notes what to tell of them."""

    def __init__(self, layout: Layout, columns: Columns, document: Document) -> None:
        self.layout, self.columns, self.document = layout, columns, document
        tail, head = key(layout.header[layout.tail]), key(layout.header[layout.head])
        self.has_lists = tail in ("parents", "causes"), head in ("children", "effects")
        self.weights = [c.place for c in columns.ignored if c.word in WEIGHT_HEADINGS]
        self.empty = {c.place for c in columns.ignored}  # in all rows so far
        self.group = [""] * len(columns.groups)  # of the row above
        self.graphs: dict[str, Sketch] = {}
        self.names: set[str] = set()
        self.notes: dict[str, dict[str, int]] = defaultdict(dict)
        self.last_line = 0

    def add(self, row: Row) -> None:
        width = len(self.layout.header)
        cells = row.cells + [""] * (width - len(row.cells))
        tail, head = cells[self.layout.tail], cells[self.layout.head]
        is_new = self.last_line > 0 and tail not in self.names and head not in self.names
        if row.comment and not self._is_data(row):
            if tail and head:
                self._note("comment", cells[0], row)
        elif is_new and row.cells == self.layout.header:
            self._note("header", f"{tail}, {head}", row)
        elif any(cells[width:]):
            cause = f"This row has {counted(len(cells), 'cell')}, but the table has {width} columns"
            cure = "Put quotes around a name that holds a comma or a space, or head every column."
            raise InputError(f"{cause}. {cure}")
        elif len(row.cells) == 1 and re.search(r"[,;\t]|->|<-", cells[0]):
            raise InputError(f"{quoted(cells[0])} is one cell. Divide it as the other rows are.")
        else:
            self.notes.pop("footer", None)  # only the last row is suspect
            is_apart = row.line > self.last_line + 1 or tail.endswith(":")  # as in "Source: ..."
            if is_new and tail and head and is_apart:
                self._note("footer", f"{tail} -> {head}", row)
            self.last_line = row.line
            self.names.update((tail, head))
            if self.empty:
                self.empty -= {c for c, cell in enumerate(row.cells) if not is_blank(cell)}
            self._add_edges(cells, row)

    def _is_data(self, row: Row) -> bool:
        """Whether the `#` at the start of a row belongs to a known name, or to a row number."""
        if 0 in (self.layout.tail, self.layout.head):
            return row.cells[0] in self.names
        return bool(re.fullmatch(r"#\d+", row.cells[0]))

    def _add_edges(self, cells: list[str], row: Row) -> None:
        tail, head = cells[self.layout.tail], cells[self.layout.head]
        tails = _names(self._unless_missing(tail, head, cells, row), self.has_lists[0])
        heads = _names(self._unless_missing(head, tail, cells, row), self.has_lists[1])
        group = self._group(cells, row)
        if not (tails or heads):
            return
        if group not in self.graphs:
            self.graphs[group] = self.document.new_sketch(group, row.line if group else None)
        sketch = self.graphs[group]
        if tails and heads and (mark := self._mark(cells, row)) != NO_EDGE:
            sketch.join_groups(tails, mark, heads, row.line)
            if self.weights and number(cells[self.weights[0]]) == 0:
                self._note("zero", f"{tail} -> {head}", row)
            return
        for name in tails + heads:
            sketch.add_node(name, row.line)
            if not (tails and heads) and not any(self.has_lists):
                self._note("alone", name, row)

    def _unless_missing(self, cell: str, other: str, cells: list[str], row: Row) -> str:
        """R quotes every name, but not its NA for a missing one. Then the arrow is NA too."""
        if cell != "NA" or cell in row.in_quotes:
            return cell
        deciding = [cells[c.place] for decider in self.columns.deciders for c in decider.columns]
        if other in row.in_quotes or "NA" in deciding:
            return ""
        self._note("NA", cell, row)
        return cell

    def _mark(self, cells: list[str], row: Row) -> str:
        """A column that says "no edge" overrides the others. Then the first that says more than
        `->` counts."""
        mark = "->"
        for decider in self.columns.deciders:
            said = decider.mark(*[cells[c.place] for c in decider.columns])
            if said is None:
                self._note("answer", cells[decider.columns[0].place], row)
            elif mark == "->" or said == NO_EDGE:
                mark = said
        return mark

    def _group(self, cells: list[str], row: Row) -> str:
        """In a spreadsheet, a graph's name often stands only in its first row."""
        for i, c in enumerate(self.columns.groups):
            self.group[i] = name_in(cells[c.place]) or self.group[i]
            if self.group[i] and not cells[c.place]:
                self._note("no-group", self.group[i], row)
        return " ".join(filter(None, self.group))

    def _note(self, kind: str, subject: str, row: Row) -> None:
        self.notes[kind].setdefault(subject, row.line)

    def notice_choices(self, header_line: int) -> None:
        notice = self.document.notice
        if len(self.graphs) > 1:
            by = listed(c.title for c in self.columns.groups)
            made = f"{len(self.graphs):,} graphs: {listed(map(quoted, self.graphs))}"
            notice("groups", f"By the column {by}, the rows make {made}.", header_line)
        for decider in self.columns.deciders:
            if decider.notice:
                notice("deciding-column", decider.notice, header_line)
        if titles := [c.title for c in self.columns.ignored if c.place not in self.empty]:
            these = "The column {} is" if len(titles) == 1 else "The columns {} are"
            message = (
                f"{these.format(listed(titles, 100))} ignored. A column with the header graph, "
                "rater, expert, algorithm or run makes one graph of each group of rows, and one "
                'with the header "present" and cells yes or no tells which rows are arcs.'
            )
            notice("ignored-columns", message, header_line)
        for kind, found in self.notes.items():
            notice(kind, _NOTES[kind].format(listed(map(quoted, found))), min(found.values()))


def _names(cell: str, is_list: bool) -> list[str]:
    if not is_list:
        return [name_in(cell)] if cell.strip() else []
    names = (name.strip(" '\"") for name in re.split(r"[,;|]", cell.strip("[]{}")))
    return [name for name in names if name.lower() not in ("", "-", "na", "none")]


def _notice_twins(document: Document) -> None:
    """A table declares no names, so a slip in typing one makes a new variable."""
    for sketch in document.sketches:
        firsts: dict[str, str] = {}
        for name, line in sketch.nodes.items():
            plain = unicodedata.normalize("NFKC", name).casefold().strip(" .")
            if (twin := firsts.setdefault(plain if plain[1:] else name.strip(), name)) != name:
                cause = f"{quoted(twin)} and {quoted(name)} count as different variables."
                document.notice("twins", f"{cause} If they are one, spell them alike.", line)
