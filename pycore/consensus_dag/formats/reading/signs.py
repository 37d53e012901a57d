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
    wrapping: str = ""  # of a container: matched from the text's very start
    anywhere: str = ""  # in the text without its comments, and with `_` for each quoted string
    needs: str = ""  # characters, one of which `anywhere` needs; looking for them first is quicker
    in_string: str = ""  # in the text as it stands, for a graph that a script holds in a string
    weak: str = ""  # as `anywhere`, but only if the text has not the shape of a table
    by_extension: bool = False  # the extension decides if nothing else does, as in a faulty file


def either(*patterns: str) -> str:
    return f"(?:{'|'.join(patterns)})"


GAP = r"(?:\s++|(?:#|//|%)[^\n]*+|/\*(?:[^*]++|\*(?!/))*+\*/)*+"  # white space and comments
LINE = r"^[ \t]*+"
NAME = r'(?:"[^"\n]{0,200}+"|[^\s{}"]{1,200}+)'
BRACE = rf"\b\s*+{NAME}?\s*+\{{"  # what follows the first word of a block's header
DSL_START = rf"(?:p?dag{BRACE}|{SETTING_START})"
DOT_START = rf"(?:strict\s++)?(?:di)?graph{BRACE}"
# The start of a string that R or Python assigns, passes or prints.
STRING_START = r"""^(?:[^\n#"'{\[]{0,200}(?:<-|=|\()|\[1\])?[ \t]*+r?["']{1,3}(?:\s|\\n){0,200}+"""
LATER = r"[\s\S]*?"  # in a look-ahead: at any later place
LATER_LINE = r"(?:[^\n]*+\n)*?"  # from the start of a line: at that of this or a later one
ARROW = r"(?:->|<-|--|[\u2190\u2192\u2194])"
BULLET = r"[ \t]*+(?:[-*+\u2022]|\d++[.)])[ \t]++(?:\[[ x]\] )?"  # the start of an item of a list
WORD = r"[\w.]++"  # a name in R or Python
ASSIGNED = rf"{WORD}[ \t]*+(?:<-|=)[ \t]*+"
LITERAL = r"""(?:u?'[^'\n]*+'|"[^"\n]*+"|[\u2018\u201c][^,\n]*+|\d++)"""  # a string or a number
FENCE = rf"{LINE}(?:```++[^`\n]*+|~~~++[\w {{}}.]*+)$"
# A docstring of Python, or a long comment of the DSL. One that is not closed runs to the end.
LONG_QUOTE = rf'(?:"""{LATER}(?:"""|\Z)|/\*\s{LATER}(?:\*/|\Z))'

_FRONT_MATTER = r"---[ \t]*+\n(?:(?!---)[^\n]*+\n)*+---\s++(?:%%[^\n]*+\s++)*+"
MERMAID_HEAD = rf"(?:{_FRONT_MATTER})?(?:flowchart(?:-elk)?|graph)\b"
# Without a direction on a line of its own, it takes a link to tell Mermaid from a list of names.
MERMAID_START = MERMAID_HEAD + either(
    rf"[ \t]++(?-i:TD|TB|BT|LR|RL)\b(?!\s*+\{{)(?:[ \t]*+[;\n%]|(?={LATER}-->))",
    rf"[ \t]*+[;\n](?!\s*+(?:\{{|{ARROW}))(?={LATER}(?:-->|==>|\.->))",
)

# R's functions whose result is a graph that only running them would give.
R_COMPUTING = (
    r"(?:hc|tabu|gs|mmhc|rsmax2|h2pc|pc|pc\.stable|ges|fci|(?:fast\.|inter\.)?iamb|tree\.bayes"
    r"|averaged\.network|random\.graph|randomDAG|cextend|pdag2dag|mutilated|UG|makeMG"
    r"|graph_from_(?:literal|adjacency_matrix))"
)
ONLY_COMMENTS = r"(?:\s++|#[^\n]*+)*+\Z"
# What R prints first for a vector, a matrix or a graph, behind the marks of knitr or reprex.
R_OUTPUT = rf"{LINE}(?:##|#>)[ \t]*+(?-i:\[\d++,?\]|model:|Adjacency Matrix|IGRAPH |p?dag \{{)"
# A left side of lavaan's or ggdag's formulas, at the start of the text.
FIRST_FORMULA = (
    r"\A\s*+(?:(?:!|level:|group:)[^\n]*+\s*+)*+[\w.`]++(?:[ \t]*+\+[ \t]*+[\w.`]++)*+[ \t]*+~"
)
