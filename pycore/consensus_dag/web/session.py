"""The page's panel and its searches, which outlive a single request."""

import time
from collections.abc import Callable, Iterator, Sequence

from consensus_dag.model.deriving import require_constraints_met, with_dags
from consensus_dag.model.errors import InputError
from consensus_dag.model.notices import Notice
from consensus_dag.model.panel import Panel, changed, checked_order, switched_off, unconstrained
from consensus_dag.model.result import Result, result_for
from consensus_dag.search import Search, run

Job = Iterator[dict[str, object]]

SLICE = 0.04  # seconds
KEPT_SEARCHES = 2  # one with the constraints and one without


def slice_ends() -> Callable[[], bool]:
    """A test of whether one slice has passed since this call."""
    end = time.monotonic() + SLICE
    return lambda: time.monotonic() >= end


def advance(search: Search) -> None:
    """One slice of a search."""
    run(search, stop=slice_ends())


class Session:
    """`panel` is the text as drawn, cycles and all, without the inputs that are switched off.

    `search` and `result` belong to the strict consensus. They are made when first asked for, which
    is an `InputError` if an input stands for no DAG.
    """

    def __init__(self) -> None:
        self.stored_order: tuple[str, ...] | None = None  # from a link; it is shown if it fits
        self.stopped = False  # whether the user has ended the search
        self._panel: Panel | None = None
        self._search: Search | None = None
        self._result: Result | None = None
        self._recent: list[Search] = []

    def open(self, whole: Panel, off: Sequence[str] = (), order: Sequence[str] = ()) -> None:
        """`off` may name inputs that the text no longer has. If it names all, all stay on."""
        known = [name for name in whole.names if name in off]
        self._panel = switched_off(whole, known if len(known) < len(whole.names) else ())
        self.stored_order, self.stopped = tuple(order) or None, False
        self._search = self._result = None

    @property
    def panel(self) -> Panel:
        if self._panel is None:
            raise InputError("There is no graph yet. Write at least one arc, such as A -> B.")
        return self._panel

    @property
    def search(self) -> Search:
        """It runs even if the order is fixed, since the lower bound comes from it."""
        if self._search is None:
            panel = with_dags(self.panel)
            if self.stored_order and (notice := _misfit(self.stored_order, panel)):
                self.stored_order = None
                panel = changed(panel, warnings=(notice, *panel.warnings))
            self._search = self._search_for(panel, self.stored_order)
        return self._search

    @property
    def fixed_order(self) -> tuple[str, ...] | None:
        """The order to show whatever the search finds: the pinned one, else that of a link."""
        return self.search.panel.order or self.stored_order

    @property
    def result(self) -> Result:
        """The consensus that the page shows."""
        return self._result or self.renewed()

    def renewed(self) -> Result:
        """The result, brought up to date with the search."""
        search, order = self.search, self.fixed_order
        fixed = order and result_for(search.panel, order, search.lower_bound)
        self._result = fixed or search.result()
        return self._result

    def searched(self) -> Job:
        """Finish the search, unless the user has stopped it. A job can `yield from` this."""
        while not (self.search.finished or self.stopped):
            advance(self.search)
            self._result = None
            yield {"more": True}

    def free_search(self) -> Search:
        """The search without tiers and kept directions, by which their price is measured."""
        return self._search_for(unconstrained(self.search.panel), None)

    def _search_for(self, panel: Panel, start: Sequence[str] | None) -> Search:
        """Editing a comment or pinning the order must not throw away a long search."""
        alike = [search for search in self._recent if _same_problem(search.panel, panel)]
        search = alike[0] if alike and not start else Search(panel, start=start)
        search.panel = panel
        others = [other for other in self._recent if other not in alike]
        self._recent = [search, *others][:KEPT_SEARCHES]
        return search


def _misfit(order: Sequence[str], panel: Panel) -> Notice | None:
    fault = "does not fit its variables"
    try:
        checked_order(order, panel.nodes)
        fault = "breaks its tiers or kept directions"
        require_constraints_met(panel, order)
    except InputError:
        return Notice("stored-order", f"The order in this link {fault}, so a new search was run.")
    return None


def _same_problem(old: Panel, new: Panel) -> bool:
    def problem(panel: Panel) -> tuple[object, ...]:
        return panel.nodes, panel.states, panel.constraints, panel.drawings

    return problem(old) == problem(new)
