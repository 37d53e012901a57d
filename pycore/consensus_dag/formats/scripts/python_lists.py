"""Python's lists: the calls that change them, and lists of pairs that go to no constructor."""

import re

from consensus_dag.formats.scripts.following import SAYS_CONSTRAINT, SAYS_EDGES, Script
from consensus_dag.formats.scripts.python_graphs import Call, add_edges
from consensus_dag.formats.scripts.values import (
    Graph,
    Items,
    Text,
    Value,
    names_in,
    pair_in,
    pairs_in,
)
from consensus_dag.model.prose import quoted


def change_list(script: Script, items: Items, call: Call) -> Value:
    """Apply a method to a list or a dictionary, and return its result."""
    function, given = call.function, call.values[0] if call.values else None
    if function in ("items", "values", "keys", "copy"):
        script.spend(len(items.values), call.line)
        keys: list[Value] = [Text(key, items.line) for key in items.keys]
        entries: list[Value] = [
            Items([*e], items.line) for e in zip(keys, items.values, strict=False)
        ]
        values = {"items": entries, "keys": keys}.get(function, items.values)
        copy = Items(list(values), items.line, items.keys if function == "copy" else [])
        copy.block, copy.unfollowed = script.block, items.unfollowed
        return copy
    is_followed = items.block == script.block and not items.keys and given is not None
    if is_followed and function in ("append", "add"):
        items.values.append(given)
    elif is_followed and function in ("extend", "update") and isinstance(given, Items):
        script.spend(len(given.values), call.line)
        items.values, given.is_used = items.values + given.values, True
        items.unfollowed = items.unfollowed or given.unfollowed
    elif is_followed and function in ("remove", "discard") and (pair := pair_in(given)):
        script.spend(len(items.values), call.line)
        items.values = [each for each in items.values if (pair_in(each) or ())[:2] != pair[:2]]
    elif function not in ("index", "count", "get", "sort", "reverse"):
        items.unfollowed = call.shown, call.line
    return None


class LooseLists:
    """They are the graphs of a script that builds none. Beside one, they get a notice."""

    def __init__(self, script: Script) -> None:
        self._script = script
        self._lists: list[Items] = []
        self._bare: dict[Items, None] = {}  # those that stand alone, as a printed list does
        self._constructed: set[Items] = set()
        self._other_uses: dict[Items, str] = {}
        self._rows = Items([], 0)  # pairs that stand alone, one a line

    def see(self, items: Items) -> Items:
        if not items.values or isinstance(items.values[0], Items):
            self._lists.append(items)
        return items

    def see_bare(self, value: Value) -> None:
        if not isinstance(value, Items):
            return
        rows = [value] if pair_in(value) else value.values if len(value.values) == 1 else []
        if rows and not value.keys and not value.name and pair_in(rows[0]):
            self._rows.values += rows
            self._rows.line, value.is_used = self._rows.line or value.line, True
            value = self._rows
        self._bare[value] = None

    def see_call(self, call: Call) -> None:
        """A call of a function or a class that we do not know."""
        for key, value in [*(("", each) for each in call.values), *call.keywords.items()]:
            if not isinstance(value, Items):
                continue
            if key and (SAYS_CONSTRAINT.search(key) or not SAYS_EDGES.search(key)):
                self._other_uses[value] = key
            elif key or call.shown[0].isupper():
                self._constructed.add(value)

    def read(self) -> None:
        script = self._script
        has_graph = script.has_graph()
        for items in dict.fromkeys([*self._lists, *self._bare]):
            name = items.name or self._other_uses.get(items, "")
            if items.is_used or not self._may_be_graph(items, name):
                continue
            subject = quoted(name) if name else "This list"
            if has_graph or items in self._other_uses or SAYS_CONSTRAINT.search(name):
                cause = f"{subject} lists pairs, but no graph is made of it, so it is skipped."
                script.document.notice("skipped-list", cause, items.line)
                continue
            graph = script.new_graph(name, items.line)
            script.use(items, graph)
            add_edges(script, graph, items, "->")
            self._add_listed_nodes(graph)
            if items.keys:
                cause = "The dictionary is read as the children of each node."
                script.document.notice("adjacency", cause, items.line)
            elif not SAYS_EDGES.search(name) and (name or items not in self._bare):
                cause = f"{subject} is read as a list of arcs, each from its first name."
                script.document.notice("list-of-pairs", cause, items.line)

    def _add_listed_nodes(self, graph: Graph) -> None:
        """A list of nodes that stands beside the pairs, and covers them, has the isolated ones."""
        for name, value in self._script.variables.items():
            is_named = re.fullmatch(r"(?i)(?:\w+_)?(?:nodes|vertices)", name)
            nodes = names_in(value) or [] if is_named else []
            for node in nodes if set(nodes) >= graph.sketch.nodes.keys() else ():
                graph.sketch.add_node(node)

    def _may_be_graph(self, items: Items, name: str) -> bool:
        if items.keys:
            lists = all(isinstance(each, Items) and not pairs_in(each) for each in items.values)
            return lists and (not name or bool(re.search("(?i)graph|dag|adj|child", name)))
        if not (name or items in self._bare or items in self._constructed) or not pairs_in(items):
            return False
        # Pairs of numbers are mostly probabilities or coordinates.
        ends = [end for row in items.values if isinstance(row, Items) for end in row.values[:2]]
        numbers = [end.text for end in ends if isinstance(end, Text) and end.is_number]
        is_meant = bool(SAYS_EDGES.search(name)) or (not name and items in self._bare)
        return not numbers or (is_meant and all(map(str.isdecimal, numbers)))
