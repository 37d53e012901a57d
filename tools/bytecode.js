// Usage: node bytecode.js WHEEL BYTECODE_ZIP [STDLIB_ZIP]
// Runs bytecode.py in Pyodide, since only that Python can write bytecode for itself.
import { readFileSync, writeFileSync } from "node:fs";
import { loadPyodide } from "pyodide";

const [wheel, bytecode, stdlib] = process.argv.slice(2);
const pyodide = await loadPyodide();
pyodide.FS.writeFile("/tmp/given.whl", readFileSync(wheel));
pyodide.runPython(readFileSync(new URL("bytecode.py", import.meta.url), "utf8"));
pyodide.runPython('compile_wheel("/tmp/given.whl", "/tmp/bytecode.zip")');
writeFileSync(bytecode, pyodide.FS.readFile("/tmp/bytecode.zip"));
if (stdlib) {
  pyodide.runPython('compile_stdlib("/tmp/given.whl", "/tmp/stdlib.zip")');
  writeFileSync(stdlib, pyodide.FS.readFile("/tmp/stdlib.zip"));
}
