// The quorum's slider and the inputs' weights. They are built once, so that a drag outlives the
// pictures that it causes, and each writes its line into the text.
import { button, fill, h, labelled } from "../dom.js";
import { rewrite, writeSettings } from "../parts/settings.js";

/**
 * From `_controls` in web/vote.py. `at` and `default` are places among the `stops`.
 * @typedef {object} Values
 * @property {string[]} stops
 * @property {number} at
 * @property {number} default
 * @property {boolean} stated Whether the text has a quorum of its own.
 * @property {string} reading
 * @property {[name: string, weight: string][]} weights
 */

/** @type {WeakMap<HTMLElement, ReturnType<typeof build>>} */
const built = new WeakMap();

/**
 * @param {HTMLElement} holder
 * @param {() => void} onmove Called at each step of a drag.
 */
export function voteControls(holder, onmove) {
  const controls = built.get(holder) ?? build(holder);
  built.set(holder, controls);
  controls.slider.oninput = () => {
    controls.hold();
    onmove();
  };
  return controls;
}

/** @param {HTMLElement} holder */
function build(holder) {
  /** @type {string[]} */
  let stops = [];
  /** @type {{quorum: string} | null} Where the slider is, until the text says the same. */
  let held = null;
  const hold = () => (held = { quorum: stops[slider.valueAsNumber] });

  async function write() {
    const own = hold();
    await writeSettings(own);
    if (held === own) held = null;
  }
  function useDefault() {
    held = null;
    writeSettings({ quorum: null });
  }

  const slider = h("input", { id: "quorum", type: "range", min: 0, step: 1, onchange: write });
  // A drag that ends where it began fires no change.
  slider.onpointerup = slider.onpointercancel = () => held && write();
  const mark = button("default", useDefault, { "aria-label": "Use the default quorum" });
  const track = h("div", { class: "track" }, slider, mark);
  const reading = h("span", { class: "reading" });
  const weights = weightBoxes();

  /** @param {Values} values */
  function update(values) {
    if (!holder.firstChild) {
      const label = h("label", { for: "quorum" }, h("span", {}, "Quorum"));
      fill(holder, h("div", { class: "quorum" }, label, track, reading), weights.element);
    }
    if (!held) {
      stops = values.stops;
      slider.max = String(stops.length - 1);
      slider.value = String(values.at);
      slider.disabled = stops.length < 2;
      track.style.setProperty("--default", String(values.default / (stops.length - 1 || 1)));
    }
    mark.ariaPressed = String(!values.stated);
    reading.textContent = slider.ariaValueText = values.reading;
    weights.update(values.weights);
  }
  return { slider, hold, update, unwritten: () => held?.quorum ?? "" };
}

function weightBoxes() {
  const [summary, list] = [h("summary"), h("div", { class: "weight-boxes" })];
  /** @type {Map<string, HTMLInputElement>} */
  let boxes = new Map();

  /** @param {string} name */
  function box(name) {
    const onchange = () => rewrite("vote.weigh", { name, weight: input.value });
    const input = h("input", { inputmode: "decimal", size: 4, onchange });
    return input;
  }

  /** @param {Values["weights"]} weights */
  function update(weights) {
    if (weights.length !== boxes.size || weights.some(([name]) => !boxes.has(name))) {
      boxes = new Map(weights.map(([name]) => [name, box(name)]));
      fill(
        list,
        [...boxes].map(([name, input]) => labelled(name, input)),
      );
    }
    for (const [name, weight] of weights) {
      const input = /** @type {HTMLInputElement} */ (boxes.get(name));
      if (input !== document.activeElement) input.value = weight;
    }
    const areEqual = weights.every(([, weight]) => weight === weights[0][1]);
    summary.textContent = areEqual ? "Weights: equal" : "Weights: unequal";
  }
  return { element: h("details", { class: "weights" }, summary, list), update };
}
