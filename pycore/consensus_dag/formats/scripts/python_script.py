"""The graphs that a Python script spells out. It is parsed, and never run."""

import ast
import re
from collections.abc import Iterable

from consensus_dag.formats.reading.excerpts import NoGraphError, with_plain_spaces
from consensus_dag.formats.reading.sketch import Document, ReadOptions
from consensus_dag.formats.scripts import python_graphs
from consensus_dag.formats.scripts.following import NO_GRAPH, Script, without_data
from consensus_dag.formats.scripts.python_graphs import Call
from consensus_dag.formats.scripts.python_lists import LooseLists, change_list
from consensus_dag.formats.scripts.python_syntax import Statement, statements
from consensus_dag.formats.scripts.values import (
    UNKNOWN,
    Graph,
    Items,
    Text,
    Value,
    name_in,
    pairs_in,
)
from consensus_dag.model.errors import InputError

MOST_SKIPPED = 50  # statements that are no Python; a text with more is no script

# Calls that draw, fit or question a graph. Any other that gets a graph may change it.
_HARMLESS = re.compile(
    r"get|is|has|to(?!undirected)|check|fit|predict|simulate|sample|\w*cp[dt]s?$|local|active|number|query|len"
    r"|\w*(?:plot|draw|show|print|display|render|view|write|save|dump|layout|independenc|attr)"
    r"|(?:in|out)?(?:nodes|edges|arcs|degree)$|parents|children|predecessors|successors|append"
    r"|do$|\w*(?:estimator|inference|elimination|propagation|sampling|separat)"
    r"|ancestors|descendants|size$|order$|all|shortest|find|evaluate|falsify|name_|cpds_"
)
_LEARNER = re.compile(r"estimate|learn(?:bn|dag)|pc|ges|fci|from(?:pandas|numpy)\w*")
_GRAPH_CODE = re.compile(
    r"""['"]\s*+,\s*+['"][^'"\n]*+['"]\s*+[)\]]|\badd_?(?:edge|arc|node)""", re.I
)


def read(text: str, options: ReadOptions) -> Document:
    if not re.search(r"""["'\u2018\u201c]|\d[ \t]*+,[ \t]*+\d""", text):
        raise NoGraphError(NO_GRAPH)  # at once, however long the script is
    script, skipped = Script(options), list[InputError]()
    walker = _Walker(script)
    text = without_data(with_plain_spaces(text), words_per_number=4)  # as in -0.5
    with script.up_to_the_limit():
        for statement in statements(text):
            if error := statement.error:
                skipped.append(error)
                if len(skipped) > MOST_SKIPPED or _GRAPH_CODE.search(statement.text):
                    raise error if len(skipped) <= MOST_SKIPPED else skipped[0]
            walker.follow(statement)
    walker.lists.read()
    if skipped and not script.has_graph() and not script.document.notices:
        raise NoGraphError(skipped[0].cause, line=skipped[0].line)
    for error in skipped:
        script.document.notice("skipped-line", f"{error.cause} It is skipped.", error.line)
    return script.finish()


class _Walker:
    def __init__(self, script: Script) -> None:
        self.script = script
        self.lists = LooseLists(script)
        self._lines_before = 0

    def follow(self, statement: Statement) -> None:
        self._lines_before = statement.line - 1
        try:
            self._block(statement.trees)
        except RecursionError:
            raise InputError("This statement nests too deeply.", line=statement.line) from None

    def _line(self, node: ast.AST) -> int:
        return self._lines_before + int(getattr(node, "lineno", 1))

    def _block(self, nodes: Iterable[ast.AST]) -> None:
        for node in nodes:
            self._statement(node)

    def _statement(self, node: ast.AST) -> None:
        script = self.script
        match node:
            case ast.Assign(targets=targets, value=source):
                value = self._value(source, _last_name(targets[0]))
                for target in targets:
                    self._bind(target, value)
                if _is_blank_object(source) and value is None:
                    script.variables.pop(_path(targets[0]), None)  # it may turn out to be a graph
            case ast.AnnAssign(target=target, value=ast.expr() as source):
                self._bind(target, self._value(source, _last_name(target)))
            case ast.AugAssign(target=target, op=operator, value=source):
                old, more = script.variables.get(_path(target)), self._value(source)
                if isinstance(old, Items):
                    function = "extend" if isinstance(operator, ast.Add | ast.BitOr) else ""
                    change_list(
                        script, old, Call(function, "this line", [more], {}, self._line(node))
                    )
                else:
                    self._bind(
                        target, self._sum(old, more) if isinstance(operator, ast.Add) else None
                    )
            case ast.Expr(value=ast.Call() as call):
                self._call(call, "", is_statement=True)
            case ast.Expr(value=source) | ast.Return(value=ast.expr() as source):
                self.lists.see_bare(self._value(source))
            case ast.For(target=target, iter=source):
                self._loop(node, target, self._value(source))
            case ast.If(test=ast.Compare(left=ast.Name(id="__name__"))) | ast.With() | ast.Try():
                self._block(node.body)
                with script.uncertain():
                    self._block(n for n in ast.iter_child_nodes(node) if n not in node.body)
            case ast.FunctionDef() | ast.AsyncFunctionDef() | ast.Lambda():
                with script.uncertain(is_function=True):
                    self._block(ast.iter_child_nodes(node))
            case ast.arg(arg=name):
                script.variables[name] = None
            case ast.Delete(targets=targets):
                for target in targets:
                    self._bind(target, None)
            case ast.expr():
                self._value(node)
            case ast.stmt() | ast.ExceptHandler() | ast.match_case():
                self._branches(node)
            case _:
                self._block(ast.iter_child_nodes(node))

    def _branches(self, node: ast.AST) -> None:
        otherwise = getattr(node, "orelse", [])
        with self.script.uncertain():
            self._block(n for n in ast.iter_child_nodes(node) if n not in otherwise)
        with self.script.uncertain():
            self._block(otherwise)

    def _loop(self, loop: ast.For, target: ast.expr, items: Value) -> None:
        """A loop over a list that is spelled out is followed round by round."""
        parts = [part for statement in loop.body for part in ast.walk(statement)]
        jumps = any(isinstance(part, ast.Break | ast.Continue | ast.Return) for part in parts)
        if jumps or not (rounds := self._rounds(items, loop.body, self._line(loop))):
            with self.script.uncertain():
                self._bind(target, None)
                self._block([*loop.body, *loop.orelse])
            return
        methods = (part.attr for part in parts if isinstance(part, ast.Attribute))
        if any(_plain(method) in python_graphs.GRAPH_METHODS for method in methods):
            self.script.use(items)
        for item in rounds:
            self._bind(target, item)
            self._block(loop.body)
        self._block(loop.orelse)

    def _bind(self, target: ast.expr, value: Value) -> None:
        script = self.script
        if isinstance(target, ast.Tuple | ast.List):
            parts, values = target.elts, value.values if isinstance(value, Items) else []
            if parts and isinstance(parts[-1], ast.Starred):  # a, b, *rest
                values = [*values[: len(parts) - 1], None]
            for index, part in enumerate(parts):
                self._bind(part, values[index] if len(values) == len(parts) else None)
            return
        target = target.value if isinstance(target, ast.Starred) else target
        if isinstance(target, ast.Subscript | ast.Attribute):
            owner = script.variables.get(_path(target.value))
            if isinstance(owner, Items):
                owner.unfollowed = "this assignment", self._line(target)
            elif isinstance(owner, Graph) and not _HARMLESS.match(_last_name(target) + "_"):
                script.not_followed(owner.variable, "this assignment", self._line(target))
        if isinstance(value, Graph):
            value.variable = value.variable or _last_name(target)
        elif value is not None:
            value.name = value.name or _last_name(target)
        if path := _path(target):
            script.variables[path] = value

    def _value(self, node: ast.expr, name: str = "") -> Value:
        """`name` is what to call a graph that the node makes."""
        script, line = self.script, self._line(node)
        match node:
            case ast.Constant(value=str(text)):
                last_line = self._lines_before + (node.end_lineno or 1)
                return script.string(text, line, last_line, is_whole=UNKNOWN not in text)
            case ast.Constant(value=int(number) | float(number)) if abs(number) < 10**18:
                return Text(str(number), line, is_number=True)
            case ast.List(elts=parts) | ast.Tuple(elts=parts) | ast.Set(elts=parts):
                values = [self._value(part) for part in parts]
                return self.lists.see(Items(values, line, block=script.block))
            case ast.Dict():
                entries = self._dictionary(node)
                return entries and self.lists.see(entries)
            case ast.BinOp(left=left, op=ast.Add(), right=right):
                return self._sum(self._value(left), self._value(right))
            case ast.BinOp(left=left, op=ast.Mod(), right=right):
                self._value(right)
                return _changed_string(self._value(left), Call("format", "%", [], {}, line))
            case ast.ListComp(generators=[ast.comprehension(ifs=[]) as loop], elt=ast.Tuple()):
                return self._comprehension(node, loop)
            case ast.Call():
                return self._call(node, name)
            case ast.Name() | ast.Attribute() | ast.Subscript() if _path(node) in script.variables:
                return script.variables[_path(node)]
            case ast.Attribute(value=owner, attr=attribute):
                value = self._value(owner)
                return value if attribute == "edges" and isinstance(value, Graph) else None
            case ast.Subscript(value=owner, slice=ast.Constant(value=str(key))):
                value = self._value(owner)
                return value.by_key().get(key) if isinstance(value, Items) else None
            case ast.Lambda():
                self._statement(node)
            case ast.Name() | ast.Constant():
                pass
            case _:
                with script.uncertain(is_function=True):  # a comprehension is a loop
                    for inner in getattr(node, "generators", ()):
                        self._bind(inner.target, None)
                    self._block(ast.iter_child_nodes(node))
        return None

    def _comprehension(self, node: ast.ListComp, loop: ast.comprehension) -> Items | None:
        """Such as `[(cause, "Y") for cause in causes]`, over a list that is spelled out."""
        script, source, values = self.script, self._value(loop.iter), []
        rounds = self._rounds(source, [node.elt], self._line(node))
        with script.uncertain(is_function=True):
            for item in rounds or [None]:
                self._bind(loop.target, item)
                values.append(self._value(node.elt))
        pairs = Items(values, self._line(node), block=script.block)
        if not rounds or not pairs_in(pairs):
            return None
        script.use(source)
        return self.lists.see(pairs)

    def _rounds(self, items: Value, body: Iterable[ast.AST], line: int) -> list[Value]:
        """What a loop goes through, if the script spells it out."""
        if not isinstance(items, Items):
            return []
        size = sum(1 for statement in body for _ in ast.walk(statement))
        self.script.spend(8 * size * len(items.values), line)
        keys: list[Value] = [Text(key, items.line) for key in items.keys]
        return keys or list(items.values)

    def _dictionary(self, node: ast.Dict) -> Items | None:
        keys = [self._value(key) if key else None for key in node.keys]
        names = [name_in(key) or "" for key in keys]
        values = [self._value(part, name) for part, name in zip(node.values, names, strict=True)]
        for name, value in zip(names, values, strict=True):
            if isinstance(value, Items | Text):
                value.name = value.name or name
        return (
            Items(values, self._line(node), names, block=self.script.block) if all(names) else None
        )

    def _sum(self, left: Value, right: Value) -> Value:
        script = self.script
        if isinstance(left, Items) and isinstance(right, Items):
            script.spend(len(left.values) + len(right.values), left.line)
            left.is_used = right.is_used = True
            total = Items(left.values + right.values, left.line, block=script.block)
            total.unfollowed = left.unfollowed or right.unfollowed
            return self.lists.see(total)
        parts = [part for part in (left, right) if isinstance(part, Text) and not part.is_number]
        if not parts:
            return None
        script.spend(sum(len(part.text) for part in parts) // 8, parts[0].line)
        for part in parts:
            part.is_used = True
        is_whole = len(parts) == 2 and all(part.is_whole for part in parts)
        text = "".join(part.text for part in parts)
        return script.string(text, parts[0].line, max(p.last_line for p in parts), is_whole)

    def _call(self, node: ast.Call, name: str, is_statement: bool = False) -> Value:
        script, spelled = self.script, _last_name(node.func)
        owner_node = node.func.value if isinstance(node.func, ast.Attribute) else None
        owner = self._value(owner_node, name) if owner_node else None
        call = Call(
            _plain(spelled),
            f"{spelled}()",
            [value for argument in node.args for value in self._arguments(argument)],
            {word.arg or "**": self._value(word.value) for word in node.keywords},
            self._line(node),
        )
        if owner_node and owner is None and call.function in python_graphs.GRAPH_METHODS:
            path = _path(owner_node)
            if not path or path in script.variables or script.block:
                script.not_followed(path, call.shown, call.line)
                return None
            self._bind(owner_node, owner := script.new_graph(_last_name(owner_node), call.line))
        if isinstance(owner, Graph):
            return self._method(owner, call, name, is_statement)
        if isinstance(owner, Items):
            return change_list(script, owner, call)
        if isinstance(owner, Text):
            return _changed_string(owner, call)
        return self._function(call, name, is_statement)

    def _arguments(self, node: ast.expr) -> list[Value]:
        match node:
            case ast.Starred(value=source):
                items = self._value(source)
                self.script.use(items)
                return items.values if isinstance(items, Items) else [None]
            case ast.Call(args=[name, _, states]) if _last_name(node.func) == "LabelizedVariable":
                count = self._value(states)  # pyAgrum takes a count or a list
                if isinstance(count, Items):
                    count = Text(str(len(count.values)), count.line, is_number=True)
                return [self._value(name), count]
        return [self._value(node)]

    def _method(self, graph: Graph, call: Call, name: str, is_statement: bool) -> Value:
        script = self.script
        if call.function == "edges" and not call.values:
            return graph
        if call.function == "copy":
            script.graphs[copy := script.copy(graph, name, call.line)] = None
            return copy
        if call.function in python_graphs.METHODS:
            may_change = script.may_change(graph, call.shown, call.line)
            if may_change and not python_graphs.change(script, graph, call):
                script.not_followed(graph.variable, call.shown, call.line)
            elif may_change and call.function == "add":  # its result stands for the node
                return call.values[0]
        elif "inplace" in call.keywords or (
            not _HARMLESS.match(call.function) and (is_statement or name == graph.variable)
        ):
            script.not_followed(graph.variable, call.shown, call.line)
        return None

    def _function(self, call: Call, name: str, is_statement: bool) -> Value:
        script, function = self.script, call.function
        first, second = [*call.values, None, None][:2]
        if python_graphs.CONSTRUCTOR.fullmatch(function):
            return python_graphs.construct(script, call, name)
        if function in ("fastbn", "fastdag", "fastprototype"):
            return python_graphs.from_fast_syntax(script, call, name)
        if function in ("list", "tuple", "set", "sorted", "array", "dedent"):
            return first if call.values else Items([], call.line, block=script.block)
        if function == "addpath" and isinstance(first, Graph):
            may_change = script.may_change(first, call.shown, call.line)
            if not may_change or python_graphs.add_path(first, second, call.line):
                return None
        if isinstance(text := call.keywords.get("graph"), Text):
            text.is_used = False  # DoWhy reads it, even if it also went into a message
        self.lists.see_call(call)
        for graph in [value for value in call.values if isinstance(value, Graph)]:
            if not _HARMLESS.match(function) and (is_statement or name == graph.variable):
                script.not_followed(graph.variable, call.shown, call.line)
        if _LEARNER.fullmatch(function):
            script.computed(call.shown, call.line)
        return None


def _changed_string(string: Value, call: Call) -> Value:
    """The result of a string's method, as far as a graph in the string is concerned."""
    if not isinstance(string, Text) or string.is_number:
        return None
    if call.function in ("format", "formatmap"):
        string.is_whole = False
    elif call.function == "replace":
        old = name_in(call.values[0]) if call.values else None
        if old is None or (old.strip() and old in string.text):
            string.unfollowed = call.shown, call.line
            return None
    elif call.function not in ("strip", "lstrip", "rstrip"):
        return None
    return string


def _plain(function: str) -> str:
    return function.lower().replace("_", "")


def _is_blank_object(node: ast.expr) -> bool:
    """Whether it is a call such as `Network()`, of a class that we do not know."""
    is_bare_call = isinstance(node, ast.Call) and not node.args and not node.keywords
    return is_bare_call and isinstance(node, ast.Call) and _last_name(node.func)[:1].isupper()


def _path(node: ast.expr) -> str:
    """The variable that is `g`, `self.g` or `graphs["pc"]`; or "" for any other expression."""
    match node:
        case ast.Name(id=name):
            return name
        case ast.Attribute(value=owner) | ast.Subscript(value=owner, slice=ast.Constant()):
            start = _path(owner)
            return start and f"{start}.{_last_name(node)}"
    return ""


def _last_name(node: ast.expr) -> str:
    match node:
        case ast.Name(id=name) | ast.Attribute(attr=name):
            return name
        case ast.Subscript(slice=ast.Constant(value=str(key))):
            return key
        case ast.Subscript(value=owner, slice=ast.Constant(value=int(index))) if index < 10**18:
            return f"{_last_name(owner)} {index}"
    return ""
