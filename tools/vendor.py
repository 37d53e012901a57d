"""The parts of the site that others wrote, with their licences."""

import json
import shutil
from pathlib import Path

from tools.environment import (
    CACHE,
    NODE_MODULES,
    REQUIREMENTS,
    ROOT,
    emptied,
    pip,
    program,
    run,
    step,
)

VENDOR = CACHE / "vendor"
BYTECODE_SCRIPT = ROOT / "tools/bytecode.js"
PYODIDE_PYTHON = "3.14"
PYODIDE_FILES = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "pyodide-lock.json")
# The part, its copyright holder and source, and the SPDX name of its licence.
LICENCES = (
    ("Pyodide", "the Pyodide contributors and Mozilla, https://pyodide.org", "MPL-2.0"),
    ("micropip", "the Pyodide contributors, https://github.com/pyodide/micropip", "MPL-2.0"),
    ("Python", "the Python Software Foundation, https://www.python.org", "Python-2.0.1"),
    ("Emscripten", "the Emscripten authors, https://emscripten.org", "MIT"),
    ("NetworkX", "the NetworkX developers, https://networkx.org", "BSD-3-Clause"),
    ("openpyxl and et_xmlfile", "the openpyxl authors, https://openpyxl.readthedocs.io", "MIT"),
    ("Viz.js", "Michael Daines, https://github.com/mdaines/viz-js", "MIT"),
    ("Graphviz", "AT&T and the Graphviz authors, https://graphviz.org", "EPL-2.0"),
    ("Graphviz, in its earlier parts", "the same", "EPL-1.0"),
    ("Expat", "the Expat maintainers, https://libexpat.github.io", "MIT"),
)


def build() -> Path:
    wheels = REQUIREMENTS / "site.txt"

    def gather() -> None:
        emptied(VENDOR / "pyodide")
        for stale in VENDOR.glob("*.whl"):
            stale.unlink()
        platform = ("--python-version", PYODIDE_PYTHON, "--only-binary=:all:", "--no-deps")
        pip("download", *platform, "--requirement", wheels, "--dest", VENDOR)
        for name in PYODIDE_FILES:
            shutil.copyfile(NODE_MODULES / "pyodide" / name, VENDOR / "pyodide" / name)
        shutil.copyfile(NODE_MODULES / "@viz-js/viz/dist/viz.js", VENDOR / "viz.js")
        (VENDOR / "licences.txt").write_text(_licences(), encoding="utf-8")
        micropip, stdlib = next(VENDOR.glob("micropip-*")), VENDOR / "pyodide/python_stdlib.zip"
        run(program("node"), BYTECODE_SCRIPT, micropip, VENDOR / "micropip-bytecode.zip", stdlib)

    inputs = [wheels, ROOT / "package-lock.json", Path(__file__), *ROOT.glob("tools/bytecode.*")]
    step("Gathering Pyodide and Graphviz", inputs, VENDOR, gather)
    return VENDOR


def _licences() -> str:
    lines = ["This site bundles the following. The wheels also hold their own licence files.", ""]
    lines += [f"{part}: copyright {holder}; {licence}" for part, holder, licence in LICENCES]
    for licence in dict.fromkeys(licence for _, _, licence in LICENCES):
        entry = NODE_MODULES / f"spdx-license-list/licenses/{licence}.json"
        text = json.loads(entry.read_text(encoding="utf-8"))["licenseText"]
        lines += ["", f"===== {licence} =====", "", text]
    return "\n".join(lines) + "\n"
