"""The baseline: our own implementation of GHO, the greedy heuristic order of Puerta, Aledo, Gámez
and Laborda (2021). Their program breaks ties in its own way, and gives other counts.

Make last the node that needs the fewest added arcs to become a sink in all inputs; reverse its
arcs, remove it, and repeat. Written from that description.
"""

from consensus_dag.model.dag import topological_order, with_hidden_causes


class Graph:
    def __init__(self, dag):
        whole = with_hidden_causes(dag)
        self.parents = {node: set(parents) for node, parents in whole.parents.items()}
        self.children = {node: set(children) for node, children in whole.children.items()}
        self.rank = {node: i for i, node in enumerate(topological_order(whole))}

    def reversals(self, node):
        """Each child in turn, the earliest first, with the parents that it and the node then share.

        The other nodes keep their ranks, since every arc that is added points forwards.
        """
        shared = set(self.parents[node])
        for child in sorted(self.children[node], key=self.rank.get):
            wanted = (shared | self.parents[child]) - {node}
            yield child, wanted, len(wanted - shared) + len(wanted - self.parents[child])
            shared = wanted | {child}

    def remove(self, node):
        """Make the node a sink, and drop it. Returns the nodes whose cost may have changed."""
        touched = set(self.parents[node])
        for child, wanted, _ in list(self.reversals(node)):
            self.parents[child] = wanted
            touched |= wanted | {child}
            for parent in wanted:
                self.children[parent].add(child)
        for parent in self.parents[node]:
            self.children[parent].discard(node)
        return touched


def gho_order(panel):
    graphs = [Graph(dag) for dag in panel.dags]

    def cost(node):
        return sum(added for graph in graphs for _, _, added in graph.reversals(node))

    costs, order = {node: cost(node) for node in panel.nodes}, []
    while costs:
        order.append(min(costs, key=costs.get))
        del costs[order[-1]]
        touched = set().union(*(graph.remove(order[-1]) for graph in graphs))
        costs.update((node, cost(node)) for node in touched if node in costs)
    return order[::-1]
