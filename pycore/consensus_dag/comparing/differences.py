"""All that a comparison of a panel's inputs finds."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass

from consensus_dag.comparing.camps import camp_order
from consensus_dag.comparing.distances import (
    Matrix,
    PartialMatrix,
    class_distance_matrix,
    distance_matrix,
)
from consensus_dag.comparing.marks import drawn_marks, tally_of
from consensus_dag.comparing.pairs import Pair, ranked_pairs
from consensus_dag.model.dag import title
from consensus_dag.model.drawing import Drawing
from consensus_dag.model.notices import Notice
from consensus_dag.model.panel import Panel
from consensus_dag.model.prose import listed


@dataclass(frozen=True)
class Differences:
    """The rows and columns of both matrices follow `dags`, the names of the inputs. `order` has
    the same names, with alike graphs side by side. `equivalent` has the groups of two or more."""

    dags: tuple[str, ...]
    pairs: tuple[Pair, ...]
    distance: Matrix
    class_distance: PartialMatrix
    order: tuple[str, ...]
    equivalent: tuple[tuple[str, ...], ...]
    warnings: tuple[str, ...]


def differences_in(panel: Panel) -> Differences:
    names, drawings = panel.names, panel.drawings
    tally = tally_of(map(drawn_marks, drawings))
    distance, class_distance = distance_matrix(tally, len(names)), class_distance_matrix(drawings)
    return Differences(
        names,
        ranked_pairs(tally, names, panel.nodes),
        distance,
        class_distance,
        tuple(names[i] for i in camp_order(distance)),
        _equivalent(drawings, distance, class_distance),
        (*panel.warnings, *_notices(drawings)),
    )


def _equivalent(
    drawings: Sequence[Drawing], distance: Matrix, class_distance: PartialMatrix
) -> tuple[tuple[str, ...], ...]:
    """Graphs without an equivalence class count as equivalent only if they are drawn alike."""
    groups: dict[Hashable, list[str]] = {}
    for i, drawing in enumerate(drawings):
        if class_distance[i][i] is None:
            first_alike: Hashable = distance[i].index(0), frozenset(drawing.self_loops)
        else:
            first_alike = class_distance[i].index(0)
        groups.setdefault(first_alike, []).append(drawing.name)
    return tuple(tuple(group) for group in groups.values() if len(group) > 1)


def _notices(drawings: Sequence[Drawing]) -> Iterator[Notice]:
    """One for each reason why some graphs have no class distance."""
    by_trait: dict[str, list[str]] = {}
    for drawing in drawings:
        if trait := _obstacle(drawing):
            by_trait.setdefault(trait, []).append(drawing.name)
    for trait, names in by_trait.items():
        has, it_is = ("has", "It is") if len(names) == 1 else ("have", "They are")
        message = (
            f"{listed(map(title, names))} {has} {trait}. {it_is} compared as drawn, with no "
            "distance between equivalence classes."
        )
        yield Notice("compared-as-drawn", message, data={"graphs": names})


def _obstacle(drawing: Drawing) -> str | None:
    if not drawing.can_be_directed:
        if drawing.has_cycle:
            return "a cycle"
        return "undirected edges that cannot be directed without a cycle or a new v-structure"
    if drawing.self_loops:
        return "a self-loop, which joins no pair and is not counted"
    return "a hidden cause (<->)" if drawing.bidirected else None
