"""XMLBIF 0.3, as JavaBayes, Weka, pgmpy and pyAgrum write it, and the older 0.2."""

from consensus_dag.formats.networks.network import Network, Node, centre, stated_count
from consensus_dag.formats.networks.xml_tree import Element, parse
from consensus_dag.formats.reading.sketch import Document, ReadOptions
from consensus_dag.model.errors import InputError


def read(text: str, options: ReadOptions) -> Document:
    document = Document()
    root = parse(text, "bif", variables=["variable"])
    for element in root.all("network") or [root]:
        network = Network(element.text_of("name"), element.line)
        for variable in element.all("variable"):
            network.declare(variable.text_of("name"), _node(variable))
        for table in element.all("definition", "probability"):
            children = table.all("for")
            if len(children) != 1:
                raise InputError("A table needs exactly one <FOR>.", line=table.line)
            parents = [given.text for given in table.all("given") if given.text]
            network.set_parents(children[0].text, parents, table.line)
        network.expect_tables()
        network.add_to(document, options)
    return document


def _node(variable: Element) -> Node:
    kind = (variable.get("type") or variable.text_of("type")).lower()
    special = kind if kind in ("continuous", "decision", "utility") else ""
    states, kind = stated_count(len(variable.all("outcome", "value")), special)
    properties = (element.text for element in variable.all("property"))
    position = next((text for text in properties if text.startswith("position")), "")
    return Node(variable.line, states, kind=kind, position=centre(position))
