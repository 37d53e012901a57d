"""Which format a text is in. The editor asks on every keystroke, so no reader is imported."""

import re

from consensus_dag.formats.detect_table import table_format

_HEAD = 2**16
_FLAGS = re.IGNORECASE | re.MULTILINE | re.DOTALL
_GAP = r"(?:\s++|(?:#|//|%)[^\n]*+|/\*(?:[^*]++|\*(?!/))*+\*/)*+"
_NAME = r'(?:"[^"\n]*+"|[^\s{}"]++)'
_DSL_START = rf"(?:p?dag\b\s*+{_NAME}?\s*+\{{|(?:states|order)[ \t]*+:)"


def _table(**patterns: str) -> dict[str, re.Pattern[str]]:
    return {name: re.compile(pattern, _FLAGS) for name, pattern in patterns.items()}


# What a file starts with, after its comments.
_OPENINGS = _table(
    text=_DSL_START,
    json=r'(?:\[\s*+)?\{\s*+"[^"\n]*+"\s*+:',
    dot=rf"(?:strict\s++)?(?:di)?graph\b{_GAP}{_NAME}?{_GAP}\{{",
    hugin=rf"(?:net|class\s++\w++){_GAP}\{{{_GAP}(?:\}}|\w++\s*+=)",
    matrix=r"(?:(?:np\.|numpy\.)?(?:array|matrix)\(\s*+)?\[\s*+\[\s*+(?:[-+.\d]|true|false)",
)
# What shows a format anywhere outside quotes and comments.
_SIGNS = _table(
    tetrad=r"^[ \t]*+graph (?:nodes|edges)[ \t]*+:|\A\s*+\d++\.[ \t]++\S++ [-<o]-[->o] ",
    dagify=r"\bdagify\s*+\(",
    dagitty=r"(?<![\w.])(?:as\.)?dagitty\s*+\(",
    bnlearn=r"\bmodel2network\s*+\(",
    bif=r"\bvariable\s[^{}]{1,200}+\{\s*+(?:type\s++(?:discrete|continuous)|property\s)"
    r"|\bprobability\s*+\([^(){}]*+\)\s*+\{",
    hugin=r"\bpotential\s*+\([^(){}]*+\)\s*+\{"
    r"|\bnode\s++[^\s{}]++\s*+\{\s*+(?:states|label|position)\s*+=",
    gml=r"(?:^|\d\s|_\s)[ \t]*+graph\s*+\[\s*+\w++(?:\s*+\[|\s++[-\d_])",
)
_XML_ROOTS = {"bif": "xmlbif", "smile": "xdsl", "graphml": "graphml"}
_XML_ROOT = re.compile(r"<(?:\w{1,40}:)?(bif|smile|graphml)[\s>/]", re.IGNORECASE)
_HIDDEN = re.compile(
    r"""["\u201c](?:\\.|[^"\u201d\n])*+["\u201d]?|(?<!\w)'[^'\n]*+'|((?:#|//)[^\n]*+)"""
)
_LEADING = re.compile(_GAP)
_DSL_BLOCK = re.compile(rf"^[ \t]*+{_DSL_START}", _FLAGS)
_DSL_AFTER_BLOCK = re.compile(rf"\}}[\s;]*+{_DSL_START}", _FLAGS)
_FAMILY = r"\[[^\[\]\n=]++\]"
_MODEL_STRING = re.compile(
    rf"""^(?![ \t]*+(?:#(?!#|>)|//))(?:[#> \t]*+|[^\n"'#]*+["'])"""
    rf"""(?:{_FAMILY}["',\s]*+\[(?![\d,]++\]\s)|\[[^\[\]\n=|]++\|)""",
    re.MULTILINE,
)
_R_MATRIX = re.compile(r"^[ \t]*+\[(?:,1|1,)\]", re.MULTILINE)
_TABLE_EXTENSIONS = ("csv", "tsv", "tab", "edges", "edgelist", "ncol")
# These formats may have nothing but their extension to show, if the file is faulty or empty.
_HINTS = {"bif": "bif", "net": "hugin", "hugin": "hugin", "gml": "gml", "json": "json"}


def detect(text: str, source: str | None = None) -> str:
    """The format's name, from the content; the extension of `source` is only a hint.

    >>> detect("A, B -> C"), detect("from,to\\nA,B"), detect("[A][B|A]", "model.csv")
    ('text', 'edges', 'bnlearn')
    """
    extension = source.rpartition(".")[2].lower() if source and "." in source else ""
    leading = _LEADING.match(text)
    start = leading.end() if leading else 0
    head = text[start : start + _HEAD]
    if re.match(r"<[?!a-zA-Z]", head):
        root = _XML_ROOT.search(head)
        return _XML_ROOTS[root[1].lower()] if root else "text"
    opening = _first(_OPENINGS, head, anywhere=False)
    if opening == "dot":
        mixed = _DSL_AFTER_BLOCK.search(_bare(text)) if _may_hold_dsl(text) else None
        return "text" if mixed else "dot"
    if opening == "text" and extension == "dagitty":
        return "dagitty"
    if opening:
        return opening
    bare = _bare(head)
    if sign := _first(_SIGNS, bare, anywhere=True):
        return "text" if head.startswith("belief network") else sign
    if _DSL_BLOCK.search(bare) and "{" in bare:
        return "text"
    if _R_MATRIX.search(head):
        return "matrix"
    if "->" not in bare and (
        _MODEL_STRING.search(text, 0, _HEAD) or re.match(rf"{_FAMILY}\s*+\Z", head)
    ):
        return "bnlearn"
    in_file = bool(extension) and extension not in ("dag", "dagitty")
    if table := table_format(text, extension in _TABLE_EXTENSIONS, in_file):
        return table
    drawn = re.search(r"->|<-|--|[\u2190\u2192\u2194]|\A\*", bare)
    return "text" if drawn else _HINTS.get(extension, "text")


def _first(patterns: dict[str, re.Pattern[str]], text: str, anywhere: bool) -> str | None:
    found = (name for name, p in patterns.items() if (p.search if anywhere else p.match)(text))
    return next(found, None)


def _may_hold_dsl(text: str) -> bool:
    lowered = text.lower()
    return any(word in lowered for word in ("dag", "states", "order"))


def _bare(text: str) -> str:
    """The text without its comments, and with `_` for each quoted name."""
    return _HIDDEN.sub(lambda match: "" if match[1] else "_", text)
