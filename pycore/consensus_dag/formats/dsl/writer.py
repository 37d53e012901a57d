"""The DSL: the text of the page's editor and of `.dag` files."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain

from consensus_dag.formats.dsl.parser import Parser
from consensus_dag.formats.dsl.tokens import spelled
from consensus_dag.formats.reading.sketch import Document, ReadOptions
from consensus_dag.formats.writing import Written, isolated_nodes, legal_names, one_line
from consensus_dag.model.dag import Dag, Order, States
from consensus_dag.model.panel import DEFAULT_STATES, Panel

WIDTH = 88
MOST_DECLARED = 100_000  # DAGs times variables


def read(text: str, options: ReadOptions) -> Document:
    return Parser(text).parse()


def write(panel: Panel, keep_order: bool = True) -> Written:
    """To `keep_order` of the variables, the first block may have to list them ahead of its arcs."""
    renamed, warnings = legal_names(panel.nodes, one_line, "The DSL")
    names = {node: spelled(name) for node, name in renamed.items()}
    settings = states_lines(
        {renamed[n]: panel.states[n] for n in names if panel.states[n] != DEFAULT_STATES}
    )
    if panel.order:
        settings.append(order_line(renamed[node] for node in panel.order))
    # Declaring a DAG's isolated variables only spares the reader a notice. That is not worth a text
    # that grows with DAGs times variables.
    declare = len(panel.dags) * len(names) <= MOST_DECLARED
    first, *others = panel.dags
    declared = _keeping_order(first) if keep_order else ((), isolated_nodes(first))
    blocks = [_block(first, names, *declared)]
    blocks += [_block(dag, names, (), isolated_nodes(dag) if declare else ()) for dag in others]
    text = "\n\n".join(filter(None, map("\n".join, (settings, *blocks))))
    return Written(text + "\n", warnings)


def states_lines(states: States) -> list[str]:
    counts = (f"{spelled(one_line(node))}={count}" for node, count in states.items())
    return [f"states: {', '.join(row)}" for row in _rows(counts)]


def order_line(order: Iterable[str]) -> str:
    return "order: " + ", ".join(spelled(one_line(node)) for node in order)


def _keeping_order(dag: Dag) -> tuple[Order, Order]:
    """The nodes to declare before and after the arcs, so that all are first named in their order.

    That order is the panel's, so a panel reads back the same.
    """
    lone = isolated_nodes(dag)
    named = tuple(dict.fromkeys(chain(*_families(dag), *dag.bidirected, lone)))
    return ((), lone) if named == dag.nodes else (dag.nodes, ())


def _families(dag: Dag) -> list[list[str]]:
    """Each parent, followed by its children."""
    children: dict[str, list[str]] = {}
    for parent, child in dag.arcs:
        children.setdefault(parent, [parent]).append(child)
    return list(children.values())


def _block(dag: Dag, names: Mapping[str, str], before: Order, after: Order) -> Iterator[str]:
    def declared(nodes: Order) -> Iterator[str]:
        return (f"  {'; '.join(row)}" for row in _rows(names[node] for node in nodes))

    yield f"dag {spelled(one_line(dag.name))} {{" if dag.name else "dag {"
    yield from declared(before)
    for parent, *children in _families(dag):
        for row in _rows(names[child] for child in children):
            yield f"  {names[parent]} -> {row[0] if len(row) == 1 else '{' + ' '.join(row) + '}'}"
    yield from (f"  {names[a]} <-> {names[b]}" for a, b in dag.bidirected)
    yield from declared(after)
    yield "}"


def _rows(words: Iterable[str]) -> Iterator[list[str]]:
    row: list[str] = []
    width = 0
    for word in words:
        if row and width + len(word) > WIDTH:
            yield row
            row, width = [], 0
        row.append(word)
        width += len(word) + 2
    if row:
        yield row
