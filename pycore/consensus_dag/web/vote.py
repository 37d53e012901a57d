"""The jobs of the view `vote`.

Each takes the `quorum` that the slider is on, if that is not yet written into the text, and the
`voted` order of a link, if there is one. The searches are kept from one request to the next.
"""

from bisect import bisect_left
from collections.abc import Generator, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from weakref import WeakKeyDictionary

from consensus_dag.api.vote import write_vote
from consensus_dag.formats import assemble_as_drawn, read_document
from consensus_dag.formats.dsl.settings import entries_of
from consensus_dag.formats.dsl.values import spell_number
from consensus_dag.model.errors import InputError
from consensus_dag.model.notices import Notice
from consensus_dag.model.panel import Panel, changed
from consensus_dag.model.prose import counted, listed
from consensus_dag.model.settings import Quorum
from consensus_dag.sharing.editing import with_setting
from consensus_dag.voting import VotedDag, VoteSearch, wording
from consensus_dag.voting.amounts import amount
from consensus_dag.voting.quorum import default_quorum, distinct_quorums, stated_quorum
from consensus_dag.voting.tally import Tally, unordered
from consensus_dag.web.pictures import Edge, frame
from consensus_dag.web.replies import exported, notices
from consensus_dag.web.session import Job, Session, slice_ends

KEPT_SEARCHES = 12
FRAME_STEPS = 10  # of a search; enough to finish it on nearly all panels
TIP_LENGTH = 110  # characters for one list of names in an arc's tip
SLIGHT = Fraction(1, 4)  # a smaller share for the reverse is drawn less boldly


class Poll:
    """All that stays the same while only the quorum changes."""

    def __init__(self, panel: Panel) -> None:
        self.tally = Tally(panel)
        self.default = default_quorum(self.tally)
        self.frame = self._frame()
        self._searches: dict[Fraction, VoteSearch] = {}

    def serves(self, panel: Panel) -> bool:
        def counted_in(each: Panel) -> tuple[object, ...]:
            return each.nodes, each.drawings, each.order, replace(each.settings, quorum=None)

        return counted_in(panel) == counted_in(self.tally.panel)

    def search(self, panel: Panel) -> VoteSearch:
        quorum = stated_quorum(self.tally, panel.settings) or self.default
        search = self._searches.pop(quorum, None) or VoteSearch(panel, tally=self.tally)
        search.panel = panel
        self._searches = dict([*self._searches.items(), (quorum, search)][-KEPT_SEARCHES:])
        return search

    def _frame(self) -> dict[str, object]:
        """The nodes are placed for the default quorum, whichever is on show. One that has no arc
        there goes near the variable that it is joined to most often."""
        tally, nodes = self.tally, self.tally.panel.nodes
        search = VoteSearch(_with_quorum(tally.panel, None), tally=tally)
        for _ in range(FRAME_STEPS):
            search.step()
        voted = search.result().dag.arcs
        pairs = [(tally.number[a], tally.number[b]) for a, b in voted]
        pairs.sort(key=lambda pair: -tally.votes[unordered(*pair)])
        placed = {node for pair in pairs for node in pair}
        for a, b in sorted(tally.votes, key=tally.votes.__getitem__, reverse=True):
            if not placed >= {a, b}:
                pairs.append((a, b) if (a, b) in tally.arcs else (b, a))
                placed |= {a, b}
        return {**frame(nodes, [(nodes[a], nodes[b]) for a, b in pairs]), "labelled": True}


_polls: WeakKeyDictionary[Session, Poll] = WeakKeyDictionary()


def _poll(session: Session) -> Poll:
    if session not in _polls or not _polls[session].serves(session.panel):
        _polls[session] = Poll(session.panel)
    return _polls[session]


def _with_quorum(panel: Panel, quorum: Quorum | None) -> Panel:
    return changed(panel, settings=replace(panel.settings, quorum=quorum))


def _search(session: Session, quorum: str) -> VoteSearch:
    panel = _with_quorum(session.panel, *entries_of("quorum", quorum)) if quorum else session.panel
    return _poll(session).search(panel)


def _to_the_end(search: VoteSearch) -> Job:
    while not search.finished:
        search.run(stop=slice_ends())
        yield {"more": True}


def _on_show(search: VoteSearch, voted: Sequence[str]) -> tuple[VotedDag, list[Notice]]:
    """The DAG that follows a link's order if that fits, and otherwise the best one found."""
    try:
        return search.result(voted or None), []
    except InputError:
        fault = "The voted order in this link does not fit its variables or its tiers"
        return search.result(), [Notice("stored-order", f"{fault}, so the vote was taken again.")]


def vote(
    session: Session,
    quorum: str = "",
    voted: Sequence[str] = (),
    denier: str = "",
    edge: Sequence[str] = (),
) -> Job:
    """The vote after one slice of its search, with the witness of the input named `denier`, and
    the voters on an `edge`: its two ends and its mark."""
    poll = _poll(session)
    try:
        search = _search(session, quorum)
    except InputError:
        # The quorum may be at fault, and the slider is the way to mend it.
        yield {"more": True, "controls": _controls(poll, poll.default, is_stated=True)}
        raise
    search.run(stop=slice_ends())
    shown, misfit = _on_show(search, voted)
    denial = shown.denial(denier) if denier in shown.denied_by else None
    edges = list(_edges(shown, poll.tally))
    yield {
        "controls": _controls(poll, shown.quorum, shown.panel.settings.quorum is not None),
        "size": wording.size_of(shown),
        "dissent": wording.dissent_of(shown),
        "searching": not search.finished,
        "proven": search.optimal,
        "better": amount(search.dissent) if search.dissent < shown.dissent else None,
        "order": shown.order,
        "frame": poll.frame,
        "edges": edges,
        "voters": _in_full(poll.tally, edges, edge),
        "denied": wording.denied(shown),
        "deniers": shown.denied_by,
        "unchecked": wording.unchecked(shown),
        "witness": denial and {"denial": denial, "text": wording.witness_of(denial)},
        "notices": notices([*misfit, *shown.warnings[len(shown.panel.warnings) :]]),
    }


def finish(session: Session, quorum: str = "", longer: bool = False) -> Job:
    """Spend the rest of the search's effort; if `longer`, after adding to it."""
    search = _search(session, quorum)
    if longer:
        search.extend()
    yield from _to_the_end(search)
    yield {}


def finished_vote(
    session: Session, voted: Sequence[str] = ()
) -> Generator[dict[str, object], None, VotedDag]:
    """The vote that the view would end on. Another view's job can `yield from` this."""
    search = _search(session, "")
    yield from _to_the_end(search)
    return _on_show(search, voted)[0]


def export(session: Session, format: str, quorum: str = "", voted: Sequence[str] = ()) -> Job:
    shown, _ = _on_show(_search(session, quorum), voted)
    yield exported(write_vote(shown, format), format)


def weigh(session: Session, text: str, name: str, weight: str) -> Job:
    """The text with one weight changed. Those of the inputs that are switched off stay."""
    weights = dict(assemble_as_drawn([read_document(text)]).settings.weights)
    weights.update(entries_of("weights", {name: weight.strip() or 1}))
    unequal = {graph: each for graph, each in weights.items() if each != 1}
    yield {"text": with_setting(text, "weights", unequal or None)}


def _controls(poll: Poll, quorum: Fraction, is_stated: bool) -> dict[str, object]:
    """The slider's stops and the weights, each spelled as the DSL takes it."""
    tally, stops = poll.tally, distinct_quorums(poll.tally)
    stops += sorted(each for each in {poll.default, quorum} if not stops or each > stops[-1])
    panel = tally.panel
    return {
        "stops": [spell_number(stop) for stop in stops],
        "at": bisect_left(stops, quorum),
        "default": bisect_left(stops, poll.default),
        "stated": is_stated,
        "reading": wording.share_of_votes(quorum, tally.total_weight),
        "weights": [(name, spell_number(panel.settings.weight(name))) for name in panel.names],
    }


def _edges(shown: VotedDag, tally: Tally) -> Iterator[Edge]:
    def edge(a: str, b: str, mark: str, kind: str, votes: Fraction) -> Edge:
        lines = [wording.share_of_votes(votes, tally.total_weight)]
        lines += [f"{title}: {_briefly(tally, who)}" for title, who in _voters(tally, a, b, mark)]
        label = amount(votes) if votes.denominator == 1 else f"{float(votes):.3g}"
        share = round(float(votes / tally.total_weight), 2)
        return Edge(a, b, kind, share, mark, label, "\n".join(lines))

    for each in shown.support:
        kind = "kept" if each.direction == "agreed" else each.direction
        if kind == "contested" and each.against < SLIGHT * (each.in_favour + each.against):
            kind = "contested slightly"
        yield edge(*each.arc, "->", kind, each.votes)
    for a, b in shown.dag.bidirected:
        votes = tally.bidirected_votes[unordered(tally.number[a], tally.number[b])]
        yield edge(a, b, "<->", "hidden", votes * tally.unit)


def _voters(tally: Tally, first: str, second: str, mark: str) -> list[tuple[str, int]]:
    """The sets of inputs that treat an edge alike, each under its title."""
    a, b = tally.number[first], tally.number[second]
    if mark == "<->":
        joined = tally.bidirected[unordered(a, b)]
        groups = [("Drawn by", joined)]
    else:
        joined = tally.joined[unordered(a, b)]
        forward, backward = tally.arcs.get((a, b), 0), tally.arcs.get((b, a), 0)
        undirected = joined & ~forward & ~backward
        groups = [("Drawn by", forward), ("The other way", backward), ("Undirected", undirected)]
    groups.append(("Left out by", (1 << len(tally.weights)) - 1 & ~joined))
    return [(title, inputs) for title, inputs in groups if inputs]


def _briefly(tally: Tally, inputs: int) -> str:
    names: list[str] = []
    for name in tally.names(inputs):
        if names and len(", ".join([*names, name])) > TIP_LENGTH:
            names.append(counted(inputs.bit_count() - len(names), "other"))
            break
        names.append(name)
    return listed(names, most=len(names))


def _in_full(tally: Tally, edges: Sequence[Edge], chosen: Sequence[str]) -> list[tuple[str, str]]:
    """All the voters on the chosen edge, if it is on show."""
    if list(chosen) not in ([each.a, each.b, each.mark] for each in edges):
        return []
    return [(title, ", ".join(tally.names(who))) for title, who in _voters(tally, *chosen)]
