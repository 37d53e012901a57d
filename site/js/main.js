// The full page.
import { startHistory } from "./address/history.js";
import { mountApp } from "./app.js";
import { byId } from "./dom.js";
import { start } from "./engine/python.js";
import { mountConstraints } from "./parts/constraints.js";
import { mountDetails } from "./parts/details.js";
import { mountFolding } from "./parts/editor.js";
import { mountExamples } from "./parts/examples.js";
import { mountFiles } from "./parts/files.js";
import { mountTabs } from "./parts/tabs.js";
import { mountTheme } from "./parts/theme.js";
import { currentView, isReady, lazily, state, until, watch } from "./state.js";

function mountHeader() {
  byId("share").onclick = lazily(async () => (await import("./parts/share.js")).openShare);
  byId("embed").onclick = lazily(async () => (await import("./parts/share.js")).openEmbed);
  byId("export").onclick = lazily(async () => (await import("./parts/export.js")).openExport);
  watch(
    () => [isReady()],
    () => byId("export").toggleAttribute("disabled", !isReady()),
  );
}

if (!document.documentElement.dataset.blocked) {
  mountTheme();
  await startHistory();
  for (const mount of [
    mountApp,
    mountHeader,
    mountFolding,
    mountTabs,
    mountConstraints,
    mountDetails,
    mountFiles,
    mountExamples,
  ])
    mount();

  // On a small machine Python's boot would hold up an example's picture, so that goes first.
  await Promise.race([
    until(() => state.shown || !state.example || currentView().asDrawn),
    new Promise((resolve) => setTimeout(resolve, 1000)),
  ]);
  start();
}
