"""The input: variables, their numbers of states, and DAGs over them."""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace
from itertools import chain

from consensus_dag.model.dag import Dag, Order, States
from consensus_dag.model.errors import InputError
from consensus_dag.model.limits import MAX_DAGS, MAX_STATES, MAX_VARIABLES, require_at_most
from consensus_dag.model.prose import listed, quoted

DEFAULT_STATES = 2


@dataclass(frozen=True)
class Panel:
    """Every DAG has all the `nodes` and a name of its own. `order`, if set, is pinned."""

    nodes: tuple[str, ...]
    states: States
    dags: tuple[Dag, ...]
    order: tuple[str, ...] | None = None
    warnings: tuple[str, ...] = field(default=(), compare=False)


def make_panel(
    dags: Iterable[Dag],
    states: States | None = None,
    order: Order | None = None,
    warnings: Iterable[str] = (),
) -> Panel:
    """A checked panel. A variable that one DAG lacks is isolated in it."""
    given = list(dags)
    if not given:
        raise InputError("There is no DAG. Write at least one, such as A -> B.")
    require_at_most(len(given), MAX_DAGS, "DAGs")
    nodes = tuple(dict.fromkeys(chain.from_iterable(dag.nodes for dag in given)))
    if not nodes:
        raise InputError("There is no variable. Write at least one arc, such as A -> B.")
    require_at_most(len(nodes), MAX_VARIABLES, "variables")
    stated = states or {}
    counts = {node: checked_states(node, stated.get(node, DEFAULT_STATES)) for node in nodes}
    whole = tuple(
        dag
        if dag.nodes == nodes and dag.name == name
        else Dag(dag.arcs, nodes=nodes, bidirected=dag.bidirected, name=name)
        for dag, name in zip(given, distinct_names([dag.name for dag in given]), strict=True)
    )
    pinned = None if order is None else checked_order(order, nodes)
    return Panel(nodes, counts, whole, pinned, tuple(warnings))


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


def only(panel: Panel, dags: Iterable[Dag]) -> Panel:
    """The panel with just these of its DAGs. All variables stay, so that counts compare."""
    kept = tuple(dags)
    if not kept:
        raise InputError("Every DAG is switched off. Switch at least one on.")
    return replace(panel, dags=kept)


def checked_states(node: str, count: object, line: int | None = None) -> int:
    if isinstance(count, int) and not isinstance(count, bool) and 1 <= count <= MAX_STATES:
        return count
    huge = isinstance(count, int) and abs(count) > 10**18
    shown = "so many" if huge else quoted(count) if isinstance(count, str) else f"{count!r:.40}"
    rule = f"give a whole number from 1 to {MAX_STATES:,}"
    raise InputError(f"{quoted(node)} cannot have {shown} states: {rule}.", line=line)


def checked_order(order: Order, nodes: Collection[str]) -> tuple[str, ...]:
    """`order`, if it names each of the nodes exactly once."""
    uses, known = Counter(order), set(nodes)
    faults = {
        "names {}, which no DAG has": [node for node in uses if node not in known],
        "repeats {}": [node for node, count in uses.items() if count > 1],
        "misses {}": [node for node in nodes if node not in uses],
    }
    found = [fault.format(listed(map(quoted, names))) for fault, names in faults.items() if names]
    if found:
        raise InputError(f"The order {' and '.join(found)}: list each variable exactly once.")
    return tuple(order)


def require_known(names: Iterable[str], nodes: Collection[str], subject: str) -> None:
    known = set(nodes)
    if unknown := [name for name in names if name not in known]:
        raise InputError(f"{subject} names {listed(map(quoted, unknown))}, which no input has.")
