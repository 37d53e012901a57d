"""Writing the DSL: the settings, and a block for each graph as it was drawn."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain

from consensus_dag.formats.dsl.attributes import node_attributes
from consensus_dag.formats.dsl.settings import setting_lines, stated_in
from consensus_dag.formats.dsl.tokens import spelled
from consensus_dag.formats.reading.renaming import renamed_entry
from consensus_dag.formats.reading.sketch import Stated
from consensus_dag.formats.writing import Written, covering, legal_names, one_line, rows_of
from consensus_dag.model.dag import Order
from consensus_dag.model.drawing import Drawing
from consensus_dag.model.panel import Panel


def write(panel: Panel, keep_order: bool = True) -> Written:
    """To `keep_order` of the variables, a block may have to list them ahead of its arcs."""
    renamed, warnings = legal_names(panel.nodes, one_line, "The DSL")
    settings = setting_lines(renamed_entry(entry, renamed) for entry in stated_in(panel))
    texts = ["\n".join(settings), *blocks(covering(panel), renamed, keep_order)]
    return Written("\n\n".join(filter(None, texts)) + "\n", warnings)


def order_line(order: Iterable[str]) -> str:
    return setting_lines([Stated("order", order)])[0]


def blocks(
    drawings: Sequence[Drawing], renamed: Mapping[str, str], keep_order: bool = True
) -> Iterator[str]:
    """A block for each drawing."""
    names = {node: spelled(name) for node, name in renamed.items()}
    seen: set[str] = set()
    for drawing in drawings:
        # Ties in the search go by the order in which a panel first names its variables, and
        # undirected edges get their directions by the order within their graph.
        counts = [n for n in drawing.nodes if drawing.undirected or n not in seen]
        yield "\n".join(_block(drawing, names, counts if keep_order else ()))
        seen.update(drawing.nodes)


def _families(drawing: Drawing) -> list[list[str]]:
    """Each parent, followed by its children."""
    children: dict[str, list[str]] = {}
    for parent, child in drawing.arcs:
        children.setdefault(parent, [parent]).append(child)
    return list(children.values())


def _block(drawing: Drawing, names: Mapping[str, str], in_order: Order) -> Iterator[str]:
    """The block names the nodes `in_order` for the first time in that order."""

    def declared(nodes: Iterable[str]) -> Iterator[str]:
        words = (f"{names[node]} {marks[node]}" if node in marks else names[node] for node in nodes)
        return (f"  {'; '.join(row)}" for row in rows_of(words))

    marks, families = node_attributes(drawing), _families(drawing)
    others = [(a, "--", b) for a, b in drawing.undirected]
    others += [(a, "<->", b) for a, b in drawing.bidirected]
    others += [(node, mark, node) for node, mark in drawing.self_loops]
    joined = dict.fromkeys(chain(*families, *((a, b) for a, _, b in others)))
    lone = [node for node in drawing.nodes if node not in joined]
    counted = set(in_order)
    ahead = marks or [node for node in chain(joined, lone) if node in counted] != list(in_order)

    yield f"dag {spelled(one_line(drawing.name))} {{" if drawing.name else "dag {"
    yield from declared(drawing.nodes if ahead else ())
    for parent, *children in families:
        for row in rows_of(names[child] for child in children):
            yield f"  {names[parent]} -> {row[0] if len(row) == 1 else '{' + ' '.join(row) + '}'}"
    yield from (f"  {names[a]} {mark} {names[b]}" for a, mark, b in others)
    yield from declared(() if ahead else lone)
    yield "}"
