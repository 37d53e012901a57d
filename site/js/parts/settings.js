// Controls write a setting's line into the text, so that the text remains the whole state.
import { call, messageOf } from "../engine/python.js";
import { awaited, edit, state, update } from "../state.js";

/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/**
 * Have a job rewrite the text, after those that came before it. If the text changes meanwhile, it
 * starts again from the new one.
 * @param {string} job
 * @param {object} args
 */
export function rewrite(job, args) {
  const task = async () => {
    let text, reply;
    do {
      text = state.work.text;
      reply = await call(job, { ...args, text });
    } while (state.work.text !== text);
    if (reply.text !== text) edit({ text: reply.text });
  };
  return awaited(
    () => (queue = queue.then(task).catch((error) => update({ refused: [messageOf(error)] }))),
  );
}

/**
 * One edit, which one Ctrl+Z undoes.
 * @param {Record<string, unknown>} values Each as for the library's keyword. Null removes the line.
 */
export const writeSettings = (values) => rewrite("exchange.settings", { values });

/** @param {Remedy[]} remedies */
export const applyRemedies = (remedies) => rewrite("exchange.remedies", { remedies });
