"""The DSL: the text of the page's editor and of `.dag` files."""

from collections.abc import Iterable, Iterator, Mapping

from consensus_dag.formats.dsl_parser import Parser
from consensus_dag.formats.dsl_tokens import spelled
from consensus_dag.formats.sketch import Document, ReadOptions
from consensus_dag.formats.writing import Written, isolated_nodes, legal_names
from consensus_dag.model.dag import Dag
from consensus_dag.model.panel import DEFAULT_STATES, Panel

WIDTH = 88


def read(text: str, options: ReadOptions) -> Document:
    return Parser(text).parse()


def write(panel: Panel) -> Written:
    renamed, warnings = legal_names(panel.nodes, _one_line, "The DSL")
    names = {node: spelled(name) for node, name in renamed.items()}
    counts = [f"{names[n]}={panel.states[n]}" for n in names if panel.states[n] != DEFAULT_STATES]
    settings = [f"states: {row}" for row in _rows(counts, ", ")]
    if panel.order:
        settings.append(order_line(renamed[node] for node in panel.order))
    parts = [settings, *(list(_block(dag, names)) for dag in panel.dags)]
    return Written("\n\n".join("\n".join(lines) for lines in parts if lines) + "\n", warnings)


def order_line(order: Iterable[str]) -> str:
    return "order: " + ", ".join(spelled(_one_line(node)) for node in order)


def _one_line(name: str) -> str:
    return "".join(" " if c < " " and c != "\t" else c for c in name)


def _block(dag: Dag, names: Mapping[str, str]) -> Iterator[str]:
    yield f"dag {spelled(_one_line(dag.name))} {{" if dag.name else "dag {"
    for parent, children in dag.children.items():
        for row in _rows([names[child] for child in children], " "):
            yield f"  {names[parent]} -> {row if row == names[children[-1]] else '{' + row + '}'}"
    yield from (f"  {names[a]} <-> {names[b]}" for a, b in dag.bidirected)
    yield from (f"  {row}" for row in _rows([names[node] for node in isolated_nodes(dag)], "; "))
    yield "}"


def _rows(words: Iterable[str], separator: str) -> Iterator[str]:
    row = ""
    for word in words:
        if row and len(row) + len(word) > WIDTH:
            yield row
            row = ""
        row += separator + word if row else word
    if row:
        yield row
