"""Solves the bundled examples, so that a first picture need not wait for Python.

This one script runs in the virtual environment, with the core on its path.
"""

import json
import sys
import tomllib
from pathlib import Path

from consensus_dag.web import call


def solved(text: str) -> dict[str, object]:
    reply = json.loads(call(json.dumps({"job": "open", "args": {"text": text}})))
    while "value" in reply and reply["value"]["more"]:
        reply = json.loads(call(json.dumps({"job": "open"})))
    if "error" in reply:
        sys.exit(f"A bundled example is faulty: {reply['error']}")
    return {"text": text, "answer": reply["value"]["answer"], "score": reply["value"]["score"]}


def main(folder: Path, target: Path) -> None:
    index = tomllib.loads((folder / "index.toml").read_text(encoding="utf-8"))
    examples = [
        {"slug": slug, **entry, **solved((folder / f"{slug}.dag").read_text(encoding="utf-8"))}
        for slug, entry in index.items()
    ]
    target.write_text(json.dumps(examples, separators=(",", ":")), encoding="utf-8")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
