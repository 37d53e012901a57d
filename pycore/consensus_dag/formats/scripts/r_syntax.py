"""The statements of an R script, as a tree of calls.

The parser is lenient, since pasted code comes with titles and output: it skips a token that fits
nowhere. Chains of operators stay flat, so that only brackets make the tree deeper.
"""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from consensus_dag.formats.reading.cursor import Token
from consensus_dag.formats.reading.sketch import Sketch
from consensus_dag.formats.scripts.following import require_short
from consensus_dag.formats.scripts.formulas import read_argument
from consensus_dag.formats.scripts.r_tokens import CLOSERS, Tokens
from consensus_dag.model.limits import MAX_NESTING, require_at_most

_ASSIGNMENTS = ("<-", "<<-", "=", "->", "->>", "%<>%")
_PIPES = ("|>", "%>%", "%<>%")
_OPERATORS = {*_ASSIGNMENTS, *_PIPES, *"+-*/^~:<>&|!?", "==", "!=", "<=", ">=", "%%"}
_CONTROL = ("if", "else", "for", "while", "repeat", "function", "\\")
DAGIFY_OPTIONS = ("exposure", "outcome", "latent", "labels", "coords")


class Call(NamedTuple):
    """Besides a function's name, `function` may be a word of `_CONTROL`, with the body as the last
    argument; `{`; `(`; `[`, for any way to take a part of the first argument; `<-`, with the
    value as the last argument; `|>`, with each stage of a pipe; or `+`, for any other operators.
    """

    function: str
    arguments: list[tuple[str, "Node"]]  # each with its name, or with ""
    line: int
    formulas: Sketch | None = None  # of `dagify` and of ggm's `DAG`


Node = Token | Call


def statements(text: str) -> Iterator[Node]:
    parser = _Parser(Tokens(text))
    while parser.tokens.peek().kind != "end":
        yield parser.expression(depth=0, in_brackets=False)


def _call(function: str, nodes: list[Node]) -> Node:
    return nodes[0] if len(nodes) == 1 else Call(function, [("", n) for n in nodes], nodes[0].line)


class _Parser:
    def __init__(self, tokens: Tokens) -> None:
        self.tokens = tokens
        self.words = 0

    def expression(self, depth: int, in_brackets: bool) -> Node:
        tokens, first = self.tokens, self._operand(depth, in_brackets)
        if tokens.peek().kind not in _OPERATORS:
            return first
        # Each operand, with the number of assignments and of pipes before it.
        operands, signs, pipes = [(0, 0, first)], list[str](), 0
        while tokens.peek().kind in _OPERATORS and self._goes_on(in_brackets):
            sign = tokens.take().kind
            signs += [sign] if sign in _ASSIGNMENTS else []
            pipes += sign in _PIPES
            operands.append((len(signs), pipes, self._operand(depth, in_brackets)))
        sides = []
        for _, side in groupby(operands, key=lambda operand: operand[0]):
            stages = groupby(side, key=lambda operand: operand[1])
            sides.append(_call("|>", [_call("+", [o[2] for o in stage]) for _, stage in stages]))
        if signs[:1] == ["%<>%"]:  # `g %<>% f()` means `g <- g |> f()`
            rest, later = sides[1], [sides[1]]
            if isinstance(rest, Call) and rest.function == "|>":
                later = [node for _, node in rest.arguments]
            sides[1] = _call("|>", [first, *later])
        return _call("<-", sides[::-1] if signs[:1] in (["->"], ["->>"]) else sides)

    def _goes_on(self, in_brackets: bool) -> bool:
        """A line's end ends a whole expression, except in round or square brackets."""
        return in_brackets or self.tokens.on_same_line()

    def _operand(self, depth: int, in_brackets: bool) -> Node:
        tokens = self.tokens
        if depth and tokens.peek().kind in (",", *CLOSERS.values()):
            return tokens.peek()
        token = self._take()
        while token.kind in ("-", "+", "!", "~", "&", "|") and tokens.peek().kind != "end":
            if token.kind == "-" and tokens.peek().kind == "number":
                return tokens.take()._replace(text=f"-{tokens.last.text}")
            if tokens.peek().kind in (",", *CLOSERS.values()):
                return token
            token = self._take()
        if token.kind in ("name", "\\") and token.text in _CONTROL:
            has_head = token.text not in ("else", "repeat") and tokens.peek().kind == "("
            head = self._bracketed(tokens.take(), "(", depth).arguments if has_head else []
            require_at_most(depth, MAX_NESTING, "levels of parentheses", token.line)
            body = self.expression(depth + 1, in_brackets)
            return Call(token.text, [*head, ("", body)], token.line)
        if token.kind == "name" and (tokens.accept("::") or tokens.accept(":::")):
            token = self._take()
        node: Node = token
        if token.kind in CLOSERS:
            node = self._bracketed(token, "{" if token.kind == "{" else "(", depth)
        elif token.kind == "name" and tokens.peek().kind == "(" and self._goes_on(in_brackets):
            node = self._bracketed(tokens.take(), token.text, depth, token)
        parts = [node]
        while tokens.peek().kind in ("[", "(", "$", "@") and self._goes_on(in_brackets):
            sign = self._take()
            is_bracket = sign.kind in CLOSERS
            parts.append(self._bracketed(sign, "(", depth) if is_bracket else self._take())
        return _call("[", parts)

    def _bracketed(
        self, opener: Token, function: str, depth: int, name: Token | None = None
    ) -> Call:
        tokens, line = self.tokens, (name or opener).line
        require_at_most(depth, MAX_NESTING, "levels of parentheses", line)
        has_formulas = function == "dagify" or (function == "DAG" and self._at_formula())
        call = Call(function, [], line, Sketch() if has_formulas else None)
        while tokens.next_argument(name or opener, CLOSERS[opener.kind]):
            if tokens.peek().kind in CLOSERS.values():
                self._take()  # it closes nothing
                continue
            key = tokens.argument_name() if opener.kind != "{" else ""
            if call.formulas is not None and key not in (*DAGIFY_OPTIONS, "order"):
                read_argument(tokens, call.formulas)
            else:
                call.arguments.append((key, self.expression(depth + 1, opener.kind != "{")))
        return call

    def _at_formula(self) -> bool:
        return self.tokens.peek(1).kind == "~"

    def _take(self) -> Token:
        self.words += 1
        require_short(self.words, self.tokens.last.line)
        return self.tokens.take()
