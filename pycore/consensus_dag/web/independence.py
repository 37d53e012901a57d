"""The views Why, Ask and Check: questions about the independences of the consensus."""

from consensus_dag.api.graphs import the_dag
from consensus_dag.explain import ask as asking
from consensus_dag.explain.review import review
from consensus_dag.explain.why import why_arc
from consensus_dag.formats import assemble, read_document
from consensus_dag.model.errors import InputError
from consensus_dag.model.prose import counted, listed, quoted
from consensus_dag.model.verify import without_bidirected
from consensus_dag.web.pictures import marked
from consensus_dag.web.replies import against_best, still_there
from consensus_dag.web.session import Job, Session

MOST_NAMED = 3  # inputs in a sentence
CONNECTS = "connects them by the route"


def _verdict(verdict: asking.Verdict, yes: str, no: str) -> dict[str, object]:
    return {**vars(verdict), "text": f"{no} {verdict.route}" if verdict.route else yes}


def why(session: Session, parent: str, child: str) -> Job:
    reason = why_arc(session.result.panel, session.result.dag, (parent, child))
    forcing = [quoted(verdict.dag) for verdict in reason.forced_by]
    who = listed(forcing) if len(forcing) <= MOST_NAMED else counted(len(forcing), "input")
    they_deny = "That input denies" if len(forcing) == 1 else "Those inputs deny"
    yield {
        "summary": f"This arc is there because of {who}. {reason.summary} {they_deny} it.",
        "statement": reason.statement,
        "verdicts": [_verdict(v, "", CONNECTS) for v in reason.forced_by],
        "reversible": reason.reversible,
    }


def _in_words(answer: asking.Answer) -> str:
    """Many inputs are counted and not named, since the pictures below name each."""
    total = len(answer.inputs)
    denying = sum(not verdict.independent for verdict in answer.inputs)
    short = "Yes" if answer.shared else "Only in some inputs" if denying < total else "No"
    if denying <= MOST_NAMED:
        return f"{short}. {answer.summary}"
    who = f"{denying:,} of {total:,}" if denying < total else f"All {total:,}"
    return f"{short}. {who} inputs deny that {answer.statement}."


def ask(session: Session, x: str, y: str, given: str) -> Job:
    """An empty X or Y is filled with a variable that is not in the question yet."""
    result = session.result
    if len(result.order) < 2:
        raise InputError("A question needs two variables, and there is only one.")
    xs, ys, zs = (still_there(names, result.panel) for names in (x, y, given))
    named = {*xs, *ys, *zs}
    free = [node for node in result.order if node not in named] or zs
    xs = xs or [free.pop(0) for _ in free[:1]]
    ys = ys or [free.pop() for _ in free[:1]]
    statement = asking.checked_statement(result.panel.nodes, xs, ys, zs)
    answer = asking.ask(result.panel, result.dag, statement)
    yield {
        "summary": _in_words(answer),
        "statement": statement,
        "verdicts": [
            _verdict(verdict, "separates them", CONNECTS)
            for verdict in (*answer.inputs, answer.consensus)
        ],
    }


def check(session: Session, candidate: str) -> Job:
    given = the_dag(assemble([read_document(candidate)]), "The candidate")
    drawn, dropped = without_bidirected(given)
    yield from session.searched()
    found = review(session.result.panel, drawn, session.result.order)
    spare = set(found.spare)
    yield {
        "valid": found.valid,
        "lines": str(found).split("\n"),
        "dropped": dropped,
        "cost": f"That is {against_best(found.mended_parameters, session.search)}.",
        "edges": marked((arc for arc in drawn.arcs if arc not in spare), "kept")
        + marked(found.spare, "spare")
        + marked(found.lacking, "lacking"),
    }
