"""The settings of all files, flags and keywords, checked against the graphs and each other."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from consensus_dag.formats.dsl.settings import SETTINGS, Given
from consensus_dag.formats.reading.renaming import variables_in
from consensus_dag.formats.reading.sketch import Document, Stated
from consensus_dag.model.constraints import tier_constraints
from consensus_dag.model.deriving import require_constraints_met
from consensus_dag.model.errors import InputError, errors_at, place
from consensus_dag.model.notices import Notice
from consensus_dag.model.panel import (
    DEFAULT_STATES,
    Panel,
    changed,
    checked_order,
    require_known,
)
from consensus_dag.model.prose import counted, listed, quoted
from consensus_dag.model.settings import Place, Settings


class Entry(NamedTuple):
    """One entry of a setting, and where it was given. A flag or a keyword has no place."""

    value: Any
    place: Place

    @property
    def where(self) -> str:
        return place(*self.place) or "another input"


def with_given(documents: Sequence[Document], given: Given) -> list[Document]:
    """The documents without the lines that `given` replaces, and a last one that holds it."""
    kept = [document.without_settings(lambda entry: entry.name in given) for document in documents]
    stated = [Stated(name, value) for name, entries in given.items() for value in entries]
    return [*kept, Document(settings=stated, format="given")] if stated else kept


def entries(documents: Iterable[Document], name: str) -> list[Entry]:
    return [
        Entry(value, (document.source, line))
        for document in documents
        for setting, value, line in document.settings
        if setting == name
    ]


def require_variables(name: str, entry: Entry, nodes: Collection[str]) -> None:
    named = variables_in(Stated(name, entry.value))
    if unknown := [node for node in named if node not in nodes]:
        is_split = any(" ".join(unknown[:count]) in nodes for count in range(2, 6))
        cure = "Put a name that has spaces in quotes." if is_split else "Check the spelling."
        cause = f'"{name}" names {listed(map(quoted, unknown))}, which no graph has. {cure}'
        raise InputError(cause, source=entry.place[0], line=entry.place[1])


def settled(panel: Panel, documents: Sequence[Document]) -> Panel:
    """The panel of the documents' graphs, with the states, order and settings that they give."""
    nodes = dict.fromkeys(panel.nodes)
    notices: list[Notice] = []
    fields: dict[str, Any] = {}
    places: dict[str, Place] = {}
    for name in SETTINGS:
        if name not in ("states", "same") and (found := entries(documents, name)):
            fields[name], places[name] = _value(name, found, nodes, panel.names), found[0].place
    order = fields.pop("order", None)
    panel = changed(
        panel,
        states=_states(documents, nodes, notices),
        order=order,
        settings=Settings(**fields, places=places),
        warnings=(*panel.warnings, *notices),
    )
    if order and "tiers" in fields:
        with errors_at(*places["order"]):
            require_constraints_met(changed(panel, settings=Settings(tiers=fields["tiers"])), order)
    return panel


def _value(name: str, found: list[Entry], nodes: Mapping[str, None], graphs: Sequence[str]) -> Any:
    if name == "weights":
        return _weights(found, graphs)
    for index, entry in enumerate(found):
        if name == "order":
            with errors_at(*entry.place):
                checked_order(entry.value, nodes)
            continue
        # A shell has taken the quotes off `--exposure "Road state"`.
        if SETTINGS[name].takes_a_name and not any(node in nodes for node in entry.value):
            whole = " ".join(entry.value)
            found[index] = entry._replace(value=(whole,)) if whole in nodes else entry
        require_variables(name, found[index], nodes)
    if name == "tiers":
        return _tiers(found, tuple(nodes))
    if SETTINGS[name].repeats:
        return tuple(dict.fromkeys(node for entry in found for node in entry.value))
    first, *others = found
    for other in others:
        if other.value != first.value:
            with errors_at(*other.place):
                subject = "order" if name == "order" else f'"{name}:" line'
                raise InputError(
                    f"This {subject} differs from the one in {first.where}. Keep one of them."
                )
    return tuple(dict.fromkeys(first.value)) if SETTINGS[name].takes_a_name else first.value


def _tiers(found: Sequence[Entry], nodes: Sequence[str]) -> tuple[Any, ...]:
    lines = tuple(entry.value for entry in found)
    if not (cycle := tier_constraints(lines, nodes).contradiction()):
        return lines
    # Blame the first line with which they cannot all hold.
    sound, faulty = 0, len(lines)
    while faulty - sound > 1:
        middle = (sound + faulty) // 2
        if earlier := tier_constraints(lines[:middle], nodes).contradiction():
            faulty, cycle = middle, earlier
        else:
            sound = middle
    with errors_at(*found[faulty - 1].place):
        chain = " before ".join(map(quoted, cycle if len(cycle) < 12 else [cycle[0], cycle[0]]))
        raise InputError(
            f"The tiers contradict each other: they put {chain}. "
            "Take one of these variables out of a tier."
        )


def _weights(found: Sequence[Entry], graphs: Sequence[str]) -> dict[str, Any]:
    firsts: dict[str, Entry] = {}
    for entry in found:
        graph, weight = entry.value
        with errors_at(*entry.place):
            if graph not in graphs:
                cause = f'"weights" names {quoted(graph)}, but no graph is called that.'
                raise InputError(f"{cause} The graphs are {listed(map(quoted, graphs))}.")
            if (first := firsts.setdefault(graph, entry)).value[1] != weight:
                cause = f"{quoted(graph)} has another weight in {first.where}."
                raise InputError(f"{cause} Keep one of the two.")
    return dict(entry.value for entry in firsts.values())


def _states(
    documents: Sequence[Document], nodes: Mapping[str, None], notices: list[Notice]
) -> dict[str, int]:
    """The counts from `states:` lines and, for other variables, those that the graphs state."""
    stated: dict[str, Entry] = {}

    def agree(node: str, entry: Entry, cure: str) -> None:
        if (first := stated.setdefault(node, entry)).value != entry.value:
            here = f"{quoted(node)} has {counted(entry.value, 'state')} here"
            with errors_at(*entry.place):
                raise InputError(f"{here} but {first.value:,} in {first.where}. {cure}")

    for document in documents:
        unknown: dict[str, Place] = {}
        for (node, count), where in entries([document], "states"):
            agree(node, Entry(count, where), "Keep one of the two counts.")
            if node not in nodes:
                unknown.setdefault(node, where)
        if document.format == "given":
            require_known(unknown, nodes, "The table of states")
        elif unknown:
            message = f"No DAG has {listed(map(quoted, unknown))}, so its states are ignored."
            notices.append(Notice("unused-states", message, *next(iter(unknown.values()))))
    by_lines = set(stated)
    for document in documents:
        for sketch in document.sketches:
            for node, count in sketch.states.items():
                if node not in by_lines:
                    entry = Entry(count, (document.source, sketch.nodes[node]))
                    agree(node, entry, 'Settle it with a "states:" line.')
    return {node: stated[node].value if node in stated else DEFAULT_STATES for node in nodes}
