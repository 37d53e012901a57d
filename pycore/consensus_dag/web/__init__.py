"""All that the page's worker calls: JSON text in, JSON text out.

The browser cannot interrupt Python. So every request is a job that yields replies, each after a
short slice of work, and the page asks for the next reply only while it still wants it.
"""

import json
from collections.abc import Callable, Iterator
from typing import Any

from consensus_dag.model.errors import InputError
from consensus_dag.web import exchange, questions, stepping, verification
from consensus_dag.web.session import Job, Session

JOBS: dict[str, Callable[..., Job]] = {
    "open": Session.open,
    "stop": Session.stop,
    "longer": Session.longer,
    "pin": exchange.pin,
    "files": exchange.files,
    "paste": exchange.paste,
    "export": exchange.export,
    "link": exchange.link,
    "verify": verification.verify,
    "steps": stepping.steps,
    "order": questions.order,
    "why": questions.why,
    "ask": questions.ask,
    "check": questions.check,
    "optima": questions.optima,
    "costs": questions.costs,
    "reduction": questions.reduction,
}

_session = Session()
_running: dict[str, Iterator[object]] = {}


def call(request: str) -> str:
    """`{"job", "args"}` starts a job, in place of any of that name; `{"job"}` alone resumes it.

    The reply is `{"value"}`, or `{"error", "line"}` for bad input. A value with `"more": true` is
    not the job's last.
    """
    fields: dict[str, Any] = json.loads(request)
    name = fields["job"]
    try:
        if "args" in fields:
            _running[name] = JOBS[name](_session, **fields["args"])
        return json.dumps({"value": next(_running[name])}, default=vars)
    except InputError as error:
        return json.dumps({"error": str(error), "line": error.line})
