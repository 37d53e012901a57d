"""Documents joined into one panel, by the rules that hold for every format."""

from collections.abc import Iterator, Sequence
from itertools import chain
from pathlib import PurePath

from consensus_dag.formats.dsl.settings import Given
from consensus_dag.formats.reading import coverage
from consensus_dag.formats.reading.renaming import merged_names, renamed_document
from consensus_dag.formats.reading.settling import entries, require_variables, settled, with_given
from consensus_dag.formats.reading.sketch import Document, require_few_edges
from consensus_dag.model.deriving import with_dags
from consensus_dag.model.drawing import Drawing
from consensus_dag.model.errors import errors_at
from consensus_dag.model.limits import MAX_DAGS, MAX_VARIABLES, require_at_most
from consensus_dag.model.notices import Notice, merged
from consensus_dag.model.panel import Panel, checked_nodes, distinct_names
from consensus_dag.model.prose import counted

# Why each of the `ReadOptions` may have no effect.
_OPTIONS = {
    "transpose": "it is for adjacency matrices and lists, and no input is one",
    "names": "it is for adjacency matrices that name no variables, and no input is one",
    "labels": "no input has labels that can stand for its nodes",
}


def assemble(documents: Sequence[Document], given: Given | None = None) -> Panel:
    """The panel of all graphs in the documents, each of which must give a DAG.

    The `given` settings replace the documents' lines for them.
    """
    return with_dags(assemble_as_drawn(documents, given))


def assemble_as_drawn(documents: Sequence[Document], given: Given | None = None) -> Panel:
    """As `assemble`, but a graph may have cycles, or edges that cannot be directed."""
    documents = with_given(documents, given or {})
    nodes = _variables(documents)
    if groups := entries(documents, "same"):
        known = set(nodes)
        for group in groups:
            require_variables("same", group, known)
        renaming = merged_names(group.value for group in groups)
        counted_by_lines = {entry.value[0] for entry in entries(documents, "states")}
        counted_by_lines = {renaming.get(node, node) for node in counted_by_lines}
        documents = [renamed_document(each, renaming, counted_by_lines) for each in documents]
        nodes = _variables(documents)
    drawings = drawings_in(documents)
    notices = (*reading_notices(documents), *coverage.coverage_notices(drawings, nodes))
    return settled(Panel(nodes, {}, warnings=notices, drawings=drawings), documents)


def drawings_in(documents: Sequence[Document]) -> tuple[Drawing, ...]:
    """The graphs, each with a name of its own: failing that its file's, or a number."""
    drawn = [(sketch, document.source) for document in documents for sketch in document.sketches]
    names = distinct_names(sketch.name or _stem(source) for sketch, source in drawn)
    return tuple(
        sketch.drawing(name, source) for name, (sketch, source) in zip(names, drawn, strict=True)
    )


def reading_notices(documents: Sequence[Document]) -> list[Notice]:
    """What the readers noticed, with its place. What several files share is told once."""
    idle = {option for document in documents for option in document.offered}
    idle.difference_update(*(document.applied for document in documents))
    unused = (
        Notice(
            "unused-option", f"--{option} has no effect here: {reason}.", data={"option": option}
        )
        for option, reason in _OPTIONS.items()
        if option in idle
    )
    return merged(chain(*map(_notices, documents), unused))


def _variables(documents: Sequence[Document]) -> tuple[str, ...]:
    nodes: dict[str, object] = {}
    graphs = edges = 0
    for document in documents:
        nodes.update(dict.fromkeys(document.nodes))
        for sketch in document.sketches:
            nodes.update(sketch.nodes)
            graphs, edges = graphs + 1, edges + sketch.edge_count
            with errors_at(document.source, sketch.line):
                require_at_most(graphs, MAX_DAGS, "DAGs")
                require_at_most(len(nodes), MAX_VARIABLES, "variables")
                require_few_edges(edges)
    with errors_at(documents[0].source if documents else None):
        return checked_nodes(graphs, nodes)


def _notices(document: Document) -> Iterator[Notice]:
    distinct = merged(document.notices)
    for notice in distinct[: coverage.MOST_NOTICES]:
        yield notice.at(notice.source or document.source, notice.line)
    if more := len(distinct[coverage.MOST_NOTICES :]):
        yield Notice("more", f"Not shown: {counted(more, 'more notice')}.", document.source)


def _stem(source: str | None) -> str:
    """A file's name may hold bytes that are no text."""
    is_file = source and not source.startswith("<")
    return PurePath(source or "").stem.encode(errors="replace").decode() if is_file else ""
