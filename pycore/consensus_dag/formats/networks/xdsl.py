"""GeNIe's XDSL. Submodels only group nodes on the screen, so they add no variable."""

from consensus_dag.formats.networks.network import Network, Node, centre, stated_count
from consensus_dag.formats.networks.xml_tree import Element, parse
from consensus_dag.formats.reading.sketch import Document, ReadOptions
from consensus_dag.model.prose import listed, quoted

_CHANCE = ("cpt", "deterministic", "noisymax", "noisyadder")
_KINDS = {"equation": "continuous", "decision": "decision", "utility": "utility", "mau": "utility"}


def read(text: str, options: ReadOptions) -> Document:
    document = Document()
    root = parse(text, "smile", variables=[*_CHANCE, *_KINDS])
    shown = {_id(node): node for part in root.all("extensions") for node in part.below("node")}
    groups = [group for part in root.all("nodes") for group in (part, *part.below("submodel"))]
    nodes = [n for group in groups for n in group.children if n.tag not in ("submodel", "property")]

    network = Network(root.get("id"), root.line)
    for node in nodes:
        states, kind = stated_count(len(node.all("state")), _KINDS.get(node.tag, ""))
        box = shown.get(_id(node), node)
        label, position = box.text_of("name"), centre(box.text_of("position"))
        network.declare(_id(node), Node(node.line, states, [label], kind, position))
    for node in nodes:
        for parents in node.all("parents"):
            ids = network.ids_in(parents.text, parents.line)
            network.set_parents(_id(node), ids, parents.line)
    network.add_to(document, options)

    for part in root.all("dynamic"):
        if later := dict.fromkeys(quoted(n.get("id")) for n in part.children if n.all("parents")):
            cause = f"The arcs from earlier time slices into {listed(later)} are left out."
            document.notice(
                "time-slices", f"{cause} To keep them, unroll the network in GeNIe.", part.line
            )
    return document


def _id(node: Element) -> str:
    return " ".join(node.get("id").split())
