"""Lint, types, tests and the benchmark."""

import os
import shutil
from collections.abc import Sequence
from pathlib import Path

from tools.environment import NODE_MODULES, PYTHON, install_python, program, run


def test(pytest_arguments: Sequence[str]) -> None:
    install_python("test")
    run(PYTHON, "-m", "ruff", "check")
    run(PYTHON, "-m", "ruff", "format", "--check")
    run(PYTHON, "-m", "mypy")
    run(program("node"), NODE_MODULES / "eslint/bin/eslint.js")
    run(
        program("node"),
        NODE_MODULES / "prettier/bin/prettier.cjs",
        "--check",
        "site",
        "tools",
        "tests",
    )
    for project in ("tsconfig.json", "tsconfig.workers.json"):
        run(program("node"), NODE_MODULES / "typescript/bin/tsc", "--project", project)
    obtain_chromium()
    if not shutil.which("firefox-esr") and not shutil.which("firefox"):
        _apt_install("firefox-esr")
    run(PYTHON, "-m", "pytest", "--numprocesses=2", "--dist=loadfile", "-rs", *pytest_arguments)


def benchmark(arguments: Sequence[str]) -> int:
    install_python("build")
    install_python("test")
    return run(PYTHON, "-m", "tests.bench", *arguments, check=False, cwd=Path.cwd())


def obtain_chromium() -> None:
    """The tests drive the `chromium` on PATH, or else Playwright's own."""
    if not shutil.which("chromium") and not _apt_install("chromium"):
        run(PYTHON, "-m", "playwright", "install", "chromium")


def _apt_install(package: str) -> bool:
    """Only as root, as in a container: a user's own system is left alone."""
    if not (hasattr(os, "geteuid") and os.geteuid() == 0 and shutil.which("apt-get")):
        return False
    run("apt-get", "update", "-qq", check=False)
    quietly = ("env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "install", "-qq", "--yes")
    return run(*quietly, package, check=False) == 0 and shutil.which(package) is not None
