"""Writing a Mermaid flowchart, which GitHub and many editors draw inside Markdown."""

import re
from collections.abc import Iterator, Mapping

from consensus_dag.formats.writing import Written, lost_states, one_line
from consensus_dag.model.dag import Dag
from consensus_dag.model.panel import Panel, distinct_names

# Comments, by which our reader gets back what a flowchart cannot say.
SEPARATE_DAGS = "%% Each box is a separate DAG."
NAME_COMMENT = "%% DAG:"

# Mermaid's defaults, which a site can raise but a diagram cannot.
MAX_EDGES = 500
MAX_TEXT_SIZE = 50_000


def write(panel: Panel) -> Written:
    """Names stand only in labels, so that none can be taken for a keyword."""
    labels = {node: _label(node) for node in panel.nodes}
    lines = ["flowchart TD"]
    if len(panel.dags) == 1:
        (dag,) = panel.dags
        if dag.name not in ("", *distinct_names([""])):
            lines.append(f"  {NAME_COMMENT} {_label(dag.name)}")
        lines += [f"  {line}" for line in _statements(dag, labels, "n")]
    else:
        lines.append(f"  {SEPARATE_DAGS}")
        for number, dag in enumerate(panel.dags, 1):
            lines += [f"  subgraph g{number} [{_label(dag.name)}]", "    direction TB"]
            lines += [f"    {line}" for line in _statements(dag, labels, f"g{number}n")]
            lines.append("  end")
    text = "\n".join(lines) + "\n"
    return Written(text, (*lost_states(panel, "Mermaid"), *_past_limits(panel, text)))


def _past_limits(panel: Panel, text: str) -> Iterator[str]:
    edges = sum(len(dag.arcs) + len(dag.bidirected) for dag in panel.dags)
    size = len(text.encode("utf-16-le")) // 2  # as JavaScript counts
    for count, limit, things, option in (
        (edges, MAX_EDGES, "edges", "maxEdges"),
        (size, MAX_TEXT_SIZE, "characters", "maxTextSize"),
    ):
        if count > limit:
            yield (
                f"Mermaid draws at most {limit:,} {things}, and this flowchart has {count:,}. "
                f"Choose DOT, or raise {option} in the site's Mermaid configuration."
            )


def _statements(dag: Dag, labels: Mapping[str, str], prefix: str) -> Iterator[str]:
    ids = {node: f"{prefix}{number}" for number, node in enumerate(dag.nodes, 1)}
    yield from (f"{ids[node]}({labels[node]})" for node in dag.nodes)
    yield from (f"{ids[a]} --> {ids[b]}" for a, b in dag.arcs)
    yield from (f"{ids[a]} <-.-> {ids[b]}" for a, b in dag.bidirected)


def _label(name: str) -> str:
    """Labels are read as Markdown and as HTML, so signs are written as Mermaid's entity codes."""
    sign = (
        r"(?<![^\W_])[-._]|[-._](?![^\W_])|[^-.\w (),'\x80-\U0010ffff]|(?<=^\d)\)"
        r"|(?<![^ ]) | \Z|\xa0"  # and the spaces that reading would drop or change
    )
    return '"' + re.sub(sign, lambda found: f"#{ord(found[0])};", one_line(name)) + '"'
