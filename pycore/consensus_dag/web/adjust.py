"""The view "Adjust": the roles, the answer in sentences, and the check of the ticked set."""

from collections import Counter
from dataclasses import replace

from consensus_dag.adjusting import adjustment as wording
from consensus_dag.adjusting.adjustment import Adjustment
from consensus_dag.adjusting.records import InputSets, SetCheck
from consensus_dag.adjusting.roles import Roles, alphabetical, likeliest_roles, marked
from consensus_dag.adjusting.solver import adjust as solve
from consensus_dag.adjusting.solver import check_given
from consensus_dag.model.errors import InputError
from consensus_dag.model.notices import as_notice
from consensus_dag.model.panel import Panel
from consensus_dag.web import replies
from consensus_dag.web.pictures import frame
from consensus_dag.web.session import Job, Session

SETS_IN_VIEW = 3  # of one input's own; the rest are folded away
# A picture of more variables than this is cut down to those that the verdicts turn on.
READABLE, READABLE_IF_NARROW = 25, 12

_latest: tuple[Panel, Adjustment] | None = None  # so that a tick does not repeat the searches


def adjust(session: Session, given: str | None = None, narrow: bool = False) -> Job:
    """`given` spells the ticked variables. By default they are those marked `[adjusted]`.

    The reply always has the roles, so that the menus can mend a question that has no answer.
    """
    panel = session.panel
    roles, remarks = likeliest_roles(panel)
    reply: dict[str, object] = {"roles": roles._asdict(), "variables": alphabetical(panel.nodes)}
    if roles.exposure and roles.outcome:
        try:
            answer = _answer(panel, roles)
        except InputError as error:
            reply["problem"] = str(error)
        else:
            notices = list(map(as_notice, answer.warnings[len(panel.warnings) :]))
            remarks += [notice for notice in notices if notice.kind != "left-out"]
            reply["notices"] = replies.notices(n for n in notices if n.kind == "left-out")
            reply["answer"] = _in_words(answer)
            reply["check"] = _check(panel, roles, answer, given, narrow)
    yield {**reply, "remarks": remarks}


def _answer(panel: Panel, roles: Roles) -> Adjustment:
    global _latest
    if _latest is None or _latest[0] is not panel:
        _latest = panel, solve(panel, roles)
    return _latest[1]


def _in_words(answer: Adjustment) -> dict[str, object]:
    nearest = answer.nearest
    return {
        "summary": answer.summary,
        "sets": [{"set": names, "text": wording.in_braces(names)} for names in answer.sets],
        "complete": answer.complete,
        "nearest": nearest and {"set": nearest.set, "text": wording.nearest_sentence(nearest)},
        "cruxTitle": wording.crux_sentence(answer),
        "crux": list(map(wording.crux_line, answer.crux)),
        "inputs": list(map(_own_sets, answer.inputs)),
        "assumed": wording.ASSUMED,
    }


def _own_sets(own: InputSets) -> dict[str, object]:
    first, rest = own.sets[:SETS_IN_VIEW], own.sets[SETS_IN_VIEW:]
    return {
        "name": own.name,
        "text": wording.own_line(replace(own, sets=first, complete=True) if rest else own),
        "more": rest and wording.own_line(replace(own, sets=rest)),
        "moreCount": len(rest),
    }


def _check(
    panel: Panel, roles: Roles, answer: Adjustment, given: str | None, narrow: bool
) -> dict[str, object]:
    """A ticked variable that has since been given a role, or removed, is unticked."""
    ticked = marked(panel, "adjusted") if given is None else replies.still_there(given, panel)
    check = check_given(panel, roles, set(ticked).difference(*roles))
    is_large = len(panel.nodes) > (READABLE_IF_NARROW if narrow else READABLE)
    excerpt = _excerpt(panel, roles, check) if is_large else None
    return {**vars(check), "text": wording.given_sentence(answer, check), "excerpt": excerpt}


def _excerpt(panel: Panel, roles: Roles, check: SetCheck) -> dict[str, object]:
    """A frame for the exposure, the outcome, the objections' routes and, if it fits, the set."""
    routes = [r for no in check.objections for r in (no.route, no.causal, no.descent) if r]
    needed = {*roles.exposure, *roles.outcome, *(node for route in routes for node in route.nodes)}
    with_set = needed.union(check.set)
    shown = with_set if len(with_set) <= READABLE else needed
    drawn = Counter(edge for d in panel.drawings for edge in (*d.arcs, *d.undirected))
    arcs = (edge for edge, _ in drawn.most_common() if shown.issuperset(edge))
    return frame([node for node in panel.nodes if node in shown], arcs)
