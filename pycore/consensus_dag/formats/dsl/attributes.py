"""What `[...]` after a name says, as DAGitty writes it: `A [exposure,pos="0.5,1"]`."""

import re
from collections.abc import Iterator, Mapping, Sequence

from consensus_dag.formats.reading.cursor import Token
from consensus_dag.formats.reading.sketch import Sketch
from consensus_dag.model.drawing import Drawing

# DAGitty's words for each role.
ROLE_WORDS = {
    **dict.fromkeys(("exposure", "source", "e"), "exposure"),
    **dict.fromkeys(("outcome", "target", "o"), "outcome"),
    **dict.fromkeys(("latent", "unobserved", "l", "u"), "latent"),
    **dict.fromkeys(("adjusted", "a"), "adjusted"),
}
# These give only the look of a drawing, or the numbers of a simulation.
_HARMLESS = re.compile(
    r"pos|bb|\w*color|shape|font\w+|\w*width|height|size|style|beta|eps|tooltip|comment"
)
_ATTRIBUTE = re.compile(r"""([^\s,;="]++)(?:\s*+=\s*+("(?:\\.|[^"\\])*+"|[^\s,;]*+))?""")
_POINT = re.compile(r"\s*+([-+.\de]{1,40})\s*+,\s*+([-+.\de]{1,40})!?\s*+", re.ASCII | re.I)


def apply_attributes(
    token: Token, nodes: Sequence[str], sketch: Sketch, ends_edge: bool
) -> Iterator[str]:
    """Give the nodes their roles and their position, and yield each attribute that is unknown.

    If the brackets `ends_edge`, a position is that of the edge's bend, and is skipped.
    """
    for match in _ATTRIBUTE.finditer(token.text[1:-1]):
        key, value = match[1].lower(), (match[2] or "").strip('"')
        if key in ROLE_WORDS:
            for node in nodes if value.lower() not in ("0", "false", "no") else ():
                sketch.set_role(node, ROLE_WORDS[key])
        elif key == "pos":
            if len(nodes) == 1 and not ends_edge and (point := _POINT.fullmatch(value)):
                sketch.set_position(nodes[0], point[1], point[2])
        elif not _HARMLESS.fullmatch(key) or "invis" in value:
            yield match[1]


def node_attributes(drawing: Drawing) -> Mapping[str, str]:
    """The brackets of each node that has a role or a position."""
    words: dict[str, list[str]] = {}
    for role, nodes in drawing.roles.items():
        for node in nodes:
            words.setdefault(node, []).append(role)
    for node, point in drawing.positions.items():
        x, y = (repr(float(value)).removesuffix(".0") for value in point)
        words.setdefault(node, []).append(f'pos="{x},{y}"')
    return {node: f"[{','.join(own)}]" for node, own in words.items()}
