// The table of views, their tabs, and the panel that shows one.
import { button, byId, fill, h, isEmbed, refill } from "../dom.js";
import { messageOf, replies } from "../engine/python.js";
import { awaited, edit, state, watch } from "../state.js";
import { ask } from "./ask.js";
import { check } from "./check.js";
import { costs } from "./costs.js";
import { optima } from "./optima.js";
import { order } from "./order.js";
import { reduction } from "./reduction.js";
import { steps } from "./steps.js";
import { why } from "./why.js";

/** @type {Map<string, [title: string, render: (context: ViewContext) => void]>} */
const VIEWS = new Map([
  ["steps", ["Steps", steps]],
  ["order", ["Order", order]],
  ["why", ["Why this arc?", why]],
  ["ask", ["Ask", ask]],
  ["check", ["Check", check]],
  ["optima", ["Other optima", optima]],
  ["costs", ["Who costs what", costs]],
  ["reduction", ["Hardness", reduction]],
]);

export function mountTabs() {
  /** @type {Map<string, Pick<Work, "query" | "step">>} Each view's settings, while another is open. */
  const left = new Map();
  /** @param {string} view */
  const toggle = (view) => {
    left.set(state.work.view, state.work);
    const { query = {}, step = 0 } = left.get(view) ?? {};
    edit(view === state.work.view ? { view: "", query: {}, step: 0 } : { view, query, step });
  };
  watch(
    () => [state.work.view],
    () => {
      const tabs = [...VIEWS].map(([view, [title]]) =>
        button(title, () => toggle(view), {
          "aria-expanded": String(view === state.work.view),
          "aria-controls": "view",
          "data-key": view,
        }),
      );
      refill(byId("tabs"), tabs);
    },
  );
}

export function mountView() {
  const panel = byId("view");
  let [controls, output] = [h("div"), h("div")];
  let latest = 0;

  watch(
    () => [state.work.view, state.shown === null],
    () => {
      const title = VIEWS.get(state.work.view)?.[0];
      panel.hidden = !title;
      panel.dataset.view = state.work.view;
      [controls, output] = [h("div", { class: "controls" }), h("div", { class: "output" })];
      fill(panel, title && [h("h2", { class: isEmbed ? "" : "unseen" }, title), controls, output]);
      if (!state.settled) fill(output, h("p", { class: "hint" }, "Waiting for the consensus…"));
    },
  );

  /** @type {ViewContext["show"]} */
  const show = (job, args, render) => {
    const own = ++latest;
    const wanted = () => own === latest;
    awaited(async () => {
      try {
        for await (const value of replies(job, args, wanted)) {
          const content =
            value.more && Object.keys(value).length === 1
              ? h("p", { class: "hint" }, "Searching…")
              : await render(value);
          if (wanted()) refill(output, content);
          if (wanted() && !value.more)
            fill(byId("announcer"), output.querySelector(".finding")?.textContent);
        }
      } catch (error) {
        if (wanted()) fill(output, h("p", { class: "bad", role: "status" }, messageOf(error)));
      }
    });
  };

  watch(
    () => [state.settled, state.shown, state.work.view, state.work.query],
    () => {
      latest++;
      if (!state.settled || !state.shown) return;
      const render = VIEWS.get(state.work.view)?.[1];
      const before = latest;
      render?.({ ...state.shown, query: state.work.query, controls, show });
      if (latest === before) fill(output);
    },
  );
}
