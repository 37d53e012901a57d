// One graph as SVG, on a layout that it shares with others.
import { button, h, svg } from "../dom.js";
import { MOST_NODES, labelOf } from "../engine/layout.js";
import { attach, cameraOf, look, screensOf, zoom } from "./camera.js";
import { arrow, box, outline, pairKey, route } from "./geometry.js";

const LARGEST_SCALE = 1.2;
const MOST_SPELLED = 150;

/**
 * @typedef {object} Marks
 * @property {Map<string, string>} [nodes] A class for some nodes.
 * @property {Set<string>} [lit] Edges to bring out, by `pairKey`.
 * @property {boolean} [fade] Whether the other edges recede.
 * @property {Set<string>} [reversible] Arcs to mark as reversible.
 * @property {(arc: Arc) => void} [onarc] Makes arcs clickable.
 */

/** @type {WeakMap<Element, (name: string | null) => void>} */
const highlighters = new WeakMap();

/**
 * @param {Layout | null} layout
 * @param {Edge[]} edges
 * @param {string} label
 * @param {Marks} marks
 */
export function picture(layout, edges, label, marks = {}) {
  if (!layout) {
    const most = MOST_NODES.toLocaleString("en");
    return h(
      "p",
      { class: "hint" },
      `More than ${most} variables are not drawn. The table and the exports hold the result.`,
    );
  }
  const { width, height } = layout.bounds;
  const isLarge = width > 420 || height > 420;
  const arcs = edges.map((edge) => drawEdge(layout, edge, marks));
  const names = [...layout.nodes.keys()].sort(
    (a, b) => box(layout, a).y - box(layout, b).y || box(layout, a).x - box(layout, b).x,
  );
  /** @type {Map<string, string[]>} */
  const parents = new Map(names.map((name) => [name, []]));
  for (const [from, to, kind] of edges) if (kind !== "hidden") parents.get(to)?.push(from);
  const nodes = new Map(
    names.map((name, i) => {
      const spoken = `${name}, parents: ${parents.get(name)?.join(", ") || "none"}`;
      const { x, y } = box(layout, name);
      const attributes = {
        class: `node ${marks.nodes?.get(name) ?? ""}`,
        tabindex: i ? -1 : 0,
        role: "img",
        "aria-label": spoken,
      };
      const text = svg("text", { x: x.toFixed(1), y: (y + 5).toFixed(1) }, labelOf(name));
      const tip = (isLarge || labelOf(name) !== name) && svg("title", {}, name);
      return [
        name,
        svg("g", attributes, svg("path", { d: outline(box(layout, name)) }), text, tip),
      ];
    }),
  );
  const screen = svg(
    "svg",
    { role: "group", "aria-label": label, class: marks.fade && "faded" },
    svg("desc", {}, describe(edges)),
    arcs,
    [...nodes.values()],
  );
  screen.style.setProperty("--ratio", String(width / height));
  screen.style.setProperty("--natural", `${height * LARGEST_SCALE}px`);
  attach(cameraOf(layout), screen);
  bringOutFamilies(layout, screen, nodes, edges, arcs);
  return h("div", { class: "picture" }, screen, isLarge && zoomButtons(layout, screen));
}

/**
 * @param {Layout} layout
 * @param {Edge} edge
 * @param {Marks} marks
 */
function drawEdge(layout, [from, to, kind, share], { lit, reversible, onarc }) {
  const key = pairKey(from, to);
  const isLit = lit?.has(kind === "hidden" ? `~${key}` : key);
  const width = isLit ? 3 : 1.3 + 1.9 * (share ?? 0) ** 1.5;
  const points = route(layout, from, to);
  const { line, heads } = arrow(points, width, kind === "hidden");
  return svg(
    "g",
    { class: `edge ${kind}${isLit ? " lit" : ""}`, onclick: onarc && (() => onarc([from, to])) },
    onarc && svg("path", { class: "target", d: line }, svg("title", {}, `Why ${from} -> ${to}?`)),
    svg("path", { class: "line", d: line, "stroke-width": width.toFixed(1) }),
    svg("path", { class: reversible?.has(key) ? "head open" : "head", d: heads }),
  );
}

/** @param {Edge[]} edges */
function describe(edges) {
  const words = edges.slice(0, MOST_SPELLED).map(([a, b, kind]) => {
    if (kind === "hidden") return `${a} and ${b} have a hidden cause`;
    return kind === "kept" ? `${a} to ${b}` : `${a} to ${b} (${kind})`;
  });
  const rest = edges.length > MOST_SPELLED ? "; and more" : "";
  return edges.length ? `Arcs: ${words.join("; ")}${rest}.` : "No arcs.";
}

/**
 * Hover or focus on a node brings out its family in every picture. Arrow keys move the focus.
 * @param {Layout} layout
 * @param {SVGSVGElement} screen
 * @param {Map<string, SVGGElement>} nodes
 * @param {Edge[]} edges
 * @param {SVGGElement[]} arcs
 */
function bringOutFamilies(layout, screen, nodes, edges, arcs) {
  const camera = cameraOf(layout);
  highlighters.set(screen, (name) => {
    screen.classList.toggle("focused", name !== null);
    for (const element of screen.querySelectorAll(".kin")) element.classList.remove("kin");
    if (name === null) return;
    nodes.get(name)?.classList.add("kin");
    edges.forEach(([from, to], i) => {
      if (from === name || to === name) {
        for (const element of [arcs[i], nodes.get(from), nodes.get(to)])
          element?.classList.add("kin");
      }
    });
  });
  /** @param {string | null} name */
  const everywhere = (name) => () =>
    screensOf(camera).forEach((each) => highlighters.get(each)?.(name));
  const names = [...nodes.keys()];
  [...nodes.values()].forEach((node, i) => {
    node.onpointerenter = everywhere(names[i]);
    node.onpointerleave = everywhere(null);
    // Not the focus event: a listener for that makes an SVG element a tab stop.
    node.addEventListener("focusin", everywhere(names[i]));
    node.addEventListener("focusout", everywhere(null));
    node.onkeydown = (event) => {
      const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
      if (!step) return;
      event.preventDefault();
      const next = /** @type {string} */ (names.at((i + step) % names.length));
      node.tabIndex = -1;
      nodes.get(next)?.setAttribute("tabindex", "0");
      nodes.get(next)?.focus({ preventScroll: true });
      look(camera, box(layout, next).x, box(layout, next).y);
    };
  });
}

/**
 * @param {Layout} layout
 * @param {SVGSVGElement} screen
 */
function zoomButtons(layout, screen) {
  const expand = () =>
    document.fullscreenElement
      ? document.exitFullscreen()
      : screen.parentElement?.requestFullscreen();
  /** @type {[string, string, number][]} */
  const actions = [
    ["+", "Zoom in", 1.6],
    ["−", "Zoom out", 1 / 1.6],
    ["Fit", "Fit the picture", 1e-6],
  ];
  return h(
    "div",
    { class: "zoom" },
    actions.map(([sign, title, factor]) =>
      button(sign, () => zoom(cameraOf(layout), factor), { title, "aria-label": title }),
    ),
    document.fullscreenEnabled && button("Full screen", expand),
  );
}

/**
 * @param {Child} caption
 * @param {Child} content
 * @param {string} kind
 */
export const figure = (caption, content, kind = "") =>
  h("figure", { class: kind }, h("figcaption", {}, caption), content);

/** @param {string[][]} entries Each a kind of edge or node, and its meaning. */
export const legend = (...entries) =>
  h(
    "ul",
    { class: "legend" },
    entries.map(([kind, meaning]) => h("li", {}, h("i", { class: `key ${kind}` }), meaning)),
  );
