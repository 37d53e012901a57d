"""From a panel and its roles to the whole answer."""

from collections.abc import Iterable, Iterator, Sequence

from consensus_dag.adjusting.adjustment import Adjustment
from consensus_dag.adjusting.criterion import Question
from consensus_dag.adjusting.disagreement import crux_arcs, nearest_set
from consensus_dag.adjusting.effort import Effort
from consensus_dag.adjusting.inputs import Input, LeftOut, as_input
from consensus_dag.adjusting.objections import check_set, obstacle_in
from consensus_dag.adjusting.records import Crux, InputSets, SetCheck
from consensus_dag.adjusting.roles import Roles, checked_given, require_question
from consensus_dag.adjusting.sets import minimal_sets
from consensus_dag.model.errors import InputError
from consensus_dag.model.notices import Notice
from consensus_dag.model.panel import Panel
from consensus_dag.model.prose import listed, quoted

MOST_SETS = 50
# For each of four searches: common sets, the inputs' own sets, the nearest set and the crux.
STEPS = 1_500_000
MOST_REASONS = 8  # in the error that all inputs are left out


def adjust(
    panel: Panel,
    roles: Roles,
    given: Iterable[str] | None = None,
    most: int = MOST_SETS,
    steps: int = STEPS,
) -> Adjustment:
    """The `most` smallest common sets or what comes nearest, and the verdicts on `given`."""
    require_question(panel, roles)
    own_set = None if given is None else checked_given(panel, roles, given)
    question = Question(panel.nodes, roles)
    inputs, left_out = _usable_inputs(panel, question)
    sets, complete = minimal_sets(inputs, question.covariates, most, Effort(steps))
    own = {one.name: one for one in _own_sets(inputs, question, most, steps)}
    notices = [
        Notice("left-out", f"{quoted(name)} is left out, as {why}.", data={"graphs": [name]})
        for name, why in left_out.items()
    ]
    if hidden := [name for name in (*roles.exposure, *roles.outcome) if name in roles.latent]:
        message = f"The effect cannot be estimated without data on the latent {listed(hidden)}."
        notices.append(Notice("latent-role", message))
    nearest: SetCheck | None = None
    crux: tuple[Crux, ...] = ()
    if complete and not sets:
        nearest = _nearest(inputs, question, steps, notices)
        crux = _crux(inputs, question, steps, notices)
    elif not complete and len(sets) < most:
        notices.append(_cut_short("sets", "common sets", "There may be some that it missed."))
    return Adjustment(
        *roles,
        sets=tuple(map(question.names, sets)),
        complete=complete,
        inputs=tuple(own.get(n) or InputSets(n, left_out=left_out[n]) for n in panel.names),
        nearest=nearest,
        crux=crux,
        given=None if own_set is None else check_set(inputs, question, question.mask(own_set)),
        warnings=(*panel.warnings, *notices),
    )


def check_given(panel: Panel, roles: Roles, given: Iterable[str]) -> SetCheck:
    """What `adjust` says of `given`, without its searches."""
    question = Question(panel.nodes, roles)
    chosen = question.mask(checked_given(panel, roles, given))
    return check_set(_usable_inputs(panel, question)[0], question, chosen)


def _usable_inputs(panel: Panel, question: Question) -> tuple[list[Input], dict[str, str]]:
    """The inputs that take part, and why each other one does not. There must be one that does."""
    inputs, left_out = [], {}
    for drawing in panel.drawings:
        try:
            inputs.append(as_input(drawing, question))
        except LeftOut as reason:
            left_out[drawing.name] = str(reason)
    if not inputs:
        reasons = [f"{quoted(name)} is left out, as {why}." for name, why in left_out.items()]
        if reasons[MOST_REASONS:]:
            reasons[MOST_REASONS:] = [f"So are {len(reasons) - MOST_REASONS:,} more."]
        raise InputError(
            f"No graph can say what to adjust for. {' '.join(reasons)} "
            "At least one must stand for a DAG and have every exposure and outcome."
        )
    return inputs, left_out


def _own_sets(
    inputs: Sequence[Input], question: Question, most: int, steps: int
) -> Iterator[InputSets]:
    """Each input gets an equal share of the steps that those before it have left."""
    for done, one in enumerate(inputs):
        share = steps // (len(inputs) - done)
        effort = Effort(share)
        sets, complete = minimal_sets([one], question.covariates, most, effort)
        steps -= share - max(0, effort.left)
        obstacle = obstacle_in(one, question) if complete and not sets else None
        yield InputSets(
            one.drawing.name, tuple(map(question.names, sets)), complete, None, obstacle
        )


def _nearest(
    inputs: Sequence[Input], question: Question, steps: int, notices: list[Notice]
) -> SetCheck | None:
    chosen, proven = nearest_set(inputs, question.covariates, Effort(steps))
    if not proven:
        notices.append(_cut_short("nearest", "the nearest set", "Another may suit more graphs."))
    return None if chosen is None else check_set(inputs, question, chosen)


def _crux(
    inputs: Sequence[Input], question: Question, steps: int, notices: list[Notice]
) -> tuple[Crux, ...]:
    found, complete = crux_arcs(inputs, question, Effort(steps))
    if not complete:
        notices.append(_cut_short("crux", "arcs that stand in the way", "It may have missed some."))
    return tuple(Crux(one.drawing.name, arc, question.names(chosen)) for one, arc, chosen in found)


def _cut_short(part: str, sought: str, effect: str) -> Notice:
    message = f"The search for {sought} was cut short. {effect}"
    return Notice("cut-short", message, data={"part": part})
