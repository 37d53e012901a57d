"""The model code of DAGitty before version 3, which many papers print.

A line for each variable, with its role and place; a blank line; a line for each parent, with its
children. Names are percent-encoded, and a pair listed both ways is bidirected.
"""

import re
from urllib.parse import unquote

from consensus_dag.formats.dsl.attributes import ROLE_WORDS
from consensus_dag.formats.reading.excerpts import filled_lines
from consensus_dag.formats.reading.sketch import Document
from consensus_dag.model.errors import InputError
from consensus_dag.model.prose import quoted

_VARIABLE = re.compile(r"([^\s{}<>]++)[ \t]++([1EOAU]++)(?:[ \t]++@([-\d.,]++))?")


def is_lists(text: str) -> bool:
    first, _, rest = text.lstrip().partition("\n")
    return bool(_VARIABLE.fullmatch(first.strip())) and not re.search(r"->|<-|--|\{", rest)


def read(text: str) -> Document:
    document = Document()
    sketch = document.new_sketch()
    arcs: dict[tuple[str, str], int] = {}
    names: dict[str, str] = {}
    for number, line in filled_lines(text):
        variable = _VARIABLE.fullmatch(line.strip())
        if variable and variable[1] not in names:
            names[variable[1]] = sketch.add_node(unquote(variable[1]), number)
            for letter in variable[2].replace("1", ""):
                sketch.set_role(names[variable[1]], ROLE_WORDS[letter.lower()])
            x, _, y = (variable[3] or "").partition(",")
            sketch.set_position(names[variable[1]], x, y)
            continue
        words = [word for word in line.split() if not word.startswith("@")]
        if unknown := [word for word in words if word not in names]:
            cause = f"{quoted(unknown[0])} is not in the list of variables above."
            raise InputError(f"{cause} Add it there, or check its spelling.", line=number)
        arcs |= {(names[words[0]], names[child]): number for child in words[1:]}
    for (parent, child), number in arcs.items():
        sketch.add_edge(parent, "<->" if (child, parent) in arcs else "->", child, number)
    return document
