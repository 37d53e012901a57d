// The page's side of the layout worker: one request at a time.

const PATIENCE = 700; // ms, after which an unwanted layout is ended rather than awaited

/** @type {Worker | undefined} */
let worker;
/** @type {Promise<unknown>} */
let queue = Promise.resolve();

export function startGraphviz() {
  return (worker ??= new Worker(new URL("layout-worker.js", import.meta.url), { type: "module" }));
}

/**
 * @param {object} request
 * @param {() => boolean} wanted
 * @returns {Promise<any>} Null if it is no longer wanted.
 */
export function askWorker(request, wanted) {
  const reply = queue.then(() => (wanted() ? send(request, wanted) : null));
  queue = reply.catch(() => {});
  return reply;
}

/**
 * @param {object} request
 * @param {() => boolean} wanted
 */
function send(request, wanted) {
  const own = startGraphviz();
  return new Promise((resolve, reject) => {
    /** @param {{value?: unknown, error?: string}} reply */
    const end = ({ value, error }) => {
      clearInterval(timer);
      if (!value) {
        own.terminate();
        worker = undefined;
      }
      if (error) reject(new Error(`The pictures could not be laid out: ${error}`));
      else resolve(value ?? null);
    };
    const timer = setInterval(() => wanted() || end({}), PATIENCE);
    own.onmessage = ({ data }) => end(data);
    own.onerror = () => end({ error: "Graphviz could not be loaded." });
    own.postMessage(request);
  });
}
