// What the full page and the embed have in common.
import { root } from "./assets.js";
import { startComputing } from "./engine/compute.js";
import { measureColumn } from "./parts/column.js";
import { mountEditor } from "./parts/editor.js";
import { mountNotices } from "./parts/notices.js";
import { mountSwitches } from "./parts/switches.js";
import { mountPictures } from "./parts/pictures.js";
import { mountStatus } from "./parts/status.js";
import { state, watch } from "./state.js";
import { mountView } from "./views/index.js";

/** Call once the work has been opened. */
export function mountApp() {
  addEventListener("resize", measureColumn);
  mountEditor();
  mountStatus();
  mountNotices();
  mountSwitches();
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
