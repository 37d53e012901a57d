// The full page.
import { startHistory } from "./address/history.js";
import { mountApp } from "./app.js";
import { start } from "./engine/python.js";
import { mountDetails } from "./parts/details.js";
import { mountExamples } from "./parts/examples.js";
import { mountExport } from "./parts/export.js";
import { mountFiles } from "./parts/files.js";
import { mountShare } from "./parts/share.js";
import { mountTheme } from "./parts/theme.js";
import { state, watch } from "./state.js";
import { mountTabs } from "./views/index.js";

if (!document.documentElement.dataset.blocked) {
  mountTheme();
  await startHistory();
  for (const mount of [
    mountApp,
    mountTabs,
    mountDetails,
    mountFiles,
    mountShare,
    mountExport,
    mountExamples,
  ])
    mount();

  // On a small machine Python's boot would hold up an example's picture, so that goes first.
  await new Promise((resolve) => {
    watch(
      () => [state.shown],
      () => (state.shown || !state.example) && resolve(null),
    );
    setTimeout(resolve, 1000);
  });
  start();
}
