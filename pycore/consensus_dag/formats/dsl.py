"""The DSL: the text of the page's editor and of `.dag` files."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain

from consensus_dag.formats.dsl_parser import Parser
from consensus_dag.formats.dsl_tokens import spelled
from consensus_dag.formats.sketch import Document, ReadOptions
from consensus_dag.formats.writing import Written, isolated_nodes, legal_names, one_line
from consensus_dag.model.dag import Dag
from consensus_dag.model.panel import DEFAULT_STATES, Panel

WIDTH = 88


def read(text: str, options: ReadOptions) -> Document:
    return Parser(text).parse()


def write(panel: Panel) -> Written:
    renamed, warnings = legal_names(panel.nodes, one_line, "The DSL")
    names = {node: spelled(name) for node, name in renamed.items()}
    counts = [f"{names[n]}={panel.states[n]}" for n in names if panel.states[n] != DEFAULT_STATES]
    settings = [f"states: {', '.join(row)}" for row in _rows(counts)]
    if panel.order:
        settings.append(order_line(renamed[node] for node in panel.order))
    blocks = (list(_block(dag, names, dag is panel.dags[0])) for dag in panel.dags)
    text = "\n\n".join("\n".join(lines) for lines in (settings, *blocks) if lines)
    return Written(text + "\n", warnings)


def order_line(order: Iterable[str]) -> str:
    return "order: " + ", ".join(spelled(one_line(node)) for node in order)


def _block(dag: Dag, names: Mapping[str, str], is_first: bool) -> Iterator[str]:
    """The order of first mention breaks ties in the search, so the first block keeps it."""
    families = [(parent, *children) for parent, children in dag.children.items() if children]
    lone = isolated_nodes(dag)
    declare_all = is_first and [*dict.fromkeys(chain(*families, *dag.bidirected, lone))] != [*names]

    def declared(nodes: Iterable[str]) -> Iterator[str]:
        return (f"  {'; '.join(row)}" for row in _rows(names[node] for node in nodes))

    yield f"dag {spelled(one_line(dag.name))} {{" if dag.name else "dag {"
    yield from declared(names if declare_all else ())
    for parent, *children in families:
        for row in _rows(names[child] for child in children):
            yield f"  {names[parent]} -> {row[0] if len(row) == 1 else '{' + ' '.join(row) + '}'}"
    yield from (f"  {names[a]} <-> {names[b]}" for a, b in dag.bidirected)
    yield from declared(() if declare_all else lone)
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
