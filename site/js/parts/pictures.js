// The consensus, and each input beside its MDI map.
import { button, byId, fill, h, refill } from "../dom.js";
import { figure, legend, picture } from "../picture/draw.js";
import { pairKey } from "../picture/geometry.js";
import { edit, state, watch } from "../state.js";

const MOST_SHAPES = 6_000; // drawn before the rest waits for a click

export const KINDS = [
  ["kept", "kept"],
  ["reversed", "reversed"],
  ["added", "added"],
];

export function mountPictures() {
  const chosen = () =>
    state.work.view === "why"
      ? pairKey(state.work.query.from ?? "", state.work.query.to ?? "")
      : null;
  watch(
    () => [state.shown, chosen()],
    () => renderConsensus(chosen()),
  );
  watch(
    () => [state.shown],
    () => renderMaps(MOST_SHAPES),
  );
  watch(() => [state.shown, state.work.off], renderSwitches);
}

/** @param {string | null} chosen The arc that the Why view explains. */
function renderConsensus(chosen) {
  if (!state.shown) return fill(byId("consensus"));
  const { answer, layout } = state.shown;
  const marks = {
    lit: new Set([chosen ?? ""]),
    reversible: new Set(chosen === null ? [] : answer.reversible.map(([a, b]) => pairKey(a, b))),
    onarc: (/** @type {Arc} */ [from, to]) => edit({ view: "why", step: 0, query: { from, to } }),
  };
  const turnable = chosen === null ? [] : [["open", "an equivalent DAG turns it round"]];
  return fill(
    byId("consensus"),
    h("p", { class: "caption" }, "Consensus"),
    picture(layout, answer.edges, "The consensus", marks),
    legend(...KINDS, ["heavy", "heavier: more inputs join the two"], ...turnable),
  );
}

/**
 * @param {number} budget
 * @returns {HTMLElement}
 */
function renderMaps(budget) {
  if (!state.shown?.layout) return fill(byId("maps"));
  const { answer, layout } = state.shown;
  const inputs = answer.inputs.filter(({ on }) => on);
  const count = Math.max(
    1,
    Math.floor(budget / (2 * (layout.nodes.size + answer.edges.length / 2))),
  );
  const hidden = inputs.some(({ edges }) => edges.some(([, , kind]) => kind === "hidden"));
  return fill(
    byId("maps"),
    h("h2", {}, "Each input and its MDI map"),
    h(
      "p",
      { class: "hint" },
      "An MDI map is the smallest DAG that follows the order and claims no more than its input does. The consensus is the union of the maps.",
    ),
    legend(...KINDS, ...(hidden ? [["hidden", "hidden common cause"]] : [])),
    inputs
      .slice(0, count)
      .map(({ name, edges, map }) =>
        h(
          "div",
          { class: "pair" },
          figure(h("b", {}, name), picture(layout, edges, `The input ${name}`), "input-dag"),
          figure(
            ["MDI map", h("span", { class: "hint" }, changes(map))],
            picture(layout, map, `The MDI map of ${name}`),
            "mdi-map",
          ),
        ),
      ),
    inputs.length > count &&
      button(`Draw more of the other ${inputs.length - count} inputs`, () =>
        renderMaps(3 * budget),
      ),
  );
}

/** @param {Edge[]} map */
function changes(map) {
  const counts = ["reversed", "added"].map((kind) => ({
    kind,
    count: map.filter((edge) => edge[2] === kind).length,
  }));
  return (
    counts
      .filter(({ count }) => count)
      .map(({ kind, count }) => `${count} ${kind}`)
      .join(", ") || "unchanged"
  );
}

function renderSwitches() {
  const names = state.shown?.answer.inputs.map(({ name }) => name) ?? [];
  const named = state.work.off.filter((name) => names.includes(name));
  const off = named.length < names.length ? named : []; // with none left, all are in use
  const switches = names.map((name) => {
    const on = !off.includes(name);
    const onchange = () =>
      edit({ off: on ? [...off, name] : off.filter((other) => other !== name) });
    const last = on && off.length === names.length - 1;
    return h(
      "label",
      { class: "chip" },
      h("input", { type: "checkbox", checked: on, disabled: last, "data-key": name, onchange }),
      name,
    );
  });
  refill(byId("switches"), names.length > 1 && switches);
}
