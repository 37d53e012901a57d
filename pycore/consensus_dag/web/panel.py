"""The job that reads the editor's text. Every other job works on the panel that it leaves."""

from collections.abc import Sequence

from consensus_dag.formats import assemble_as_drawn, read_document
from consensus_dag.formats.registry import WRITABLE
from consensus_dag.web.files import is_matrix
from consensus_dag.web.pictures import arrangement, drawn_edges, panel_frame
from consensus_dag.web.replies import notices
from consensus_dag.web.session import Job, Session


def panel(session: Session, text: str, off: Sequence[str] = (), order: Sequence[str] = ()) -> Job:
    document = read_document(text)
    whole = assemble_as_drawn([document])
    session.open(whole, off, order)
    yield {
        "nodes": whole.nodes,
        "names": whole.names,
        "inputs": [
            {
                "name": drawing.name,
                "nodes": drawing.nodes,
                "edges": drawn_edges(drawing),
            }
            for drawing in session.panel.drawings
        ],
        "frame": panel_frame(whole),
        "arrangement": arrangement(whole),
        "keepsDirections": whole.settings.directions == "keep",
        "tiers": whole.settings.tiers,
        "notices": notices(whole.warnings),
        "matrix": is_matrix(document),
        "formats": [(entry.name, entry.label) for entry in WRITABLE.values()],
    }
