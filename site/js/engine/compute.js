// Keeps the answer in step with the work: Python's replies in, laid-out answers out.
import { edit, state, update, watch } from "../state.js";
import { layOut } from "./layout.js";
import { Refusal, engine, replies, start } from "./python.js";

const TYPING = 250; // ms; a half-typed arrow is not yet worth an alert

let round = 0;
let drawing = 0;

/**
 * @param {Answer} answer
 * @param {Partial<State>} changes What holds once it is drawn.
 */
export async function show(answer, changes = {}) {
  const [own, during] = [++drawing, round];
  const wanted = () => own === drawing && (during === round || !state.shown);
  const layout = await layOut(answer.frame, () => own === drawing);
  if (wanted()) update({ shown: { answer, layout }, ...(during === round && changes) });
}

/**
 * @param {string} job
 * @param {object} args
 */
async function follow(job, args) {
  const own = ++round;
  const wanted = () => own === round;
  update({ searching: true, settled: false });
  let busy = false;
  /** @param {unknown} error */
  const report = (error) => {
    const { message } = /** @type {Error} */ (error);
    const problem =
      error instanceof Refusal ? { message, line: error.line } : { message, retry: true };
    const delay = state.problem || !state.shown ? 0 : TYPING;
    setTimeout(() => wanted() && update({ problem, searching: false }), delay);
  };
  try {
    for await (const { more, score, answer } of replies(job, args, wanted)) {
      if (!more) await show(answer, { score, problem: null, searching: false, settled: true });
      else {
        update({ score, problem: null });
        if (!answer || busy) continue;
        busy = true;
        show(answer).then(() => (busy = false), report);
      }
    }
  } catch (error) {
    report(error);
  }
}

function recompute() {
  const { text, off, order } = state.work;
  // A link that cannot be read leaves no text, and its own message must stay.
  if (!text && state.problem && !state.shown) round++;
  else follow("open", { text, off, order });
}

export const stopSearch = () => follow("stop", {});

export function searchLonger() {
  if (state.work.order.length) edit({ order: [] });
  else follow("longer", {});
}

export const retry = () => (state.failure ? start() : recompute());

export function startComputing() {
  engine.addEventListener("restart", recompute);
  watch(
    () => [state.work.text, state.work.off, state.work.order],
    () => (state.failure && !state.stage ? start() : recompute()),
  );
}
