"""Two graphs laid over each other: which edges they share, and which they do not."""

from collections.abc import Iterator
from typing import NamedTuple

from consensus_dag.comparing.marks import BACKWARD, BIDIRECTED, FORWARD, UNDIRECTED, Marks


class Stroke(NamedTuple):
    """An edge of the kind `FORWARD` (from a to b), `UNDIRECTED` or `BIDIRECTED`.

    `owner` is "both", "first" or "second"; or "differently" if both graphs have an arc or an
    undirected edge there, but not the same. The edge is then that of the first.
    """

    a: str
    b: str
    kind: int
    owner: str


def overlay(first: Marks, second: Marks) -> Iterator[Stroke]:
    """A hidden cause is compared apart from any other edge between its two variables.

    >>> [stroke.owner for stroke in overlay({("A", "B"): FORWARD}, {("A", "B"): BIDIRECTED})]
    ['first', 'second']
    """
    for a, b in first | second:
        for kinds in (FORWARD | BACKWARD | UNDIRECTED, BIDIRECTED):
            one, two = first.get((a, b), 0) & kinds, second.get((a, b), 0) & kinds
            if one and two:
                owner = "both" if one == two else "differently"
            else:
                owner = "first" if one else "second"
            shown = one or two
            if shown & BACKWARD:
                yield Stroke(b, a, FORWARD, owner)
            for kind in (FORWARD, UNDIRECTED, BIDIRECTED):
                if shown & kind:
                    yield Stroke(a, b, kind, owner)
