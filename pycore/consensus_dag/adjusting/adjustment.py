"""The whole answer, and how it reads."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from consensus_dag.adjusting.records import Crux, InputSets, SetCheck
from consensus_dag.adjusting.roles import Names
from consensus_dag.model.prose import counted, listed, quoted

ASSUMED = (
    "This is for the total effect, and assumes that at least one of the graphs used is the true "
    "causal graph."
)


@dataclass(frozen=True)
class Adjustment:
    """The minimal `sets` that are valid in every input, smallest first.

    `((),)` means that no adjustment is needed. `()` means that no set works, if the list is
    `complete`; `nearest` and `crux` then say what comes closest. `given` is the check of the
    caller's own set, if there was one.
    """

    exposure: Names
    outcome: Names
    latent: Names
    sets: tuple[Names, ...]
    complete: bool
    inputs: tuple[InputSets, ...]
    nearest: SetCheck | None
    crux: tuple[Crux, ...]
    given: SetCheck | None
    warnings: tuple[str, ...]

    @property
    def summary(self) -> str:
        """The answer in one sentence."""
        everywhere = _in_all(self)
        if self.sets and not self.sets[0]:
            return f"No adjustment is needed: that holds {everywhere}."
        if self.sets:
            return f"Adjust for {in_words(self.sets[0])}: that is valid {everywhere}."
        if self.complete:
            return f"No set is valid {everywhere}."
        return f"The search was cut short before it could tell whether a set is valid {everywhere}."

    def __str__(self) -> str:
        return "\n".join(_lines(self))


def in_words(names: Names) -> str:
    """A set is never shortened: half of one is no answer."""
    return listed(names, most=len(names))


def in_braces(names: Names) -> str:
    return "{" + ", ".join(names) + "}"


def given_sentence(answer: Adjustment, check: SetCheck) -> str:
    subject = f"Adjusting for {in_words(check.set)}" if check.set else "The empty set"
    if check.valid:
        sentence = f"Yes. {subject} is valid {_in_all(answer)}."
    elif check.valid_in:
        sentence = f"No. {subject} is valid in {_share(check)}, not in all."
    else:
        used = len(check.objections)
        where = _in_all(answer) if used == 1 else f"in any of the {used:,} graphs"
        sentence = f"No. {subject} is not valid {where}."
    if hidden := tuple(name for name in check.set if name in answer.latent):
        verb = "is" if len(hidden) == 1 else "are"
        sentence += f" Note that {in_words(hidden)} {verb} latent, and so cannot be adjusted for."
    return sentence


def nearest_sentence(check: SetCheck) -> str:
    refusers = [quoted(objection.dag) for objection in check.objections]
    action = f"adjust for {in_words(check.set)}" if check.set else "make no adjustment"
    return (
        f"The nearest is to {action}: that is valid in {_share(check)}. "
        f"{listed(refusers)} {'refuses' if len(refusers) == 1 else 'refuse'} it."
    )


def crux_sentence(answer: Adjustment) -> str:
    if len(answer.crux) == 1:
        return "One arc stands in the way:"
    return f"Removing any one of these {len(answer.crux):,} arcs would give a valid set:"


def crux_line(crux: Crux) -> str:
    result = f"adjust for {in_words(crux.set)}" if crux.set else "no adjustment is needed"
    return f"Without {crux.arc[0]} -> {crux.arc[1]} in {quoted(crux.dag)}, {result}."


def own_line(own: InputSets) -> str:
    """What one input says for itself."""
    if own.left_out:
        return f"left out, as {own.left_out}"
    if own.sets == ((),):
        return "no adjustment is needed"
    if own.sets:
        return " or ".join(map(in_braces, own.sets)) + ("" if own.complete else " (list cut short)")
    if own.obstacle:
        return f"no set is valid, as {own.obstacle.reason}"
    return "the search was cut short"


def _in_all(answer: Adjustment) -> str:
    used = [own.name for own in answer.inputs if not own.left_out]
    left_out = len(answer.inputs) - len(used)
    graphs = {1: quoted(used[0]), 2: "both graphs"}.get(len(used), f"all {len(used):,} graphs")
    if not left_out:
        return f"in {graphs}"
    return f"in {graphs} ({left_out:,} more {'is' if left_out == 1 else 'are'} left out)"


def _share(check: SetCheck) -> str:
    used = len(check.valid_in) + len(check.objections)
    return f"{len(check.valid_in):,} of the {counted(used, 'graph')}"


def _lines(answer: Adjustment) -> Iterator[str]:
    if answer.given:
        yield given_sentence(answer, answer.given)
        yield from _indented(f"{quoted(no.dag)}: {no.reason}." for no in answer.given.objections)
        yield ""
    yield answer.summary
    if answer.sets[1:]:
        yield "So is each of these:"
        yield from _indented(map(in_braces, answer.sets[1:]))
    if answer.sets and not answer.complete:
        yield "This list was cut short."
    if answer.nearest:
        yield nearest_sentence(answer.nearest)
        yield from _indented(f"{quoted(no.dag)}: {no.reason}." for no in answer.nearest.objections)
    if answer.crux:
        yield crux_sentence(answer)
        yield from _indented(map(crux_line, answer.crux))
    if len(answer.inputs) > 1 or not answer.sets:
        yield from ("", "Each graph on its own:")
        yield from _indented(f"{quoted(own.name)}: {own_line(own)}." for own in answer.inputs)
    roles = f"Exposure: {in_words(answer.exposure)}. Outcome: {in_words(answer.outcome)}."
    yield from ("", roles + (f" Latent: {in_words(answer.latent)}." if answer.latent else ""))
    yield ASSUMED


def _indented(lines: Iterable[str]) -> Iterator[str]:
    return (f"  {line}" for line in lines)
