"""Variables under other names: what the setting `same:` does to graphs and to other settings."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from consensus_dag.formats.reading.sketch import Document, Sketch, Stated
from consensus_dag.model.errors import InputError, errors_at
from consensus_dag.model.prose import counted, listed, quoted

Renaming = Mapping[str, str]


def merged_names(groups: Iterable[tuple[str, ...]]) -> dict[str, str]:
    """The new name of each variable that gets one. Groups that share a name become one.

    >>> merged_names([("A", "B"), ("B", "C")])
    {'B': 'A', 'C': 'A'}
    """
    leader: dict[str, str] = {}

    def final(name: str) -> str:
        passed = []
        while name in leader:
            passed.append(name)
            name = leader[name]
        leader.update(dict.fromkeys(passed, name))
        return name

    for first, *others in groups:
        for other in others:
            if (old := final(other)) != (new := final(first)):
                leader[old] = new
    return {name: final(name) for name in list(leader)}


def variables_in(entry: Stated) -> tuple[str, ...]:
    """The variables that the entry of a setting names."""
    match entry.name:
        case "states":
            return (entry.value[0],)
        case "tiers":
            return tuple(node for tier in entry.value for node in tier or ())
        case "order" | "same" | "exposure" | "outcome" | "latent":
            return tuple(entry.value)
    return ()


def renamed_entry(entry: Stated, renaming: Renaming) -> Stated:
    def group(nodes: Iterable[str]) -> tuple[str, ...]:
        # Two names of one variable count once. A name that is itself repeated stays an error.
        spelling: dict[str, str] = {}
        pairs = ((node, renaming.get(node, node)) for node in nodes)
        return tuple(new for old, new in pairs if spelling.setdefault(new, old) == old)

    if not variables_in(entry):
        return entry
    if entry.name == "states":
        return entry._replace(value=(*group(entry.value[:1]), entry.value[1]))
    if entry.name == "tiers":
        return entry._replace(value=tuple(tier and group(tier) for tier in entry.value))
    return entry._replace(value=group(entry.value))


def renamed_document(document: Document, renaming: Renaming, settled: set[str]) -> Document:
    """A copy with the new names. A `states:` line gives the counts of the `settled` variables."""
    copy = replace(
        document,
        sketches=[],
        nodes=list(dict.fromkeys(renaming.get(node, node) for node in document.nodes)),
        settings=[renamed_entry(entry, renaming) for entry in document.settings],
        notices=list(document.notices),
    )
    with errors_at(document.source):
        copy.sketches += [_renamed(sketch, renaming, settled, copy) for sketch in document.sketches]
    return copy


def _renamed(sketch: Sketch, renaming: Renaming, settled: set[str], document: Document) -> Sketch:
    if not any(node in renaming for node in sketch.nodes):
        return sketch
    new = {node: renaming.get(node, node) for node in sketch.nodes}
    copy = Sketch(sketch.name, sketch.line, advice=sketch.advice)
    for node, line in sketch.nodes.items():
        copy.add_node(new[node], line)
    dropped = {}
    for mark, edges in sketch.edges_by_mark().items():
        for (a, b), line in edges.items():
            if a != b and new[a] == new[b]:
                dropped[f"{a} {mark} {b}"] = line
            else:
                copy.add_edge(new[a], mark, new[b], line)
    if dropped:
        cause = f"An edge between two names of one variable is dropped: {listed(dropped)}."
        document.notice("merged-edge", cause, next(iter(dropped.values())))
    for node, count in sketch.states.items():
        if (first := copy.states.setdefault(new[node], count)) != count and new[
            node
        ] not in settled:
            raise InputError(
                f"{quoted(node)} has {counted(count, 'state')}, but another name of the same "
                f'variable has {first:,}. Settle it with a "states:" line.',
                line=sketch.nodes[node],
            )
    for role, nodes in sketch.roles.items():
        copy.roles[role] = dict.fromkeys(new[node] for node in nodes)
    for node, point in sketch.positions.items():
        copy.positions.setdefault(new[node], point)
    return copy
