"""XML as a tree that knows its lines. The DOCTYPE is cut out, so no entity can be expanded."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from consensus_dag.model.errors import InputError
from consensus_dag.model.limits import MAX_NESTING, MAX_VARIABLES, require_at_most
from consensus_dag.model.prose import quoted

_COMMENT = r"<!--(?:[^-]++|-(?!->))*+-->"
_LITERAL = r""""[^"]*+"|'[^']*+'"""
_SUBSET = rf"""\[(?:{_COMMENT}|{_LITERAL}|(?!<!--)[^\]"'])*+\]"""
# All that stands before the root element, a title included.
_PROLOG = re.compile(
    rf"""(?:[^<]++|<\?[^>]*+>|{_COMMENT}|<!DOCTYPE(?:{_LITERAL}|{_SUBSET}|[^>\["'])*+>)*+""",
    re.IGNORECASE,
)
# Some programs write states such as `<5` and `R&D` as they are.
_UNESCAPED = re.compile(r"&(?!#?\w++;)|<(?=[\s\d=.<>-])")


@dataclass(slots=True)
class Element:
    """Tags and attribute names are in lower case, and tags have no namespace."""

    tag: str
    attributes: dict[str, str]
    line: int
    children: list["Element"] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.pieces).strip()

    def get(self, attribute: str) -> str:
        return self.attributes.get(attribute, "")

    def all(self, *tags: str) -> list["Element"]:
        return [child for child in self.children if child.tag in tags]

    def text_of(self, tag: str) -> str:
        return next((child.text for child in self.children if child.tag == tag), "")

    def below(self, *tags: str) -> Iterator["Element"]:
        """The descendants with these tags, in the order of the file."""
        waiting = self.children[::-1]
        while waiting:
            element = waiting.pop()
            if element.tag in tags:
                yield element
            waiting += element.children[::-1]


def parse(text: str, root: str, variables: Collection[str]) -> Element:
    """The element `root`. The tags of `variables` are counted, to refuse a huge file early."""
    prolog = _PROLOG.match(text)
    start = prolog.end() if prolog else 0
    body = "\n" * text.count("\n", 0, start) + text[start:]
    try:
        top = _tree(body, variables)
    except expat.ExpatError:
        try:
            top = _tree(_UNESCAPED.sub(lambda m: f"&#{ord(m[0])};", body), variables)
        except expat.ExpatError as error:
            raise _malformed(error) from None
    if found := next(top.below(root), None):
        return found
    first = top.children[0]
    cause = f"This XML starts with {quoted(first.tag)}, but this format needs {quoted(root)}."
    raise InputError(cause, line=first.line)


def _tree(body: str, variables: Collection[str]) -> Element:
    parser = expat.ParserCreate("utf-8")
    path, counts = [Element("", {}, 1)], [0]

    def start(name: str, attributes: dict[str, str]) -> None:
        line, tag = parser.CurrentLineNumber, name.rpartition(":")[2].lower()
        require_at_most(len(path), MAX_NESTING, "levels of XML elements", line)
        if tag in variables:
            counts[-1] += 1
            require_at_most(counts[-1], MAX_VARIABLES, "variables", line)
        element = Element(tag, {key.lower(): value for key, value in attributes.items()}, line)
        path[-1].children.append(element)
        path.append(element)
        counts.append(0)

    def end(name: str) -> None:
        path.pop()
        counts.pop()

    def doctype(*details: object) -> None:
        raise InputError("This DOCTYPE cannot be read. Remove it.", line=parser.CurrentLineNumber)

    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = lambda data: path[-1].pieces.append(data)
    parser.StartDoctypeDeclHandler = doctype
    parser.Parse(body.encode(errors="surrogatepass"), True)
    return path[0]


def _malformed(error: expat.ExpatError) -> InputError:
    fault = expat.ErrorString(error.code)
    if fault == expat.errors.XML_ERROR_UNDEFINED_ENTITY:
        cause = "This line uses an XML entity, and those are never expanded. Write out its text."
    elif fault in (expat.errors.XML_ERROR_NO_ELEMENTS, expat.errors.XML_ERROR_UNCLOSED_TOKEN):
        cause = "The XML ends before its tags are closed. Is the file cut short?"
    else:
        cause = f"The XML is faulty at column {error.offset + 1}: {fault}. Save the file again."
    return InputError(cause, line=error.lineno)
