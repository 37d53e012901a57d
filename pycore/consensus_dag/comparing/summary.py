"""A comparison in sentences and small tables, for a person to read."""

import unicodedata
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from consensus_dag.comparing.differences import Differences
from consensus_dag.comparing.distances import PartialMatrix
from consensus_dag.comparing.marks import ARROWS, KINDS, arrows
from consensus_dag.comparing.pairs import Pair, is_disputed, marks_by_input
from consensus_dag.model.prose import counted, listed, printable, quoted

MOST_PAIRS = 15  # in the table, by default
MOST_COLUMNS = 12  # with more inputs than this, a column for each would not fit a terminal
MOST_GROUPS = 5  # of equivalent inputs that are named


class Table(NamedTuple):
    """The first row is the heading. The first `names` columns hold names, and the others values."""

    caption: str
    names: int
    rows: list[list[str]]


def headline(found: Differences) -> str:
    count, pairs = len(found.dags), counted(len(found.pairs), "pair")
    disputed = sum(is_disputed(pair, count) for pair in found.pairs)
    if count == 1:
        return "There is only one graph. Add another to compare it with."
    if not found.pairs:
        return f"None of the {count:,} graphs joins any two variables."
    start = f"The {count:,} graphs join {pairs} of variables"
    if not disputed:
        return f"{start}, and draw {'it' if len(found.pairs) == 1 else 'all of them'} alike."
    alike = f"{len(found.pairs) - disputed:,}" if disputed < len(found.pairs) else "none"
    return f"{start}. They differ on {disputed:,}, and agree on {alike}."


def equivalence_sentence(found: Differences) -> str:
    if groups := found.equivalent:
        shown = [listed(map(quoted, group)) for group in groups[:MOST_GROUPS]]
        if more := len(groups[MOST_GROUPS:]):
            shown.append(counted(more, "more group"))
        return f"Equivalent, so with the same independences: {'; '.join(shown)}."
    classes = sum(row[i] is not None for i, row in enumerate(found.class_distance))
    if classes == len(found.dags):
        return "No two are equivalent: any two differ in some independence."
    if classes < 2:
        return "No two are drawn alike."
    plain = f"the {classes:,} that stand for a DAG without hidden causes"
    return f"No two are drawn alike. Of {plain}, no two are equivalent."


def mean_distances(found: Differences) -> dict[str, float]:
    """From each input to the others, as drawn."""
    others = max(1, len(found.dags) - 1)
    return {name: sum(row) / others for name, row in zip(found.dags, found.distance, strict=True)}


def outlier_sentence(found: Differences) -> str:
    """Empty if all inputs are equally far from the others, as any two are."""
    means = mean_distances(found)
    least, most = min(means.values()), max(means.values())
    if least == most:
        return ""
    nearest, furthest = (
        listed((quoted(name) for name in means if means[name] == mean), most=3)
        for mean in (least, most)
    )
    return (
        f"Nearest to the others: {nearest}, at a mean distance of {least:,.1f}. "
        f"Furthest: {furthest}, at {most:,.1f}."
    )


def summary_parts(found: Differences, most: int = MOST_PAIRS) -> Iterator[str | Table]:
    """Sentences and tables, in reading order."""
    yield headline(found)
    if len(found.dags) == 1:
        return
    yield equivalence_sentence(found)
    if sentence := outlier_sentence(found):
        yield sentence
    if not (disputed := [pair for pair in found.pairs if is_disputed(pair, len(found.dags))]):
        return
    few = len(found.dags) <= MOST_COLUMNS
    if few:
        yield _distances(
            found, found.distance, "Distance: the pairs that two graphs draw differently"
        )
        if any(any(row) for row in found.class_distance):
            yield _distances(found, found.class_distance, "Distance between equivalence classes")
    else:
        yield _typical_and_outlying(found)
    if shown := disputed[:most]:
        caption = "The disputed pairs, most disputed first"
        if len(shown) < len(disputed):
            caption = f"The most disputed pairs, {len(shown):,} of {len(disputed):,}"
        yield (_marks if few else _counts)(found, shown, caption)


def _numbers(found: Differences) -> list[str]:
    return [str(number) for number, _ in enumerate(found.order, 1)]


def _distances(found: Differences, matrix: PartialMatrix, caption: str) -> Table:
    places = [found.dags.index(name) for name in found.order]
    rows = [
        [
            number,
            found.dags[i],
            *("n/a" if matrix[i][j] is None else str(matrix[i][j]) for j in places),
        ]
        for number, i in zip(_numbers(found), places, strict=True)
    ]
    return Table(caption, 2, [["", "", *_numbers(found)], *rows])


def _typical_and_outlying(found: Differences) -> Table:
    means = sorted(mean_distances(found).items(), key=lambda entry: entry[1])
    rows = [[name, f"{mean:,.1f}"] for name, mean in means]
    rows[MOST_COLUMNS // 2 : -(MOST_COLUMNS // 2)] = [["...", ""]]
    caption = "Distance: the pairs that a graph and another draw differently"
    return Table(caption, 1, [["", "mean"], *rows])


def _marks(found: Differences, pairs: Sequence[Pair], caption: str) -> Table:
    rows = [["", "", *_numbers(found)]]
    for pair in pairs:
        marks = marks_by_input(pair)
        cells = (",".join(arrows(marks.get(name, 0))) or "." for name in found.order)
        rows.append([pair.a, pair.b, *cells])
    return Table(f"{caption}, as each graph draws them", 2, rows)


def _counts(found: Differences, pairs: Sequence[Pair], caption: str) -> Table:
    rows = [["", "", *ARROWS.values(), "none"]]
    for pair in pairs:
        counts = [len(getattr(pair, kind)) for kind in KINDS.values()]
        counts.append(len(found.dags) - len(marks_by_input(pair)))
        rows.append([pair.a, pair.b, *map(str, counts)])
    return Table(f"{caption}, with how many graphs draw each edge", 2, rows)


def summary_lines(found: Differences, most: int = MOST_PAIRS) -> Iterator[str]:
    for part in summary_parts(found, most):
        if isinstance(part, str):
            yield part
        else:
            yield from ("", f"{part.caption}:", *_aligned(part))


def _aligned(table: Table) -> Iterator[str]:
    rows = [list(map(printable, row)) for row in table.rows]
    widths = [max(map(_width, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        line = ""
        for column, (cell, width) in enumerate(zip(row, widths, strict=True)):
            padding = " " * (width - _width(cell))
            line += f"  {cell}{padding}" if column < table.names else f"  {padding}{cell}"
        yield line.rstrip()


def _width(text: str) -> int:
    """In a terminal, where an East Asian character takes two columns and a combining mark none."""
    spacing = (c for c in text if unicodedata.category(c) != "Mn")
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in spacing)
