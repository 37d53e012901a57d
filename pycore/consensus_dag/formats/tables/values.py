"""What one cell says: a number, yes or no, or a kind of edge."""

import re

MISSING = ("na", "nan", "n/a", "#n/a", "<na>", "null", "none")
DASHES = ("-", "\u2013", "\u2014")
NO_EDGE = ""  # the mark of a pair that is listed, but not joined
CIRCLE = re.compile(r"[o@]-++[o@>]?|<?-++[o@]")  # the edges of a PAG
ARROW_IN_CELL = re.compile(
    r"(<--?>|(?<= )(?:o-[>o]|<-o)(?= )|<--?|--?>|(?<= )---?(?= )|[\u2190\u2192\u2194])"
)
# Whether the mark at one end of an edge is an arrowhead. A circle is neither.
ENDPOINTS = {"tail": 0, "-": 0, "none": 0, "circle": None, "o": None}
ENDPOINTS |= dict.fromkeys(("arrow", "arrowhead", "head", ">", "<"), 1)

_NUMBER = re.compile(r"[-+\u2212]?(?:\d++[.,]?\d*+|[.,]\d++)(?:[eE][-+]?\d++)?(?: ?%)?")
_YES = "true t yes y x wahr ja vrai oui verdadero sí present \u2713 \u2714"
_NO = "false f no n falsch nein faux non falso absent \u2717"
_ANSWERS = dict.fromkeys(_YES.split(), 1.0) | dict.fromkeys(_NO.split(), 0.0)
_VALUES = _ANSWERS | dict.fromkeys(("", ".", *DASHES), 0.0)
_SPELLINGS = {
    "->": ("->", "-->", "=>", "==>", "\u2192", "\u27f6", "directed", "forward"),
    "<-": ("<-", "<--", "<=", "<==", "\u2190", "\u27f5", "back", "backward", "reverse", "reversed"),
    "<->": ("<->", "<-->", "<=>", "\u2194", "\u27f7", "bidirected", "bidirectional"),
    "--": ("--", "---", *DASHES, "undirected"),
    NO_EDGE: ("no edge", "no arc"),
}
_MARKS = {word: mark for mark, words in _SPELLINGS.items() for word in words}


def number(cell: str) -> float | None:
    """
    >>> number("0,5"), number("-1e3"), number("25%"), number("X1")
    (0.5, -1000.0, 0.25, None)
    """
    if not _NUMBER.fullmatch(cell):
        return None
    plain = cell.replace(",", ".").replace("\u2212", "-")
    return float(plain[:-1]) / 100 if plain[-1] == "%" else float(plain)


def value(cell: str) -> float | None:
    """A cell of a matrix: a number, a truth value, a cross, or a blank for zero."""
    cell = cell.strip()
    return _VALUES.get(cell.lower()) if (found := number(cell)) is None else found


def is_value(cell: str) -> bool:
    is_plain = cell.replace(".", "", 1).isdecimal()  # most are, and this test is quick
    return is_plain or value(cell) is not None or cell.lower() in MISSING


def is_blank(cell: str) -> bool:
    """Whether a cell is empty, or holds what R and pandas write for an empty one."""
    return cell in ("", "NA", "NaN", "nan", "<NA>")


def answer(cell: str) -> bool | None:
    """
    >>> answer("TRUE"), answer("no"), answer("1.0"), answer("2"), answer("-")
    (True, False, True, None, None)
    """
    found = _ANSWERS.get(cell.lower(), number(cell))
    return bool(found) if found in (0, 1) else None


def mark_of(cell: str) -> str | None:
    """
    >>> mark_of("-->"), mark_of("Bi-directed"), mark_of("raises")
    ('->', '<->', None)
    """
    return _MARKS.get(cell, _MARKS.get(cell.lower().replace("-d", "d")))


def is_mark(cell: str) -> bool:
    return mark_of(cell) is not None or bool(CIRCLE.fullmatch(cell))
