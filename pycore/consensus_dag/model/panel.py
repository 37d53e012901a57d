"""The input: variables, their numbers of states, the graphs over them, and the settings."""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain
from typing import Any, cast

from consensus_dag.model.constraints import Constraints, tier_constraints, with_kept_directions
from consensus_dag.model.dag import Dag, Order, States, padded
from consensus_dag.model.drawing import Drawing, drawing_of
from consensus_dag.model.errors import InputError
from consensus_dag.model.limits import MAX_DAGS, MAX_STATES, MAX_VARIABLES, require_at_most
from consensus_dag.model.prose import listed, quoted
from consensus_dag.model.settings import Settings

DEFAULT_STATES = 2


def _padded_dags(panel: "Panel") -> tuple[Dag, ...]:
    return tuple(padded(dag, panel.nodes) for dag in panel.own_dags)


@dataclass(frozen=True, init=False, eq=False, repr=False)
class Panel:
    """Every DAG has all the `nodes` and a name of its own. `order`, if set, is pinned.

    A panel keeps its graphs as `drawings`, and derives `dags` from them when first asked, which is
    an `InputError` if one has a cycle. Given `dags`, it takes those, each with the drawing that it
    came from, if that is among `drawings`. So `dataclasses.replace` works for any field; inside
    this package use `changed`, which derives nothing.
    """

    nodes: tuple[str, ...]
    states: States
    dags: tuple[Dag, ...] = cast(Any, cached_property(_padded_dags))
    order: tuple[str, ...] | None = None
    warnings: tuple[str, ...] = ()
    settings: Settings = field(default_factory=Settings)
    drawings: tuple[Drawing, ...] = ()

    def __init__(
        self,
        nodes: tuple[str, ...],
        states: States,
        dags: tuple[Dag, ...] | None = None,
        order: tuple[str, ...] | None = None,
        warnings: tuple[str, ...] = (),
        settings: Settings | None = None,
        drawings: tuple[Drawing, ...] = (),
    ) -> None:
        fields = vars(self)
        fields.update(nodes=nodes, states=states, order=order, warnings=warnings)
        fields.update(settings=settings or Settings(), drawings=drawings)
        if dags is not None:
            by_name = {drawing.name: drawing for drawing in drawings}
            fields["drawings"] = tuple(self._drawing(dag, by_name.get(dag.name)) for dag in dags)
            fields["dags"] = dags

    def _drawing(self, dag: Dag, known: Drawing | None) -> Drawing:
        if known and self.has_dag(known) and set(known.nodes) <= set(dag.nodes):
            derived = known.dag(self.feedback)
            if (derived.arcs, derived.bidirected) == (dag.arcs, dag.bidirected):
                return known
        return drawing_of(dag)

    @property
    def names(self) -> tuple[str, ...]:
        """The names of the inputs."""
        return tuple(drawing.name for drawing in self.drawings)

    @property
    def feedback(self) -> bool:
        """Whether cycles are read as feedback loops."""
        return self.settings.loops == "feedback"

    def has_dag(self, drawing: Drawing) -> bool:
        """Whether the strict consensus can take this input."""
        return self.feedback or drawing.has_dag

    @cached_property
    def own_dags(self) -> tuple[Dag, ...]:
        """The `dags`, each over only the variables that it was drawn with."""
        return tuple(drawing.dag(self.feedback) for drawing in self.drawings)

    @cached_property
    def constraints(self) -> Constraints:
        """What the order of the strict consensus must meet."""
        tiers = tier_constraints(self.settings.tiers, self.nodes)
        keep = self.settings.directions == "keep"
        return with_kept_directions(tiers, self.drawings) if keep else tiers

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Panel) and self._identity() == other._identity()

    def _identity(self) -> tuple[object, ...]:
        return self.nodes, self.states, self.order, self.settings, self._graphs()

    def _graphs(self) -> tuple[Dag, ...] | tuple[Drawing, ...]:
        return self.dags if all(map(self.has_dag, self.drawings)) else self.drawings

    def __repr__(self) -> str:
        return (
            f"Panel(nodes={self.nodes!r}, states={self.states!r}, dags={self._graphs()!r}, "
            f"order={self.order!r}, warnings={self.warnings!r})"
        )


def changed(panel: Panel, **fields: Any) -> Panel:
    """The panel with other values for these fields, of which `dags` is not one."""
    return replace(panel, dags=cast(Any, None), **fields)


def make_panel(
    dags: Iterable[Dag], states: States | None = None, order: Order | None = None
) -> Panel:
    """A checked panel of DAGs. A variable that one DAG lacks is isolated in it."""
    given = list(dags)
    nodes = checked_nodes(len(given), chain.from_iterable(dag.nodes for dag in given))
    stated = states or {}
    counts = {node: checked_states(node, stated.get(node, DEFAULT_STATES)) for node in nodes}
    drawings = tuple(
        drawing_of(dag) if dag.name == name else replace(drawing_of(dag), name=name)
        for dag, name in zip(given, distinct_names([dag.name for dag in given]), strict=True)
    )
    pinned = None if order is None else checked_order(order, nodes)
    return Panel(nodes, counts, order=pinned, drawings=drawings)


def checked_nodes(graph_count: int, names: Iterable[str]) -> tuple[str, ...]:
    """The distinct `names`, if they and this many graphs can make a panel."""
    if not graph_count:
        raise InputError("There is no DAG. Write at least one, such as A -> B.")
    require_at_most(graph_count, MAX_DAGS, "DAGs")
    nodes = tuple(dict.fromkeys(names))
    if not nodes:
        raise InputError("There is no variable. Write at least one arc, such as A -> B.")
    require_at_most(len(nodes), MAX_VARIABLES, "variables")
    return nodes


def distinct_names(names: Iterable[str]) -> list[str]:
    """A number for each missing name, and a suffix for each repeated one.

    >>> distinct_names(["PC", "", "PC"])
    ['PC', 'DAG 2', 'PC (2)']
    """
    taken: dict[str, None] = {}
    for position, given in enumerate(names, 1):
        name = stem = given or f"DAG {position}"
        copy = 1
        while name in taken:
            copy += 1
            name = f"{stem} ({copy})"
        taken[name] = None
    return list(taken)


def switched_off(panel: Panel, off: Collection[str]) -> Panel:
    """The panel without the inputs of these names. All variables stay, so that counts compare."""
    if not off:
        return panel
    names = panel.names
    if unknown := [quoted(name) for name in off if name not in names]:
        raise InputError(f"No DAG is called {listed(unknown)}. They are {listed(names)}.")
    kept = tuple(drawing for drawing in panel.drawings if drawing.name not in off)
    if not kept:
        raise InputError("Every DAG is switched off. Switch at least one on.")
    weights = {name: weight for name, weight in panel.settings.weights.items() if name not in off}
    return changed(panel, drawings=kept, settings=replace(panel.settings, weights=weights))


def unconstrained(panel: Panel) -> Panel:
    """The panel with no tiers, kept directions or pinned order: what their price is measured by."""
    free = replace(panel.settings, tiers=(), directions="free")
    return changed(panel, settings=free, order=None)


def checked_states(node: str, count: object, line: int | None = None) -> int:
    if isinstance(count, int) and not isinstance(count, bool) and 1 <= count <= MAX_STATES:
        return count
    huge = isinstance(count, int) and abs(count) > 10**18
    shown = "so many" if huge else quoted(count) if isinstance(count, str) else f"{count!r:.40}"
    rule = f"give a whole number from 1 to {MAX_STATES:,}"
    raise InputError(f"{quoted(node)} cannot have {shown} states: {rule}.", line=line)


def checked_order(
    order: Order, nodes: Collection[str], subject: str = "The order"
) -> tuple[str, ...]:
    """`order`, if it names each of the nodes exactly once."""
    uses, known = Counter(order), set(nodes)
    faults = {
        "names {}, which no DAG has": [node for node in uses if node not in known],
        "repeats {}": [node for node, count in uses.items() if count > 1],
        "misses {}": [node for node in nodes if node not in uses],
    }
    found = [fault.format(listed(map(quoted, names))) for fault, names in faults.items() if names]
    if found:
        raise InputError(f"{subject} {' and '.join(found)}: list each variable exactly once.")
    return tuple(order)


def require_known(names: Iterable[str], nodes: Collection[str], subject: str) -> None:
    known = set(nodes)
    if unknown := [name for name in names if name not in known]:
        raise InputError(f"{subject} names {listed(map(quoted, unknown))}, which no input has.")
