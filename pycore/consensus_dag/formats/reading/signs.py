"""What a format is known by, and the pieces from which the registry builds its patterns.

All patterns are matched without regard to case, with `^` and `$` at every line. Their repeats are
possessive (`*+`) or bounded, so that no text makes them backtrack for long.
"""

from typing import NamedTuple

from consensus_dag.formats.dsl.settings import SETTING_START


class Signs(NamedTuple):
    """`detect` tries one kind of sign for all formats, in this order, before the next kind.

    Valid DSL must show none of these signs, or a stored text would change its meaning.
    """

    magic: bytes = b""  # the start of a binary file, whose reader is given the bytes
    xml_root: str = ""
    opening: str = ""  # what the text starts with, after its comments
    anywhere: str = ""  # in the text without its comments, and with `_` for each quoted string
    in_string: str = ""  # in the text as it stands, for a graph that a script holds in a string
    by_extension: bool = False  # the extension decides if nothing else does, as in a faulty file


GAP = r"(?:\s++|(?:#|//|%)[^\n]*+|/\*(?:[^*]++|\*(?!/))*+\*/)*+"  # white space and comments
LINE = r"^[ \t]*+"
NAME = r'(?:"[^"\n]{0,200}+"|[^\s{}"]{1,200}+)'
BRACE = rf"\b\s*+{NAME}?\s*+\{{"  # what follows the first word of a block's header
DSL_START = rf"(?:p?dag{BRACE}|{SETTING_START})"
DOT_START = rf"(?:strict\s++)?(?:di)?graph{BRACE}"
# The start of a string that R or Python assigns, passes or prints.
STRING_START = r"""^(?:[^\n#"'{\[]{0,200}(?:<-|=|\()|\[1\])?[ \t]*+r?["']{1,3}(?:\s|\\n){0,200}+"""
