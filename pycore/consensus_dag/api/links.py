"""Permalinks to the page."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

from consensus_dag.api.consensus import Consensus
from consensus_dag.api.files import text_of
from consensus_dag.api.graphs import Inputs, StateCounts, as_panel
from consensus_dag.formats import assemble, read_document, write_panel
from consensus_dag.model.errors import InputError
from consensus_dag.model.panel import only
from consensus_dag.model.prose import listed, quoted
from consensus_dag.search import Search, best_result, run
from consensus_dag.sharing.editing import editor_text
from consensus_dag.sharing.link import DEFAULT_BASE, Work, write_link


def make_link(
    inputs: "Inputs | Consensus",
    *,
    base: str = DEFAULT_BASE,
    states: StateCounts = None,
    off: Iterable[str] = (),
    view: str = "",
    step: int = 0,
    query: Mapping[str, str] | None = None,
    time_limit: float | None = None,
    seed: int = 0,
) -> str:
    """The link that the page's Share button gives. It holds the order found, so it always shows the
    same consensus. Given a `Consensus`, it shows that one. A single text keeps its comments.

    >>> make_link("A -> B", base="https://example.org/")[:24]
    'https://example.org/#v1='
    """
    order: tuple[str, ...] = ()
    if isinstance(inputs, Consensus):
        order = () if off or states or inputs.panel.order else inputs.order
        inputs = inputs.panel
    if isinstance(inputs, str) and not states:
        text = editor_text([read_document(inputs)])
    else:
        text = text_of(write_panel(as_panel(inputs, states)))
    settings = {key: str(value) for key, value in (query or {}).items()}
    work = Work(text, [off] if isinstance(off, str) else list(off), order, view, step, settings)
    return text_of(write_link(searched(work, seed, lambda search: run(search, time_limit)), base))


def searched(work: Work, seed: int, drive: Callable[[Search], None]) -> Work:
    """The work with the best order found for it, unless it has one or its text pins one."""
    panel = assemble([read_document(work.text)])
    names = [dag.name for dag in panel.dags]
    if unknown := [quoted(name) for name in work.off if name not in names]:
        raise InputError(f"No DAG is called {listed(unknown)}. They are {listed(names)}.")
    panel = only(panel, (dag for dag in panel.dags if dag.name not in work.off))
    if work.order or panel.order:
        return work
    return replace(work, order=best_result(panel, seed, drive).order)
