"""The benchmark. Each part prints Markdown tables, as docs/figures.md holds them."""

import argparse
import platform
import sys
from importlib import import_module
from pathlib import Path

from tests.bench import panels, search

PARTS = ("search", "methods", "reading")


def main():
    parser = argparse.ArgumentParser(prog="python build.py bench", description=__doc__)
    parser.add_argument("--panels", type=Path, metavar="DIR", help="search these JSON panels only")
    parser.add_argument("--time-limit", type=float, metavar="SECONDS", help="for each search")
    parser.add_argument("--browser", action="store_true", help="measure the page in Chromium")
    parser.add_argument("--only", choices=PARTS, help="run just this part, natively")
    arguments = parser.parse_args()
    parts = [arguments.only] if arguments.only else PARTS[: 1 if arguments.panels else None]
    print(f"Python {platform.python_version()} on {platform.machine()}, one core.\n")

    if arguments.panels:
        files = panels.files_in(arguments.panels)
    else:
        files = [panels.panel_file(name) for name in (*panels.EDITED, *panels.NOISY)]
    if not files:
        sys.exit(f"{arguments.panels} holds no JSON panel.")
    if arguments.browser:
        from tests.bench import browser

        browser.report(files)
        return
    if "search" in parts:
        search.report(files, arguments.time_limit)
    for part in ("methods", "reading"):
        if part in parts:
            print()
            import_module(f"tests.bench.{part}").report()


if __name__ == "__main__":
    main()
