"""Smaller panels whose least waste is a lower bound on that of the panel they come from.

Deleting a node holds it constant. Merging two nodes makes one a copy of the other. Either way an
I-map of the panel turns into an I-map of the minor with no more waste (see docs/method.md).
"""

from collections.abc import Sequence
from typing import NamedTuple

from consensus_dag.model.bits import BitDag, mask_of, members
from consensus_dag.search.bit_panel import BitPanel, NodeOrder
from consensus_dag.search.meter import Task
from consensus_dag.search.required import Merged, Required, Span


class Cut(NamedTuple):
    """One step to a minor: merge `node` into `host`, or delete it if the two are equal."""

    node: int
    host: int

    def shorten(self, order: NodeOrder) -> list[int]:
        """The order without the node. A merged pair stands where its earlier node stood."""
        if self.node == self.host:
            return [node for node in order if node != self.node]
        return list(dict.fromkeys(self.host if node == self.node else node for node in order))

    def lengthen(self, order: NodeOrder) -> list[int]:
        """An order that `shorten` turns into the given one."""
        at = len(order) if self.node == self.host else order.index(self.host) + 1
        return [*order[:at], self.node, *order[at:]]


def cuts(panel: BitPanel) -> list[Cut]:
    """Every deletion, and the merging of every pair that is joined by an arc in each input in
    which either has an edge."""
    found = []
    for node in members(panel.nodes):
        found.append(Cut(node, node))
        dags = panel.inputs_at[node]
        for other in members(dags[0].parents[node] & panel.nodes) if dags else ():
            if dags == panel.inputs_at[other] and all(
                dag.parents[node] >> other & 1 or dag.parents[other] >> node & 1 for dag in dags
            ):
                found.append(Cut(max(node, other), min(node, other)))
    panel.meter.work += 3 * len(found)
    return found


def lost_edges(panel: BitPanel, merging: bool) -> dict[Cut, float]:
    """For each cut, roughly what share it loses of the edges in the inputs' moral graphs."""
    degree = {}
    for node in members(panel.nodes):
        near = 1 << node
        for dag in panel.inputs_at[node]:
            near |= dag.parents[node]
            for _, _, family in dag.offspring[node]:
                near |= family
        degree[node] = (near & panel.nodes).bit_count() - 1
    lost = {}
    for cut in cuts(panel):
        if cut.node == cut.host:
            lost[cut] = degree[cut.node]
        elif merging:
            lost[cut] = degree[cut.node] + degree[cut.host] - 1 - _merged_degree(panel, cut)
    panel.meter.work += len(lost) * (2 + len(panel.dags)) // 2
    edges = 1 + sum(degree.values()) // 2
    return {cut: count / edges for cut, count in lost.items()}


def _merged_degree(panel: BitPanel, cut: Cut) -> int:
    near = 0
    for dag in panel.inputs_at[cut.node]:
        parent, child = (cut.host, cut.node) if dag.parents[cut.node] >> cut.host & 1 else cut
        near |= dag.parents[parent]
        for other, _, family in dag.offspring[parent] + dag.offspring[child]:
            if other != child:
                near |= family
    return (near & panel.nodes & ~mask_of(cut)).bit_count()


def minor(panel: BitPanel, cut: Cut) -> BitPanel:
    merging = cut.node != cut.host
    dags = [_merged(dag, cut) if merging else _without(dag, cut.node) for dag in panel.dags]
    panel.meter.work += sum(panel.size // 8 + 2 * len(dag.order) for dag in dags)
    required = Merged(panel.required, *cut) if merging else panel.required
    precedence = panel.precedence.merged(*cut) if merging else panel.precedence
    return BitPanel(dags, panel.nodes ^ 1 << cut.node, required, precedence)


def _without(dag: BitDag, node: int) -> BitDag:
    if not dag.parents[node] and not dag.offspring[node]:
        return dag
    parents = list(dag.parents)
    parents[node] = 0
    for child, _, _ in dag.offspring[node]:
        parents[child] ^= 1 << node
    return BitDag(parents, [other for other in dag.order if other != node])


def _merged(dag: BitDag, cut: Cut) -> BitDag:
    """The child of the pair copies its parent, so it loses its other parents."""
    node, host = cut
    if not dag.parents[node] and not dag.offspring[node]:
        return dag
    parents = list(dag.parents)
    for child, _, _ in dag.offspring[node]:
        parents[child] = parents[child] ^ 1 << node | 1 << host
    parents[host] = dag.parents[host if dag.parents[node] >> host & 1 else node]
    parents[node] = 0
    return BitDag(parents, cut.shorten(dag.order))


def renumbered_order(order: NodeOrder, nodes: Sequence[int]) -> list[int]:
    """The order of just these nodes, with `nodes[i]` called i."""
    number = {node: i for i, node in enumerate(nodes)}
    return [number[node] for node in order if node in number]


def renumbered(panel: BitPanel, nodes: Sequence[int]) -> Task[BitPanel]:
    """All other nodes deleted, and `nodes[i]` called i."""
    kept, meter = mask_of(nodes), panel.meter
    number = {node: i for i, node in enumerate(nodes)}

    def translated(mask: int) -> int:
        return mask_of(map(number.__getitem__, members(mask & kept)))

    dags: dict[tuple[tuple[int, int], ...], BitDag] = {}
    for dag in dict.fromkeys(dag for node in nodes for dag in panel.inputs_at[node]):
        own = [node for node in dag.order if node in number]
        parents = [0] * len(nodes)
        for node in own:
            parents[number[node]] = translated(dag.parents[node])
        for offspring in dag.offspring[panel.size :]:
            children = [number[child] for child, _, _ in offspring if child in number]
            if len(children) > 1:
                for child in children:
                    parents[child] |= 1 << len(parents)
                parents.append(0)
        order = [number[node] for node in own]
        families = tuple((node, parents[node]) for node in sorted(order) if parents[node])
        if families and families not in dags:
            dags[families] = BitDag(parents, [*range(len(nodes), len(parents)), *order])
        meter.work += 5 * len(own) + len(dag.order) // 16
        if meter.is_due():
            yield
    spans: dict[Span, None] = {}
    for low, high in dict.fromkeys(
        span for node in nodes for span in panel.required.spans_at(node)
    ):
        if low & kept == low:
            spans[translated(low), translated(high)] = None
        meter.work += 5
        if meter.is_due():
            yield
    required = Required(spans, [panel.required.states[node] for node in nodes], meter)
    precedence = panel.precedence.renumbered(nodes)
    return BitPanel(list(dags.values()), (1 << len(nodes)) - 1, required, precedence)
