"""Files that are well known but cannot be read, each with what to save instead."""

import re

from consensus_dag.model.errors import InputError

XML_START = r"<[?!]|<[a-z][\w:]*+(?:\s++[\w:]++=|>\s*+<)"

_AS_CSV = 'Save it as .xlsx or as "CSV UTF-8", or copy its cells and paste them.'
_AS_TEXT = "Save it as plain text, or copy the text and paste it."
_UNPACK = "Unpack it, and open the file inside."
_NO_ARCS = "Open the file that it was drawn from, or type its arcs, such as A -> B."
_FROM_R = 'In R, save the arcs with write.csv(arcs(dag), "arcs.csv").'
_EXPORT = "Export the graph as GraphML, DOT or an edge table in CSV."

# The first pattern that matches the start of a file counts.
_BINARY = (
    (rb"PK\x03\x04.*opendocument\.spreadsheet", "a spreadsheet (.ods)", _AS_CSV),
    (rb"PK\x03\x04.*(?:word/|ppt/|opendocument)", "an office document", _AS_TEXT),
    (rb"PK[\x03\x05]", "a zip archive", f"{_UNPACK} If it is a spreadsheet, save it as CSV."),
    (rb"\xd0\xcf\x11\xe0", "an old Office file (.xls or .doc)", _AS_CSV),
    (
        rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|RIFF....WEBP|BM....\0{4}|\0...ftyp",
        "an image",
        _NO_ARCS,
    ),
    (rb"%PDF-|%!PS", "a PDF or PostScript file", _NO_ARCS),
    (
        rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd",
        "a compressed file (gzip or the like)",
        f"{_UNPACK} R data (.rds, .rda) is compressed too. {_FROM_R}",
    ),
    (rb"7z\xbc\xaf|Rar!\x1a|.{257}ustar(?:\0|  \0)", "an archive", _UNPACK),
    (rb"RD[XAB][23]\n[XAB]\n|[XB]\n\0\0\0[\x02\x03]", "R data", _FROM_R),
    (rb"\x93NUMPY", "a NumPy array", 'Save it with numpy.savetxt("dag.csv", a, delimiter=",").'),
    (rb"\x80[\x02-\x05]", "a Python pickle", _EXPORT),
    (rb"MATLAB \d\.\d MAT", "MATLAB data", 'Save the matrix with writematrix(a, "dag.csv").'),
    (rb"\xac\xed\0\x05", "a Java object, such as a Tetrad session", "Save the graph as text."),
)
_TEXT = (
    (r"\{\\rtf", "rich text (RTF)", _AS_TEXT),
    (r"version \S+git-lfs", "a Git LFS pointer", "Download the file that it stands for."),
    (r"<.*?<svg\b|<svg\b", "an image (SVG)", _NO_ARCS),
    (r"<!doctype html|<html\b", "a web page", 'Download the file itself ("Raw"), not its page.'),
    (r"<.*?<Workbook\b", "a spreadsheet in XML", _AS_CSV),
    (
        XML_START,
        "XML, but not GraphML, XMLBIF or XDSL",
        _EXPORT,
    ),
    (
        r"(?:\$\S++\s++)?\[1\] ",
        "a vector or a list that R printed, but not one of edges",
        "Print the arcs as a matrix, as arcs(g) does, or as strings such as A -> B.",
    ),
    (r"// ~->\[DNET", "a Netica file", "Convert it to Hugin .net or XDSL; GeNIe can do that."),
    (r'belief network\s+"', "a DSC file", "Save it as BIF; in R, bnlearn has write.bif()."),
    (r"net\s++\w++\s*+\{\s*+(?://|HEADER\s*+=)", "GeNIe's old .dsl format", "Save it as XDSL."),
    (r"(?-i:BAYES|MARKOV)\s++\d++\s++\d", "a UAI file, which has no names", "Save it as BIF."),
    (r"(?:\*network[^\n]*+\s*+)?\*vertices\s+\d", "a Pajek file, not a Hugin one", _EXPORT),
    (
        r"(?-i:sequenceDiagram|classDiagram|stateDiagram(?:-v2)?|erDiagram)[ \t]*+\n",
        "a Mermaid diagram, but no flowchart",
        'Start it with "flowchart TD", and write arcs as A --> B.',
    ),
    (
        r"(?:%[^\n]*+\s*+)*+\\(?:documentclass|usetikzlibrary|begin\{tikzpicture)",
        "LaTeX, which can be written but not read",
        _NO_ARCS,
    ),
)


def refuse_binary(data: bytes) -> None:
    for pattern, kind, cure in _BINARY:
        if re.match(pattern, data[:65536], re.DOTALL):
            raise InputError(f"This is {kind}, which cannot be read. {cure}")


def refuse_foreign(text: str) -> None:
    """For text in none of our formats, which would otherwise be taken for the DSL or a table."""
    head = text[:4096].lstrip()
    for pattern, kind, cure in _TEXT:
        if re.match(pattern, head, re.DOTALL | re.IGNORECASE):
            raise InputError(f"This is {kind}. {cure}")
