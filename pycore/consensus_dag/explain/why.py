"""Why does the consensus have this arc?"""

from dataclasses import dataclass

from consensus_dag.explain.ask import Statement, Verdict, verdict_on
from consensus_dag.model.dag import Arc, Dag
from consensus_dag.model.equivalence import reversible_arcs
from consensus_dag.model.errors import InputError
from consensus_dag.model.panel import Panel, require_known
from consensus_dag.model.prose import quoted


@dataclass(frozen=True)
class Reason:
    """Without `arc`, the consensus would claim `statement`. The inputs in `forced_by` deny that,
    each by a route. If the arc is `reversible`, an equivalent DAG has it the other way round."""

    arc: Arc
    statement: Statement
    forced_by: tuple[Verdict, ...]
    reversible: bool

    @property
    def summary(self) -> str:
        arc = " -> ".join(self.arc)
        return f"Without {arc}, the consensus would claim that {self.statement}."

    def __str__(self) -> str:
        denials = [
            f"  {quoted(verdict.dag)} denies that: its route {verdict.route} is active."
            for verdict in self.forced_by
        ]
        remark = ["An equivalent DAG has this arc reversed."] if self.reversible else []
        return "\n".join([self.summary, *(denials or ["No input denies that."]), *remark])


def why_arc(panel: Panel, consensus: Dag, arc: Arc) -> Reason:
    """An input's MDI map has the arc just when that input connects its ends, given the child's
    other parents in the consensus. So no order is needed."""
    require_known(arc, panel.nodes, "The arc")
    parent, child = arc
    if parent not in consensus.parents[child]:
        is_reversed = child in consensus.parents[parent]
        cure = f"It has {child} -> {parent}." if is_reversed else "Choose one that it has."
        raise InputError(f"The consensus has no arc {parent} -> {child}. {cure}")
    others = tuple(node for node in consensus.parents[child] if node != parent)
    statement = Statement((parent,), (child,), others)
    verdicts = (verdict_on(statement, dag) for dag in panel.own_dags)
    forced_by = tuple(verdict for verdict in verdicts if not verdict.independent)
    return Reason(
        (parent, child), statement, forced_by, (parent, child) in reversible_arcs(consensus)
    )
