// Puts what an address or a draft holds on the page.
import { show } from "../engine/compute.js";
import { measureColumn } from "../parts/column.js";
import { NO_WORK, awaited, currentView, edits, update } from "../state.js";
import { readFragment } from "./link.js";

let latest = 0;

/**
 * @param {Work} work
 * @param {Example | null} example
 * @param {Problem | null} problem Why there is no work to open.
 */
export function openWork(work, example = null, problem = null) {
  latest++;
  measureColumn();
  const fresh = {
    panel: example?.panel ?? null,
    read: false,
    shown: null,
    score: example?.score ?? null,
    problem,
    settled: false,
    searching: false,
    refused: [],
    notices: [],
  };
  update({ work: { ...work, off: [...work.off] }, example, ...fresh });
  edits.dispatchEvent(new Event("open"));
  // Its answer was computed by the build, so this picture does not wait for Python.
  if (example && !currentView().asDrawn) show(example.answer, example.panel).catch(() => {});
}

/** @param {string} fragment */
export function openFragment(fragment) {
  const own = ++latest;
  return awaited(async () => {
    try {
      const { work, example } = await readFragment(fragment);
      if (own === latest) openWork(work, example);
    } catch (error) {
      if (own !== latest) return;
      const problem = { message: /** @type {Error} */ (error).message };
      openWork(NO_WORK, null, problem);
    }
  });
}
