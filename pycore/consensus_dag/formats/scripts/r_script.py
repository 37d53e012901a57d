"""The graphs in an R script: `dagify(...)` calls, and strings in DAGitty, DOT or bnlearn's form."""

import re

from consensus_dag.formats.dsl.headers import Headers
from consensus_dag.formats.dsl.parser import Parser
from consensus_dag.formats.dsl.settings import SETTING_START
from consensus_dag.formats.dsl.tokens import GAP
from consensus_dag.formats.reading.sketch import Document
from consensus_dag.formats.scripts import formulas
from consensus_dag.formats.scripts.model_strings import Piece, lines_of, read_models
from consensus_dag.formats.scripts.r_strings import String, Strings
from consensus_dag.formats.scripts.r_tokens import Tokens, code_in
from consensus_dag.model.errors import InputError
from consensus_dag.model.limits import MAX_DAGS, require_at_most
from consensus_dag.model.prose import quoted

DAGITTY = Headers(own=("dag", "pdag", "mag", "graph"))
READERS = ("dagitty", "as.dagitty", "dag", "model2network", "as.bn")
EDITORS = ("set.arc", "drop.arc", "reverse.arc", "set.edge", "drop.edge", "add.node", "remove.node")

_COMPUTED = (
    "This graph is computed by the script, which is not run, so it cannot be read. "
    "Print it, and use that text."
)
_KIND = r"(?:strict\s++)?(?:p?dag|[mp]ag|(?:di)?graph)\b"
_HEADER = rf"""(?i:{_KIND}(?![ \t]*+(?:=|<-))[^{{\n]{{0,200}}+\s*+\{{)"""
_BLOCK = re.compile(GAP + _HEADER)
_SCRIPT = re.compile(
    rf"""\b(?:dagitty|dagify|dag|grViz)\s*+\(|["'\u2018\u201c](?:\s|\\n)*+{_HEADER}"""
)
# A header with at most one word for its name, so that "Graph of {x}" is just a string.
_QUOTED_BLOCK = re.compile(
    rf"""{GAP}{_KIND}\s*+(?:[\w.]++|"[^"\n]*+")?\s*+\{{""",
    re.IGNORECASE,
)


def read_blocks(text: str, headers: Headers) -> Document:
    """Blocks such as `dag { }`: bare, below a title, or as strings in a script."""
    text = text if _BLOCK.match(text) else code_in(text)
    if _BLOCK.match(text):
        return Parser(text, headers).parse()
    if _SCRIPT.search(text):
        return read_script(text)
    header = re.search(rf"(?m)^[ \t]*+{_HEADER}", text)
    title = text[: header.start()] if header else ""
    if not title or re.search(rf"->|<-|--|[{{}}\u2190-\u2194]|(?i:{SETTING_START})", title):
        return Parser(text, headers).parse()
    document = Parser(text[len(title) :], headers, 1 + title.count("\n")).parse()
    document.notice("title", f"{quoted(title.strip())} is taken for a title, and skipped.", 1)
    return document


def read_script(text: str) -> Document:
    """Each graph is named after the variable that it is given to, unless it has its own name."""
    document = Document()
    found = _walk(Tokens(text), document)
    has_graph = bool(document.sketches) or any(map(_is_block, found))
    pieces: list[Piece] = []
    for string in found:
        is_model = _is_model(string, has_graph)
        if (string.is_part and not string.reader) or not (is_model or _is_block(string)):
            continue
        if not string.is_whole:
            document.notice("computed", _COMPUTED, string.line)
        elif not is_model:
            _add_blocks(string, document)
        elif string.name or string.reader:
            read_models(lines_of(string.text, string.line), document, string.name)
        else:
            pieces += lines_of(string.text, string.line)
    read_models(pieces, document)
    document.sketches.sort(key=lambda sketch: sketch.line or 0)
    if not document.sketches and document.notices:
        raise InputError(document.notices[0].message, line=document.notices[0].line)
    return document


def _walk(tokens: Tokens, document: Document) -> list[String]:
    """Read the `dagify` calls into the document, and return all strings."""
    strings, found = Strings(tokens), dict[String, None]()
    target, assigned_at, depth = "", tokens.last, 0
    while (token := tokens.peek()).kind != "end":
        name = target if token.line == assigned_at.line else ""
        string = None
        if tokens.at_call("dagify"):
            formulas.read_call(tokens, document.new_sketch(name, token.line))
        elif tokens.at_call(*READERS):
            string = _argument(strings, document)
        elif tokens.at_call(*EDITORS):
            notice = f"The script is not run, so {tokens.take().text}() changes no graph here."
            document.notice(
                "not-run", f"{notice} Print the final graph, and use that text.", token.line
            )
        elif strings.starts_here():
            if (string := strings.take()) and token == assigned_at:
                strings.variables[target] = string
        elif token.kind == "name" and _assigns(tokens, depth):
            target, _ = tokens.take().text, tokens.take()
            assigned_at = tokens.peek()
            if not strings.starts_here() and not tokens.at_call(*READERS):
                strings.variables.pop(target, None)
        else:
            depth = max(0, depth + (token.kind == "(") - (token.kind == ")"))
            tokens.take()
        if string:
            string.name = name or string.name
            found[string] = None
    return list(found)


def _assigns(tokens: Tokens, depth: int) -> bool:
    """Inside parentheses, `=` names an argument. That counts only in `list(a = dagify(...))`."""
    sign = tokens.peek(1).kind
    if sign == "=" and depth:
        return tokens.peek(2).text in ("dagify", *READERS) and tokens.peek(3).kind == "("
    return sign in ("<-", "<<-", "=")


def _argument(strings: Strings, document: Document) -> String | None:
    """Take a call of one of the `READERS`, and return the text that it is given."""
    tokens = strings.tokens
    if tokens.peek().text == "dag":  # ggdag's dag("A -> B", "B -> C") joins its arguments
        string = strings.take_call()
        string.reader = "dag" if re.search("->|<-", string.text) else ""
        return string
    call, _ = tokens.take(), tokens.take()
    tokens.argument_name()
    is_piped = tokens.peek().kind == ")"
    given = strings.take()
    if given:
        given.reader = call.text
        given.is_whole &= tokens.peek().kind in (",", ")", "end")
    elif not call.text.startswith("as.") and not is_piped:
        document.notice("computed", _COMPUTED, call.line)
    while tokens.next_argument(call):
        tokens.skip_argument()
    return given


def _is_model(string: String, has_graph: bool) -> bool:
    """Beside another graph, a loose string such as "[a-z]" is not taken for a model."""
    if string.reader:
        return string.reader in ("model2network", "as.bn")
    is_certain = "|" in string.text and "][" in string.text
    return string.text.lstrip().startswith("[") and (is_certain or not has_graph)


def _is_block(string: String) -> bool:
    return bool(string.reader or _QUOTED_BLOCK.match(string.text))


def _add_blocks(string: String, document: Document) -> None:
    inner = Parser(string.text, DAGITTY, string.line).parse()
    for sketch in inner.sketches:
        sketch.name = sketch.name or string.name
        sketch.line = sketch.line or string.line
        document.sketches.append(sketch)
    require_at_most(len(document.sketches), MAX_DAGS, "DAGs", string.line)
    document.settings += inner.settings
    document.notices += inner.notices
