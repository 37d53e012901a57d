"""A panel's inputs as the search holds them: distinct DAGs on one numbering of all variables."""

from collections.abc import Mapping, Sequence

from consensus_dag.model.bits import BitDag, members
from consensus_dag.model.dag import Dag, Order, topological_order
from consensus_dag.model.panel import Panel
from consensus_dag.search.bit_panel import BitPanel
from consensus_dag.search.meter import Meter
from consensus_dag.search.precedence import precedence_of
from consensus_dag.search.required import Required


def numbered(panel: Panel, names: Order, meter: Meter) -> BitPanel:
    """The panel with `names[i]` called i. Nothing is required, so a family costs its parameters."""
    number = {name: i for i, name in enumerate(names)}
    distinct = {(frozenset(dag.arcs), frozenset(dag.bidirected)): dag for dag in panel.own_dags}
    dags = [_bit_dag(dag, number) for dag in distinct.values()]
    required = Required((), [panel.states[name] for name in names], meter)
    return BitPanel(dags, (1 << len(names)) - 1, required, precedence_of(panel.constraints, names))


def _bit_dag(dag: Dag, number: Mapping[str, int]) -> BitDag:
    """Its `order` has only the variables of the input itself, after their hidden causes."""
    parents = [0] * len(number)
    for parent, child in dag.arcs:
        parents[number[child]] |= 1 << number[parent]
    for group in _confounded_groups([(number[a], number[b]) for a, b in dag.bidirected]):
        for node in members(group):
            parents[node] |= 1 << len(parents)
        parents.append(0)
    own = topological_order(dag, sorted(dag.nodes, key=number.__getitem__))
    return BitDag(parents, [*range(len(number), len(parents)), *(number[name] for name in own)])


def _confounded_groups(pairs: Sequence[tuple[int, int]]) -> list[int]:
    """Cliques that cover the `<->` pairs. One hidden cause of a whole clique has the same
    d-separations as one for each pair, and a feedback loop is such a clique.

    >>> [members(group) for group in _confounded_groups([(0, 1), (0, 2), (1, 2), (2, 3)])]
    [[2, 1, 0], [3, 2]]
    """
    partners: dict[int, int] = {}
    for a, b in pairs:
        partners[a] = partners.get(a, 0) | 1 << b
        partners[b] = partners.get(b, 0) | 1 << a
    uncovered, groups = dict(partners), []
    for a, b in sorted(pairs):
        if uncovered[a] >> b & 1:
            group, common = 1 << a | 1 << b, partners[a] & partners[b]
            while common:
                node = common.bit_length() - 1
                group |= 1 << node
                common &= partners[node]
            for node in members(group):
                uncovered[node] &= ~group
            groups.append(group)
    return groups
