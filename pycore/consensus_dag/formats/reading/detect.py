"""Which format a text is in. The editor asks on every keystroke, so no reader is imported.

A format is chosen only by a sign that the DSL cannot have. All else is taken for the DSL, so that
a slip in it gets the DSL's own message.
"""

import re
from collections.abc import Mapping

from consensus_dag.formats.dsl.settings import SETTING_START
from consensus_dag.formats.reading.foreign import XML_START
from consensus_dag.formats.tables.signs import table_format

_HEAD = 2**16
_FLAGS = re.IGNORECASE | re.MULTILINE
_GAP = r"(?:\s++|(?:#|//|%)[^\n]*+|/\*(?:[^*]++|\*(?!/))*+\*/)*+"
_NAME = r'(?:"[^"\n]{0,200}+"|[^\s{}"]{1,200}+)'
_BRACE = rf"\b\s*+{_NAME}?\s*+\{{"
_DSL_START = rf"(?:p?dag{_BRACE}|{SETTING_START})"
_DOT_START = rf"(?:strict\s++)?(?:di)?graph{_BRACE}"
_LINE = r"^[ \t]*+"
_FAMILY = r"\[[^\[\]\n=]++\]"
# The start of a string that R or Python assigns, passes or prints.
_IN_STRING = r"""^(?:[^\n#"'{\[]{0,200}(?:<-|=|\()|\[1\])?[ \t]*+r?["']{1,3}(?:\s|\\n){0,200}+"""

# What a file starts with, after its comments.
_OPENINGS = {
    "text": _DSL_START,
    "json": r'(?:\[\s*+)?\{\s*+"[^"\n]*+"\s*+:',
    "tetrad": r"graph nodes[ \t]*+:",
    "bnlearn": r"\[(?!,)[^\[\]\n]++\]\s*+(?:\[|\Z)",
    "dot": rf"(?:strict\s++)?(?:di)?graph\b{_GAP}{_NAME}?{_GAP}\{{",
    "dagitty": rf"mag{_BRACE}|[^\s{{}}<>]++[ \t]++[1EOAU]++[ \t]++@[-\d.]",
    "hugin": rf"(?:net|class\s++\w++){_GAP}\{{{_GAP}(?:\}}\s*+\w|\w++\s*+=)",
    "matrix": r"(?:[\w.]++\(\s*+)?\[\s*+\[\s*+(?:[-+.\d]|true|false)",
}
# What shows a format anywhere outside quotes and comments.
_SIGNS = {
    "tetrad": rf"{_LINE}graph (?:nodes|edges)[ \t]*+:|\A\s*+\d++\.[ \t]++\S++ [-<o]-[->o] ",
    "dagify": r"dagify\s*+\(|\A\s*+[\w.`]++[ \t]*+~~?[ \t]*+[\w`][^\n>]*+$",
    "dagitty": r"\bdagitty\s*+\(|\bdag\(\s*+_|^```\w*+\s*+p?dag\b",
    "bnlearn": r"model2network\s*+\(",
    "bif": r"\bvariable\s[^{}]{1,200}+\{\s*+(?:type\s++(?:discrete|continuous)|property\s)"
    r"|\bprobability\s*+\([^(){}]*+\)\s*+\{",
    "hugin": r"\bpotential\s*+\([^(){}]*+\)\s*+\{"
    r"|\bnode\s++[^\s{}]++\s*+\{\s*+(?:states|label|position)\s*+=",
    "gml": r"(?:^|[\d_][ \t])[ \t]*+graph\s*+\[\s*+\w++(?:\s*+\[|\s++[-\d_])",
}
# What shows a format in a string or in R's output, where `##` and `#>` start no comment.
_QUOTED_SIGNS = {
    "dagitty": rf"{_IN_STRING}(?:p?dag|mag){_BRACE}",
    "dot": rf"{_IN_STRING}{_DOT_START}",
    "gml": rf"{_IN_STRING}graph\s*+\[\s*+(?:directed|node)\b",
}
_MODEL_STRING = (
    r"""^(?![ \t]*+(?:#(?![#>])|//))(?:[#> \t]*+|[^\n"'#\[]*+(?:\[\d++\][ \t]*+)?["'])"""
    rf"""(?:{_FAMILY}["',\s]*+\[(?![\d,]++\]\s)|\[[^\[\]\n=|]++\|[^\[\]\n]*+\])"""
    r"|^[#> \t]*+model:\s*+[#> \t]*+\["
)
_HIDDEN = r"""["\u201c](?:\\.|[^"\u201d\n])*+["\u201d]?|(?<!\w)'[^'\n]*+'|((?:#|//)[^\n]*+)"""
_ARROW = r"->|<-|--|[\u2190\u2192\u2194]"
_XML_START = rf"{XML_START}|[^<>]*+(?<=\n)<(?:\?xml|bif|smile|graphml)\b"
_XML_ROOTS = {"bif": "xmlbif", "smile": "xdsl", "graphml": "graphml"}
_TABLE_EXTENSIONS = ("csv", "tsv", "tab", "edges", "edgelist", "ncol")
# A faulty file of these formats may have nothing but its extension to show.
_HINTS = {"bif": "bif", "net": "hugin", "gml": "gml", "json": "json", "dagitty": "dagitty"}


def detect(text: str, source: str | None = None) -> str:
    """The format's name, from the content; the extension of `source` is only a hint.

    >>> detect("A, B -> C"), detect("from,to\\nA,B"), detect("[A][B|A]", "model.csv")
    ('text', 'edges', 'bnlearn')
    """
    extension = source.rpartition(".")[2].lower() if source and "." in source else ""
    in_file = extension not in ("", "dag")
    leading = re.match(_GAP, text)
    start = leading.end() if leading else 0
    head = text[start : start + _HEAD]
    name = _by_opening(head) or _by_signs(text[:_HEAD], head, in_file)
    if name == "dot" and _holds_dsl(text):
        return "text"
    if name in (None, "text") and extension == "dagitty":
        return "dagitty"
    if name:
        return name
    if table := table_format(text, extension in _TABLE_EXTENSIONS, in_file):
        return table
    return "text" if re.search(rf"{_ARROW}|\A\*", head) else _HINTS.get(extension, "text")


def _by_opening(head: str) -> str | None:
    if re.match(_XML_START, head, re.IGNORECASE):
        root = re.search(r"<(?:\w{1,40}:)?(bif|smile|graphml)[\s>/]", head, re.I | re.ASCII)
        return _XML_ROOTS[root[1].lower()] if root else "text"
    return next((name for name, p in _OPENINGS.items() if re.match(p, head, _FLAGS)), None)


def _by_signs(with_comments: str, head: str, in_file: bool) -> str | None:
    if head.startswith(("from,to\n", ",")):  # a table, whose cells may hold anything
        return None
    if not re.search(r"[(\[{:~]|\A\d++\.\s", head) and "[" not in with_comments:
        return None
    bare = _bare(head)
    if sign := _first(_SIGNS, bare):
        return "text" if re.match(r"belief network|bnet\s", head) else sign
    if sign := _first(_QUOTED_SIGNS, head):
        return sign
    if block := re.search(rf"{_LINE}(?:p?dag{_BRACE}|({_DOT_START}))", bare, _FLAGS):
        # In the editor, words above a block are a slip. In a file from elsewhere they are a title.
        if re.search(rf"{_ARROW}|[{{}}]|{_DSL_START}", bare[: block.start()], _FLAGS):
            return "text"
        return "dot" if block[1] else "dagitty" if in_file else "text"
    if "->" not in bare and re.search(_MODEL_STRING, with_comments, _FLAGS):
        return "bnlearn"
    return None


def _first(patterns: Mapping[str, str], text: str) -> str | None:
    return next((name for name, p in patterns.items() if re.search(p, text, _FLAGS)), None)


def _holds_dsl(text: str) -> bool:
    """Whether a block or a setting of the DSL follows a DOT graph."""
    pattern = rf"\}}(?:[\s;]++|(?:#|//)[^\n}}]*+)*+{_DSL_START}"
    return bool(re.search(pattern, text, _FLAGS))


def _bare(text: str) -> str:
    """The text without its comments, and with `_` for each quoted name."""
    return re.sub(_HIDDEN, lambda match: "" if match[1] else "_", text)
