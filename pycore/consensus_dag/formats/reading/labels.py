"""Whether a node goes by its id or by its label."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import zip_longest

from consensus_dag.formats.reading.sketch import Document, Line, ReadOptions
from consensus_dag.model.prose import listed, quoted

# yEd puts the ids of its groups before that of a node, as in `n2::n0`.
_YED_GROUPS = re.compile(r"\A(?:n\d++::)++")
_MOST_SHOWN = 3


def node_names(
    labels: Mapping[str, Sequence[str | None]],
    document: Document,
    options: ReadOptions,
    line: Line,
    ids_are_names: bool = False,
) -> dict[str, str]:
    """The name of each id of one graph. Labels that are not used get a notice.

    `labels` has each node's labels from each of the format's sources, best first: for example, its
    attribute `label` and then its attribute `name`. The first source that gives no two nodes one
    name is used, if the ids are machine-made or the options ask for labels. In a format where
    people choose the ids, `ids_are_names`, and even `x1` and `x2` do not count as machine-made.
    """
    ids = {node: node for node in labels}
    sources = (dict(zip(ids, source, strict=True)) for source in zip_longest(*labels.values()))
    choices = [names for names in map(_labelled, sources) if names != ids]
    usable = next((names for names in choices if not _repeated(names.values())), None)
    if usable and (options.labels or (not ids_are_names and _machine_made(ids))):
        document.applied.add("labels")
        return usable
    if usable:
        pairs = (
            f"{quoted(name)} for {quoted(node)}" for node, name in usable.items() if name != node
        )
        cause = f"Nodes go by their ids, and not by their labels: {listed(pairs, _MOST_SHOWN)}."
        cure = "To use the labels, give --labels, or on the page press the button."
        document.notice("unused-labels", f"{cause} {cure}", line)
    elif choices:
        shown = listed(map(quoted, _repeated(choices[0].values())), _MOST_SHOWN)
        cause = f"Some nodes have the same label ({shown}), so all go by their ids."
        document.notice("repeated-labels", cause, line)
    return ids


def _labelled(labels: Mapping[str, str | None]) -> dict[str, str]:
    r"""Each id's label on one line. A node keeps its id if its label is missing or only repeats it.

    >>> _labelled({"n0": "Wet\n grass", "n1": None, " n2": "n2"})
    {'n0': 'Wet grass', 'n1': 'n1', ' n2': ' n2'}
    """
    names = {}
    for node, label in labels.items():
        text = " ".join(filter(None, map(str.strip, (label or "").splitlines())))
        names[node] = text if text and text.split() != node.split() else node
    return names


def _repeated(names: Iterable[str]) -> list[str]:
    counts = Counter(unicodedata.normalize("NFC", name) for name in names)
    return [name for name, count in counts.items() if count > 1]


def _machine_made(ids: Iterable[str]) -> bool:
    """Whether all ids are one stem and a number, such as `n0`, `7` or `node_5`."""
    own = (_YED_GROUPS.sub("", node) for node in ids)
    stems = {node: node.rstrip("0123456789") for node in own}
    return len(set(stems.values())) == 1 and all(node != stem for node, stem in stems.items())
