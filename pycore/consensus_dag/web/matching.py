"""The variables that some inputs lack, each with those that could be another name for it."""

from difflib import SequenceMatcher

from consensus_dag.model.drawing import owners_of
from consensus_dag.model.prose import listed
from consensus_dag.web.session import Job, Session

MOST_LISTED = 200
MOST_CHOICES = 200


def matching(session: Session) -> Job:
    """Two names can be one variable only if no input has both. The name in more inputs is the one
    to keep, so a variable is offered only those that are at least as common, and a tie once."""
    panel = session.panel
    owners = owners_of(panel.nodes, panel.drawings)
    partial = [node for node in panel.nodes if 0 < owners[node].bit_count() < len(panel.drawings)]
    commonest_first = sorted(partial, key=lambda node: -owners[node].bit_count())

    variables: list[dict[str, object]] = []
    for place, node in enumerate(commonest_first):
        others = [other for other in commonest_first[:place] if not owners[other] & owners[node]]
        if not others:
            continue
        if len(variables) == MOST_LISTED:
            yield {"variables": variables, "omitted": len(commonest_first) - place}
            return
        graphs = (name for i, name in enumerate(panel.names) if owners[node] >> i & 1)
        variables.append(
            {"name": node, "where": listed(graphs, 2), "others": _likeliest(node, others)}
        )
    yield {"variables": variables, "omitted": 0}


def _likeliest(name: str, others: list[str]) -> list[str]:
    """The other names, by how many letters they share with this one."""
    matcher = SequenceMatcher(b=name.casefold())

    def likeness(other: str) -> float:
        matcher.set_seq1(other.casefold())
        return matcher.quick_ratio()

    return sorted(others, key=likeness, reverse=True)[:MOST_CHOICES]
