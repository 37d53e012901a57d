"""The search for the order with the cheapest consensus."""

from consensus_dag.search.running import best_result, run
from consensus_dag.search.solver import Search, result_for_order

__all__ = ["Search", "best_result", "result_for_order", "run"]
