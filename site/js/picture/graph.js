// One graph as SVG, on a layout that it shares with others.
import { h, svg } from "../dom.js";
import { attach, cameraOf, look, screensOf } from "./camera.js";
import { arrow, box, edgeKey, outline, route } from "./geometry.js";
import { LINE_HEIGHT } from "./labels.js";

const MOST_SPELLED = 150;
const ARROW_KEYS = /** @type {Record<string, number>} */ ({
  ArrowRight: 1,
  ArrowDown: 1,
  ArrowLeft: -1,
  ArrowUp: -1,
});

/** @type {WeakMap<Element, (name: string | null) => void>} */
const highlighters = new WeakMap();

/** @param {Edge} edge */
export const keyOf = ([from, to, , , mark]) => edgeKey(from, to, mark);

/** @param {Edge} edge */
export const spelledEdge = ([from, to, , , mark = "->"]) => `${from} ${mark} ${to}`;

/**
 * Light the edges of the marks' routes. A route may follow an undirected edge either way. If it
 * takes an edge that was not drawn, as the reading of a feedback loop can, that is added.
 * @param {Edge[]} edges
 * @param {Marks} marks
 * @returns {[Edge[], Marks]}
 */
export function withRoutes(edges, marks) {
  if (!marks.routes?.length) return [edges, marks];
  const [all, lit, drawn] = [[...edges], new Set(marks.lit), new Set(edges.map(keyOf))];
  for (const { nodes, marks: signs } of marks.routes) {
    signs.forEach((sign, i) => {
      const [from, to] = sign === "<-" ? [nodes[i + 1], nodes[i]] : [nodes[i], nodes[i + 1]];
      const mark = sign === "<-" ? "->" : sign;
      const own = edgeKey(from, to, mark);
      const undirected = mark === "->" && !drawn.has(own) && edgeKey(from, to, "--");
      if (undirected && drawn.has(undirected)) return void lit.add(undirected);
      if (!drawn.has(own)) all.push([from, to, "implied", 0, mark]);
      drawn.add(own);
      lit.add(own);
    });
  }
  return [all, { fade: true, ...marks, lit }];
}

/**
 * @param {Layout} layout
 * @param {Edge[]} edges
 * @param {string} label
 * @param {Marks} marks
 * @returns {[SVGSVGElement, Child]} The picture, and the box for its edges' tips.
 */
export function drawGraph(layout, edges, label, marks) {
  const shifts = sideBySide(edges);
  const lines = edges.map((edge, i) => drawEdge(layout, edge, shifts[i], marks));
  const names = [...layout.nodes.keys()].sort(
    (a, b) => box(layout, a).y - box(layout, b).y || box(layout, a).x - box(layout, b).x,
  );
  /** @type {Map<string, string[]>} */
  const parents = new Map(names.map((name) => [name, []]));
  for (const [from, to, , , mark = "->"] of edges) if (mark === "->") parents.get(to)?.push(from);
  const present = marks.own && new Set([...marks.own, ...edges.flatMap(([a, b]) => [a, b])]);
  const nodes = new Map(
    names.map((name) => {
      const kind = `${marks.nodes?.get(name) ?? ""} ${present?.has(name) === false ? "absent" : ""}`;
      return [name, drawNode(layout, name, kind, parents.get(name) ?? [], marks)];
    }),
  );
  // Absent nodes lie under the edges, and the others above.
  const [absent, drawn] = [true, false].map((is) =>
    [...nodes.values()].filter((node) => node.classList.contains("absent") === is),
  );
  const screen = svg(
    "svg",
    { role: "group", "aria-label": label, class: marks.fade && "faded" },
    svg("desc", {}, describe(edges)),
    absent,
    lines,
    drawn,
  );
  attach(cameraOf(layout), screen);
  bringOutFamilies(layout, screen, nodes, edges, lines);
  walkable([...nodes.values()], (i) => {
    const { x, y } = box(layout, names[i]);
    look(cameraOf(layout), x, y);
  });
  return [screen, tipBox(lines, edges)];
}

/**
 * @param {Layout} layout
 * @param {string} name
 * @param {string} kind
 * @param {string[]} parents
 * @param {Marks} marks
 */
function drawNode(layout, name, kind, parents, { onnode }) {
  const { x, y, lines } = box(layout, name);
  const top = y + 5 - ((lines.length - 1) * LINE_HEIGHT) / 2;
  const at = (/** @type {number} */ i) => ({
    x: x.toFixed(1),
    y: (top + i * LINE_HEIGHT).toFixed(1),
  });
  const words = lines.length > 1 ? lines.map((line, i) => svg("tspan", at(i), line)) : lines;
  const attributes = {
    class: `node ${kind}`.trim(),
    "aria-label": `${name}, parents: ${parents.join(", ") || "none"}`,
    ...pressable(onnode && (() => onnode(name)), `node ${name}`),
  };
  return svg(
    "g",
    attributes,
    svg("path", { d: outline(box(layout, name)) }),
    svg("text", at(0), words),
    (!layout.fits || lines.join("") !== name) && svg("title", {}, name),
  );
}

/**
 * @param {(() => unknown) | undefined} press
 * @param {string} key
 */
function pressable(press, key) {
  if (!press) return { role: "img" };
  /** @param {KeyboardEvent} event */
  const onkeydown = (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    press();
  };
  return { role: "button", "data-key": key, onclick: press, onkeydown };
}

/**
 * How far each edge steps to its left, so that edges between the same two nodes stay apart.
 * @param {Edge[]} edges
 */
function sideBySide(edges) {
  /** @type {Map<string, number>} */
  const counts = new Map();
  const pairs = edges.map(([from, to]) => edgeKey(from, to, "--"));
  const places = pairs.map((pair) => {
    const place = counts.get(pair) ?? 0;
    counts.set(pair, place + 1);
    return place;
  });
  return edges.map(
    ([from, to], i) => (places[i] - (Number(counts.get(pairs[i])) - 1) / 2) * (from < to ? 1 : -1),
  );
}

/**
 * @param {Layout} layout
 * @param {Edge} edge
 * @param {number} shift
 * @param {Marks} marks
 */
function drawEdge(layout, edge, shift, { lit, hollow, onedge, action }) {
  const [from, to, kind, weight = 0, mark = "->", label, tip] = edge;
  const key = keyOf(edge);
  const width = lit?.has(key) ? 3 : 1.3 + 1.9 * weight ** 1.5;
  const { line, heads, middle } = arrow(route(layout, from, to), width, mark, shift);
  const press = onedge && (() => onedge(edge));
  const attributes = {
    class: `edge ${kind}${lit?.has(key) ? " lit" : ""}`,
    ...(tip
      ? { "aria-label": `${spelledEdge(edge)}: ${tip}`, ...pressable(press, `edge ${key}`) }
      : { onclick: press }),
  };
  const title = action && !tip && svg("title", {}, `${action} ${spelledEdge(edge)}?`);
  return svg(
    "g",
    attributes,
    (press || tip) && svg("path", { class: press ? "target press" : "target", d: line }, title),
    svg("path", { class: "line", d: line, "stroke-width": width.toFixed(1) }),
    heads && svg("path", { class: hollow?.has(key) ? "head open" : "head", d: heads }),
    label && svg("text", { x: middle[0].toFixed(1), y: (middle[1] + 5).toFixed(1) }, label),
  );
}

/** @param {Edge[]} edges */
function describe(edges) {
  const words = edges.slice(0, MOST_SPELLED).map(([a, b, kind, , mark]) => {
    if (mark === "<->") return `${a} and ${b} have a hidden cause`;
    const edge = mark === "--" ? `${a} with ${b}, undirected` : `${a} to ${b}`;
    return kind && kind !== "kept" ? `${edge} (${kind})` : edge;
  });
  const rest = edges.length > MOST_SPELLED ? "; and more" : "";
  return edges.length ? `Arcs: ${words.join("; ")}${rest}.` : "No arcs.";
}

/**
 * Make the items one tab stop, within which the arrow keys move.
 * @param {SVGGElement[]} items
 * @param {(index: number) => void} [onarrive]
 */
function walkable(items, onarrive) {
  items.forEach((item, i) => {
    item.tabIndex = i ? -1 : 0;
    item.onkeydown = (event) => {
      const step = ARROW_KEYS[event.key];
      if (!step) return;
      event.preventDefault();
      const next = (i + step + items.length) % items.length;
      item.tabIndex = -1;
      items[next].tabIndex = 0;
      items[next].focus({ preventScroll: true });
      onarrive?.(next);
    };
  });
}

/**
 * @param {SVGGElement} element
 * @param {() => void} enter Called when the pointer or the focus arrives.
 * @param {() => void} leave
 */
function onVisit(element, enter, leave) {
  element.onpointerenter = enter;
  element.onpointerleave = leave;
  // Not the focus event: a listener for that makes an SVG element a tab stop.
  element.addEventListener("focusin", enter);
  element.addEventListener("focusout", leave);
}

/**
 * A box that shows the tip of the edge under the pointer or with the focus.
 * @param {SVGGElement[]} lines
 * @param {Edge[]} edges
 */
function tipBox(lines, edges) {
  const tipped = lines.filter((_, i) => edges[i][6]);
  if (!tipped.length) return null;
  const tip = h("div", { class: "tip", hidden: true, "aria-hidden": "true" });
  walkable(tipped);
  lines.forEach((line, i) => {
    const show = () => {
      const frame = /** @type {HTMLElement} */ (tip.parentElement).getBoundingClientRect();
      const { x, y, width, height } = line.getBoundingClientRect();
      tip.replaceChildren(h("b", {}, spelledEdge(edges[i])), `\n${edges[i][6]}`);
      tip.hidden = false;
      const within = (/** @type {number} */ at, /** @type {number} */ most) =>
        `${Math.max(0, Math.min(at, most))}px`;
      tip.style.left = within(x + width / 2 + 16 - frame.x, frame.width - tip.offsetWidth);
      tip.style.top = within(y + height / 2 + 16 - frame.y, frame.height - tip.offsetHeight);
    };
    if (!edges[i][6]) return;
    onVisit(line, show, () => (tip.hidden = true));
    line.addEventListener("keydown", ({ key }) => key === "Escape" && (tip.hidden = true));
  });
  return tip;
}

/**
 * Hover or focus on a node brings out its neighbours in every picture.
 * @param {Layout} layout
 * @param {SVGSVGElement} screen
 * @param {Map<string, SVGGElement>} nodes
 * @param {Edge[]} edges
 * @param {SVGGElement[]} lines
 */
function bringOutFamilies(layout, screen, nodes, edges, lines) {
  highlighters.set(screen, (name) => {
    screen.classList.toggle("focused", name !== null);
    for (const element of screen.querySelectorAll(".kin")) element.classList.remove("kin");
    if (name === null) return;
    nodes.get(name)?.classList.add("kin");
    edges.forEach(([from, to], i) => {
      if (from === name || to === name) {
        for (const element of [lines[i], nodes.get(from), nodes.get(to)])
          element?.classList.add("kin");
      }
    });
  });
  /** @param {string | null} name */
  const everywhere = (name) => () =>
    screensOf(cameraOf(layout)).forEach((each) => highlighters.get(each)?.(name));
  for (const [name, node] of nodes) onVisit(node, everywhere(name), everywhere(null));
}
