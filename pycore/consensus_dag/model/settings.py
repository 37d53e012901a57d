"""What a panel's settings say, once they are read and checked.

The table that gives each its DSL line, flag and keyword is in `formats/dsl/settings.py`.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from consensus_dag.model.errors import InputError

# A `tiers:` line: groups of variables, earliest first. `None` is `*`, all that the line omits.
Tiers = tuple[tuple[str, ...] | None, ...]
Place = tuple[str | None, int | None]  # a file and a line


class Quorum(NamedTuple):
    """The votes that a pair needs, or, if it `is_share`, that part of the total weight."""

    amount: Fraction
    is_share: bool = False

    def votes(self, total_weight: Fraction) -> Fraction:
        return self.amount * total_weight if self.is_share else self.amount


@dataclass(frozen=True)
class Settings:
    """All settings but `states` and `order`, which are fields of the panel, and `same`, which
    leaves no trace once the variables are merged. A role is None if no setting gives it."""

    weights: Mapping[str, Fraction] = field(default_factory=dict)
    quorum: Quorum | None = None
    tiers: tuple[Tiers, ...] = ()
    directions: str = "free"
    loops: str = "refuse"
    exposure: tuple[str, ...] | None = None
    outcome: tuple[str, ...] | None = None
    latent: tuple[str, ...] | None = None
    places: Mapping[str, Place] = field(default_factory=dict, compare=False, repr=False)

    def weight(self, graph: str) -> Fraction:
        return self.weights.get(graph, Fraction(1))

    def error(self, setting: str, cause: str) -> InputError:
        """An error at the place where the setting with this name was given."""
        source, line = self.places.get(setting, (None, None))
        return InputError(cause, source=source, line=line)
