// The one state object. Parts of the page watch it, and change it only through `update`.
import { loaded } from "./dom.js";
import { viewNamed } from "./views/table.js";

/** @type {Offer} */
export const NO_OFFER = { subjects: [], notices: [], order: [], voted: [] };

/** @type {Work} */
export const NO_WORK = { text: "", off: [], order: [], view: "", step: 0, query: {}, voted: [] };

/** @type {State} */
export const state = {
  work: NO_WORK,
  example: null,
  template: "",
  stage: "Starting",
  failure: null,
  problem: null,
  refused: [],
  notices: [],
  panel: null,
  read: false,
  offered: NO_OFFER,
  placing: { own: true, width: 720 },
  shown: null,
  score: null,
  settled: false,
  searching: false,
  pending: 0,
};

/** @type {Set<() => void>} */
const watchers = new Set();

/** @param {Partial<State>} changes */
export function update(changes) {
  Object.assign(state, changes);
  for (const watcher of watchers) watcher();
  document.documentElement.dataset.state = phase();
}

function phase() {
  if (state.failure) return "error";
  if (state.problem && !state.searching && !state.pending) return "error";
  if (state.stage) return "loading";
  return isReady() && !state.pending ? "done" : "working";
}

export const currentView = () => viewNamed(state.work.view);

/** Whether Python holds all that the open view needs. */
export const isReady = () => (currentView().asDrawn ? state.read : state.settled);

/** @returns {Work} The work as a link must hold it, to show the same graphs in every release. */
export function workOnShow() {
  const { work, settled, shown, offered } = state;
  const found = settled && shown && !shown.answer.pinned ? shown.answer.order : offered.order;
  return {
    ...work,
    order: found.length ? found : work.order,
    voted: offered.voted.length ? offered.voted : work.voted,
  };
}

/**
 * Call `render` now, and whenever one of the picked values has changed.
 * @param {() => unknown[]} pick
 * @param {() => unknown} render
 */
export function watch(pick, render) {
  /** @type {unknown[] | undefined} */
  let seen;
  const watcher = () => {
    const values = pick();
    if (seen?.every((value, i) => value === values[i])) return;
    seen = values;
    render();
  };
  watchers.add(watcher);
  watcher();
}

/**
 * @param {() => unknown} condition On the state.
 * @returns {Promise<void>}
 */
export function until(condition) {
  return new Promise((resolve) => {
    const watcher = () => {
      if (!condition()) return;
      watchers.delete(watcher);
      resolve();
    };
    watchers.add(watcher);
    watcher();
  });
}

/**
 * Keep the page from calling itself done while a task runs.
 * @template T
 * @param {() => Promise<T>} task
 */
export async function awaited(task) {
  update({ pending: state.pending + 1 });
  try {
    return await task();
  } finally {
    update({ pending: state.pending - 1 });
  }
}

/**
 * A handler that loads its code when first used.
 * @param {() => Promise<() => unknown>} load
 */
export const lazily = (load) => () =>
  awaited(() => loaded(load())).then(
    (handler) => handler(),
    (error) => update({ refused: [error.message] }),
  );

/**
 * Fires `change` after each of the user's edits, `replace` before one that drops their text, and
 * `open` after a link or a draft has been put on the page.
 */
export const edits = new EventTarget();

/** @param {Partial<Work>} changes */
export function edit(changes) {
  const input = "text" in changes || "off" in changes;
  const work = { ...state.work, ...(input && { order: [], voted: [] }), ...changes };
  const example = work.text === state.example?.text ? state.example : null;
  update({ work, example, ...(input && { refused: [], notices: [] }) });
  edits.dispatchEvent(new Event("change"));
}

/** Whether the text is still one that the page supplied, and so nobody's work. */
export const isUntouched = () => Boolean(state.example) || state.work.text === state.template;

/** @param {Partial<Work>} changes With a text of the page's that takes the place of the user's. */
export function replaceText(changes) {
  update({ template: changes.text });
  edits.dispatchEvent(new Event("replace"));
  edit({ off: [], ...changes });
}

/** @param {Record<string, string>} changes */
export const editQuery = (changes) => edit({ query: { ...state.work.query, ...changes }, step: 0 });
