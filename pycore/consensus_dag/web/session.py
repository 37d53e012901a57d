"""The page's panel and its search, which outlive a single request."""

import time
from collections.abc import Iterator, Sequence
from dataclasses import replace

from consensus_dag.formats import assemble, read_document
from consensus_dag.model.errors import InputError
from consensus_dag.model.panel import Panel, checked_order, switched_off
from consensus_dag.model.result import Result, result_for
from consensus_dag.search import Search, run
from consensus_dag.web import replies

Job = Iterator[dict[str, object]]

SLICE = 0.04  # seconds
REDRAW = 0.4  # seconds, at least, between two answers of one search
PINNED_STEPS = 25  # spent on the bound for a pinned order; enough to prove a classroom example


def advance(search: Search) -> None:
    """One slice of a search."""
    end = time.monotonic() + SLICE
    run(search, stop=lambda: time.monotonic() >= end)


class Session:
    """`result` is what the page shows: for the pinned order, else for the order that a link `kept`,
    else for the best one found. The search runs in each case, since the bound comes from it."""

    def __init__(self) -> None:
        self.whole: Panel | None = None  # with the inputs that are switched off
        self._search: Search | None = None
        self._result: Result | None = None
        self._kept: tuple[str, ...] | None = None
        self._has_matrix = False

    @property
    def search(self) -> Search:
        if self._search is None:
            raise InputError("There is no panel yet. Write at least one arc, such as A -> B.")
        return self._search

    @property
    def result(self) -> Result:
        return self._result or self._renewed()

    def open(self, text: str, off: Sequence[str] = (), order: Sequence[str] = ()) -> Job:
        document = read_document(text)
        whole = assemble([document])
        known = [name for name in whole.names if name in off]
        panel = switched_off(whole, known if len(known) < len(whole.names) else ())
        try:
            self._kept = checked_order(order, panel.nodes) if order else None
        except InputError:
            warning = "The order in this link does not fit its variables, so it was found anew."
            self._kept, panel = None, replace(panel, warnings=(warning, *panel.warnings))
        self.whole, self._result, self._has_matrix = whole, None, document.format == "matrix"
        if self._search and _same_problem(self._search.panel, panel) and not self._kept:
            self._search.panel = panel
        else:
            self._search = Search(panel, start=self._kept)
        if not panel.order:
            return self._run()
        return self._run_briefly()

    def longer(self) -> Job:
        self._kept = None
        self.search.extend()
        return self._run()

    def stop(self) -> Job:
        yield self._reply(more=False, with_answer=True)

    def _run_briefly(self) -> Job:
        for _ in range(PINNED_STEPS):
            if not self.search.finished:
                self.search.step()
        yield self._reply(more=False, with_answer=True)

    def _run(self) -> Job:
        search, shown, next_redraw = self.search, None, 0.0
        while True:
            advance(search)
            if search.finished:
                break
            started = time.monotonic()
            count = -1 if self._kept else search.parameters
            news = (search.warmed_up or bool(self._kept)) and count != shown
            reply = self._reply(more=True, with_answer=news and started >= next_redraw)
            if "answer" in reply:
                shown = count
                next_redraw = started + max(REDRAW, 10 * (time.monotonic() - started))
            yield reply
        yield self._reply(more=False, with_answer=True)

    def _renewed(self) -> Result:
        search = self.search
        order = search.panel.order or self._kept
        fixed = order and result_for(search.panel, order, search.lower_bound)
        self._result = fixed or search.result()
        return self._result

    def _reply(self, more: bool, with_answer: bool) -> dict[str, object]:
        search, reply = self.search, dict[str, object](more=more)
        if with_answer and self.whole:
            reply["answer"] = replies.answer(self.whole, self._renewed(), self._has_matrix)
        fixed = self._result if search.panel.order or self._kept else None
        reply["score"] = replies.score(fixed.parameters if fixed else search.parameters, search)
        return reply


def _same_problem(old: Panel, new: Panel) -> bool:
    """Editing a comment or pinning the order must not throw away a long search."""
    same_names = [dag.name for dag in old.dags] == [dag.name for dag in new.dags]
    return same_names and (old.nodes, old.states, old.dags) == (new.nodes, new.states, new.dags)
