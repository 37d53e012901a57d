"""Solves the bundled examples, so that a first picture need not wait for Python.

This one script runs in the virtual environment, with the core on its path.
"""

import json
import sys
import tomllib
from pathlib import Path
from typing import Any

from consensus_dag.web import call


def last_reply(job: str, **args: object) -> Any:
    reply = json.loads(call(json.dumps({"job": job, "args": args})))
    while reply.get("value", {}).get("more"):
        reply = json.loads(call(json.dumps({"job": job})))
    if "error" in reply:
        sys.exit(f"A bundled example is faulty: {reply['error']}")
    return reply["value"]


def solved(text: str) -> dict[str, object]:
    panel = last_reply("panel", text=text)
    found = last_reply("consensus")
    return {"text": text, "panel": panel, "answer": found["answer"], "score": found["score"]}


def main(folder: Path, target: Path) -> None:
    index = tomllib.loads((folder / "index.toml").read_text(encoding="utf-8"))
    examples = [
        {"slug": slug, **entry, **solved((folder / f"{slug}.dag").read_text(encoding="utf-8"))}
        for slug, entry in index.items()
    ]
    target.write_text(json.dumps(examples, separators=(",", ":")), encoding="utf-8")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
