// Many graphs on one layout: all at once if that is readable and short, and otherwise one at a time.
import { button, h, refill, select } from "../dom.js";
import { LEAST_SCALE } from "../engine/layout.js";
import { state } from "../state.js";
import { LARGEST_SCALE } from "./draw.js";

// In px. The first three follow pictures.css.
const NARROWEST = 240;
const GAP = 24;
const USUAL_HEIGHT = 352;
const CAPTION = 70;
const MOST_HEIGHT = 1400; // of all together, which keeps the whole page within four screens

/** @type {Map<string, string>} The name on show in each gallery, which outlives its redrawing. */
const onShow = new Map();

/**
 * @param {Layout | null} layout
 * @param {number} count
 * @param {boolean} paired
 */
function fitTogether(layout, count, paired) {
  if (count === 1) return true;
  if (!layout?.fits) return false;
  const { width, height } = layout.bounds;
  const each = Math.max(NARROWEST, width * LEAST_SCALE) + GAP;
  const columns = Math.max(1, Math.floor((state.placing.width + GAP) / each));
  const rows = paired ? count * (columns > 1 ? 1 : 2) : Math.ceil(count / columns);
  const tall = Math.min(height * LARGEST_SCALE, Math.max(USUAL_HEIGHT, height * LEAST_SCALE));
  return rows * (tall + CAPTION) <= MOST_HEIGHT;
}

/**
 * @param {Layout | null} layout
 * @param {string[]} names What the menu calls each item.
 * @param {(index: number) => Child} draw A figure, or if they are `paired`, a `.pair` of two.
 * @param {{label: string, paired?: boolean, drawAll?: boolean}} options `label` names the menu.
 *   With `drawAll`, the items that are not on show are in the document too, but hidden.
 */
export function gallery(layout, names, draw, { label, paired = false, drawAll = false }) {
  if (!names.length || fitTogether(layout, names.length, paired)) {
    const items = names.map((_, index) => draw(index));
    return h("div", { class: paired ? "" : "gallery" }, items);
  }
  const items = drawAll ? names.map((_, index) => h("div", {}, draw(index))) : [];
  const [stage, counter] = [h("div", {}, items), h("span", { class: "hint" })];
  let index = Math.max(0, names.indexOf(onShow.get(label) ?? ""));
  const options = names.map((name, i) => [String(i), name]);
  const menu = select(options, String(index), (value) => go(Number(value)));
  Object.assign(menu, { ariaLabel: label }).dataset.key = label;
  /** @param {number} to */
  function go(to) {
    index = (to + names.length) % names.length;
    onShow.set(label, names[index]);
    menu.value = String(index);
    counter.textContent = `${index + 1} of ${names.length}`;
    if (drawAll) items.forEach((item, i) => (item.hidden = i !== index));
    else refill(stage, draw(index));
  }
  go(index);
  const steps = [
    button("Previous", () => go(index - 1), { "data-key": `previous ${label}` }),
    button("Next", () => go(index + 1), { "data-key": `next ${label}` }),
  ];
  return h("div", {}, h("div", { class: "controls pager" }, steps, menu, counter), stage);
}
