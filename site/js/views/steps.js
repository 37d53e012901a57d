// Step through a method: its pseudocode, β against α, and the picture, all moving together.
import { button, fill, h, labelled, refill, select } from "../dom.js";
import { layOut } from "../engine/layout.js";
import { KINDS, legend } from "../picture/draw.js";
import { edit, editQuery, state } from "../state.js";
import { stage } from "./stage.js";

const REVERSING = ["A", "B", "A2", "B2"];
const METHODS = [
  ...REVERSING.map((name) => [name, `Method ${name}`]),
  ["G2H", "G2H, to the consensus"],
  ["iamb", "IAMB"],
  ["brute-force", "Brute force"],
  ["boundary", "Boundary"],
];
const BEAT = 900; // ms a step, when playing

/** @param {ViewContext} context */
export function render({ panel, query, controls, show }) {
  const names = panel.inputs.map(({ name }) => name);
  const input = names.includes(query.input) ? query.input : names[0];
  const { method = "B2" } = query;
  const sinks = REVERSING.includes(method) ? (query.sinks ?? "") : "";
  let suggested = "";

  const inputs = select(
    names.map((name) => [name]),
    input,
    (name) => editQuery({ input: name, sinks: "" }),
  );
  const methods = select(METHODS, method, (name) => editQuery({ method: name }));
  const compare = h("input", {
    type: "checkbox",
    checked: Boolean(sinks),
    onchange: () => editQuery({ sinks: compare.checked ? suggested : "" }),
  });
  const picks = h("input", { value: sinks, onchange: () => editQuery({ sinks: picks.value }) });
  [inputs, methods, compare, picks].forEach((control, i) => (control.dataset.key = String(i)));
  refill(
    controls,
    labelled("Input", inputs),
    labelled("Method", methods),
    REVERSING.includes(method) && h("label", { class: "chip" }, compare, "Beside the original"),
    sinks && labelled("Its sinks", picks),
  );

  show(
    "steps",
    { input, method, sinks },
    async ({ runs, frame, procedures, caveat, sinks: some }) => {
      suggested = some;
      const layout = await layOut(frame);
      /** @type {import("./stage.js").Run[]} */
      const all = runs;
      const stages = all.map((run) =>
        stage(run, procedures, layout, panel.inputs[names.indexOf(input)].nodes),
      );
      const last = Math.max(...all.map((run) => run.moments.length - 1));
      const body = h(
        "div",
        { class: stages.length > 1 ? "pair" : "single" },
        stages.map(({ element }) => element),
      );
      return [
        caveat && h("p", { class: "hint" }, caveat),
        player(last, body, (step) => stages.forEach(({ goTo }) => goTo(step))),
        legend(...KINDS, ["lit", "changed in this step"]),
      ];
    },
  );
}

/**
 * @param {number} last
 * @param {HTMLElement} body
 * @param {(step: number) => void} draw
 */
function player(last, body, draw) {
  const slider = h("input", {
    type: "range",
    min: 0,
    max: last,
    "aria-label": "Step",
    oninput: () => jump(slider.valueAsNumber),
  });
  const counter = h("span", { class: "counter" });
  const play = button("Play", () => (timer ? pause() : resume()), { class: "primary" });
  let [step, timer] = [0, 0];

  /** @param {number} to */
  function display(to) {
    step = Math.max(0, Math.min(last, to));
    slider.value = String(step);
    fill(counter, `${step} / ${last}`);
    draw(step);
  }
  /** @param {number} to */
  function go(to) {
    display(to);
    edit({ step });
  }
  /** @param {number} to */
  function jump(to) {
    pause();
    go(to);
  }
  function pause() {
    clearInterval(timer);
    timer = 0;
    fill(play, "Play");
  }
  function resume() {
    fill(play, "Pause");
    timer = setInterval(
      () => (step < last && body.isConnected && state.settled ? go(step + 1) : pause()),
      BEAT,
    );
    go(step < last ? step + 1 : 0);
  }
  /** @param {KeyboardEvent} event */
  function onkeydown(event) {
    const to = { ArrowLeft: step - 1, ArrowRight: step + 1, Home: 0, End: last }[event.key];
    if (to === undefined || event.defaultPrevented || event.altKey || event.metaKey) return;
    event.preventDefault();
    jump(to);
  }

  display(state.work.step);
  const buttons = [
    button("Back", () => jump(step - 1)),
    play,
    button("Forward", () => jump(step + 1)),
  ];
  return h(
    "div",
    { class: "player", tabindex: -1, onkeydown },
    h("div", { class: "controls" }, buttons, slider, counter),
    body,
  );
}
