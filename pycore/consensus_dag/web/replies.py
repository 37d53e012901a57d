"""Results as the page shows them. Counts travel as text, since JavaScript would round them."""

from collections import Counter
from collections.abc import Iterable, Sequence

from consensus_dag.formats.registry import WRITABLE
from consensus_dag.model.dag import Arc, Dag, family_parameters, topological_order
from consensus_dag.model.equivalence import reversible_arcs
from consensus_dag.model.panel import Panel
from consensus_dag.model.prose import digits, readable
from consensus_dag.model.result import Result, is_complete, verdict
from consensus_dag.search import Search

# From, to, kind (kept, reversed, added or hidden), and the share of inputs that join the two.
Edge = tuple[str, str, str, float]

MOST_BENDS = 900  # arcs that pass more layers than this in all take Graphviz many seconds


def score(count: int, search: Search) -> dict[str, object]:
    return {
        "sentence": verdict(count, search.lower_bound),
        "parameters": digits(count),
        "bound": readable(search.lower_bound),
        "share": search.lower_bound / count if count else 1,
        "optimal": count == search.lower_bound,
        "better": readable(search.parameters) if search.parameters < count else None,
    }


def answer(whole: Panel, result: Result, has_matrix: bool) -> dict[str, object]:
    panel, dag = result.panel, result.dag
    maps = {mapped.name: mapped for mapped in result.maps}
    costs = {node: family_parameters(node, dag.parents[node], panel.states) for node in dag.nodes}
    return {
        "order": result.order,
        "pinned": bool(panel.order),
        "complete": is_complete(dag),
        "matrix": has_matrix,
        "warnings": panel.warnings,
        "edges": compared(dag, panel.dags),
        "reversible": reversible_arcs(dag),
        "frame": frame(dag),
        "families": [
            (node, panel.states[node], dag.parents[node], readable(costs[node]))
            for node in result.order
        ],
        "inputs": [_input(drawn, maps.get(drawn.name)) for drawn in whole.dags],
        "formats": [(entry.name, entry.label) for entry in WRITABLE.values()],
    }


def _input(dag: Dag, mapped: Dag | None) -> dict[str, object]:
    if mapped is None:
        return {"name": dag.name, "on": False, "edges": [], "map": []}
    return {
        "name": dag.name,
        "on": True,
        "edges": marked(dag.arcs, "kept") + marked(dag.bidirected, "hidden"),
        "map": [(a, b, kind, 0) for a, b, kind, _ in compared(mapped, [dag])],
    }


def marked(arcs: Iterable[Arc], kind: str) -> list[Edge]:
    return [(a, b, kind, 0) for a, b in arcs]


def compared(dag: Dag, inputs: Sequence[Dag]) -> list[Edge]:
    """An arc is kept if some input has it, and reversed if some has it only the other way."""
    drawn = {arc for each in inputs for arc in each.arcs}
    joins = Counter(
        pair for each in inputs for pair in {frozenset(e) for e in (*each.arcs, *each.bidirected)}
    )
    return [
        (
            a,
            b,
            "kept" if (a, b) in drawn else "reversed" if (b, a) in drawn else "added",
            round(joins[frozenset((a, b))] / len(inputs), 2),
        )
        for a, b in dag.arcs
    ]


def frame(dag: Dag) -> dict[str, object]:
    """What Graphviz is to lay out: all nodes, and as many arcs, shortest first, as it routes
    quickly. The page curves the others round the nodes."""
    depth: dict[str, int] = {}
    for node in topological_order(dag):
        depth[node] = max((depth[parent] + 1 for parent in dag.parents[node]), default=0)
    for node in reversed(depth):
        if dag.children[node] and not dag.parents[node]:
            depth[node] = min(depth[child] for child in dag.children[node]) - 1
    arcs, bends = [], 0
    for a, b in sorted(dag.arcs, key=lambda arc: depth[arc[1]] - depth[arc[0]]):
        bends += depth[b] - depth[a] - 1
        if bends > MOST_BENDS:
            break
        arcs.append((a, b))
    return {"nodes": dag.nodes, "arcs": arcs}
