"""The strings that an R script spells out, whole or pasted from pieces. No code is run."""

from dataclasses import dataclass

from consensus_dag.formats.scripts.r_tokens import Tokens
from consensus_dag.model.limits import MAX_FILE_BYTES, MAX_NESTING, require_at_most

JOINERS = ("paste", "paste0", "c", "str_c")
_SEPARATORS = {"paste": " ", "c": "\n", "dag": "; "}


@dataclass(eq=False)
class String:
    """`name` is the variable that it is given to, and `reader` the function."""

    text: str
    line: int
    is_whole: bool = True  # no part of it is computed
    is_part: bool = False  # it was pasted into another string
    name: str = ""
    reader: str = ""


class Strings:
    def __init__(self, tokens: Tokens) -> None:
        self.tokens = tokens
        self.variables: dict[str, String] = {}
        # Pasting a variable to itself doubles it, so a short script could fill the memory.
        self._budget = min(8 * len(tokens.text) + 2**16, MAX_FILE_BYTES)

    def starts_here(self) -> bool:
        return self.tokens.peek().kind == "string" or self.tokens.at_call(*JOINERS)

    def take(self, depth: int = 0) -> String | None:
        """The string that comes next: a literal, a known variable or a `paste` of these."""
        tokens, token = self.tokens, self.tokens.peek()
        require_at_most(depth, MAX_NESTING, "levels of parentheses", token.line)
        if tokens.at_call(*JOINERS):
            return self.take_call(depth)
        if token.kind == "string":
            return String(tokens.take().text, token.line)
        if token.kind == "name" and tokens.peek(1).kind in (",", ")"):
            return self.variables.get(tokens.take().text)
        return None

    def take_call(self, depth: int = 0) -> String:
        """The arguments of the call that comes next, joined."""
        tokens = self.tokens
        call, _ = tokens.take(), tokens.take()
        separator = _SEPARATORS.get(call.text, "")
        parts: list[String] = []
        is_whole = True
        while tokens.next_argument(call):
            option, part = tokens.argument_name(), self.take(depth + 1)
            if part is None or tokens.peek().kind not in (",", ")"):
                is_whole = False
                tokens.skip_argument()
            if part and option == "sep":
                separator = part.text
            elif part and option != "collapse":
                part.is_part = True
                parts.append(part)
        size = sum(len(part.text) + len(separator) for part in parts)
        if size > self._budget:
            return String(parts[0].text[:80], call.line, is_whole=False)
        self._budget -= size
        is_whole = is_whole and all(part.is_whole for part in parts)
        return String(separator.join(part.text for part in parts), call.line, is_whole)
