"""The benchmark. It prints the tables of docs/figures.md, part by part."""

import argparse
import io
import os
import platform
import re
import sys
from contextlib import redirect_stdout
from importlib import import_module
from pathlib import Path

from tests.bench import figures, panels


def parse_arguments():
    parser = argparse.ArgumentParser(prog="python build.py bench", description=__doc__)
    parser.add_argument(
        "--only",
        nargs="+",
        choices=figures.PARTS,
        metavar="PART",
        help=f"run just these parts: {', '.join(figures.PARTS)}",
    )
    parser.add_argument(
        "--browser", action="store_const", const=["browser"], dest="only", help="--only browser"
    )
    parser.add_argument("--panels", type=Path, metavar="DIR", help="search these JSON panels only")
    parser.add_argument("--time-limit", type=float, metavar="SECONDS", help="for each search")
    parser.add_argument("--write", action="store_true", help="also put the tables into the docs")
    arguments = parser.parse_args()
    if arguments.write and (arguments.panels or arguments.time_limit is not None):
        parser.error("docs/figures.md holds only the runs without --panels and --time-limit")
    return arguments


def machine():
    described = Path("/proc/cpuinfo")
    model = described.exists() and re.search(r"model name\s*: (.*)", described.read_text())
    processor = model[1] if model else platform.processor() or platform.machine()
    return (
        f"Measured with Python {platform.python_version()} on {platform.system()}, "
        f"{processor}, {os.cpu_count()} cores."
    )


def report(part, own_files, time_limit):
    """Each part is the module of its name, which is imported only now: some load slowly."""
    module = import_module(f"tests.bench.{part}")
    if part == "search":
        module.report(own_files or panels.files_of(panels.EDITED + panels.NOISY), time_limit)
    elif part == "browser":
        module.report(own_files or panels.files_of(module.PANELS))
    else:
        module.report()
    print(f"\n{machine()}")


class Recording(io.StringIO):
    """Keeps what is printed, and shows it as it comes."""

    def write(self, text):
        print(text, end="", file=sys.__stdout__, flush=True)
        return super().write(text)


def main():
    arguments = parse_arguments()
    own_files = arguments.panels and panels.files_in(arguments.panels)
    if arguments.panels and not own_files:
        sys.exit(f"{arguments.panels} holds no JSON panel.")
    for part in arguments.only or (["search"] if arguments.panels else figures.PARTS):
        print(f"## {figures.PARTS[part]}\n")
        with redirect_stdout(Recording()) as printed:
            report(part, own_files, arguments.time_limit)
        print()
        if arguments.write:
            figures.refresh(part, printed.getvalue())


if __name__ == "__main__":
    main()
