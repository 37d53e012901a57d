"""Text that is legal in the DSL, but seldom says what was meant."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice

from consensus_dag.formats.reading.cursor import Token
from consensus_dag.model.notices import Notice
from consensus_dag.model.prose import listed, quoted

MOST_NOTICES = 10
# What reads as a comment or as attributes, but may be the end of a name: Item#1, C# -> A, X[t-1].
_CUT_OFF = re.compile(r"#\w+|#(?=[ \t]*+<?-)|\[(?:\d+|[ijkt](?:[-+]\d+)?)\]")


class Slips:
    """Collects what the parser sees, since most slips show only when the whole text is known."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.uses: Counter[str] = Counter()
        self._together: Counter[tuple[str, str]] = Counter()
        self._split: dict[tuple[str, str], int] = {}
        self._perhaps_split: dict[tuple[str, str], int] = {}
        self._cut: dict[tuple[str, str], int] = {}
        self._counts: dict[str, int] = {}
        self._attributes: dict[str, int] = {}

    def see_name(self, name: Token) -> None:
        self.uses[name.text] += 1
        if name.kind == "name" and (rest := _CUT_OFF.match(self.text, name.end)):
            self._cut.setdefault((name.text, rest[0]), name.line)

    def see_neighbours(self, left: Token, right: Token, one_alone: bool) -> None:
        """The end of one statement and the start of the next, with only spaces between them.

        `a -> my var` is always suspect. `a -> my var -> b` looks like any two statements, and is
        suspect only if the two words never occur apart.
        """
        pair = left.text, right.text
        self._together[pair] += 1
        if one_alone:
            self._split.setdefault(pair, left.line)
        elif right.start == left.end + 1 and len(right.text) > 1:
            self._perhaps_split.setdefault(pair, left.line)

    def see_option(self, key: Token, value: str) -> None:
        if value.isdecimal():
            self._counts.setdefault(key.text, key.line)

    def see_unknown_attribute(self, key: str, brackets: Token) -> None:
        if not _CUT_OFF.match(brackets.text):
            self._attributes.setdefault(key, brackets.line)

    def notices(self) -> Iterator[Notice]:
        return islice(chain(self._split_names(), self._cut_names(), self._lost()), MOST_NOTICES)

    def _split_names(self) -> Iterator[Notice]:
        inseparable = {
            (left, right): line
            for (left, right), line in self._perhaps_split.items()
            if self.uses[left] == self.uses[right] == self._together[left, right]
        }
        for (left, right), line in (self._split | inseparable).items():
            cure = f"If they are one name, put it in quotes: {quoted(f'{left} {right}')}."
            message = f"{left} and {right} are read as two variables. {cure}"
            yield Notice("split-name", message, line=line)

    def _cut_names(self) -> Iterator[Notice]:
        for (name, rest), line in self._cut.items():
            whole = quoted(name + rest)
            message = f"{whole} is read as {quoted(name)}. Put it in quotes if it is one name."
            yield Notice("cut-name", message, line=line)

    def _lost(self) -> Iterator[Notice]:
        for name, line in self._counts.items():
            if name in self.uses:
                cure = 'If it is a number of states, start its line with "states:".'
                message = f"The value given to {quoted(name)} is skipped. {cure}"
                yield Notice("skipped-value", message, line=line)
        if self._attributes:
            message = (
                f"Skipped in [...]: {listed(map(quoted, self._attributes))}. "
                "Only roles, such as [exposure], and positions are read."
            )
            yield Notice("skipped-attribute", message, line=min(self._attributes.values()))
