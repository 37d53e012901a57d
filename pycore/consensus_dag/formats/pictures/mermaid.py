"""A Mermaid flowchart, which GitHub and many editors draw inside Markdown."""

import re
from collections.abc import Iterator

from consensus_dag.formats.writing import Written, lost_states, one_line
from consensus_dag.model.dag import Dag
from consensus_dag.model.panel import Panel


def write(panel: Panel) -> Written:
    """Names stand only in labels, so that none can be taken for a keyword."""
    lines = ["flowchart TD"]
    if len(panel.dags) == 1:
        lines += [f"  {line}" for line in _statements(panel.dags[0], "n")]
    else:
        for number, dag in enumerate(panel.dags, 1):
            lines += [f"  subgraph g{number} [{_label(dag.name)}]", "    direction TB"]
            lines += [f"    {line}" for line in _statements(dag, f"g{number}n")]
            lines.append("  end")
    return Written("\n".join(lines) + "\n", lost_states(panel, "Mermaid"))


def _statements(dag: Dag, prefix: str) -> Iterator[str]:
    ids = {node: f"{prefix}{number}" for number, node in enumerate(dag.nodes, 1)}
    yield from (f"{ids[node]}({_label(node)})" for node in dag.nodes)
    yield from (f"{ids[a]} --> {ids[b]}" for a, b in dag.arcs)
    yield from (f"{ids[a]} <-.-> {ids[b]}" for a, b in dag.bidirected)


def _label(name: str) -> str:
    """Labels are read as Markdown and as HTML, so signs are written as Mermaid's entity codes."""
    sign = r"(?<![^\W_])[-._]|[-._](?![^\W_])|[^-.\w (),'\x80-\U0010ffff]|(?<=^\d)\)"
    return '"' + re.sub(sign, lambda found: f"#{ord(found[0])};", one_line(name)) + '"'
