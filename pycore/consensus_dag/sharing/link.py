"""Permalinks: `#v1=` and then JSON, raw-deflated and in base64url. The page unpacks them."""

import base64
import json
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from consensus_dag.formats.writing import Written
from consensus_dag.model.errors import InputError
from consensus_dag.model.limits import MAX_LINK_BYTES
from consensus_dag.model.prose import quoted

DEFAULT_BASE = "http://localhost:8000/"
LONG_LINK = 8_000  # characters; mail programs and course platforms start to cut links near here
DRAWN_VIEWS = ("vote", "compare", "adjust")  # these take graphs as drawn, cycles and all
VIEWS = (*DRAWN_VIEWS, "steps", "order", "why", "ask", "check", "optima", "costs", "reduction")


@dataclass(frozen=True)
class Work:
    """What a link restores. `off` names inputs; `query` holds the settings of the `view`.

    `order` fixes the strict consensus, and `voted` the directions of the voted DAG.
    """

    text: str
    off: Sequence[str] = ()
    order: Sequence[str] = ()
    view: str = ""
    step: int = 0
    query: Mapping[str, str] = field(default_factory=dict)
    voted: Sequence[str] = ()


def write_link(work: Work, base: str = DEFAULT_BASE) -> Written:
    if work.view and work.view not in VIEWS:
        raise InputError(f"{quoted(work.view)} is no view. Choose from {', '.join(VIEWS)}.")
    if work.step < 0:
        raise InputError(f"The step must be 0 or more, not {work.step}.")
    fields = {**vars(work), "query": dict(sorted(work.query.items()))}
    stated = {key: value for key, value in fields.items() if value or key == "text"}
    plain = json.dumps(stated, ensure_ascii=False, separators=(",", ":")).encode(errors="replace")
    if len(plain) > MAX_LINK_BYTES:
        limit = f"{MAX_LINK_BYTES >> 20} MB"
        raise InputError(f"A link holds at most {limit}, and this is more. Share a file instead.")
    packed = base64.urlsafe_b64encode(zlib.compress(plain, 9, wbits=-15)).rstrip(b"=")
    link = f"{base.partition('#')[0]}#v1={packed.decode()}"
    if len(link) <= LONG_LINK:
        return Written(link)
    warning = f"This link has {len(link):,} characters, and some programs cut such long links."
    return Written(link, (f"{warning} Sharing a file is safer.",))
