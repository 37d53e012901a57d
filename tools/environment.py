"""The virtual environment, the Node modules, and steps that are skipped when nothing changed."""

import hashlib
import os
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterable
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DIST = ROOT / "dist"
CACHE = ROOT / ".build"
NODE_MODULES = ROOT / "node_modules"
REQUIREMENTS = ROOT / "requirements"
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def run(*command: str | Path, check: bool = True, cwd: Path = ROOT) -> int:
    variables = {**os.environ, "PYTHONPATH": os.pathsep.join([str(ROOT / "pycore"), str(ROOT)])}
    return subprocess.run(command, cwd=cwd, env=variables, check=check).returncode


def program(name: str) -> str:
    return shutil.which(name) or sys.exit(f"{name} was not found. Install Node 20.19 or later.")


def files_in(*paths: Path) -> list[Path]:
    found = (file for path in paths for file in (path.rglob("*") if path.is_dir() else [path]))
    return sorted(file for file in found if file.is_file() and "__pycache__" not in file.parts)


def digest(files: Iterable[Path], base: Path = ROOT) -> str:
    hashed = hashlib.sha256()
    for file in files:
        hashed.update(file.relative_to(base).as_posix().encode() + b"\0" + file.read_bytes())
    return hashed.hexdigest()[:12]


def step(title: str, inputs: Iterable[Path], output: Path, make: Callable[[], object]) -> None:
    """Run `make`, unless it has made `output` from these very inputs."""
    stamp = CACHE / f"{'-'.join(title.lower().split())}.stamp"
    state = digest(files_in(*inputs))
    if output.exists() and stamp.exists() and stamp.read_text() == state:
        return
    print(f"{title} ...", file=sys.stderr, flush=True)
    CACHE.mkdir(exist_ok=True)
    stamp.unlink(missing_ok=True)
    make()
    stamp.write_text(state)


def emptied(folder: Path) -> Path:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    return folder


def pip(*arguments: str | Path) -> None:
    run(PYTHON, "-m", "pip", "--quiet", "--disable-pip-version-check", *arguments)


def install_python(group: str) -> None:
    """Install `requirements/GROUP.txt` into the virtual environment."""
    if not PYTHON.exists():
        run(sys.executable, "-m", "venv", "--clear", VENV)
    listed, marker = REQUIREMENTS / f"{group}.txt", VENV / f"{group}.installed"

    def install() -> None:
        pip("install", "--requirement", listed)
        marker.touch()

    step(f"Installing the {group} tools", [listed], marker, install)


def install_node() -> None:
    def install() -> None:
        run(program("npm"), "ci", "--no-audit", "--no-fund", "--loglevel=error")

    step("Installing Node modules", [ROOT / "package-lock.json"], NODE_MODULES, install)
