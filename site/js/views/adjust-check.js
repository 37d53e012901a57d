// A set of the user's own: its tick boxes, and a picture of each input's objection to it.
import { h } from "../dom.js";
import { layOut } from "../engine/layout.js";
import { figure, inputLegend, legend, picture } from "../picture/draw.js";
import { gallery } from "../picture/gallery.js";
import { editQuery } from "../state.js";
import { spell } from "./names.js";

/**
 * @typedef {import("./adjust-roles.js").Roles} Roles
 * @typedef {object} Objection As in adjusting/records.py.
 * @property {string} dag
 * @property {string} reason
 * @property {string | null} [forbidden]
 * @property {Route | null} [route]
 * @property {Route | null} [causal]
 * @property {Route | null} [descent]
 * @typedef {object} Check From `_check` in web/adjust.py.
 * @property {string[]} set
 * @property {string[]} valid_in
 * @property {Objection[]} objections
 * @property {string} text
 * @property {Frame | null} excerpt The part of a large panel that the verdicts turn on.
 */

/** @param {Iterable<string>} names */
export const tick = (names) => editQuery({ given: spell([...names]) });

/**
 * @param {Panel} panel
 * @param {boolean} isWhole Whether to draw all variables of a large panel.
 * @param {{roles: Roles, variables: string[], check: Check}} reply
 * @returns {Promise<{content: Child, subjects: Subject[]}>} `subjects` are the pictures, for Export.
 */
export async function ownSet(panel, isWhole, { roles, variables, check }) {
  const frame = (!isWhole && check.excerpt) || panel.frame;
  const [layout, shown] = [await layOut(frame), new Set(frame.nodes)];
  const asked = [...roles.exposure, ...roles.outcome];
  const taken = new Set([...asked, ...roles.latent]);
  const ticked = new Set(check.set);
  /** @param {string} name */
  function toggle(name) {
    if (taken.has(name)) return;
    if (!ticked.delete(name)) ticked.add(name);
    tick(ticked);
  }

  /** @type {Map<string, string>} */
  const looks = new Map();
  for (const name of roles.latent) looks.set(name, "latent");
  for (const name of asked) looks.set(name, "asked");
  for (const name of ticked) looks.set(name, "given");
  const isValid = !check.objections.length;
  /** @type {Objection[]} If no input objects, the pictures are of those that accept the set. */
  const verdicts = isValid
    ? check.valid_in.map((dag) => ({ dag, reason: "the set is valid" }))
    : check.objections;
  const subjects = verdicts.map(({ dag, forbidden, route, causal, descent }) => {
    const input = /** @type {Input} */ (panel.inputs.find(({ name }) => name === dag));
    const nodes = forbidden ? new Map(looks).set(forbidden, "forbidden") : looks;
    const routes = [route, causal, descent].flatMap((each) => each ?? []);
    const marks = { nodes, routes, own: input.nodes };
    const edges = input.edges.filter(([a, b]) => shown.has(a) && shown.has(b));
    return { label: `The ticked set in ${dag}`, file: "adjust", edges, layout, marks };
  });
  /** @param {number} index */
  function draw(index) {
    const [{ dag, reason }, { edges, marks }] = [verdicts[index], subjects[index]];
    return figure(
      [h("b", {}, dag), h("span", { class: isValid ? "good" : "bad" }, reason)],
      picture(layout, edges, `${dag}: ${reason}`, marks),
      "verdict",
    );
  }

  const [isOpen, isForbidden] = [verdicts.some((v) => v.route), verdicts.some((v) => v.forbidden)];
  const path = [isOpen && "biasing route", isForbidden && "causal path"].filter(Boolean);
  const names = verdicts.map(({ dag }) => dag);
  const content = [
    tickBoxes(
      variables.filter((name) => !taken.has(name)),
      ticked,
      toggle,
    ),
    h("p", { class: "own-verdict" }, check.text),
    gallery(layout, names, draw, { label: "Graph on show" }),
    legend(
      ["asked", "exposure and outcome"],
      ...(ticked.size ? [["given", "adjusted for"]] : []),
      ...(isForbidden ? [["forbidden", "must not be adjusted for"]] : []),
      ...(roles.latent.length ? [["latent", "latent"]] : []),
      ...(path.length ? [["lit", path.join(", or ")]] : []),
      ...inputLegend(panel),
    ),
    check.excerpt && wholeSwitch(isWhole, panel.nodes.length),
  ];
  return { content, subjects };
}

/**
 * @param {boolean} isWhole
 * @param {number} count
 */
function wholeSwitch(isWhole, count) {
  const onchange = () => editQuery({ whole: isWhole ? "" : "yes" });
  const box = h("input", { type: "checkbox", checked: isWhole, "data-key": "whole", onchange });
  const text = `Draw all ${count} variables, not just those that the answer turns on`;
  return h("label", { class: "hint" }, box, text);
}

/**
 * @param {string[]} names
 * @param {Set<string>} ticked
 * @param {(name: string) => unknown} toggle
 */
function tickBoxes(names, ticked, toggle) {
  const boxes = names.map((name) => {
    const attributes = { checked: ticked.has(name), "data-key": `tick ${name}` };
    const box = h("input", { type: "checkbox", onchange: () => toggle(name), ...attributes });
    return h("label", {}, box, name);
  });
  const list = h("div", { class: "ticks", role: "group", "aria-label": "Adjust for" }, boxes);
  // Each tick redraws the list, which must not jump back to its top.
  const top = document.querySelector("#view .ticks")?.scrollTop;
  if (top) requestAnimationFrame(() => (list.scrollTop = top));
  return list;
}
