"""What all writers share: their return value, and what to do when a format cannot hold a thing."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from consensus_dag.model.dag import Dag, title
from consensus_dag.model.drawing import Drawing, marked_like
from consensus_dag.model.errors import InputError
from consensus_dag.model.panel import DEFAULT_STATES, Panel
from consensus_dag.model.prose import listed, quoted

WIDTH = 88  # characters, to which long lists are wrapped


class Written(NamedTuple):
    text: str
    warnings: tuple[str, ...] = ()


def one_line(name: str) -> str:
    """A name without line ends, control characters (but for tabs) or broken Unicode."""
    return re.sub(r"[\x00-\x08\n-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]", " ", name)


def rows_of(words: Iterable[str]) -> Iterator[list[str]]:
    """The words in rows that fit `WIDTH`, with two characters between each and the next."""
    row: list[str] = []
    width = 0
    for word in words:
        if row and width + len(word) > WIDTH:
            yield row
            row, width = [], 0
        row.append(word)
        width += len(word) + 2
    if row:
        yield row


def legal_names(
    names: Iterable[str], legal: Callable[[str], str], label: str
) -> tuple[dict[str, str], tuple[str, ...]]:
    """A distinct `legal(name)` for each name, and a warning that lists those that changed."""
    # Every reader brings names to NFC, and refuses blank ones.
    wanted = {name: unicodedata.normalize("NFC", legal(name)) for name in names}
    wanted = {name: new if new.strip() else "_" for name, new in wanted.items()}
    taken = {name for name, new in wanted.items() if name == new}
    suffixes: dict[str, int] = {}
    changes = []
    for name, stem in wanted.items():
        if stem != name:
            while wanted[name] in taken:
                suffixes[stem] = suffixes.get(stem, 1) + 1
                wanted[name] = f"{stem}_{suffixes[stem]}"
            taken.add(wanted[name])
            changes.append(f"{quoted(name)} to {quoted(wanted[name])}")
    warning = f"{label} cannot hold every name. Renamed {listed(changes, most=len(changes))}."
    return wanted, (warning,) if changes else ()


def lost_states(panel: Panel, label: str) -> tuple[str, ...]:
    """The warning for a format that has no state counts."""
    lost = [node for node in panel.nodes if panel.states[node] != DEFAULT_STATES]
    return (f"{label} holds no state counts, so those of {listed(lost)} are lost.",) if lost else ()


def covering(panel: Panel) -> tuple[Drawing, ...]:
    """The drawings, of which the first also has the panel's variables that none has."""
    first, *others = panel.drawings
    drawn = {node for drawing in panel.drawings for node in drawing.nodes}
    spare = [node for node in panel.nodes if node not in drawn]
    return (replace(first, nodes=(*first.nodes, *spare)), *others) if spare else panel.drawings


def panel_of_answer(dag: Dag, inputs: Panel, format: str) -> Panel:
    """A consensus or a voted DAG alone, to be written in this format. In DAGitty's it keeps the
    inputs' roles and positions, so that it opens there as they did."""
    if format != "dagitty":
        return Panel(inputs.nodes, inputs.states, (dag,))
    drawing = marked_like(dag, inputs.drawings, inputs.settings)
    return Panel(inputs.nodes, inputs.states, drawings=(drawing,))


def the_one_dag(panel: Panel, label: str) -> Dag:
    if len(panel.drawings) > 1:
        raise InputError(
            f"{label} holds one DAG, but there are {len(panel.drawings)}. "
            "Write one at a time, or choose the DSL, JSON or an edge table."
        )
    return panel.dags[0]


def require_no_bidirected(dag: Dag, label: str) -> None:
    if dag.bidirected:
        a, b = dag.bidirected[0]
        raise InputError(
            f"{title(dag.name)} has {a} <-> {b}, which {label} cannot hold. "
            "Choose the DSL, JSON or DAGitty."
        )


def isolated_nodes(dag: Dag) -> list[str]:
    joined = {node for edge in (*dag.arcs, *dag.bidirected) for node in edge}
    return [node for node in dag.nodes if node not in joined]
