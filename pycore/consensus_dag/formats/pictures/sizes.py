"""The size past which a picture is refused."""

from consensus_dag.model.errors import InputError
from consensus_dag.model.panel import Panel

# Each DAG is drawn with all the panel's variables, so a small panel can ask for a huge picture.
MAX_DRAWN_NODES = 100_000


def require_drawable(panel: Panel, label: str) -> None:
    if (count := len(panel.drawings) * len(panel.nodes)) > MAX_DRAWN_NODES:
        raise InputError(
            f"{label} would draw every variable for each DAG: {count:,} nodes, and the limit is "
            f"{MAX_DRAWN_NODES:,}. Write fewer DAGs at a time, or choose the DSL or JSON."
        )
