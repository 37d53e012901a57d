"""Reading a Mermaid flowchart. A node goes by its label, which is what the picture shows."""

import re
from collections import Counter
from html import unescape

from consensus_dag.formats.pictures.mermaid import NAME_COMMENT, SEPARATE_DAGS
from consensus_dag.formats.reading.excerpts import with_plain_spaces
from consensus_dag.formats.reading.signs import MERMAID_HEAD
from consensus_dag.formats.reading.sketch import MARK_BY_HEADS, Document, ReadOptions, circle_error
from consensus_dag.model.errors import InputError
from consensus_dag.model.limits import MAX_ARCS, MAX_VARIABLES, require_at_most
from consensus_dag.model.prose import listed, quoted

_HEADER = re.compile(
    rf"(?:\s++|(?:%%|//|#)[^\n]*+)*+{MERMAID_HEAD}(?:[ \t]++(?:TD|TB|BT|LR|RL)\b)?", re.IGNORECASE
)
_GAP = re.compile(r"(?:[\s;]++|%%\{.*?\}%%|%%[^\n]*+)*+", re.DOTALL)
_END = re.compile(r"[ \t]*+(?:[;\n]|(?=%%)|\Z)")
_LOOKS = re.compile(
    r"(?:style|classDef|class|linkStyle|direction)[ \t]++(?![-=&~<])[^;\n]++"
    r"|click[ \t]++\w[^\n]*+|acc(?:Title|Descr)[ \t]*+(?::[^\n]*+|\{[^}]*+\})"
)
_ID = r"\w++(?:[-.'/]\w++)*+"
_BOX = re.compile(rf"subgraph\b[ \t]*+(?:({_ID})[ \t]*+\[([^\n]*)\]|([^;\n]*+))")
_BOX_END = re.compile(r"end(?=[ \t]*+(?:[;\n]|%%|\Z))")
_NODE = re.compile(
    rf"\s*+(?P<id>{_ID})(?:@\{{(?P<fields>(?:\"[^\"]*+\"|[^}}\"])*+)\}}|[ \t]*+(?:"
    r'(?:[\[({]{1,3}+[/\\]?|>)[ \t]*+"(?P<quoted>[^"]*+)"[ \t]*+[/\\]?[\])}]{1,3}+'
    r"|\[[/\\](?P<slanted>[^\[\]\n]*)[/\\]\]"
    r"|(?:\[[\[(]?+|\(\[|>)(?P<square>[^\[\]]*+)\][\])]?"
    r"|\({1,3}+(?P<round>[^()]*+)\){1,3}+|\{{1,2}+(?P<curly>[^{}]*+)\}{1,2}+"
    r"))?(?::::[\w-]*\w)?"
)
_AND = re.compile(r"[ \t]*+&")
_TIP = r"(?:-{2,40}[->ox]|={2,40}[=>ox]|-?\.{1,40}-[>ox]?|~{3,40})"
_LINK = re.compile(
    rf"\s*+(?:(?P<id>\w++)@)?(?P<back>[<ox])?"
    rf'(?:(?:--|==|-\.)(?![->=.]|[ox]\s)(?:"[^"]*+"|[^\n]){{1,300}}?)??(?P<tip>{_TIP})'
    r'(?:[ \t]*+\|(?:"[^"]*+"|[^|\n])*+\|)?'
)
# The first release marked its boxes only by these ids.
_OUR_BOXES = re.compile(
    rf'(?m)^[ \t]*+{SEPARATE_DAGS}|subgraph g1 \["[^\n]*+\s++direction TB\s++g1n1\('
)


def read(text: str, options: ReadOptions) -> Document:
    text = with_plain_spaces(text)
    if not (header := _HEADER.match(text)):
        cause = 'Of Mermaid\'s diagrams only flowcharts are read, which start with "flowchart TD".'
        raise InputError(cause)
    return _Chart(text, header.end()).read()


def shown(label: str) -> str:
    """The words that Mermaid draws for a label, on one line.

    >>> shown("fa:fa-car <b>Road</b><br/>state #35;1")
    'Road state #1'
    """
    if label[:1] == label[-1:] == "`":
        label = re.sub(r"\*++|(?<!\w)_|_(?!\w)", "", label[1:-1])
    label = re.sub(r"(?i)<br ?/?>|\\n|\bfa\w?:fa-[\w-]++", " ", label)  # line ends and icons
    label = re.sub(r"</?[a-zA-Z][^<>]*+>", "", label)
    label = re.sub(r"[ \t\n]++", " ", label).strip(" ")
    return re.sub(r"&#?\w{1,12};|#(?:(\d{1,7})|(\w{1,12}));", _character, label)


def _character(code: re.Match[str]) -> str:
    entity = f"&#{code[1]};" if code[1] else f"&{code[2]};" if code[2] else code[0]
    return unescape(entity)


def _label(node: re.Match[str]) -> str:
    if node.lastgroup in (None, "id"):
        return ""
    label = node[node.lastgroup or ""]
    if node.lastgroup == "fields":
        given = re.search(r"""\blabel\s*+:\s*+(?:"([^"]*+)"|'([^']*+)'|([^,\n]*+))""", label)
        label = given[given.lastindex or 0] if given else ""
    elif node.lastgroup == "square" and f"[({label}" in node[0]:  # a cylinder: [(label)]
        label = label.removesuffix(")")
    return shown(label)


class _Chart:
    def __init__(self, text: str, offset: int) -> None:
        self.text, self.offset, self.line = text, offset, 1 + text.count("\n", 0, offset)
        self.document = Document()
        self.has_separate_dags = bool(_OUR_BOXES.search(text))
        named = re.search(rf'(?m)^[ \t]*+{NAME_COMMENT} "([^"\n]*+)"', text)
        self._start(shown(named[1]) if named else "")

    def _start(self, name: str) -> None:
        """Begin a graph. Names are given only at its end, when all labels are known."""
        self.name, self.first_line = name, self.line
        self.lines: dict[str, int] = {}
        self.labels: dict[str, str] = {}
        self.boxes: dict[str, str] = {}
        self.link_ids: set[str] = set()
        self.links: list[tuple[list[str], str, list[str], int]] = []
        self.edge_count = 0

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if found := pattern.match(self.text, self.offset):
            self.line += self.text.count("\n", self.offset, found.end())
            self.offset = found.end()
        return found

    def _unexpected(self, wanted: str) -> InputError:
        rest = self.text[self.offset : self.offset + 40].strip().partition("\n")[0]
        found = quoted(rest) if rest else "the end of the text"
        cure = 'Write A --> B, and a name with spaces or brackets as A["Road (wet)"].'
        return InputError(f"Mermaid needs {wanted} here, not {found}. {cure}", line=self.line)

    def read(self) -> Document:
        opened: list[int] = []  # the line of each open box
        while self._take(_GAP) and self.offset < len(self.text):
            if box := self._take(_BOX):
                label = shown((box[2] or box[3] or "").strip().strip('"'))
                if self.has_separate_dags and not opened:
                    self._finish()
                    self._start(label)
                self.boxes[box[1] or box[3].strip()] = label
                opened.append(self.line)
                require_at_most(
                    len(self.boxes) + len(opened), 2 * MAX_VARIABLES, "boxes", self.line
                )
            elif self._take(_BOX_END):
                if not opened:
                    raise InputError('This "end" closes no subgraph.', line=self.line)
                opened.pop()
                if self.has_separate_dags and not opened:
                    self._finish()
                    self._start("")
            elif self.text.startswith(("flowchart", "graph "), self.offset) and self._take(_HEADER):
                self._finish()
                self._start("")
            elif not self._take(_LOOKS):
                self._statement()
        if opened:
            raise InputError('This subgraph is not closed. Add its "end".', line=opened[-1])
        self._finish()
        return self.document

    def _statement(self) -> None:
        left = self._group()
        while link := self._take(_LINK):
            line, right = self.line, self._group()
            self.link_ids.add(link["id"])
            self.edge_count += len(left) * len(right)
            require_at_most(self.edge_count, MAX_ARCS, "arcs in one graph", line)
            if mark := self._mark(link, f"{left[0]} {link[0].strip()} {right[0]}", line):
                self.links.append((left, mark, right, line))
            left = right
        if not self._take(_END):
            raise self._unexpected("a link, such as -->,")

    def _group(self) -> list[str]:
        nodes: list[str] = []
        while not nodes or self._take(_AND):
            if not (node := self._take(_NODE)):
                raise self._unexpected("a node")
            nodes.append(node["id"])
            self.lines.setdefault(node["id"], self.line)
            require_at_most(len(self.lines), 2 * MAX_VARIABLES, "nodes and boxes", self.line)
            if label := _label(node):
                self.labels[node["id"]] = label
        return nodes

    def _mark(self, link: re.Match[str], spelled: str, line: int) -> str:
        """The edge that a link stands for, or "" if it is invisible."""
        back, tip = link["back"] or "", link["tip"]
        if back == "o" or (back and tip.endswith("o")):
            raise circle_error(spelled, line)
        mark = MARK_BY_HEADS[int(bool(back)), int(tip[-1] in ">ox")]
        if tip.endswith("~"):
            cause = "Links drawn with ~~~ only steer the layout, and are left out."
            self.document.notice("invisible", cause, line)
            return ""
        if tip[-1] in "ox":
            cause = f"A link that ends in {tip[-1]} is read as an arrow, as {quoted(spelled)} is."
            self.document.notice("doubtful-edge", cause, line)
        elif mark == "<->" and "." not in tip:
            cause = "Two arrowheads mean a hidden common cause. For an undirected edge, use ---."
            self.document.notice("doubtful-edge", cause, line)
        elif mark == "--" and "." in tip:
            cause = "A dotted line is read as an undirected edge. For a hidden cause, use <-.->."
            self.document.notice("doubtful-edge", cause, line)
        return mark

    def _finish(self) -> None:
        joined = {node for left, _, right, _ in self.links for node in (*left, *right)}
        others = self.boxes.keys() | self.link_ids
        nodes = [node for node in self.lines if node in joined or node not in others]
        if not nodes:
            return
        names = {node: self.labels.get(node) or self.boxes.get(node) or node for node in nodes}
        sketch, uses = self.document.new_sketch(self.name, self.first_line), Counter(names.values())
        if repeated := [quoted(name) for name, count in uses.items() if count > 1]:
            cause = f"Several nodes have the label {listed(repeated)}, so each has its id added."
            self.document.notice("repeated-labels", cause, self.first_line)
            names = {n: f"{name} ({n})" if uses[name] > 1 else name for n, name in names.items()}
        if boxes := [quoted(names[node]) for node in nodes if node in self.boxes]:
            cause = f"A link ends at the subgraph {listed(boxes)}, which is read as one variable."
            self.document.notice("linked-box", cause, self.first_line)
        names = {node: sketch.add_node(name, self.lines[node]) for node, name in names.items()}
        for left, mark, right, line in self.links:
            sketch.join_groups([names[n] for n in left], mark, [names[n] for n in right], line)
