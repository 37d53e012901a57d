"""Whether a node goes by its id or by its label."""

import re
import unicodedata
from collections.abc import Mapping

# yEd puts the ids of its groups before that of a node, as in `n2::n0`.
_YED_GROUPS = re.compile(r"\A(?:n\d++::)++")


def names_from_labels(labels: Mapping[str, str | None]) -> dict[str, str]:
    """The name of each id: the id itself, unless the ids are machine-made and the labels unique.

    A node with no label keeps its id. A label that is broken over lines becomes one line.

    >>> names_from_labels({"n0": "Rain", "n1": "Wet grass", "n2": None})
    {'n0': 'Rain', 'n1': 'Wet grass', 'n2': 'n2'}
    >>> names_from_labels({"R": "Rain", "W": "Wet grass"})
    {'R': 'R', 'W': 'W'}
    """
    names = {node: _one_line(label or "") or node for node, label in labels.items()}
    distinct = {unicodedata.normalize("NFC", name) for name in names.values()}
    if machine_made(labels) and len(distinct) == len(names):
        return names
    return {node: node for node in labels}


def machine_made(ids: Mapping[str, object]) -> bool:
    """Whether all ids are one stem and a number, such as `n0`, `7` or `node_5`."""
    own = (_YED_GROUPS.sub("", node) for node in ids)
    stems = {node: node.rstrip("0123456789") for node in own}
    return len(set(stems.values())) == 1 and all(node != stem for node, stem in stems.items())


def _one_line(label: str) -> str:
    return " ".join(filter(None, map(str.strip, label.splitlines())))
