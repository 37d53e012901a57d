"""Changes to DSL text that leave the rest of it, comments included, as it was typed."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import chain

from consensus_dag.formats import read_document
from consensus_dag.formats.dsl import writer as dsl
from consensus_dag.formats.dsl.parser import Parser
from consensus_dag.formats.dsl.tokens import Tokens, spelled
from consensus_dag.formats.reading.assemble import assemble
from consensus_dag.formats.reading.detect import detect
from consensus_dag.formats.reading.sketch import Document
from consensus_dag.formats.writing import one_line
from consensus_dag.model.dag import Dag, Order
from consensus_dag.model.errors import InputError
from consensus_dag.model.panel import DEFAULT_STATES, Panel


def editor_text(documents: Sequence[Document]) -> str:
    """The documents as one text. DSL that stands alone stays exactly as it is."""
    # The editor has neither a file name nor a given format to go by.
    if len(documents) == 1 and documents[0].format == detect(documents[0].text) == "text":
        return documents[0].text
    return joined(as_blocks(documents))


def as_blocks(documents: Sequence[Document]) -> list[str]:
    settled = {node for document in documents for node, _, _ in document.states}
    return [as_dsl(document, settled) for document in documents]


def as_dsl(document: Document, settled: Collection[str] = ()) -> str:
    """Text that holds the document and can stand beside other blocks.

    It gives no state count for the `settled` variables, unless a `states:` line of its own does.
    """
    text = document.text
    keepable = ("text", "dagitty") if document.source else ("text", "dot")
    if document.format in keepable and _says_the_same(text, document):
        if not document.sketches:
            return text.strip("\n") + "\n"
        if named := _with_header(text, document):
            return named
    own = assemble([replace(document, states=[], orders=[])])
    blocks = []
    for sketch, dag in zip(document.sketches, own.dags, strict=True):
        # Each block names only its own variables, so that the notices on names stay as they were.
        drawn = Dag(dag.arcs, nodes=sketch.nodes, bidirected=dag.bidirected, name=dag.name)
        plain = dict.fromkeys(drawn.nodes, DEFAULT_STATES)
        blocks.append(dsl.write(Panel(drawn.nodes, plain, (drawn,)), keep_order=False).text)
    stated = dict(chain.from_iterable(sketch.states.items() for sketch in document.sketches))
    counts = {node: count for node, count in stated.items() if node not in settled}
    counts.update((node, count) for node, count, _ in document.states)
    head = [f"# {one_line(message)}" for message, _ in document.notices]
    head += [f"# {one_line(text)}" for text in own.warnings if "undirected edge" in text]
    head += dsl.states_lines(counts)
    head += [dsl.order_line(order) for order, _ in document.orders]
    return "".join(f"{line}\n" for line in head) + "\n".join(blocks)


def _says_the_same(text: str, document: Document) -> bool:
    """Whether the text is DSL as it stands, and not, say, DSL inside an R call."""
    try:
        return read_document(text, document.source, "text") == document
    except InputError:
        return False


def _with_header(text: str, document: Document) -> str | None:
    """DSL text in which every DAG is in a block, and has the name that its file gave it."""
    text = text.strip("\n")
    if all(sketch.name or (sketch.line and not document.source) for sketch in document.sketches):
        return text + "\n"
    if len(document.sketches) > 1:
        return None
    name = spelled(one_line(assemble([replace(document, orders=[])]).dags[0].name))
    if document.sketches[0].line is None:
        body = "".join(f"  {line}".rstrip() + "\n" for line in text.split("\n"))
        return f"dag {name} {{\n{body}}}\n"
    tokens = Tokens(text)
    try:
        while tokens.peek().kind != "end":
            if tokens.take().text.lower() in ("dag", "pdag") and tokens.peek().kind == "{":
                return f"{text[: tokens.last.end]} {name}{text[tokens.last.end :]}\n"
    except InputError:
        pass  # a digraph block, whose words are not the DSL's
    return None


def joined(texts: Sequence[str]) -> str:
    return "\n".join(text.strip("\n") + "\n" for text in texts if text.strip())


def with_order(text: str, order: Order | None) -> str:
    """The text with this `order:` line in place of any that it has, or with none."""
    document = read_document(text)
    text = document.text if document.format == "text" else as_dsl(document)
    parser = Parser(text)
    parser.parse()
    spans = parser.order_spans
    line = dsl.order_line(order) if order else ""
    if line and not spans:
        start = 0
        while text.startswith(("#", "//"), start) and (end := text.find("\n", start)) >= 0:
            start = end + 1
        return f"{text[:start]}{line}\n{text[start:]}"
    for index, (start, end) in reversed(list(enumerate(spans))):
        new = "" if index else line
        if not new and text[start - 1 : start] in ("", "\n") and text.startswith("\n", end):
            end += 1
        text = text[:start] + new + text[end:]
    return text
