"""The vote: one DAG that has the pairs which enough inputs join. docs/vote.md has the method.

Read in this order:

- `tally`, `quorum`: who drew what, and which pairs are kept.
- `dissent`: what each way of directing the kept pairs costs.
- `orders`: a local search for a cheap way. `subsets`: the cheapest, for few variables.
- `penalties`, `proof`: a lower bound that ignores cycles at first, and forbids them as they arise.
- `solver`: these methods together, with a fixed effort.
- `result`, `support`, `denials`, `wording`: the voted DAG, and what there is to say about it.
"""

from consensus_dag.voting.result import VotedDag
from consensus_dag.voting.solver import VoteSearch, voted_dag

__all__ = ["VoteSearch", "VotedDag", "voted_dag"]
