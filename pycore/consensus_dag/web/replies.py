"""Parts of replies that several jobs share. Counts travel as text: JavaScript would round them."""

from collections.abc import Iterable

from consensus_dag.formats.dsl.parser import parse_names
from consensus_dag.formats.registry import WRITABLE
from consensus_dag.formats.writing import Written
from consensus_dag.model.notices import as_notice
from consensus_dag.model.panel import Panel
from consensus_dag.model.prose import readable
from consensus_dag.search import Search


def notices(warnings: Iterable[str]) -> list[dict[str, object]]:
    return [
        {
            "text": str(notice),
            "message": notice.message,
            "kind": notice.kind,
            "data": {"remedy": notice.data.get("remedy")},  # all of it that the page acts on
        }
        for notice in map(as_notice, warnings)
    ]


def exported(written: Written, format: str) -> dict[str, object]:
    """The reply of a job that the Export dialog calls."""
    extension = WRITABLE[format].extensions[0]
    return {"text": written.text, "warnings": written.warnings, "extension": extension}


def against_best(count: int, search: Search) -> str:
    best = "the minimum" if search.optimal else "the best found"
    if search.panel.constraints:
        best += " under the constraints"
    if count == search.parameters:
        return best
    gap = readable(abs(count - search.parameters))
    side = "more" if count > search.parameters else "fewer"
    return f"{gap} {side} than {best}, {readable(search.parameters)}"


def still_there(names: str, panel: Panel) -> list[str]:
    """The variables of a view's query that edits of the text have not taken away."""
    return [name for name in parse_names(names) if name in panel.states]
