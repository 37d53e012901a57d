"""Which format a text is in. The editor asks on every keystroke, so no reader is imported.

A format is chosen only by a sign that the DSL cannot have; the signs stand in the registry. All
else is taken for the DSL, so that a slip in it gets the DSL's own message.
"""

import re
from functools import lru_cache

from consensus_dag.formats.reading.excerpts import with_plain_spaces
from consensus_dag.formats.reading.foreign import XML_START
from consensus_dag.formats.reading.signs import (
    ARROW,
    BRACE,
    BULLET,
    DOT_START,
    DSL_START,
    GAP,
    LINE,
)
from consensus_dag.formats.registry import FORMATS, READABLE
from consensus_dag.formats.tables.signs import table_format

_HEAD = 2**16  # characters in which a sign is looked for
_FAR = 2**20  # and those for a container, since much prose may come before its first block
_FLAGS = re.IGNORECASE | re.MULTILINE
_FAMILY = r"\[[^\[\]\n=]++\]"
_MODEL_STRING = (
    r"""^(?![ \t]*+(?:#(?![#>])|//))(?:[#> \t]*+|[^\n"'#\[]*+(?:\[\d++\][ \t]*+)?["'])"""
    rf"""(?:{_FAMILY}["',\s]*+\[(?![\d,]++\]\s)|\[[^\[\]\n=|]++\|[^\[\]\n]*+\])"""
    r"|^[#> \t]*+model:\s*+[#> \t]*+\["
)
_HIDDEN = (
    r"""["\u201c](?:\\.|[^"\u201d\n])*+["\u201d]?|(?<!\w)'[^'\n]*+'"""
    r"|((?:#|//)[^\n]*+|/\*\s(?:[^*]++|\*(?!/))*+)"
)
_XML_ROOTS = {entry.signs.xml_root: entry.name for entry in FORMATS if entry.signs.xml_root}
_XML_ROOT = "|".join(_XML_ROOTS)
_XML_START = rf"{XML_START}|[^<>]*+(?<=\n)<(?:\?xml|{_XML_ROOT})\b"
_TABLE_EXTENSIONS = ("csv", "tsv", "tab", "edges", "edgelist", "ncol")
_BY_EXTENSION = {
    extension[1:]: entry.name
    for entry in FORMATS
    if entry.signs.by_extension
    for extension in entry.extensions
}


def binary_format(content: bytes | str) -> str | None:
    """The name of the binary format that the content is in, if it is in one that can be read."""
    head = content[:_HEAD] if isinstance(content, bytes) else b""
    magic = ((entry.name, entry.signs.magic) for entry in FORMATS if entry.signs.magic)
    return next((name for name, sign in magic if re.match(sign, head, re.DOTALL)), None)


def container_of(text: str) -> str | None:
    """The name of the container that the text is, if it is one."""
    opening = _by_opening(head := _head(text))
    if opening and READABLE[opening].unwrapper:
        return opening
    # Markdown may start with HTML, a link or what looks like a setting, and may have XML below.
    is_titled_xml = opening in _XML_ROOTS.values() and not head.startswith("<")
    if opening not in (None, "text", "bnlearn") and not is_titled_xml:
        return None
    signs = ((entry.name, entry.signs.wrapping) for entry in FORMATS if entry.signs.wrapping)
    return next((name for name, sign in signs if re.match(sign, text[:_FAR], _FLAGS)), None)


def detect(text: str, source: str | None = None) -> str:
    """The format's name, from the content; the extension of `source` is only a hint.

    >>> detect("A, B -> C"), detect("from,to\\nA,B"), detect("[A][B|A]", "model.csv")
    ('text', 'edges', 'bnlearn')
    """
    extension = source.rpartition(".")[2].lower() if source and "." in source else ""
    in_file = extension not in ("", "dag")
    head = _head(text)
    name = container_of(text) or _by_opening(head) or _by_signs(text[:_HEAD], head, in_file)
    if name == "dot" and _holds_dsl(text):
        return "text"
    if name in (None, "text") and extension == "dagitty":
        return "dagitty"
    if name:
        return name
    if extension == "sif":  # whose rows may look like those of any table
        return "sif"
    if table := table_format(text, extension in _TABLE_EXTENSIONS, in_file):
        return table
    if "(" in head and "(" in (bare := _bare(head)):  # which the DSL cannot have
        hinted = _BY_EXTENSION.get(extension, "text")
        if script := (hinted if READABLE[hinted].signs.weak else _first("weak", bare)):
            return script
    return "text" if re.search(rf"{ARROW}|\A\*", head) else _BY_EXTENSION.get(extension, "text")


def _head(text: str) -> str:
    """The start of the text, after its comments."""
    leading = re.match(GAP, text)
    start = leading.end() if leading else 0
    return with_plain_spaces(text[start : start + _HEAD])


def _by_opening(head: str) -> str | None:
    if re.match(_XML_START, head, re.IGNORECASE):
        root = re.search(rf"<(?:\w{{1,40}}:)?({_XML_ROOT})[\s>/]", head, re.I | re.ASCII)
        return _XML_ROOTS[root[1].lower()] if root else "text"
    openings = ((entry.name, entry.signs.opening) for entry in FORMATS if entry.signs.opening)
    return next((name for name, sign in openings if re.match(sign, head, _FLAGS)), None)


def _by_signs(with_comments: str, head: str, in_file: bool) -> str | None:
    if head.startswith(
        ("from,to\n", "from,to,graph\n", ",")
    ):  # a table, whose cells may hold anything
        return None
    if not re.search(rf"[(\[{{:~=]|^{BULLET}", head, _FLAGS) and "[" not in with_comments:
        return None
    bare = _bare(head)
    if sign := _first("anywhere", bare):
        return "text" if re.match(r"belief network|bnet\s", head) else sign
    if ('"' in head or "'" in head) and (sign := _first("in_string", head)):
        return sign
    if block := re.search(rf"{LINE}(?:p?dag{BRACE}|({DOT_START}))", bare, _FLAGS):
        # In the editor, words above a block are a slip. In a file from elsewhere they are a title.
        if re.search(rf"{ARROW}|[{{}}]|{DSL_START}", bare[: block.start()], _FLAGS):
            return "text"
        return "dot" if block[1] else "dagitty" if in_file else "text"
    if "->" not in bare and re.search(_MODEL_STRING, with_comments, _FLAGS):
        return "bnlearn"
    return None


def _first(kind: str, text: str) -> str | None:
    """The first format whose sign of this kind is somewhere in the text."""
    for entry in FORMATS:
        sign, needs = getattr(entry.signs, kind), entry.signs.needs if kind == "anywhere" else ""
        if sign and (not needs or any(c in text for c in needs)) and re.search(sign, text, _FLAGS):
            return entry.name
    return None


def _holds_dsl(text: str) -> bool:
    """Whether a block or a setting of the DSL follows a DOT graph."""
    pattern = rf"\}}(?:[\s;]++|(?:#|//)[^\n}}]*+)*+{DSL_START}"
    return bool(re.search(pattern, text, _FLAGS))


@lru_cache(maxsize=1)
def _bare(text: str) -> str:
    """The text without its comments, and with `_` for each quoted name."""
    return re.sub(_HIDDEN, lambda match: "" if match[1] else "_", text)
