"""Notices on graphs that cover only part of a panel: no edges, few variables, other spellings."""

from collections.abc import Iterator, Sequence
from itertools import islice

from consensus_dag.formats.reading.near_misses import near_misses
from consensus_dag.model.dag import title
from consensus_dag.model.drawing import Drawing, owners_of
from consensus_dag.model.notices import Notice
from consensus_dag.model.prose import counted, listed, quoted

MOST_NOTICES = 20  # of one kind
KINDS = ("no-arcs", "near-miss", "lacks")


def coverage_notices(drawings: Sequence[Drawing], nodes: Sequence[str]) -> Iterator[Notice]:
    if bare := [d.name for d in drawings if not (d.arcs or d.undirected or d.bidirected)]:
        has, it = ("has", "it claims") if len(bare) == 1 else ("have", "they claim")
        message = (
            f"{listed(map(title, bare))} {has} no arcs, so {it} that all variables are "
            "independent. If that is not meant, check how the input was read."
        )
        yield Notice("no-arcs", message, data={"graphs": bare})
    if partial := [drawing for drawing in drawings if len(drawing.nodes) < len(nodes)]:
        yield from islice(_spellings(drawings, nodes), MOST_NOTICES)
        yield from _lacking(partial, nodes)


def _spellings(drawings: Sequence[Drawing], nodes: Sequence[str]) -> Iterator[Notice]:
    owners = owners_of(nodes, drawings)
    for pair in near_misses({node: graphs for node, graphs in owners.items() if graphs}):
        a, b = (
            f"{quoted(n)} (in {title(drawings[owners[n].bit_length() - 1].name)})" for n in pair
        )
        cure = 'If they are one, spell them alike, or join them with a "same:" line.'
        usual_first = sorted(pair, key=lambda name: -owners[name].bit_count())
        data = {"names": pair, "remedy": ("same", usual_first)}
        yield Notice("near-miss", f"{a} and {b} count as different variables. {cure}", data=data)


def _lacking(partial: Sequence[Drawing], nodes: Sequence[str]) -> Iterator[Notice]:
    """One notice for all graphs that lack the same variables."""
    alike: dict[frozenset[str], list[str]] = {}
    for drawing in partial:
        alike.setdefault(frozenset(drawing.nodes), []).append(drawing.name)
    groups = list(alike.items())
    for present, graphs in groups[:MOST_NOTICES]:
        lacking = [node for node in nodes if node not in present]
        lack, where = ("lacks", "that DAG") if len(graphs) == 1 else ("lack", "those DAGs")
        they = "it is" if len(lacking) == 1 else "they are"
        message = (
            f"{listed(map(title, graphs))} {lack} {listed(lacking)}, so {they} isolated in {where}."
        )
        yield Notice("lacks", message, data={"graphs": graphs, "names": lacking})
    if more := [name for _, graphs in groups[MOST_NOTICES:] for name in graphs]:
        message = f"Variables are missing, and so isolated, in {counted(len(more), 'more DAG')}."
        yield Notice("lacks", message, data={"graphs": more, "names": []})
