"""What controls write into the text, and what leaves the page: exports and links."""

from collections.abc import Mapping, Sequence
from typing import Any

from consensus_dag.formats import write_panel, write_result
from consensus_dag.model.drawing import drawing_of, with_set_roles
from consensus_dag.model.panel import Panel
from consensus_dag.model.settings import Settings
from consensus_dag.sharing.editing import with_remedy, with_setting
from consensus_dag.sharing.link import Work, write_link
from consensus_dag.web.replies import exported
from consensus_dag.web.session import Job, Session


def settings(session: Session, text: str, values: Mapping[str, object]) -> Job:
    """The text with the lines of these settings replaced, or for None removed."""
    for name, value in values.items():
        text = with_setting(text, name, value)
    yield {"text": text}


def remedies(session: Session, text: str, remedies: Sequence[tuple[str, object]]) -> Job:
    for name, value in remedies:
        text = with_remedy(text, name, value)
    yield {"text": text}


def export(session: Session, subject: str, name: str, format: str) -> Job:
    """`subject` is `consensus`, `panel`, or the `input` or `map` of the input with this `name`."""
    panel = session.panel
    if subject == "consensus":
        written = write_result(session.result, format)
    elif subject == "panel":
        written = write_panel(panel, format)
    else:
        index = panel.names.index(name)
        if subject == "map":
            drawing = drawing_of(session.result.maps[index])
        else:
            drawing = with_set_roles(panel.drawings[index], panel.settings)
        reading = Settings(loops=panel.settings.loops if subject == "input" else "refuse")
        one = Panel(panel.nodes, panel.states, settings=reading, drawings=(drawing,))
        written = write_panel(one, format)
    yield exported(written, format)


def link(session: Session, work: Mapping[str, Any], base: str) -> Job:
    written = write_link(Work(**work), base)
    yield {"link": written.text, "warnings": written.warnings}
