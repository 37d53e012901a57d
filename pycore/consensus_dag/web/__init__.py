"""All that the page's worker calls: JSON text in, JSON text out.

The browser cannot interrupt Python. So every request is a job that yields replies, each after a
short slice of work, and the page asks for the next reply only while it still wants it.

The job `paper.order` is the function `order` of this package's module `paper`, and `vote` is short
for `vote.vote`. A module is imported when the first of its jobs is called.
"""

import json
from collections.abc import Iterator
from importlib import import_module
from typing import Any

from consensus_dag.model.errors import InputError
from consensus_dag.web.session import Session

OUT_OF_MEMORY = (
    "The browser ran out of memory on this input. Your text is kept. Take fewer or smaller graphs, "
    "or use the command consensus-dag, which can use more memory."
)

_session = Session()
_running: dict[str, Iterator[object]] = {}


def call(request: str) -> str:
    """`{"job", "args"}` starts a job, in place of any of that name; `{"job"}` alone resumes it.

    The reply is `{"value"}`, or `{"error", "line", "remedy"}` for bad input. A value with
    `"more": true` is not the job's last.
    """
    try:
        fields: dict[str, Any] = json.loads(request)
        name = fields["job"]
        if "args" in fields:
            module, _, function = name.partition(".")
            job = getattr(import_module(f"{__name__}.{module}"), function or module)
            _running[name] = job(_session, **fields["args"])
        return json.dumps({"value": next(_running[name])}, default=vars)
    except InputError as error:
        return json.dumps({"error": str(error), "line": error.line, "remedy": error.remedy})
    except MemoryError:
        pass  # the reply is written below, once the traceback no longer holds the job's memory
    return json.dumps({"error": OUT_OF_MEMORY})
