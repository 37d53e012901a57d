"""A candidate consensus, marked: is it valid, what does it lack, and what could it drop?"""

from dataclasses import dataclass

from consensus_dag.explain.mending import forgiving_order
from consensus_dag.model.dag import Arc, Dag, Order, parameters
from consensus_dag.model.mdi import consensus_for
from consensus_dag.model.panel import Panel
from consensus_dag.model.prose import counted, listed
from consensus_dag.model.verify import Denial, as_candidate, find_denial

MOST_ARCS_IN_A_SENTENCE = 20


@dataclass(frozen=True)
class Review:
    """With `lacking` added and `spare` dropped, the candidate is the consensus for `order`, and
    has `mended_parameters`. A valid candidate lacks nothing. Another order may mend an invalid
    one with other arcs."""

    valid: bool
    denial: Denial | None
    lacking: tuple[Arc, ...]
    spare: tuple[Arc, ...]
    parameters: int
    mended_parameters: int
    order: tuple[str, ...]

    def __str__(self) -> str:
        cost = counted(self.parameters, "parameter")
        if self.valid:
            granted = "The candidate claims only independences that all inputs share."
            lines = [f"Yes. {granted} It has {cost}."]
        else:
            lines = [f"No. {self.denial}", f"It has {cost}, and lacks {_arcs(self.lacking)}."]
        if self.spare:
            lines.append(f"It could {'' if self.valid else 'then '}drop {_arcs(self.spare)}.")
        if self.spare or self.lacking:
            mended = counted(self.mended_parameters, "parameter")
            lines.append(f"So changed, it is valid and has {mended}.")
        else:
            lines.append("It has no arc to spare.")
        return "\n".join(lines)


def _arcs(arcs: tuple[Arc, ...]) -> str:
    spelled = listed((" -> ".join(arc) for arc in arcs), most=MOST_ARCS_IN_A_SENTENCE)
    return f"{counted(len(arcs), 'arc')}: {spelled}"


def review(panel: Panel, drawn: Dag, preferred: Order | None = None) -> Review:
    """`preferred`, such as the best order known, settles ties between ways to mend it."""
    candidate = as_candidate(drawn, panel)
    order = forgiving_order(panel, candidate, preferred or panel.nodes)
    mended = consensus_for(panel, order)
    has, needs = set(candidate.arcs), set(mended.arcs)
    lacking = tuple(arc for arc in mended.arcs if arc not in has)
    return Review(
        valid=not lacking,
        denial=find_denial(Dag(candidate.arcs, nodes=order), panel.own_dags) if lacking else None,
        lacking=lacking,
        spare=tuple(arc for arc in candidate.arcs if arc not in needs),
        parameters=parameters(candidate, panel.states),
        mended_parameters=parameters(mended, panel.states),
        order=order,
    )
