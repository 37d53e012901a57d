"""Runs inside Pyodide at build time. Compiling Python source is most of a cold start there."""

import importlib
import importlib.util
import marshal
import sys
import zipfile

UNCHECKED_HASH = (1).to_bytes(4, "little")  # so that no file date decides whether it is used
# What the core imports at start-up, and what micropip imports only once it installs.
ALSO_IMPORTED = (
    *("micropip", "base64", "bisect", "csv", "dataclasses", "email.parser", "encodings.cp437"),
    *("heapq", "json", "numbers", "random", "unicodedata", "ast", "fractions", "html", "pathlib"),
    *("contextlib", "copy", "importlib.util"),
)


def compiled(name: str, source: bytes) -> bytes:
    code = compile(source, name, "exec", dont_inherit=True)
    header = importlib.util.MAGIC_NUMBER + UNCHECKED_HASH + importlib.util.source_hash(source)
    return header + marshal.dumps(code)


def add(archive: zipfile.ZipFile, name: str, content: bytes) -> None:
    """With a fixed date, so that one input always gives the same archive."""
    archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED, 9)


def compile_wheel(wheel: str, target: str) -> None:
    """The `__pycache__` folders for a wheel, to be unpacked beside it."""
    with zipfile.ZipFile(wheel) as source, zipfile.ZipFile(target, "w") as archive:
        for name in source.namelist():
            if name.endswith(".py"):
                cached = importlib.util.cache_from_source(name)
                add(archive, cached, compiled(name, source.read(name)))


def compile_stdlib(micropip_wheel: str, target: str) -> None:
    """The standard library, with bytecode in place of the modules that start-up imports."""
    sys.path.append(micropip_wheel)
    for module in ALSO_IMPORTED:
        importlib.import_module(module)
    stdlib = next(path for path in sys.path if path.endswith(".zip"))
    used = {getattr(module, "__file__", None) for module in list(sys.modules.values())}
    with zipfile.ZipFile(stdlib) as source, zipfile.ZipFile(target, "w") as archive:
        for name in source.namelist():
            if name.endswith(".py") and f"{stdlib}/{name}" in used:
                add(archive, f"{name}c", compiled(f"{stdlib}/{name}", source.read(name)))
            else:
                add(archive, name, source.read(name))
