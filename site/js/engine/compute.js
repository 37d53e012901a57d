// Keeps Python's panel in step with the text, and the strict consensus in step with the panel for
// as long as the open view needs it.
import { awaited, currentView, edit, state, update, watch } from "../state.js";
import { layOut } from "./layout.js";
import { Refusal, engine, replies, start } from "./python.js";

const TYPING = 250; // ms; a half-typed arrow is not yet worth an alert

let round = 0;
let drawing = 0;

/**
 * @param {Answer} answer
 * @param {Panel} panel
 * @param {Partial<State>} changes What holds once it is drawn.
 */
export async function show(answer, panel, changes = {}) {
  const [own, during] = [++drawing, round];
  const wanted = () => own === drawing && (during === round || !state.shown);
  const layout = await layOut(answer.frame, () => own === drawing);
  if (wanted()) update({ shown: { answer, panel, layout }, ...(during === round && changes) });
}

/**
 * @param {unknown} error
 * @returns {Problem}
 */
export function problemOf(error) {
  const { message } = /** @type {Error} */ (error);
  return error instanceof Refusal
    ? { message, line: error.line, remedy: error.remedy }
    : { message, retry: true };
}

/**
 * Run a job in place of the one before it.
 * @param {string} job
 * @param {object} args
 * @param {(value: any, report: (error: unknown) => void) => unknown} take
 */
async function follow(job, args, take) {
  const own = ++round;
  const wanted = () => own === round;
  update({ searching: true, settled: false, ...(job === "panel" && { read: false }) });
  /** @param {unknown} error */
  const report = (error) => {
    const delay = state.problem || !state.panel ? 0 : TYPING;
    setTimeout(() => wanted() && update({ problem: problemOf(error), searching: false }), delay);
  };
  try {
    for await (const value of replies(job, args, wanted)) await take(value, report);
  } catch (error) {
    report(error);
  }
}

/** @param {string} job */
function search(job) {
  const panel = /** @type {Panel} */ (state.panel);
  let busy = false;
  return follow(job, {}, async ({ more, score, answer }, report) => {
    if (!more)
      return show(answer, panel, { score, problem: null, searching: false, settled: true });
    update({ score, problem: null });
    if (!answer || busy) return;
    busy = true;
    show(answer, panel).then(() => (busy = false), report);
  });
}

/** Start or resume the search if the view needs it, and otherwise put it off. */
function serveView() {
  if (!state.read || state.settled) return;
  if (!currentView().asDrawn) return void search("consensus");
  round++;
  drawing++;
  const score = state.work.off.length ? null : (state.example?.score ?? null); // found by the build
  update({ searching: false, problem: null, shown: null, score });
}

function recompute() {
  const { text, off, order } = state.work;
  // A link that cannot be read leaves no text, and its own message must stay.
  if (!text && state.problem && !state.panel) round++;
  else follow("panel", { text, off, order }, (panel) => update({ panel, read: true }));
}

export const stopSearch = () => search("consensus.stop");

export function searchLonger() {
  if (state.work.order.length) edit({ order: [] });
  else search("consensus.longer");
}

export const retry = () => (state.failure ? start() : recompute());

export function startComputing() {
  engine.addEventListener("restart", recompute);
  watch(
    () => [state.work.text, state.work.off, state.work.order],
    () => (state.failure && !state.stage ? start() : recompute()),
  );
  watch(() => [state.read, currentView().asDrawn], serveView);
  watch(
    () => [currentView().asDrawn],
    () => state.settled && update({ problem: null }), // any was that of the view just left
  );
  watch(
    () => [state.placing],
    async () => {
      const { shown } = state;
      if (!shown) return;
      await awaited(async () => {
        const layout = await layOut(shown.answer.frame).catch(() => shown.layout);
        if (shown === state.shown && layout !== shown.layout)
          update({ shown: { ...shown, layout } });
      });
    },
  );
}
