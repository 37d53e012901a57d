"""Builds `dist/`.

The pages stand at its top. All that they load lies in two folders named after their content, so no
cache can ever mix the files of two releases.
"""

import json
import re
import shutil
from pathlib import Path

from tools import vendor
from tools.environment import (
    CACHE,
    DIST,
    PYTHON,
    ROOT,
    digest,
    emptied,
    files_in,
    install_node,
    install_python,
    program,
    run,
    step,
)

SITE = ROOT / "site"
CORE = CACHE / "core"
# Wheels that the page loads, and stores for offline use, only once they are needed.
ON_DEMAND = {"networkx": "networkx-*", "openpyxl": "openpyxl-*", "etXmlfile": "et_xmlfile-*"}


def build() -> None:
    install_python("build")
    install_node()
    bundled = vendor.build()
    sources = [ROOT / "pycore", ROOT / "pyproject.toml", ROOT / "package-lock.json", ROOT / "tools"]
    step("Packing the Python core", sources, CORE, _pack_core)
    step("Assembling dist", [SITE, CORE, bundled, ROOT / "tools"], DIST / "index.html", _assemble)


def _pack_core() -> None:
    run(PYTHON, "-m", "hatchling", "build", "--target", "wheel", "--directory", emptied(CORE))
    run(program("node"), vendor.BYTECODE_SCRIPT, next(CORE.glob("*.whl")), CORE / "bytecode.zip")


def _assemble() -> None:
    emptied(DIST)
    bundled = DIST / f"vendor-{digest(files_in(vendor.VENDOR), vendor.VENDOR)}"
    shutil.copytree(vendor.VENDOR, bundled)
    app = DIST / f"app-{digest(files_in(SITE, CORE, ROOT / 'tools', vendor.VENDOR))}"
    skipped = shutil.ignore_patterns("*.html", "*.d.ts", "sw.js", "embed-host.js", "examples")
    shutil.copytree(SITE, app, ignore=skipped)
    shutil.copytree(CORE, app, dirs_exist_ok=True)
    run(PYTHON, "-m", "tools.examples", SITE / "examples", app / "examples.json")

    on_demand = {name: next(bundled.glob(pattern)) for name, pattern in ON_DEMAND.items()}
    assets = {
        "pyodide": f"{bundled.name}/pyodide/",
        "viz": f"{bundled.name}/viz.js",
        "micropip": _address(next(bundled.glob("micropip-*.whl"))),
        "micropipBytecode": f"{bundled.name}/micropip-bytecode.zip",
        **{name: _address(wheel) for name, wheel in on_demand.items()},
        "core": _address(next(app.glob("*.whl"))),
        "coreBytecode": f"{app.name}/bytecode.zip",
        "examples": f"{app.name}/examples.json",
    }
    lines = ['export const root = new URL("../../", import.meta.url).href;']
    lines += [f"export const {name} = root + {json.dumps(path)};" for name, path in assets.items()]
    _write(app / "js/assets.js", "\n".join(lines) + "\n")

    run(program("node"), ROOT / "tools/minify.js", *app.rglob("*.js"), *app.rglob("*.css"))
    for page in SITE.glob("*.html"):
        text = page.read_text(encoding="utf-8")
        if entry := re.search(r'<script type="module" src="%APP%/(.+?)"', text):
            modules = map(_address, _imports(app / entry[1]))
            hints = (f'<link rel="modulepreload" href="{module}" />' for module in modules)
            text = text.replace("<!-- %PRELOAD% -->", "".join(hints))
        _write(DIST / page.name, text.replace("%APP%", app.name).replace("%VENDOR%", bundled.name))
    shutil.copyfile(SITE / "embed-host.js", DIST / "embed-host.js")
    offline = [_address(file) for file in files_in(DIST) if file not in on_demand.values()]
    release = f"const RELEASE = {json.dumps({'name': app.name, 'files': offline})};\n"
    _write(DIST / "sw.js", release + (SITE / "sw.js").read_text(encoding="utf-8"))


def _imports(entry: Path) -> list[Path]:
    """All modules that one needs. Listed in the page, they load at once and not level by level."""
    found = [entry]
    for module in found:
        for name in re.findall(r'from\s*"(\.[^"]+)"', module.read_text(encoding="utf-8")):
            if (imported := (module.parent / name).resolve()) not in found:
                found.append(imported)
    return found[1:]


def _address(file: Path) -> str:
    return file.relative_to(DIST).as_posix()


def _write(file: Path, text: str) -> None:
    file.write_text(text, encoding="utf-8", newline="\n")
