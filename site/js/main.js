// The full page.
import { startHistory } from "./address/history.js";
import { mountApp } from "./app.js";
import { startGraphviz } from "./engine/layout.js";
import { start } from "./engine/python.js";
import { mountDetails } from "./parts/details.js";
import { mountExamples } from "./parts/examples.js";
import { mountExport } from "./parts/export.js";
import { mountFiles } from "./parts/files.js";
import { mountShare } from "./parts/share.js";
import { mountTheme } from "./parts/theme.js";
import { mountTabs } from "./views/index.js";

if (!document.documentElement.dataset.blocked) {
  startGraphviz();
  start();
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
}
