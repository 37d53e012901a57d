"""What to adjust for, whoever is right."""

from collections.abc import Hashable, Iterable
from numbers import Integral

from consensus_dag.adjusting.adjustment import Adjustment
from consensus_dag.adjusting.roles import agreed_roles
from consensus_dag.adjusting.solver import MOST_SETS, adjust
from consensus_dag.api.graphs import Inputs, as_drawn_panel, name_set
from consensus_dag.model.errors import InputError


def adjustment_sets(
    inputs: Inputs,
    exposure: Hashable | Iterable[Hashable] | None = None,
    outcome: Hashable | Iterable[Hashable] | None = None,
    *,
    given: Hashable | Iterable[Hashable] | None = None,
    most: int = MOST_SETS,
    **settings: object,
) -> Adjustment:
    """The minimal sets of covariates that give the total effect in every input, as drawn.

    `exposure`, `outcome` and the setting `latent` are each one node or several, and by default
    those that the inputs name. `given` is a set of your own to check. Each list holds `most` sets.

    >>> adjustment_sets(["X <- C -> Y; X -> Y", "X <- C <- D -> Y; X -> Y"], "X", "Y").summary
    'Adjust for C: that is valid in both graphs.'
    """
    if not isinstance(most, Integral) or isinstance(most, bool) or most < 1:
        raise InputError(f'"most" must be a whole number of at least 1, not {most!r:.40}.')
    panel = as_drawn_panel(inputs, exposure=exposure, outcome=outcome, **settings)
    own_set = None if given is None else name_set(given, panel)
    return adjust(panel, agreed_roles(panel), own_set, int(most))
