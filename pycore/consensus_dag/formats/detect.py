"""Which format a text is in."""

import re


def detect(text: str, source: str | None = None) -> str:
    """The format's name, from the content; the extension of `source` is only a hint."""
    return "json" if re.match(r'\s*\{\s*"[^"\n]*"\s*:', text) else "text"
