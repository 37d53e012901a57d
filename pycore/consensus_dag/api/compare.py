"""Where the inputs differ."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from html import escape

from consensus_dag.api.graphs import Inputs, as_drawn_panel
from consensus_dag.comparing.differences import Differences, differences_in
from consensus_dag.comparing.marks import KINDS
from consensus_dag.comparing.pairs import marks_by_input
from consensus_dag.comparing.summary import Table, headline, summary_lines, summary_parts
from consensus_dag.formats.json_files.panel_json import VERSION
from consensus_dag.formats.tables.cells import cell_for, cell_name, csv_text
from consensus_dag.model.errors import InputError
from consensus_dag.model.prose import listed, quoted

FORMATS = ("text", "json", "csv")
MOST_CSV_CELLS = 50_000_000  # each takes at least a byte, so more would pass the limit on a file


@dataclass(frozen=True, repr=False)
class Comparison(Differences):
    """What `compare_dags` returns: `dags`, `pairs`, `distance`, `class_distance`, `order`,
    `equivalent` and `warnings`."""

    def __repr__(self) -> str:
        return f"<Comparison: {headline(self)}>"

    def __str__(self) -> str:
        return "\n".join(summary_lines(self))

    def _repr_html_(self) -> str:
        parts = (
            f"<p>{escape(part)}</p>" if isinstance(part, str) else _table_html(part)
            for part in summary_parts(self)
        )
        notices = "".join(f"<li>{escape(warning)}</li>" for warning in self.warnings)
        return f"<div>{''.join(parts)}<ul>{notices}</ul></div>"

    def to_text(self, format: str = "text") -> str:
        """What `consensus-dag compare --to FORMAT` prints."""
        if format == "text":
            return f"{self}\n"
        if format == "json":
            fields = {"version": VERSION, **vars(self)}
            return json.dumps(fields, ensure_ascii=False, default=vars) + "\n"
        if format == "csv":
            return csv_text(_csv_rows(self))
        raise InputError(
            f"A comparison cannot be written as {quoted(str(format))}. "
            f"Its formats are {listed(FORMATS)}."
        )


def compare_dags(inputs: Inputs, **settings: object) -> Comparison:
    """Who draws what between each two variables, and how far each input is from each other.

    The graphs are taken as drawn, so they may have cycles. Keywords are settings, such as `same`.

    >>> found = compare_dags(["A -> B -> C", "A <- B -> C"])
    >>> found.pairs[0].backward, found.distance[0][1], found.class_distance[0][1]
    (('DAG 2',), 1, 0)
    """
    return Comparison(**vars(differences_in(as_drawn_panel(inputs, **settings))))


def _csv_rows(found: Differences) -> Iterator[list[str]]:
    """The cells are words, since a spreadsheet would take `->` or `--` for a formula."""
    if (cells := len(found.pairs) * len(found.dags)) > MOST_CSV_CELLS:
        raise InputError(
            f"The table would have {cells:,} cells, and the limit is {MOST_CSV_CELLS:,}. "
            "Choose JSON, which lists only the edges that are drawn."
        )
    words = [
        "+".join(kind for bit, kind in KINDS.items() if mark & bit)
        for mark in range(sum(KINDS) + 1)
    ]
    yield ["a", "b", *(cell_for(cell_name(name)) for name in found.dags)]
    for pair in found.pairs:
        marks = marks_by_input(pair)
        ends = (cell_for(cell_name(node)) for node in (pair.a, pair.b))
        yield [*ends, *(words[marks.get(name, 0)] for name in found.dags)]


def _table_html(table: Table) -> str:
    def row_html(row: list[str], headings: int) -> str:
        tags = ["th"] * headings + ["td"] * (len(row) - headings)
        cells = (f"<{tag}>{escape(cell)}</{tag}>" for tag, cell in zip(tags, row, strict=True))
        return f"<tr>{''.join(cells)}</tr>"

    heading, *rows = table.rows
    body = "".join(row_html(row, table.names) for row in rows)
    return (
        f"<table><caption>{escape(table.caption)}</caption>"
        f"<thead>{row_html(heading, len(heading))}</thead><tbody>{body}</tbody></table>"
    )
