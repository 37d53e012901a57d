"""Is X independent of Y given Z? The verdict of each input, and of the consensus."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from consensus_dag.model.dag import Dag
from consensus_dag.model.errors import InputError
from consensus_dag.model.panel import Panel, require_known
from consensus_dag.model.prose import listed, quoted
from consensus_dag.model.separation import Route, active_route


@dataclass(frozen=True)
class Statement:
    """The claim that the variables `x` are independent of the variables `y`, given `given`."""

    x: tuple[str, ...]
    y: tuple[str, ...]
    given: tuple[str, ...]

    def __str__(self) -> str:
        x, y, given = (listed(names, most=len(names)) for names in (self.x, self.y, self.given))
        verb = "is" if len(self.x) == 1 else "are"
        return f"{x} {verb} independent of {y}" + (f" given {given}" if given else "")


@dataclass(frozen=True)
class Verdict:
    """What the DAG named `dag` says of a statement. A no comes with an active `route`."""

    dag: str
    independent: bool
    route: Route | None

    def __str__(self) -> str:
        return "yes" if self.independent else f"no, the route {self.route} is active"


@dataclass(frozen=True)
class Answer:
    """`shared`: all inputs say yes. `lost`: they do, but the consensus cannot show it."""

    statement: Statement
    inputs: tuple[Verdict, ...]
    consensus: Verdict
    shared: bool
    lost: bool

    @property
    def summary(self) -> str:
        if self.lost:
            return (
                f"All inputs agree that {self.statement}, but this consensus cannot show it: "
                "one DAG cannot always hold all that several share."
            )
        if self.shared:
            return f"All inputs agree that {self.statement}, and the consensus shows it."
        deniers = [quoted(verdict.dag) for verdict in self.inputs if not verdict.independent]
        return (
            f"{listed(deniers)} {'denies' if len(deniers) == 1 else 'deny'} that {self.statement}."
        )

    def __str__(self) -> str:
        lines = [f"  {quoted(verdict.dag)}: {verdict}" for verdict in self.inputs]
        return "\n".join([self.summary, *lines, f"  The consensus: {self.consensus}"])


def checked_statement(
    nodes: Collection[str], x: Iterable[str], y: Iterable[str], given: Iterable[str] = ()
) -> Statement:
    sets = {name: tuple(dict.fromkeys(s)) for name, s in (("X", x), ("Y", y), ("Z", given))}
    for name, names in sets.items():
        require_known(names, nodes, name)
        if not names and name != "Z":
            raise InputError(f"{name} is empty. Name at least one variable in it.")
    for first, second in (("X", "Y"), ("X", "Z"), ("Y", "Z")):
        others = set(sets[second])
        if both := [quoted(name) for name in sets[first] if name in others]:
            raise InputError(
                f"{first} and {second} both hold {listed(both)}. "
                "Put each variable in at most one of X, Y and the given set Z."
            )
    return Statement(*sets.values())


def verdict_on(statement: Statement, dag: Dag) -> Verdict:
    route = active_route(dag, statement.x, statement.y, statement.given)
    return Verdict(dag.name, route is None, route)


def ask(panel: Panel, consensus: Dag, statement: Statement) -> Answer:
    """`statement` comes from `checked_statement`."""
    inputs = tuple(verdict_on(statement, dag) for dag in panel.own_dags)
    shown = verdict_on(statement, consensus)
    shared = all(verdict.independent for verdict in inputs)
    return Answer(statement, inputs, shown, shared, shared and not shown.independent)
