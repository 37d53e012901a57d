"""Permalinks to the page."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

from consensus_dag.api.consensus import Consensus
from consensus_dag.api.files import text_of
from consensus_dag.api.graphs import Inputs, StateCounts, as_drawn_panel
from consensus_dag.formats import assemble_as_drawn, read_document, write_panel
from consensus_dag.formats.dsl.settings import given_by
from consensus_dag.model.deriving import with_dags
from consensus_dag.model.panel import switched_off
from consensus_dag.search import Search, best_result, run
from consensus_dag.sharing.editing import editor_text, with_entries
from consensus_dag.sharing.link import DEFAULT_BASE, DRAWN_VIEWS, Work, write_link
from consensus_dag.voting import VotedDag, voted_dag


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
    **settings: object,
) -> str:
    """The link that the page's Share button gives. It holds the order found, so it always shows the
    same consensus. Given a `Consensus` or a `Vote`, it shows that one. A single text keeps its
    comments.

    >>> make_link("A -> B", base="https://example.org/")[:24]
    'https://example.org/#v1='
    """
    given = given_by(settings)
    order: tuple[str, ...] = ()
    voted: tuple[str, ...] = ()
    if isinstance(inputs, VotedDag):
        voted = () if off or given else inputs.order
        inputs, view = inputs.panel, view or "vote"
    if isinstance(inputs, Consensus):
        order = () if off or states or given or inputs.panel.order else inputs.order
        inputs = inputs.panel
    if isinstance(inputs, str) and not states:
        text = editor_text([read_document(inputs)])
        for name, entries in given.items():
            text = with_entries(text, name, entries)
    else:
        text = text_of(write_panel(as_drawn_panel(inputs, states=states, **settings)))
    choices = {key: str(value) for key, value in (query or {}).items()}
    left_out = [off] if isinstance(off, str) else list(off)
    work = Work(text, left_out, order, view, step, choices, voted)
    return text_of(write_link(searched(work, seed, time_limit), base))


def searched(
    work: Work,
    seed: int,
    time_limit: float | None,
    drive: Callable[[Search, float | None], None] = run,
) -> Work:
    """The work with the best order found for it, unless it has one or its text pins one; and, if it
    opens the vote, with the voted order. `drive` runs the search for the strict consensus.

    A link to a view that takes cycles may have no strict consensus, and then holds no order.
    """
    panel = switched_off(assemble_as_drawn([read_document(work.text)]), work.off)
    if work.view == "vote" and not work.voted:
        work = replace(work, voted=voted_dag(panel, seed, time_limit).order)
    if work.view in DRAWN_VIEWS and not all(map(panel.has_dag, panel.drawings)):
        return work
    panel = with_dags(panel)
    if work.order or panel.order:
        return work
    best = best_result(panel, seed, lambda search: drive(search, time_limit))
    return replace(work, order=best.order)
