"""ggdag's `dagify(y ~ x + z, x ~~ z)`, alone or in an R script; or just its formulas."""

import re

from consensus_dag.formats.reading.sketch import Document, ReadOptions
from consensus_dag.formats.scripts.blocks import read_script
from consensus_dag.formats.scripts.formulas import read_formula
from consensus_dag.formats.scripts.r_tokens import Tokens
from consensus_dag.model.errors import InputError


def read(text: str, options: ReadOptions) -> Document:
    if re.search(r"\b(?:dagify|dagitty|dag|DAG)\s*+\(", text):
        return read_script(text, options)
    document, tokens = Document(), Tokens(text)
    sketch = document.new_sketch()
    while tokens.peek().kind != "end":
        read_formula(tokens, sketch)
        token = tokens.peek()
        is_separated = tokens.accept(",") or tokens.accept(";") or token.line > tokens.last.line
        if not is_separated and token.kind != "end":
            cure = "Write one a line, as child ~ parent + parent."
            raise InputError(f"Unexpected {token} after a formula. {cure}", line=token.line)
    return document
