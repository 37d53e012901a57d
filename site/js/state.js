// The one state object. Parts of the page watch it, and change it only through `update`.

/** @type {Work} */
export const NO_WORK = { text: "", off: [], order: [], view: "", step: 0, query: {} };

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
  shown: null,
  score: null,
  settled: false,
  searching: false,
  pending: 0,
};

/** @type {(() => void)[]} */
const watchers = [];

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
  return state.settled && !state.pending ? "done" : "working";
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
  watchers.push(watcher);
  watcher();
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
 * Fires `change` after each of the user's edits, `replace` before one that drops their text, and
 * `open` after a link or a draft has been put on the page.
 */
export const edits = new EventTarget();

/** @param {Partial<Work>} changes */
export function edit(changes) {
  const input = "text" in changes || "off" in changes;
  const work = { ...state.work, ...(input && { order: [] }), ...changes };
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
