"""The project as a whole: its layers, its manual, and installing it."""

import ast
import os
import re
import subprocess
import sys

import pytest

from tests.support import ROOT

CORE = {"formats", "search", "voting", "comparing", "adjusting", "paper", "explain"}
MAY_IMPORT = {
    "model": set(),
    **{package: {"model"} for package in CORE},
    "sharing": {"model", "formats"},
    "api": {"model", "sharing", *CORE},
    "cli": {"model", "sharing", "api", *CORE},
    "web": {"model", "sharing", "api", *CORE},
}
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
SET_UP = re.compile(r"python build\.py|pip install")
posix_only = pytest.mark.skipif(os.name != "posix", reason="runs shell commands")


def imported_packages(file):
    """The packages of ours that a module imports, however it spells the import."""
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            assert not node.level, f"{file} has a relative import"
            paths = [f"{node.module}.{alias.name}" for alias in node.names]
        else:
            paths = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
        yield from (path.split(".")[1] for path in paths if path.startswith("consensus_dag."))


def test_imports_point_one_way():
    source = ROOT / "pycore/consensus_dag"
    files = list(source.glob("*/**/*.py"))
    assert any(len(file.relative_to(source).parts) > 2 for file in files)
    for file in files:
        own = file.relative_to(source).parts[0]
        assert set(imported_packages(file)) <= {own, *MAY_IMPORT[own]}, file


def blocks(page, *languages):
    pattern = rf"^```({'|'.join(languages)})\n(.*?)^```$"
    return re.findall(pattern, page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)


def run(command, folder, **options):
    variables = {**os.environ, "PYTHONPATH": str(ROOT / "pycore")}
    return subprocess.run(
        command, cwd=folder, env=variables, capture_output=True, text=True, **options
    )


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "python")], ids=lambda p: p.name)
def test_the_python_samples_run(page, tmp_path):
    for _, code in blocks(page, "python"):
        done = run([sys.executable, "-c", code], tmp_path)
        assert done.returncode == 0, done.stderr


def commands(page):
    """Each shell sample, with the output that the page shows for it, if any."""
    for language, text in blocks(page, "sh", "console"):
        if language == "console":
            yield from (part.split("\n", 1) for part in re.split(r"(?m)^\$ ", text)[1:])
        elif not SET_UP.search(text):
            yield text, None


@posix_only
@pytest.mark.parametrize("page", [p for p in PAGES if any(commands(p))], ids=lambda p: p.name)
def test_the_shell_samples_run_and_print_what_is_shown(page, tmp_path):
    prelude = f'set -o pipefail; consensus-dag() {{ "{sys.executable}" -m consensus_dag "$@"; }}\n'
    for command, output in commands(page):
        done = run(["bash", "-e", "-c", prelude + command], tmp_path)
        assert done.returncode == (1 if (output or "").startswith("No.") else 0), done.stderr
        assert output in (None, done.stdout)


def test_links_between_the_pages_lead_somewhere():
    for page in PAGES:
        text = re.sub(r"(?s)```.*?```|`.*?`", "", page.read_text(encoding="utf-8"))
        for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
            file = page.parent / target if target else page
            assert file.exists(), (page.name, target)
            if anchor:
                titles = re.findall(r"(?m)^#+ (.*)", file.read_text(encoding="utf-8"))
                slugs = [re.sub(r"[^\w -]", "", t).lower().replace(" ", "-") for t in titles]
                assert anchor in slugs, (page.name, anchor)


@posix_only
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_installed_outside_the_checkout_the_command_runs(source, tmp_path):
    if source == "git" and not (ROOT / ".git").exists():
        pytest.skip("needs a git checkout")
    package = next(ROOT.glob("dist/app-*/*.whl")) if source == "wheel" else f"git+{ROOT.as_uri()}"
    install = [sys.executable, "-m", "pip", "install", "--no-deps", "--no-build-isolation"]
    subprocess.run([*install, "--quiet", "--target", tmp_path, package], check=True)
    done = subprocess.run(
        [tmp_path / "bin/consensus-dag", "find", "-"],
        input="from,to\nA,B\n",
        env={**os.environ, "PYTHONPATH": str(tmp_path)},
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert done.stdout.startswith("# 3 parameters, proven minimal"), done.stderr
