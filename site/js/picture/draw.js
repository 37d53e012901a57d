// A picture of any graph, with its tools, and the captions and legends that go round it.
import { button, h, loaded, refill } from "../dom.js";
import { LEAST_SCALE, MOST_NODES } from "../engine/layout.js";
import { awaited, edits, state, update } from "../state.js";
import { cameraOf, zoom } from "./camera.js";
import { drawGraph, withRoutes } from "./graph.js";

export const LARGEST_SCALE = 1.2;
const FEW_NODES = 10; // a sparse graph with no more than these needs no tools
const TALLEST = 600; // px, for a graph that is too large to read whole

export const KINDS = [
  ["kept", "kept"],
  ["reversed", "reversed"],
  ["added", "added"],
];

/** How large graphs are shown: whole, round one `variable`, or as a `matrix`. All pictures follow. */
let lens = { variable: "", matrix: false };
/** @type {typeof import("./explore.js") | undefined} */
let explore;
/** @type {WeakMap<Element, () => void>} */
const redrawers = new WeakMap();
let lists = 0;

edits.addEventListener("open", () => (lens = { variable: "", matrix: false }));

/** @param {typeof lens} wanted */
function lookThrough(wanted) {
  return awaited(async () => {
    try {
      explore = await loaded(import("./explore.js"));
    } catch (error) {
      return update({ refused: [/** @type {Error} */ (error).message] });
    }
    lens = wanted;
    for (const each of document.querySelectorAll(".picture")) redrawers.get(each)?.();
  });
}

/**
 * @param {Layout | null} layout
 * @param {Edge[]} edges
 * @param {string} label
 * @param {Marks} marks
 */
export function picture(layout, edges, label, marks = {}) {
  [edges, marks] = withRoutes(edges, marks);
  const names = layout ? [...layout.nodes.keys()] : (state.panel?.nodes ?? []);
  const isLarge = !layout?.fits || names.length > FEW_NODES || edges.length > 2 * FEW_NODES;
  const [tools, body] = [h("div", { class: "tools" }), h("div", { class: "graph" })];
  const element = h("div", { class: "picture" }, tools, body);
  if (layout) {
    const { width, height } = layout.bounds;
    const least = Math.min(height * LEAST_SCALE, layout.fits ? Infinity : TALLEST);
    element.style.setProperty("--ratio", String(width / height));
    element.style.setProperty("--natural", `${height * LARGEST_SCALE}px`);
    element.style.setProperty("--least-height", `${least}px`);
    element.style.setProperty("--least-width", `${width * LEAST_SCALE}px`);
  }

  function draw() {
    const variable = isLarge && names.includes(lens.variable) ? lens.variable : "";
    const matrix = isLarge && lens.matrix;
    const visit = (/** @type {string} */ name) => lookThrough({ variable: name, matrix: false });
    if (variable) refill(body, explore?.neighbourhood(variable, edges, label, marks, visit));
    else if (matrix) refill(body, explore?.matrix(layout, names, edges, label, marks));
    else refill(body, layout ? drawGraph(layout, edges, label, marks) : tooLarge());
    const isWhole = !variable && !matrix;
    const show = (/** @type {boolean} */ matrix) => () => lookThrough({ variable: "", matrix });
    refill(
      tools,
      marks.caption && h("b", {}, marks.caption),
      marks.tools !== false && [
        isWhole && layout?.author && positionsSwitch(layout.author),
        isLarge && [
          finder(names, variable, visit),
          h(
            "span",
            {},
            button("Graph", show(false), { "aria-pressed": String(isWhole), "data-key": "graph" }),
            button("Matrix", show(true), { "aria-pressed": String(matrix), "data-key": "matrix" }),
            isWhole && layout && zoomButtons(layout, element),
          ),
        ],
      ],
    );
  }
  draw();
  if (isLarge) redrawers.set(element, draw);
  return element;
}

function tooLarge() {
  const most = MOST_NODES.toLocaleString("en");
  const cure = "Find a variable to see its neighbours.";
  return h("p", { class: "hint" }, `More than ${most} variables are not drawn at once. ${cure}`);
}

/** @param {string} author */
function positionsSwitch(author) {
  const box = h("input", {
    type: "checkbox",
    checked: state.placing.own,
    "data-key": "positions",
    onchange: () => update({ placing: { ...state.placing, own: box.checked } }),
  });
  return h("label", { title: `As arranged in ${author}` }, box, "Your positions");
}

/**
 * A box that takes a variable's name, or on Enter any part of one.
 * @param {string[]} names
 * @param {string} variable
 * @param {(name: string) => unknown} visit
 */
function finder(names, variable, visit) {
  const list = h("datalist", { id: `variables-${lists++}` });
  function findPart() {
    const typed = box.value.trim().toLowerCase();
    const found = names
      .filter((name) => name.toLowerCase().includes(typed))
      .sort((a, b) => a.length - b.length)[0];
    box.setCustomValidity(found ? "" : "No variable has this in its name.");
    if (box.reportValidity()) visit(!typed || names.includes(box.value) ? box.value.trim() : found);
  }
  const box = h("input", {
    value: variable,
    list: list.id,
    placeholder: "Find a variable",
    "aria-label": "Find a variable",
    "data-key": "find",
    spellcheck: "false",
    onfocus: () => list.firstChild || list.append(...names.map((value) => h("option", { value }))),
    oninput: () => {
      box.setCustomValidity("");
      if (names.includes(box.value) || (variable && !box.value)) visit(box.value);
    },
    onkeydown: (/** @type {KeyboardEvent} */ { key }) => key === "Enter" && findPart(),
  });
  box.setSelectionRange(variable.length, variable.length);
  return [box, list];
}

/**
 * @param {Layout} layout
 * @param {HTMLElement} element
 */
function zoomButtons(layout, element) {
  const expand = () =>
    document.fullscreenElement ? document.exitFullscreen() : element.requestFullscreen();
  /** @type {[string, string, number][]} */
  const actions = [
    ["+", "Zoom in", 1.6],
    ["−", "Zoom out", 1 / 1.6],
    ["Fit", "Fit the picture", 1e-6],
  ];
  return h(
    "span",
    { class: "zoom" },
    actions.map(([sign, title, factor]) =>
      button(sign, () => zoom(cameraOf(layout), factor), { title, "aria-label": title }),
    ),
    document.fullscreenEnabled && button("Full screen", expand),
  );
}

/**
 * In a `.pair` or a `.gallery`, figures share a row only while their labels stay readable.
 * @param {Child} caption
 * @param {Child} content
 * @param {string} kind
 */
export function figure(caption, content, kind = "") {
  const element = h("figure", { class: kind }, h("figcaption", {}, caption), content);
  const inner = /** @type {HTMLElement | null} */ (element.querySelector(".picture"));
  const least = inner?.style.getPropertyValue("--least-width");
  if (least) element.style.minWidth = `min(100%, ${least})`;
  return element;
}

/** @param {string[][]} entries Each a kind of edge or node, and its meaning. */
export const legend = (...entries) =>
  h(
    "ul",
    { class: "legend" },
    entries.map(([kind, meaning]) => h("li", {}, h("i", { class: `key ${kind}` }), meaning)),
  );

/**
 * The entries that pictures of these inputs need.
 * @param {Panel} panel
 */
export function inputLegend({ inputs, nodes }) {
  const hidden = inputs.some(({ edges }) => edges.some((edge) => edge[4] === "<->"));
  const partial = inputs.some((input) => input.nodes.length < nodes.length);
  return [
    ...(hidden ? [["hidden", "hidden common cause"]] : []),
    ...(partial ? [["absent", "not in this input"]] : []),
  ];
}
