"""R's functions that put strings, vectors and tables together from literal parts."""

from collections.abc import Callable
from typing import NamedTuple

from consensus_dag.formats.scripts.following import Script
from consensus_dag.formats.scripts.values import Graph, Items, Text, Value, name_in, names_in


class Arguments(NamedTuple):
    """Those of one call, evaluated. `name` is what a graph that the call makes will be called."""

    function: str
    values: list[tuple[str, Value]]
    line: int
    name: str

    def matched(self, *parameters: str) -> list[Value]:
        """The value for each parameter: by name, and the others by position, as R matches them."""
        named = dict(self.values)
        unnamed = (value for key, value in self.values if not key)
        return [named[key] if key in named else next(unnamed, None) for key in parameters]

    def without(self, *options: str) -> list[tuple[str, Value]]:
        return [(key, value) for key, value in self.values if key not in options]


def joined(script: Script, call: Arguments, separator: str) -> Text:
    """The arguments as one string. It is not whole if one of them is not spelled out."""
    options = dict(call.values)
    given = options.get("sep", Text(separator, call.line))
    pieces = [value for _, value in call.without("sep", "collapse")]
    if len(pieces) == 1 and isinstance(pieces[0], Items) and "collapse" in options:
        pieces[0].is_used, given, pieces = True, options["collapse"], pieces[0].values
    parts = [piece for piece in pieces if isinstance(piece, Text)]
    between = name_in(given)
    is_whole = between is not None and names_in(Items(pieces, call.line)) is not None
    script.spend(sum(len(part.text) + len(between or "") for part in parts) // 8, call.line)
    for part in parts:
        part.is_used = True
    last_line = max([call.line, *(part.last_line for part in parts)])
    text = (between or "").join(part.text for part in parts)
    return script.string(text, call.line, last_line, is_whole)


def _vector(script: Script, call: Arguments) -> Items:
    vector = Items([], call.line)
    for key, value in call.values:
        inner = value if isinstance(value, Items) else Items([value], call.line, [key])
        script.spend(len(inner.values), call.line)
        vector.values += inner.values
        vector.keys += inner.keys or [""] * len(inner.values)
    return vector


def _list(script: Script, call: Arguments) -> Items:
    return Items([value for _, value in call.values], call.line, [key for key, _ in call.values])


def _matrix(script: Script, call: Arguments) -> Items | None:
    cells, height, width, by_row = call.matched("data", "nrow", "ncol", "byrow")
    if not isinstance(cells, Items) or ("byrow" in dict(call.values) and by_row is None):
        return None
    values, count = cells.values, len(cells.values) // 2
    if len(values) % 2 or not (name_in(width) == "2" or name_in(height) == str(count)):
        return None
    script.spend(len(values), call.line)
    is_by_row = name_in(by_row) in ("TRUE", "1")
    ends = (values[::2], values[1::2]) if is_by_row else (values[:count], values[count:])
    return Items([Items(list(row), call.line) for row in zip(*ends, strict=True)], call.line)


def _rows(script: Script, call: Arguments) -> Items | None:
    rows: list[Value] = []
    for _, value in call.values:
        if not isinstance(value, Items):
            return None
        script.spend(len(value.values), call.line)
        rows += [value] if value.values and names_in(value) else value.values
    return Items(rows, call.line)


def _columns(script: Script, call: Arguments) -> Items | None:
    """R repeats a column of one value to the length of the others."""
    given = call.without("stringsAsFactors")
    columns = [value.values if isinstance(value, Items) else [value] for _, value in given]
    height = max(map(len, columns), default=0)
    if any(len(column) not in (1, height) for column in columns):
        return None
    script.spend(height * len(columns), call.line)
    rows = zip(
        *(column * height if len(column) == 1 else column for column in columns), strict=True
    )
    keys = [key for key, _ in given]
    return Items([Items(list(row), call.line, keys) for row in rows], call.line)


def _tribble(script: Script, call: Arguments) -> Items | None:
    """A table that is typed row by row, under headers such as `~name`."""
    keys = [key for key, _ in call.values if key]
    cells = [value for key, value in call.values if not key]
    if not keys or len(cells) % len(keys):
        return None
    starts = range(0, len(cells), len(keys))
    return Items([Items(cells[i : i + len(keys)], call.line, keys) for i in starts], call.line)


def _arcs(script: Script, call: Arguments) -> Items | None:
    """As bnlearn lists them, with an undirected edge in both directions."""
    (graph,) = call.matched("x")
    if not isinstance(graph, Graph):
        return None
    sketch = graph.sketch
    script.spend(4 * sketch.edge_count, call.line)
    turned = {(b, a): line for (a, b), line in sketch.undirected.items()}
    arcs = (sketch.arcs | sketch.undirected | turned).items()
    rows = ([Text(end, line or call.line) for end in arc] for arc, line in arcs)
    return Items([Items([*row], call.line) for row in rows], call.line)


def _nodes(script: Script, call: Arguments) -> Items | None:
    (graph,) = call.matched("x")
    if not isinstance(graph, Graph):
        return None
    script.spend(len(graph.sketch.nodes), call.line)
    return Items([Text(node, call.line) for node in graph.sketch.nodes], call.line)


def _template(script: Script, call: Arguments) -> Value:
    text = _same(script, call)
    if not isinstance(text, Text):
        return None
    text.is_whole &= "%" not in text.text
    return text


def _same(script: Script, call: Arguments) -> Value:
    return call.values[0][1] if call.values else None


FUNCTIONS: dict[str, Callable[[Script, Arguments], Value]] = {
    "paste": lambda script, call: joined(script, call, " "),
    **dict.fromkeys(("paste0", "str_c"), lambda script, call: joined(script, call, "")),
    "sprintf": _template,
    "c": _vector,
    "list": _list,
    "matrix": _matrix,
    "rbind": _rows,
    **dict.fromkeys(("cbind", "data.frame", "tibble"), _columns),
    "tribble": _tribble,
    "arcs": _arcs,
    "nodes": _nodes,
    # These give their argument another class or layout, and keep what it says.
    **dict.fromkeys(("(", "as.matrix", "as.data.frame", "graphLayout", "tidy_dagitty"), _same),
}
