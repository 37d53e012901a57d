"""Hugin's NET language, as Hugin, GeNIe, SamIam, bnlearn and pyAgrum write it."""

import re

from consensus_dag.formats.networks.blocks import Block, Syntax, blocks
from consensus_dag.formats.networks.network import Network, Node, centre, stated_count
from consensus_dag.formats.reading.sketch import Document, ReadOptions
from consensus_dag.model.errors import InputError

_COMMENT = r"%[^\n]*+"
_STRING = r'"(?:[^"\\]++|\\[\s\S])*+"'
_SYNTAX = Syntax(
    comment=_COMMENT,
    string=_STRING + "?",  # one that is not closed runs to the end, so it is scanned once
    header=re.compile(
        r"(?:(?P<outer>class)\s++(?P<title>\S++)|net\b[^\n]*+|(?P<instance>instance)\s[^:]*+:.*"
        r"|(?:(?P<prefix>discrete|continuous)\s++)?(?P<kind>node|decision|utility|function)\s++"
        r"(?P<id>[^\n]++)|potential\s*+\((?P<family>.*)\))\s*+",
        re.IGNORECASE | re.DOTALL,
    ),
    body=re.compile(rf'(?:[^{{}}"%]++|{_COMMENT}|{_STRING})*+'),
    expected="net, node or potential",
)
# pyAgrum writes states with no quotes, and a semicolon or a percent sign may be part of one.
_STATES = rf'(?:{_STRING}|(?<!\S){_COMMENT}|[^")]|\)(?!\s*+(?:;|\Z)))*+'
_ATTRIBUTE = re.compile(
    rf"{_COMMENT}|{_STRING}|\bstates\s*+=\s*+\((?P<states>{_STATES})"
    rf"|\blabel\s*+=\s*+(?P<label>{_STRING})|\bposition\s*+=\s*+(?P<position>\([^()]*+\))",
    re.IGNORECASE,
)
_STATE = re.compile(rf'{_COMMENT}|({_STRING}|[^\s",][^\s"]*+)')


def read(text: str, options: ReadOptions) -> Document:
    document = Document()
    network = Network()
    potentials: list[Block] = []
    for block in blocks(text, _SYNTAX):
        header = block.header
        if header["instance"]:
            cure = "Have Hugin unfold the class into a plain network, and save that as .net."
            cause = f"This is an instance of another class, whose arcs are not read. {cure}"
            raise InputError(cause, line=block.line)
        if header["id"]:
            network.declare(" ".join(header["id"].split()), _node(block))
        elif header["family"] is not None:
            potentials.append(block)
        else:
            if network.nodes:
                _finish(network, potentials, document, options)
                potentials = []
            network = Network(header["title"] or "", block.line)
    _finish(network, potentials, document, options)
    return document


def _node(block: Block) -> Node:
    listed, label, position = 0, None, None
    for match in _ATTRIBUTE.finditer(block.body):
        if match["states"]:
            listed = sum(map(bool, _STATE.findall(match["states"])))
        elif match["label"]:
            label = re.sub(r"\\(.)", lambda m: "\n" if m[1] == "n" else m[1], match["label"][1:-1])
        elif match["position"] and (point := centre(match["position"])):
            position = point[0], -point[1]  # Hugin's y grows upwards
    prefix, kind = (block.header["prefix"] or "").lower(), block.header["kind"].lower()
    if prefix == "continuous" or (kind == "function" and not prefix):
        kind = "continuous"
    states, kind = stated_count(listed, "" if kind in ("node", "function") else kind)
    return Node(block.line, states, [label], kind, position)


def _finish(
    network: Network, potentials: list[Block], document: Document, options: ReadOptions
) -> None:
    for block in potentials:
        left, _, right = block.header["family"].replace(",", " ").partition("|")
        children = network.ids_in(left, block.line)
        if len(children) != 1:
            cause = "A potential must be for one variable, as in potential (B | A)."
            raise InputError(cause, line=block.line)
        network.set_parents(children[0], network.ids_in(right, block.line), block.line)
    network.expect_tables()
    network.add_to(document, options)
