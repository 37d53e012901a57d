"""BIF, Cozman's Interchange Format for Bayesian networks. The numbers in tables are not read."""

import math
import re
import unicodedata
from collections.abc import Iterator, Mapping
from itertools import product

from consensus_dag.formats.networks.blocks import Block, Syntax, blocks
from consensus_dag.formats.networks.network import Network, Node, centre, stated_count
from consensus_dag.formats.reading.sketch import Document, ReadOptions
from consensus_dag.formats.writing import Written, legal_names, require_no_bidirected, the_one_dag
from consensus_dag.model.dag import Dag, States
from consensus_dag.model.errors import InputError
from consensus_dag.model.panel import Panel
from consensus_dag.model.prose import counted, listed, quoted

MAX_TABLE_BYTES = 20 * 2**20

_COMMENT = r"//[^\n]*+|/\*(?:[^*]++|\*(?!/))*+(?:\*/)?"
_STRING = r'"[^"\n]*+"'
# A property is free text. Real files do not always end it with a semicolon.
_PROPERTY = rf'\bproperty\b(?:"[^"]*+"(?=\s*+;)|{_STRING}|\{{[^{{}}\n]*+\}}|[^;\n}}])*+'
_LIST = r"\{[^{}]*+\}"
_SYNTAX = Syntax(
    comment=_COMMENT,
    string=_STRING,
    header=re.compile(
        r"(network|variable)\b\s*+([^\n]*+)\s*+|probability\s*+\((.*)\)\s*+",
        re.IGNORECASE | re.DOTALL,
    ),
    body=re.compile(
        rf'(?:[^{{}}"/p]++|{_COMMENT}|{_STRING}|{_PROPERTY}|{_LIST}|[^{{}}])*+', re.IGNORECASE
    ),
    expected="network, variable or probability",
)
_TYPE = re.compile(
    rf"{_COMMENT}|{_PROPERTY}|\btype\s++(?P<kind>\w++)\s*+(?:\[\s*+(?P<count>[^\[\]\s]*+)\s*+\])?"
    rf"[\s=]*+(?P<states>{_LIST})?",
    re.IGNORECASE,
)
_POSITION = re.compile(r"\bposition\s*+=\s*+\([^()]*+\)")
_PLACEHOLDERS = (
    "The BIF file has only the structure: its states are named s0, s1 and so on, and its tables "
    "are uniform. Any state names and probability tables of the inputs are lost."
)
_KEYWORDS = (
    "network",
    "variable",
    "probability",
    "property",
    "type",
    "discrete",
    "default",
    "table",
)


def read(text: str, options: ReadOptions) -> Document:
    document = Document()
    network = Network()
    tables: list[Block] = []
    for block in blocks(text, _SYNTAX):
        keyword, name = (block.header[1] or "").lower(), (block.header[2] or "").strip()
        if keyword == "network":
            if network.nodes:
                _finish(network, tables, document, options)
                tables = []
            network = Network(_unquoted(name), block.line)
        elif keyword == "variable":
            node = _variable(name, block, document)
            if position := _POSITION.search(block.body):
                node.position = centre(position[0])
            network.declare(_unquoted(name), node)
        else:
            tables.append(block)
    _finish(network, tables, document, options)
    return document


def _unquoted(name: str) -> str:
    return name[1:-1] if re.fullmatch(_STRING, name) else " ".join(name.split())


def _variable(name: str, block: Block, document: Document) -> Node:
    found = next((match for match in _TYPE.finditer(block.body) if match["kind"]), None)
    if not found:
        return Node(block.line, kind="stateless")
    if found["kind"].lower() == "continuous":
        return Node(block.line, kind="continuous")
    states = re.sub(rf"{_STRING}|[(\[][^()\[\]]*+[)\]]", "_", (found["states"] or "{}")[1:-1])
    by_commas = sum(bool(state.strip()) for state in states.split(","))
    by_spaces = len(states.replace(",", " ").split())
    if not found["count"]:
        count, kind = stated_count(by_commas if "," in states else by_spaces)
        return Node(block.line, count, kind=kind)
    if not re.fullmatch(r"[0-9]{1,18}", found["count"]):
        cause = f"{quoted(name)} cannot have {quoted(found['count'])} states: give a whole number."
        raise InputError(cause, line=block.line)
    count = int(found["count"])
    if by_spaces and count not in (by_commas, by_spaces):
        cause = f"{quoted(name)} declares {counted(count, 'state')} but lists another number."
        document.notice("state-count", f"{cause} The declared count is used.", block.line)
    return Node(block.line, count)


def _finish(
    network: Network, tables: list[Block], document: Document, options: ReadOptions
) -> None:
    for table in tables:
        left, bar, right = _family(table.header[3])
        children = list(_ids(left, network, table.line))
        if not children or (bar and len(children) > 1):
            cause = "A table must be for one variable, as in probability ( B | A )."
            raise InputError(cause, line=table.line)
        # Version 0.15 needs no bar: the first name is the child.
        parents = [*children[1:], *_ids(right, network, table.line)]
        network.set_parents(children[0], parents, table.line)
    network.expect_tables()
    network.add_to(document, options)


def _family(header: str) -> tuple[str, str, str]:
    bar = next((m for m in re.finditer(rf"{_STRING}|\|", header) if m[0] == "|"), None)
    return (header[: bar.start()], "|", header[bar.end() :]) if bar else (header, "", "")


def _ids(text: str, network: Network, line: int) -> Iterator[str]:
    for part in re.findall(rf'{_STRING}|(?:[^,"\s]|(?<=\S)"|\s(?!"))++', text):
        if (whole := _unquoted(part.strip())) in network.nodes or part.startswith('"'):
            yield whole
        else:
            yield from network.ids_in(part, line)


def write(panel: Panel) -> Written:
    """The structure, with a uniform distribution in every row of every table."""
    dag = the_one_dag(panel, "BIF")
    require_no_bidirected(dag, "BIF")
    _require_small(dag, panel.states)
    names, warnings = legal_names(panel.nodes, _identifier, "BIF")
    if constant := [quoted(node) for node in panel.nodes if panel.states[node] == 1]:
        cause = f"pyAgrum and bnlearn do not open a variable with one state, as {listed(constant)}."
        warnings += (cause,)
    warnings += (_PLACEHOLDERS,)
    lines = [f"network {_identifier(dag.name or 'unknown')} {{", "}"]
    for node, name in names.items():
        states = ", ".join(_labels(panel.states[node]))
        lines += [
            f"variable {name} {{",
            f"  type discrete [ {panel.states[node]} ] {{ {states} }};",
        ]
        lines.append("}")
    for node in names:
        lines += _table(node, dag.parents[node], names, panel.states)
    return Written("\n".join(lines) + "\n", warnings)


def _identifier(name: str) -> str:
    """A name that every reader of BIF takes: ASCII letters, digits and `_`, and not a keyword.

    pyAgrum would take `.` and `-` as well, but bnlearn's `read.bif` does not.
    """
    letters = (c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    spelled = "".join(f"u{ord(c):04x}" if c.isalnum() and not c.isascii() else c for c in letters)
    word = re.sub(r"[^A-Za-z0-9_]", "_", spelled)
    if word.lower() in _KEYWORDS:
        return word + "_"
    return word if re.match(r"[A-Za-z_]", word) else "_" + word


def _labels(count: int) -> list[str]:
    return [f"s{i}" for i in range(count)]


def _share(count: int) -> str:
    return f"{1 / count:.15f}".rstrip("0").replace("1.", "1.0")


def _require_small(dag: Dag, states: States) -> None:
    size = 0
    for node, parents in dag.parents.items():
        labels = sum(len(f"s{states[parent]}, ") for parent in parents)
        row = labels + (states[node] * len(f"{_share(states[node])}, ") + 4)
        size += row * math.prod(states[parent] for parent in parents)
        size += states[node] * len(f"s{states[node]}, ")
        if size > MAX_TABLE_BYTES:
            raise InputError(
                f"The tables would take more than {MAX_TABLE_BYTES >> 20} MB, which is the limit "
                "for writing BIF. Choose a format that holds no tables, such as JSON or GraphML."
            )


def _table(
    node: str, parents: tuple[str, ...], names: Mapping[str, str], states: States
) -> Iterator[str]:
    row = ", ".join([_share(states[node])] * states[node])
    if parents:
        yield f"probability ( {names[node]} | {', '.join(names[p] for p in parents)} ) {{"
        for given in product(*(_labels(states[parent]) for parent in parents)):
            yield f"  ({', '.join(given)}) {row};"
    else:
        yield f"probability ( {names[node]} ) {{"
        yield f"  table {row};"
    yield "}"
