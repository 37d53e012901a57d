"""The search for the order with the cheapest consensus."""

from consensus_dag.search.running import run
from consensus_dag.search.solver import Search, result_for_order

__all__ = ["Search", "result_for_order", "run"]
