// The controls for `directions:` and `tiers:`.
import { button, byId, h, refill } from "../dom.js";
import { currentView, lazily, state, watch } from "../state.js";
import { writeSettings } from "./settings.js";

const KEEP = "Keep the direction of each arc that no input draws the other way";

export function mountConstraints() {
  watch(() => [state.panel, currentView(), state.refused], render);
}

function render() {
  const { panel } = state;
  const view = currentView();
  if (!panel || view.section !== "Result") return refill(byId("constraints"));
  const keep = h("input", {
    type: "checkbox",
    checked: panel.keepsDirections,
    "data-key": "directions",
    onchange: () => writeSettings({ directions: keep.checked ? "keep" : null }),
  });
  const openTiers = lazily(async () => (await import("./tiers.js")).openTiers);
  return refill(
    byId("constraints"),
    !view.asDrawn && h("label", { title: KEEP }, keep, "Keep the drawn directions"),
    button(`What comes first and last${panel.tiers.length ? " (set)" : ""}…`, openTiers, {
      class: "quiet",
      "data-key": "tiers",
    }),
  );
}
