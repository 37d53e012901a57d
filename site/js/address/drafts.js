// The user's own texts, kept in the browser. Storage may be blocked or full; the page works without.
import { checked } from "./link.js";

const PREFIX = "consensus-dag/draft/";
const VERSION = 1;
const MOST = 10;

/** @typedef {{id: string, time: number, work: Work}} Draft */

/** @returns {Draft[]} Newest first. */
export function drafts() {
  const found = [];
  try {
    for (const key of Object.keys(localStorage).filter((name) => name.startsWith(PREFIX))) {
      try {
        const { version, time, work } = JSON.parse(localStorage[key]);
        if (version === VERSION)
          found.push({ id: key.slice(PREFIX.length), time, work: checked(work) });
      } catch {
        // One damaged draft must not hide the others.
      }
    }
  } catch {
    return [];
  }
  return found.sort((a, b) => b.time - a.time);
}

/**
 * @param {string} id
 * @param {Work} work
 * @returns {boolean} Whether it is stored.
 */
export function saveDraft(id, work) {
  try {
    const isNew = !(PREFIX + id in localStorage);
    localStorage.setItem(PREFIX + id, JSON.stringify({ version: VERSION, time: Date.now(), work }));
    if (isNew) for (const old of drafts().slice(MOST)) localStorage.removeItem(PREFIX + old.id);
    return true;
  } catch {
    return false;
  }
}

/**
 * @param {string} id
 * @returns {string | null}
 */
export function storedText(id) {
  try {
    return JSON.parse(localStorage[PREFIX + id]).work.text;
  } catch {
    return null;
  }
}

export const newDraftId = () => crypto.getRandomValues(new Uint32Array(2)).join("-");
