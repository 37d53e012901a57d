"""The graphs that an R script spells out. Each is named after the variable that it is given to."""

import re

from consensus_dag.formats.reading.cursor import Token
from consensus_dag.formats.reading.excerpts import NoGraphError
from consensus_dag.formats.reading.signs import R_COMPUTING
from consensus_dag.formats.reading.sketch import Document, ReadOptions
from consensus_dag.formats.scripts import r_graphs, r_values
from consensus_dag.formats.scripts.following import NO_GRAPH, Script, without_data
from consensus_dag.formats.scripts.r_syntax import Call, Node, statements
from consensus_dag.formats.scripts.r_values import Arguments
from consensus_dag.formats.scripts.values import Graph, Items, Text, Value
from consensus_dag.model.prose import quoted

_CONSTANTS = {"TRUE": "TRUE", "T": "TRUE", "FALSE": "FALSE", "F": "FALSE"}
# Functions that draw, fit or question a graph. Any other that is given one may change it.
_HARMLESS = re.compile(
    r"plot|print|draw|^gg|^geom_|^node_|^dag_|^theme|label|fit$|^c?at$|^summary$|^suppress|^return$"
    r"|^adjust|^control_for$|^implied|^paths$|^d(?:sep|conn)|^is|^modelstring$|^write|^save"
    r"|^mutate$"
)
_KEEP_CELLS = ("colnames", "dimnames", "rownames")  # `f(x) <-` that leaves the cells alone


def read(text: str, options: ReadOptions) -> Document:
    if not re.search(r"""["'~\u2018\u201c]|\b(?:dagitty|dagify|model2network)\b""", text):
        raise NoGraphError(NO_GRAPH)  # at once, however long the script is
    walker = _Walker(Script(options))
    with walker.script.up_to_the_limit():
        for statement in statements(without_data(text, words_per_number=1)):
            walker.value(statement)
    if not walker.script.has_graph() and not walker.script.document.notices:
        r_graphs.read_loose_tables(walker.script)
    return walker.script.finish()


class _Walker:
    def __init__(self, script: Script) -> None:
        self.script = script
        self.target = ""  # the variable that the current statement assigns

    def value(self, node: Node, name: str = "") -> Value:
        """`name` is what to call a graph that the node makes."""
        if isinstance(node, Token):
            return self._word(node)
        nodes = [argument for _, argument in node.arguments]
        match node.function:
            case "<-":
                return self._assign(nodes[:-1], nodes[-1])
            case "|>":
                return self._pipe(nodes, name)
            case "for" | "if" | "else" | "while" | "repeat" | "function" | "\\":
                self._control(node)
                return None
            case "{" | "+" | "[":
                values = [self.value(each, name) for each in nodes]
                return values[-1] if values and node.function == "{" else None
        return self._call(node, [], name)

    def _word(self, token: Token) -> Value:
        if token.kind == "string":
            return self.script.string(token.text, token.line, token.line + token.text.count("\n"))
        if token.kind == "number":
            return Text(token.text.removesuffix("L"), token.line, is_number=True)
        if token.kind == "name" and token.text in self.script.variables:
            return self.script.variables[token.text]
        if token.text == "NULL":
            return Items([], token.line)
        return Text(_CONSTANTS[token.text], token.line) if token.text in _CONSTANTS else None

    def _pipe(self, stages: list[Node], name: str) -> Value:
        value = self.value(stages[0], name)
        for stage in stages[1:]:
            call = stage if isinstance(stage, Call) else Call(stage.text, [], stage.line)
            if call.function == "+":  # as in `g |> ggdag() + theme_dag()`
                value = self._pipe_into_sum(call, value, name)
                continue
            # A dot marks where magrittr puts the value, and an underscore where R does.
            marks = [key for key, node in call.arguments if _is_word(node, ".", "_")]
            others = [each for each in call.arguments if not _is_word(each[1], ".", "_")]
            value = self._call(call._replace(arguments=others), [((*marks, "")[0], value)], name)
        return value

    def _pipe_into_sum(self, call: Call, piped: Value, name: str) -> Value:
        first = call.arguments[0][1]
        if isinstance(first, Call):
            self._call(first, [("", piped)], name)
        return self.value(call._replace(arguments=call.arguments[1:]), name)

    def _control(self, call: Call) -> None:
        *head, (_, body) = call.arguments
        is_function = call.function in ("function", "\\")
        with self.script.uncertain(is_function):
            for key, node in head[:1] if call.function == "for" else head if is_function else ():
                self.script.variables[key or (node.text if isinstance(node, Token) else "")] = None
            for _, node in head:
                self.value(node)
            self.value(body)

    def _call(self, node: Call, piped: list[tuple[str, Value]], name: str) -> Value:
        script, function = self.script, node.function
        values = list(piped)
        for key, argument in node.arguments:
            if function == "tribble" and isinstance(argument, Token) and argument.kind == "name":
                key = argument.text
            values.append((key, self.value(argument, key if key and function == "list" else name)))
        call = Arguments(function, values, node.line, name)
        if node.formulas is not None:
            return r_graphs.from_formulas(script, call, node.formulas)
        if known := r_values.FUNCTIONS.get(function) or r_graphs.MAKERS.get(function):
            return known(script, call)
        if function in r_graphs.EDITORS:
            return self._edit(call)
        if function == "update" and "add" in dict(values):  # of a fit of lavaan
            script.not_followed("", "update()", node.line)
        graphs = [value for _, value in values if isinstance(value, Graph)]
        replaced = [graph for graph in graphs if graph.variable in ("", self.target)]
        if replaced and self.target and not _HARMLESS.search(function):
            script.not_followed(self.target, f"{function}()", node.line)
        elif self.target and re.fullmatch(R_COMPUTING, function):
            script.computed(f"{function}()", node.line)
        return None

    def _edit(self, call: Arguments) -> Value:
        """R changes no argument, so `h <- set.arc(g, ...)` makes a second graph."""
        script, (graph,), what = self.script, call.matched("x"), f"{call.function}()"
        if not isinstance(graph, Graph):
            script.not_followed(self.target, what, call.line)
            return None
        name = graph.variable or self.target
        if graph.variable and not self.target:
            cause = (
                f"The result of {what} is given to no variable, so {quoted(name)} stays as it is."
            )
            script.document.notice("not-run", cause, call.line)
            return None
        if graph.variable not in ("", self.target):
            graph = script.copy(graph, self.target, call.line)
        if script.may_change(graph, what, call.line) and not r_graphs.edit(script, graph, call):
            script.not_followed(name, what, call.line)
        return graph

    def _assign(self, targets: list[Node], source: Node) -> Value:
        outer, self.target = self.target, _variable(targets[-1])
        value = self.value(source, _last_name(targets[-1]))
        for target in reversed(targets):
            if isinstance(target, Token):
                self._bind(target.text, value, target.line)
            else:
                self._replace(target, value)
        self.target = outer
        return value

    def _bind(self, name: str, value: Value, line: int) -> None:
        if isinstance(value, Graph):
            if value.variable not in ("", name):
                value = self.script.copy(value, name, line)
            value.variable = name
            self.script.graphs[value] = None
        elif value is not None:
            value.name = name
        self.script.variables[name] = value

    def _replace(self, target: Call, value: Value) -> None:
        """`arcs(g) <- value`, `g$arcs <- value` and the like."""
        script, name, function = self.script, _variable(target), target.function
        old, is_plain = script.variables.get(name), _is_word(_first(target), name)
        what = f"{function}() <-" if function != "[" else "this assignment"
        if function == "modelstring" and is_plain and isinstance(value, Text):
            self._bind(name, script.graph_in(value, "bnlearn", name), target.line)
            return
        if function in ("arcs", "amat") and not isinstance(old, Graph):
            self._bind(name, old := script.new_graph(name, target.line), target.line)
        if not isinstance(old, Graph):
            if function not in _KEEP_CELLS:
                script.variables[name] = None
        elif script.may_change(old, what, target.line) and not (
            is_plain and r_graphs.replace(script, old, function, value, target.line)
        ):
            script.not_followed(name, what, target.line)


def _is_word(node: Node | None, *words: str) -> bool:
    return isinstance(node, Token) and node.kind == "name" and node.text in words


def _first(call: Call) -> Node | None:
    return call.arguments[0][1] if call.arguments else None


def _variable(target: Node | None) -> str:
    """The `g` of `g`, `g$arcs` and `arcs(g)[1, ]`."""
    while isinstance(target, Call):
        target = _first(target)
    return target.text if target else ""


def _last_name(target: Node) -> str:
    """The `pc` of `views$pc` and `views[["pc"]]`."""
    while isinstance(target, Call) and target.arguments:
        target = target.arguments[-1 if target.function == "[" else 0][1]
    return target.text if isinstance(target, Token) else ""
