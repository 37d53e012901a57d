// Usage: node minify.js FILE...
// Strips comments and white space in place. Each module stays a file of its own, with its names.
import { readFileSync, writeFileSync } from "node:fs";
import { transform } from "esbuild";

for (const file of process.argv.slice(2)) {
  const loader = file.endsWith(".css") ? "css" : "js";
  const options = /** @type {const} */ ({ loader, minifyWhitespace: true, charset: "utf8" });
  writeFileSync(file, (await transform(readFileSync(file, "utf8"), options)).code);
}
