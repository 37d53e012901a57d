"""Tetrad's text form, which causal-learn prints too: `Graph Nodes:`, then `Graph Edges:`."""

import re
from collections import defaultdict

from consensus_dag.formats.reading.excerpts import filled_lines
from consensus_dag.formats.reading.sketch import Document, ReadOptions, Sketch, circle_error
from consensus_dag.formats.writing import Written, legal_names, lost_states, one_line, the_one_dag
from consensus_dag.model.errors import InputError
from consensus_dag.model.panel import Panel
from consensus_dag.model.prose import listed, quoted

LABEL = "Tetrad text"
MARKS = {"-->": "->", "<--": "<-", "<->": "<->", "---": "--", "->": "->", "<-": "<-", "--": "--"}
NO_EDGE = "..."  # a pair that is listed only for its bootstrap figures
MOST_WORDS = 40  # in a name that properties follow
MOST_IDLE_LINES = 50_000  # among the nodes and edges, that add neither

_HEADING = re.compile(r"(?im)^[^\S\n]*+graph[^\S\n]++(nodes|edges)[^\S\n]*+(?::|$)")
_MARK = re.compile(r"(?<= )(?:[<o]?-{1,3}[>o]?|\.\.\.)(?= )(?<! -)")
_NUMBER = re.compile(r"\d++[.)] ?")
_PROPERTY = re.compile(r"(?:dd|nl|pd|pl)\b|[\[(]|-?\d*+[.,]\d")
_SHARE = re.compile(r"\[((?:[^\[\]]|\[[^\[\]]*+\])*+)\]: ?(\d++(?:[.,]\d++)?(?:[eE]-\d++)?)")
_MIRRORED = str.maketrans("<>", "><")
_SHARES_RULE = (
    "The shares after an edge override it: a pair is an edge if the share of [no edge] is under "
    "one half, and then of its likeliest kind."
)


def read(text: str, options: ReadOptions) -> Document:
    document = Document()
    graph = None
    overridden: list[int] = []
    skipped: dict[str, int] = {}
    section = "" if _HEADING.search(text) else "edges"
    idle = 0
    for number, raw in filled_lines(text, comment=""):
        line = " ".join(raw.split())
        if heading := _HEADING.match(line):
            section, line = heading[1].lower(), line[heading.end() :].strip()
            if section == "nodes" or (graph and graph.has_edges):
                graph = None
        mark = _MARK.search(line)
        if graph and mark and section != "edges" and _NUMBER.match(line):
            raise InputError(f'{quoted(line)} must stand under "Graph Edges:".', line=number)
        if not line or not section:
            continue
        graph = graph or _Graph(document.new_sketch(line=number))
        if section == "nodes":
            idle += not graph.declare(line, number)
        elif mark:
            if graph.add_edge(mark, number):
                overridden.append(number)
        elif _NUMBER.match(line) or re.search("->|<-", line):
            raise _no_edge(line, number)
        elif line.endswith(":") or line.lower().startswith("graph "):
            section = ""  # attributes, scores or triples
        else:
            idle += 1
            if line.strip(",;"):
                skipped.setdefault(line, number)
        if idle > MOST_IDLE_LINES:
            cause = f"More than {MOST_IDLE_LINES:,} lines have no edge and no new node."
            first = min(skipped.values(), default=number)
            raise InputError(f"{cause} Remove what is no part of the graph.", line=first)
    if skipped:
        message = f"A line that is no edge is skipped: {listed(map(quoted, skipped))}."
        document.notice("skipped-line", message, min(skipped.values()))
    if overridden:
        document.notice("shares", _SHARES_RULE, overridden[0])
    if not document.sketches:
        raise InputError('This is not Tetrad text: it lists nothing under "Graph Nodes:".')
    return document


class _Graph:
    def __init__(self, sketch: Sketch) -> None:
        self.sketch = sketch
        self.declared: dict[str, str] = {}  # each way to write a node, and its name
        self.separator = ""
        self.has_edges = False

    def declare(self, line: str, number: int) -> bool:
        """Names are separated by semicolons; in older versions, by commas or by spaces.

        Returns whether any is new.
        """
        known = len(self.declared)
        self.separator = next((s for s in ";," if s in line), self.separator or " ")
        for word in filter(None, map(str.strip, dict.fromkeys(line.split(self.separator)))):
            # Tetrad puts a latent variable in parentheses, and a selection variable in brackets.
            name = word[1:-1] if re.fullmatch(r"\([^()]+\)|\[[^\[\]]+\]", word) else word
            self.declared[word] = self.declared[name] = self.sketch.add_node(name, number)
            if name != word and word.startswith("("):
                self.sketch.set_role(name, "latent")
        return len(self.declared) > known

    def add_edge(self, mark: re.Match[str], number: int) -> bool:
        """Returns whether the shares after the edge override it."""
        line = mark.string
        left, right = line[: mark.start() - 1], line[mark.end() + 1 :]
        if left not in self.declared and (count := _NUMBER.match(left)):
            left = left[count.end() :]
        a, b = self._known(left, number), self._known(self._without_properties(right), number)
        self.has_edges = True
        kind = _likeliest(right, a, b) or mark[0]
        if "o" in kind:
            raise circle_error(f"{a} {kind} {b}", number)
        if kind not in MARKS and kind != NO_EDGE:
            raise _no_edge(line, number)
        if kind != NO_EDGE:
            self.sketch.add_edge(a, MARKS[kind], b, number)
        else:
            self.sketch.add_node(a, number)
            self.sketch.add_node(b, number)
        return kind != mark[0]

    def _without_properties(self, text: str) -> str:
        if text in self.declared:
            return text
        words = text.split(" ", MOST_WORDS)
        cuts = [" ".join(words[:i]) for i in range(1, len(words)) if _PROPERTY.match(words[i])]
        return next((cut for cut in reversed(cuts) if cut in self.declared), (*cuts, text)[0])

    def _known(self, name: str, number: int) -> str:
        if not self.declared and not _MARK.search(f" {name} "):
            return name
        if name not in self.declared:
            cause = f'{quoted(name)} is not under "Graph Nodes:".'
            raise InputError(f"{cause} Add it there, and give each edge a line.", line=number)
        return self.declared[name]


def _likeliest(text: str, a: str, b: str) -> str | None:
    """The mark from `a` to `b` by the shares that a bootstrap prints, if they tell.

    >>> _likeliest("[no edge]:0.4;[A --> B]:0.25;[A <-- B dd]:0.2;[B --> A]:0.15;", "A", "B")
    '<--'
    >>> _likeliest("[no edge]:0.5;[A --> B]:0.5;", "A", "B")
    '...'
    """
    shares: dict[str, float] = defaultdict(float)
    for label, share in _SHARE.findall(text):
        kind = label.lower()
        if mark := _MARK.search(f" {label} "):
            is_reversed = label[: max(mark.start() - 2, 0)] == b != a
            kind = mark[0][::-1].translate(_MIRRORED) if is_reversed else mark[0]
        shares[kind] += float(share.replace(",", "."))
    kinds = {kind: round(share, 9) for kind, share in shares.items() if _MARK.search(f" {kind} ")}
    if "no edge" in shares:
        strength = 1 - shares["no edge"]
    elif not (strength := shares.get("edge", sum(kinds.values()))):
        return None
    if round(strength, 9) <= 0.5:
        return NO_EDGE
    best = [kind for kind, share in kinds.items() if share == max(kinds.values())]
    return "---" if {"-->", "<--"} <= set(best) else next(iter(best), None)


def _no_edge(line: str, number: int) -> InputError:
    cure = "Write it as 1. A --> B, with -->, --- or <-> between spaces."
    return InputError(f"{quoted(line)} is no edge. {cure}", line=number)


def write(panel: Panel) -> Written:
    dag = the_one_dag(panel, LABEL)
    names, warnings = legal_names(panel.nodes, _legal, LABEL)
    edges = [f"{names[a]} --> {names[b]}" for a, b in dag.arcs]
    edges += [f"{names[a]} <-> {names[b]}" for a, b in dag.bidirected]
    lines = ["Graph Nodes:", ";".join(names.values()), "", "Graph Edges:"]
    lines += [f"{number}. {edge}" for number, edge in enumerate(edges, 1)]
    return Written("\n".join(lines) + "\n\n", warnings + lost_states(panel, LABEL))


def _legal(name: str) -> str:
    word = re.sub(r"[\s,;]", "_", one_line(name))
    is_wrapped = word[:1] + word[-1:] in ("()", "[]")
    return f"_{word}" if is_wrapped or _MARK.search(f" {word} ") else word
