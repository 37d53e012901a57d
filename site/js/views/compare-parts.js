// What the parts of the view `compare` share: their menus, and tables with a column for each input.
import { h, labelled, select } from "../dom.js";
import { editQuery } from "../state.js";

const LONG_NAME = 14; // characters
const LEVEL_HEADINGS = 50; // characters in all headings together; with more, they stand upright

/**
 * A menu that sets one key of the view's query.
 * @param {string} label
 * @param {string} key
 * @param {string[][]} options
 * @param {string} chosen
 */
export function menu(label, key, options, chosen) {
  const element = select(options, chosen, (value) => editQuery({ [key]: value }));
  element.dataset.key = key;
  return labelled(label, element);
}

/** @param {Record<string, string>} query */
export const byClass = (query) => query.by === "class";

/** @param {Record<string, string>} query */
export function classMenu(query) {
  const options = [
    ["", "as drawn"],
    ["class", "as equivalence classes"],
  ];
  return menu("Taken", "by", options, byClass(query) ? "class" : "");
}

/**
 * Long names without the words at their start and end that all share, as files of one study do.
 * @param {string[]} names
 */
export function shortened(names) {
  if (names.length < 2 || names.every((name) => name.length <= LONG_NAME)) return names;
  const lists = names.map((name) => name.split(/(?=[-_. ])/));
  const isShared = (/** @type {number} */ end) =>
    lists.every((words) => words.length > 1 && words.at(end) === lists[0].at(end));
  let [before, after] = ["", ""];
  for (; isShared(0); before = "…") for (const words of lists) words.shift();
  for (; isShared(-1); after = "…") for (const words of lists) words.pop();
  return lists.map((words) => before + words.join("").slice(before ? 1 : 0) + after);
}

/**
 * A table that scrolls within itself, and keeps its headings in sight.
 * @param {string} kind
 * @param {string} label
 * @param {string} corner
 * @param {{text: string, title?: string}[]} columns Those of inputs have the full name as `title`.
 * @param {HTMLElement[]} rows
 */
export function grid(kind, label, corner, columns, rows) {
  const inputs = columns.filter(({ title }) => title);
  const longest = Math.max(...inputs.map(({ text }) => text.length));
  const upright = (longest + 1) * inputs.length > LEVEL_HEADINGS;
  const heads = columns.map(({ text, title }) =>
    h("th", { scope: "col", title, "aria-label": title }, h("span", {}, text)),
  );
  const head = h("thead", {}, h("tr", {}, h("th", { scope: "col" }, corner), heads));
  const table = h(
    "table",
    { class: upright ? `${kind} upright` : kind },
    head,
    h("tbody", {}, rows),
  );
  // All columns are equally wide, so that no input looks more important than another.
  if (!upright) table.style.setProperty("--heading", `calc(${longest}ch + 1rem)`);
  return h("div", { class: "by-input", tabindex: 0, role: "region", "aria-label": label }, table);
}
