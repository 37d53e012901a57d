// What should I adjust for, whoever is right? The answer, a set of one's own, and each input's sets.
import { button, h, refill, styles, table } from "../dom.js";
import { state } from "../state.js";
import { ownSet, tick } from "./adjust-check.js";
import { roleMenus } from "./adjust-roles.js";

await styles("adjust");

/**
 * @typedef {{set: string[], text: string}} Named
 * @typedef {object} Advice From `_in_words` in web/adjust.py.
 * @property {string} summary
 * @property {Named[]} sets
 * @property {boolean} complete
 * @property {Named | null} nearest
 * @property {string} cruxTitle
 * @property {string[]} crux
 * @property {{name: string, text: string, more: string, moreCount: number}[]} inputs
 * @property {string} assumed
 */

const NARROW = 480; // px; a picture of many variables is then several screens tall
const PROMPT = "Choose an exposure and an outcome to see what to adjust for, whoever is right.";

/** @param {ViewContext} context */
export function render({ panel, query, controls, show, offer }) {
  const narrow = state.placing.width < NARROW;
  show("adjust", { given: query.given ?? null, narrow }, async (reply) => {
    refill(controls, roleMenus(reply.roles, reply.variables));
    const remarks = /** @type {string[]} */ (reply.remarks).map((text) =>
      h("p", { class: "remark" }, text),
    );
    if (!reply.answer) {
      const kind = reply.problem ? "finding bad" : "finding";
      return [h("p", { class: kind }, reply.problem ?? PROMPT), remarks];
    }
    /** @type {Advice} */
    const advice = reply.answer;
    const { content, subjects } = await ownSet(panel, Boolean(query.whole), reply);
    const count = advice.inputs.length;
    offer({ subjects, notices: reply.notices });
    return [
      h("p", { class: "finding" }, advice.summary),
      remarks,
      commonSets(advice),
      disagreement(advice),
      h("p", { class: "hint" }, advice.assumed, " It uses the graphs as drawn, not the consensus."),
      h("h3", {}, "Check a set of your own"),
      content,
      h("h3", {}, count > 2 ? `Each of the ${count} graphs on its own` : "Each graph on its own"),
      ownSets(advice),
    ];
  });
}

/** @param {Advice} advice */
function commonSets({ sets, complete }) {
  if (!sets[0]?.set.length || (sets.length === 1 && complete)) return null;
  const title = `Minimal sets that work: ${sets.length}${complete ? "" : " (list cut short)"}`;
  const choices = sets.map(({ set, text }) =>
    button(text, () => tick(set), { class: "chip", "data-key": text }),
  );
  return h(
    "details",
    { class: "common", open: document.querySelector("#view .common[open]") !== null },
    h("summary", {}, title),
    h("div", { class: "choices" }, choices),
  );
}

/** @param {Advice} advice */
function disagreement({ nearest, cruxTitle, crux }) {
  const lines = crux.map((line) => h("li", {}, line));
  /** @param {string[]} set */
  function showWhy(set) {
    tick(set);
    document.querySelector("#view .ticks")?.scrollIntoView();
  }
  const why = nearest && button("Show why", () => showWhy(nearest.set), { "data-key": "why" });
  return [
    nearest && h("p", {}, nearest.text, " ", why),
    crux.length > 0 && [
      h("p", {}, cruxTitle),
      h("ul", { class: "crux", tabindex: 0, "aria-label": "Arcs that stand in the way" }, lines),
    ],
  ];
}

/** @param {Advice} advice */
function ownSets({ inputs }) {
  const rows = inputs.map(({ name, text, more, moreCount }) => [
    name,
    [text, moreCount > 0 && h("details", {}, h("summary", {}, `${moreCount} more`), more)],
  ]);
  return table(["Graph", "Minimal valid sets"], rows, "Each graph's own sets");
}
