"""Who draws what between each two variables."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain

from consensus_dag.comparing.marks import BACKWARD, FORWARD, KINDS, Tally, mirrored


@dataclass(frozen=True)
class Pair:
    """The inputs that draw `a -> b`, `a <- b`, `a -- b` and `a <-> b`. One that joins the pair
    twice is in two lists. `a` and `b` are so placed that no more draw it backward than forward."""

    a: str
    b: str
    forward: tuple[str, ...]
    backward: tuple[str, ...]
    undirected: tuple[str, ...]
    bidirected: tuple[str, ...]


def ranked_pairs(tally: Tally, names: Sequence[str], nodes: Sequence[str]) -> tuple[Pair, ...]:
    """Each pair that some input joins, the most disputed first.

    A pair's dispute is the number of ways to choose two inputs that mark it differently. On a tie,
    the pair that more inputs join comes first, and then the order of `nodes` decides.
    """
    place = {node: i for i, node in enumerate(nodes)}
    ranked = []
    for (a, b), by_mark in tally.items():
        lead = len(_drawing(by_mark, FORWARD)) - len(_drawing(by_mark, BACKWARD))
        if lead < 0 or (lead == 0 and place[b] < place[a]):
            a, b, by_mark = b, a, {mirrored(mark): graphs for mark, graphs in by_mark.items()}
        joiners = sum(map(len, by_mark.values()))
        # The larger the groups of inputs that agree, the fewer two inputs differ.
        agreement = sum(len(graphs) ** 2 for graphs in by_mark.values())
        agreement += (len(names) - joiners) ** 2
        lists = (tuple([names[i] for i in sorted(_drawing(by_mark, kind))]) for kind in KINDS)
        ranked.append(((agreement, -joiners, place[a], place[b]), Pair(a, b, *lists)))
    return tuple(pair for _, pair in sorted(ranked, key=lambda entry: entry[0]))


def _drawing(by_mark: dict[int, list[int]], kind: int) -> list[int]:
    """The numbers of the graphs whose mark has this kind of edge."""
    return list(chain.from_iterable(graphs for mark, graphs in by_mark.items() if mark & kind))


def marks_by_input(pair: Pair) -> dict[str, int]:
    """The mark, read from `a` to `b`, of each input that joins the pair."""
    marks: dict[str, int] = {}
    for bit, kind in KINDS.items():
        for name in getattr(pair, kind):
            marks[name] = marks.get(name, 0) | bit
    return marks


def is_disputed(pair: Pair, inputs: int) -> bool:
    return any(0 < len(getattr(pair, kind)) < inputs for kind in KINDS.values())
