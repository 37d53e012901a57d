// Puts what an address or a draft holds on the page.
import { show } from "../engine/compute.js";
import { NO_WORK, awaited, edits, update } from "../state.js";
import { readFragment } from "./link.js";

let latest = 0;

/**
 * @param {Work} work
 * @param {Example | null} example
 * @param {Problem | null} problem Why there is no work to open.
 */
export function openWork(work, example = null, problem = null) {
  latest++;
  const fresh = {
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
  if (example) show(example.answer).catch(() => {});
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
