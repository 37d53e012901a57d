"""The view Who costs what."""

from consensus_dag.api.costs import Cost, costs_in_turn
from consensus_dag.model.prose import readable
from consensus_dag.web.session import Job, Session, advance


def costs(session: Session) -> Job:
    full = session.result if session.panel.order else session.search.result()
    rows: list[dict[str, object]] = []
    total = readable(full.parameters)
    for cost in costs_in_turn(full):
        if not isinstance(cost, Cost):
            while not cost.finished:
                advance(cost)
                yield {"more": True, "total": total, "rows": rows}
            continue
        rows.append(
            {
                "name": cost.dag,
                "parameters": readable(cost.parameters),
                "saving": readable(cost.saving),
                "share": cost.saving / full.parameters if full.parameters else 0,
                "optimal": cost.optimal,
            }
        )
        yield {"more": True, "total": total, "rows": rows}
    yield {"total": total, "rows": rows}
