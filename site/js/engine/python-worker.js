// Runs Python. Each message is one request for `consensus_dag.web.call`, and gets one reply.
import * as assets from "../assets.js";

const ZIP_IN_BASE64 = "UEsDB"; // how a workbook starts, being a zip archive
const SITE_PACKAGES = "import site; site.getsitepackages()[0]";

/** @param {unknown} error */
const fail = (error) => postMessage({ fatal: String(error) });

self.onunhandledrejection = (event) => {
  event.preventDefault();
  if (!booted) fail(event.reason);
};

// Pyodide hangs when a download fails, and is silent while one is slow. So watch them all.
const plainFetch = fetch;
self.fetch = async (request, options) => {
  const file = String(request instanceof Request ? request.url : request)
    .split("/")
    .pop();
  try {
    const response = await plainFetch(request, options);
    if (!response.ok) throw new Error(`status ${response.status}`);
    watchDownload(response.clone()).catch(() => missing(file));
    return response;
  } catch (error) {
    missing(file);
    throw error;
  }
};

/** @param {Response} response */
async function watchDownload(response) {
  const reader = response.body?.getReader();
  while (reader && !(await reader.read()).done) postMessage({ progress: true });
}

/** @param {string | undefined} file */
function missing(file) {
  if (!booted) fail(`${file} could not be downloaded`);
}

/** @param {string} url */
const download = async (url) => (await fetch(url)).arrayBuffer();

/**
 * The libraries that only a few requests need, by name.
 * @param {{job: string, args?: {contents?: [name: string, base64: string][]}}} request
 * @returns {Record<string, string>}
 */
function wheelsFor({ job, args }) {
  if (job === "verification.verify") return { networkx: assets.networkx };
  const hasWorkbook = args?.contents?.some(([, content]) => content.startsWith(ZIP_IN_BASE64));
  return hasWorkbook ? { openpyxl: assets.openpyxl, et_xmlfile: assets.etXmlfile } : {};
}

async function boot() {
  const files = Promise.all(
    [assets.micropip, assets.micropipBytecode, assets.core, assets.coreBytecode].map(download),
  );
  postMessage({ stage: "Loading Python" });
  /** @type {typeof import("pyodide")} */
  const { loadPyodide } = await import(`${assets.pyodide}pyodide.mjs`);
  const python = await loadPyodide({ indexURL: assets.pyodide });

  postMessage({ stage: "Installing the consensus library" });
  const [installer, installerBytecode, core, coreBytecode] = await files;
  const extractDir = python.runPython(SITE_PACKAGES);
  for (const archive of [installer, installerBytecode, coreBytecode]) {
    python.unpackArchive(archive, "zip", { extractDir });
  }
  const micropip = python.pyimport("micropip");
  /** By address and without dependencies: by name, Pyodide would ask other hosts. */
  const install = (/** @type {string} */ url) => micropip.install.callKwargs(url, { deps: false });
  const wheel = `/tmp/${assets.core.split("/").pop()}`;
  python.FS.writeFile(wheel, new Uint8Array(core));
  await install(`emfs:${wheel}`);
  /** @type {(request: string) => string} */
  const call = python.pyimport("consensus_dag.web").call;

  /** @type {Set<string>} */
  const installed = new Set();
  self.onmessage = async ({ data }) => {
    for (const [name, url] of Object.entries(wheelsFor(data))) {
      try {
        if (!installed.has(name)) await install(url);
        installed.add(name);
      } catch {
        const error = `${name} could not be downloaded. Check the connection and try again.`;
        return postMessage({ reply: JSON.stringify({ error }) });
      }
    }
    try {
      postMessage({ reply: call(JSON.stringify(data)) });
    } catch (error) {
      fail(String(error).trim().split("\n").pop());
    }
  };
}

let booted = false;
boot().then(() => {
  booted = true;
  // The lock is freed when this worker dies, which no event would tell the page.
  const lock = crypto.getRandomValues(new Uint32Array(2)).join();
  postMessage({ stage: "" });
  navigator.locks?.request(lock, () => new Promise(() => postMessage({ lock }))).catch(() => {});
}, fail);
