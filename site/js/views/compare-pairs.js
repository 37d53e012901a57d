// The table of pairs by inputs, with the most disputed pairs first.
import { button, fill, h } from "../dom.js";
import { call, messageOf } from "../engine/python.js";
import { download } from "../parts/dialog.js";
import { awaited, edit, state } from "../state.js";
import { grid, menu, shortened } from "./compare-parts.js";

/** @typedef {{a: string, b: string, joiners: number, cells: (string[] | null)[]}} Row */

/** @type {Record<string, {sign: string, kind: string, meaning: string}>} */
const LOOKS = {
  "->": { sign: "→", kind: "forward", meaning: "first variable to second" },
  "<-": { sign: "←", kind: "backward", meaning: "second to first" },
  "--": { sign: "—", kind: "undirected", meaning: "undirected" },
  "<->": { sign: "↔", kind: "bidirected", meaning: "hidden common cause" },
};

/** @param {ViewContext} context */
export function pairs(context) {
  const { panel, query, show, offer } = context;
  const variable = panel.nodes.includes(query.variable) ? query.variable : "";

  show("compare.pairs", { variable, part: state.work.step }, (reply) => {
    offer({ notices: reply.notices });
    /** @type {{rows: Row[], names: string[]}} */
    const { rows, names } = reply;
    const finding = h("p", { class: "finding" }, reply.headline);
    if (!rows.length)
      return [finding, variable && h("p", {}, `No graph joins ${variable} to another variable.`)];
    const columns = shortened(names).map((text, i) => ({ text, title: names[i] }));
    const lines = rows.map((row) => line(row, names));
    const label = "Pairs of variables by inputs";
    return [
      finding,
      grid("pairs", label, "Most disputed first", [{ text: "Joined by" }, ...columns], lines),
      key(rows),
      h("div", { class: "controls" }, reply.parts > 1 && pager(reply, context), csvButton()),
    ];
  });

  const options = [["", "all variables"], ...panel.nodes.toSorted().map((name) => [name])];
  return menu("Of", "variable", options, variable);
}

/**
 * @param {Row} row
 * @param {string[]} names
 */
function line({ a, b, joiners, cells }, names) {
  const marks = cells.map((arrows, i) => {
    if (!arrows) {
      const title = `${names[i]} lacks a variable of this pair`;
      return h("td", { class: "lacks", title }, h("span", { class: "unseen" }, "not in it"));
    }
    const edges = arrows.map((arrow) => `${a} ${arrow} ${b}`).join(", ");
    const attributes = {
      class: LOOKS[arrows[0]]?.kind,
      title: `${names[i]}: ${edges || "no edge"}`,
    };
    return h("td", attributes, arrows.map((arrow) => LOOKS[arrow].sign).join(""));
  });
  const pair = [h("span", {}, `${a},`), " ", h("span", {}, b)];
  return h("tr", {}, h("th", { scope: "row" }, pair), h("td", {}, String(joiners)), marks);
}

/**
 * The legend, with only what these rows use.
 * @param {Row[]} rows
 */
function key(rows) {
  const used = new Set(rows.flatMap(({ cells }) => cells.flat()));
  const entries = [
    ...Object.entries(LOOKS).flatMap(([arrow, look]) => (used.has(arrow) ? [look] : [])),
    { sign: "", kind: "", meaning: "no edge" },
    ...(used.has(null) ? [{ sign: "", kind: "lacks", meaning: "lacks one of the two" }] : []),
  ];
  return h(
    "ul",
    { class: "legend" },
    entries.map(({ sign, kind, meaning }) =>
      h("li", {}, h("i", { class: `swatch ${kind}` }, sign), meaning),
    ),
  );
}

/**
 * @param {{part: number, parts: number, start: number, total: number, rows: Row[]}} reply
 * @param {ViewContext} context
 */
function pager({ part, parts, start, total, rows }, context) {
  /** @type {(title: string, by: number) => Child} */
  const step = (title, by) => {
    const go = () => {
      edit({ step: (part + by + parts) % parts });
      pairs(context);
    };
    return button(title, go, { "data-key": title });
  };
  const [from, to, all] = [start + 1, start + rows.length, total].map((n) =>
    n.toLocaleString("en"),
  );
  const place = h("span", { class: "hint" }, `Pairs ${from} to ${to} of ${all}`);
  return [step("Previous", -1), step("Next", 1), place];
}

function csvButton() {
  const fault = h("span", { class: "bad", role: "status" });
  async function save() {
    try {
      download((await call("compare.csv", {})).text, "pairs.csv");
    } catch (error) {
      fill(fault, messageOf(error));
    }
  }
  return [button("Download all pairs as CSV", () => awaited(save), { "data-key": "csv" }), fault];
}
