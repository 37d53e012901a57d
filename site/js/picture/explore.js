// Two ways to read a graph that is too large or dense to read whole.
import { h } from "../dom.js";
import { LEAST_SCALE } from "../engine/layout.js";
import { isNarrow } from "../parts/column.js";
import { box, edgeKey } from "./geometry.js";
import { drawGraph, keyOf, spelledEdge } from "./graph.js";
import { labelOf } from "./labels.js";

const ROW_GAP = 4;
const FLATTER = 6; // than a node of a whole graph, so that many neighbours fit in a column
const PORT_GAP = 13; // between the edges that meet the middle node, so that their heads stay apart
const TALLEST = 440; // px, past which a neighbourhood shrinks as far as it stays readable
const MARGIN = 18;
const WIDEST_SPAN = 1000; // the most columns that HTML lets one cell span
const SIGNS = new Map([
  ["reversed", "◆"],
  ["added", "+"],
  ["--", "–"],
  ["<->", "↔"],
]);
const MEANINGS = [
  ["◆", "reversed"],
  ["+", "added"],
  ["–", "undirected"],
  ["↔", "hidden common cause"],
];

/**
 * A variable between its parents, on the left, and its other neighbours, on the right.
 * @param {string} variable
 * @param {Edge[]} edges
 * @param {string} label
 * @param {Marks} marks
 * @param {(name: string) => unknown} visit
 */
export function neighbourhood(variable, edges, label, marks, visit) {
  const own = edges.filter(([from, to]) => from === variable || to === variable);
  const parents = new Set(
    own.filter(([, to, , , mark = "->"]) => to === variable && mark === "->").map(([from]) => from),
  );
  parents.delete(variable);
  const others = new Set(own.flatMap(([from, to]) => [from, to]));
  for (const name of [variable, ...parents]) others.delete(name);

  const layout = threeColumns(variable, [...parents], [...others]);
  const nodes = new Map([[variable, "centre"], ...(marks.nodes ?? [])]);
  const title = `${label}: ${variable} and its neighbours`;
  const [screen, tip] = drawGraph(layout, own, title, { ...marks, nodes, onnode: visit });
  const { width, height } = layout.bounds;
  const scale = Math.max(LEAST_SCALE, Math.min(1, TALLEST / height));
  screen.style.width = `${width * scale}px`;
  screen.style.minWidth = `${width * LEAST_SCALE}px`;
  const holder = h("div", { class: "neighbourhood" }, screen);
  requestAnimationFrame(() => holder.scrollTo(0, (holder.scrollHeight - holder.clientHeight) / 2));
  const sentence = own.length
    ? `${variable}: its parents on the left (${parents.size}), its other neighbours on the right (${others.size}). Choose one to go there.`
    : `${variable} has no neighbours here.`;
  return [h("p", { class: "hint" }, sentence), holder, tip];
}

/**
 * @param {string} variable
 * @param {string[]} left
 * @param {string[]} right
 * @returns {Layout}
 */
function threeColumns(variable, left, right) {
  const [widest, gap] = isNarrow() ? [95, 40] : [170, 110];
  const middle = { ...labelOf(variable, widest), x: 0, y: 0 };
  middle.height = Math.max(middle.height, PORT_GAP * Math.max(left.length, right.length) + 12);
  const [nodes, routes] = [new Map([[variable, middle]]), new Map()];
  for (const side of [-1, 1]) {
    const names = side < 0 ? left : right;
    const labels = names
      .map((name) => labelOf(name, widest))
      .map((label) => ({ ...label, height: label.height - FLATTER }));
    const [inner, outer] = [(side * middle.width) / 2, side * (middle.width / 2 + gap)];
    let top = -labels.reduce((sum, { height }) => sum + height + ROW_GAP, -ROW_GAP) / 2;
    labels.forEach((label, i) => {
      const [y, port] = [top + label.height / 2, (i - (names.length - 1) / 2) * PORT_GAP];
      nodes.set(names[i], { ...label, x: outer + (side * label.width) / 2, y });
      const bend = (inner + outer) / 2;
      const xs = [outer, bend, bend, inner];
      routes.set(
        edgeKey(names[i], variable),
        xs.map((x, k) => [x, k < 2 ? y : port]),
      );
      top += label.height + ROW_GAP;
    });
  }
  const all = [...nodes.values()];
  const x = Math.min(...all.map((node) => node.x - node.width / 2)) - MARGIN;
  const y = Math.min(...all.map((node) => node.y - node.height / 2)) - MARGIN;
  const width = Math.max(...all.map((node) => node.x + node.width / 2)) + MARGIN - x;
  return { bounds: { x, y, width, height: -2 * y }, nodes, routes, fits: true };
}

/**
 * A row for each parent and a column for each child, in the picture's order from top to bottom.
 * Each run of empty cells is one cell, so that the table grows only with the edges.
 * @param {Layout | null} layout
 * @param {string[]} names
 * @param {Edge[]} edges
 * @param {string} label
 * @param {Marks} marks
 */
export function matrix(layout, names, edges, label, marks) {
  const order = layout ? names.toSorted((a, b) => box(layout, a).y - box(layout, b).y) : names;
  const column = new Map(order.map((name, i) => [name, i]));
  /** @type {Map<number, Edge[]>[]} */
  const rows = order.map(() => new Map());
  for (const edge of edges) {
    const [from, to] = [Number(column.get(edge[0])), Number(column.get(edge[1]))];
    const isSymmetric = (edge[4] ?? "->") !== "->" && from !== to;
    for (const [i, j] of [[from, to], ...(isSymmetric ? [[to, from]] : [])])
      rows[i].set(j, [...(rows[i].get(j) ?? []), edge]);
  }
  /** @param {Map<number, Edge[]>} row */
  function cells(row) {
    const made = [];
    let at = 0;
    for (const next of [...[...row.keys()].sort((a, b) => a - b), order.length]) {
      for (; at < next; at += WIDEST_SPAN)
        made.push(h("td", { colspan: Math.min(WIDEST_SPAN, next - at) }));
      const signs = row.get(next)?.map((edge) => sign(edge, marks));
      if (signs) made.push(h("td", {}, signs));
      at = next + 1;
    }
    return made;
  }
  const heads = order.map((name) => h("th", { scope: "col", title: name }, h("span", {}, name)));
  const body = order.map((name, i) =>
    h("tr", {}, h("th", { scope: "row", title: name }, name), cells(rows[i])),
  );
  const head = h("thead", {}, h("tr", {}, h("th", { scope: "col" }, "Row → column"), heads));
  const table = h("table", {}, head, h("tbody", {}, body));
  table.style.setProperty("--columns", String(order.length));
  const used = new Set(edges.map(signOf));
  const key = MEANINGS.filter(([sign]) => used.has(sign)).map((entry) => entry.join(" "));
  return [
    h(
      "p",
      { class: "hint" },
      ["A filled cell is an edge from its row to its column", ...key].join("; "),
      ".",
    ),
    h(
      "div",
      { class: "adjacency", tabindex: 0, role: "region", "aria-label": `${label}, as a matrix` },
      table,
    ),
  ];
}

/** @param {Edge} edge */
const signOf = ([, , kind, , mark = "->", label]) =>
  SIGNS.get(mark) || label || SIGNS.get(kind) || "●";

/**
 * @param {Edge} edge
 * @param {Marks} marks
 */
function sign(edge, { lit, onedge }) {
  const [, , kind, , , , tip] = edge;
  const attributes = {
    class: `edge ${kind}${lit?.has(keyOf(edge)) ? " lit" : ""}${onedge ? " press" : ""}`,
    title: `${spelledEdge(edge)}: ${tip || kind}`,
    onclick: onedge && (() => onedge(edge)),
  };
  return h("span", attributes, signOf(edge));
}
