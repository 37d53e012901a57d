"""The table of formats. A format's module is imported only when a file needs it."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from importlib import import_module
from typing import Any

from consensus_dag.formats.dsl.settings import SETTING_START
from consensus_dag.formats.reading.signs import (
    ARROW,
    ASSIGNED,
    BRACE,
    BULLET,
    DOT_START,
    DSL_START,
    FENCE,
    FIRST_FORMULA,
    GAP,
    LATER,
    LATER_LINE,
    LINE,
    LITERAL,
    LONG_QUOTE,
    MERMAID_START,
    NAME,
    ONLY_COMMENTS,
    R_COMPUTING,
    R_OUTPUT,
    STRING_START,
    WORD,
    Signs,
    either,
)
from consensus_dag.formats.reading.sketch import Document, ReadOptions
from consensus_dag.formats.writing import Written
from consensus_dag.model.errors import InputError
from consensus_dag.model.panel import Panel
from consensus_dag.model.prose import quoted

Reader = Callable[[Any, ReadOptions], Document]  # takes text, or bytes if the format is binary
Writer = Callable[[Panel], Written]


@dataclass(frozen=True)
class Format:
    """`reader` and `writer` name the modules, under `formats`, that have `read` and `write`.

    A container has no graph of its own: its `unwrapper` has `unwrap`, which gives the pieces that
    other formats read. The first of `extensions` is the one to save with.
    """

    name: str
    label: str
    extensions: tuple[str, ...]
    reader: str = ""
    writer: str = ""
    unwrapper: str = ""
    signs: Signs = field(default_factory=Signs)

    @property
    def reads(self) -> bool:
        return bool(self.reader or self.unwrapper)

    @property
    def writes(self) -> bool:
        return bool(self.writer)


# Where signs of one kind show several formats, the first row wins.
FORMATS = (
    Format(
        "text",
        "DSL",
        (".dag",),
        reader="dsl.parser",
        writer="dsl.writer",
        signs=Signs(opening=DSL_START),
    ),
    Format(
        "notebook",
        "Jupyter notebook",
        (".ipynb",),
        unwrapper="containers.notebook",
        signs=Signs(
            opening=rf'\{{{LATER}"'
            + either(
                r'cell_type"\s*+:\s*+"(?:code|markdown)"',
                r'nbformat"\s*+:\s*+\d',
                r'kernelspec"\s*+:\s*+\{',
                r'cells"\s*+:\s*+\[\s*+\{\s*+"attachments"',  # a picture may hide the other keys
            )
        ),
    ),
    Format(
        "json",
        "JSON",
        (".json",),
        reader="json_files.graph_json",
        writer="json_files.panel_json",
        signs=Signs(
            opening=r'(?:\[\s*+)?\{\s*+"[^"\n]*+"\s*+:|\[\s*+\[\s*+"[^"\n]*+"\s*+,',
            by_extension=True,
        ),
    ),
    Format(
        "markdown",
        "Markdown, Quarto or R Markdown",
        (".md", ".qmd", ".rmd"),
        unwrapper="containers.markdown",
        signs=Signs(wrapping=rf'(?:(?!{FENCE})[^\n"/]*+(?>{LONG_QUOTE}|["/\n]))*+{FENCE}'),
    ),
    Format(
        "printout",
        "Console or printed output",
        (".txt",),
        unwrapper="containers.printout",
        signs=Signs(
            wrapping=either(
                r"\s*+>(?:>>)? [\w.:]++[ \t]*+(?:[($\[]|<-|=|%>%|\|>|$)",  # > arcs(g)
                r"\s*+>>> (?:import|from) ",
                # Nothing but lines behind ##; or behind #, if R printed them.
                rf"(?={ONLY_COMMENTS}){LATER_LINE}{LINE}#(?:[#>]| *+(?:\[1,?\]|from ++to\b))",
                rf"{LATER_LINE}[\w.:$]++\([^\n]*+(?:\n#[#>] [^\n]*+){{2}}",  # a call and its lines
                rf"(?={LATER_LINE}{R_OUTPUT})"
                + either(
                    rf"""{LATER_LINE}[^#\n"'\[]*?\w\(""",  # output and a call
                    rf"(?!{LATER_LINE}[^#\n]*?(?:{ARROW}|\{{|\b{SETTING_START}))",  # and no DSL
                ),
            )
        ),
    ),
    Format(
        "python",
        "Python",
        (".py",),
        reader="scripts.python_script",
        signs=Signs(
            opening=either(
                rf"(?:[\[{{(]\s*+)?\(\s*+{LITERAL}\s*+,",  # [('A', 'B')]
                r"\[\s*+\[\s*+'[^'\n]*+'(?:\s*+,| ')",  # [['A', 'B']], or NumPy's [['A' 'B']]
                r"\{\s*+'[^'\n]*+'\s*+:",  # {'A': ['B']}
            ),
            anywhere=either(
                r"\.add_?(?:edge|arc|node|path)\w*+\(|(?<!set)(?<!drop)\.edge\(_",
                r"[=(:]\s*+[\[{]\s*+(?:\(\s*+(?:_|\d++)|\[\s*+_)\s*+,",  # edges = [('A', 'B')]
                r"=\s*+\{\s*+_\s*+:",  # children = {'A': ['B']}
                r"(?-i:DiGraph|BayesianNetwork|fastBN)\(|^def \w++\(",
                # An import alone could be two names.
                rf"\A(?={LATER}(?:\w\(|=[\s(]*+_))"
                rf"{LATER}^(?-i:import [\w., ]++$|from {WORD} import )",
            ),
            needs="(=:",
            weak=rf"\A(?!{LATER}->){LATER}^{WORD} = {WORD}\(",
            by_extension=True,
        ),
    ),
    Format(
        "r",
        "R script",
        (".r",),
        reader="scripts.r_script",
        signs=Signs(
            anywhere=either(
                r"(?:dagify|\bdagitty|model2network|empty\.graph|set\.arc|graph_from_\w++)\s*+\(",
                rf"\bdag\(\s*+(?:_|{WORD}\s*+~)",  # dag("A -> B") of ggdag, DAG(B ~ A) of ggm
                r"\barcs\([^()]*+\)\s*+(?:<-|=)",
                rf"\A(?={LATER}~){LATER}{LINE}{ASSIGNED}\s*+['_]",  # lavaan's model in a string
            ),
            needs="(~",
            in_string=STRING_START + MERMAID_START,
            weak=either(
                r"^library\(|(?-i:\bsem|\bcfa)\(",
                rf"(?:<-|=)[ \t]*+(?-i:{R_COMPUTING})\(",
                # x <- f("a"), but not a slip in the DSL such as weight <- height(cm)
                rf"\A(?!{LATER}->){LATER}^{WORD}[ \t]*+<-[ \t]*+[\w.:]++\([^\n]*?[_=$(]",
            ),
            by_extension=True,
        ),
    ),
    Format(
        "lavaan",
        "lavaan model",
        (".lav",),
        reader="scripts.lavaan",
        signs=Signs(
            # Formulas with what ggdag's do not have.
            anywhere=either(
                rf"{LINE}{WORD}[ \t]*+[=<]~",
                rf"{FIRST_FORMULA}{LATER}(?:[*!]|:=|==)",
                rf"(?={FIRST_FORMULA}){LATER}^(?:level|group):",
                # A variance: x ~~ x
                rf"(?={FIRST_FORMULA}){LATER}{LINE}({WORD})[ \t]*+~~[^\n~]*?\b\1(?![\w.])",
            ),
            needs="~",
            by_extension=True,
        ),
    ),
    Format(
        "dagify",
        "ggdag formulas",
        (".r",),
        reader="scripts.dagify",
        signs=Signs(anywhere=rf"{FIRST_FORMULA}~?[ \t]*+[\w`][^\n>]*+$", needs="~"),
    ),
    Format(
        "dagitty",
        "DAGitty",
        (".dagitty",),
        reader="scripts.dagitty",
        writer="scripts.dagitty",
        signs=Signs(
            opening=either(
                rf"mag{BRACE}",
                r"[^\s{}<>]++[ \t]++[1EOAU]++[ \t]++@[-\d.]",  # the old form: a role and a position
                # Or only roles; then a blank line, and children without arrows.
                rf"(?-i:(?=\S++[ \t]++[1EOAU])(?={LATER}[ \t][1E][ \t]*+$))"
                r"(?-i:[^\s\d{}<>]\S*+[ \t]++[1EOAU]{1,2}+[ \t]*+\n){2,}+"
                rf"\s*?\n\S(?!{LATER}(?:{ARROW}|\{{))",
            ),
            in_string=rf"{STRING_START}(?:p?dag|mag){BRACE}",
            by_extension=True,
        ),
    ),
    Format(
        "dot",
        "Graphviz DOT",
        (".dot", ".gv"),
        reader="dot.graphviz",
        writer="dot.graphviz",
        signs=Signs(
            opening=rf"(?:strict\s++)?(?:di)?graph\b(?! nodes:|\s*+=){GAP}{NAME}?{GAP}\{{",
            in_string=STRING_START + DOT_START,
        ),
    ),
    Format(
        "bnlearn",
        "bnlearn model string",
        (".txt",),
        reader="scripts.bnlearn",
        writer="scripts.bnlearn",
        signs=Signs(opening=rf"\[(?!,|[\"'][^\n\]]*?{ARROW})[^\[\]\n]++\]\s*+(?:\[|\Z)"),
    ),
    Format(
        "tetrad",
        "Tetrad text",
        (".txt",),
        reader="networks.tetrad",
        writer="networks.tetrad",
        signs=Signs(
            opening=r"graph nodes[ \t]*+:",
            anywhere=rf"{LINE}graph (?:nodes|edges)[ \t]*+:"
            r"|\A\s*+\d++\.[ \t]++\S++ [-<o]-[->o] "
            r"|^\d++\. \S++ [-<o]-[->o] \S++ (?:dd|nl|pd|pl)\b",  # an edge with a property
            needs=":.",
        ),
    ),
    Format(
        "arrows",
        "Arrows in a list",
        (".txt",),
        reader="scripts.arrows",
        signs=Signs(
            opening=either(
                r"(?-i:IGRAPH) (?:\w++ )?[DU][N-][W-][B-] |\+ \d++/\d++ edge",  # igraph's headers
                r'\[1\] ++[^\s"]+? *+(?:->|--)',  # [1] A->B
            ),
            anywhere=rf"^{BULLET}[^\n<-][^\n]*?(?:->|<-|=>| -- |[\u2190\u2192\u2194\u21d2\u27f6])",
            in_string=rf"""\A(?:{ASSIGNED})?(?:c\(|\[1\]|\[)\s*+["']"""
            + either(
                rf"""[^\n"'{{\[]*?{ARROW}""",  # c("A -> B")
                r"""[^\s"'~]++~[^\s"'~]++["']""",  # [1] "A~B"
            ),
        ),
    ),
    Format(
        "bif",
        "BIF",
        (".bif",),
        reader="networks.bif",
        writer="networks.bif",
        signs=Signs(
            anywhere=r"\bvariable\s[^{}]{1,200}+\{\s*+(?:type\s++(?:discrete|continuous)|property\s)"
            r"|\bprobability\s*+\([^(){}]*+\)\s*+\{",
            needs="{",
            by_extension=True,
        ),
    ),
    Format(
        "xmlbif",
        "XMLBIF",
        (".xmlbif", ".bifxml"),
        reader="networks.xmlbif",
        signs=Signs(xml_root="bif"),
    ),
    Format(
        "hugin",
        "Hugin",
        (".net",),
        reader="networks.hugin",
        signs=Signs(
            opening=rf"(?:net|class\s++\w++){GAP}\{{{GAP}(?:\}}\s*+\w|\w++\s*+=)",
            anywhere=r"\bpotential\s*+\([^(){}]*+\)\s*+\{"
            r"|\bnode\s++[^\s{}]++\s*+\{\s*+(?:states|label|position)\s*+=",
            needs="(=",
            by_extension=True,
        ),
    ),
    Format("xdsl", "GeNIe XDSL", (".xdsl",), reader="networks.xdsl", signs=Signs(xml_root="smile")),
    Format(
        "graphml",
        "GraphML",
        (".graphml",),
        reader="networks.graphml",
        writer="networks.graphml",
        signs=Signs(xml_root="graphml"),
    ),
    Format(
        "gml",
        "GML",
        (".gml",),
        reader="networks.gml",
        signs=Signs(
            anywhere=r"(?:^|[\d_][ \t])[ \t]*+graph\s*+\[\s*+\w++(?:\s*+\[|\s++[-\d_])",
            needs="[",
            in_string=rf"{STRING_START}graph\s*+\[\s*+(?:directed|node)\b",
            by_extension=True,
        ),
    ),
    Format(
        "xlsx",
        "Excel workbook",
        (".xlsx", ".xlsm"),
        reader="tables.workbook",
        signs=Signs(magic=rb"PK\x03\x04.*\0xl/"),
    ),
    Format("sif", "SIF", (".sif",), reader="networks.sif", signs=Signs(by_extension=True)),
    # A table is known by the shape of its rows, for which `tables/signs.py` has the rules.
    Format(
        "edges", "Edge table", (".csv", ".tsv"), reader="tables.edges", writer="tables.edge_writer"
    ),
    Format(
        "matrix",
        "Adjacency matrix",
        (".csv", ".tsv"),
        reader="tables.matrix",
        writer="tables.matrix",
        signs=Signs(opening=r"(?:[\w.]++\(\s*+)?\[\s*+\[\s*+(?:[-+.\d]|true|false)"),
    ),
    Format(
        "mermaid",
        "Mermaid",
        (".mmd", ".mermaid"),
        reader="pictures.flowchart",
        writer="pictures.mermaid",
        signs=Signs(opening=MERMAID_START, by_extension=True),
    ),
    Format("tikz", "TikZ", (".tex",), writer="pictures.tikz"),
)
READABLE = {entry.name: entry for entry in FORMATS if entry.reads}
WRITABLE = {entry.name: entry for entry in FORMATS if entry.writes}


def reader(name: str) -> Reader:
    read: Reader = _function(_row(name, READABLE, "read").reader, "read")
    return read


def writer(name: str) -> Writer:
    write: Writer = _function(_row(name, WRITABLE, "written").writer, "write")
    return write


def unwrapper(name: str) -> Callable[[str], Iterator[Any]]:
    unwrap: Callable[[str], Iterator[Any]] = _function(READABLE[name].unwrapper, "unwrap")
    return unwrap


def _function(module: str, name: str) -> Any:
    return getattr(import_module(f"consensus_dag.formats.{module}"), name)


def _row(name: str, choices: Mapping[str, Format], verb: str) -> Format:
    if name not in choices:
        raise InputError(f"{quoted(name)} cannot be {verb}. Choose from {', '.join(choices)}.")
    return choices[name]
