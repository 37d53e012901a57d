"""The search for the order with the cheapest consensus. docs/method.md has the mathematics.

Nodes are numbers here, and a set of nodes is an int with a bit for each. Read in this order:

- `required`: the sets that every consensus has, and *waste*, the cost that the search minimizes.
- `inputs`, `precedence`: the inputs and the constraints, on bit sets.
- `bit_panel`, `lookup`: a node's parents and waste, given the nodes before it.
- `starts`, `beam`, `sliding`, `anneal`: first orders, and the local search that improves them.
- `minors`, `chains`, `exact`, `chain_solver`, `proof`: the lower bound, from smaller panels.
- `parts`, `solver`, `tidy`, `running`: the stages of a whole search, which `meter` paces.
"""

from consensus_dag.search.running import best_result, run
from consensus_dag.search.solver import Search, result_for_order

__all__ = ["Search", "best_result", "result_for_order", "run"]
