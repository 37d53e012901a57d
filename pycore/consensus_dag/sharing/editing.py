"""Changes to DSL text that leave the rest of it, comments included, as it was typed."""

from collections.abc import Collection, Sequence
from typing import Any

from consensus_dag.formats import read_document
from consensus_dag.formats.dsl import writer
from consensus_dag.formats.dsl.parser import Parser
from consensus_dag.formats.dsl.settings import entries_of, setting_lines
from consensus_dag.formats.dsl.tokens import Tokens, spelled
from consensus_dag.formats.reading.assemble import drawings_in
from consensus_dag.formats.reading.detect import detect
from consensus_dag.formats.reading.renaming import merged_names, renamed_entry
from consensus_dag.formats.reading.settling import entries
from consensus_dag.formats.reading.sketch import Document, Stated
from consensus_dag.formats.writing import covering, legal_names, one_line
from consensus_dag.model.errors import InputError
from consensus_dag.model.panel import Panel


def editor_text(documents: Sequence[Document]) -> str:
    """The documents as one text. DSL that stands alone stays exactly as it is."""
    # The editor has neither a file name nor a given format to go by.
    if len(documents) == 1 and documents[0].format == detect(documents[0].text) == "text":
        return documents[0].text
    return joined(as_blocks(documents))


def as_blocks(documents: Sequence[Document]) -> list[str]:
    """A text for each document. A notice that several share is a comment in the first."""
    renaming = merged_names(entry.value for entry in entries(documents, "same"))
    counted = {renaming.get(node, node) for (node, _), _ in entries(documents, "states")}
    settled = counted | {node for node, name in renaming.items() if name in counted}
    told: set[str] = set()
    texts = []
    for document in documents:
        texts.append(as_dsl(document, settled, told))
        told.update(notice.message for notice in document.notices)
    return texts


def as_dsl(document: Document, settled: Collection[str] = (), told: Collection[str] = ()) -> str:
    """Text that holds the document's graphs as drawn, and can stand beside other blocks.

    It gives no state count for the `settled` variables, unless a `states:` line of its own does.
    The reader's notices become comments, except for the messages that were `told` already.
    """
    text = document.text
    keepable = ("text", "dagitty") if document.source else ("text", "dot")
    if document.format in keepable and _says_the_same(text, document):
        if not document.sketches:
            return text.strip("\n") + "\n"
        if named := _with_header(text, document):
            return named
    drawings = drawings_in([document])
    nodes = tuple(dict.fromkeys([*document.nodes, *(n for d in drawings for n in d.nodes)]))
    names, _ = legal_names(nodes, one_line, "The DSL")
    counts = (pair for sketch in document.sketches for pair in sketch.states.items())
    stated = [Stated("states", pair) for pair in dict.fromkeys(counts) if pair[0] not in settled]
    messages = dict.fromkeys(notice.message for notice in document.notices)
    head = [f"# {one_line(message)}" for message in messages if message not in told]
    head += setting_lines(renamed_entry(entry, names) for entry in (*stated, *document.settings))
    blocks = writer.blocks(covering(Panel(nodes, {}, drawings=drawings)), names) if drawings else ()
    return "".join(f"{line}\n" for line in head) + "\n".join(f"{block}\n" for block in blocks)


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
    name = spelled(one_line(drawings_in([document])[0].name))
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


def with_setting(text: str, name: str, value: object) -> str:
    """The text with a setting's lines replaced. `value` is as for its keyword; None removes it.

    >>> print(with_setting("quorum: 2\\nA -> B", "quorum", "50%"))
    quorum: 50%
    A -> B
    """
    return with_entries(text, name, () if value is None else entries_of(name, value))


def with_remedy(text: str, name: str, value: object) -> str:
    """The text with the line that an error or a notice offers as its `remedy`. Other `same:` lines
    stay, since each is about its own variable."""
    return with_entries(text, name, entries_of(name, value), keep_others=name == "same")


def with_entries(text: str, name: str, values: Sequence[Any], keep_others: bool = False) -> str:
    """New lines stand where the first old one did, or else below the opening comments."""
    document = read_document(text)
    text = document.text if document.format == "text" else as_dsl(document)
    parser = Parser(text)
    parser.parse()
    spans = [] if keep_others else parser.spans.get(name, [])
    lines = "\n".join(setting_lines(Stated(name, value) for value in values))
    if lines and not spans:
        start = 0
        while text.startswith(("#", "//"), start) and (end := text.find("\n", start)) >= 0:
            start = end + 1
        return f"{text[:start]}{lines}\n{text[start:]}"
    for index, (start, end) in reversed(list(enumerate(spans))):
        new = "" if index else lines
        if not new and text[start - 1 : start] in ("", "\n") and text.startswith("\n", end):
            end += 1
        text = text[:start] + new + text[end:]
    return text
