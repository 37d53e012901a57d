"""Edge tables as we write them: `from,to`, and for several DAGs a third column, `graph`."""

from consensus_dag.formats.tables.cells import cell_for, cell_name, csv_text
from consensus_dag.formats.writing import (
    Written,
    isolated_nodes,
    legal_names,
    lost_states,
    require_no_bidirected,
)
from consensus_dag.model.panel import Panel
from consensus_dag.model.prose import listed, quoted

_LABEL = "An edge table"


def write(panel: Panel) -> Written:
    """Each DAG has the variables that it was drawn with, and the first also those that none has."""
    dags = panel.own_dags
    names, warnings = legal_names(panel.nodes, cell_name, _LABEL)
    titles, retitled = legal_names(panel.names if dags[1:] else (), cell_name, _LABEL)
    cells = {node: cell_for(name) for node, name in names.items()}
    drawn = {node for dag in dags for node in dag.nodes}
    spare = [node for node in panel.nodes if node not in drawn]
    parts = ["from,to,graph\n" if titles else "from,to\n"]
    isolated: dict[str, None] = {}
    for i, (title, dag) in enumerate(zip(panel.names, dags, strict=True)):
        require_no_bidirected(dag, "an edge table")
        graph = [cell_for(titles[title])] if titles else []
        alone = isolated_nodes(dag) + ([] if i else spare)
        if not (alone or dag.arcs):
            alone = [panel.nodes[0]]  # a graph with no row would disappear
        # Further down, an arc that looks like the header would be taken for a repeat of it.
        arcs = sorted(dag.arcs, key=lambda arc: arc != ("from", "to"))
        parts.append(csv_text((cells[a], cells[b], *graph) for a, b in arcs))
        parts.append(csv_text((cells[node], "", *graph) for node in alone))
        isolated.update(dict.fromkeys(alone))
    if isolated:
        cause = (
            f"No arc joins {listed(map(quoted, isolated))}, so each has a row with an empty cell."
        )
        warnings += (f"{cause} Other programs may need those rows removed.",)
    return Written("".join(parts), warnings + retitled + lost_states(panel, _LABEL))
