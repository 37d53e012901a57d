"""ggdag's `dagify(y ~ x + z, x ~~ z)`, alone or in an R script; or just its formulas."""

import re

from consensus_dag.formats.reading.sketch import Document, ReadOptions
from consensus_dag.formats.scripts.formulas import read_formula
from consensus_dag.formats.scripts.r_script import read_script
from consensus_dag.formats.scripts.r_tokens import Tokens, code_in
from consensus_dag.model.errors import InputError


def read(text: str, options: ReadOptions) -> Document:
    code = code_in(text)
    if re.search(r"\b(?:dagify|dagitty|dag)\s*+\(", code):
        return read_script(code)
    document, tokens = Document(), Tokens(code)
    sketch = document.new_sketch()
    while tokens.peek().kind != "end":
        read_formula(tokens, sketch)
        token = tokens.peek()
        is_parted = tokens.accept(",") or tokens.accept(";") or token.line > tokens.last.line
        if not is_parted and token.kind != "end":
            cure = "Write one a line, as child ~ parent + parent."
            raise InputError(f"Unexpected {token} after a formula. {cure}", line=token.line)
    return document
