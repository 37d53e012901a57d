"""The sizes past which input is refused."""

from consensus_dag.model.errors import InputError

MAX_VARIABLES = 5_000
MAX_DAGS = 1_000
MAX_ARCS = 1_500_000  # in one graph, be it an input or a result; each takes about 200 bytes
MAX_PANEL_ARCS = 4_000_000  # in all inputs together
MAX_STATES = 1_000_000
MAX_FILE_BYTES = 50 * 2**20
MAX_NESTING = 100
MAX_LINK_BYTES = 5 * 2**20


def require_at_most(count: int, limit: int, things: str, line: int | None = None) -> None:
    if count > limit:
        raise InputError(f"There are more than {limit:,} {things}, which is the limit.", line=line)
