"""Documents joined into one panel, by the rules that hold for every format."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, islice, pairwise
from pathlib import PurePath

from consensus_dag.formats.reading.near_misses import near_misses
from consensus_dag.formats.reading.sketch import Document, Line, Sketch
from consensus_dag.model.dag import Arc, Dag, Order, title
from consensus_dag.model.errors import CycleError, InputError, located, place
from consensus_dag.model.extension import consistent_extension
from consensus_dag.model.limits import MAX_DAGS, MAX_VARIABLES, require_at_most
from consensus_dag.model.panel import Panel, checked_order, distinct_names, make_panel
from consensus_dag.model.prose import counted, listed, quoted

MOST_NOTICES = 20  # of one kind


@contextmanager
def errors_at(source: str | None, line: Line = None) -> Iterator[None]:
    """Give this place to each error that does not know its own."""
    try:
        yield
    except InputError as error:
        error.source = error.source or source
        error.line = error.line or line
        raise


def assemble(documents: Sequence[Document], order: Order | None = None) -> Panel:
    """The panel of all graphs in the documents. `order` beats their `order:` lines."""
    drawn = [(document, sketch) for document in documents for sketch in document.sketches]
    nodes: dict[str, Line] = {}
    for count, (document, sketch) in enumerate(drawn, 1):
        nodes.update(sketch.nodes)
        with errors_at(document.source, sketch.line):
            require_at_most(count, MAX_DAGS, "DAGs")
            require_at_most(len(nodes), MAX_VARIABLES, "variables")

    warnings = [notice for document in documents for notice in _notices(document)]
    names = distinct_names(sketch.name or _stem(document.source) for document, sketch in drawn)
    dags = []
    for name, (document, sketch) in zip(names, drawn, strict=True):
        with errors_at(document.source, sketch.line):
            dags.append(_dag(sketch, name, warnings))
    warnings += _coverage_notices(dags, nodes)
    states = _states(documents, nodes, warnings)
    with errors_at(documents[0].source if documents and not nodes else None):
        pinned = _pinned_order(documents, nodes) if order is None and nodes else order
        return make_panel(dags, states, pinned, warnings)


def _notices(document: Document) -> Iterator[str]:
    yield from (located(text, document.source, n) for text, n in document.notices[:MOST_NOTICES])
    if more := len(document.notices[MOST_NOTICES:]):
        yield located(f"Not shown: {counted(more, 'more notice')}.", document.source, None)


def _stem(source: str | None) -> str:
    """A file's name may hold bytes that are no text."""
    is_file = source and not source.startswith("<")
    return PurePath(source or "").stem.encode(errors="replace").decode() if is_file else ""


def _dag(sketch: Sketch, name: str, warnings: list[str]) -> Dag:
    for mark, edges in (("--", sketch.undirected), ("<->", sketch.bidirected)):
        for (a, b), line in edges.items():
            if a == b:
                cause = f"{title(name)} has a self-loop: {a} {mark} {a}. Remove it."
                raise InputError(cause, line=line)
    try:
        dag = Dag(sketch.arcs, nodes=sketch.nodes, bidirected=sketch.bidirected, name=name)
    except CycleError as error:
        error.line = max(sketch.arcs[arc] or 0 for arc in pairwise(error.cycle)) or None
        raise

    loose: dict[Arc, Line] = {}
    for (a, b), line in sketch.undirected.items():
        if (b, a) not in loose and (a, b) not in sketch.arcs and (b, a) not in sketch.arcs:
            loose[a, b] = line
    if not loose:
        return dag
    warnings.append(
        f"{title(name)} has {counted(len(loose), 'undirected edge')}. Directions were chosen that "
        "make no cycle and no new v-structure; all such choices have the same independences."
    )
    with errors_at(None, next(iter(loose.values()))):
        return consistent_extension(dag, list(loose))


def _coverage_notices(dags: Sequence[Dag], nodes: dict[str, Line]) -> Iterator[str]:
    partial = [dag for dag in dags if len(dag.nodes) < len(nodes)]
    if not partial:
        return
    owners = dict.fromkeys(nodes, 0)
    for number, dag in enumerate(dags):
        bit = 1 << number
        for node in dag.nodes:
            owners[node] |= bit
    for pair in islice(near_misses(owners), MOST_NOTICES):
        a, b = (f"{quoted(n)} (in {title(dags[owners[n].bit_length() - 1].name)})" for n in pair)
        yield f"{a} and {b} count as different variables. If they are one, spell them alike."
    for dag in partial[:MOST_NOTICES]:
        present = set(dag.nodes)
        lacking = [node for node in nodes if node not in present]
        they = "it is" if len(lacking) == 1 else "they are"
        yield f"{title(dag.name)} lacks {listed(lacking)}, so {they} isolated in that DAG."
    if more := len(partial[MOST_NOTICES:]):
        yield f"Variables are missing, and so isolated, in {counted(more, 'more DAG')}."


def _states(
    documents: Sequence[Document], nodes: dict[str, Line], warnings: list[str]
) -> dict[str, int]:
    """The counts from `states:` lines and, for other variables, those that the graphs state."""
    stated: dict[str, tuple[int, str]] = {}

    def agree(node: str, count: int, source: str | None, line: Line, cure: str) -> None:
        first, where = stated.setdefault(node, (count, place(source, line) or "another input"))
        if first != count:
            clash = f"{quoted(node)} has {counted(count, 'state')} here but {first:,} in {where}"
            raise InputError(f"{clash}. {cure}", source=source, line=line)

    for document in documents:
        for node, count, line in document.states:
            agree(node, count, document.source, line, "Keep one of the two counts.")
        if unknown := {node: line for node, _, line in document.states if node not in nodes}:
            message = f"No DAG has {listed(map(quoted, unknown))}, so its states are ignored."
            warnings.append(located(message, document.source, next(iter(unknown.values()))))
    settled = set(stated)
    for document in documents:
        for sketch in document.sketches:
            for node, count in sketch.states.items():
                if node not in settled:
                    cure = 'Settle it with a "states:" line.'
                    agree(node, count, document.source, sketch.nodes[node], cure)
    return {node: count for node, (count, _) in stated.items()}


def _pinned_order(documents: Sequence[Document], nodes: dict[str, Line]) -> Order | None:
    lines = ([(order, doc.source, line) for order, line in doc.orders] for doc in documents)
    pinned, where = None, ""
    for order, source, line in chain.from_iterable(lines):
        with errors_at(source, line):
            if pinned is not None and order != pinned:
                raise InputError(f"This order differs from the one in {where}. Keep one of them.")
            pinned, where = checked_order(order, nodes), place(source, line) or "another input"
    return pinned
