// What the full page and the embed have in common.
import { root } from "./assets.js";
import { startComputing } from "./engine/compute.js";
import { mountEditor } from "./parts/editor.js";
import { mountPictures } from "./parts/pictures.js";
import { mountStatus } from "./parts/status.js";
import { state, watch } from "./state.js";
import { mountView } from "./views/index.js";

/** Call once the work has been opened. */
export function mountApp() {
  mountEditor();
  mountStatus();
  mountPictures();
  startComputing();
  mountView();
  // Only once Python is up, so that storing the site for offline use does not slow its first load.
  watch(
    () => [state.stage],
    () => state.stage || keepOffline(),
  );
}

async function keepOffline() {
  try {
    await navigator.serviceWorker.register(`${root}sw.js`);
  } catch {
    // Offline use is an extra; plain HTTP and blocked storage rule it out.
  }
}
