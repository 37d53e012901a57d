"""Whether a text is an edge table, a matrix or neither: by the first of `RULES` that fits.

Names and commas alone are also legal DSL, so with no hint a table must show more than that.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import islice

from consensus_dag.formats.tables.cells import (
    CUT_SHORT,
    SAMPLE_ROWS,
    SPACES,
    Row,
    column,
    delimiter_of,
    plain_table,
    rows_of,
    unquoted,
    without_margin,
)
from consensus_dag.formats.tables.edge_layout import arc_column, counts_up
from consensus_dag.formats.tables.headings import end_columns, key
from consensus_dag.formats.tables.values import is_value, number, value
from consensus_dag.model.errors import InputError

# What R prints above or below a matrix of pcalg. The group that matches has the kind of matrix.
PCALG_TITLE = re.compile(
    r"Adjacency Matrix .amat. \(\d+ x \d+\) of type \S{,9}?(cpdag|[pm]ag)\S*+"
    r"""|attr\(,"type"\)\s++(?:\[1\])? *+"amat\.(\w++)"|G\[i,j\] = 1/2.{,2} if (edge mark)"""
)
# The rest of what R prints for the result of pc(), whose matrix runs from row to column.
PCALG_SUMMARY = re.compile(
    r"(?s)\A\s*+Object of class .pcAlgo.*?Adjacency Matrix G:|Number of undirected edges:.*"
)
# The editor asks on every keystroke, so only the start of a text is looked at.
_MOST_TITLES, _MOST_CELLS, _HEAD = 10, 60, 2**20
_DSL = re.compile(r"(?i)->|<-|--|[\u2190\u2192\u2194{}]|\b(?:states|order)\s*+:|\w\s*+\[|\A\s*+//")
_ARROW = re.compile(r"[<o@]?-{1,3}[>o@]?|[\u2190\u2192\u2194]")
_ARC_HEADING = re.compile(r"(?:directed|causal)?(?:edge|arc|arrow|link|relation(?:ship)?)s?")
_RELATIONS = ("pp", "pd", "activates", "inhibits", "causes")  # that are usual in SIF


class Sample:
    """The top left of a text.

    It is `in_file` if it was not typed or pasted, and `hinted` if the file's name says "table".
    """

    def __init__(self, text: str, hinted: bool = False, in_file: bool = False) -> None:
        self.hinted, self.in_file = hinted, in_file
        self.head = plain_table(text[:_HEAD])
        self.was_printed = len(self.head) < len(text[:_HEAD])
        self.delimiter = delimiter_of(self.head)
        self.is_spaced = self.delimiter == SPACES
        self.is_cut = len(text) > _HEAD  # or ends early, at a quote that is not closed
        self.rows = rows = without_margin(self._rows())
        lines = self.head.split("\n", rows[-1].line) if rows else []
        self.lines = [unquoted(lines[row.line - 1]) for row in rows]
        # `dsl` has the rows with signs of the DSL, and `body` those of several cells, less titles.
        self.dsl = [row for row, line in zip(rows, self.lines, strict=True) if _DSL.search(line)]
        self.body = body = [r for r in rows if r.cells[1:] and (r.filled > 1 or not r.cells[0])]
        while len(body) > 2 and len(body[0].cells) != len(body[-1].cells) == len(body[1].cells):
            del body[0]

    def _rows(self) -> list[Row]:
        rows: list[Row] = []
        try:
            for row in islice(rows_of(self.head, self.delimiter), 5 * SAMPLE_ROWS):
                may_head = not (rows or self.is_spaced or row.cells[0].startswith("# "))
                if not row.comment or (may_head and end_columns(row.cells)):
                    rows.append(row._replace(cells=row.cells[:_MOST_CELLS]))
                if len(rows) == SAMPLE_ROWS:
                    break
        except InputError:
            self.is_cut = self.is_cut or not self.is_spaced
        return rows

    def headers(self) -> Iterable[tuple[Row, list[Row]]]:
        """Each row that could be the header, with the rows below it."""
        for i, row in enumerate(self.rows[:_MOST_TITLES]):
            yield row, self.rows[i + 1 :]
            if (ends := end_columns(row.cells)) and ends.sure and not self.is_spaced:
                return


def has_pcalg_title(sample: Sample) -> bool:
    """
    >>> has_pcalg_title(Sample("Adjacency Matrix 'amat' (2 x 2) of type ‘cpdag’:"))
    True
    """
    return bool(PCALG_TITLE.search(sample.head) or PCALG_SUMMARY.match(sample.head))


def is_square_of_numbers(sample: Sample) -> bool:
    r"""With zeros on its diagonal. Titles and a header may stand above it, and names before it.

    >>> is_square_of_numbers(Sample("A,B\n0,1\n0,0")), is_square_of_numbers(Sample("0,1\n2,0"))
    (True, False)
    """
    rows = [row for row in sample.rows if row.cells[1:]]
    is_top = len(rows) >= SAMPLE_ROWS - _MOST_TITLES  # of a square that is larger than the sample
    for i, row in enumerate(rows[:_MOST_TITLES]):
        if any(_is_square(rows[i:], names, is_top) for names in (0, 1)):
            return True
        if i and _all_values(rows[i - 1].cells + row.cells):
            break
    return False


def _is_square(rows: Sequence[Row], names: int, is_top: bool) -> bool:
    square = [row.cells[names:] for row in rows]
    size = len(square[0])
    if size < max(2, len(rows)) or (size > len(rows) and not is_top):
        return False
    if any(len(row) != size or value(row[i]) != 0 for i, row in enumerate(square)):
        return False
    cells = {cell for row in square for cell in row}
    # A DAG has a node with no child, whereas 0,1 and 2,0 are two edges.
    is_two_edges = size == 2 and not names and 0 not in map(value, [square[0][1], square[-1][0]])
    if is_two_edges and not set(map(value, cells)) <= {-1, 0, 1}:
        return False
    return _all_values(cells) and not cells & {"", ".", "x", "y", "n"}


def names_rows_as_columns(sample: Sample) -> bool:
    r"""A header whose names come back as the first cells of rows of values.

    >>> names_rows_as_columns(Sample(",A,B\nA,,x\nB,,"))
    True
    """
    for header, below in sample.headers():
        names, below = header.cells, [row for row in below if row.cells[1:]]
        if not 0 < len(below) <= len(names) or len(names) < 2 or number(names[0]) is not None:
            continue
        is_arc = _ARROW.fullmatch(names[1]) and names[1] not in header.in_quotes
        if is_arc or any(row in sample.dsl for row in below):
            continue
        is_wide = len(names) > 2 or not names[0] or len(below[0].cells) > 2
        marks = {cell for row in below for cell in row.cells[1:]} - {"", "-", "."}
        is_named = sum(row.cells[0] in names for row in below) * 2 > len(below)
        if is_wide and is_named and marks and all(_all_values(r.cells[1:]) for r in below[:2]):
            return True
    return False


def has_header_of_ends(sample: Sample) -> bool:
    r"""Words such as "from" and "to". Signs of the DSL may stand only in later cells of full rows.

    >>> has_header_of_ends(Sample("from,to\nA,B")), has_header_of_ends(Sample("from,to\nA -> B"))
    (True, False)
    """
    for header, below in sample.headers():
        if sample.is_spaced or not _heads_ends(header):
            continue
        notes = [row for row in below if row in sample.dsl]
        if any(len(row.cells) < len(header.cells) or _DSL.search(row.cells[0]) for row in notes):
            continue
        needs_no_row = sample.hinted or sample.is_cut or "Dependency" in header.cells
        if needs_no_row or any(row.cells[1:] for row in below):
            return True
    return False


def has_spaced_header_of_ends(sample: Sample) -> bool:
    r"""The same between spaces, where only a file's title may have signs of the DSL.

    >>> has_spaced_header_of_ends(Sample("from to\nA B"))
    True
    """
    for header, below in sample.headers():
        statements = [row for row in sample.dsl if row in below or not sample.in_file]
        has_arc = any(len(r.cells) >= len(header.cells) and _all_words(r.cells[:2]) for r in below)
        if sample.is_spaced and _heads_ends(header) and has_arc and not statements:
            return True
    return False


def _heads_ends(header: Row) -> bool:
    ends = end_columns(header.cells)
    return ends is not None and not any(_DSL.search(header.cells[c]) for c in ends[:2])


def has_column_of_arcs(sample: Sample) -> bool:
    r"""Whole arcs under a heading, which the DSL would take for one more variable.

    >>> has_column_of_arcs(Sample("edge\nA -> B")), has_column_of_arcs(Sample("C\nA -> B"))
    (True, False)
    """
    if not (place := arc_column(sample.rows)):
        return False
    top, c = place
    header, *below = sample.rows[top:]
    is_saved = sample.hinted or not sample.dsl  # with no sign of the DSL, the arcs are in quotes
    is_known = _ARC_HEADING.fullmatch(key(header.cells[c])) or (is_saved and not top)
    titles = sample.rows[:top]
    if not is_known or (titles and not sample.in_file) or any(r in sample.dsl for r in titles):
        return False
    return header not in sample.dsl and all(len(r.cells) == len(header.cells) for r in below)


def has_column_of_arrows(sample: Sample) -> bool:
    r"""An arrow alone in its cell is no DSL. Between tabs or spaces it is, so then the table needs
    row numbers or a header.

    >>> [has_column_of_arrows(Sample(t)) for t in ("A,->,B", "A -> B", "from type to\nA -> B")]
    [True, False, True]
    """
    rows = [row for row in sample.rows if any(map(_ARROW.fullmatch, row.cells[1:]))]
    if not rows or rows[0].filled < 3 or len(rows) < len(sample.body) - 1:
        return False
    if any(row not in rows or _DSL.search(row.cells[0]) for row in sample.dsl):
        return False
    if sample.delimiter in ",;|":
        return True
    header, width = sample.rows[0], len(rows[0].cells)
    if any(len(row.cells) != width for row in rows):
        return False
    is_new = not set(header.cells) & {cell for row in rows for cell in row.cells if cell}
    if width > 3 and counts_up(column(rows, 0)):
        return not sample.is_spaced or (is_new and len(header.cells) in (width, width - 1))
    is_known = bool(end_columns(header.cells)) or not sample.is_spaced
    return is_new and is_known and len(header.cells) == width


def is_cut_short(sample: Sample) -> bool:
    r"""The reader will say so.

    >>> is_cut_short(Sample('1 A B\n [ reached getOption("max.print") -- omitted 9 rows ]'))
    True
    """
    return "[ reached" in sample.head and bool(CUT_SHORT.search(sample.head))


def has_statements(sample: Sample) -> bool:
    r"""Arrows, braces or settings show the DSL, but for a file's title or a table's notes.

    >>> has_statements(Sample("A,B\nB -> C")), has_statements(Sample("A,B\nB,{C}", hinted=True))
    (True, False)
    """
    is_title = sample.dsl == sample.rows[:1] and len(sample.rows) > 2
    if is_title and (sample.in_file or is_faulty_matrix(sample)):
        return False
    are_notes = sample.hinted and not sample.is_spaced and sample.dsl != sample.rows and sample.body
    return bool(sample.dsl) and not are_notes


def is_faulty_matrix(sample: Sample) -> bool:
    r"""Rows of numbers that are too wide for edges, or have only 0 and 1. The reader will say why
    they make no square.

    >>> is_faulty_matrix(Sample("0,1,0,0\n0,0,1,0"))
    True
    """
    body = sample.body
    valued = [row for row in body if sum(map(is_value, row.cells[1:])) * 3 > len(row.cells[1:]) * 2]
    has_numbers = any(number(c) is not None or len(c) > 3 for row in valued for c in row.cells[1:])
    if len(valued) < 2 or len(valued) * 2 < len(body) or not has_numbers:
        return False
    width = len(valued[-1].cells)
    codes = {value(cell) for row in valued for cell in row.cells}
    are_few = codes <= {None, 0, 1, -1} and (0 in codes or None not in codes)
    return width > 3 or (are_few and len(body) <= width + 1)


def has_relations_between_names(sample: Sample) -> bool:
    r"""SIF: the second cell of each row is a kind of relation, which is never a name.

    >>> has_relations_between_names(Sample("A raises B\nB raises C"))
    True
    """
    rows = [row for row in sample.rows if row.cells[1:]]
    if sample.delimiter not in "\t " or not rows or any(row.filled < 3 for row in rows):
        return False
    tails, relations = set(column(rows, 0)), set(column(rows, 1))
    heads = {cell for row in rows for cell in row.cells[2:]}
    if sample.dsl or relations & (tails | heads) or not _all_words(relations):
        return False
    if any(number(cell) is not None for cell in heads):  # weights
        return False
    is_usual = len(rows) > 1 and relations <= set(_RELATIONS)
    return is_usual or bool(tails & heads and len(relations) < len(rows))


def is_printed_pairs(sample: Sample) -> bool:
    r"""Rows with R's indices before them, or networkx's attributes after them.

    >>> is_printed_pairs(Sample('[1,] "A" "B"')), is_printed_pairs(Sample("A B {}"))
    (True, True)
    """
    return sample.was_printed and len(sample.body) == len(sample.rows) > 0


def is_one_pair(sample: Sample) -> bool:
    r"""Two names with a weight, or with a tab between them. A list of variables has neither.

    >>> is_one_pair(Sample("A,B,0.5")), is_one_pair(Sample("A,B"))
    (True, False)
    """
    cells = sample.body[0].cells if len(sample.body) == 1 and not sample.dsl else []
    is_weighted = len(cells) == 3 and (number(cells[2]) or 0) % 1 != 0
    return _all_words(cells) and (is_weighted or (sample.delimiter, len(cells)) == ("\t", 2))


def is_delimited_pairs(sample: Sample) -> bool:
    r"""Pairs in which a name repeats, or that a program saved: with no space after a comma.

    >>> is_delimited_pairs(Sample("A,B\nB,C")), is_delimited_pairs(Sample("A, B\nC, D"))
    (True, False)
    """
    if sample.is_spaced or not _are_pairs(sample):
        return False
    names = [cell for row in sample.body for cell in row.cells if cell]
    is_tight = not any(f"{sample.delimiter} " in line for line in sample.lines)
    is_saved = is_tight and (sample.in_file or sample.delimiter == "\t")
    is_plain = sample.body == sample.rows and _has_only_weights(sample)
    return len(set(names)) < len(names) or (is_saved and is_plain)


def is_spaced_pairs(sample: Sample) -> bool:
    r"""Names with spaces may share a word, so typed pairs must also form a path.

    >>> is_spaced_pairs(Sample("A B\nB C")), is_spaced_pairs(Sample("wet grass\ndry grass"))
    (True, False)
    """
    body = sample.body
    if not (sample.is_spaced and _are_pairs(sample) and _has_only_weights(sample)):
        return False
    tails, heads = set(column(body, 0)), set(column(body, 1))
    is_saved = sample.in_file or all(set(row.cells[:2]) <= row.in_quotes for row in body)
    repeats = bool(tails & heads) or (is_saved and len(tails | heads) < 2 * len(body))
    return repeats and len(body) >= len(sample.rows) - 1 and _all_words(body[0].cells)


def _are_pairs(sample: Sample) -> bool:
    """Whether several rows have one length, and all but a possible header start with two names."""
    below = sample.body[1:]
    is_even = len({len(row.cells) for row in sample.body}) == 1 and not sample.dsl
    return bool(below) and is_even and all(_all_words(row.cells[:2]) for row in below)


def _has_only_weights(sample: Sample) -> bool:
    return all(_all_values(row.cells[2:]) for row in sample.body[1:])


def _all_values(cells: Iterable[str]) -> bool:
    return all(map(is_value, cells))


def _all_words(cells: Iterable[str]) -> bool:
    return all(any(map(str.isalnum, cell)) for cell in cells)


Rule = Callable[[Sample], bool]
# What a text says of itself, and then what its shape suggests. None stands for the DSL.
SURE_RULES: tuple[tuple[Rule, str | None], ...] = (
    (has_pcalg_title, "matrix"),
    (is_square_of_numbers, "matrix"),
    (names_rows_as_columns, "matrix"),
    (has_header_of_ends, "edges"),
    (has_spaced_header_of_ends, "edges"),
    (has_column_of_arcs, "edges"),
    (has_column_of_arrows, "edges"),
)
RULES = (
    *SURE_RULES,
    (is_cut_short, "edges"),
    (has_statements, None),
    (is_faulty_matrix, "matrix"),
    (has_relations_between_names, "sif"),
    (is_printed_pairs, "edges"),
    (is_one_pair, "edges"),
    (is_delimited_pairs, "edges"),
    (is_spaced_pairs, "edges"),
)


def table_format(text: str, hinted: bool, in_file: bool) -> str | None:
    sample = Sample(text, hinted, in_file)
    return next((name for rule, name in RULES if rule(sample)), "edges" if hinted else None)
