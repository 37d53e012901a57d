"""The exposure, the outcome and the latent variables: from the settings, or as graphs mark them."""

from collections import Counter
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from consensus_dag.model.drawing import Drawing
from consensus_dag.model.errors import InputError
from consensus_dag.model.notices import Notice
from consensus_dag.model.panel import Panel
from consensus_dag.model.prose import listed, quoted

Names = tuple[str, ...]


class Roles(NamedTuple):
    exposure: Names
    outcome: Names
    latent: Names


def alphabetical(names: Iterable[str]) -> Names:
    """Each name once. Answers use this order, so that the order of the files does not matter."""
    return tuple(sorted(set(names), key=lambda name: (name.casefold(), name)))


def marked(panel: Panel, role: str) -> Names:
    """The variables that any graph marks with this role."""
    return alphabetical(node for drawing in panel.drawings for node in drawing.roles.get(role, ()))


def agreed_roles(panel: Panel) -> Roles:
    """The roles. It is an `InputError` if graphs mark different ones and no setting decides."""
    for role in ("exposure", "outcome"):
        for first, other in pairwise(_markers(panel, role)):
            if set(other.roles[role]) != set(first.roles[role]):
                raise InputError(
                    f"{quoted(other.name)} marks {_quoted(other.roles[role])} as the {role}, but "
                    f"{quoted(first.name)} marks {_quoted(first.roles[role])}. {_cure(role)}",
                    source=other.source,
                    line=other.line,
                )
    return likeliest_roles(panel)[0]


def likeliest_roles(panel: Panel) -> tuple[Roles, list[Notice]]:
    """The roles that most graphs mark, with a notice where they differ. A role may be empty."""
    chosen, notices = [], []
    for role in ("exposure", "outcome"):
        marks = Counter(alphabetical(drawing.roles[role]) for drawing in _markers(panel, role))
        names, count = marks.most_common(1)[0] if marks else (getattr(panel.settings, role), 0)
        chosen.append(tuple(names or ()))
        if len(marks) > 1:
            message = (
                f"The graphs mark different {role}s. This answer is for {listed(names)}, as marked "
                f"in {count} of the {marks.total()} graphs that mark one."
            )
            notices.append(Notice("different-roles", message, data={"role": role}))
    latent = marked(panel, "latent") if panel.settings.latent is None else panel.settings.latent
    return Roles(chosen[0], chosen[1], alphabetical(latent)), notices


def require_question(panel: Panel, roles: Roles) -> None:
    """There must be an exposure and an outcome, and no variable may be both."""
    for role, names in (("exposure", roles.exposure), ("outcome", roles.outcome)):
        if not names:
            raise panel.settings.error(role, f"No {role} is named. {_cure(role)}")
    if both := [name for name in roles.exposure if name in roles.outcome]:
        raise panel.settings.error(
            "exposure" if panel.settings.outcome is None else "outcome",
            f"{_quoted(both)} cannot be both exposure and outcome. Give each variable one role.",
        )


def checked_given(panel: Panel, roles: Roles, given: Iterable[str]) -> Names:
    """A set of the user's own, if its variables exist and are neither exposure nor outcome."""
    names = alphabetical(given)
    if unknown := [name for name in names if name not in panel.states]:
        raise InputError(
            f"The given set names {_quoted(unknown)}, which no graph has. Check the spelling."
        )
    for role, taken in (("exposure", roles.exposure), ("outcome", roles.outcome)):
        if held := [name for name in names if name in taken]:
            raise InputError(
                f"The given set holds the {role} {_quoted(held)}. "
                "List only the variables to adjust for."
            )
    return names


def _markers(panel: Panel, role: str) -> list[Drawing]:
    """The graphs that mark this role, unless a setting overrides them."""
    if getattr(panel.settings, role) is not None:
        return []
    return [drawing for drawing in panel.drawings if drawing.roles.get(role)]


def _cure(role: str) -> str:
    return f'Choose the {role} with a line "{role}: NAME", or with --{role} NAME.'


def _quoted(names: Iterable[str]) -> str:
    return listed(map(quoted, names))
