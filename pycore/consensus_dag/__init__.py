"""The consensus of several Bayesian network structures (Peña, JAIR 2011).

The names below are the public API. All modules are internal.
"""

from consensus_dag.api.consensus import Consensus, check_consensus, find_consensus
from consensus_dag.api.files import parse_panel, read_panel, write_panel
from consensus_dag.model.dag import Dag
from consensus_dag.model.errors import InputError
from consensus_dag.model.panel import Panel

__all__ = [
    "Consensus",
    "Dag",
    "InputError",
    "Panel",
    "check_consensus",
    "find_consensus",
    "parse_panel",
    "read_panel",
    "write_panel",
]
