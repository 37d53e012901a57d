// The page's side of the Python worker: one request at a time, and a new worker if one dies.
import { state, update } from "../state.js";

const STALLED = 25_000; // ms of silence while loading
const STUCK = 120_000; // ms for one reply
const IMPATIENT = 4_000; // ms that new input waits for a reply that nobody wants any more

/** Input that Python refused. */
export class Refusal extends Error {
  /**
   * @param {string} message
   * @param {number} [line]
   * @param {Remedy} [remedy]
   */
  constructor(message, line, remedy) {
    super(message);
    this.line = line;
    this.remedy = remedy;
  }
}

/** The worker ended before it replied. The page has been told, so callers only need to stop. */
class Lost extends Error {}

/** @typedef {{message: object, wanted: () => boolean, resolve: (value: any) => void, reject: (error: Error) => void}} Request */

/** @type {Worker | undefined} */
let worker;
/** @type {Request[]} */
const queue = [];
/** @type {Request | undefined} */
let current;
let watchdog = 0;
let askedAt = 0;
/** @type {string | undefined} The text that the last worker died on. */
let fatalText;

/** Fires `restart` when Python has lost the panel. */
export const engine = new EventTarget();

export function start() {
  stop();
  update({ stage: "Starting", failure: null, read: false, settled: false });
  try {
    worker = new Worker(new URL("python-worker.js", import.meta.url), { type: "module" });
  } catch (error) {
    return die(String(error));
  }
  const own = worker;
  own.onerror = (event) => die(event.message || "its script could not be loaded");
  own.onmessage = ({ data }) => {
    if (data.fatal) return die(data.fatal);
    if (data.lock) navigator.locks.request(data.lock, () => worker === own && die("it was ended"));
    if ("stage" in data) update({ stage: data.stage, failure: null });
    if (data.reply) answer(JSON.parse(data.reply));
    guard();
    send();
  };
  guard();
  engine.dispatchEvent(new Event("restart"));
}

function stop() {
  clearTimeout(watchdog);
  worker?.terminate();
  if (worker) for (const request of [current, ...queue.splice(0)]) request?.reject(new Lost());
  worker = current = undefined;
}

function guard() {
  clearTimeout(watchdog);
  if (state.stage) {
    const message = "Loading Python has stalled. Check the connection and try again.";
    watchdog = setTimeout(() => update({ failure: { message, retry: true } }), STALLED);
  } else if (current) watchdog = setTimeout(() => die("it no longer answered"), STUCK);
}

/** @param {string} reason */
function die(reason) {
  const loading = Boolean(state.stage);
  const cause = /memory|alloc/i.test(reason) ? "it ran out of memory" : reason;
  const message = `Python ${loading ? "could not start" : "stopped"}: ${cause}. Your text is kept.`;
  stop();
  if (loading || fatalText === state.work.text) {
    return update({
      failure: { message, retry: true },
      read: false,
      settled: false,
      searching: false,
    });
  }
  fatalText = state.work.text;
  update({ notices: [{ kind: "restart", text: `${message} Python was started again.` }] });
  start();
}

/** @param {{value?: unknown, error?: string, line?: number, remedy?: Remedy}} reply */
function answer({ value, error, line, remedy }) {
  if (error) current?.reject(new Refusal(error, line, remedy));
  else current?.resolve(value);
  current = undefined;
}

function send() {
  while (worker && !state.stage && !current && queue.length) {
    const request = /** @type {Request} */ (queue.shift());
    if (!request.wanted()) request.reject(new Lost());
    else {
      current = request;
      askedAt = performance.now();
      worker.postMessage(request.message);
      guard();
    }
  }
}

/**
 * Start a job, or without `args` resume it.
 * @param {string} job
 * @param {object} [args]
 * @param {() => boolean} wanted Asked just before the request goes out.
 * @returns {Promise<any>}
 */
export function call(job, args, wanted = () => true) {
  return new Promise((resolve, reject) => {
    queue.push({ message: { job, args }, wanted, resolve, reject });
    send();
    const blocker = current;
    if (!blocker || blocker.resolve === resolve || job !== "panel" || !args) return;
    const patience = askedAt + IMPATIENT - performance.now();
    setTimeout(() => current === blocker && !blocker.wanted() && start(), patience);
  });
}

/**
 * A job's replies, for as long as they are wanted.
 * @param {string} job
 * @param {object} args
 * @param {() => boolean} wanted
 */
export async function* replies(job, args, wanted) {
  try {
    for (
      let value = await call(job, args, wanted);
      wanted();
      value = await call(job, undefined, wanted)
    ) {
      yield value;
      if (!value.more) return;
    }
  } catch (error) {
    if (wanted() && !(error instanceof Lost)) throw error;
  }
}

/** @param {unknown} error */
export const messageOf = (error) =>
  error instanceof Lost ? "Python stopped. Try again." : /** @type {Error} */ (error).message;
