"""The formulas of ggdag's `dagify`: `y ~ x + z` gives y its parents, and `x ~~ z` is x <-> z."""

from consensus_dag.formats.reading.cursor import Token
from consensus_dag.formats.reading.sketch import Sketch
from consensus_dag.formats.scripts.r_tokens import Tokens
from consensus_dag.model.errors import InputError
from consensus_dag.model.limits import MAX_NESTING, require_at_most

Term = tuple[str, str, int]  # a variable, the mark between the formula's left side and it, its line


def read_argument(tokens: Tokens, sketch: Sketch) -> None:
    """Take a formula that is an argument of a call."""
    read_formula(tokens, sketch)
    if (token := tokens.peek()).kind not in (",", ")", "end"):
        cure = 'Join parents with "+", separate formulas with ",", and put odd names in backticks.'
        raise InputError(f"Unexpected {token} in a formula. {cure}", line=token.line)


def read_formula(tokens: Tokens, sketch: Sketch) -> None:
    first = tokens.peek()
    children = _sum(tokens, sketch, "<-", depth=0)
    if not tokens.accept("~"):
        cause = f'The formula that starts with {first} needs a "~", not {tokens.peek()}.'
        raise InputError(f"{cause} Write it out as child ~ parent + parent.", line=first.line)
    if not children or any(mark != "<-" for _, mark, _ in children):
        raise InputError("This formula has no child. Write child ~ parent.", line=first.line)
    for other, mark, line in _sum(tokens, sketch, "<-", depth=0):
        for child, _, _ in children:
            sketch.add_edge(child, mark, other, line)


def _sum(tokens: Tokens, sketch: Sketch, mark: str, depth: int) -> list[Term]:
    """As in R, a second `~` reaches to the end of the sum that it stands in."""
    require_at_most(depth, MAX_NESTING, "levels of parentheses", tokens.peek().line)
    terms = []
    while True:
        while tokens.peek().kind in ("~", "+"):
            mark = "<->" if tokens.take().kind == "~" else mark
        terms += _term(tokens, sketch, mark, depth)
        if tokens.peek().kind not in ("+", ":", "*"):
            return terms
        tokens.take()


def _term(tokens: Tokens, sketch: Sketch, mark: str, depth: int) -> list[Term]:
    """A call, such as `curved(m, 0.5)`, stands for the variables in it."""
    token = tokens.take()
    if token.kind == "name" and tokens.accept("::"):
        token = tokens.take()
    is_call = token.kind == "name" and tokens.peek().line == token.line and tokens.accept("(")
    if is_call or token.kind == "(":
        terms = []
        while tokens.next_argument(token):
            if tokens.argument_name() or (token.text == "curved" and tokens.last.kind == ","):
                tokens.skip_argument()
            else:
                terms += _sum(tokens, sketch, mark, depth + 1)
            if tokens.peek().kind not in (",", ")", "end"):
                raise _no_variable(tokens.peek())
        return terms
    if token.kind in ("name", "string") and token.text != ".":
        if not all(c.isascii() or f"a{c}".isidentifier() for c in _bare(tokens, token)):
            raise _no_variable(token)
        return [(sketch.add_node(token.text, token.line), mark, token.line)]
    if token.text in ("0", "1"):  # an intercept: `x ~ 1` gives x no parent
        return []
    raise _no_variable(token)


def _bare(tokens: Tokens, name: Token) -> str:
    """The name, unless it is in quotes or backticks."""
    return name.text if tokens.text[name.start] not in "`\"'\u2018\u201c" else ""


def _no_variable(token: Token) -> InputError:
    cause = f"A formula needs a variable here, not {token}. Put an odd name in backticks."
    return InputError(cause, line=token.line)
