"""The values of settings: read from the words of a line or from Python objects, and spelled.

A reader returns the *entries* of a line. `states: A=3, B=4` has two, since each may clash with
another line on its own; `tiers: A < B` has one.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from numbers import Integral
from typing import Any

from consensus_dag.formats.dsl.tokens import spelled
from consensus_dag.formats.reading.cursor import Token
from consensus_dag.formats.reading.sketch import normal_name
from consensus_dag.formats.writing import one_line
from consensus_dag.model.errors import InputError, errors_at
from consensus_dag.model.limits import MAX_VARIABLES, require_at_most
from consensus_dag.model.panel import checked_states
from consensus_dag.model.prose import quoted
from consensus_dag.model.settings import Quorum, Tiers

Words = Sequence[Token]
Names = tuple[str, ...]

# The bounds on the digits keep every sum of weights within the range of a float.
_NUMBER = re.compile(
    r"([-+]?(?:\d{1,150}(?:\.\d{0,150})?|\.\d{1,150})(?:[eE][-+]?\d{1,2})?)(?:/([1-9]\d{0,149}))?",
    re.ASCII,
)


def names(words: Words) -> Names:
    for word in words:
        if not word.is_name and word.kind != ",":
            cause = f"Unexpected {word} in this list of names. Separate names with commas."
            raise InputError(cause, line=word.line)
    found = tuple(normal_name(word.text, word.line) for word in words if word.is_name)
    require_at_most(len(found), MAX_VARIABLES, "variables")
    return found


def split(words: Words, sign: str) -> list[Words]:
    pieces: list[list[Token]] = [[]]
    for word in words:
        if word.kind == sign:
            pieces.append([])
        else:
            pieces[-1].append(word)
    return list(pieces)


def _assignments(words: Words) -> Iterator[tuple[Token, str]]:
    """Each `name=value`. A value is a run of words with no space between them, such as `1/3`."""
    at = 0
    while at < len(words):
        key, at = words[at], at + 1
        if not names([key]):
            continue
        if at + 1 >= len(words) or words[at].kind != "=" or words[at + 1].kind == ",":
            cure = f"Write it as {key.text:.40}=3, with quotes around a name that has spaces."
            raise InputError(f"{key} lacks its value. {cure}", line=key.line)
        start, at = at + 1, at + 2
        while at < len(words) and words[at].start == words[at - 1].end:
            if words[at].kind == "," and not _is_more_digits(words[at + 1 : at + 3]):
                break
            at += 1
        yield key, "".join(word.text for word in words[start:at])


def _is_more_digits(words: Words) -> bool:
    """Whether what follows a comma goes on with a number, as in `A=1,000`, and is no next name."""
    return bool(words) and words[0].text.isdecimal() and words[-1].kind != "="


def read_states(words: Words) -> Iterator[tuple[tuple[str, int], int]]:
    for key, text in _assignments(words):
        count = int(text) if text.isdecimal() and len(text) < 20 else text
        yield (normal_name(key.text), checked_states(key.text, count, key.line)), key.line


def read_weights(words: Words) -> Iterator[tuple[tuple[str, Fraction], int]]:
    for key, text in _assignments(words):
        with errors_at(None, key.line):
            yield _weight(key.text, text), key.line


def _weight(graph: str, text: str) -> tuple[str, Fraction]:
    if (weight := _number(text)) is None or weight <= 0:
        cure = "Give a number above 0, such as 2 or 0.5. To ignore a graph, leave it out."
        raise InputError(f"{quoted(graph)} cannot have the weight {quoted(text)}. {cure}")
    return normal_name(graph), weight


def _number(text: str) -> Fraction | None:
    found = _NUMBER.fullmatch(text)
    return Fraction(found[1]) / int(found[2] or 1) if found else None


def read_quorum(words: Words) -> Quorum:
    text = " ".join(word.text for word in words)
    is_share = text.endswith("%")
    amount = _number(re.sub(r" ?([-+/]) ?", r"\1", text.removesuffix("%").strip()))
    if amount is None or amount <= 0 or (is_share and amount > 100):
        cure = "Give a number of votes above 0, such as 3, or a share up to 100%, such as 50%."
        raise InputError(f"The quorum cannot be {quoted(text)}. {cure}")
    return Quorum(amount / 100 if is_share else amount, is_share)


def read_same(words: Words) -> Names:
    spellings = split(words, "=")
    if any(len(spelling) != 1 or not spelling[0].is_name for spelling in spellings):
        raise InputError(
            'Write one variable\'s names as "same: A = B = C", with quotes around a name that has '
            "spaces, and a line for each variable."
        )
    return _same([spelling[0].text for spelling in spellings])


def _same(spellings: Iterable[object]) -> Names:
    if len(distinct := tuple(dict.fromkeys(names_of(spellings)))) < 2:
        raise InputError('"same" needs two different names at least, as in "same: A = B".')
    return distinct


def read_tiers(words: Words) -> Tiers:
    tiers = []
    for tier in split(words, "<"):
        has_rest = any(word.kind == "*" for word in tier)
        if has_rest and len(tier) > 1:
            raise InputError('"*" must be a tier of its own, as in "tiers: A < * < B".')
        tiers.append(None if has_rest else names(tier))
    return _tiers(tuple(tiers))


def _tiers(tiers: Tiers) -> Tiers:
    if len(tiers) < 2 or () in tiers:
        example = '"tiers: Age, Sex < * < Cancer"'
        raise InputError(f'Tiers need names on both sides of each "<", as in {example}.')
    if tiers.count(None) > 1:
        raise InputError('"*" can stand only once among the tiers of a line.')
    return tiers


def names_of(value: object) -> Names:
    """The names of one Python object, or of several."""
    several = isinstance(value, Iterable) and not isinstance(value, str)
    items: Any = value if several else [value]
    return tuple(normal_name(str(item)) for item in items)


def _items(value: object, example: str) -> Iterable[tuple[Any, Any]]:
    if not hasattr(value, "items"):
        raise InputError(f"Expected a mapping, such as {example}, not {value!r:.60}.")
    pairs: Iterable[tuple[Any, Any]] = value.items()
    return pairs


def plain_count(count: object) -> object:
    """A whole number of another type, such as NumPy's, as an `int`; anything else as it is."""
    return int(count) if isinstance(count, Integral) and not isinstance(count, bool) else count


def states_of(value: object) -> Iterator[tuple[str, int]]:
    for node, count in _items(value, '{"A": 3}'):
        yield normal_name(str(node)), checked_states(str(node), plain_count(count))


def weights_of(value: object) -> Iterator[tuple[str, Fraction]]:
    return (_weight(str(name), str(weight)) for name, weight in _items(value, '{"Planner": 2}'))


def same_of(value: object) -> list[Names]:
    """From the names of one variable, a list of such lists, or a mapping from the first name."""
    if isinstance(value, Mapping):
        return [_same([first, *names_of(others)]) for first, others in value.items()]
    items = _listed(value)
    return [_same(group) for group in items] if all(map(_is_list, items)) else [_same(items)]


def tiers_of(value: object) -> list[Tiers]:
    """From a list of tiers, each a name, a list of names or `"*"`; or from a list of such lists."""
    items = _listed(value)
    is_nested = any(
        _is_list(item) and any(_is_list(tier) for tier in item) for item in items
    ) or not len(items)
    return [
        _tiers(tuple(None if tier == "*" else names_of(tier) for tier in _listed(line)))
        for line in (items if is_nested else [items])
    ]


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str)


def _listed(value: Any) -> list[Any]:
    return list(value) if _is_list(value) else [value]


def spell_names(variables: Iterable[str], between: str = ", ") -> str:
    return between.join(spelled(one_line(name)) for name in variables)


def spell_number(number: Fraction | int) -> str:
    """Exactly: as a decimal if a float prints it so, and else as a fraction.

    >>> spell_number(Fraction(3)), spell_number(Fraction(1, 4)), spell_number(Fraction(1, 3))
    ('3', '0.25', '1/3')
    """
    decimal = repr(float(number))
    return decimal if number.denominator > 1 and _number(decimal) == number else str(number)


def spell_assignment(entry: tuple[str, Fraction | int]) -> str:
    return f"{spell_names([entry[0]])}={spell_number(entry[1])}"


def spell_quorum(quorum: Quorum) -> str:
    amount, is_share = quorum
    return f"{spell_number(amount * 100)}%" if is_share else spell_number(amount)


def spell_tiers(tiers: Tiers) -> str:
    return " < ".join("*" if tier is None else spell_names(tier) for tier in tiers)
