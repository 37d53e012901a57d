"""What GraphML and GML share: groups, and arrowheads that need not follow source and target."""

import html
import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from consensus_dag.formats.networks.network import Network
from consensus_dag.formats.reading.sketch import (
    MARK_BY_HEADS,
    Document,
    Line,
    ReadOptions,
    circle_error,
)
from consensus_dag.model.prose import listed, quoted

_IDS = ("id", "key", "suid")  # attributes that only number the edges


class Link(NamedTuple):
    """`arrows` are the shapes drawn at the source and at the target, if the file gives them."""

    source: str
    target: str
    directed: bool
    arrows: tuple[str, str] | None
    line: Line
    attributes: Sequence[str]  # the names of those that are not read


def add_drawing(
    network: Network,
    links: Sequence[Link],
    groups: Collection[str],
    document: Document,
    options: ReadOptions,
) -> None:
    """An edge means what its author saw: the arrowheads count, if the drawing has any."""
    drawn = any(link.arrows and any(map(_is_head, link.arrows)) for link in links)
    overruled = []
    for source, target, directed, arrows, line, _ in links:
        mark = "->" if directed else "--"
        if arrows and drawn:
            if any("circle" in shape.lower() for shape in arrows):
                raise circle_error(f"{source} to {target}", line)
            mark = MARK_BY_HEADS[_is_head(arrows[0]), _is_head(arrows[1])]
            overruled += [line] if mark != "->" else []
        network.edges.append((source, mark, target, line))
    if overruled:
        how = "reversed for a head at the source, <-> for two heads, and undirected for none"
        document.notice("drawn-heads", f"Edges are read as they are drawn: {how}.", overruled[0])
    elif not drawn and (plain := [link for link in links if link.arrows and link.directed]):
        cause = "No edge is drawn with an arrowhead, so each is read from source to target."
        document.notice("no-heads", cause, plain[0].line)
    ignored = {name: None for link in links for name in link.attributes if name not in _IDS}
    if ignored:
        cause = f"These attributes of edges are ignored: {listed(map(quoted, ignored), 100)}."
        document.notice("ignored-attributes", f"{cause} Every edge counts.", links[0].line)

    ends = {end for link in links for end in link[:2]}
    for group in groups:
        if group in ends:
            network.nodes[group].kind = "group"
        else:
            del network.nodes[group]
    network.add_to(document, options)


def unescaped(text: str) -> str:
    return re.sub(r"&#?\w{1,10};", lambda match: html.unescape(match[0]), text)


def label_text(label: str | None) -> str | None:
    """What yEd shows of a label, which may be HTML.

    >>> label_text("<html>CO<sub>2</sub><br>R&amp;D</html>")
    'CO2 R&D'
    """
    if not label or not label.lower().startswith("<html>"):
        return label
    spaced = re.sub(r"<(?:br|/p|/div)\b[^<>]*+>", " ", label, flags=re.IGNORECASE)
    return " ".join(unescaped(re.sub(r"<[^<>]*+>", "", spaced)).split())


def _is_head(shape: str) -> bool:
    return shape.lower() not in ("", "none")
