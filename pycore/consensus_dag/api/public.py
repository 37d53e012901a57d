"""The public API: all that `consensus_dag` exports. Every module is internal."""

from consensus_dag.adjusting.adjustment import Adjustment
from consensus_dag.adjusting.records import Crux, InputSets, Objection, SetCheck
from consensus_dag.api.adjust import adjustment_sets
from consensus_dag.api.compare import Comparison, compare_dags
from consensus_dag.api.consensus import Consensus, check_consensus, find_consensus
from consensus_dag.api.costs import Cost, input_costs
from consensus_dag.api.files import parse_panel, read_panel, write_panel
from consensus_dag.api.hardness import feedback_arc_set, reduction_panel
from consensus_dag.api.links import make_link
from consensus_dag.api.maps import (
    construct_beta,
    cover_and_reverse,
    g2h_steps,
    mdi_map,
    mdi_steps,
    pseudocode,
)
from consensus_dag.api.optima import AllOptima, OptimalConsensus, all_optima
from consensus_dag.api.questions import (
    ask_independence,
    count_parameters,
    explain_arc,
    is_separated,
    reversible_arcs,
    review_candidate,
)
from consensus_dag.api.vote import Vote, vote_consensus
from consensus_dag.comparing.pairs import Pair
from consensus_dag.explain.ask import Answer, Statement, Verdict
from consensus_dag.explain.review import Review
from consensus_dag.explain.why import Reason
from consensus_dag.model.dag import Dag
from consensus_dag.model.errors import InputError
from consensus_dag.model.notices import Notice
from consensus_dag.model.panel import Panel
from consensus_dag.model.separation import Route
from consensus_dag.model.verify import Denial
from consensus_dag.paper.steps import Step
from consensus_dag.voting.support import Support

__all__ = [
    "Adjustment",
    "AllOptima",
    "Answer",
    "Comparison",
    "Consensus",
    "Cost",
    "Crux",
    "Dag",
    "Denial",
    "InputError",
    "InputSets",
    "Notice",
    "Objection",
    "OptimalConsensus",
    "Pair",
    "Panel",
    "Reason",
    "Review",
    "Route",
    "SetCheck",
    "Statement",
    "Step",
    "Support",
    "Verdict",
    "Vote",
    "adjustment_sets",
    "all_optima",
    "ask_independence",
    "check_consensus",
    "compare_dags",
    "construct_beta",
    "count_parameters",
    "cover_and_reverse",
    "explain_arc",
    "feedback_arc_set",
    "find_consensus",
    "g2h_steps",
    "input_costs",
    "is_separated",
    "make_link",
    "mdi_map",
    "mdi_steps",
    "parse_panel",
    "pseudocode",
    "read_panel",
    "reduction_panel",
    "reversible_arcs",
    "review_candidate",
    "vote_consensus",
    "write_panel",
]
