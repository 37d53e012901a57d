"""lavaan's model syntax: `y ~ x` and `F =~ x` give arcs, and `x ~~ z` is x <-> z."""

import re
from collections.abc import Iterator

from consensus_dag.formats.reading.excerpts import filled_lines, with_plain_spaces
from consensus_dag.formats.reading.sketch import Document, ReadOptions
from consensus_dag.model.errors import InputError
from consensus_dag.model.prose import listed, quoted

_MARKS = {"~": "<-", "<~": "<-", "=~": "->", "~~": "<->"}
# The other operators define or constrain parameters, and give thresholds and scales.
_OPERATOR = re.compile(r"~\*~|=~|<~|~~|:=|==|[~<>|:]")
_NAME = re.compile(r"[^\W\d][\w.]*+|\.[\w.]++")
_ARGUMENTS = re.compile(r"""\([^()]*+(?:\([^()]*+\)[^()]*+)*+\)|"[^"\n]*+"|'[^'\n]*+'""")
_ZERO = re.compile(r"-?(?:0++\.?0*+|\.0++)|c?\(0\)")


def read(text: str, options: ReadOptions) -> Document:
    document = Document()
    sketch = document.new_sketch()
    labels: dict[str, tuple[str, int]] = {}  # of coefficients, each with its variable and line
    is_certain = False  # that this is lavaan, and no other kind of formula
    for left, operator, right, line in _formulas(text):
        if operator == ":" and left.strip().lower() in ("group", "level", "block", "class"):
            name = f"{left.strip()} {right.strip()}"
            sketch = document.new_sketch(name, line) if sketch.nodes else sketch
            sketch.name = name
        elif operator == ":":
            raise InputError(f'Unexpected ":" after {quoted(left.strip())}.', line=line)
        is_certain |= operator not in ("~", "~~")
        if operator not in _MARKS:
            continue
        mark = _MARKS[operator]
        subjects = [sketch.add_node(name, line) for _, name in _terms(left, line) if name]
        for modifiers, name in _terms(right, line):
            others = [sketch.add_node(each, line) for each in name.split(":") if each]
            if any(map(_ZERO.fullmatch, modifiers)):  # a path that is fixed at zero is no path
                continue
            for subject in subjects:
                variance = mark == "<->" and others == [subject]
                sketch.join_groups([subject], mark, [] if variance else others, line)
            labels |= {w: (name, line) for w in modifiers if _NAME.fullmatch(w) and w != "NA"}
        for subject in subjects if operator in ("=~", "<~") else ():
            sketch.set_role(subject, "latent")
    doubtful = {w: place for w, place in labels.items() if not is_certain or w in sketch.nodes}
    if doubtful:
        _notice_labels(doubtful, document)
    return document


def _notice_labels(labels: dict[str, tuple[str, int]], document: Document) -> None:
    """In R's other formulas, `y ~ x*z` gives y two parents."""
    label, (name, line) = next(iter(labels.items()))
    cause = (
        f'No arc is read from {listed(map(quoted, labels))} before "*": in lavaan, '
        f"{label}*{name} only gives the coefficient of {name} a label."
    )
    cure = f"If both are parents, as in R's other formulas, write {label} + {name}."
    document.notice("coefficient-label", f"{cause} {cure}", line)


def _formulas(text: str) -> Iterator[tuple[str, str, str, int]]:
    """Each formula's left side, operator, right side and line. One may take several lines."""
    pieces: list[str] = []
    start = 0
    for number, line in filled_lines(with_plain_spaces(text), comment="#!"):
        for piece in re.split(r"[#!]", line, maxsplit=1)[0].split(";"):
            if not (piece := _ARGUMENTS.sub(_emptied, piece).strip()):
                continue
            if pieces and not (piece[0] in "+*" or pieces[-1][-1] in "+*~"):
                yield _split(" ".join(pieces), start)
                pieces = []
            start = start if pieces else number
            pieces.append(piece)
    if pieces:
        yield _split(" ".join(pieces), start)


def _emptied(arguments: re.Match[str]) -> str:
    """Of a modifier's arguments, as in `c(0, NA)`, it matters only whether all are zero."""
    return "(0)" if re.fullmatch(r"\([0.,\s]++\)", arguments[0]) else "()"


def _split(formula: str, line: int) -> tuple[str, str, str, int]:
    if not (operator := _OPERATOR.search(formula)):
        cure = "Write y ~ x, F =~ x1 + x2 or x ~~ z, and start a comment with #."
        raise InputError(f"{quoted(formula)} is no formula of lavaan. {cure}", line=line)
    return formula[: operator.start()], operator[0], formula[operator.end() :], line


def _terms(side: str, line: int) -> Iterator[tuple[list[str], str]]:
    """Each term's modifiers and its variable, which is "" for an intercept."""
    for term in side.strip().removeprefix("+").split("+"):
        *modifiers, name = (part.strip() for part in term.rpartition("?")[2].split("*"))
        if name in ("0", "1"):
            yield modifiers, ""
        elif all(map(_NAME.fullmatch, name.split(":"))):
            yield modifiers, name
        else:
            found = quoted(name) if name else "nothing"
            cure = 'Join variables with "+", and write one formula a line.'
            raise InputError(f"lavaan needs a variable here, not {found}. {cure}", line=line)
